findings:
  use_in_union: Usan un método, mujeres unidas
  use_all: Usan un método, todas las mujeres
series:
  in_union: Mujeres unidas
  all: Todas las mujeres
  beta: Curva Beta
sections:
  coverage:
    title: Cobertura
    text: La proporción de mujeres de 15 a 49 años que usaban un método anticonceptivo al momento de la entrevista.
figures:
  coverage:
    title: Uso actual por edad
    caption: Los puntos son las cifras de la encuesta; la curva es el ajuste Beta de Medrano. Barras y bandas son intervalos de 95 %.
    along: Edad
    values: Usan un método (%)
extracts:
  use: {title: Uso de algún método}
  demand: {title: Demanda de planificación familiar y proporción satisfecha}
  methods: {title: "Métodos, entre las mujeres unidas"}
  beta: {title: Las curvas Beta}
flags:
  capped: La cobertura del modelo se acercó a 100 % y se mantuvo por debajo.
  fitted_coverage: La cobertura de un grupo de edad se toma de la curva Beta.
titles:
  coverage: Cobertura anticonceptiva
  coverage_fit: La curva Beta de la cobertura por edad de las mujeres unidas
terms:
  population: población
  years: años
  years since age 15: años desde los 15
  exposed: expuestas
  coverage_outside_ages_15_49: "cobertura, fuera de 15-49 años"
  current_use: uso actual
  ever_use: alguna vez usuarias
  former_use: exusuarias
  never_use: jamás usuarias
  method_mix: mezcla de métodos
  unmet_need: necesidad insatisfecha
  unmet_need_spacing: necesidad insatisfecha de espaciar
  unmet_need_limiting: necesidad insatisfecha de limitar
  at_risk: expuestas al riesgo de embarazo no deseado
  sexually_active: sexualmente activas
  sexually_active_not_in_union: sexualmente activas no unidas
  demand: demanda
  demand_spacing: demanda para espaciar
  demand_limiting: demanda para limitar
  met_need_spacing: necesidad satisfecha de espaciar
  met_need_limiting: necesidad satisfecha de limitar
  demand_satisfied: demanda satisfecha
  demand_satisfied_modern: demanda satisfecha con métodos modernos
  women_with_unmet_need: mujeres con necesidad insatisfecha
  women_with_demand: mujeres con demanda
  alpha: alfa
  beta: beta
  log_k: ln k
  mean: media
  mode: moda
  sd: desviación estándar
  cv: CV
  mean_age: edad media
  r_squared: R²
  fitted_coverage: cobertura ajustada
phrases:
  coverage of women at risk: cobertura de las expuestas a un embarazo no deseado
  coverage of sexually active women: cobertura de las sexualmente activas
  postpartum use: uso en el posparto
  the desire for children: el deseo de hijos
  recent sexual activity: la actividad sexual reciente
  coverage of all women: cobertura de todas las mujeres
  coverage of the exposed: cobertura de las expuestas
  ever use by method: uso alguna vez por método
