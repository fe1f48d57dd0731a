description: The women's file (IR) of a Demographic and Health Survey, in the standard recode.
# Nepal, Ethiopia and Afghanistan date their surveys in their own calendars; Nepal 1996 in two-digit years.
date_offset: {variable: v000, starts_with: {NP: -681, NP3: 519, ET: 92, AF: 255}}
women:
  id: caseid
  weight: {variable: v005, divide_by: 1000000}
  psu: {first_of: [v021, v001]}
  stratum: {first_of: [v023, v022, [v024, v025], [v101, v102]], optional: true}
  interview: v008
  birth: v011
  age: {variable: v012, optional: true, missing: [97..99]}
  children: {variable: v201, optional: true, missing: [99]}
  union: {variable: v502, optional: true, codes: {0: never, 1: current, 2: former}, missing: [9], blank: unknown}
  first_union: {variable: v509, optional: true, missing: [9997..9999]}
  pregnant: {variable: v213, optional: true, codes: {0: false, 1: true}, missing: [8, 9]}
  amenorrhoeic: {variable: v405, optional: true, codes: {0: false, 1: true}, missing: [9]}
  infecund: {variable: v602, optional: true, codes: {1..4: false, 5: true, 6..8: false}, missing: [9]}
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
      - {variable: v302a, codes: {0: false, 1..2: true}, missing: [8, 9], blank: unknown}
      - {variable: v302, codes: {0: false, 1..3: true}, missing: [9], blank: unknown}
  # The DHS tables keep women with no answer in the denominator.
  unmet_need:
    variable: v626a
    optional: true
    codes: {0: none, 1: spacing, 2: limiting, 3..9: none}
    missing: [98, 99]
    assume: none
    blank: unknown
  ever_married_sample: {variable: v020, optional: true, codes: {0: false, 1: true}}
  all_women_factor: {variable: awfactt, optional: true, divide_by: 100}
  all_women_factor_residence: {variable: awfactu, optional: true, divide_by: 100}
  all_women_factor_region: {variable: awfactr, optional: true, divide_by: 100}
  all_women_factor_schooling: {variable: awfacte, optional: true, divide_by: 100}
  all_women_factor_wealth: {variable: awfactw, optional: true, divide_by: 100}
  residence:
    first_of:
      - {variable: v025, codes: {1: urban, 2: rural}}
      - {variable: v102, codes: {1: urban, 2: rural}}
  region: {first_of: [v024, v101]}
  schooling: {variable: v106, codes: {0: none, 1: primary, 2: secondary, 3: higher}, missing: [8, 9]}
  wealth: {variable: v190, codes: {1: poorest, 2: poorer, 3: middle, 4: richer, 5: richest}}
pregnancies:
  optional: true
  columns:
    end: "b3_##"
    child_alive: {variable: "b5_##", optional: true, codes: {0: false, 1: true}, missing: [9]}
    age_at_death: {variable: "b7_##", optional: true, missing: [997..999]}
    breastfeeding:
      variable: "m4_#"
      optional: true
      codes: {0..94: false, 95: true, 96: false}
      missing: [97..99]
    breastfeeding_months: {variable: "m4_#", optional: true, codes: {94: 0}, absent: [93, 95, 96], missing: [97..99]}
    amenorrhoeic: {variable: "m6_#", optional: true, codes: {0..95: false, 96: true}, missing: [97..99]}
    amenorrhoea_months: {variable: "m6_#", optional: true, absent: [96], missing: [97..99]}
calendar:
  optional: true
  newest: left
  length: 80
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
        E: emergency
        M: other_modern
        S: standard_days
        P: pregnant
        B: birth
        T: loss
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
