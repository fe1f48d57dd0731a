sections:
  biometry:
    title: Biometría
    text: Los componentes de la fecundidad natural, según Léridon.
figures:
  first_births:
    title: Primeros nacimientos tras la unión
    caption: La probabilidad mensual del primer nacimiento entre quienes no lo han tenido, con bandas de 95 %. A ella se ajusta la fecundabilidad.
    along: Meses desde la primera unión
    values: Primeros nacimientos en el mes (%)
  intervals:
    title: Meses entre nacimientos
    caption: Intervalos cerrados por un nacimiento reciente. Las líneas son intervalos de 95 %.
    values: Intervalos intergenésicos (%)
  postpartum:
    title: Amenorrea, abstinencia y lactancia
    caption: La situación en la entrevista, según el tiempo desde cada nacimiento, con bandas de 95 %.
    along: Meses desde el nacimiento
    values: Nacimientos (%)
extracts:
  fecundability: {title: Fecundabilidad}
  losses: {title: Mortalidad intrauterina}
  postpartum: {title: Después del parto}
  intervals: {title: Intervalos intergenésicos cerrados}
  sterility: {title: "Esterilidad primaria (%), por edad a la unión"}
flags:
  amenorrhoea_only: No se conoce la abstinencia posparto, así que la amenorrea sola representa la insusceptibilidad, que puede ser más larga.
  at_bound: El mejor ajuste cae en un límite del modelo.
  contraception: No es fecundidad natural. Las parejas de la encuesta pueden usar anticoncepción, cuyo efecto se mezcla con la biología en esta cifra.
  cut_to_range: Una estimación cayó fuera de su rango posible, y se usa el valor posible más cercano.
  from_breastfeeding: La amenorrea se infiere de la lactancia, y no se cuenta la abstinencia.
  imputed_dates: En muchas fechas se imputó el mes.
  includes_induced: Las pérdidas incluyen abortos inducidos.
  partial_weeks: La tabla no abarca toda la gestación.
  quotient_above_one: Los intervalos son demasiado amplios para la tabla de vida.
  truncated: La observación termina demasiado pronto, así que la media es baja.
  untimed_outcomes: Muchos embarazos no tienen duración, lo que sesga la tabla.
titles:
  birth_intervals: Intervalos intergenésicos
  fecundability: Fecundabilidad
  first_births: Primeros nacimientos por mes de unión
  interval_life_tables: Tablas de vida de los intervalos intergenésicos
  intervals_by_family_size: Intervalos por orden y tamaño final de la familia
  intrauterine_mortality: Mortalidad intrauterina
  intrauterine_table: Tabla de vida de los embarazos
  marital_fertility: Fecundidad marital
  parity_progression: Probabilidades de agrandamiento
  postpartum: Amenorrea, abstinencia posparto y lactancia
  sterility: Esterilidad
terms:
  birth_order: orden del nacimiento
  family_size: tamaño de la familia
  from_parity: paridez
  interval_kind: tipo de intervalo
  pregnancy_order: orden del embarazo
  previous_outcome: resultado anterior
  union_age: edad a la unión
  union_duration: duración de la unión
  union_month: mes de unión
  week: semana
  conceptions per woman: concepciones por mujer
  square months: meses al cuadrado
  squared proportion: proporción al cuadrado
  geometric: geométrico
  geometric_sterile: geométrico con estériles
  geometric_moments: geométrico por momentos
  beta_geometric_moments: Beta-geométrico por momentos
  homogeneous: homogéneo
  daily_chances: probabilidades diarias
  mixture: mezcla
  open: abierto
  straddling: que cruza una fecha
  median: mediana
  postpartum_index: índice posparto
  share: proporción
  quotient: cociente
  cumulative: acumulado
  premarital_births: nacimientos premaritales
  premarital_conceptions: concepciones premaritales
  mean_fecundability: fecundabilidad media
  fecundability_variance: varianza de la fecundabilidad
  beta_a: a de la Beta
  beta_b: b de la Beta
  mean_wait: espera media
  wait_variance: varianza de la espera
  sterile: estériles
  conceive_in_year: conciben en un año
  conceptions_in_five_years: concepciones en cinco años
  loss_rate: tasa de pérdidas
  loss_rate_scaled: tasa de pérdidas para una tasa global de 150 por mil
  losses_0: ninguna pérdida anterior
  losses_1: una pérdida anterior
  losses_2: dos pérdidas anteriores
  losses_3+: tres o más pérdidas anteriores
  losses_1+: alguna pérdida anterior
  induced_share: abortos inducidos
  life_table_loss: pérdidas en la tabla de vida
  loss_quotient: cociente de pérdidas
  birth_quotient: cociente de nacimientos
  in_progress: en curso
  losses: pérdidas
  amenorrhoea_share: en amenorrea
  amenorrhoea_mean: amenorrea media
  amenorrhoea_mean_dhs: amenorrea media según DHS
  amenorrhoea_median: amenorrea mediana
  amenorrhoea_by_age: amenorrea por edad
  amenorrhoea_by_breastfeeding: amenorrea por duración de la lactancia
  abstinence_share: en abstinencia
  abstinence_mean: abstinencia media
  abstinence_median: abstinencia mediana
  insusceptibility_share: insusceptibles
  insusceptibility_mean: insusceptibilidad media
  insusceptibility_median: insusceptibilidad mediana
  interval_by_weaning: intervalo por edad al destete
  interval_by_death: intervalo por edad al fallecer
  postpartum_amenorrhoea_unknown: amenorrea desconocida
  postpartum_abstinence_unknown: abstinencia desconocida
  postpartum_insusceptibility_unknown: insusceptibilidad desconocida
  postpartum_breastfeeding_unknown: lactancia desconocida
  amenorrhoea_by_breastfeeding_unknown: sin duración de la amenorrea o de la lactancia
  interval_by_weaning_unknown: sin edad al destete
  breastfeeding_share: amamantando
  breastfeeding_mean: lactancia media
  breastfeeding_median: lactancia mediana
  amenorrhoea_from_breastfeeding: amenorrea según la lactancia
  first_interval: primer intervalo
  second_interval: segundo intervalo
  amenorrhoea_from_first_intervals: amenorrea según los primeros intervalos
  interval_after_death: intervalo tras una defunción
  interval_after_survival: intervalo tras un sobreviviente
  amenorrhoea_from_child_survival: amenorrea según la sobrevivencia
  progression: agrandamiento
  primary_sterility: esterilidad primaria
  henry_ratio: razón de Henry
  mean_elapsed: parte transcurrida media
  expected_mean: media esperada
  expected_sd: desviación esperada
  closed: cerrado
  trimean: trimedia
  rate: tasa
  children_from_20: hijos desde los 20 años
  coale_trussell_level: M de Coale y Trussell
  coale_trussell_control: m de Coale y Trussell
