"""A function for each rule, which fills the job's folder."""

import logging
from dataclasses import replace
from pathlib import Path

import pandas as pd

from fecunda.errors import FecundaError
from fecunda.periods import Period
from fecunda.plan.job import Job
from fecunda.stages.determinants.determinant_totals import TABLES, Measuring
from fecunda.stages.determinants.use_and_fertility import Baseline, lack_for_baseline, survey_baseline
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from fecunda.stages.fertility.rates import lack_for_period
from fecunda.stages.job_files import open_survey, save_citations, save_rows
from fecunda.stages.projection.projection_tables import project
from fecunda.stages.projection.published_base import published_baseline, rates_for
from fecunda.stages.projection.settings import DEFAULT_PERIOD, ProjectionSettings
from fecunda.stages.published.settings import PublishedSettings

log = logging.getLogger("fecunda")


def project_fertility(job: Job, out: Path) -> None:
    """A projection of coverage and fertility."""
    settings = ProjectionSettings(**job.settings["projection"])
    files = {}
    if settings.files:
        from fecunda.read.typed.table_forms import read_each
        from fecunda.stages.projection.forms import FORMS

        read = read_each(settings.files, FORMS)
        save_citations(out, (table.citation for table in read.values()))
        files = {kind: table.rows for kind, table in read.items()}
    baselines = [
        _published(job, settings, name)
        if name in job.settings["published"]
        else replace(_surveyed(job, settings, name), kind=job.settings["kinds"][name])
        for name in settings.sources
    ]
    tables = project(job.name, settings, baselines, files)
    if "coverage_goal" in tables:
        _say_what_is_unreachable(job.name, tables["coverage_goal"])
    save_rows(out, tables)


def _surveyed(job: Job, settings: ProjectionSettings, name: str) -> Baseline:
    period = Period.parse(settings.period)
    if name == settings.base:
        effectiveness = EffectivenessSettings(**job.settings["effectiveness"])
        measuring = Measuring(tuple(job.settings["window"]), effectiveness, bool(settings.population))
        return survey_baseline(open_survey(job, TABLES, name), period, measuring)
    if name in settings.used:
        return survey_baseline(open_survey(job, [], name))
    survey = open_survey(job, ["pregnancies"], name)
    recent = Period.parse(DEFAULT_PERIOD) if period.in_years else period
    return survey_baseline(
        survey, None if lack_for_baseline(survey, with_fertility=True) or lack_for_period(survey, recent) else recent
    )


def _published(job: Job, settings: ProjectionSettings, name: str) -> Baseline:
    from fecunda.read.typed.table_forms import read_each
    from fecunda.stages.published.forms import PUBLISHED_FORMS

    source = PublishedSettings(**job.settings["published"][name])
    tables = {kind: table.rows for kind, table in read_each(source.files, PUBLISHED_FORMS).items()}
    rates = rates_for(source, tables, settings.period if name == settings.base else DEFAULT_PERIOD)
    if rates is None and name == settings.base:
        wanted = source.date[:4] if settings.period == DEFAULT_PERIOD else settings.period
        raise FecundaError(
            f"published.{name} cannot be a projection's base without `fertility` rates for {wanted}. "
            "Add them, or set the projection's `period` to one that the table has."
        )
    return published_baseline(name, source, tables, rates)


def _say_what_is_unreachable(name: str, goal: pd.DataFrame) -> None:
    missed = goal[(goal["indicator"] == "reachable") & (goal["estimate"] == 0)]
    for scenario, rows in missed.groupby("scenario", sort=False):
        log.warning(
            "projections.%s, scenario %s: no coverage reaches the goal under %s. coverage_goal.csv has the limits.",
            name,
            scenario,
            ", ".join(rows["model"]),
        )
