measures:
  current_use: Using a method (%), {women}
  unmet_need: Unmet need (%), {women}
findings:
  use: Among {women}, {value} were using a contraceptive method.
  aged: ' aged {ages}'
  modern: Modern methods were used by {value}.
  commonest: The commonest method was {method}, at {value}.
  unmet_need: Unmet need for family planning was {value}.
  demand_satisfied_modern: Modern methods met {value} of the demand.
  gap_current_use: By {by}, use runs from {low} ({lowest}) to {high} ({highest}).
  gap_unmet_need: By {by}, unmet need runs from {low} ({lowest}) to {high} ({highest}).
  all_surveys: Across the surveys
  across: In {count} surveys, use among {women} runs from {low} ({lowest}) to {high} ({highest}).
series:
  any: Using a method
  modern: Using a modern method
  traditional: Using a traditional method
  other_methods: All other methods
sections:
  coverage:
    title: Use of contraception
    text: The share of women aged 15-49, or of the ages sampled, who were using a contraceptive method at the interview.
figures:
  coverage:
    title: Current use by age
    caption: Any method. Bars are 95 % intervals, where the source has an error.
    values: Using a method (%)
    along: Age
  levels:
    title: Current use in each survey
    caption: Lines are 95 % intervals. The surveys may differ in the ages that they cover.
  mix:
    title: Method mix
    caption: Each method's share of current users.
    values: Users (%)
  need:
    title: Need and demand, by age
    caption: 'The whole bar is the demand for family planning: use, and the need that is not met.'
    values: Women (%)
extracts:
  demand: {title: "Demand for family planning, and the share of it that is satisfied"}
  methods: {title: "Methods, among women in union"}
  beta: {title: The Beta curves}
  use:
    title: Current use (%), by kind of method
  use_by_group:
    title: Current use (%), by background
    note: Women in union; all women where a survey does not tell who is in union.
    sheet: Use
  methods_by_group:
    title: Current use of each method (%), by background
    note: Women in union; all women where a survey does not tell who is in union.
    sheet: Methods
  use_by_age:
    title: Current use of each method (%), by age
    sheet: Use by age
  need_by_group:
    title: Need and demand for family planning, by background
    note: Women in union; all women where a survey does not tell who is in union.
    sheet: Need and demand
  ever_use:
    title: Former use, and never use
terms:
  at_risk: at risk of an unwanted pregnancy
  demand_satisfied_modern: demand satisfied by modern methods
  cv: CV
  r_squared: R²
flags:
  capped: The model's coverage came near 100 %, and was held below it.
  fitted_coverage: An age group's coverage is taken from the Beta curve.
