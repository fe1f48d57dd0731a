columns:
  subject: {description: "What the row is about: the ages, the women, a part of the questionnaire or of the design, or a check"}
  statement: {description: "What holds: the ages, the kind of women, the variables that served, or what a check saw"}
  basis: {description: "Where that comes from: mapping, data, or a check that raised a doubt"}
tables:
  universe:
    title: Who was asked what, the variables of the design, and doubts about the survey
    keys: [survey, by, group, subject]
    extra: [statement, basis]
    indicators:
      women: {unit: records, description: "Those that the statement holds for, or who answered that part"}
  data_quality:
    title: Records read, kept and set aside
    keys: [survey, by, group, table, reason]
    indicators:
      read: {unit: records, description: Found in the raw files}
      kept: {unit: records, description: Passed validation}
      quarantined: {unit: records, description: "Set aside; reason `any` is the total, as a record may have several"}
      unknown: {unit: records, description: "Kept, with no value in the column that `reason` names"}
      imputed: {unit: records, description: Given a value in the column that `reason` names}
      excluded: {unit: records, description: "Sound, but not used"}
      warning: {unit: records, description: "Suspect, but kept"}
  heaping:
    title: Heaping on round numbers
    keys: [survey, by, group]
    indicators:
      age_heaping: {unit: ratio, description: "Whipple's index for ages 18-47: 1 with no heaping, 5 if all end in 0 or 5"}
      duration_heaping: {unit: ratio, description: "The same for spells of use that end at multiples of 6 months: from 1 to 3"}
