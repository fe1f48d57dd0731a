measures:
  current_use: Usan un método (%), {women}
  unmet_need: Necesidad insatisfecha (%), {women}
findings:
  use: Entre las {women}, {value} usaba un método anticonceptivo.
  aged: ' de {ages} años'
  modern: El uso de métodos modernos era de {value}.
  commonest: El método más común era {method}, con {value}.
  unmet_need: La necesidad insatisfecha de planificación familiar era de {value}.
  demand_satisfied_modern: Los métodos modernos cubrían {value} de la demanda.
  gap_current_use: Por {by}, el uso va de {low} ({lowest}) a {high} ({highest}).
  gap_unmet_need: Por {by}, la necesidad insatisfecha va de {low} ({lowest}) a {high} ({highest}).
  all_surveys: Entre las encuestas
  across: En {count} encuestas, el uso entre las {women} va de {low} ({lowest}) a {high} ({highest}).
series:
  any: Usan un método
  modern: Usan uno moderno
  traditional: Usan uno tradicional
  other_methods: Los demás métodos
sections:
  coverage:
    title: Uso de anticonceptivos
    text: La proporción de mujeres de 15 a 49 años, o de las edades de la muestra, que usaban un método anticonceptivo
      al momento de la entrevista.
figures:
  coverage:
    title: Uso actual por edad
    caption: Cualquier método. Las barras son intervalos de 95 %, si la fuente tiene error.
    values: Usan un método (%)
    along: Edad
  levels:
    title: Uso actual en cada encuesta
    caption: Las líneas son intervalos de 95 %. Las encuestas pueden abarcar edades distintas.
  mix:
    title: Mezcla de métodos
    caption: La parte de las usuarias actuales que corresponde a cada método.
    values: Usuarias (%)
  need:
    title: Necesidad y demanda, por edad
    caption: 'La barra completa es la demanda de planificación familiar: el uso más la necesidad insatisfecha.'
    values: Mujeres (%)
extracts:
  demand: {title: Demanda de planificación familiar y proporción satisfecha}
  methods: {title: "Métodos, entre las mujeres unidas"}
  beta: {title: Las curvas Beta}
  use:
    title: Uso actual (%), por tipo de método
  use_by_group:
    title: Uso actual (%), según características
    note: Mujeres unidas; todas las mujeres si la encuesta no indica quiénes están unidas.
    sheet: Uso
  methods_by_group:
    title: Uso actual de cada método (%), según características
    note: Mujeres unidas; todas las mujeres si la encuesta no indica quiénes están unidas.
    sheet: Métodos
  use_by_age:
    title: Uso actual de cada método (%), por edad
    sheet: Uso por edad
  need_by_group:
    title: Necesidad y demanda de planificación familiar, según características
    note: Mujeres unidas; todas las mujeres si la encuesta no indica quiénes están unidas.
    sheet: Necesidad y demanda
  ever_use:
    title: Exusuarias y mujeres que nunca han usado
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
  users in union in three age groups or more, along such a curve: usuarias unidas en tres grupos de edad o más, que sigan una curva así
  not all women were asked: no se preguntó a todas las mujeres
  single women were not asked: no se preguntó a las solteras
  the birth history is shorter than a year: la historia de nacimientos abarca menos de un año
