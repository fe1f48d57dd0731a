"""A function for each rule, which fills the job's folder."""

from pathlib import Path

from fecunda.errors import FecundaError
from fecunda.periods import Period
from fecunda.plan.job import Job
from fecunda.stages.determinants.determinant_totals import TABLES, Measuring
from fecunda.stages.determinants.indices import change_between, determinants
from fecunda.stages.determinants.use_and_fertility import Baseline, lack_for_baseline, survey_baseline
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from fecunda.stages.fertility.rates import lack_for_period
from fecunda.stages.job_files import open_survey, save_rows, save_survey_rows
from fecunda.survey.survey import Survey

_ANALYSIS = "proximate determinants"


def estimate_determinants(job: Job, out: Path) -> None:
    """The proximate determinants of one survey, or their shares of the change between two."""
    period = job.settings["period"]
    if pair := job.settings.get("pair"):
        earlier, later = sorted((_required(job, name) for name in pair), key=lambda baseline: baseline.cmc)
        save_rows(out, {"fertility_change": change_between(earlier, later)})
        return
    survey = open_survey(job, TABLES)
    parts = [determinants(baseline, survey.ledger)] if (baseline := _baseline(job, survey)) else []
    table = survey.table(parts).assign(period=period, **survey.everyone.keys)
    save_survey_rows(out, survey, {"proximate_determinants": table})


def _baseline(job: Job, survey: Survey) -> Baseline | None:
    """None, with the reason in the ledger, if the survey cannot give the determinants."""
    period = Period.parse(job.settings["period"])
    if not (lack := lack_for_baseline(survey, with_fertility=True) or lack_for_period(survey, period)):
        measuring = Measuring(tuple(job.settings["window"]), EffectivenessSettings(**job.settings["effectiveness"]))
        baseline = survey_baseline(survey, period, measuring)
        if baseline.figures.value["tfr"] > 0:
            return baseline
    survey.ledger.leave_out(_ANALYSIS, lack or "needs births in the period")
    return None


def _required(job: Job, name: str) -> Baseline:
    survey = open_survey(job, TABLES, name)
    if baseline := _baseline(job, survey):
        return baseline
    raise FecundaError(
        f"determinants.changes in the config: '{name}' cannot be compared: {survey.ledger.left_out[_ANALYSIS]}. "
        "Remove the pair, or map what is missing."
    )
