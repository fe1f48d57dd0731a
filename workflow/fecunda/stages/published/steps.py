"""A function for each rule, which fills the job's folder."""

from pathlib import Path

from fecunda.design.settings import SmallCells
from fecunda.plan.job import Job
from fecunda.read.typed.table_forms import read_each
from fecunda.stages.job_files import save_citations, save_rows
from fecunda.stages.published.forms import PUBLISHED_FORMS
from fecunda.stages.published.printed_rows import published_tables
from fecunda.stages.published.settings import PublishedSettings


def tabulate_published(job: Job, out: Path) -> None:
    """A published source's tables as result rows."""
    read = read_each(PublishedSettings(**job.settings["published"]).files, PUBLISHED_FORMS)
    tables = published_tables(
        {kind: table.rows for kind, table in read.items()}, SmallCells(**job.settings["small_cells"])
    )
    save_rows(out, {name: rows.assign(survey=job.name, source="published") for name, rows in tables.items()})
    save_citations(out, (table.citation for table in read.values()))
