columns:
  series: {named_by_user: true, description: The series' name in the config}
  ages: {description: "The ages that the figure covers; in a difference, on both sides"}
  survey_date: {type: number, description: "The middle of the fieldwork, as a decimal year"}
  reference_date: {type: number, description: "The middle of the time that the figure describes, as a decimal year"}
  span: {description: "successive, or first_to_last, among the rounds that have the figure"}
  earlier_date: {type: number, description: The earlier figure's reference date}
  later_date: {type: number, description: The later figure's reference date}
  earlier_estimate: {type: number, description: "The earlier source's figure, on the ages that both share"}
  later_estimate: {type: number, description: "The later source's figure, on the ages that both share"}
tables:
  series:
    title: Headline figures over time
    across: survey
    keys: [series, survey, by, group, population, method, age, ages]
    extra: [survey_date, reference_date]
    # The changes have the same indicators, and may be negative.
    indicators: &figures
      current_use: {unit: proportion, signed: true, description: Using the method at the interview}
      unmet_need: {unit: proportion, signed: true, description: Has an unmet need for family planning}
      demand_satisfied_modern: {unit: proportion, signed: true, description: "Of women with a demand, those who use a modern method"}
      discontinuation: {unit: proportion, signed: true, description: Has stopped within twelve months of starting}
      asfr: {unit: births per woman-year, signed: true, description: Age-specific fertility rate}
      tfr: {unit: births per woman, signed: true, description: "Total fertility rate, over `ages`"}
  series_changes:
    title: Changes between rounds, the later figure less the earlier
    keys: [series, earlier, later, by, group, population, method, age, ages]
    extra: [p_value, span, earlier_date, later_date, earlier_estimate, later_estimate]
    indicators: *figures
  series_by_year:
    title: Total fertility year by year, and whether sources agree
    keys: [series, survey, versus, period, ages]
    extra: [reference_date, p_value, earlier_estimate, later_estimate]
    indicators:
      tfr: {unit: births per woman, description: "Total fertility rate, over `ages`"}
      tfr_difference: {unit: births per woman, signed: true, description: "The survey's TFR less that of `versus`, an earlier source"}
