"""A function for each rule, which fills the job's folder."""

from pathlib import Path

from fecunda.plan.job import Job
from fecunda.stages.coverage.beta_fit import coverage_fit
from fecunda.stages.coverage.use_and_need import coverage
from fecunda.stages.job_files import open_survey, save_survey_rows


def estimate_coverage(job: Job, out: Path) -> None:
    """A survey's coverage, and its Beta curve."""
    survey = open_survey(job, ["method_history", "pregnancies"])
    tables = {"coverage": coverage(survey), "coverage_fit": coverage_fit(survey)}
    save_survey_rows(out, survey, tables)
