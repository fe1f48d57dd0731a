title: Contraception and fertility
synthetic: >-
  Figures marked synthetic come from simulated data. They show how the methods work, and describe no real population.
reading: >-
  Under each estimate is its 95 % interval, which covers sampling error only. Published tables have none unless they
  print an error. A figure in parentheses rests on few cases; an asterisk stands for one that rests on too few to show.
nothing: This run gave nothing for this section. Data quality lists what each survey could not supply.
sources: Sources of the published figures
footer: "Made with Fecunda {version}. Every figure here, with the breakdowns, is in the CSV tables and in tables.xlsx."
summary:
  more: "and {count} more in the report"
  closing: "Release: {release}\nReport: "
findings:
  title: Main findings
  no_weights: The file has no weights, so every woman counts alike.
  no_clusters: The file has no clusters, so the intervals may be too narrow.
marks:
  synthetic: SYNTHETIC DATA
  caution: Few cases
  suppress: Too few cases
workbook:
  contents: Contents
  intervals: 95 % intervals
  too_long: "The rest does not fit in a sheet. It is in {table}.csv."
  notes:
    - A figure in parentheses rests on few cases. An asterisk stands for one that rests on too few to show.
    - Intervals cover sampling error only. Blocks marked synthetic come from simulated data.
    - Life tables are shown at selected months. The CSV tables have every row, unrounded, with standard errors.
titles: {}
phrases: {}
terms:
  any: any
  per_cent: "%"
  per_1000_woman_years: per 1,000 woman-years
  iud: IUD
  lam: lactational amenorrhoea
  isolated: isolated effect
  global: global effect
  flag: flags
  bounded: bounded model
  no_weights: the file has no weights
  no_clusters: the file has no clusters, so errors are understated
  one_psu_centred_on_grand_mean: one PSU in the stratum
flags:
  partial_ages: Some age groups are not in the survey, so the figure covers fewer ages than usual.
  partial_period: The period runs past some interviews.
