# The example: it needs no download. Every key but `surveys` has a default; see docs/reference/configuration.md.

# These three are synthetic: simulated from a seed, in the image of Mexico's surveys.
# Later sections use them. To add a survey of your own, or to replace this whole file with it:
#   surveys:
#     mine:
#       preset: dhs
#       files: {women: raw/XXIR71FL.DTA}
#       by: [residence, schooling]
surveys:
  emf1976: {example: emf1976, by: [residence]}
  enp1979: {example: enp1979, by: [residence]}
  end1982: {example: end1982, by: [residence, schooling]}

# The real surveys' printed tables. Each file cites its source.
published:
  emf1976_published:
    date: 1976-10
    coverage: raw/published/emf1976_coverage.csv
    fertility: raw/published/emf1976_fertility.csv
  enp1979_published:
    date: 1979-10
    coverage: raw/published/enp1979_coverage.csv
    fertility: raw/published/enp1979_fertility.csv
    continuation: raw/published/enp1979_continuation.csv
  end1982_published:
    date: 1982-01
    coverage: raw/published/end1982_coverage.csv
    fertility: raw/published/end1982_fertility.csv
    abandonment: raw/published/end1982_abandonment.csv
  enadid2018_published:
    date: 2018-09
    coverage: raw/published/enadid2018_coverage.csv
    fertility: raw/published/enadid2018_fertility.csv
  enadid2023_published:
    date: 2023-09
    coverage: raw/published/enadid2023_coverage.csv
    fertility: raw/published/enadid2023_fertility.csv

projections:
  # A forecast from Mexico's fifteen surveys of 1976-2023.
  mexico_today:
    base: enadid2023_published
    years: [2025, 2030, 2035]
    trend: {history: raw/published/mexico_coverage_history.csv, region: Central America}
    population: raw/published/mexico_women.csv
    # The base has only totals. These are the age patterns of ENADID 2018 (use) and 2014 (fertility).
    base_values:
      coverage_pattern: {15-19: 0.535, 20-24: 0.614, 25-29: 0.692, 30-34: 0.740, 35-39: 0.777, 40-44: 0.797, 45-49: 0.770, all: 0.731}
      fertility_pattern: {15-19: 77.0, 20-24: 125.9, 25-29: 113.0, 30-34: 77.2, 35-39: 38.1, 40-44: 10.0, 45-49: 0.6}
  # The same forecast as it would have been made in 2018. It does not foresee the fall in fertility that followed.
  mexico_in_2018:
    base: enadid2018_published
    years: [2020, 2023]
    trend: {history: raw/published/mexico_coverage_history.csv, region: Central America}
    hindsight: [enadid2023_published]
  # Medrano (1983), chapters 6 and 7, and how it fared against the later surveys.
  mexico:
    base: enp1979_published
    years: [1985, 1990]
    curve: {through: [emf1976_published, enp1979_published], origin: 1965}
    anchor: false
    scenarios:
      I: {mean_age: 31.75, cv: 0.49}
      II: {mean_age: 31.75, cv: 0.53}
      III: {mean_age: 33.0, cv: 0.49}
      IV: {mean_age: 33.0, cv: 0.53}
    hindsight: raw/published/mexico_later_surveys.csv
  # A stated target, from microdata, and so with intervals; and the coverage that a TFR of 3 would need.
  synthetic_plan:
    base: end1982
    years: [1985, 1990]
    coverage: {1990: 0.55}
    goal: {year: 1990, tfr: 3}

# Split the change in fertility between two surveys among its proximate determinants.
determinants:
  changes: [[emf1976, end1982]]

effectiveness:
  # Tietze's e sets users against newly exposed non-users. A monthly probability, such as 0.2, may be stated instead.
  natural_fecundability: newly_exposed
  # Soto's tables 3-9.
  distributions: {end1982_published: raw/published/end1982_users.csv}

programmes:
  # Bocaz (1976), chapters II and III.
  chile:
    acceptors: raw/published/chile_acceptors.csv
    ages: raw/published/chile_acceptor_ages.csv
    continuation: raw/published/chile_continuation.csv
    potential_fertility: raw/published/chile_potential_fertility.csv
    survival: raw/published/chile_survival.csv
    population: raw/published/chile_population.csv
  # The same acceptors, with continuation, ages and potential fertility from microdata, and so with intervals.
  synthetic_programme:
    acceptors: raw/published/chile_acceptors.csv
    continuation: end1982
    potential_fertility: end1982

