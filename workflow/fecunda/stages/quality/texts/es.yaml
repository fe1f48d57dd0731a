findings:
  quarantined: Registros apartados por errores
sections:
  quality:
    title: Calidad de los datos
    text: >-
      Nada se descarta ni se imputa sin contarlo aquí. Los registros apartados, con sus motivos, están en
      results/quarantine.
extracts:
  records: {title: "Registros leídos, conservados y apartados"}
  notes: {title: "Lo apartado, imputado, desconocido o dudoso"}
  heaping:
    title: Preferencia por números redondos
    note: Un índice de 1 indica que no la hay. Por encima de 1.25 las edades son deficientes; las duraciones acumuladas en 12 meses alteran las tasas del primer año.
  exclusions: {title: Registros válidos que un análisis no usó}
  left_out: {title: "Análisis omitidos, y por qué"}
titles:
  data_quality: Registros leídos, conservados y apartados
  heaping: Preferencia por números redondos
terms:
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
  breakdown by: desglose por
