"""A function for each rule, which fills the job's folder."""

from pathlib import Path

from fecunda.plan.job import Job
from fecunda.stages.continuation.life_tables import continuation, duration_of_use
from fecunda.stages.continuation.settings import ContinuationSettings
from fecunda.stages.job_files import open_survey, save_survey_rows


def estimate_continuation(job: Job, out: Path) -> None:
    """A survey's life tables of use."""
    survey, settings = open_survey(job, ["episodes"]), ContinuationSettings(**job.settings["continuation"])
    if survey.has("episodes"):
        tables = {
            "continuation": continuation(survey, settings),
            "duration_of_use": duration_of_use(survey, settings),
        }
        save_survey_rows(out, survey, tables)
