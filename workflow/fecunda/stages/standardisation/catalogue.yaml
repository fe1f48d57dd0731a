columns:
  standardisation: {named_by_user: true, description: The standardisation's name in the config}
  factor: {description: "A factor; several joined by ' x ' for an interaction; or all"}
  date: {description: "Which of a standardisation's two dates: before or after"}
  cell: {description: The group of each factor}
  policy: {description: "How an empty cell got its rate: additive or zero"}
tables:
  standardisation:
    title: The fall in a rate, split into composition and the rest
    keys: [standardisation, age, factor]
    indicators:
      before: {unit: the rate's own, description: The rate at the first date}
      after: {unit: the rate's own, description: The rate at the second date}
      adjusted: {unit: the rate's own, description: The first date's rates in the second date's population}
      fall: {unit: the rate's own, signed: true, description: Before less after}
      composition_effect: {unit: the rate's own, signed: true, description: Before less adjusted}
      rate_effect: {unit: the rate's own, signed: true, description: Adjusted less after}
      composition_share: {unit: ratio, signed: true, description: "E, the composition effect over the fall"}
      main_effect: {unit: the rate's own, signed: true, description: "A, the adjustment for one factor alone"}
      interaction: {unit: the rate's own, signed: true, description: "I, the correction for several factors together"}
      c_sequential: {unit: ratio, signed: true, description: "The relative fall due to a factor, after those before it"}
      c_e: {unit: ratio, signed: true, description: The relative fall due to all the factors}
      c_o: {unit: ratio, signed: true, description: "The relative fall due to other causes, after the factors"}
      das_gupta_effect: {unit: the rate's own, signed: true, description: "The fall due to a factor, free of order"}
      das_gupta_rate_effect: {unit: the rate's own, signed: true, description: The fall due to the cells' rates}
  empty_cells:
    title: Cells of a standardisation that had no rate at one date
    keys: [standardisation, age, date, cell]
    extra: [policy]
    indicators:
      assumed_rate: {unit: the rate's own, description: The rate that the cell was given}
      share: {unit: proportion, description: The cell's share of the population at the other date}
