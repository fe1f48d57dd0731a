figures:
  simulated:
    title: Simulated fertility by age
    caption: A synthetic cohort under each scenario. Bars are the simulation's own random error.
    along: Age
    values: Births per 1,000 woman-years
extracts:
  simulated: {title: "Births per woman in the synthetic cohorts, by model"}
terms:
  simula: SIMULA
  fermod: FERMOD
flags:
  survey_error_omitted: The parameters come from a survey, whose sampling error is not in the interval.
