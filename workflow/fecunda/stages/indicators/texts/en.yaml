extracts:
  teenagers: {title: Women aged 15-19}
  median_ages: {title: "Median ages, women aged 25-49"}
  family_size: {title: Children born and wanted, note: The desire for children is that of women in union.}
  planning: {title: Births of the last five years and current pregnancies}
  method_sources: {title: Where users of modern methods got theirs}
flags:
  ever_married_only: The sample lacks single women, at some or all ages. The figure is of those interviewed.
  without_current_pregnancies: The survey does not say whether current pregnancies were wanted. The figure is of births alone.
