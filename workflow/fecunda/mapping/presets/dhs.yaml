description: The women's file (IR) of a Demographic and Health Survey, in the standard recode.
# Nepal, Ethiopia and Afghanistan date their surveys in their own calendars; Nepal 1996 in two-digit years.
date_offset: {variable: v000, starts_with: {NP: -681, NP3: 519, ET: 92, AF: 255}}
women:
  id: {first_of: [caseid, [v001, v002, v003]], optional: true}
  round: {variable: v000, optional: true}
  weight: {variable: v005, divide_by: 1000000}
  psu: {first_of: [v021, v001]}
  # In many older surveys v023 is only the region.
  stratum: {first_of: [v023, v022, v024, v101, v025, v102], crossed_with: {first_of: [v025, v102]}, optional: true}
  interview: {first_of: [v008, {month: v006, year: v007}], optional: true}
  birth: {first_of: [v011, {years_ago: v012}]}
  age: {variable: v012, optional: true, missing: [97..99]}
  children: {variable: v201, optional: true, missing: [99]}
  union: {variable: v502, optional: true, codes: {0: never, 1: current, 2: former}, missing: [9], blank: unknown}
  first_union: {variable: v509, optional: true, missing: [9997..9999]}
  pregnant: {variable: v213, optional: true, codes: {0: false, 1: true}, missing: [8, 9]}
  amenorrhoeic: {variable: v405, optional: true, codes: {0: false, 1: true}, labels: &yes {"yes": true, sí: true, "no": false}, missing: [9]}
  abstaining: {variable: v406, optional: true, codes: {0: false, 1: true}, labels: *yes, missing: [9]}
  infecund:
    variable: v602
    optional: true
    codes: {1..4: false, 5: true, 6..8: false}
    labels:
      {declared infecund: true, infertilidad: true, have another: false, tener otro: false, undecided: false,
       no se decide: false, no more: false, no más: false, sterilized: false, sterilized (respondent or partner): false,
       esterilizada: false, never had sex: false, nunca ha tenido relación sexual: false}
    missing: [9]
  method:
    variable: v312
    optional: true
    codes:
      0: none
      1: pill
      2: iud
      3: injectable
      4: diaphragm
      5: condom
      6: female_sterilisation
      7: male_sterilisation
      8: rhythm
      9: withdrawal
      10: other_traditional
      11: implant
    # Later codes differ between phases and countries, so the file's labels come first.
    known_labels: true
    unlabelled: {12: abstinence, 13: lam, 14: female_condom, 15: spermicide, 16: emergency, 17: other_modern}
    labels: {lactational amen.: lam, lact. amenorrhea: lam, foam and jelly: spermicide, other modern: other_modern}
    missing: [99]
    blank: unknown
  ever_used:
    optional: true
    first_of:
      - variable: v302a
        codes: {0: false, 1..2: true}
        labels: {"yes, used outside calendar": true, "yes, used in calendar": true}
        missing: [8, 9]
        blank: unknown
      - variable: v302
        codes: {0: false, 1..3: true}
        labels: {used only folkloric: true, used only trad. meth: true, used modern method: true}
        missing: [9]
        blank: unknown
  # The DHS tables keep women with no answer in the denominator. v626 and v624 have older definitions.
  unmet_need:
    optional: true
    first_of:
      - &need
        variable: v626a
        codes: {0: none, 1: spacing, 2: limiting, 3..9: none}
        labels:
          {unmet need for spacing: spacing, unmet need to space: spacing, necesidad no satisfecha de espacio: spacing,
           unmet need for limiting: limiting, unmet need to limit: limiting, necesidad no satisfecha de límite: limiting,
           using for spacing: none, using to space: none, uso de espacio: none, spacing failure: none, falla de espacio: none,
           using for limiting: none, using to limit: none, uso de límite: none, limiting failure: none, falla de límite: none,
           no unmet need: none, desire birth < 2 yrs: none, deseo de nacimiento < 2 años: none, never had sex: none,
           nunca ha tenido relaciones sexuales: none, nunca ha tenido relación sexual: none,
           not married and no sex in last 30 days: none, no sex/want to wait: none, no sexo/quiere esperar: none,
           infecund/menopausal: none, infértil/menopausia: none}
        missing: [98, 99]
        assume: none
        blank: unknown
      - {<<: *need, variable: v626}
      - {<<: *need, variable: v624}
  desire:
    variable: v605
    optional: true
    codes: {1: soon, 2: later, 3: unsure_when, 4: undecided, 5: no_more, 6: sterilised, 7: infecund, 8..9: no_answer}
    labels:
      {wants within 2 years: soon, quiere en 2 años: soon, wants after 2+ years: later, quiere después 2+ años: later,
       "wants, unsure timing": unsure_when, "quiere, tiempo impreciso": unsure_when, no está decidido: undecided,
       wants no more: no_more, no quiere más: no_more, sterilized: sterilised, esterilizada: sterilised,
       sterilized (respondent or partner): sterilised, declared infecund: infecund, infertilidad: infecund,
       never had sex: no_answer, nunca ha tenido relación sexual: no_answer, missing: no_answer}
    blank: unknown
  # 99 stands for an answer that is no number, such as "up to God".
  ideal_children:
    variable: v613
    optional: true
    codes: {90..99: 99}
    labels: {non-numeric response: 99, respuesta no numérica: 99}
    blank: unknown
  # In the last 30 days or, in a file with only v536, four weeks.
  sexually_active:
    optional: true
    first_of:
      - first_known:
          - &last_sex {variable: v528, codes: {0..30: true, 31: false, 95: true, 96: false}, missing: [97..99]}
          - {variable: v525, codes: {0: false}, missing: [1..99]}
      - variable: v536
        codes: {0: false, 1: true, 2..3: false}
        labels:
          {active in last 4 weeks: true, actividad ult. 4 semanas: true, never had sex: false,
           never had intercourse: false, no ha tenido rel. sexual: false,
           not active in last 4 weeks - postpartum abstinence: false,
           not active in last 4 weeks - not postpartum abstinence: false,
           sin actividad en ult 4 semanas - abst posparto: false,
           sin actividad en ult 4 semanas-no abs posparto: false}
        missing: [9]
      - *last_sex
  # The questions behind unmet need, which serve if the file has no recode of it.
  pregnancy_wanted: &wanted
    variable: v225
    optional: true
    codes: {1: then, 2: later, 3: no_more, 8..9: no_answer}
    labels:
      {wanted then: then, entonces: then, wanted later: later, después: later, not at all: no_more,
       wanted no more: no_more, no quería más: no_more, "don't know": no_answer, missing: no_answer}
  months_pregnant: {variable: v214, optional: true, missing: [97..99]}
  last_birth: {first_of: [{months_ago: {variable: v222, missing: [997..999]}}, b3_01], optional: true}
  last_birth_wanted: {<<: *wanted, variable: m10_1}
  no_period_since_birth: {variable: m6_1, optional: true, codes: {0..95: false, 96: true, 98: false}, missing: [97, 99]}
  # The first digit is the unit: days, weeks, months or years.
  months_since_period:
    optional: true
    first_known:
      - {variable: v215, subtract: 100, divide_by: 30, absent: [191..999]}
      - {variable: v215, subtract: 200, divide_by: 4.3, absent: [0..199, 291..999]}
      - {variable: v215, subtract: 300, absent: [0..299, 391..999]}
      - {variable: v215, subtract: 400, divide_by: 0.083333, absent: [0..399, 491..999]}
  periods_stopped:
    variable: v215
    optional: true
    codes: {993..994: menopause, 995: before_last_birth, 996: never_began}
    labels: {in menopause: menopause, in menopause/had hysterectomy: menopause, never menstruated: never_began}
    absent: [100..499]
    missing: [997..999]
  # Her reason for not using a method.
  says_menopausal:
    optional: true
    first_of:
      - {variable: v3a08d, codes: {0: false, 1: true}, labels: *yes, missing: [8, 9]}
      - &menopausal {variable: v375a, codes: {0..22: false, 23: true, 24..97: false}, missing: [98, 99]}
      - {<<: *menopausal, variable: v376}
  ever_married_sample: {variable: v020, optional: true, codes: {0: false, 1: true}, labels: {all woman sample: false, ever married sample: true}}
  all_women_factor: {variable: awfactt, optional: true, divide_by: 100}
  all_women_factor_residence: {variable: awfactu, optional: true, divide_by: 100}
  all_women_factor_region: {variable: awfactr, optional: true, divide_by: 100}
  all_women_factor_schooling: {variable: awfacte, optional: true, divide_by: 100}
  all_women_factor_wealth: {variable: awfactw, optional: true, divide_by: 100}
  residence:
    first_of:
      - {variable: v025, codes: {1: urban, 2: rural}, trust: labels}
      - {variable: v102, codes: {1: urban, 2: rural}, trust: labels}
  region: {first_of: [v024, v101]}
  schooling:
    variable: v106
    codes: {0: none, 1: primary, 2: secondary, 3: higher}
    labels: {no education: none, sin educación: none, primaria: primary, primario: primary, secundaria: secondary, secundario: secondary, superior: higher, mayor: higher}
    missing: [8, 9]
  wealth: {variable: v190, codes: {1: poorest, 2: poorer, 3: middle, 4: richer, 5: richest}}
