columns:
  source: {description: "microdata, published (a cited table) or synthetic (simulated)"}
  survey: {named_by_user: true, description: The survey's or published source's name in the config}
  by: {description: The breakdown; total for the whole sample}
  group: {description: The group within the breakdown}
  indicator: {description: What is estimated; the resource's `indicators` give each one's unit}
  estimate: {type: number, description: "The estimate, not rounded"}
  se: {type: number, description: Its standard error}
  ci_low: {type: number, description: The lower limit of its 95 % interval}
  ci_high: {type: number, description: The upper limit of its 95 % interval}
  n: {type: integer, description: "Unweighted women, woman-years or episodes behind the estimate"}
  flag: {description: "Cautions, joined by semicolons"}
  deff: {type: number, description: "Design effect: the variance over that of a simple random sample"}
  age: {description: "A five-year age group, or all"}
  method: {description: "A method, or any, modern or traditional"}
  period: {description: "Months before the interview (1-36), or calendar years (2011-2013)"}
  year: {type: integer, description: The year at whose end the figure holds}
  month: {type: integer, description: The month of use at whose end the figure holds}
  reason: {description: Why}
  model: {description: The model that gave the figure}
  table: {description: The canonical table whose records are counted}
  analysis: {description: The analysis that was not made}
tables:
  exclusions:
    title: Sound records that an analysis did not use
    keys: [survey, by, group, table, reason]
    indicators:
      excluded: {unit: records, description: "Sound, but not used"}
  left_out:
    title: Analyses that were not made, and what each lacked
    keys: [survey, by, group, analysis, reason]
    indicators:
      left_out: {unit: none, description: The row has no estimate}
