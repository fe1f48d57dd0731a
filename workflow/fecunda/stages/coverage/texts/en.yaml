findings:
  use_in_union: Using a method, women in union
  use_all: Using a method, all women
series:
  in_union: Women in union
  all: All women
  beta: Beta curve
sections:
  coverage:
    title: Coverage
    text: The share of women aged 15-49 who were using a contraceptive method at the interview.
figures:
  coverage:
    title: Current use by age
    caption: Points are the survey's figures, and the curve is Medrano's Beta fit. Bars and bands are 95 % intervals.
    along: Age
    values: Using a method (%)
extracts:
  use: {title: Use of any method}
  demand: {title: "Demand for family planning, and the share of it that is satisfied"}
  methods: {title: "Methods, among women in union"}
  beta: {title: The Beta curves}
terms:
  at_risk: at risk of an unwanted pregnancy
  demand_satisfied_modern: demand satisfied by modern methods
  cv: CV
  r_squared: R²
flags:
  capped: The model's coverage came near 100 %, and was held below it.
  fitted_coverage: An age group's coverage is taken from the Beta curve.
