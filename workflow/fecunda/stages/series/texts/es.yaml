series:
  current_use_any: Cualquier método
  current_use_modern: Métodos modernos
  unmet_need_any: Necesidad insatisfecha
  tfr_any: Fecundidad global
findings:
  change_current_use: 'Desde {earlier}, el uso{ages} pasó de {before} a {after}: {verdict}.'
  change_tfr: 'Desde {earlier}, la fecundidad global{ages} pasó de {before} a {after}: {verdict}.'
  first: En {earlier} era de {before}{ages}.
  at_ages: ' a los {ages} años'
  rise: un aumento claro
  fall: un descenso claro
  unclear: no es un cambio claro, pues el error de muestreo podría explicarlo
  untested: un cambio que no puede ponerse a prueba, a falta de errores de muestreo
  disagree: Su fecundidad de {period} difiere de la de {versus} más de lo que explica el muestreo, así que un cambio
    entre ambas puede no ser real.
sections:
  over_time:
    title: A lo largo del tiempo
    text: >-
      Cada serie sigue a una población en varias fuentes. Un cambio se estima con las edades que ambas fuentes comparten,
      así que puede diferir de la resta de sus propias cifras. Su intervalo no cubre los cambios de cuestionario.
figures:
  use_over_time:
    title: Uso actual a lo largo del tiempo
    caption: Cada línea une cifras de las mismas edades, y nada dice de los años intermedios. Las barras son intervalos
      de 95 %, si los hay.
    values: Mujeres (%)
    along: Año
  tfr_over_time:
    title: Fecundidad global a lo largo del tiempo
    caption: Cada tasa se sitúa a la mitad de su periodo. Las barras son intervalos de 95 %, si los hay.
    values: Hijos por mujer
    along: Año
extracts:
  series_agreement: {title: Fecundidad global de los mismos años en dos fuentes, note: La de la fuente posterior menos la de la anterior.}
  series:
    title: Cifras principales de cada ronda
    note: El uso y la necesidad son de las mujeres unidas, si la serie las tiene. El abandono es a los 12 meses.
  series_changes:
    title: Cambios entre rondas
    note: La cifra posterior menos la anterior, con las mismas definiciones. Los cambios de un porcentaje están en puntos.
flags:
  no_test: "Una cifra carece de error de muestreo, como en un cuadro publicado sin él, así que la diferencia no tiene intervalo ni prueba."
  own_definition: "La tabla de vida publicada tiene sus propios segmentos y periodo, que pueden no ser los de las otras rondas."
  sources_disagree: "Dos fuentes difieren en la fecundidad de los mismos años más de lo que explica el muestreo (p < 0.05)."
titles:
  series: Cifras principales a lo largo del tiempo
  series_changes: Cambios entre rondas, la cifra posterior menos la anterior
  series_by_year: Fecundidad global año por año, y si las fuentes concuerdan
terms:
  series: serie
  tfr_difference: diferencia de la TGF
  series_outside_ages_sampled: "serie, fuera de las edades de la muestra"
phrases:
  changes for: cambios de
  only in: solo en
  the two cannot be put on the same ages: no es posible llevar ambas a las mismas edades
  it has none of the figures of a series: no tiene ninguna de las cifras de una serie
  the period is neither years nor months: el periodo no está en años ni en meses
