"""A function for each rule, which fills the job's folder."""

from pathlib import Path

from fecunda.mapping.language.mapping import Mapping, locate_files
from fecunda.mapping.tables.ingest import ingest
from fecunda.plan.job import Job
from fecunda.survey.settings import SurveySettings


def ingest_survey(job: Job, out: Path) -> None:
    """A survey's raw files to canonical tables."""
    mapping = Mapping(**job.settings["mapping"])
    files = SurveySettings(mapping="", files=job.settings["files"]).files
    tables = ingest(mapping, locate_files(mapping, files), job.settings["by"])
    tables.synthetic |= job.settings["synthetic"]
    tables.save(out)
