extracts:
  determinants:
    title: Proximate determinants
    note: Each index is the share of fertility that its determinant leaves; 1 means no effect.
  change: {title: "The change in total fertility, by determinant"}
terms:
  tfr_change: change in TFR
flags:
  cited_failure: The survey has too little use of some methods, so their failure rates lean on cited ones.
  all_births_as_marital: "For want of marital rates, births outside a union count as marital."
  assumed_effectiveness: Effectiveness could not be measured, and is a cited value.
  no_clear_change: The change may be 0, so its shares mean little.
  outside_model: The inputs are beyond what the model was built for.
  without_abortion: The survey gives no abortion index.
  without_postpartum: The survey gives no postpartum index.
