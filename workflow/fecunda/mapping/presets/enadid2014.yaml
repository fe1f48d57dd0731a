description: >-
  An extract of Mexico's ENADID 2014 (INEGI), with one file of women and one of live births.
  It has no contraception and no union status.
women:
  id: ID_1
  weight: FACTOR
  psu: UPM
  stratum: ESTRATO
  interview: {month: ENTREV_M, year: 2014}
  birth:
    month: {variable: FEC_MUJ_M, missing: [99]}
    year: {variable: FEC_MUJ_A, missing: [9999]}
  age: {variable: EDADD, optional: true, missing: [99]}
  children: {variable: NUM_HIJ, optional: true, missing: [99]}
  region: ENTIDAD
pregnancies:
  file: pregnancies
  columns:
    woman_id: ID_1
    end:
      month: {variable: FEC_HIJ_M, missing: [99]}
      year: {variable: FEC_HIJ_A, missing: [9999]}
