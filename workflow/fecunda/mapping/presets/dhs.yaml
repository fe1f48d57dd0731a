description: The women's file (IR) of a Demographic and Health Survey, in the standard recode.
# Nepal, Ethiopia and Afghanistan date their surveys in their own calendars; Nepal 1996 in two-digit years.
date_offset: {variable: v000, starts_with: {NP: -681, NP3: 519, ET: 92, AF: 255}}
women:
  id: {first_of: [caseid, [v001, v002, v003]], optional: true}
  round: {variable: v000, optional: true}
  weight: {variable: v005, divide_by: 1000000}
  psu: {first_of: [v021, v001]}
  # In many older surveys v023 is only the region.
  stratum: {first_of: [v023, v022, v024, v101, v025, v102], crossed_with: {first_of: [v025, v102]}, optional: true}
  interview: {first_of: [v008, {month: v006, year: v007}], optional: true}
  birth: {first_of: [v011, {years_ago: v012}]}
  age: {variable: v012, optional: true, missing: [97..99]}
  children: {variable: v201, optional: true, missing: [99]}
  union: {variable: v502, optional: true, codes: {0: never, 1: current, 2: former}, missing: [9], blank: unknown}
  first_union: {variable: v509, optional: true, missing: [9997..9999]}
  pregnant: {variable: v213, optional: true, codes: {0: false, 1: true}, missing: [8, 9]}
  amenorrhoeic: {variable: v405, optional: true, codes: {0: false, 1: true}, labels: &yes {"yes": true, sí: true, "no": false}, missing: [9]}
  abstaining: {variable: v406, optional: true, codes: {0: false, 1: true}, labels: *yes, missing: [9]}
  infecund:
    variable: v602
    optional: true
    codes: {1..4: false, 5: true, 6..8: false}
    labels:
      {declared infecund: true, infertilidad: true, have another: false, tener otro: false, undecided: false,
       no se decide: false, no more: false, no más: false, sterilized: false, sterilized (respondent or partner): false,
       esterilizada: false, never had sex: false, nunca ha tenido relación sexual: false}
    missing: [9]
  method:
    variable: v312
    optional: true
    codes:
      0: none
      1: pill
      2: iud
      3: injectable
      4: diaphragm
      5: condom
      6: female_sterilisation
      7: male_sterilisation
      8: rhythm
      9: withdrawal
      10: other_traditional
      11: implant
    # Later codes differ between phases and countries, so the file's labels come first.
    known_labels: true
    unlabelled: {12: abstinence, 13: lam, 14: female_condom, 15: spermicide, 16: emergency, 17: other_modern}
    labels: {lactational amen.: lam, lact. amenorrhea: lam, foam and jelly: spermicide, other modern: other_modern}
    missing: [99]
    blank: unknown
  ever_used:
    optional: true
    first_of:
      - variable: v302a
        codes: {0: false, 1..2: true}
        labels: {"yes, used outside calendar": true, "yes, used in calendar": true}
        missing: [8, 9]
        blank: unknown
      - variable: v302
        codes: {0: false, 1..3: true}
        labels: {used only folkloric: true, used only trad. meth: true, used modern method: true}
        missing: [9]
        blank: unknown
  # The DHS tables keep women with no answer in the denominator. v626 and v624 have older definitions.
  unmet_need:
    optional: true
    first_of:
      - &need
        variable: v626a
        codes: {0: none, 1: spacing, 2: limiting, 3..9: none}
        labels:
          {unmet need for spacing: spacing, unmet need to space: spacing, necesidad no satisfecha de espacio: spacing,
           unmet need for limiting: limiting, unmet need to limit: limiting, necesidad no satisfecha de límite: limiting,
           using for spacing: none, using to space: none, uso de espacio: none, spacing failure: none, falla de espacio: none,
           using for limiting: none, using to limit: none, uso de límite: none, limiting failure: none, falla de límite: none,
           no unmet need: none, desire birth < 2 yrs: none, deseo de nacimiento < 2 años: none, never had sex: none,
           nunca ha tenido relaciones sexuales: none, nunca ha tenido relación sexual: none,
           not married and no sex in last 30 days: none, no sex/want to wait: none, no sexo/quiere esperar: none,
           infecund/menopausal: none, infértil/menopausia: none}
        missing: [98, 99]
        assume: none
        blank: unknown
      - {<<: *need, variable: v626}
      - {<<: *need, variable: v624}
  ever_married_sample: {variable: v020, optional: true, codes: {0: false, 1: true}, labels: {all woman sample: false, ever married sample: true}}
  all_women_factor: {variable: awfactt, optional: true, divide_by: 100}
  all_women_factor_residence: {variable: awfactu, optional: true, divide_by: 100}
  all_women_factor_region: {variable: awfactr, optional: true, divide_by: 100}
  all_women_factor_schooling: {variable: awfacte, optional: true, divide_by: 100}
  all_women_factor_wealth: {variable: awfactw, optional: true, divide_by: 100}
  residence:
    first_of:
      - {variable: v025, codes: {1: urban, 2: rural}, trust: labels}
      - {variable: v102, codes: {1: urban, 2: rural}, trust: labels}
  region: {first_of: [v024, v101]}
  schooling:
    variable: v106
    codes: {0: none, 1: primary, 2: secondary, 3: higher}
    labels: {no education: none, sin educación: none, primaria: primary, primario: primary, secundaria: secondary, secundario: secondary, superior: higher, mayor: higher}
    missing: [8, 9]
  wealth: {variable: v190, codes: {1: poorest, 2: poorer, 3: middle, 4: richer, 5: richest}}
