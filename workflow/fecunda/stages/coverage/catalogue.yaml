columns:
  population: {description: "all women, those in_union, the exposed (in union, not pregnant, not infecund), those of them at_risk of an unwanted pregnancy, the sexually_active, the sexually_active_not_in_union, or those postpartum"}
tables:
  coverage:
    title: Contraceptive coverage
    across: method
    keys: [survey, by, group, population, age, method]
    extra: [deff]
    indicators:
      current_use: {unit: proportion, description: Using the method at the interview}
      ever_use: {unit: proportion, description: Has ever used it}
      former_use: {unit: proportion, description: "Has used it, and does not now"}
      never_use: {unit: proportion, description: Has never used it}
      method_mix: {unit: proportion, description: "Of current users, those who use it"}
      unmet_need: {unit: proportion, description: Has an unmet need for family planning}
      unmet_need_spacing: {unit: proportion, description: Has an unmet need for spacing}
      unmet_need_limiting: {unit: proportion, description: Has an unmet need for limiting}
      demand: {unit: proportion, description: "Uses a method, or has an unmet need"}
      demand_spacing: {unit: proportion, description: "Has a need for spacing, met or not"}
      demand_limiting: {unit: proportion, description: "Has a need for limiting, met or not"}
      met_need_spacing: {unit: proportion, description: "Uses a method, and may want another child"}
      met_need_limiting: {unit: proportion, description: "Uses a method, and wants or can have no more children"}
      demand_satisfied: {unit: proportion, description: "Of women with a demand, those who use a method"}
      demand_satisfied_modern: {unit: proportion, description: "Of women with a demand, those who use a modern method (SDG 3.7.1)"}
      users: {unit: women, description: "The number who use the method, where the weights add up to the population"}
      women_with_unmet_need: {unit: women, description: "Likewise, the number with an unmet need"}
      women_with_demand: {unit: women, description: "Likewise, the number who use a method or have an unmet need"}
  coverage_fit:
    title: The Beta curve of coverage by age among women in union
    keys: [survey, by, group, age]
    indicators:
      alpha: {unit: none, description: The first shape parameter}
      beta: {unit: none, description: The second shape parameter}
      log_k: {unit: none, signed: true, description: The natural logarithm of the scale}
      mean: {unit: years since age 15, description: The curve's mean}
      mode: {unit: years since age 15, description: The curve's peak}
      mean_age: {unit: years, description: The curve's mean as an age}
      sd: {unit: years, description: The curve's standard deviation}
      cv: {unit: ratio, description: Standard deviation over `mean`}
      r_squared: {unit: proportion, description: The share of the variance of log coverage explained}
      fitted_coverage: {unit: proportion, description: The curve at the middle of the five-year age group}