standard_indicators: true
indicators:
  living_children: {mean: {variable: v218, missing: [99]}, unit: children, zero_if_single: true, optional: true}
  # Without the dates, an extract may still have the ages.
  median_age_first_union: {median_age: {first_of: [women.age_at_first_union, {variable: v511, missing: [97..99]}]}}
  median_age_first_birth: {median_age: {first_of: [{variable: v212, missing: [97..99]}, women.age_at_first_birth]}}
  # As in the DHS tables, women whose age at first sex is inconsistent or not known stay in the denominator.
  median_age_first_sex:
    median_age: {variable: v531, absent: [0], missing: [97..99], assume: 99, blank: unknown}
    ages: [25-49, 20-49]
    zero_if_single: true
    optional: true
  menopausal:
    share:
      first_known:
        - {variable: v213, codes: {1: false}, absent: [0, 8, 9], trust: codes}
        - {variable: v405, codes: {1: false}, absent: [0, 9]}
        - {variable: v226, codes: {0..5: false, 6..996: true, 997..999: false}}
    ages: 30-49
    optional: true
  # Women who do not name a source, or give no answer below, stay in the denominator.
  source_public:
    share:
      first_of:
        - {variable: v326, codes: {10..19: true, 20..97: false}, missing: [98, 99], assume: false}
        - {variable: v327, codes: {1..2: true, 3..7: false}, missing: [8, 9], assume: false}
    among: &supplied
      women.method:
        [female_sterilisation, male_sterilisation, implant, iud, injectable, pill, patch, ring, condom, diaphragm,
         female_condom, standard_days, spermicide, emergency, other_modern]
    optional: true
  source_private_medical:
    share:
      first_of:
        - {variable: v326, codes: {10..19: false, 20..29: true, 30..97: false}, missing: [98, 99], assume: false}
        - {variable: v327, codes: {1..3: false, 4..5: true, 6..7: false}, missing: [8, 9], assume: false}
    among: *supplied
    optional: true
  informed_side_effects:
    share: &told {variable: v3a02, codes: {0: false, 1: true}, labels: *yes, missing: [8, 9], assume: false}
    <<: &new_users
      among: {women.method: [female_sterilisation, implant, iud, injectable, pill]}
      recent: {v317: 60}
      optional: true
  # Those who were not told of side effects were not asked.
  informed_what_to_do:
    share: {first_known: [{<<: *told, variable: v3a04}, {variable: v3a02, codes: {0..9: false}}]}
    <<: *new_users
  informed_other_methods:
    share: {<<: *told, variable: v3a05}
    <<: *new_users
