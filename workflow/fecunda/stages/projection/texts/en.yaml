findings:
  projected_use: "Using a method in {year}, women in union"
  projected_tfr: "Total fertility in {year}, {model}"
series:
  projected: Projected
  later: Later surveys
sections:
  projection:
    title: Projections
    text: >-
      What would follow from a path of coverage, in Medrano's use of the Bongaarts-Kirmeyer model. The intervals cover
      sampling error, not the model's own.
figures:
  projected_level:
    title: Projected use
    caption: Women in union. Points are later surveys that the projection did not use. A stated target has no band.
    along: Year
    values: Using a method (%)
  projected_tfr:
    title: Projected total fertility
    caption: >-
      The isolated effect is that of contraception alone. The global effect adds the changes in marriage and
      breastfeeding that go with it. The bounded model stays valid at any coverage. Bands are 95 % intervals.
    along: Year
    values: Births per woman
  projected_ages:
    title: Projected use by age
    caption: Women in union in the last projected year, under each scenario of the age pattern, with 95 % bands.
    along: Age
    values: Using a method (%)
extracts:
  projected_tfr: {title: "Projected total fertility, in births per woman"}
  goal:
    title: The coverage that a goal needs
    note: Where no coverage is given, not even use by all women in union reaches the goal.
  hindsight: {title: The projection against later surveys}
terms:
  grr: GRR
  nrr: NRR
  goal_tfr: goal TFR
  lowest_tfr: lowest TFR
  observed_tfr: observed TFR
flags:
  assumed_postpartum: The postpartum index could not be measured, and is assumed.
  assumed_union: The union index could not be measured, and is assumed.
  asymptote_above_one: The curve of the level tends to more than 100 %.
  beyond_horizon: The survey is later than the last projected year.
  cited: The slope is the cited one; the table could not give it.
  doubtful_residual: The rate at 15-19 is what the other ages leave of the total, and is doubtful.
  population_held: The population is that of the nearest year given.
  rescaled: The rate at 15-19 broke down as a residual, so all rates were scaled to the total.
  typical_pattern: No Beta curve fits, so the age pattern is that of other populations.
  unreachable: No coverage reaches the goal.
  zero_coverage: An age group has no users.
