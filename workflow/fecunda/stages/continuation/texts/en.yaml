findings:
  stopping: Of the spells of use begun, {value} ended within a year.
  reasons: 'The main reasons named, as shares of all spells: {reasons}.'
sections:
  continuation:
    title: Continuation
    text: >-
      Life tables of spells of use. A spell ends when a woman stops a method, also if she goes on to another. A spell of
      male sterilisation ends when she no longer relies on that partner's: it is no reversal.
figures:
  continuation:
    title: Continuation of use
    caption: The share of spells still running, for all methods together and for the commonest reversible ones, with 95 % bands.
    along: Months since use began
    values: Still using (%)
  reasons:
    title: Why use ends in its first year
    caption: All methods, with the reasons competing, so that they add up to all discontinuation. Lines are 95 % intervals.
    values: Spells ended within 12 months (%)
extracts:
  median: {title: Median duration of use}
  stopping:
    title: Spells ended within 12 months (%), by reason
    sheet: Discontinuation
flags:
  abortions_unreported: Many abortions go unreported in this survey, which biases this figure. Failure and abortion are understated.
  partial_history: The survey asks about only some spells, and so overstates continuation.
