figures:
  groups:
    title: Comparación entre grupos
    caption: Los grupos se ordenan según el primer panel. Las líneas son intervalos de 95 %. Las escalas no parten de
      cero.
  map:
    title: Diferencias territoriales
    caption: Más oscuro es más alto. Las áreas de tonos vecinos pueden no diferir más que el error de muestreo.
sections:
  groups:
    title: Diferencias entre grupos
    text: Cada grupo se compara con toda la muestra. Si dos intervalos se traslapan mucho, el orden de sus grupos puede
      deberse al azar.
  detail:
    title: Cuadros complementarios
    text: El detalle de las secciones principales.
  exercises:
    title: Ejercicios
    text: Ejercicios históricos e ilustrativos. No forman parte de los hallazgos.
women:
  in_union: mujeres unidas
  all: mujeres en total
title: Anticoncepción y fecundidad
reading: El rango junto a una estimación, o bajo ella, es su intervalo de 95 %. En una encuesta solo cubre el error
  de muestreo, y un cuadro publicado no lo tiene, salvo que incluya su error. En los cuadros, una cifra entre paréntesis
  se basa en pocos casos; un asterisco sustituye a la que se basa en demasiado pocos.
annex: Anexo {letter}.
extremes: De los {count} grupos por {by}, se muestran los {shown} más altos y más bajos con casos suficientes. Los
  cuadros CSV los tienen todos.
some_drawn: Se grafican las últimas {shown} de {count}. Los cuadros CSV las tienen todas.
some_shown: Se muestran las últimas {shown} de {count}. Todas están en {table}.csv.
unmapped: 'Grupos sin área en el mapa ({count}): {groups}.'
too_long: Solo se muestran las primeras filas. Las demás están en {table}.csv.
footer: Elaborado con Fecunda {version}. Los cuadros CSV tienen todas las cifras, sin redondear, de cada encuesta
  y grupo.
synthetic: >-
  Las cifras marcadas como sintéticas provienen de datos simulados. Muestran cómo funcionan los métodos y no describen a
  ninguna población real.
sources: Fuentes de las cifras publicadas
summary:
  more: "y {count} más en el informe"
  closing: "Versión: {release}\nInforme: "
findings:
  title: Hallazgos principales
  no_weights: El archivo no tiene ponderadores, así que todas las mujeres cuentan igual.
  no_clusters: El archivo no tiene conglomerados, así que los intervalos pueden ser muy estrechos.
  careful: Precauciones
  none: Esta corrida no tiene niveles de uso ni de fecundidad que informar. Sus resultados siguen.
  others: Los cuadros tienen los resultados de {count} más.
  and_more: y {count} más
  more_cautions: Hay {count} más al final del informe.
  overlap: Sus intervalos se traslapan, así que la brecha puede deberse al azar.
marks:
  synthetic: DATOS SINTÉTICOS
  caution: Pocos casos
  suppress: Muy pocos casos
  total: Toda la muestra
  blank: Sin datos o con muy pocos casos
workbook:
  contents: Índice
  intervals: Intervalos de 95 %
  notes:
    - Una cifra entre paréntesis se basa en pocos casos. Un asterisco sustituye a la que se basa en demasiado pocos.
    - Los intervalos solo cubren el error de muestreo. Los bloques marcados como sintéticos provienen de datos simulados.
    - Las tablas de vida se muestran en meses seleccionados. Los cuadros CSV tienen todas las filas, sin redondear y con errores estándar.
  report_tables: Cuadros para el informe de una encuesta
  all_tables: Todos los cuadros de resultados
  flags: Avisos
  too_many: 'Demasiados grupos para esta hoja: {by}. Están en {table}.csv.'
flags:
  partial_ages: Faltan grupos de edad en la encuesta, así que la cifra abarca menos edades de lo habitual.
  partial_period: El periodo se extiende más allá de algunas entrevistas.
titles:
  exclusions: Registros válidos que un análisis no usó
  left_out: Análisis omitidos y lo que faltó para cada uno
