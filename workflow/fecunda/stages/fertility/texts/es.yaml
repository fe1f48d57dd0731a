findings:
  tfr_months: "Fecundidad global, {period} meses antes de la encuesta"
  tfr_years: "Fecundidad global, {period}"
series:
  asfr: "Todas, {period}"
  marital_asfr: "Unidas, {period}"
sections:
  fertility:
    title: Fecundidad
    text: "Tasas de las historias de nacimientos. Un periodo como 1-36 cuenta meses antes de la entrevista."
figures:
  fertility:
    title: Fecundidad por edad
    caption: Tasas específicas, con intervalos de 95 %. Las de las unidas cuentan el tiempo desde la primera unión.
    along: Edad
    values: Nacimientos por 1,000 años-mujer
extracts:
  fertility: {title: Tasas resumen}
titles:
  fertility: Tasas de fecundidad
terms:
  births: nacimientos
  births per woman: hijos por mujer
  births per woman-year: nacimientos por año-mujer
  weighted births: nacimientos ponderados
  weighted woman-years: años-mujer ponderados
  sd_age: desviación de la edad
  asfr: TEF
  tfr: TGF
  tfr_20_49: TGF 20-49
  gfr: TFG
  marital_asfr: TEF marital
  marital_tfr: TGF marital
  peak_ratio: razón de la cúspide
  woman_years: años-mujer
  nonmarital_asfr: TEF no marital
  nonmarital_tfr: TGF no marital
  wanted_asfr: TEF deseada
  wanted_tfr: TGF deseada
  adolescent_birth_rate: tasa de fecundidad adolescente
phrases:
  wanted fertility: fecundidad deseada
  non-marital rates: tasas no maritales
  the ideal number of children: el número ideal de hijos
  no woman was 15-49 and observed in this period: no se observó a ninguna mujer de 15-49 en este periodo
flags:
  ended_unions_included: "La encuesta no dice quién sigue unida, así que las tasas maritales cubren todo el tiempo desde la primera unión."
