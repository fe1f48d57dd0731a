extracts:
  determinants:
    title: Determinantes próximos
    note: Cada índice es la parte de la fecundidad que deja su determinante; 1 indica que no tiene efecto.
  change: {title: "El cambio en la fecundidad global, por determinante"}
flags:
  cited_failure: "La encuesta tiene poco uso de algunos métodos, así que sus tasas de falla se apoyan en tasas citadas."
  all_births_as_marital: "A falta de tasas maritales, los nacimientos fuera de la unión cuentan como maritales."
  assumed_effectiveness: No se pudo medir la efectividad; se usa un valor citado.
  no_clear_change: El cambio puede ser 0, así que sus partes dicen poco.
  outside_model: Los insumos están fuera del rango para el que se construyó el modelo.
  without_abortion: La encuesta no da el índice de aborto.
  without_postpartum: La encuesta no da el índice posparto.
titles:
  fertility_change: El cambio de la TGF entre dos encuestas, por determinante próximo
  proximate_determinants: Los determinantes próximos de Bongaarts
terms:
  marital_asfr_without_lactation: tasa marital sin lactancia
  marital_tfr_without_lactation: TGF marital sin lactancia
  determinant: determinante
  earlier: anterior
  later: posterior
  abortions per woman: abortos por mujer
  effectiveness: efectividad
  union_index: índice de unión
  contraception_index: índice de anticoncepción
  abortion_index: índice de aborto
  total_fecundity: fertilidad total
  insusceptible_months: meses no susceptibles
  abortions: abortos
  tfr_change: cambio en la TGF
phrases:
  proximate determinants: determinantes próximos
  with induced abortions: con abortos inducidos
  "current amenorrhoea or breastfeeding, and enough recent births with known months": "amenorrea o lactancia actuales, y suficientes nacimientos recientes con mes conocido"
  index: índice
  needs births in the period: requiere nacimientos en el periodo
  needs women of 15-49 in union whose method is known: requiere mujeres unidas de 15-49 con método conocido
