sections:
  effectiveness:
    title: Efectividad
    text: Con qué frecuencia fallan los métodos en el uso común. Los abortos no declarados hacen que la falla parezca menor.
figures:
  pearl:
    title: Tasa de Pearl
    caption: Se omiten los métodos con muy poca exposición. Las líneas son intervalos de 95 %.
    values: Embarazos por 100 años-mujer de uso
  abandonment:
    title: Abandono por embarazo o efectos colaterales
    caption: La proporción de Soto, que no considera el tiempo de uso.
    values: Alguna vez usuarias que abandonaron (%)
extracts:
  effectiveness: {title: Medidas de efectividad}
  comparison:
    title: "Falla en 12 meses (%), junto a la cifra publicada"
    note: Las tasas publicadas añaden los abortos no declarados con datos externos, así que los archivos de la encuesta dan tasas menores. Aquí una concepción no es falla si la mujer declara que no usaba ningún método.
  clinics: {title: "Tablas de vida de clínicas, a los 12 meses"}
flags:
  all_non_users: La fecundabilidad natural es la de todas las no usuarias expuestas.
  below_zero: Las usuarias concibieron más que las no usuarias; la efectividad se da como 0.
  few_events: Hay muy pocos eventos para una prueba.
  stated_fecundability: La fecundabilidad natural se fijó en la configuración.
titles:
  clinic_life_table: Tablas de vida de datos agrupados de clínicas
  effectiveness: Efectividad de uso
  effectiveness_by_duration: Falla y continuación según el periodo de observación
  effectiveness_differences: Pruebas de diferencias en la efectividad
  failure_comparison: Tasas de falla junto a las publicadas de la misma encuesta
  user_distribution: Distribución de las alguna vez usuarias y de las que abandonaron
terms:
  compared: se compara
  measure: medida
  versus: frente a
  pregnancies per 100 woman-years: embarazos por 100 años-mujer
  that of the measure: unidad de la medida
  published: publicado
  abandonment: abandono
  success: éxito
  accidental_pregnancy: embarazo accidental
  pearl: tasa de Pearl
  pearl_henry: tasa de Pearl a 12 meses
  cumulative_failure: falla acumulada
  cumulative_abandonment: abandono acumulado
  natural_fecundability: fecundabilidad natural
  residual_fecundability: fecundabilidad residual
  use_effectiveness: efectividad de uso
  extended_use_effectiveness: efectividad de uso extendida
  extended_failure: falla extendida
  first_method_continuation: continuación del primer método
  all_method_continuation: continuación de cualquier método
  difference: diferencia
  users_by_age: usuarias por edad
  users_by_group: usuarias por grupo
  users_by_method: usuarias por método
  abandoners_by_age: abandonos por edad
  abandoners_by_reason: abandonos por motivo
phrases:
  cumulative abandonment: abandono acumulado
  extended use-effectiveness: efectividad de uso extendida
  "Pearl index, life tables and Tietze's use-effectiveness": "tasa de Pearl, tablas de vida y efectividad de Tietze"
  success and abandonment: éxito y abandono
  side effects among the reasons for stopping: los efectos colaterales entre los motivos de abandono
  among the episodes' reasons for stopping: entre los motivos de abandono de los segmentos
  Tietze's use-effectiveness: efectividad de uso de Tietze
  it has more than: tiene más de
  tests of differences by: pruebas de diferencias por
  a calendar with conceptions of non-users: un calendario con concepciones de no usuarias
  or state: o indique
  use in union within the window, and failure among the reasons: uso en unión dentro de la ventana, y la falla entre los motivos
  too few non-users conceived; state: muy pocas no usuarias concibieron; indique
