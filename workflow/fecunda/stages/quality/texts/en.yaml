findings:
  quarantined: Records set aside as bad
sections:
  quality:
    title: Data quality
    text: >-
      Nothing is dropped or imputed without being counted here. The records that were set aside are listed, with their
      reasons, in results/quarantine.
extracts:
  records: {title: "Records read, kept and set aside"}
  notes: {title: "What was set aside, imputed, unknown or suspect"}
  heaping:
    title: Heaping on round numbers
    note: An index of 1 means none. Above 1.25, ages are rough; spells that heap at 12 months blur the first-year rates.
  exclusions: {title: Sound records that an analysis did not use}
  left_out: {title: "Analyses left out, and why"}