phrases:
  marital fertility by duration: fecundidad marital por duración
  amenorrhoea from first intervals: amenorrea según los primeros intervalos
  Coale and Trussell's model: modelo de Coale y Trussell
  Henry's ratio: razón de Henry
  amenorrhoea from child survival: amenorrea según la sobrevivencia de los hijos
  postpartum states by current status: estados posparto según la situación actual
  amenorrhoea by length of breastfeeding: amenorrea por duración de la lactancia
  intervals by age at weaning: intervalos por edad al destete
  most births have no month, only an imputed one: la mayoría de los nacimientos solo tiene un mes imputado
  no birth of three years ago or more has both durations: ningún nacimiento de hace tres años o más tiene ambas duraciones
  no birth of over five years ago has an age at weaning: ningún nacimiento de hace más de cinco años tiene edad al destete
  fecundability by moments: fecundabilidad por momentos
  intervals by family size: intervalos por tamaño de la familia
  intrauterine mortality: mortalidad intrauterina
  loss rates by order and previous outcome: pérdidas por orden y resultado anterior
  parity progression: probabilidades de agrandamiento
  primary sterility: esterilidad primaria
  only recent pregnancies are known: solo se conocen los embarazos recientes
  the survey records no pregnancy that ended without a live birth: la encuesta no registra embarazos sin nacido vivo
  the waits vary no more than if all women were alike: las esperas no varían más que en una población homogénea
  first conceptions fall within the union: primeras concepciones ocurren dentro de la unión
  "are still waiting when observation ends, after": "siguen esperando al terminar la observación, a los"
  birth intervals: intervalos intergenésicos
  closed birth intervals: intervalos cerrados
  open birth intervals: intervalos abiertos
  straddling birth intervals: intervalos que cruzan una fecha
  by current status: según la situación actual
  mean: media de
  amenorrhoea: amenorrea
  abstinence: abstinencia
  breastfeeding: lactancia
  insusceptibility: insusceptibilidad
  it is known for no birth of the last 36 months: no se conoce para ningún nacimiento de los últimos 36 meses
  for the losses: para las pérdidas
  no woman entered her union, childless, at least seven years ago: ninguna mujer se unió, sin hijos, hace siete años o más
  no woman has reached: ninguna mujer ha cumplido
  "the `biometry.completed_age`": "la edad de `biometry.completed_age`"
  no woman in union has a date of first union: ninguna mujer unida tiene fecha de primera unión
  no woman of: ninguna mujer de
  or more has had two deliveries: años o más ha tenido dos partos
  no woman was in union throughout two five-year age groups: ninguna mujer estuvo unida durante dos grupos quinquenales de edad
  progression of all women to a first birth: paso de todas las mujeres al primer nacimiento
  the survey has none: la encuesta no los tiene
  the table of pregnancies: la tabla de embarazos
  "too few recent births: several groups of months in a row have none": "hay muy pocos nacimientos recientes: varios grupos de meses seguidos no tienen ninguno"
  conceptions fall in fewer months than the model has parameters: las concepciones caen en menos meses que parámetros tiene el modelo
  the likelihood keeps rising towards impossible values: la verosimilitud sigue creciendo hacia valores imposibles
  the fit did not converge: el ajuste no convergió
  the waits do not tell the model's parameters apart: las esperas no distinguen los parámetros del modelo
  for one: por ejemplo
  in: en
  of: de
  groups: grupos
