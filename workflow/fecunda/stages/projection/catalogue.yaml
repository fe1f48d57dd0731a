columns:
  projection: {named_by_user: true, description: The projection's name in the config}
  scenario: {named_by_user: true, description: The scenario's name; base when the config names none}
  pi_low: {type: number, description: "The lower 95 % limit of prediction, with the models' errors"}
  pi_high: {type: number, description: "The upper 95 % limit of prediction, with the models' errors"}
  pi_median: {type: number, description: "The median of the prediction: the estimate less the model's usual error"}
  headline: {type: integer, description: "1 for the model to quote, which scored best on the world's surveys"}
tables:
  coverage_projection:
    title: Projected coverage among women in union
    across: year
    keys: [projection, scenario, year, age]
    extra: [pi_low, pi_high]
    indicators: &levels
      coverage: {unit: proportion, description: Using any method}
      coverage_sum: {unit: sum of proportions, description: "SCE7, the sum of coverage over the seven age groups that goes with the level"}
  fertility_projection:
    title: Projected fertility
    across: year
    keys: [projection, scenario, model, year, age]
    extra: [peak_type, pi_low, pi_high, pi_median, headline]
    indicators:
      asfr: {unit: births per woman-year, description: Age-specific fertility rate}
      tfr: {unit: births per woman, description: "Total fertility rate, 15-49"}
      tfr_20_49: {unit: births per woman, description: "Total fertility rate, 20-49"}
      mean_age: {unit: years, description: The schedule's mean age}
      sd_age: {unit: years, description: The schedule's standard deviation}
      cv: {unit: ratio, description: Standard deviation over mean age}
      peak_ratio: {unit: ratio, description: "The highest rate from age 25 on, over the highest before it"}
      grr: {unit: daughters per woman, description: Gross reproduction rate}
      nrr: {unit: daughters per woman, description: Net reproduction rate}
      births: {unit: births a year, description: The rates times the stated population}
      crude_birth_rate: {unit: births per person-year, description: "On Nortman's line, from the level of use alone"}
  users_projection:
    title: Projected numbers of users among women in union
    keys: [projection, scenario, year, age, method]
    extra: [pi_low, pi_high]
    indicators:
      users: {unit: women, description: In union and using the method}
      women_in_union: {unit: women, description: In union}
  coverage_goal:
    title: The coverage that reaches a goal for the TFR
    keys: [projection, scenario, model, year, age]
    extra: [pi_low, pi_high]
    indicators:
      chance: {unit: proportion, description: "That the TFR is at or below the goal, on the scenario's path of coverage"}
      coverage: {unit: proportion, description: Needed among women in union; no row if none is enough}
      reachable: {unit: yes or no, description: "1 if some coverage gives the goal, and 0 if none does"}
      goal_tfr: {unit: births per woman, description: The goal}
      lowest_tfr: {unit: births per woman, description: With use by all women in union}
      highest_tfr: {unit: births per woman, description: With no use}
  hindsight:
    title: The projection against later surveys that it did not use
    keys: [projection, scenario, model, survey, year]
    extra: [pi_low, pi_high]
    indicators:
      coverage_inside: {unit: yes or no, description: 1 if the survey fell inside the interval of prediction}
      tfr_inside: {unit: yes or no, description: 1 if the survey fell inside the interval of prediction}
      observed_coverage: {unit: proportion, description: In the later survey}
      projected_coverage: {unit: proportion, description: At the end of that survey's year}
      coverage_error: {unit: difference of proportions, signed: true, description: Projected less observed}
      observed_tfr: {unit: births per woman, description: In the later survey}
      projected_tfr: {unit: births per woman, description: In that survey's year}
      tfr_error: {unit: births per woman, signed: true, description: Projected less observed}
  level_curve:
    title: The level of use in each year, on the curve or trend through the surveys
    keys: [projection, year]
    extra: [pi_low, pi_high]
    indicators:
      <<: *levels
      modern_coverage: {unit: proportion, description: Using a modern method}
  projection_assumptions:
    title: What each scenario assumes in each year
    keys: [projection, scenario, year]
    indicators:
      use_mean_age: &use_mean_age {unit: years, description: The mean of the Beta curve of coverage}
      use_cv: &use_cv {unit: ratio, description: "That curve's standard deviation over its mean, in years since age 15"}
      effectiveness: {unit: proportion, description: Tietze's use-effectiveness of the method mix}
      union_index: {unit: ratio, description: "Cm, the TFR over the marital TFR"}
      postpartum_index: {unit: ratio, description: "Ci, 20 / (18.5 + insusceptible months)"}
  proposed_scenarios:
    title: Age patterns of use that other populations suggest for the last projected level
    keys: [projection, scenario, year]
    indicators:
      mean_age: *use_mean_age
      cv: *use_cv
  projection_parameters:
    title: The level curve's parameters, and the regressions of the age pattern of use on SCE7
    keys: [projection]
    indicators:
      asymptote: {unit: ratio, description: "exp(a), the level that Medrano's curve exp(a - b / x) tends to"}
      b: {unit: years, signed: true, description: Twice the time to that curve's steepest rise}
      logit_slope: {unit: per year, signed: true, description: The logistic curve's yearly change in log odds}
      mean_intercept: {unit: years since age 15, description: Of the Beta curve's mean on SCE7}
      mean_slope: {unit: years, signed: true, description: Of the Beta curve's mean on SCE7}
      mean_correlation: {unit: none, signed: true, description: Of the Beta curve's mean with SCE7}
      cv_intercept: {unit: ratio, description: Of the Beta curve's CV on SCE7}
      cv_slope: {unit: ratio, signed: true, description: Of the Beta curve's CV on SCE7}
      cv_correlation: {unit: none, signed: true, description: Of the Beta curve's CV with SCE7}
  projection_slopes:
    title: The slopes s of the lines 1 - s U, and the split of the global effect
    keys: [projection, age]
    indicators:
      global_slope: {unit: none, signed: true, description: Of fertility}
      marital_slope: {unit: none, signed: true, description: Of marital fertility}
      isolated_slope: {unit: none, signed: true, description: Of marital fertility with no breastfeeding}
      union_slope: {unit: none, signed: true, description: Of the union index}
      postpartum_slope: {unit: none, signed: true, description: Of the postpartum index}
      lactation_effect: {unit: none, signed: true, description: The marital slope less the isolated one}
      marriage_effect: {unit: none, signed: true, description: The global slope less the marital one}
      contraception_share: {unit: ratio, description: The isolated slope over the global one}
      lactation_share: {unit: ratio, signed: true, description: The lactation effect over the global slope}
      marriage_share: {unit: ratio, signed: true, description: The marriage effect over the global slope}
      implied_effectiveness: {unit: ratio, description: The isolated slope times the share of women who can conceive}
