findings:
  stopping: De los segmentos de uso iniciados, {value} terminó antes de un año.
  reasons: 'Los principales motivos declarados, como parte de todos los segmentos: {reasons}.'
sections:
  continuation:
    title: Continuación
    text: >-
      Tablas de vida de los segmentos de uso. Un segmento termina cuando la mujer deja el método, aunque pase a otro. Uno
      de esterilización masculina termina cuando ella deja de depender de la de esa pareja: no es una reversión.
figures:
  continuation:
    title: Continuación del uso
    caption: Los segmentos que continúan, para todos los métodos y para los reversibles más comunes, con bandas de 95 %.
    along: Meses desde el inicio del uso
    values: Siguen usando (%)
  reasons:
    title: Por qué termina el uso el primer año
    caption: Todos los métodos, con riesgos en competencia, de modo que los motivos suman el abandono total. Las líneas son intervalos de 95 %.
    values: Segmentos terminados en 12 meses (%)
extracts:
  median: {title: Duración mediana del uso}
  stopping:
    title: Segmentos terminados en 12 meses (%), por motivo
    sheet: Abandono
flags:
  abortions_unreported: Muchos abortos no se declaran en esta encuesta, lo que sesga esta cifra. La falla y el aborto quedan subestimados.
  partial_history: La encuesta solo pregunta por algunos segmentos, y sobreestima la continuación.
titles:
  continuation: Tablas de vida del uso de anticonceptivos
  duration_of_use: Duración mediana del uso
terms:
  months: meses
  outside_the_window: fuera del periodo de observación
  used_method: usaba un método al concebir
  failure_denied_by_the_woman: concepción en un mes de uso que no cuenta como falla, pues ella declara que no usaba
  failure_on_the_calendar_alone: falla que solo consta en el calendario
  use_at_conception_not_in_calendar: declara que usaba al concebir, pero el calendario no lo registra
  months_after_sterilisation: meses posteriores a la esterilización que el calendario no registra como tal
  end_of_sterilisation_censored: esterilización que termina sin falla y se trata como censurada
  form: forma
  soto: Soto
  kaplan_meier: Kaplan-Meier
  actuarial: actuarial
  continuation: continuación
  discontinuation: abandono con riesgos en competencia
  net_discontinuation: abandono neto
  switching: cambio de método
  median_duration: duración mediana
phrases:
  discontinuation by reason: abandono por motivo