pregnancies:
  optional: true
  columns:
    end: "b3_##"
    child_alive: {variable: "b5_##", optional: true, codes: {0: false, 1: true}, labels: *yes, missing: [9]}
    age_at_death: {variable: "b7_##", optional: true, missing: [997..999]}
    breastfeeding:
      variable: "m4_#"
      optional: true
      codes: {0..94: false, 95: true, 96: false}
      missing: [97..99]
    breastfeeding_months: {variable: "m4_#", optional: true, codes: {94: 0}, absent: [93, 95, 96], missing: [97..99]}
    amenorrhoeic: {variable: "m6_#", optional: true, codes: {0..95: false, 96: true}, missing: [97..99]}
    amenorrhoea_months: {variable: "m6_#", optional: true, absent: [96], missing: [97..99]}
    abstaining: {variable: "m8_#", optional: true, codes: {0..95: false, 96: true}, missing: [97..99]}
    wanted: {<<: *wanted, variable: "m10_#"}
  # DHS-8 numbers the m variables by pregnancy, so they go with the history of pregnancies or are not read.
  variants:
    - has: p32_01
      columns:
        end: "p3_##"
        outcome: {variable: "p32_##", codes: {1: live_birth, 2: stillbirth, 3: miscarriage, 4: induced}}
        child_alive: {variable: "p5_##", optional: true, codes: {0: false, 1: true}, labels: *yes, missing: [9]}
        age_at_death: {variable: "p7_##", optional: true, missing: [997..999]}
    - has: pidxb_01
      columns: {breastfeeding: null, breastfeeding_months: null, amenorrhoeic: null, amenorrhoea_months: null, abstaining: null, wanted: null}
calendar:
  optional: true
  newest: left
  unlisted_reason: other
  # As The DHS Program's calendar tutorial has them. In DHS-8 and India, reason M is a change in bleeding.
  letters:
    variable: v000
    surveys:
      "??8": {reason: {M: side_effects}}
      "IA?": {reason: {M: side_effects}}
      ET4: {reason: {M: access}}
      CO7: {method: {M: patch}}
      DR3: {method: {M: lam}}
      JO5: {method: {S: spermicide}}
      PE5: {method: {M: standard_days}}
      PH4: {method: {M: emergency, E: rhythm}}
  columns:
    first_month: v017
    method:
      variable: vcal_1
      codes:
        0: none
        1: pill
        2: iud
        3: injectable
        4: diaphragm
        5: condom
        6: female_sterilisation
        7: male_sterilisation
        8: rhythm
        9: withdrawal
        W: other_traditional
        N: implant
        A: abstinence
        L: lam
        C: female_condom
        F: spermicide
        P: pregnant
        B: birth
        T: loss
      # These differ between surveys, so the current method of those who use them comes first.
      unlabelled: {E: emergency, M: other_modern, S: standard_days}
      missing: ["?"]
    reason:
      variable: vcal_2
      optional: true
      codes:
        1: failure
        2: wants_pregnancy
        3: partner_opposed
        4: side_effects
        5: health
        6: access
        7: more_effective
        8: inconvenient
        9: infrequent_sex
        C: cost
        F: fatalistic
        A: subfecund
        D: union_ended
        W: other
      missing: [K, "?"]
      absent: [0]
