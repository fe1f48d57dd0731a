sections:
  biometry:
    title: Biometry
    text: The components of natural fertility, after Léridon.
figures:
  first_births:
    title: First births after union
    caption: The monthly chance of a first birth among women who have had none, with 95 % bands. Fecundability is fitted to it.
    along: Months since the first union
    values: First births in the month (%)
  intervals:
    title: Months between births
    caption: Intervals closed by a recent birth. Lines are 95 % intervals.
    values: Birth intervals (%)
  postpartum:
    title: Amenorrhoea, abstinence and breastfeeding
    caption: The state at the interview, by the time since each birth, with 95 % bands.
    along: Months since the birth
    values: Births (%)
extracts:
  fecundability: {title: Fecundability}
  losses: {title: Intrauterine mortality}
  postpartum: {title: After a birth}
  intervals: {title: Closed birth intervals}
  sterility: {title: "Primary sterility (%), by age at union"}
terms:
  amenorrhoea_share: amenorrhoeic
  abstinence_share: abstaining
  breastfeeding_share: breastfeeding
flags:
  amenorrhoea_only: Abstinence after a birth is not known, so amenorrhoea alone stands for insusceptibility, which may be longer.
  at_bound: The best fit lies on a limit of the model.
  contraception: This is not natural fertility. The survey's couples may use contraception, whose effect is mixed with biology in this figure.
  cut_to_range: An estimate fell outside its possible range, and the nearest possible value is used.
  from_breastfeeding: Amenorrhoea is inferred from breastfeeding, and abstinence is not counted.
  imputed_dates: Many of the dates had their month imputed.
  includes_induced: Losses include induced abortions.
  partial_weeks: The table does not cover the whole of gestation.
  quotient_above_one: The intervals are too wide for the life table.
  truncated: Observation ends too soon, so the mean is too low.
  untimed_outcomes: Many pregnancies have no length, which biases the table.