terms:
  # Columns
  age: edad
  analysis: análisis
  by: desglose
  flag: avisos
  group: grupo
  method: método
  model: modelo
  month: mes
  period: periodo
  reason: motivo
  survey: encuesta
  table: tabla
  year: año
  # Units
  per_cent: "%"
  per_1000_woman_years: "por 1,000 años-mujer"
  proportion: proporción
  records: registros
  # Values of the keys
  all: todas
  any: cualquiera
  none: ninguno
  other: otro
  microdata: microdatos
  synthetic: sintético
  from_this_file: de este archivo
  in_union: unidas
  residence: residencia
  urban: urbano
  rural: rural
  schooling: escolaridad
  primary: primaria
  secondary: secundaria
  higher: superior
  under_3_years: menos de 3 años
  3_years_or_more: 3 años o más
  region: región
  wealth: riqueza
  poorest: quintil más pobre
  poorer: segundo quintil
  middle: quintil medio
  richer: cuarto quintil
  richest: quintil más rico
  activity: actividad
  urbanisation: urbanización
  modern: modernos
  traditional: tradicionales
  female_sterilisation: esterilización femenina
  male_sterilisation: vasectomía
  implant: implante
  iud: DIU
  injectable: inyección
  pill: pastilla
  patch: parche
  ring: anillo
  lam: lactancia y amenorrea
  condom: condón
  diaphragm: diafragma
  female_condom: condón femenino
  standard_days: días fijos
  spermicide: espermicida
  emergency: de emergencia
  other_modern: otro moderno
  withdrawal: retiro
  rhythm: ritmo
  abstinence: abstinencia
  other_traditional: otro tradicional
  failure: falla
  wants_pregnancy: deseo de embarazo
  other_fertility: ya no lo necesita
  side_effects: efectos colaterales
  more_effective: método más efectivo
  other_method: otro motivo del método
  expulsion: expulsión
  isolated: efecto aislado
  global: efecto global
  bounded: modelo acotado
  general: caso general
  corrected: corregido
  corrected_effectiveness: corregido con efectividad
  union: unión
  contraception: anticoncepción
  abortion: aborto
  postpartum: posparto
  observed: observado
  beta_geometric: Beta-geométrico
  beta_geometric_sterile: Beta-geométrico con estériles
  live_birth: nacido vivo
  loss: pérdida
  induced: aborto inducido
  # Data quality
  pregnancies: embarazos
  episodes: segmentos
  method_history: métodos usados
  calendar: calendario
  strata: estratos
  left_out: omitido
  rates: tasas
  biometry: biometría
  start: inicio
  end: fin
  first_union: primera unión
  infecund: infértil
  amenorrhoeic: amenorrea
  abstaining: abstinencia posparto
  union_not_dated: unión sin fecha
  breastfeeding: lactancia
  breastfeeding_months: meses de lactancia
  amenorrhoea_months: meses de amenorrea
  used: uso
  stopped_use: había dejado el método
  orphan: sin mujer
  duplicate_id: identificador repetido
  weight_not_positive: ponderador no positivo
  missing_weight: sin ponderador
  missing_end: sin fecha
  age_impossible: edad imposible
  after_interview: posterior a la entrevista
  mother_under_10: madre menor de 10 años
  ends_before_start: termina antes de empezar
  overlapping_episodes: segmentos traslapados
  woman_quarantined: mujer apartada
  under_7_months_after_sibling: a menos de 7 meses de un hermano
  births_differ_from_children_ever_born: los nacimientos no suman los hijos declarados
  using_but_never_used: usa pero declara no haber usado
  current_method_differs_from_calendar: el método actual difiere del calendario
  months_of_use_while_pregnant: meses de uso durante el embarazo
  life_tables_start_unknown: "tablas de vida, inicio desconocido"
  no_weights: el archivo no tiene ponderadores
  no_clusters: el archivo no tiene conglomerados y los errores quedan subestimados
  one_psu_centred_on_grand_mean: una sola UPM en el estrato
  biometry_no_longer_in_union: biometría, ya no unidas
  biometry_no_usable_weeks: biometría, sin duración utilizable
  biometry_shorter_than_first_week: biometría, anteriores a la primera semana de la tabla
  postpartum_breastfeeding_unknown: posparto, lactancia desconocida
  postpartum_amenorrhoea_unknown: posparto, amenorrea desconocida
  title_lines: líneas de título
  empty_rows: filas vacías
  deleted_records: registros borrados
  under_12_years: menos de 12 años
  12_years: 12 años
  over_12_years: más de 12 años
  lower_secondary: secundaria
  upper_secondary: media superior
  total: total
  interval_by_weaning_unknown: edad al destete desconocida, fuera de los intervalos según el destete
  before_own_birth: anterior al nacimiento de la mujer
  conception_in_last_month_of_use: concepción en el último mes de uso
  indicators: indicadores
  birth: fecha de nacimiento
  amenorrhoea: amenorrea
  desire: deseo de hijos
  history: historia de nacimientos
  no_period_since_birth: sin regla desde el parto
  reversible: reversibles
  trimesters: trimestres
  weekly: semanal
  fecundability: fecundabilidad
  sterility: esterilidad
