surveys:
  study:
    mapping: config/mappings/study.yaml
    files: {women: raw/synthetic_women.csv}
    by: [residence]
rates: {periods: [1-36], recent_years: 0}
continuation: {months: 12}
effectiveness: {months: [12]}
projections:
  plan: {base: study, years: [2015], coverage: {2015: 0.5}}
