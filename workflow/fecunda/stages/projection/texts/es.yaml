findings:
  projected_use: "Usan un método en {year}, mujeres unidas"
  projected_tfr: "Fecundidad global en {year}, {model}"
series:
  projected: Proyección
  later: Encuestas posteriores
sections:
  projection:
    title: Proyecciones
    text: >-
      Lo que resultaría de una trayectoria de la cobertura, según el modelo de Bongaarts y Kirmeyer como lo aplica Medrano.
      Los intervalos cubren el error de muestreo, no el del modelo.
figures:
  projected_level:
    title: Uso proyectado
    caption: Mujeres unidas. Los puntos son encuestas posteriores que la proyección no usó. Una meta fijada no tiene banda.
    along: Año
    values: Usan un método (%)
  projected_tfr:
    title: Fecundidad global proyectada
    caption: >-
      El efecto aislado es el de la anticoncepción sola. El global añade los cambios en la nupcialidad y la lactancia que
      la acompañan. El modelo acotado es válido con cualquier cobertura. Las bandas son intervalos de 95 %.
    along: Año
    values: Hijos por mujer
  projected_ages:
    title: Uso proyectado por edad
    caption: Mujeres unidas en el último año proyectado, según cada alternativa de la estructura por edad, con bandas de 95 %.
    along: Edad
    values: Usan un método (%)
extracts:
  projected_tfr: {title: "Fecundidad global proyectada, en hijos por mujer"}
  goal:
    title: La cobertura que requiere una meta
    note: Donde no hay cobertura, ni el uso por todas las mujeres unidas alcanza la meta.
  hindsight: {title: La proyección frente a encuestas posteriores}
flags:
  assumed_postpartum: No se pudo medir el índice posparto; se usa un supuesto.
  assumed_union: No se pudo medir el índice de unión; se usa un supuesto.
  asymptote_above_one: La curva del nivel tiende a más de 100 %.
  beyond_horizon: La encuesta es posterior al último año proyectado.
  cited: La pendiente es la citada; el cuadro no permitió estimarla.
  doubtful_residual: La tasa de 15-19 es lo que las demás edades dejan del total, y es dudosa.
  population_held: La población es la del año dado más cercano.
  rescaled: La tasa de 15-19 falló como residuo, y todas las tasas se ajustaron al total.
  typical_pattern: Ninguna curva Beta ajusta; la estructura por edad es la de otras poblaciones.
  unreachable: Ninguna cobertura alcanza la meta.
  zero_coverage: Un grupo de edad no tiene usuarias.
titles:
  coverage_goal: La cobertura que alcanza una meta de fecundidad
  coverage_projection: Cobertura proyectada de las mujeres unidas
  fertility_projection: Fecundidad proyectada
  hindsight: La proyección frente a encuestas posteriores
  level_curve: El nivel de uso de cada año en la curva que pasa por las encuestas
  projection_assumptions: Los supuestos de cada alternativa en cada año
  projection_parameters: Parámetros de la curva del nivel y regresiones de la estructura del uso
  projection_slopes: Las pendientes relativas y la descomposición del efecto global
  proposed_scenarios: Estructuras del uso que sugieren otras poblaciones
  users_projection: Usuarias proyectadas entre las mujeres unidas
terms:
  projection: proyección
  scenario: alternativa
  births a year: nacimientos al año
  births per person-year: nacimientos por año-persona
  daughters per woman: hijas por mujer
  difference of proportions: diferencia de proporciones
  per year: por año
  sum of proportions: suma de proporciones
  women: mujeres
  yes or no: sí o no
  nortman: Nortman
  coverage: cobertura
  coverage_sum: SCE7
  grr: TBR
  nrr: TNR
  crude_birth_rate: tasa bruta de natalidad
  users: usuarias
  women_in_union: mujeres unidas
  reachable: alcanzable
  goal_tfr: TGF meta
  lowest_tfr: TGF mínima
  highest_tfr: TGF máxima
  observed_coverage: cobertura observada
  projected_coverage: cobertura proyectada
  coverage_error: error de la cobertura
  observed_tfr: TGF observada
  projected_tfr: TGF proyectada
  tfr_error: error de la TGF
  use_mean_age: edad media del uso
  use_cv: CV del uso
  asymptote: asíntota
  b: b
  logit_slope: pendiente logística
  mean_intercept: ordenada de la media
  mean_slope: pendiente de la media
  mean_correlation: correlación de la media
  cv_intercept: ordenada del CV
  cv_slope: pendiente del CV
  cv_correlation: correlación del CV
  global_slope: pendiente global
  marital_slope: pendiente marital
  isolated_slope: pendiente aislada
  union_slope: pendiente de la unión
  postpartum_slope: pendiente del posparto
  lactation_effect: efecto por lactancia
  marriage_effect: efecto por matrimonio
  contraception_share: parte de la anticoncepción
  lactation_share: parte de la lactancia
  marriage_share: parte del matrimonio
  implied_effectiveness: efectividad implícita
phrases:
  postpartum index: índice posparto