pregnancies:
  optional: true
  columns:
    end: "b3_##"
    child_alive: {variable: "b5_##", optional: true, codes: {0: false, 1: true}, labels: *yes, missing: [9]}
    age_at_death: {variable: "b7_##", optional: true, missing: [997..999]}
    breastfeeding:
      variable: "m4_#"
      optional: true
      codes: {0..94: false, 95: true, 96: false}
      missing: [97..99]
    breastfeeding_months: {variable: "m4_#", optional: true, codes: {94: 0}, absent: [93, 95, 96], missing: [97..99]}
    amenorrhoeic: {variable: "m6_#", optional: true, codes: {0..95: false, 96: true}, missing: [97..99]}
    amenorrhoea_months: {variable: "m6_#", optional: true, absent: [96], missing: [97..99]}
    abstaining: {variable: "m8_#", optional: true, codes: {0..95: false, 96: true}, missing: [97..99]}
  # DHS-8 numbers the m variables by pregnancy, so they go with the history of pregnancies or are not read.
  variants:
    - has: p32_01
      columns:
        end: "p3_##"
        outcome: {variable: "p32_##", codes: {1: live_birth, 2: stillbirth, 3: miscarriage, 4: induced}}
        child_alive: {variable: "p5_##", optional: true, codes: {0: false, 1: true}, labels: *yes, missing: [9]}
        age_at_death: {variable: "p7_##", optional: true, missing: [997..999]}
    - has: pidxb_01
      columns: {breastfeeding: null, breastfeeding_months: null, amenorrhoeic: null, amenorrhoea_months: null, abstaining: null}
calendar:
  optional: true
  newest: left
  unlisted_reason: other
  # As The DHS Program's calendar tutorial has them. In DHS-8 and India, reason M is a change in bleeding.
  letters:
    variable: v000
    surveys:
      "??8": {reason: {M: side_effects}}
      "IA?": {reason: {M: side_effects}}
      ET4: {reason: {M: access}}
      CO7: {method: {M: patch}}
      DR3: {method: {M: lam}}
      JO5: {method: {S: spermicide}}
      PE5: {method: {M: standard_days}}
      PH4: {method: {M: emergency, E: rhythm}}
  columns:
    first_month: v017
    method:
      variable: vcal_1
      codes:
        0: none
        1: pill
        2: iud
        3: injectable
        4: diaphragm
        5: condom
        6: female_sterilisation
        7: male_sterilisation
        8: rhythm
        9: withdrawal
        W: other_traditional
        N: implant
        A: abstinence
        L: lam
        C: female_condom
        F: spermicide
        P: pregnant
        B: birth
        T: loss
      # These differ between surveys, so the current method of those who use them comes first.
      unlabelled: {E: emergency, M: other_modern, S: standard_days}
      missing: ["?"]
    reason:
      variable: vcal_2
      optional: true
      codes:
        1: failure
        2: wants_pregnancy
        3: partner_opposed
        4: side_effects
        5: health
        6: access
        7: more_effective
        8: inconvenient
        9: infrequent_sex
        C: cost
        F: fatalistic
        A: subfecund
        D: union_ended
        W: other
      missing: [K, "?"]
      absent: [0]
