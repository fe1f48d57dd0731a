columns:
  unit: {description: "The unit of the estimate: proportion, years, or what the mapping states for a mean"}
tables:
  indicators:
    title: Childbearing, ages at first events, preferences and sources
    across: age
    keys: [survey, by, group, age]
    extra: [deff, unit]
    indicators:
      teenage_childbearing: {unit: proportion, description: "Has had a live birth, or is pregnant with her first child"}
      teenage_mothers: {unit: proportion, description: "Has had a live birth"}
      teenage_first_pregnancy: {unit: proportion, description: "Is pregnant with her first child"}
      currently_pregnant: {unit: proportion, description: "Is pregnant"}
      children_ever_born: {unit: children, description: "The mean number of children ever born"}
      living_children: {unit: children, description: "The mean number of living children"}
      median_age_first_sex: {unit: years, description: "The age by which half had had sex"}
      median_age_first_union: {unit: years, description: "The age by which half had been in union"}
      median_age_first_birth: {unit: years, description: "The age by which half had had a live birth"}
      in_union_by_18: {unit: proportion, description: "Was in union before age 18 (at 20-24, SDG 5.3.1)"}
      menopausal: {unit: proportion, description: "Is not pregnant or amenorrhoeic, and has had no period for six months"}
      want_no_more: {unit: proportion, description: "Of women in union, those who want no more children or are sterilised"}
      want_later: {unit: proportion, description: "Of women in union, those who want a child after two years or more"}
      want_soon: {unit: proportion, description: "Of women in union, those who want a child within two years"}
      ideal_children: {unit: children, description: "The mean ideal number of children, of those who gave a number"}
      source_public: {unit: proportion, description: "Of users of modern methods but LAM, those last supplied by the public sector"}
      source_private_medical: {unit: proportion, description: "Likewise, by the private medical sector"}
      informed_side_effects: {unit: proportion, description: "Of those who began the pill, IUD, injectable, implant or sterilisation in the last five years and still use it, those told of side effects"}
      informed_what_to_do: {unit: proportion, description: "Likewise, those told what to do about them"}
      informed_other_methods: {unit: proportion, description: "Likewise, those told of other methods"}
      births_wanted_then: {unit: proportion, description: "Of births in the last five years and current pregnancies, those wanted then; age is the mother's at the birth"}
      births_wanted_later: {unit: proportion, description: "Likewise, those wanted later"}
      births_wanted_no_more: {unit: proportion, description: "Likewise, those not wanted"}
