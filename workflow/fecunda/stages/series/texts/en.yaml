series:
  current_use_any: Any method
  current_use_modern: Modern methods
  unmet_need_any: Unmet need
  tfr_any: Total fertility
findings:
  change_current_use: 'Since {earlier}, use{ages} went from {before} to {after}: {verdict}.'
  change_tfr: 'Since {earlier}, total fertility{ages} went from {before} to {after}: {verdict}.'
  first: In {earlier} it was {before}{ages}.
  at_ages: ' at ages {ages}'
  rise: a clear rise
  fall: a clear fall
  unclear: no clear change, since sampling error could explain it
  untested: a change that cannot be tested, for want of sampling errors
  disagree: Its fertility for {period} differs from that of {versus} by more than sampling explains, so a change between
    them may not be real.
sections:
  over_time:
    title: Over time
    text: >-
      Each series follows one population through several sources. A change is estimated on the ages that both sources
      share, so it may differ from the gap between their own figures. Its interval does not cover changes of questionnaire.
figures:
  use_over_time:
    title: Current use over time
    caption: A line joins figures of the same ages, and says nothing of the years between. Bars are 95 % intervals,
      where there are any.
    values: Women (%)
    along: Year
  tfr_over_time:
    title: Total fertility over time
    caption: Each rate stands at the middle of its period. Bars are 95 % intervals, where there are any.
    values: Births per woman
    along: Year
extracts:
  series_agreement: {title: Total fertility of the same years in two sources, note: The later source's less the earlier one's.}
  series:
    title: Headline figures in each round
    note: Use and need are of women in union, where the series has them. Discontinuation is within 12 months.
  series_changes:
    title: Changes between rounds
    note: The later figure less the earlier, as defined above. Changes in a percentage are in points.
terms:
  tfr_difference: TFR difference
flags:
  no_test: "A figure has no sampling error, as when a published table prints none, so the difference has no interval or test."
  own_definition: "The published life table has its own episodes and period, which may not be those of the other rounds."
  sources_disagree: "Two sources differ on the fertility of the same years by more than sampling explains (p < 0.05)."
