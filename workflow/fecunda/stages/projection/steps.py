"""A function for each rule, which fills the job's folder."""

import logging
from functools import partial
from pathlib import Path

import pandas as pd

from fecunda.plan.job import Job
from fecunda.stages.determinants.determinant_totals import Measuring
from fecunda.stages.job_files import open_survey, save_citations, save_rows
from fecunda.stages.projection.settings import ProjectionSettings
from fecunda.stages.projection.sources import Sources
from fecunda.stages.published.settings import PublishedSettings

log = logging.getLogger("fecunda")


def project_fertility(job: Job, out: Path) -> None:
    """A projection of coverage and fertility."""
    published = {name: PublishedSettings(**source) for name, source in job.settings["published"].items()}
    sources = Sources(partial(open_survey, job), job.settings["presets"], Measuring.of(job.settings), published)
    tables = sources.project(job.name, ProjectionSettings(**job.settings["projection"]))
    if "coverage_goal" in tables:
        _say_what_is_unreachable(job.name, tables["coverage_goal"])
    save_citations(out, sources.citations)
    save_rows(out, tables)


def _say_what_is_unreachable(name: str, goal: pd.DataFrame) -> None:
    missed = goal[(goal["indicator"] == "reachable") & (goal["estimate"] == 0)]
    for scenario, rows in missed.groupby("scenario", sort=False):
        log.warning(
            "projections.%s, scenario %s: no coverage reaches the goal under %s. coverage_goal.csv has the limits.",
            name,
            scenario,
            ", ".join(rows["model"]),
        )
