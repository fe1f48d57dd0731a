extracts:
  standardisation: {title: "The fall in a rate, and the part due to composition"}
terms:
  das_gupta_effect: Das Gupta's effect
flags:
  empty_cells: Some cells had no rate at one date, and were given one.
