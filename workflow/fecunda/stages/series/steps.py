"""A function for each rule, which fills the job's folder."""

from pathlib import Path

import pandas as pd

from fecunda.plan.job import Job, folder_of
from fecunda.stages.job_files import model_tables, open_survey, save_rows
from fecunda.stages.series.changes import levels_and_changes
from fecunda.stages.series.printed_round import PrintedRound
from fecunda.stages.series.rounds import Round
from fecunda.stages.series.settings import SeriesSettings
from fecunda.stages.series.survey_round import SurveyRound
from fecunda.stages.series.years import fertility_by_year
from fecunda.survey.ledger import Ledger


def compare_rounds(job: Job, out: Path) -> None:
    """A series' figures over time, their changes, and its fertility year by year."""
    settings, ledger = SeriesSettings(**job.settings["series"]), Ledger()

    def opened(name: str) -> Round:
        if month := job.settings["published"].get(name):
            files = folder_of("tabulate_published", name).glob("*.parquet")
            return PrintedRound(name, month, {path.stem: pd.read_parquet(path) for path in files}, settings, ledger)
        survey = open_survey(job, ["pregnancies", "episodes"], name)
        return SurveyRound(survey, settings, tuple(job.settings["window"]), ledger)

    rounds = sorted(map(opened, settings.sources), key=lambda it: it.date)
    tables = levels_and_changes(rounds, ledger) | {"series_by_year": fertility_by_year(rounds)}
    save_rows(out, {name: rows.assign(series=job.name) for name, rows in tables.items()})
    surveys = [it.survey for it in rounds if isinstance(it, SurveyRound)]
    save_rows(out, model_tables({}, {"series": job.name}, [], surveys, ledger))
