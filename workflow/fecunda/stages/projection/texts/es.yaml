findings:
  forecast_use: Se pronostica que {value} de las mujeres unidas usará un método en {year}.
  projected_use: La proyección supone que {value} de las mujeres unidas usa un método en {year}.
  scenario_use: La alternativa {scenario} supone que {value} de las mujeres unidas usa un método en {year}.
  projected_tfr: Solo por la anticoncepción, la fecundidad global sería entonces de {value} hijos por mujer.
  usual_tfr: Si además baja por otras causas, como en otros países, sería de {value}.
  projected_births: Solo por la anticoncepción, habría {value} nacimientos en {year}.
  chance: La probabilidad de alcanzar la meta en {year} es de {value}.
  unseen: Una proyección solo ve la anticoncepción, y no las uniones más tardías, el aborto ni una crisis. La fecundidad
    de México bajó de 2.07 a 1.60 en 2018-23 sin que subiera el uso, y el modelo no previó nada de esa caída.
series:
  projected: Proyección
  later: Encuestas posteriores
  forecast: Pronóstico
  surveys: Encuestas
  curve: "Curva de {name}"
sections:
  projection:
    title: Proyecciones
    text: >-
      Lo que resultaría de una trayectoria de la cobertura, según el modelo de Bongaarts y Kirmeyer. Los intervalos son de
      predicción: incluyen los errores que el modelo ha cometido con las encuestas del mundo. El modelo sólo ve la
      anticoncepción. No ve las uniones más tardías, el aborto, una crisis ni un cambio en la familia deseada. La fecundidad
      de México bajó de 2.07 a 1.60 entre 2018 y 2023 sin que subiera la cobertura, y el modelo no previó nada de esa caída.
figures:
  forecast:
    title: Pronóstico del uso
    caption: "Mujeres unidas. La banda contiene el nivel verdadero con 95 % de probabilidad, dadas estas encuestas y las de otros países."
    along: Año
    values: Usan un método (%)
  projected_level:
    title: Uso proyectado
    caption: Mujeres unidas. Los puntos son encuestas posteriores que la proyección no usó. Una meta fijada no tiene banda.
    along: Año
    values: Usan un método (%)
  projected_tfr:
    title: Fecundidad global proyectada
    caption: >-
      La línea es el efecto de la anticoncepción sola. La banda es el intervalo de predicción de 95 %, que admite la caída
      de la fecundidad que suele darse sin más uso.
    along: Año
    values: Hijos por mujer
  projected_ages:
    title: Uso proyectado por edad
    caption: Mujeres unidas en el último año proyectado, según cada alternativa de la estructura por edad, con bandas de 95 %.
    along: Edad
    values: Usan un método (%)
extracts:
  projected_tfr: {title: "Fecundidad global y nacimientos proyectados"}
  goal:
    title: La cobertura que requiere una meta
    note: Donde no hay cobertura, ni el uso por todas las mujeres unidas alcanza la meta.
  hindsight:
    title: La proyección frente a encuestas posteriores
    note: El pronóstico se rehace para cada encuesta, con las anteriores.
flags:
  assumed_pattern: La estructura por edad es la de otra encuesta, ajustada al total de ésta.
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
  chance: probabilidad
  coverage_inside: cobertura dentro del intervalo
  tfr_inside: TGF dentro del intervalo
  modern_coverage: cobertura de métodos modernos
  trend: tendencia
  pi_low: límite inferior de predicción
  pi_high: límite superior de predicción
  pi_median: mediana de la predicción
  headline: modelo principal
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
  it is as late as a survey that is held out: no es anterior a una encuesta reservada
  postpartum index: índice posparto
  in the trend's history: en la historia de la tendencia
  a column in_union in the population: una columna in_union en la población
  users: usuarias
