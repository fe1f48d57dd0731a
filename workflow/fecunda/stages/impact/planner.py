"""A job for each programme, and one for its target."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from fecunda.errors import FecundaError, nearest
from fecunda.plan.job import Job
from fecunda.plan.jobs import Jobs
from fecunda.read.files import existing
from fecunda.stages.impact.settings import FROM_SURVEYS, FROM_TABLES, Keys, ProgrammeSettings

_NOT_FOR_TARGETS = {"commodities": None, "cyp_factors": None, "population": None, "potential_fertility": None}


def plan(jobs: Jobs, config: Keys) -> None:
    for name, programme in config.programmes.items():
        _plan_programme(jobs, config, name, _with_published_continuation(config, name, programme))


def _with_published_continuation(config: Keys, name: str, programme: ProgrammeSettings) -> ProgrammeSettings:
    if (source := config.published.get(programme.continuation or "")) is None:
        return programme
    if source.continuation is None:
        raise FecundaError(
            f"programmes.{name}.continuation in the config: published.{programme.continuation} has no "
            "`continuation` table. Add one, or name another source."
        )
    return programme.model_copy(update={"continuation": source.continuation})


def _plan_programme(jobs: Jobs, config: Keys, name: str, programme: ProgrammeSettings) -> None:
    """The target has a job of its own, so that a changed projection does not rerun the evaluation."""
    _add_for_programme(jobs, config, "evaluate_programme", name, programme.model_copy(update={"target": None}))
    if not (target := programme.target):
        return
    if target.projection not in config.projections:
        raise FecundaError(
            f"programmes.{name}.target in the config: '{target.projection}' is not under `projections`. "
            + nearest(target.projection, config.projections)
        )
    women = [existing(target.women_in_union)] if isinstance(target.women_in_union, str) else []
    job = _add_for_programme(
        jobs, config, "target_acceptors", name, programme.model_copy(update=_NOT_FOR_TARGETS), women
    )
    projection = jobs.find("project_fertility", target.projection)
    jobs.planned[job.folder] = replace(job, upstream=job.upstream | {projection.folder.as_posix(): projection.digest})


def _add_for_programme(
    jobs: Jobs, config: Keys, step: str, name: str, programme: ProgrammeSettings, also_reads: Iterable[Path] = ()
) -> Job:
    files = [*map(existing, programme.named(*FROM_TABLES).values()), *also_reads]
    named = {f"programmes.{name}.{key}": source for key, source in programme.named(*FROM_SURVEYS).items()}
    measuring = config.measuring if config.surveys.keys() & named.values() else {}
    if measuring and programme.potential_fertility not in config.surveys:
        measuring["effectiveness"] = {}
    return jobs.add_for_surveys_or_tables(step, name, named, files, programme=programme, **measuring)
