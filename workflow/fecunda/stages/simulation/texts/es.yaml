figures:
  simulated:
    title: Fecundidad simulada por edad
    caption: Una cohorte sintética en cada escenario. Las barras son el error aleatorio de la simulación.
    along: Edad
    values: Nacimientos por 1,000 años-mujer
extracts:
  simulated: {title: "Hijos por mujer en las cohortes sintéticas, por modelo"}
flags:
  survey_error_omitted: Los parámetros provienen de una encuesta, cuyo error de muestreo no está en el intervalo.
titles:
  simulated_fertility: Fecundidad de una cohorte sintética según los modelos de reproducción
  simulated_parity: Tamaños de familia e intervalos de una cohorte sintética
  simulated_steady_state: El estado estacionario del modelo de Perrin y Sheps
  simulation_parameters: Los supuestos de cada escenario simulado
terms:
  item: elemento
  parameter: parámetro
  parity: paridez
  simulation: simulación
  conceptions per woman-year: concepciones por año-mujer
  pregnancies per woman: embarazos por mujer
  that of the parameter: unidad del parámetro
  years per woman: años por mujer
  renewal: renovación
  markov: Markov
  simula: SIMULA
  fermod: FERMOD
  children_of_married: hijos por mujer unida
  below_desired: menos de los deseados
  at_desired: los deseados
  above_desired: más de los deseados
  failures: fallas
  years_of_use: años de uso
  sterilised: esterilizadas
  final_parity: paridez final
  next_interval: intervalo siguiente
  interval_mean: intervalo medio
  interval_variance: varianza del intervalo
  birth_rate: tasa de nacimientos
  conception_rate: tasa de concepciones
  susceptible: susceptibles
  value: valor
  amenorrhoea_cv: CV de la amenorrea
  celibacy: celibato
  decline_years: años de descenso
  delay: espera del primer hijo
  desired_children: hijos deseados
  fecundability_at_15: fecundabilidad a los 15
  fecundability_cv: CV de la fecundabilidad
  loss_months: meses por pérdida
  method_effectiveness: efectividad del método
  method_inconvenience: incomodidad del método
  method_permanent: método definitivo
  method_side_effects: efectos colaterales del método
  method_spacing_share: parte del método al espaciar
  method_stopping_share: parte del método al limitar
  remarriage: nueva unión
  separation: separación
  spacing: espaciamiento
  spacing_cv: CV del espaciamiento
  spacing_uptake: adopción para espaciar
  stopping: limitación
  stopping_uptake: adopción para limitar
  until_age: hasta la edad
