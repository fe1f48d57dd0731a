"""A programme's result tables, from its inputs."""

from pathlib import Path

import pandas as pd

from fecunda.periods import Period
from fecunda.stages.impact.births_averted import Impact
from fecunda.stages.impact.couple_years import couple_years, read_commodities
from fecunda.stages.impact.expected_rates import impact_rates
from fecunda.stages.impact.programme_inputs import ProgrammeInputs


def evaluate(inputs: ProgrammeInputs) -> dict[str, pd.DataFrame]:
    """A programme's protection, births averted and couple-years."""
    settings = inputs.settings
    tables = _impact_tables(inputs) if settings.acceptors else {}
    if settings.commodities:
        own = Path(settings.cyp_factors).expanduser() if settings.cyp_factors else None
        units, factors, citations = read_commodities(Path(settings.commodities).expanduser(), own)
        tables["couple_years"] = couple_years(units.rows, factors)
        inputs.citations += [units.citation, *citations]
    return inputs.keyed(tables)


def _impact_tables(inputs: ProgrammeInputs) -> dict[str, pd.DataFrame]:
    settings, ledger = inputs.settings, inputs.ledger
    periods = [Period.parse(text) for text in settings.periods]
    impact = Impact(inputs.programme(), periods, inputs.table("population", settings.population))
    tables = {
        "impact": impact.totals(),
        "impact_by_method": impact.by_method(),
        "impact_by_cohort": impact.by_cohort(),
        "yearly_protection": impact.yearly_protection(),
    }
    if not settings.survival:
        ledger.leave_out("couple survival in Lee-Isbister", "needs the programme's `survival`; all couples survive")
    if not settings.potential_fertility:
        ledger.leave_out("births averted", "needs the programme's `potential_fertility`")
        return tables
    tables |= {"impact_range": impact.over_range(settings.potential_range), "impact_rates": impact_rates(impact)}
    if "births_reduction" not in tables["impact"]["indicator"].to_numpy():
        ledger.leave_out("reduction in births", "needs the programme's `population`, with births in a protected year")
    if "programme_start" not in tables["impact_rates"]["baseline"].to_numpy():
        ledger.leave_out(
            "the programme's part of the fall since it began",
            f"needs the programme's `population`, with rates by age for {impact.programme.cohorts[0]} or earlier, "
            "and women by age in a protected year",
        )
    return tables
