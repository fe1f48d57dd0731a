columns:
  at_risk: {type: integer, description: Unweighted episodes under observation in that month}
  weighted_n: {type: number, description: Weighted episodes in the life table}
  form: {description: "How a single decrement counts the last month of those who stop for another reason: kaplan_meier (whole), actuarial (half) or soto (not at all)"}
tables:
  continuation:
    title: Life tables of contraceptive use
    across: reason
    keys: [survey, by, group, method, month, reason]
    extra: [deff, se_greenwood, at_risk, weighted_n, form]
    indicators:
      continuation: {unit: proportion, description: Still using}
      discontinuation: {unit: proportion, description: "Has stopped for the reason, with all reasons competing"}
      net_discontinuation: {unit: proportion, description: Would have stopped if the reason acted alone}
      switching: {unit: proportion, description: Has stopped and gone straight to another method}
  duration_of_use:
    title: Median duration of use
    keys: [survey, by, group, method]
    indicators:
      median_duration: {unit: months, description: The time by which half of the episodes have ended}
