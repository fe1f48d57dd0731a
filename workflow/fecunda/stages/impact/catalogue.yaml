columns:
  programme: {named_by_user: true, description: The programme's name in the config}
  cohort: {type: integer, description: The year in which the women joined the programme}
  year_of_use: {type: integer, description: "1 for the first twelve months of use, 2 for the next, and so on"}
  multiplier: {type: number, description: What the assumed potential fertility is multiplied by}
  baseline: {description: "What the fall is measured from: programme_start or period_start"}
  commodity: {description: "What was handed out, or all"}
  cyp_per_unit: {type: number, description: The conversion factor that was used}
tables:
  impact:
    title: Protection and births averted by a programme
    across: period
    keys: [programme, model, period, age]
    indicators:
      protection_years: &years {unit: woman-years, description: Years of protection; in a single year also the women protected}
      births_averted: &averted {unit: births, description: Years of protection times potential fertility}
      acceptor_years: {unit: woman-years, description: The years of protection had nobody stopped or died}
      degree_of_protection: {unit: proportion, description: Years of protection over acceptor-years}
      births_reduction: &reduction {unit: proportion, description: Births averted over births averted and observed}
  impact_by_method:
    title: Protection and births averted by each method
    across: period
    keys: [programme, model, method, period, age]
    indicators:
      protection_years: *years
      births_averted: *averted
  impact_by_cohort:
    title: Protection and births averted by each year's acceptors
    across: period
    keys: [programme, model, cohort, period, age]
    indicators:
      protection_years: *years
      births_averted: *averted
      protection_per_acceptor: {unit: woman-years, description: An element of the protection matrix}
  impact_range:
    title: Births averted over a range of potential fertility
    across: multiplier
    keys: [programme, model, period, multiplier]
    indicators:
      births_averted: *averted
      births_reduction: *reduction
  impact_rates:
    title: Expected fertility, and the programme's part of the observed fall
    keys: [programme, model, baseline, period, age]
    indicators:
      protected_share: {unit: ratio, description: "u, the share of all women that is protected"}
      potential_ratio: {unit: ratio, description: "rho, potential over general fertility"}
      relative_fall: {unit: ratio, description: "lambda = u rho, the relative fall due to the programme"}
      baseline_asfr: {unit: births per woman-year, description: The rate that the fall is measured from}
      expected_asfr: {unit: births per woman-year, signed: true, description: The rate had only the programme acted}
      observed_asfr: {unit: births per woman-year, description: The rate that the fall is measured to}
      programme_fall_asfr: {unit: births per woman-year, description: Baseline less expected}
      other_fall_asfr: {unit: births per woman-year, signed: true, description: Expected less observed}
      baseline_tfr: {unit: births per woman, description: The TFR that the fall is measured from}
      expected_tfr: {unit: births per woman, signed: true, description: The TFR had only the programme acted}
      observed_tfr: {unit: births per woman, description: The TFR that the fall is measured to}
      programme_fall_tfr: {unit: births per woman, description: Baseline less expected}
      other_fall_tfr: {unit: births per woman, signed: true, description: Expected less observed}
      programme_share: {unit: ratio, description: "The programme's part over the whole fall, where there is a fall"}
  yearly_protection:
    title: The share of acceptors protected in each year of use
    keys: [programme, model, method, year_of_use]
    indicators:
      yearly_protection: {unit: proportion, description: "c(z), mean continuation over the year, the first month aside"}
  couple_years:
    title: Couple-years of protection from commodities
    keys: [programme, period, commodity]
    extra: [cyp_per_unit]
    indicators:
      cyp: {unit: couple-years, description: Units handed out times the conversion factor}
  acceptors_needed:
    title: Acceptors needed to reach a projection's coverage
    keys: [programme, projection, scenario, year]
    indicators:
      acceptors_needed: {unit: women, description: New acceptors during the year}
      users_needed: {unit: women, description: The programme's users at the end of the year}
      users_from_past_acceptors: {unit: women, description: Those whom the acceptors counted so far will supply}
