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
  residence: {variable: hh6, codes: {1: urban, 2: rural}, trust: labels}
  region: hh7
  schooling: {variable: welevel, missing: [9]}
  wealth: {variable: windex5, codes: {1: poorest, 2: poorer, 3: middle, 4: richer, 5: richest}, missing: [0]}
method_boxes: {variables: "cp4?"}
standard_indicators: true
pregnancies:
  file: pregnancies
  optional: true
  columns:
    woman_id: *id
    end: {variable: bh4c, missing: [9997..9999]}
    child_alive: {variable: bh5, optional: true, codes: {1: true, 2: false}, missing: [9]}
    age_at_death: {variable: bh9c, optional: true, missing: [997..999]}
