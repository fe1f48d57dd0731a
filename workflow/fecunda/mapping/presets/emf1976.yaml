description: >-
  Mexico's Encuesta Mexicana de Fecundidad of 1976-77, in the standard recode of the World Fertility Survey (mxsr02).
  It has not been run on the real file.
extends: wfs
# Women aged 15-19 are recalled to have been eligible only if ever in union or mothers. If the file bears that
# out, rates and coverage of all women are left out until a mapping of your own gives the factor: all women
# aged 15-19 in the household schedule, over those who were eligible.
#   extends: emf1976
#   women:
#     all_women_factor: {by_age: {15-19: FACTOR, 20-49: 1}}
