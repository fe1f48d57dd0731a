findings:
  check: "{said} If it is right as it is, add `accept: [{check}]` to the survey."
  where: "Only these women are counted: {statement}."
  history: "The birth history goes back only {statement}."
  left_out: "Left out: {analysis}. Why: {reason}"
  left_out_for_a_fault: "Left out: {analysis}, for a fault in the file or its mapping. The annex has the error."
  quarantined: Records set aside as faulty, {count} of {read}.
sections:
  quality:
    title: Data quality
    text: >-
      Nothing is dropped or imputed without being counted here. The records that were set aside are listed, with their
      reasons, in results/quarantine.
extracts:
  universe: {title: "Who was asked what, and the variables of the design"}
  records: {title: "Records read, kept and set aside"}
  notes: {title: "What was set aside, imputed, unknown or suspect"}
  heaping:
    title: Heaping on round numbers
    note: An index of 1 means none. Above 1.25, ages are rough; spells that heap at 12 months blur the first-year rates.
  exclusions: {title: Sound records that an analysis did not use}
  left_out: {title: "Analyses left out, and why"}
flags:
  childless_only: "The sample has childless women only."
  not_all_asked: "Many women were not asked, or did not answer. The figure is of the others."
  mothers_only: "The sample has mothers only."
  in_union_only: "The sample has women in union only."
  unusual_unions: "The shares of single women and of women in union are unlike those of any population."
  months_without_births: "Some recent months have hardly a birth, so a date may be wrong or births missing."
  ages_against_dates: "The date of interview does not fit the stated ages or the births."
  incomplete_histories: "Some women's births seem to be missing."
  implausible_fertility: "The survey's fertility is one that no population has had."
  implausible_coverage: "The survey's level of use is one that no population has had."
  weight_unit: "The weights seem to be in the wrong unit. That alters weighted counts, and no rate or share."
  uneven_weights: "A few women carry nearly all the weight."
  psu_in_two_strata: "Some PSUs lie in several strata, so the intervals may be too narrow."
