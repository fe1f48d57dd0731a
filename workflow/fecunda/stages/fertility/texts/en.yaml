findings:
  tfr_months: "Total fertility, {period} months before the survey"
  tfr_years: "Total fertility, {period}"
series:
  asfr: "All women, {period}"
  marital_asfr: "In union, {period}"
sections:
  fertility:
    title: Fertility
    text: "Rates from the birth histories. A period such as 1-36 counts months before the interview."
figures:
  fertility:
    title: Fertility by age
    caption: Age-specific rates, with 95 % intervals. Rates of women in union count time from the first union.
    along: Age
    values: Births per 1,000 woman-years
extracts:
  fertility: {title: Summary rates}
terms:
  asfr: ASFR
  tfr: TFR
  gfr: GFR
  marital_asfr: marital ASFR
  marital_tfr: marital TFR
  nonmarital_asfr: non-marital ASFR
  nonmarital_tfr: non-marital TFR
  wanted_asfr: wanted ASFR
  wanted_tfr: wanted TFR
flags:
  ended_unions_included: "The survey does not say who is still in union, so marital rates cover all the time since the first union."
