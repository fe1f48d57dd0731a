sections:
  over_time:
    title: Over time
    text: >-
      Each series follows one population through several sources. A change is estimated on the ages that both sources
      share, so it may differ from the gap between their own figures. Its interval does not cover changes of questionnaire.
figures:
  use_over_time:
    title: Current use over time
    caption: A line joins figures of the same ages. Bars are 95 % intervals, where the source has an error.
    along: Year
    values: Using a method (%)
extracts:
  series: {title: Headline figures in each round}
  series_changes: {title: Changes between rounds, note: "The later figure less the earlier. Changes in a percentage are in points."}
  series_agreement: {title: Total fertility of the same years in two sources, note: The later source's less the earlier one's.}
terms:
  tfr_difference: TFR difference
flags:
  no_test: "A figure has no sampling error, as when a published table prints none, so the difference has no interval or test."
  own_definition: "The published life table has its own episodes and period, which may not be those of the other rounds."
  sources_disagree: "Two sources differ on the fertility of the same years by more than sampling explains (p < 0.05)."
