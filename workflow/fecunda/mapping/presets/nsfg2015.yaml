description: The US National Survey of Family Growth, 2015-17, respondent and pregnancy files.
extends: nsfg2011
# The public files give years and ages in place of the months of births, unions and pregnancies. So the months of
# births are drawn, and conceptions cannot be set against the calendar: there are no failure rates.
women:
  weight: wgt2015_2017
  birth: {years_ago: ager}
  # NCHS counts those who turned 50 after screening among the women aged 15-49.
  age: {first_known: [{variable: ager, missing: [50], assume: 49}]}
  first_union:
    earliest_of:
      - {year: {variable: mardat01, missing: [9997..9999]}}
      - {year: {variable: cohab1, missing: [9997..9999]}}
pregnancies:
  columns:
    end: {first_known: [{year: datend}, {age: agepreg}]}
    conception: null
    stopped_use: null
    used_method: null
