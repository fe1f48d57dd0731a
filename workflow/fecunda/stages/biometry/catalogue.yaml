columns:
  union_age: {description: "Age at first union, or all"}
  union_month: {type: integer, description: "Month of union: from 0 for births, from 1 for conceptions"}
  union_duration: {description: "Years since the first union, or all"}
  week: {type: integer, description: The first week of an interval of gestation}
  pregnancy_order: {description: "The pregnancy's order among all of a woman's pregnancies, or all"}
  previous_outcome: {description: "How the pregnancy before ended: live_birth, loss, induced, none, or all; or the losses among all earlier ones, losses_0 to losses_3+"}
  months: {description: "A span of months since a birth, or all"}
  from_parity: {type: integer, description: Children already born}
  interval_kind: {description: "closed, open (since the last birth) or straddling (closed, and holding a given date)"}
  birth_order: {description: "The order of the birth that closes the interval, or all"}
  family_size: {description: "Children ever born to a woman whose family is complete, or all"}
tables:
  first_births:
    title: First births by month of union
    keys: [survey, by, group, union_age, union_month]
    indicators:
      quotient: {unit: proportion, description: "Has her first birth in the month, among those who have had none"}
      cumulative: {unit: proportion, description: Has had it by the month's end}
  fecundability:
    title: Fecundability
    keys: [survey, by, group, union_age, model]
    indicators:
      premarital_births: {unit: proportion, description: Had a birth before the first union}
      premarital_conceptions: {unit: proportion, description: "Of the rest, had a birth conceived before it"}
      mean_fecundability: {unit: proportion, description: "The monthly chance of conceiving, among the fecund"}
      fecundability_variance: {unit: squared proportion, description: Its variance between women}
      beta_a: {unit: none, description: The first parameter of its Beta distribution}
      beta_b: {unit: none, description: The second parameter of its Beta distribution}
      mean_wait: {unit: months, description: "The mean wait for a conception, among the fecund"}
      wait_variance: {unit: square months, description: The variance of that wait}
      sterile: {unit: proportion, description: Would never conceive}
      conceive_in_year: {unit: proportion, description: Conceives within 12 months}
      conceptions_in_five_years: {unit: conceptions per woman, description: In a steady state}
  intrauterine_mortality:
    title: Intrauterine mortality
    keys: [survey, by, group, age, pregnancy_order, previous_outcome]
    indicators:
      loss_rate: {unit: proportion, description: "The crude rate: losses over losses and live births"}
      loss_rate_scaled: {unit: proportion, description: "That rate, were the rate of all pregnancies 150 per 1,000"}
      induced_share: {unit: proportion, description: Induced abortions over all ended pregnancies}
      life_table_loss: {unit: proportion, description: "Lost, of the pregnancies in progress when the table begins"}
  intrauterine_table:
    title: Life table of pregnancies
    keys: [survey, by, group, week]
    indicators:
      loss_quotient: {unit: ratio, description: The interval's losses over its risk set}
      birth_quotient: {unit: ratio, description: The interval's live births over its risk set}
      in_progress: {unit: proportion, description: Of the table's pregnancies at the interval's start}
      losses: {unit: proportion, description: Of the table's pregnancies within the interval}
      births: {unit: proportion, description: Of the table's pregnancies within the interval}
  postpartum:
    title: Postpartum amenorrhoea, abstinence and breastfeeding
    keys: [survey, by, group, months, age]
    indicators:
      amenorrhoea_share: {unit: proportion, description: Deliveries whose mother is still amenorrhoeic}
      amenorrhoea_mean: {unit: months, description: The area under those shares}
      amenorrhoea_mean_dhs: {unit: months, description: "The mean as the DHS-6 tables compute it, which is higher"}
      amenorrhoea_median: {unit: months, description: Where the smoothed shares fall to a half}
      amenorrhoea_by_age: {unit: months, description: "The mean, by the mother's age at the birth"}
      amenorrhoea_by_breastfeeding: {unit: months, description: "The recalled mean, by the months of breastfeeding"}
      abstinence_share: {unit: proportion, description: Deliveries whose mother has not resumed sex}
      abstinence_mean: {unit: months, description: The area under those shares}
      abstinence_median: {unit: months, description: Where the smoothed shares fall to a half}
      insusceptibility_share: {unit: proportion, description: Deliveries whose mother is amenorrhoeic or abstaining}
      insusceptibility_mean: {unit: months, description: The area under those shares}
      insusceptibility_median: {unit: months, description: Where the smoothed shares fall to a half}
      breastfeeding_share: {unit: proportion, description: Deliveries whose child is still breastfed}
      breastfeeding_mean: {unit: months, description: The area under those shares}
      breastfeeding_median: {unit: months, description: Where the smoothed shares fall to a half}
      amenorrhoea_from_breastfeeding: {unit: months, description: By Bongaarts and Potter's relation}
      postpartum_index: {unit: ratio, description: "Bongaarts's Ci, 20 / (18.5 + mean insusceptibility)"}
      first_interval: {unit: months, description: The mean from union to first birth}
      second_interval: {unit: months, description: The mean from first to second birth}
      amenorrhoea_from_first_intervals: {unit: months, description: The second interval less the first}
      interval_after_death: {unit: months, description: The mean after a child who died under 6 months}
      interval_after_survival: {unit: months, description: The mean after a child who lived a year}
      amenorrhoea_from_child_survival: {unit: months, description: What a child's survival adds}
      interval_by_weaning: {unit: months, description: "The mean to the next birth, by the child's age at weaning"}
      interval_by_death: {unit: months, description: "The mean to the next birth, by the child's age at death"}
  parity_progression:
    title: Parity progression ratios
    keys: [survey, by, group, union_age, from_parity]
    indicators:
      progression: {unit: proportion, description: Went on to another child}
  sterility:
    title: Sterility
    keys: [survey, by, group, union_age, age]
    indicators:
      primary_sterility: {unit: proportion, description: Childless after at least seven years of union}
      henry_ratio: {unit: ratio, description: The fertility of all couples over that of those with a later birth}
      sterile: {unit: ratio, description: "One less that ratio: the share sterile at the group's middle"}
  birth_intervals:
    title: Birth intervals
    keys: [survey, by, group, interval_kind, birth_order, months]
    indicators:
      share: {unit: proportion, description: Of the closed intervals}
      mean: {unit: months, description: Mean length}
      sd: {unit: months, description: Standard deviation of the length}
      median: {unit: months, description: "Median length, interpolated as in the DHS tables"}
      mean_elapsed: {unit: months, description: The mean part of a straddling interval before its date}
      expected_mean: {unit: months, description: What the closed intervals imply in a stationary process}
      expected_sd: {unit: months, description: What the closed intervals imply in a stationary process}
  interval_life_tables:
    title: Life tables of birth intervals
    keys: [survey, by, group, birth_order, months]
    indicators:
      closed: {unit: proportion, description: Has had the next birth within the span}
      median: {unit: months, description: The time by which half have had it}
      trimean: {unit: months, description: "(Q1 + 2 Q2 + Q3) / 4 of the intervals closed in under 60 months"}
  intervals_by_family_size:
    title: Birth intervals by order and final family size
    keys: [survey, by, group, family_size, birth_order]
    indicators:
      mean: {unit: months, description: Mean length}
  marital_fertility:
    title: Marital fertility
    keys: [survey, by, group, union_duration, age]
    indicators:
      rate: {unit: births per woman-year, description: "Of women now in union, since their first union"}
      children_from_20: {unit: births per woman, description: Five times the sum of the rates at 20-49}
      coale_trussell_level: {unit: ratio, description: "M: the level, against natural fertility"}
      coale_trussell_control: {unit: none, signed: true, description: "m: how far fertility falls short with age"}
