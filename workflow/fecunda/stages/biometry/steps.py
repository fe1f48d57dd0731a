"""A function for each rule, which fills the job's folder."""

from collections import defaultdict
from pathlib import Path

import pandas as pd

from fecunda.design.settings import SmallCells
from fecunda.plan.job import Job
from fecunda.stages.biometry.from_grouped_counts import grouped_biometry
from fecunda.stages.biometry.from_survey import biometry
from fecunda.stages.biometry.settings import BiometrySettings
from fecunda.stages.job_files import open_survey, save_citations, save_rows, save_survey_rows


def estimate_biometry(job: Job, out: Path) -> None:
    """A survey's measures of reproductive biometry."""
    survey = open_survey(job, ["pregnancies", "calendar"])
    if survey.has("pregnancies"):
        save_survey_rows(out, survey, biometry(survey, BiometrySettings(**job.settings["biometry"])))


def tabulate_biometry(job: Job, out: Path) -> None:
    """The measures of biometry from every source of grouped counts."""
    from fecunda.read.typed.table_forms import read_each
    from fecunda.stages.biometry.forms import FORMS

    settings, small_cells = BiometrySettings(**job.settings["biometry"]), SmallCells(**job.settings["small_cells"])
    parts, citations = defaultdict(list), []
    for name, source in settings.tables.items():
        read = read_each(source.files, FORMS)
        citations += [table.citation for table in read.values()]
        counts = {kind: table.rows for kind, table in read.items()}
        for table, rows in grouped_biometry(name, counts, settings.gestation, small_cells).items():
            parts[table].append(rows)
    save_rows(out, {table: pd.concat(rows) for table, rows in parts.items()})
    save_citations(out, citations)