standardisations:
  # Bocaz (1976), chapter I: the mean parity of married women in two censuses.
  chile:
    before: raw/published/chile_parity_1960.csv
    after: raw/published/chile_parity_1970.csv
    factors: [schooling, activity, urbanisation]
    empty_cells: zero
  # Two surveys give intervals, and Das Gupta's decomposition.
  synthetic_fertility: {before: emf1976, after: end1982, measure: fertility, factors: [age, residence]}

# Models of reproduction (Léridon 1977); see docs/methods/simulation.md. Their results are synthetic.
simulations:
  # After his table 25: one population, without contraception and with it.
  leridon:
    union_age: 21.5
    celibacy: 0.06
    sterility: low
    amenorrhoea: 10
    desired_children: 3
    delay: 27
    spacing: 36
    scenarios:
      natural: {}
      poor_methods: {spacing_effectiveness: 0.70, stopping_effectiveness: 0.90}
      good_methods: {spacing_effectiveness: 0.90, stopping_effectiveness: 0.99}
      method_mix:
        methods:
          pill: {effectiveness: 0.97, share: 6, side_effects: 0.12, inconvenience: 0.08}
          iud: {effectiveness: 0.98, share: 2, side_effects: 0.04}
          female_sterilisation: {effectiveness: 1, share: 2}
        spacing_uptake: 0.1
        stopping_uptake: 0.2
        abortion: 0.2
  # The natural fertility that a survey's own fecundability, losses and amenorrhoea imply.
  from_survey: {survey: end1982, models: [renewal, markov]}

# Every survey with a birth history gets the measures of biometry. These are Léridon's (1977) grouped tables.
biometry:
  tables:
    leridon:
      first_births: raw/published/leridon_first_births.csv
      waits: raw/published/leridon_waits.csv
      pregnancies: raw/published/leridon_pregnancies.csv
      mean_intervals: raw/published/leridon_mean_intervals.csv
      parities: raw/published/leridon_parities.csv
      marital: raw/published/leridon_marital.csv
    # One of these exercises has intervals that are too wide on purpose, and prints a warning.
    leridon_exercises:
      conceptions: raw/published/leridon_exercise_conceptions.csv
      daily_chances: raw/published/leridon_daily_chances.csv
      subgroups: raw/published/leridon_exercise_subgroups.csv
      pregnancies: raw/published/leridon_exercise_pregnancies.csv

# Sources of one population over time, with the changes between them; see docs/methods/series.md.
series:
  mexico: [emf1976_published, enp1979_published, end1982_published, enadid2018_published, enadid2023_published]
  synthetic_mexico: [emf1976, enp1979, end1982]

# How the report and the workbook name things; see docs/guide/report.md. A change here reruns no estimate.
report:
  title: {en: Contraception and fertility in Mexico, es: Anticoncepción y fecundidad en México}
  titles:
    emf1976_published: EMF 1976
    enp1979_published: ENP 1979
    end1982_published: END 1982
    enadid2018_published: ENADID 2018
    enadid2023_published: ENADID 2023
    emf1976: {en: Synthetic 1976, es: Sintética 1976}
    enp1979: {en: Synthetic 1979, es: Sintética 1979}
    end1982: {en: Synthetic 1982, es: Sintética 1982}
    series.mexico: {en: "Mexico, 1976-2023", es: "México, 1976-2023"}
    synthetic_mexico: {en: Synthetic surveys, es: Encuestas sintéticas}
    mexico_today: {en: Mexico to 2035, es: México hasta 2035}
    mexico_in_2018: {en: "Mexico, as seen from 2018", es: México visto desde 2018}
    projections.mexico: Medrano (1983)
    synthetic_plan: {en: A target for 1990, es: Una meta para 1990}
    chile: Chile (Bocaz 1976)
    synthetic_programme: {en: A synthetic programme, es: Un programa sintético}
    synthetic_fertility: {en: "Synthetic surveys, 1976-82", es: "Encuestas sintéticas, 1976-82"}
    leridon: Léridon (1977)
    leridon_exercises: {en: Léridon's exercises, es: Ejercicios de Léridon}
    poor_methods: {en: poor methods, es: métodos deficientes}
    good_methods: {en: good methods, es: métodos buenos}
    method_mix: {en: a mix of methods, es: mezcla de métodos}
    from_survey: {en: From the synthetic 1982, es: De la sintética de 1982}
  labels:
    schooling:
      under_3_years: {en: under 3 years, es: menos de 3 años}
      3_years_or_more: {en: 3 years or more, es: 3 años o más}
  # These go to the back, and stay out of the findings.
  annex: [mexico_in_2018, projections.mexico, synthetic_plan, chile, synthetic_programme, synthetic_fertility]
