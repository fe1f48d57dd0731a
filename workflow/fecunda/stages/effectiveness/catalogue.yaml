columns:
  se_greenwood: {type: number, description: "Greenwood's standard error, which takes the episodes to be a simple random sample"}
  measure: {description: The indicator of the table effectiveness that is compared}
  compared: {description: "The column whose value is set against `versus`: group, age or method"}
  versus: {description: "The group, age group or method whose figure is subtracted"}
  p_value: {type: number, description: Of the design-based t test that the two are equal}
  p_value_all: {type: number, description: Of the adjusted Wald test that all the compared parts are equal}
  published: {type: number, description: The figure that others published from the same survey}
  note: {description: Why the two figures differ}
  citation: {description: Where the published figure comes from}
tables:
  effectiveness:
    title: Use-effectiveness
    across: method
    keys: [survey, by, group, method, age]
    extra: [deff, se_greenwood, at_risk, form]
    indicators:
      abandonment: {unit: proportion, description: "Of ever users, those who gave up for pregnancy, side effects or expulsion"}
      success: {unit: proportion, description: One minus abandonment}
      accidental_pregnancy: {unit: proportion, description: "Of ever users, those who conceived while using"}
      pearl: {unit: &pearl pregnancies per 100 woman-years, description: The Pearl index}
      pearl_henry: {unit: *pearl, description: The Pearl index in the first twelve months of use}
      cumulative_failure: {unit: proportion, description: Would have conceived within twelve months of use if nobody stopped for another reason}
      continuation: {unit: proportion, description: Still using after twelve months}
      natural_fecundability: {unit: proportion, description: "Exposed non-users in union who conceive in a month; the method is none"}
      residual_fecundability: {unit: proportion, description: Users in union who conceive in a month}
      use_effectiveness: {unit: proportion, description: "Tietze's e: one minus residual over natural fecundability"}
      extended_use_effectiveness: {unit: proportion, description: "Tietze's e in the year after acceptance, counting the months and conceptions that follow stopping"}
  effectiveness_by_duration:
    title: Failure and continuation by length of observation
    across: month
    keys: [survey, by, group, method, month]
    extra: [deff, se_greenwood, at_risk, form]
    indicators:
      pearl: {unit: *pearl, description: The Pearl index in the first so many months of use}
      cumulative_failure: &failure {unit: proportion, description: Would have conceived while using if nobody stopped for another reason}
      cumulative_abandonment: {unit: proportion, description: "Would have given up for pregnancy, side effects or expulsion if nobody stopped for another reason"}
      extended_failure: {unit: proportion, description: "Acceptors who have conceived unintentionally, whether or not they were still using"}
      first_method_continuation: {unit: proportion, description: Acceptors still using the method that they accepted}
      all_method_continuation: {unit: proportion, description: "Acceptors still using any method, with no break"}
  effectiveness_differences:
    title: Tests of differences in effectiveness
    keys: [survey, by, group, method, age, measure, compared, versus]
    extra: [p_value, p_value_all, form]
    indicators:
      difference: {unit: that of the measure, description: The row's own figure less that of `versus`, signed: true}
  user_distribution:
    title: Distributions of ever users and of those who abandoned a method
    across: method
    keys: [survey, by, group, method, age, reason]
    indicators:
      users_by_age: {unit: proportion, description: "Of the method's ever users, those in the age group"}
      users_by_group: {unit: proportion, description: "Of the method's ever users, those in the group"}
      users_by_method: {unit: proportion, description: "Of the ever users summed over methods, this method's"}
      abandoners_by_age: {unit: proportion, description: "Of those who gave up for the reason, those in the age group"}
      abandoners_by_reason: {unit: proportion, description: "Of abandonments for pregnancy, side effects or expulsion, those for the reason"}
  failure_comparison:
    title: Failure rates beside those published from the same survey
    keys: [survey, by, group, method, month]
    extra: [published, deff, se_greenwood, at_risk, note, citation, form]
    indicators:
      cumulative_failure: *failure
  clinic_life_table:
    title: Life tables from grouped clinic counts
    keys: [survey, group, method, month, reason]
    extra: [at_risk, form]
    indicators:
      continuation: {unit: proportion, description: Still using}
      discontinuation: {unit: proportion, description: "Has stopped for the reason, with all reasons competing"}
      net_discontinuation: {unit: proportion, description: Would have stopped if the reason acted alone}
      pearl: {unit: *pearl, description: The Pearl index up to that month}
