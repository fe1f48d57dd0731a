"""A function for each rule, which fills the job's folder."""

from pathlib import Path

from fecunda.plan.job import Job
from fecunda.stages.job_files import model_tables, open_survey, save_citations, save_rows
from fecunda.stages.standardisation.cross_tables import PrintedDate, SurveyDate
from fecunda.stages.standardisation.decomposition import Date, standardise
from fecunda.stages.standardisation.settings import StandardisationSettings
from fecunda.survey.ledger import Ledger


def standardise_rates(job: Job, out: Path) -> None:
    """A standardisation between two dates."""
    settings, ledger = StandardisationSettings(**job.settings["standardisation"]), Ledger()
    citations: list[str] = []

    def date(name: str) -> Date:
        if name in job.settings["surveys"]:
            return SurveyDate(open_survey(job, ["pregnancies"], name), settings)
        from fecunda.stages.standardisation.forms import read_cross_table

        table = read_cross_table(Path(name).expanduser(), settings.factors)
        citations.append(table.citation)
        return PrintedDate(name, table.rows, settings.factors)

    before, after = date(settings.before), date(settings.after)
    tables = standardise(settings, before, after, ledger)
    surveys = [it.survey for it in (before, after) if isinstance(it, SurveyDate)]
    cautions = [flag for it in (before, after) if isinstance(it, SurveyDate) for flag in it.cautions]
    kinds = ["synthetic"] * settings.synthetic
    save_rows(out, model_tables(tables, {"standardisation": job.name}, kinds, surveys, ledger, cautions))
    save_citations(out, citations)
