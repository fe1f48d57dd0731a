"""A function for each rule, which fills the job's folder."""

from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from fecunda.plan.job import Job, folder_of
from fecunda.stages.determinants.determinant_totals import Measuring
from fecunda.stages.impact.acceptors_needed import acceptors_needed
from fecunda.stages.impact.evaluation import evaluate
from fecunda.stages.impact.programme import Programme
from fecunda.stages.impact.programme_figures import Assumptions
from fecunda.stages.impact.programme_inputs import ProgrammeInputs
from fecunda.stages.impact.settings import ProgrammeSettings, Target
from fecunda.stages.job_files import open_survey, save_citations, save_rows


def evaluate_programme(job: Job, out: Path) -> None:
    """A programme's protection, births averted and couple-years."""
    inputs = _inputs(job)
    save_rows(out, evaluate(inputs))
    save_citations(out, inputs.citations)


def _inputs(job: Job) -> ProgrammeInputs:
    settings, opener = ProgrammeSettings(**job.settings["programme"]), partial(open_survey, job)
    return ProgrammeInputs(job.name, settings, opener, job.settings["surveys"], Measuring.of(job.settings))


def target_acceptors(job: Job, out: Path) -> None:
    """The acceptors that a programme needs to reach each scenario of a projection."""
    inputs = _inputs(job)
    programme, target = inputs.programme(), inputs.settings.target
    assert target
    assumptions, goals = Assumptions(programme), _projected(programme, target)
    scale = target.share * _women_in_union(inputs, programme, target, goals["year"])
    goals = goals.assign(estimate=goals["estimate"] * scale, se=goals["se"] * scale)
    needed = pd.concat(
        acceptors_needed(assumptions, rows).assign(scenario=scenario, projection=target.projection)
        for scenario, rows in goals.groupby("scenario", sort=False)
    )
    save_rows(out, inputs.keyed({"acceptors_needed": needed}, goals["source"]))
    save_citations(out, inputs.citations)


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
