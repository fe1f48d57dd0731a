sections:
  effectiveness:
    title: Effectiveness
    text: How often methods fail in ordinary use. Abortions that women do not report make failure look rarer than it is.
figures:
  pearl:
    title: Pearl index
    caption: Methods with too little exposure to estimate are left out. Lines are 95 % intervals.
    values: Pregnancies per 100 woman-years of use
  abandonment:
    title: Abandonment for pregnancy or side effects
    caption: Soto's proportion, which takes no account of time in use.
    values: Ever users who gave up (%)
extracts:
  effectiveness: {title: Measures of effectiveness}
  comparison:
    title: "Failure within 12 months (%), beside the published figure"
    note: The published rates add unreported abortions from outside data, so the survey's files alone give lower ones. Here a conception is no failure if the woman says that she was using no method.
  clinics: {title: "Clinic life tables, at 12 months"}
terms:
  pearl: Pearl index
flags:
  all_non_users: Natural fecundability is that of all exposed non-users.
  below_zero: Users conceived more often than non-users; effectiveness is given as 0.
  few_events: There are too few events for a test.
  stated_fecundability: Natural fecundability is stated in the config.
