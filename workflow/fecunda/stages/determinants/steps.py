"""A function for each rule, which fills the job's folder."""

from pathlib import Path

from fecunda.errors import FecundaError
from fecunda.periods import Period
from fecunda.plan.job import Job
from fecunda.stages.determinants.determinant_totals import TABLES, Measuring
from fecunda.stages.determinants.indices import ANALYSIS, change_between, determinants_table, measured_baseline
from fecunda.stages.determinants.use_and_fertility import Baseline
from fecunda.stages.job_files import open_survey, save_rows, save_survey_rows


def estimate_determinants(job: Job, out: Path) -> None:
    """The proximate determinants of one survey, or their shares of the change between two."""
    period = job.settings["period"]
    if pair := job.settings.get("pair"):
        earlier, later = sorted((_required(job, name) for name in pair), key=lambda baseline: baseline.cmc)
        save_rows(out, {"fertility_change": change_between(earlier, later)})
        return
    survey = open_survey(job, TABLES)
    table = determinants_table(survey, Period.parse(period), Measuring.of(job.settings))
    save_survey_rows(out, survey, {"proximate_determinants": table})


def _required(job: Job, name: str) -> Baseline:
    survey = open_survey(job, TABLES, name)
    if baseline := measured_baseline(survey, Period.parse(job.settings["period"]), Measuring.of(job.settings)):
        return baseline
    raise FecundaError(
        f"determinants.changes in the config: '{name}' cannot be compared: {survey.ledger.left_out[ANALYSIS]}. "
        "Remove the pair, or map what is missing."
    )
