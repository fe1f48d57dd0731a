extracts:
  standardisation: {title: "El descenso de una tasa, y la parte debida a la composición"}
flags:
  empty_cells: Algunas celdas no tenían tasa en una fecha y se les asignó una.
titles:
  empty_cells: Celdas de una tipificación sin tasa en una fecha
  standardisation: El descenso de una tasa, separado en composición y resto
terms:
  cell: celda
  date: fecha
  factor: factor
  standardisation: tipificación
  the rate's own: unidad de la tasa
  before: antes
  after: después
  adjusted: tipificada
  fall: descenso
  composition_effect: efecto de la composición
  rate_effect: efecto de las tasas
  composition_share: parte de la composición
  main_effect: efecto principal
  interaction: interacción
  c_sequential: c secuencial
  c_e: c de la estructura
  c_o: c de otras causas
  das_gupta_effect: efecto de Das Gupta
  das_gupta_rate_effect: efecto de las tasas de Das Gupta
  assumed_rate: tasa supuesta
phrases:
  Das Gupta's decomposition: descomposición de Das Gupta
  for each cell at both dates: de cada celda en ambas fechas
  "the first date's `women`, or its rates' totals": "`women` de la primera fecha, o los totales de sus tasas"
  the term for: el término de
