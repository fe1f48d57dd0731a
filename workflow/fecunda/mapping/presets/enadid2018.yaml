description: >-
  Mexico's ENADID 2018 (INEGI): TMUJER1 and, for marital rates, TMUJER2 as `women`, and TFECHISEMB as `pregnancies`;
  or an extract of TMUJER1. It has been run on an extract with no dates or births. The rest is from INEGI's dictionaries.
women:
  id: {first_of: [LLAVE_MUJ, LLAVE_PER]}
  weight: FAC_PER
  psu: UPM_DIS
  stratum: EST_DIS
  # The files have no date of interview. Fieldwork centred on August and September.
  interview: 2018-09
  birth:
    first_of:
      - {month: {variable: P5_1_1, missing: [99]}, year: P5_1_2}
      - {years_ago: P5_2_1}
  age: P5_2_1
  children: {variable: P5_9, optional: true, blank: 0}
  union: {variable: P10_1_AG, codes: {1: current, 2: former, 3: never}}
  first_union: {age: {variable: EDPRUNI, missing: [99]}, optional: true}
  ever_married_sample: false
  pregnant: {variable: P5_6_AG, optional: true, codes: {1: false, 2..3: true, 4: false}, missing: [9]}
  infecund: {variable: P8_21, optional: true, codes: {1..4: false, 5: true, 6..20: false}, missing: [99], blank: false}
  # As in the published figures, the hormonal IUD and the ring are among the other methods (14).
  method:
    variable: P8_11A
    blank: none
    codes: &methods
      1: female_sterilisation
      2: male_sterilisation
      3: pill
      4: injectable
      5: implant
      6: patch
      7: iud
      8: condom
      9: female_condom
      10: spermicide
      11: rhythm
      12: withdrawal
      13: emergency
      14: other
      99: other
  ever_used: {variable: C_USU, optional: true, codes: {1..3: true, 4..9: false}, missing: [0]}
  ideal_children: {variable: IDEALH, optional: true, missing: [99]}
  # In the last month. Those who never had sex were not asked.
  sexually_active:
    optional: true
    first_known:
      - {variable: P8_41_1, codes: {0..30: true}, missing: [99]}
      - {variable: P8_41_2, codes: {1..4: true}}
      - {variable: P8_41_3, codes: {1: true, 2..12: false}, blank: false}
  residence: {variable: T_LOC_UR, codes: {1: urban, 2: rural}}
  region: ENT
  schooling:
    variable: NIV
    codes: {0..1: none, 2: primary, 3: lower_secondary, 4..6: upper_secondary, 7..11: higher}
    missing: [99]
breakdowns:
  # Her last sex, in days, weeks or months before the interview.
  recent_sex:
    first_known:
      - {variable: P8_41_1, codes: {0..30: last_month}, missing: [99]}
      - {variable: P8_41_2, codes: {1..4: last_month}}
      - {variable: P8_41_3, codes: {1: last_month, 2..12: earlier_or_never}, blank: earlier_or_never}
weights_count_women: true
standard_indicators: true
pregnancies:
  file: pregnancies
  optional: true
  columns:
    woman_id: LLAVE_MUJ
    end:
      month: {variable: P5_17_1, missing: [99]}
      year: {variable: P5_17_2, missing: [9999]}
    outcome: {variable: RESEMB, codes: {1..2: live_birth, 3: stillbirth, 4: loss}}
    child_alive: {variable: RESEMB, codes: {1: true, 2: false}, absent: [3, 4]}
    # From months of gestation.
    weeks:
      optional: true
      first_known:
        - {variable: P5_20, divide_by: 0.23}
        - {variable: P5_24, divide_by: 0.23}
method_history:
  optional: true
  each:
    - method: {constant: female_sterilisation}
      used: &used {variable: P8_4_01, codes: {1: true, 2: false, 8: false}, missing: [9]}
    - {method: {constant: male_sterilisation}, used: {<<: *used, variable: P8_4_02}}
    - {method: {constant: pill}, used: {<<: *used, variable: P8_4_03}}
    - {method: {constant: injectable}, used: {<<: *used, variable: P8_4_04}}
    - {method: {constant: implant}, used: {<<: *used, variable: P8_4_05}}
    - {method: {constant: patch}, used: {<<: *used, variable: P8_4_06}}
    - {method: {constant: iud}, used: {<<: *used, variable: P8_4_07}}
    - {method: {constant: condom}, used: {<<: *used, variable: P8_4_08}}
    - {method: {constant: female_condom}, used: {<<: *used, variable: P8_4_09}}
    - {method: {constant: spermicide}, used: {<<: *used, variable: P8_4_10}}
    - {method: {constant: rhythm}, used: {<<: *used, variable: P8_4_11}}
    - {method: {constant: withdrawal}, used: {<<: *used, variable: P8_4_12}}
    - {method: {constant: emergency}, used: {<<: *used, variable: P8_4_13}}
    - {method: {constant: other}, used: {<<: *used, variable: P8_4_14}}
# The current, the previous and the first spell. Those between are lost, and all of them had ended, so life
# tables overstate continuation.
episodes:
  optional: true
  partial: true
  each:
    - method: {variable: P8_11A, codes: *methods}
      start: {month: {variable: P8_17_1, missing: [99]}, year: {variable: P8_17_2, missing: [9999]}}
      stopped: false
    - method: {variable: P8_23A, codes: *methods}
      start: {month: {variable: P8_27_1, missing: [99]}, year: {variable: P8_27_2, missing: [9999]}}
      end: {month: {variable: P8_28_1, missing: [99]}, year: {variable: P8_28_2, missing: [9999]}}
      stopped: true
      reason:
        first_known:
          - &conceived {variable: P8_25, codes: {1: failure}, absent: [2, 9]}
          - &reason
            variable: P8_26
            codes:
              1: failure
              2: wants_pregnancy
              3: infrequent_sex
              5: subfecund
              6: infrequent_sex
              7: health
              8: side_effects
              9: partner_opposed
              10: health
              11..12: other
              13: expulsion
              18: other
              19: more_effective
              20: other
            missing: [99]
    - method: {variable: P8_31A, codes: *methods}
      start: {month: {variable: P8_35_1, missing: [99]}, year: {variable: P8_35_2, missing: [9999]}}
      end: {month: {variable: P8_36_1, missing: [99]}, year: {variable: P8_36_2, missing: [9999]}}
      reason:
        first_known:
          - {<<: *conceived, variable: P8_33}
          - {<<: *reason, variable: P8_34}
