measures:
  tfr: Total fertility, births per woman
findings:
  tfr: Total fertility {when} was {value} births per woman.
  in_years: in {period}
  in_last_months: in the {last} months before the survey
  in_months: '{period} months before the survey'
  gap_tfr: By {by}, total fertility runs from {low} ({lowest}) to {high} ({highest}).
sections:
  fertility:
    title: Fertility
    text: "Rates from the birth histories. A period such as 1-36 counts months before the interview."
figures:
  fertility:
    title: Fertility by age
    caption: The rates of each source's main period, which the table gives. Bars are 95 % intervals.
    values: Births per 1,000 woman-years
    along: Age
extracts:
  fertility:
    title: Summary rates
    note: TFR is the total fertility rate, and GFR the general fertility rate.
  fertility_by_group:
    title: Fertility, by background
    note: 'Of each source''s main period: a survey''s first under rates.periods, and a published table''s latest.'
    sheet: Fertility
  rates_by_age:
    title: Births per 1,000 woman-years, by age and background
    note: 'Of each source''s main period: a survey''s first under rates.periods, and a published table''s latest.'
    sheet: Fertility by age
  fertility_periods:
    title: Fertility in each period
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
