# What `standard_indicators: true` gives a mapping. They use canonical columns only, and follow the DHS tables.
teenage_childbearing:
  share:
    first_known:
      - {variable: women.children, codes: {1..40: true}, absent: [0]}
      - {variable: women.pregnant, when: {women.children: [0]}}
  <<: &teenagers {ages: 15-19, zero_if_single: true, optional: true}
teenage_mothers:
  share: {variable: women.children, codes: {0: false, 1..40: true}}
  <<: *teenagers
teenage_first_pregnancy:
  share:
    first_known:
      - {variable: women.children, codes: {1..40: false}, absent: [0]}
      - {variable: women.pregnant, when: {women.children: [0]}}
  <<: *teenagers
currently_pregnant: {share: women.pregnant, zero_if_single: true, optional: true}
children_ever_born: {mean: women.children, unit: children, ages: [all, 40-49], zero_if_single: true, optional: true}
median_age_first_union:
  median_age: women.age_at_first_union
  <<: &adults {ages: [25-49, 20-49], zero_if_single: true, optional: true}
median_age_first_birth:
  median_age: women.age_at_first_birth
  <<: *adults
in_union_by_18:
  share: {variable: women.age_at_first_union, codes: {0..17: true, 18..80: false}, blank: false}
  <<: *adults
  ages: [20-24, 20-49, 25-49]
want_no_more:
  share:
    variable: women.desire
    codes:
      <<: &neither
        {soon: false, later: false, unsure_when: false, undecided: false, no_more: false, sterilised: false,
         infecund: false, no_answer: false}
      no_more: true
      sterilised: true
  <<: &wives {among: {women.union: [current]}, optional: true}
want_later:
  share: {variable: women.desire, codes: {<<: *neither, later: true}}
  <<: *wives
want_soon:
  share: {variable: women.desire, codes: {<<: *neither, soon: true}}
  <<: *wives
ideal_children: {mean: {variable: women.ideal_children, missing: [99]}, unit: children, optional: true}
