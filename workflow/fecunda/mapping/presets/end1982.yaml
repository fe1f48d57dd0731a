description: Mexico's Encuesta Nacional Demográfica of 1982 (CONAPO; 10,205 women aged 15-49).
# No microdata or codebook of this survey could be had, so no variable is named here.
# Replace every FILL_IN from your codebook, and delete what your file lacks. `fecunda inspect FILE` lists its
# variables; docs/reference/mappings.md explains each key. Codes may be ranges (1..5).

# For a fixed-width file with no dictionary, give the columns from the printed codebook:
# layout:
#   women:
#     cards: 3                  # lines for each woman
#     card_number: 79-80
#     variables:
#       NAME: 1-5
#       OTHER: {columns: 10-11, card: 2}
women:
  id: FILL_IN                   # or several: [FILL_IN, FILL_IN]
  weight: FILL_IN               # factor de expansión
  psu: FILL_IN                  # unidad primaria de muestreo
  stratum: FILL_IN              # estrato
  interview: {month: FILL_IN, year: FILL_IN}      # or one month for everyone: YYYY-MM
  birth:
    first_known:                # her date of birth; failing that, her age
      - month: {variable: FILL_IN, missing: [FILL_IN]}
        year: {variable: FILL_IN, missing: [FILL_IN]}
      - years_ago: FILL_IN
  children: FILL_IN             # hijos nacidos vivos: a check on the history
  union:                        # estado conyugal
    variable: FILL_IN
    codes: {FILL_IN_1: current, FILL_IN_2: former, FILL_IN_3: never}
  first_union: {age: FILL_IN}   # edad a la primera unión; or month and year
  pregnant: {variable: FILL_IN, codes: {FILL_IN_1: true, FILL_IN_2: false}}
  ever_used: {variable: FILL_IN, codes: {FILL_IN_1: true, FILL_IN_2: false}}
  method:                       # método actual
    variable: FILL_IN
    codes:
      FILL_IN_1: none
      FILL_IN_2: pill
      FILL_IN_3: iud
      FILL_IN_4: injectable
      FILL_IN_5: female_sterilisation
      FILL_IN_6: male_sterilisation
      FILL_IN_7: condom
      FILL_IN_8: spermicide     # locales
      FILL_IN_9: rhythm
      FILL_IN_10: withdrawal
    missing: [FILL_IN]
    # blank: none               # if non-users were not asked
  residence: {variable: FILL_IN, codes: {FILL_IN_1: urban, FILL_IN_2: rural}}
  schooling: {variable: FILL_IN, codes: {0..2: under_3_years, 3..30: 3_years_or_more}}   # from years of schooling
  # If single women were not interviewed:
  # all_women_factor: {by_age: {15-19: FACTOR, 20-24: FACTOR, 25-49: FACTOR}}
pregnancies:                    # historia de embarazos; # stands for the number of the birth
  # file: pregnancies           # if it has a file of its own, a row a birth; then add woman_id, and drop the #
  columns:
    end:
      month: {variable: "FILL_IN_##", missing: [FILL_IN]}
      year: {variable: "FILL_IN_##", absent: [FILL_IN]}
method_history:                 # alguna vez usó, and why she stopped: for success and abandonment
  each:
    - method: {constant: pill}
      used: &used {variable: FILL_IN, codes: {FILL_IN_1: true, FILL_IN_2: false}}
      reason: &why
        variable: FILL_IN
        codes: {FILL_IN_1: failure, FILL_IN_2: side_effects, FILL_IN_3: expulsion, FILL_IN_4: other}
        absent: [FILL_IN]       # still using
    - {method: {constant: iud}, used: {<<: *used, variable: FILL_IN}, reason: {<<: *why, variable: FILL_IN}}
    - {method: {constant: injectable}, used: {<<: *used, variable: FILL_IN}, reason: {<<: *why, variable: FILL_IN}}
