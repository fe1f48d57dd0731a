findings:
  check: "{said} Si los datos son correctos, agregue `accept: [{check}]` a la encuesta."
  where: "Solo se cuentan estas mujeres: {statement}."
  history: "La historia de nacimientos solo abarca {statement}."
  left_out: "Se omitió: {analysis}. Motivo: {reason}"
  left_out_for_a_fault: "Se omitió: {analysis}, por un problema del archivo o de su mapeo. El anexo cita el error."
  quarantined: Registros apartados por errores, {count} de {read}.
sections:
  quality:
    title: Calidad de los datos
    text: >-
      Nada se descarta ni se imputa sin contarlo aquí. Los registros apartados, con sus motivos, están en
      results/quarantine.
extracts:
  universe: {title: "A quiénes se preguntó qué, y las variables del diseño"}
  records: {title: "Registros leídos, conservados y apartados"}
  notes: {title: "Lo apartado, imputado, desconocido o dudoso"}
  heaping:
    title: Preferencia por números redondos
    note: Un índice de 1 indica que no la hay. Por encima de 1.25 las edades son deficientes; las duraciones acumuladas en 12 meses alteran las tasas del primer año.
  exclusions: {title: Registros válidos que un análisis no usó}
  left_out: {title: "Análisis omitidos, y por qué"}
titles:
  universe: A quiénes se preguntó qué, las variables del diseño y las dudas sobre la encuesta
  data_quality: Registros leídos, conservados y apartados
  heaping: Preferencia por números redondos
terms:
  subject: tema
  statement: descripción
  ages: edades
  weight: ponderador
  psu: UPM
  stratum: estrato
  whole: completa
  asked: se preguntó
  ever_married: alguna vez unidas
  mothers: madres
  ever_used: uso alguna vez
  outside_where: fuera del filtro `where`
  weight_zero: con ponderador 0
  woman_out_of_scope: de una mujer fuera del universo
  woman_not_asked: de una mujer a quien no se preguntó
  not_asked_for_pregnancies: sin historia de nacimientos
  not_asked_for_episodes: sin historia de uso
  not_asked_for_method_history: sin lista de métodos usados
  unknown: no especificado
  read: leídos
  kept: conservados
  quarantined: apartados
  imputed: imputados
  excluded: excluidos
  warning: dudosos
  age_heaping: en las edades
  duration_heaping: en las duraciones
phrases:
  "Give it in the mapping.": "Inclúyalo en el mapeo."
  "If all women were sampled, state `universe: {women: all}` there.": "Si la muestra es de todas las mujeres, indique ahí `universe: {women: all}`."
  the sample has mothers only: la muestra solo tiene madres
  "the sample has mothers only. Use a file of all women.": "la muestra solo tiene madres. Use un archivo de todas las mujeres."
  "single women were not asked. If a blank means no for them, say so with the rule's `blank`.": "no se preguntó a las solteras. Si para ellas un blanco significa no, indíquelo con `blank` en la regla."
  the birth history goes back only: la historia de nacimientos solo abarca
  "months. Choose a later period.": "meses. Elija un periodo posterior."
  "fecundability, sterility, parity progression and birth intervals": "fecundabilidad, esterilidad, agrandamiento e intervalos intergenésicos"
  all that rests on: todo lo que depende de
  it could not be read: no se pudo leer
  the date of interview: la fecha de la entrevista
  breakdown by: desglose por
  the birth history goes back only to: la historia de nacimientos solo llega a
  Choose a later period.: Elija un periodo posterior.
  "differs between the files of `women`. Remove it from all but one.": "difiere entre los archivos de `women`. Déjela en uno solo."
  lacks: no tiene
  Correct the rule.: Corrija la regla.
  Did you mean: Quizá sea
flags:
  childless_only: "La muestra solo tiene mujeres sin hijos."
  not_all_asked: "A muchas mujeres no se les preguntó, o no respondieron. La cifra es de las demás."
  mothers_only: "La muestra solo tiene madres."
  in_union_only: "La muestra solo tiene mujeres unidas."
  unusual_unions: "Las proporciones de solteras y de unidas no se parecen a las de ninguna población."
  months_without_births: "Algunos meses recientes casi no tienen nacimientos: puede haber una fecha errónea o faltar nacimientos."
  ages_against_dates: "La fecha de la entrevista no concuerda con las edades declaradas o con los nacimientos."
  incomplete_histories: "Parecen faltar nacimientos de algunas mujeres."
  implausible_fertility: "Ninguna población ha tenido la fecundidad de esta encuesta."
  implausible_coverage: "Ninguna población ha tenido el nivel de uso de esta encuesta."
  weight_unit: "Los ponderadores parecen estar en otra unidad. Eso altera los totales ponderados, pero no las tasas ni las proporciones."
  uneven_weights: "Unas pocas mujeres concentran casi todo el peso."
  psu_in_two_strata: "Algunas UPM están en varios estratos, por lo que los intervalos pueden ser demasiado estrechos."
