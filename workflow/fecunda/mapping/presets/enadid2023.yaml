description: >-
  Mexico's ENADID 2023 (INEGI): TMUJER1 and, for marital rates, TMUJER2 as `women`, and TFECHISEMB
  as `pregnancies`. It was written from INEGI's descriptor, and has not been run on the real files.
women:
  id: LLAVE_MUJ
  weight: FAC_MOD
  psu: UPM_DIS
  stratum: EST_DIS
  # The files have no date of interview. Fieldwork is recalled to have run from late August to early October.
  interview: 2023-09
  birth:
    month: {variable: P5_1_1, missing: [99]}
    year: P5_1_2
  age: P5_2_1
  children: {variable: P5_9, blank: 0}
  first_union: {age: {variable: EDPRUNI, missing: [99]}, optional: true}
  union: {variable: P10_1_AG, codes: {1: current, 2: former, 3: never}}
  ever_married_sample: false
  pregnant: {variable: P5_6_AG, codes: {1: false, 2..3: true, 4: false}, missing: [9]}
  infecund: {variable: P8_22, codes: {1..4: false, 5: true, 6..20: false}, missing: [99], blank: false}
  method:
    first_known:
      - &listed
        variable: P8_12A
        codes:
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
          99: other
        absent: [14]
      # Code 14 is any other method, and the hormonal IUD and the ring are among them.
      - &further
        first_of:
          - first_known:
              - &specified {variable: P8_12_14C, codes: {15: iud, 16: ring, 21: other, 99: other}}
              - &unspecified {variable: P8_12A, codes: {14: other}, absent: [1..13, 99]}
          - *unspecified
      - {variable: C_USU1, codes: {1: other, 2..3: none}, missing: [9]}
  ever_used: {variable: C_USU1, codes: {1..2: true, 3: false}, missing: [9]}
  ideal_children: {first_known: [{variable: P7_10, missing: [99]}, {variable: P7_14, missing: [99]}], optional: true}
  residence: {variable: T_LOC_UR, codes: {1: urban, 2: rural}}
  region: ENT
  schooling:
    variable: NIV_ESC
    codes: {1: none, 2..3: primary, 4..5: lower_secondary, 6: upper_secondary, 7: higher}
    missing: [9]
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
      first_known:
        - {variable: P5_20, divide_by: 0.23}
        - {variable: P5_24, divide_by: 0.23}
method_history:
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
  partial: true
  each:
    - method: {first_known: [*listed, *further]}
      start: {month: {variable: P8_18_1, missing: [99]}, year: {variable: P8_18_2, missing: [9999]}}
      stopped: false
    - method:
        first_known:
          - {<<: *listed, variable: P8_24A}
          - first_of:
              - first_known: [{<<: *specified, variable: P8_24_14C}, {<<: *unspecified, variable: P8_24A}]
              - {<<: *unspecified, variable: P8_24A}
      start: {month: {variable: P8_28_1, missing: [99]}, year: {variable: P8_28_2, missing: [9999]}}
      end: {month: {variable: P8_29_1, missing: [99]}, year: {variable: P8_29_2, missing: [9999]}}
      stopped: true
      reason:
        first_known:
          - &conceived {variable: P8_26, codes: {1: failure}, absent: [2, 9]}
          - &reason
            variable: P8_27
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
    - method:
        first_known:
          - {<<: *listed, variable: P8_32A}
          - first_of:
              - first_known: [{<<: *specified, variable: P8_32_14C}, {<<: *unspecified, variable: P8_32A}]
              - {<<: *unspecified, variable: P8_32A}
      start: {month: {variable: P8_36_1, missing: [99]}, year: {variable: P8_36_2, missing: [9999]}}
      end: {month: {variable: P8_37_1, missing: [99]}, year: {variable: P8_37_2, missing: [9999]}}
      reason:
        first_known:
          - {<<: *conceived, variable: P8_34}
          - {<<: *reason, variable: P8_35}
