description: The samples of the known-truth study. Five methods are `other`, since each would cost a life table.
synthetic: true
women:
  id: id
  weight: weight
  psu: psu
  stratum: stratum
  interview: interview
  birth: birth
  children: children
  union: {variable: status, codes: {0: never, 1: current, 2: former}}
  first_union: first_union
  infecund: infecund
  amenorrhoeic: amenorrhoeic
  method: {variable: method, codes: {0: none, 1: pill, 2: iud, 3..7: other}}
  unmet_need: {variable: need, codes: {0: none, 1: limiting}}
  residence: {variable: residence, codes: {1: urban, 2: rural}}
  schooling: {variable: schooling, codes: {0..2: under_3_years, 3..87: 3_years_or_more}}
  region: {variable: lot, codes: {0: a, 1: b, 2: c}}
pregnancies:
  file: pregnancies
  columns:
    woman_id: id
    end: ended
    outcome: {variable: outcome, codes: {1: live_birth, 2: miscarriage, 3: current}}
method_history:
  each:
    - method: {constant: pill}
      used: used_1
      reason:
        variable: why_1
        absent: [0]
        codes: &reasons {1: failure, 2: wants_pregnancy, 3: side_effects, 4: inconvenient, 5: union_ended}
calendar:
  newest: right
  length: 72
  columns:
    first_month: calendar_start
    method:
      variable: calendar
      codes: {0: none, 1: pill, 2: iud, 3: other, 4: other, 5: other, 6: other, 7: other, P: pregnant, B: birth, T: loss}
    reason: {variable: calendar_why, codes: *reasons}
indicators:
  children_ever_born: {mean: women.children, unit: children, ages: 40-49}
  median_age_first_birth: {median_age: women.age_at_first_birth, ages: 25-49}
