description: The synthetic ENP 1979 and END 1982. These variable names are Fecunda's own.
synthetic: true
women:
  id: id
  weight: {variable: weight, divide_by: 1000000}
  psu: psu
  stratum: stratum
  interview: interview
  birth: birth
  children: children
  union: {variable: status, codes: {0: never, 1: current, 2: former}}
  first_union: first_union
  pregnant: pregnant
  infecund: infecund
  amenorrhoeic: amenorrhoeic
  ever_used: ever_used
  method:
    variable: method
    codes: &methods
      {0: none, 1: pill, 2: iud, 3: injectable, 4: condom, 5: female_sterilisation, 6: rhythm, 7: withdrawal}
  residence: {variable: residence, codes: {1: urban, 2: rural}}
  region: region
  schooling: {variable: schooling, codes: {0..2: under_3_years, 3..87: 3_years_or_more}}
standard_indicators: true
pregnancies:
  file: pregnancies
  columns:
    woman_id: id
    end: ended
    conception: conceived
    weeks: weeks
    outcome: {variable: outcome, codes: {1: live_birth, 2: miscarriage, 3: current}}
    amenorrhoeic: {variable: amenorrhoea, codes: {0..95: false, 96: true}}
    amenorrhoea_months: {variable: amenorrhoea, absent: [96]}
method_history:
  each:
    - method: {constant: pill}
      used: used_1
      reason: &why
        variable: why_1
        absent: [0]
        codes: &reasons {1: failure, 2: wants_pregnancy, 3: side_effects, 4: inconvenient, 5: union_ended}
    - {method: {constant: iud}, used: used_2, reason: {<<: *why, variable: why_2}}
    - {method: {constant: injectable}, used: used_3, reason: {<<: *why, variable: why_3}}
    - {method: {constant: condom}, used: used_4, reason: {<<: *why, variable: why_4}}
    - {method: {constant: female_sterilisation}, used: used_5, reason: {<<: *why, variable: why_5}}
    - {method: {constant: rhythm}, used: used_6, reason: {<<: *why, variable: why_6}}
    - {method: {constant: withdrawal}, used: used_7, reason: {<<: *why, variable: why_7}}
calendar:
  newest: right
  length: 72
  columns:
    first_month: calendar_start
    method: {variable: calendar, codes: {<<: *methods, P: pregnant, B: birth, T: loss}}
    reason: {variable: calendar_why, codes: *reasons}
