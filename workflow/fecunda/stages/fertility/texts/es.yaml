measures:
  tfr: Fecundidad global, hijos por mujer
findings:
  tfr: La fecundidad global {when} fue de {value} hijos por mujer.
  in_years: en {period}
  in_last_months: en los {last} meses previos a la encuesta
  in_months: '{period} meses antes de la encuesta'
  gap_tfr: Por {by}, la fecundidad global va de {low} ({lowest}) a {high} ({highest}).
sections:
  fertility:
    title: Fecundidad
    text: "Tasas de las historias de nacimientos. Un periodo como 1-36 cuenta meses antes de la entrevista."
figures:
  fertility:
    title: Fecundidad por edad
    caption: Las tasas del periodo principal de cada fuente, que indica el cuadro. Las barras son intervalos de 95 %.
    values: Nacimientos por 1,000 años-mujer
    along: Edad
extracts:
  fertility:
    title: Tasas resumen
    note: TGF es la tasa global de fecundidad, y TFG la tasa de fecundidad general.
  fertility_by_group:
    title: Fecundidad, según características
    note: 'Del periodo principal de cada fuente: el primero de rates.periods en una encuesta, y el último en un cuadro
      publicado.'
    sheet: Fecundidad
  rates_by_age:
    title: Nacimientos por 1,000 años-mujer, por edad y características
    note: 'Del periodo principal de cada fuente: el primero de rates.periods en una encuesta, y el último en un cuadro
      publicado.'
    sheet: Fecundidad por edad
  fertility_periods:
    title: Fecundidad en cada periodo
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
  no woman was in union, 15-49 and observed in this period: no se observó a ninguna mujer unida de 15-49 en este periodo
flags:
  ended_unions_included: "La encuesta no dice quién sigue unida, así que las tasas maritales cubren todo el tiempo desde la primera unión."
