"""A function for each rule, which fills the job's folder."""

from pathlib import Path

from fecunda.plan.job import Job
from fecunda.stages.fertility.rates import fertility
from fecunda.stages.fertility.settings import RatesSettings
from fecunda.stages.job_files import open_survey, save_survey_rows


def estimate_rates(job: Job, out: Path) -> None:
    """A survey's fertility rates."""
    survey = open_survey(job, ["pregnancies"])
    if survey.has("pregnancies"):
        save_survey_rows(out, survey, {"fertility": fertility(survey, RatesSettings(**job.settings["rates"]))})
