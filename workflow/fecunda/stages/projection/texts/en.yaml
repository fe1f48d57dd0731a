findings:
  forecast_use: The forecast is that {value} of women in union will be using a method in {year}.
  projected_use: The projection has {value} of women in union using a method in {year}.
  scenario_use: Scenario {scenario} has {value} of women in union using a method in {year}.
  projected_tfr: By contraception alone, total fertility would then be {value} births per woman.
  usual_tfr: If fertility also falls for other reasons, as it has elsewhere, it would be {value}.
  projected_births: By contraception alone, there would be {value} births in {year}.
  chance: The chance of reaching the goal by {year} is {value}.
  unseen: A projection sees only contraception, and not later unions, abortion or a crisis. Mexico's total fertility
    fell from 2.07 to 1.60 in 2018-23 while use did not rise, and the model foresaw none of that fall.
series:
  projected: Projected
  later: Later surveys
  forecast: Forecast
  surveys: Surveys
  curve: "Curve of {name}"
sections:
  projection:
    title: Projections
    text: >-
      What would follow from a path of coverage, by Bongaarts and Kirmeyer's model. The intervals are of prediction: they
      hold the errors that the model has made on the world's surveys. It sees only contraception. It cannot see later
      unions, abortion, a crisis or a change in the families that people want. Mexico's total fertility fell from 2.07 to
      1.60 in 2018-23 while coverage did not rise, and the model foresaw none of that fall.
figures:
  forecast:
    title: Forecast of use
    caption: "Women in union. The band holds the true level with 95 % probability, given the surveys shown and those of other countries."
    along: Year
    values: Using a method (%)
  projected_level:
    title: Projected use
    caption: Women in union. Points are later surveys that the projection did not use. A stated target has no band.
    along: Year
    values: Using a method (%)
  projected_tfr:
    title: Projected total fertility
    caption: >-
      The line is the effect of contraception alone. The band is the 95 % interval of prediction, which allows for the
      fall in fertility that usually comes with no more use.
    along: Year
    values: Births per woman
  projected_ages:
    title: Projected use by age
    caption: Women in union in the last projected year, under each scenario of the age pattern, with 95 % bands.
    along: Age
    values: Using a method (%)
extracts:
  projected_tfr: {title: "Projected total fertility and births"}
  goal:
    title: The coverage that a goal needs
    note: Where no coverage is given, not even use by all women in union reaches the goal.
  hindsight:
    title: The projection against later surveys
    note: A forecast is made afresh for each survey, from those before it.
terms:
  grr: GRR
  nrr: NRR
  goal_tfr: goal TFR
  lowest_tfr: lowest TFR
  observed_tfr: observed TFR
flags:
  assumed_pattern: The age pattern is another survey's, scaled to this one's total.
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
