"""A function for each rule, which fills the job's folder."""

from pathlib import Path

from fecunda.plan.job import Job
from fecunda.stages.indicators.indicator_table import indicators
from fecunda.stages.job_files import open_survey, save_survey_rows


def estimate_indicators(job: Job, out: Path) -> None:
    """A survey's indicators."""
    survey = open_survey(job, ["pregnancies"])
    save_survey_rows(out, survey, {"indicators": indicators(survey)})
