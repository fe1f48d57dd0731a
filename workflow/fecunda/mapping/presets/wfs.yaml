description: >-
  The standard recode of the World Fertility Survey. Codes differ between countries, so most
  variables are read by their labels.
# Many countries interviewed ever-married women only. Their rates of all women are left out until a mapping
# that extends this one gives `all_women_factor: {by_age: ...}`.
women:
  id: {variable: V001, optional: true}
  weight: {variable: V006, optional: true, divide_by: 1000}
  psu: {variable: V004, optional: true}
  stratum: {variable: V003, optional: true}
  interview: V007
  birth: V008
  children: {variable: V208, optional: true, missing: [99]}
  first_union: {variable: M012, optional: true, absent: [8888], missing: [9999]}
  # Code 88 is "not applicable": the woman was not asked, because of her earlier answers.
  union:
    variable: V107
    optional: true
    known_labels: true
    unlabelled: {1: current, 2: former, 3: former, 4: former, 88: never}
    labels: {not applicable: never, no aplica: never}
    missing: [99]
  pregnant:
    variable: V206
    optional: true
    known_labels: true
    unlabelled: {0: false, 1: true, 88: false}
    labels: {not applicable: false, no aplica: false}
    missing: [99]
  ever_used:
    variable: V617
    optional: true
    known_labels: true
    unlabelled: {0: false, 1: true, 88: false}
    labels: {not applicable: false, no aplica: false}
    missing: [99]
  method:
    variable: V635
    optional: true
    known_labels: true
    unlabelled: {1: pill, 11: injectable, 88: none}
    labels: {not exposed: none, no expuesta: none, not applicable: none, no aplica: none}
    missing: [99]
  residence: {variable: V702, missing: [99]}
  region: V701
standard_indicators: true
pregnancies:
  columns:
    end: {variable: "B##2", absent: [8888], missing: [9999]}
    child_alive: {variable: "B##5", optional: true, codes: {1..8: false, 88: true, 99: false}}