# The library's notes on what was left out.
phrases:
  effectiveness of the method mix: efectividad de la mezcla de métodos
  residence: residencia
  schooling: escolaridad
  sterility: esterilidad
  needs: requiere
  and: y
  or: o
  by: por
  current union status: la situación conyugal actual
  the date of first union: la fecha de la primera unión
  whether she is pregnant: si está embarazada
  whether she is infecund: si es infértil
  whether she is amenorrhoeic: si está en amenorrea
  whether she has abstained since her last birth: si se abstiene desde el último parto
  whether sex has resumed after each birth: si se reanudaron las relaciones tras cada parto
  the current method: el método actual
  whether she ever used a method: si alguna vez usó un método
  unmet need: necesidad insatisfecha
  an all-women factor: un factor de todas las mujeres
  an all-women factor for each group of: un factor de todas las mujeres para cada grupo de
  each woman's: "de cada mujer,"
  a birth history: una historia de nacimientos
  each pregnancy's outcome: el resultado de cada embarazo
  dates of conception: fechas de concepción
  lengths of gestation: duraciones de la gestación
  each child's survival: la sobrevivencia de cada hijo
  children's ages at death: las edades de los hijos al morir
  whether each child is still breastfed: si cada hijo aún lacta
  whether menses have returned after each birth: si volvió la regla tras cada parto
  dated spells of use: segmentos de uso con fechas
  the reason why each spell of use ended: el motivo por el que terminó cada segmento
  a list of the methods ever used: una lista de los métodos usados
  the reason why each method was given up: el motivo de abandono de cada método
  a monthly calendar: un calendario mensual
  "the sample has ever-married women only, at some or all ages, and": "la muestra solo tiene alguna vez unidas, en algunas o todas las edades, y"
  Beta curve: curva Beta
  abortion index: índice de aborto
  coverage in union: cobertura de las unidas
  current use: uso actual
  ever use: uso alguna vez
  fecundability: fecundabilidad
  model: modelo
  marital rates: tasas maritales
  rates of all women: tasas de todas las mujeres
  rates for: tasas de
  under: menos de
  months: meses
  "or earlier, and women by age in a protected year": "o antes, y mujeres por edad en un año con protección"
  indicator: indicador
  indicators: indicadores
  a mapping that defines some: un mapeo que defina algunos
  in some groups: en algunos grupos
  Pearl index, cumulative failure and Tietze's use-effectiveness: índice de Pearl, falla acumulada y efectividad de
    uso de Tietze
  fewer than half had the event before the youngest age of the span: menos de la mitad vivió el evento antes de la menor
    edad del intervalo
  it is taken to be: se considera que es
  which counts once: que cuenta una sola vez
  durations of amenorrhoea: duraciones de la amenorrea
  durations of breastfeeding: duraciones de la lactancia
  the base's fertility by age: la fecundidad por edad de la base
  rates by age, births and NRR: tasas por edad, nacimientos y TNR
  in projection: en la proyección
  users by method: usuarias por método
  too few age groups from 20 on have births: muy pocos grupos de edad desde los 20 tienen nacimientos
  children ever born: los hijos nacidos vivos
  each spell's first month: el primer mes de cada segmento
  each spell's last month: el último mes de cada segmento
  each spell's method: el método de cada segmento
  the date of each birth: la fecha de cada nacimiento
  the date of her last birth: la fecha de su último parto
  "the level of schooling, for `by`": "la escolaridad, para `by`"
  the mother's id: el identificador de la madre
  the primary sampling unit: la unidad primaria de muestreo
  "the region, for `by`": "la región, para `by`"
  the sampling stratum: el estrato de muestreo
  the sampling weight: el ponderador
  the woman's age: la edad de la mujer
  the woman's date of birth: la fecha de nacimiento de la mujer
  the woman's id: el identificador de la mujer
  whether her last birth was wanted: si su último nacimiento fue deseado
  whether her pregnancy was wanted: si su embarazo fue deseado
  "urban or rural residence, for `by`": "la residencia urbana o rural, para `by`"
