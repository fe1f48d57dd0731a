"""A function for each rule, which fills the job's folder."""

from pathlib import Path

import numpy as np
import pandas as pd

from fecunda.periods import Period
from fecunda.plan.job import Job, folder_of
from fecunda.stages.impact.acceptors_needed import acceptors_needed
from fecunda.stages.impact.births_averted import Impact
from fecunda.stages.impact.couple_years import couple_years, read_commodities
from fecunda.stages.impact.expected_rates import impact_rates
from fecunda.stages.impact.programme import Programme
from fecunda.stages.impact.programme_figures import Assumptions
from fecunda.stages.impact.programme_inputs import ProgrammeInputs
from fecunda.stages.impact.settings import Target


def evaluate_programme(job: Job, out: Path) -> None:
    """A programme's protection, births averted and couple-years."""
    inputs = ProgrammeInputs(job)
    settings = inputs.settings
    tables = _impact_tables(inputs) if settings.acceptors else {}
    if settings.commodities:
        own = Path(settings.cyp_factors).expanduser() if settings.cyp_factors else None
        units, factors, citations = read_commodities(Path(settings.commodities).expanduser(), own)
        tables["couple_years"] = couple_years(units.rows, factors)
        inputs.citations += [units.citation, *citations]
    inputs.save(out, tables)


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


def target_acceptors(job: Job, out: Path) -> None:
    """The acceptors that a programme needs to reach each scenario of a projection."""
    inputs = ProgrammeInputs(job)
    programme, target = inputs.programme(), inputs.settings.target
    assert target
    assumptions, goals = Assumptions(programme), _projected(programme, target)
    scale = target.share * _women_in_union(inputs, programme, target, goals["year"])
    goals = goals.assign(estimate=goals["estimate"] * scale, se=goals["se"] * scale)
    needed = pd.concat(
        acceptors_needed(assumptions, rows).assign(scenario=scenario, projection=target.projection)
        for scenario, rows in goals.groupby("scenario", sort=False)
    )
    inputs.save(out, {"acceptors_needed": needed}, goals["source"])


def _projected(programme: Programme, target: Target) -> pd.DataFrame:
    """Coverage after the last year with acceptors; or users, if the women in union are the projection's own."""
    folder, now = folder_of("project_fertility", target.projection), programme.cohorts[-1]
    if target.women_in_union:
        table = pd.read_parquet(folder / "coverage_projection.parquet").query("indicator == 'coverage'")
    elif (folder / "users_projection.parquet").exists():
        table = pd.read_parquet(folder / "users_projection.parquet").query("indicator == 'users' and method == 'any'")
    else:
        raise programme.refusal("target", "add `women_in_union`, or give the projection a `population`.")
    table = table[(table["age"] == "all") & (table["year"] > now)]
    if table.empty:
        raise programme.refusal("target", f"the projection has no year after {now}, the last with acceptors. Add one.")
    return table.sort_values("year", kind="stable")


def _women_in_union(
    inputs: ProgrammeInputs, programme: Programme, target: Target, years: pd.Series
) -> float | np.ndarray:
    if not isinstance(target.women_in_union, str):
        return target.women_in_union or 1
    table = inputs.table("women_in_union", target.women_in_union)
    assert table is not None
    if not years.between(table["year"].min(), table["year"].max()).all():
        raise programme.refusal(
            "target",
            f"{target.women_in_union} must span the projected years, {years.min()} to {years.max()}. Add them.",
        )
    table = table.sort_values("year")
    return np.interp(years, table["year"], table["women"])
