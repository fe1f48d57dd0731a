description: >-
  UNICEF's Multiple Indicator Cluster Surveys, round 6: wm.sav as `women` and, where there is one, bh.sav as
  `pregnancies`. It has not been run on a real file.
women:
  id: &id {first_of: [[hh1, hh2, ln], [wm1, wm2, wm3]]}
  # Unfinished interviews have a weight of 0.
  weight: wmweight
  psu: {first_of: [psu, hh1, wm1]}
  stratum: {first_of: [stratum, hh7], crossed_with: hh6, optional: true}
  interview: wdoi
  birth: {first_of: [wdob, {years_ago: wb4}]}
  age: {variable: wb4, optional: true, missing: [97..99]}
  children: {first_of: [{variable: cm11, missing: [99]}, {variable: ceb, missing: [99]}], optional: true}
  union: {variable: mstatus, optional: true, codes: {1: current, 2: former, 3: never}, missing: [9], blank: unknown}
  first_union: {variable: wdom, optional: true, missing: [9997..9999]}
  pregnant: {variable: cp1, optional: true, codes: {1: true, 2: false}, missing: [8, 9]}
  # For those with no box ticked. Pregnant women are not asked.
  method:
    optional: true
    first_known:
      - {variable: cp2, codes: {1: other, 2: none}, missing: [8, 9], trust: codes}
      - {variable: cp1, codes: {1: none}, missing: [2, 8, 9], blank: unknown, trust: codes}
  # Users are not asked.
  ever_used:
    optional: true
    first_known:
      - {variable: cp2, codes: {1: true}, absent: [2, 8, 9]}
      - {variable: cp3, codes: {1: true, 2: false}, missing: [8, 9], blank: unknown}
  # The questions behind unmet need. A time is a number, with its unit in another variable.
  desire:
    optional: true
    first_known:
      - {variable: un7, codes: {2: no_more, 3: infecund, 8: undecided, 9: no_answer}, absent: [1], trust: codes}
      - {variable: un8n, when: {un8u: [1]}, codes: {0..23: soon, 24..90: later}, absent: [91..99]}
      - {variable: un8n, when: {un8u: [2]}, codes: {0..1: soon, 2..90: later}, absent: [91..99]}
      - {variable: un8n, codes: {93: soon, 94: infecund, 95..98: unsure_when, 99: no_answer}, absent: [0..90], trust: codes}
  pregnancy_wanted:
    optional: true
    first_known:
      - &then {variable: un2, codes: {1: then, 8..9: no_answer}, absent: [2], trust: codes}
      - &later {variable: un4, codes: {1: later, 2: no_more, 8..9: no_answer}, trust: codes}
  last_birth: {variable: wdoblc, optional: true, missing: [9997..9999]}
  last_birth_wanted: {first_known: [{<<: *then, variable: db2}, {<<: *later, variable: db4}], optional: true}
  no_period_since_birth: {variable: mn35, optional: true, codes: {1: false, 2: true}, missing: [8, 9]}
  months_since_period:
    optional: true
    first_known:
      - &period {variable: un14n, when: {un14u: [3]}, absent: [91..99]}
      - {<<: *period, when: {un14u: [1]}, divide_by: 30}
      - {<<: *period, when: {un14u: [2]}, divide_by: 4.3}
      - {<<: *period, when: {un14u: [4]}, divide_by: 0.083333}
  periods_stopped:
    variable: un14n
    optional: true
    codes: {93: menopause, 94: before_last_birth, 95: never_began}
    absent: [0..90]
    missing: [97..99]
  says_menopausal:
    optional: true
    first_known:
      - {variable: un12b, codes: {B: true}, missing: ["?"]}
      - {variable: un12d, codes: {D: true}, missing: ["?"]}
  sexually_active:
    optional: true
    first_known:
      - {variable: sb1, codes: {0: false}, missing: [1..99]}
      - {variable: sb2n, when: {sb2u: [1]}, codes: {0..30: true, 31..90: false}, missing: [91..99]}
      - {variable: sb2n, when: {sb2u: [2]}, codes: {0..4: true, 5..90: false}, missing: [91..99]}
      - {variable: sb2u, codes: {3..4: false}, missing: [1, 2, 9]}
  residence: {variable: hh6, codes: {1: urban, 2: rural}, trust: labels}
  region: hh7
  schooling: {variable: welevel, missing: [9]}
  wealth: {variable: windex5, codes: {1: poorest, 2: poorer, 3: middle, 4: richer, 5: richest}, missing: [0]}
method_boxes: {variables: "cp4?"}
standard_indicators: true
# Pregnant and sterilised women are not asked UN7.
indicators: {want_no_more: null, want_later: null, want_soon: null}
pregnancies:
  file: pregnancies
  optional: true
  columns:
    woman_id: *id
    end: {variable: bh4c, missing: [9997..9999]}
    child_alive: {variable: bh5, optional: true, codes: {1: true, 2: false}, missing: [9]}
    age_at_death: {variable: bh9c, optional: true, missing: [997..999]}
