"""A function for each rule, which fills the job's folder."""

from pathlib import Path

from fecunda.design.settings import SmallCells
from fecunda.plan.job import Job
from fecunda.stages.continuation.published_failures import published_failure_rates
from fecunda.stages.effectiveness.clinic_life_table import clinic_life_table
from fecunda.stages.effectiveness.decrement import failure_comparison
from fecunda.stages.effectiveness.effectiveness_tables import effectiveness_tables
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from fecunda.stages.effectiveness.user_distribution import published_distribution
from fecunda.stages.job_files import open_survey, save_citations, save_rows, save_survey_rows


def estimate_effectiveness(job: Job, out: Path) -> None:
    """A survey's measures of effectiveness."""
    survey = open_survey(job, ["episodes", "method_history", "calendar", "pregnancies"])
    window, settings = tuple(job.settings["window"]), EffectivenessSettings(**job.settings["effectiveness"])
    tables = effectiveness_tables(survey, window, settings, job.settings["single_decrement"])
    if published := published_failure_rates(job.settings["preset"]):
        tables["failure_comparison"] = failure_comparison(survey, window, published)
        save_citations(out, [published.citation])
    save_survey_rows(out, survey, tables)


def tabulate_counts(job: Job, out: Path) -> None:
    """Tables of counts as result rows: a clinic's life table, or the distribution of a survey's users."""
    from fecunda.stages.effectiveness.forms import read_clinic, read_users

    kinds = {
        "clinics": (read_clinic, clinic_life_table, "clinic_life_table"),
        "distributions": (read_users, published_distribution, "user_distribution"),
    }
    small_cells, citations = SmallCells(**job.settings["small_cells"]), []
    for kind, path in job.settings["counts"].items():
        read, tabulate, name = kinds[kind]
        counts = read(Path(path).expanduser())
        save_rows(out, {name: tabulate(counts.rows, small_cells).assign(survey=job.name, source="published")})
        citations.append(counts.citation)
    save_citations(out, citations)
