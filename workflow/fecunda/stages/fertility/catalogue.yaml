columns:
  peak_type: {description: "On the row of peak_ratio, the United Nations' type of schedule: early, broad or late"}
tables:
  fertility:
    title: Fertility rates
    across: period
    keys: [survey, by, group, period, age]
    extra: [deff, peak_type]
    indicators:
      asfr: {unit: births per woman-year, description: Age-specific fertility rate}
      tfr: {unit: births per woman, description: "Total fertility rate, 15-49"}
      gfr: {unit: births per woman-year, description: All births over the exposure at 15-44}
      marital_asfr: {unit: births per woman-year, description: "Of women now in union, from their first union on"}
      marital_tfr: {unit: births per woman, description: Five times the sum of the marital rates}
      nonmarital_asfr: {unit: births per woman-year, description: Of the time before a woman's first union}
      nonmarital_tfr: {unit: births per woman, description: Five times the sum of the non-marital rates}
      wanted_asfr: {unit: births per woman-year, description: Of births to women with fewer living children than their ideal}
      wanted_tfr: {unit: births per woman, description: Five times the sum of the wanted rates}
      adolescent_birth_rate: {unit: births per woman-year, description: "At 10-14 and at 15-19 (SDG 3.7.2)"}
      tfr_20_49: {unit: births per woman, description: "Total fertility rate, 20-49"}
      mean_age: {unit: years, description: The schedule's mean age}
      sd_age: {unit: years, description: The schedule's standard deviation}
      peak_ratio: {unit: ratio, description: "The highest rate from age 25 on, over the highest before it"}
      cv: {unit: ratio, description: The schedule's standard deviation over its mean age}
      births: {unit: weighted births, description: The rate's numerator}
      woman_years: {unit: weighted woman-years, description: The rate's denominator}
