"""A job for each survey's files. Only their headers are read here."""

from pathlib import Path

from fecunda.errors import FecundaError
from fecunda.mapping.language.mapping import PRESETS, Mapping, load_mapping, locate_files, mapping_layers
from fecunda.mapping.language.resolve import resolve
from fecunda.plan.job import Job
from fecunda.plan.jobs import Jobs
from fecunda.plan.unchanged import same_files
from fecunda.read.files import DataFile
from fecunda.survey.settings import SurveyKeys, SurveySettings


def plan(jobs: Jobs, config: SurveyKeys) -> None:
    faults = []
    for name, survey in config.surveys.items():
        try:
            if survey.example is None:
                _plan_survey(jobs, name, survey)
        except FecundaError as error:
            faults.append(f"surveys.{name}: {error}")
    if faults:
        raise FecundaError("\n".join(faults))


def add_ingest(
    jobs: Jobs, name: str, mapping: Mapping, survey: SurveySettings, after: list[Job], reads: list[Path]
) -> Job:
    """The job holds the whole mapping, with what it inherits, so that a change in any of its files reruns it."""
    rules = mapping.model_dump(exclude_unset=True, exclude={"description"})
    own = survey.model_dump(include={"files", "by", "synthetic"})
    return jobs.add("ingest_survey", name, after, reads, mapping=rules, **own)


def _plan_survey(jobs: Jobs, name: str, survey: SurveySettings) -> None:
    mapping = load_mapping(survey.preset, survey.mapping).for_survey(survey)
    if survey.mapping:
        jobs.note(path for path in mapping_layers(mapping=survey.mapping) if path.parent != PRESETS)
    files = locate_files(mapping, survey.files)
    job = add_ingest(jobs, name, mapping, survey, [], [path for file in files.values() for path in file.paths])
    jobs.supplied[name] = set(
        jobs.memory.recall(f"survey {name}", job.digest, lambda: _supplied(job, mapping, files, survey.by))
    )


def _supplied(job: Job, mapping: Mapping, files: dict[str, DataFile], by: list[str]) -> list[str]:
    from fecunda.read import formats

    with same_files(job):
        codebooks = {role: formats.describe(file) for role, file in files.items()}
    return sorted(resolve(mapping, files, dict(codebooks), by).supplied())
