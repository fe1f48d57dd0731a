columns:
  earlier: {named_by_user: true, description: The earlier survey}
  later: {named_by_user: true, description: The later survey}
  determinant: {description: "union, contraception, abortion, postpartum, other (what these leave), or all"}
tables:
  proximate_determinants:
    title: Bongaarts' proximate determinants of fertility
    keys: [survey, by, group, period, age]
    indicators:
      union_index: {unit: ratio, description: "Cm, the TFR over the marital TFR"}
      contraception_index: {unit: proportion, description: "Cc, 1 - e U / 0.927"}
      abortion_index: {unit: proportion, description: "Ca, TFR / (TFR + 0.4 (1 + U) abortions)"}
      postpartum_index: {unit: ratio, description: "Ci, 20 / (18.5 + insusceptible months)"}
      total_fecundity: {unit: births per woman, description: The TFR over the product of the indices that are measured}
      effectiveness: {unit: proportion, description: Tietze's use-effectiveness of the method mix}
      insusceptible_months: {unit: months, description: "Mean postpartum amenorrhoea or abstinence"}
      abortions: {unit: abortions per woman, description: Total rate of reported induced abortion}
      marital_asfr_without_lactation: {unit: births per woman-year, description: The marital rate over Ci}
      marital_tfr_without_lactation: {unit: births per woman, description: The marital TFR over Ci}
  fertility_change:
    title: The change in the TFR between two surveys, by proximate determinant
    keys: [earlier, later, determinant]
    indicators:
      tfr_change: {unit: births per woman, signed: true, description: The part of the change that is due to it}
      share: {unit: ratio, signed: true, description: That part over the whole change}
