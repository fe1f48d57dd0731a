columns:
  simulation: {named_by_user: true, description: The simulation's name in the config}
  parity: {type: integer, description: The number of children born alive}
  parameter: {description: The parameter's key in the config; method_ keys are monthly}
  item: {description: "The age, value, family size or method to which the parameter's value belongs; all for a single value"}
  origin: {description: "Where the value comes from: config, survey or default"}
tables:
  simulated_fertility:
    title: Fertility of a synthetic cohort under the models of reproduction
    keys: [simulation, scenario, model, age]
    indicators:
      asfr: {unit: births per woman-year, description: Age-specific fertility rate of all women}
      tfr: {unit: births per woman, description: Live births by the last age of the simulation}
      children_of_married: {unit: births per woman, description: "The same, per woman ever in union"}
      mean_age: {unit: years, description: Mean age at childbearing}
      below_desired: {unit: proportion, description: "Of women ever in union, those who end with fewer children than they want"}
      at_desired: {unit: proportion, description: Those who end with as many as they want}
      above_desired: {unit: proportion, description: Those who end with more}
      losses: {unit: pregnancies per woman, description: Spontaneous losses}
      abortions: {unit: pregnancies per woman, description: Induced abortions}
      failures: {unit: pregnancies per woman, description: Conceptions while using a method}
      years_of_use: {unit: years per woman, description: Time spent using a method}
      sterilised: {unit: proportion, description: Women who end with a permanent method}
  simulated_parity:
    title: Family sizes and birth intervals of a synthetic cohort
    keys: [simulation, scenario, model, parity]
    indicators:
      final_parity: {unit: proportion, description: "Of women ever in union, those who end with this many children"}
      progression: {unit: proportion, description: "Of those who reach this parity, those who have another birth"}
      next_interval: {unit: months, description: "Mean time to that next birth; from the first union, at parity 0"}
  simulated_steady_state:
    title: Fecund women in union in the steady state of Perrin and Sheps's model
    keys: [simulation, scenario, model]
    indicators:
      mean_fecundability: {unit: proportion, description: Mean monthly probability of conceiving}
      mean_wait: {unit: months, description: Mean time to a conception}
      conceive_in_year: {unit: proportion, description: Women who conceive within 12 months at risk}
      interval_mean: {unit: months, description: "Mean interval between live births, of a woman taken at random"}
      interval_variance: {unit: square months, description: Its variance}
      birth_rate: {unit: births per woman-year, description: Live births}
      conception_rate: {unit: conceptions per woman-year, description: "Conceptions, whatever their outcome"}
      susceptible: {unit: proportion, description: The share of time spent at risk of conceiving}
  simulation_parameters:
    title: The assumptions of each simulated scenario
    keys: [simulation, scenario, parameter, item]
    extra: [origin]
    indicators:
      value: {unit: that of the parameter, description: The value that the models read}
