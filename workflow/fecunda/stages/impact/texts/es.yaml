findings:
  averted: Se estima que en {period} el programa evitó {value} nacimientos.
sections:
  impact:
    title: Impacto de programas
    text: La protección que tuvieron las aceptantes de un programa y los nacimientos que evitó, según Bocaz.
figures:
  impact:
    title: Nacimientos evitados
    caption: Años de protección por fecundidad potencial. Hay bandas de 95 % cuando algún insumo proviene de una encuesta.
    along: Año
    values: Nacimientos evitados en el año
extracts:
  averted: {title: Protección y nacimientos evitados}
  range:
    title: Nacimientos evitados si la fecundidad potencial fuera un múltiplo de la supuesta
    note: La fecundidad potencial es el supuesto más débil.
  fall: {title: La parte del programa en el descenso de la fecundidad global}
  cyp: {title: Años de protección por pareja según los insumos}
  needed: {title: Aceptantes necesarias}
flags:
  users_included: "La fecundidad potencial es la de todas las unidas, usuarias incluidas, así que los nacimientos evitados quedan subestimados."
  model_schedule: Un grupo de edad es demasiado pequeño para tener tasa propia y sigue la de su vecino.
  borrowed: El método no tiene cifras propias y toma las de todos los métodos.
  extrapolated: La cifra va más allá de lo observado.
  past_acceptors_only: Las aceptantes posteriores se sumarían a este periodo.
  programme_under_way: El programa ya operaba en el año base, así que su parte queda sobreestimada.
  surplus: Las aceptantes anteriores ya aportan las usuarias necesarias.
titles:
  acceptors_needed: Aceptantes necesarias para alcanzar la cobertura de una proyección
  couple_years: Años de protección por pareja según los insumos
  impact: Protección y nacimientos evitados por un programa
  impact_by_cohort: Protección y nacimientos evitados por las aceptantes de cada año
  impact_by_method: Protección y nacimientos evitados por método
  impact_range: Nacimientos evitados en un rango de fecundidad potencial
  impact_rates: Fecundidad esperada y parte del programa en el descenso
  yearly_protection: Proporción de aceptantes protegidas en cada año de uso
terms:
  baseline: base
  cohort: cohorte
  commodity: insumo
  multiplier: multiplicador
  programme: programa
  year_of_use: año de uso
  couple-years: años-pareja
  woman-years: años-mujer
  couple_protection: protección anual de la pareja
  lee_isbister: Lee-Isbister
  programme_start: inicio del programa
  period_start: inicio del periodo
  protection_years: años de protección
  births_averted: nacimientos evitados
  acceptor_years: años-aceptante
  degree_of_protection: grado de protección
  births_reduction: reducción de los nacimientos
  protection_per_acceptor: protección por aceptante
  protected_share: proporción protegida
  potential_ratio: razón de fecundidad potencial
  relative_fall: descenso relativo
  baseline_asfr: TEF inicial
  expected_asfr: TEF esperada
  observed_asfr: TEF observada
  programme_fall_asfr: descenso de la TEF por el programa
  other_fall_asfr: descenso de la TEF por otras causas
  baseline_tfr: TGF inicial
  expected_tfr: TGF esperada
  programme_fall_tfr: descenso de la TGF por el programa
  other_fall_tfr: descenso de la TGF por otras causas
  programme_share: parte del programa
  yearly_protection: protección anual
  cyp: APP
  acceptors_needed: aceptantes necesarias
  users_needed: usuarias necesarias
  users_from_past_acceptors: usuarias de aceptantes anteriores
phrases:
  potential fertility without contraception: fecundidad potencial sin anticoncepción
  needs a period that reaches into the five years before the survey: requiere un periodo que llegue a los cinco años previos a la encuesta
  births averted: nacimientos evitados
  couple survival in Lee-Isbister: sobrevivencia de las parejas en Lee-Isbister
  reduction in births: reducción de los nacimientos
  the programme's part of the fall since it began: la parte del programa en el descenso desde su inicio
  the programme's: "del programa,"
  all couples survive: todas las parejas sobreviven
  with births in a protected year: con los nacimientos de un año con protección
  with rates by age for: con tasas por edad de
