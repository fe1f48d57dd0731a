description: The US National Survey of Family Growth, 2011-13 or 2013-15, respondent and pregnancy files.
universe: {abortions_unreported: true}
women:
  id: caseid
  weight: {first_of: [wgt2011_2013, wgt2013_2015]}
  psu: secu
  stratum: sest
  interview: cmintvw
  birth: cmbirth
  # NCHS counts those who were 44 when screened and 45 when interviewed among the women aged 15-44.
  age: {variable: ager, missing: [45], assume: 44}
  children: parity
  # Code 6 is "never married, not cohabiting now", whether or not she once cohabited.
  union: {variable: rmarital, codes: {1..2: current, 3..5: former, 6: never}}
  first_union: {earliest_of: [mardat01, cohab1]}
  ever_married_sample: false
  pregnant: {variable: rcurpreg, codes: {1: true, 2: false}}
  infecund: {variable: constat1, codes: {1..32: false, 33..38: true, 40..42: false}}
  # From 8 on, these are not the codes of 2002.
  method:
    variable: constat1
    codes:
      1: female_sterilisation
      2: male_sterilisation
      3: implant
      5: injectable
      6: pill
      7: patch
      8: ring
      9: emergency
      10: iud
      11: diaphragm
      12: condom
      13: female_condom
      14: spermicide
      15..16: other_modern
      17..18: spermicide
      19..20: rhythm
      21: withdrawal
      22: other
      30..42: none
  ever_used: {variable: anymthd, codes: {1: true, 2: false}}
  # Metropolitan areas count as urban.
  residence: {variable: metro, codes: {1..2: urban, 3: rural}}
  schooling: {variable: educat, codes: {9..11: under_12_years, 12: 12_years, 13..19: over_12_years}}
weights_count_women: true
standard_indicators: true
indicators:
  median_age_first_sex: {median_age: {variable: vry1stag, missing: [97..99]}, ages: [25-49, 20-49], optional: true}
pregnancies:
  file: pregnancies
  optional: true
  columns:
    woman_id: caseid
    # Births that came late, or whose timing did not matter, count as wanted then.
    wanted: {variable: wantresp, optional: true, codes: {1..2: then, 3: later, 4: then, 5: no_more, 6: no_answer}}
    end: datend
    conception: datecon
    outcome:
      variable: outcome
      codes: {1: live_birth, 2: induced, 3: stillbirth, 4: miscarriage, 5: ectopic, 6: current}
    births: bornaliv
    weeks: prglngth
    stopped_use: {variable: stopduse, codes: {1: true, 5: false}, missing: [7..9]}
    # The methods in use at the conception. RESNOUSE asks why she was using none, so either answer says that she was not.
    used_method:
      optional: true
      first_known:
        - {variable: whatmeth02, codes: {3..21: true, 24..26: true}, absent: [1, 22..23, 97..99], trust: codes}
        - {variable: whatmeth01, codes: {1: false, 3..21: true, 22..23: false, 24..26: true}, missing: [97..99], trust: codes}
        - {variable: evuseint, codes: {5: false}, absent: [1, 7..9], trust: codes}
        - {variable: resnouse, codes: {1: false, 5: false}, absent: [7..9], trust: codes}
    breastfeeding: {variable: bfeedwks, codes: {0..993: false, 994: true, 995: false}}
    breastfeeding_months: {variable: bfeedwks, divide_by: 4.348, codes: {995: 0}, absent: [994]}
# Women who never had intercourse were not asked about most methods.
method_history:
  each:
    - method: {constant: pill}
      used: &used {variable: pill, codes: {1: true, 5: false}, missing: [7..9]}
    - {method: {constant: condom}, used: {<<: *used, variable: condom}}
    - {method: {constant: male_sterilisation}, used: {<<: *used, variable: vasectmy}}
    - {method: {constant: injectable}, used: {<<: *used, variable: depoprov}}
    - {method: {constant: withdrawal}, used: {<<: *used, variable: widrawal}}
    - {method: {constant: patch}, used: {<<: *used, variable: patch}}
    - {method: {constant: ring}, used: {<<: *used, variable: ring}}
    - {method: {constant: emergency}, used: {<<: *used, variable: mornpill}}
    - {method: {constant: implant}, used: {variable: "othrmeth##", codes: {9: true}, absent: [10..99], trust: codes}}
    - {method: {constant: iud}, used: {variable: "othrmeth##", codes: {19: true}, absent: [1..18, 20..99], trust: codes}}
# The calendar starts in January three years before each woman's interview, and is blank before her first use.
# It has no reasons, so failures come from the pregnancies.
calendar:
  per_month: 4
  columns:
    first_month: cmjan3yr
    first_start: {variable: cmdatbegin, optional: true, missing: [9997..9999]}
    method:
      variable: "methx#"
      blank: none
      missing: [55, 97..99]
      codes:
        1: none
        3: pill
        4: condom
        5: male_sterilisation
        6: female_sterilisation
        7: withdrawal
        8: injectable
        9: implant
        10..11: rhythm
        12: diaphragm
        13: female_condom
        14..15: spermicide
        16: other_modern
        17: spermicide
        18: other_modern
        19: iud
        20: emergency
        21: other
        22..23: none
        24: injectable
        25: patch
        26: ring
