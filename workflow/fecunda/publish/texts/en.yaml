figures:
  groups:
    title: Groups compared
    caption: Groups are ranked by the first panel. Lines are 95 % intervals. The scales do not start at zero.
  map:
    title: Differences between areas
    caption: Darker is higher. Areas of neighbouring shades may not differ by more than sampling error.
sections:
  groups:
    title: Differences between groups
    text: Each group is set against the whole sample. Where two intervals overlap much, the order of their groups may
      be chance.
  detail:
    title: Further tables
    text: The detail behind the main sections.
  exercises:
    title: Exercises
    text: Historical and worked exercises. They are no part of the findings.
women:
  in_union: women in union
  all: all women
title: Contraception and fertility
reading: A range beside or under an estimate is its 95 % interval. For a survey it covers sampling error only, and
  a published table has none unless it prints an error. In tables, a figure in parentheses rests on few cases; an
  asterisk stands for one that rests on too few to show.
annex: Annex {letter}.
extremes: Of the {count} groups by {by}, the {shown} highest and lowest with enough cases are shown. The CSV tables
  have them all.
some_drawn: The last {shown} of {count} are drawn. The CSV tables have them all.
some_shown: The last {shown} of {count} are shown. All are in {table}.csv.
unmapped: 'Groups with no area on the map ({count}): {groups}.'
too_long: Only the first rows are shown. The rest are in {table}.csv.
footer: Made with Fecunda {version}. The CSV tables have every figure, unrounded, for every survey and group.
synthetic: >-
  Figures marked synthetic come from simulated data. They show how the methods work, and describe no real population.
sources: Sources of the published figures
summary:
  more: "and {count} more in the report"
  closing: "Release: {release}\nReport: "
findings:
  title: Main findings
  no_weights: The file has no weights, so every woman counts alike.
  no_clusters: The file has no clusters, so the intervals may be too narrow.
  careful: What to be careful of
  none: This run has no level of use or fertility to report. Its results follow.
  others: The tables have the results of {count} more.
  and_more: and {count} more
  more_cautions: '{count} more are at the end of the report.'
  overlap: Their intervals overlap, so the gap may be chance.
marks:
  synthetic: SYNTHETIC DATA
  caution: Few cases
  suppress: Too few cases
  total: Whole sample
  blank: No data, or too few cases
workbook:
  contents: Contents
  intervals: 95 % intervals
  notes:
    - A figure in parentheses rests on few cases. An asterisk stands for one that rests on too few to show.
    - Intervals cover sampling error only. Blocks marked synthetic come from simulated data.
    - Life tables are shown at selected months. The CSV tables have every row, unrounded, with standard errors.
  report_tables: Tables for a survey report
  all_tables: All the result tables
  flags: Flags
  too_many: 'Too many groups for this sheet: {by}. They are in {table}.csv.'
titles: {}
phrases: {}
terms:
  any: any
  per_cent: "%"
  per_1000_woman_years: per 1,000 woman-years
  iud: IUD
  lam: lactational amenorrhoea
  isolated: isolated effect
  global: global effect
  flag: flags
  bounded: bounded model
  no_weights: the file has no weights
  no_clusters: the file has no clusters, so errors are understated
  one_psu_centred_on_grand_mean: one PSU in the stratum
  by: breakdown
  versus: compared with
  psu: PSU
  failure: method failure
  wants_pregnancy: wish for a pregnancy
  other_fertility: no further need
  biometry_no_longer_in_union: no longer in union, so not in the measures of biometry
  biometry_no_usable_weeks: no usable length of pregnancy, so not in the table of losses
  biometry_shorter_than_first_week: ended before the first week of the table of losses
  life_tables_start_unknown: start unknown, so not in the life tables
  outside_the_window: outside the period that the life tables cover
  postpartum_breastfeeding_unknown: not known whether the child is breastfed
  postpartum_amenorrhoea_unknown: not known whether menses have returned
  interval_by_weaning_unknown: age at weaning unknown, so not in the intervals by weaning
  coverage_outside_ages_15_49: not aged 15-49, so not in coverage
  series_outside_ages_sampled: outside the ages sampled, so not in the series
  not_asked_for_episodes: not asked for her history of use
  not_asked_for_pregnancies: not asked for her birth history
  used_method: whether she was using a method at conception
  stopped_use: whether she had stopped her method
  used: method used
  end: date of the end
  start: date of the start
  months_after_sterilisation: months after a sterilisation that the calendar does not show as such
  end_of_sterilisation_censored: a sterilisation that ends with no failure, taken as censored
  failure_denied_by_the_woman: conceived in a month of use, but says that she was not using
  failure_on_the_calendar_alone: a failure that only the calendar shows
  use_at_conception_not_in_calendar: says that she was using at conception, which the calendar does not show
  under_7_months_after_sibling: born under 7 months after a sibling
  episodes: spells of use
  before_own_birth: dated before the woman's own birth
  conception_in_last_month_of_use: conceived in the last month of use
  more_effective: wish for a better method
  other_method: other problem with the method
  birth: date of birth
  history: birth history
flags:
  partial_ages: Some age groups are not in the survey, so the figure covers fewer ages than usual.
  partial_period: The period runs past some interviews.
