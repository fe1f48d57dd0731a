findings:
  averted: In {period} the programme averted an estimated {value} births.
sections:
  impact:
    title: Programme impact
    text: The protection that a programme's acceptors had, and the births that it averted, after Bocaz.
figures:
  impact:
    title: Births averted
    caption: Years of protection times potential fertility. Bands are 95 % intervals, where an input comes from a survey.
    along: Year
    values: Births averted in the year
extracts:
  averted: {title: Protection and births averted}
  range:
    title: Births averted if potential fertility were a multiple of that assumed
    note: Potential fertility is the weakest assumption.
  fall: {title: The programme's part of the fall in total fertility}
  cyp: {title: Couple-years of protection from commodities}
  needed: {title: Acceptors needed}
terms:
  couple_protection: couple protection
  lee_isbister: Lee-Isbister
  cyp: CYP
  baseline_tfr: baseline TFR
  expected_tfr: expected TFR
flags:
  users_included: "Potential fertility is that of all women in union, users included, so births averted are understated."
  model_schedule: An age group is too small for a rate of its own, and follows its neighbour's.
  borrowed: The method has no figures of its own, and takes those of all methods.
  extrapolated: The figure reaches beyond what was observed.
  past_acceptors_only: Later acceptors would add to this period.
  programme_under_way: The programme was under way at the baseline, so its part is overstated.
  surplus: Earlier acceptors already supply the users needed.
