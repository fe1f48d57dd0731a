"""What a stage's steps share: opening the validated surveys, and leaving a Parquet file for each result table."""

import json
from collections.abc import Callable, Collection, Iterable, Sequence
from pathlib import Path

import pandas as pd

from fecunda.design.rows import with_flags
from fecunda.design.settings import SmallCells
from fecunda.plan.job import CITATIONS, Job, folder_of
from fecunda.survey.ledger import Ledger
from fecunda.survey.survey import Survey
from fecunda.survey.tables import Tables
from fecunda.vocabulary import TOTAL, joint_source

ABOUT = "about.json"
Opener = Callable[[Collection[str], str], Survey]
"""Gives the survey of a name, with these tables at least."""


def open_survey(job: Job, tables: Collection[str], name: str | None = None) -> Survey:
    """The survey `name`, by default the job's own, with its women and the other tables asked for."""
    name = job.name if name is None else name
    folder = folder_of("validate_survey", name)
    about = json.loads((folder / ABOUT).read_text("utf-8"))
    loaded = Tables.load(folder / "canonical", {"women", *tables})
    small_cells = SmallCells(**job.settings["small_cells"])
    return Survey(name, about["source"], loaded, about["by"], job.settings["variance"], small_cells)


def save_rows(out: Path, tables: dict[str, pd.DataFrame]) -> None:
    for name, rows in tables.items():
        if len(rows):
            rows.to_parquet(out / f"{name}.parquet", index=False)


def save_survey_rows(out: Path, survey: Survey, tables: dict[str, pd.DataFrame], counts: str = "exclusions") -> None:
    """The tables, and what the survey's ledger says was excluded or left out in making them."""
    account = {counts: survey.ledger.counted(), "left_out": survey.ledger.omitted()}
    save_rows(
        out,
        tables | {name: survey.table([rows]).assign(by=TOTAL, group=TOTAL) for name, rows in account.items()},
    )


def save_citations(out: Path, citations: Iterable[str]) -> None:
    (out / CITATIONS).write_text(json.dumps([text for text in citations if text]), "utf-8")


def model_tables(
    tables: dict[str, pd.DataFrame],
    key: dict[str, str],
    kinds: Collection[str],
    surveys: Collection[Survey],
    ledger: Ledger,
    cautions: Sequence[str] = (),
) -> dict[str, pd.DataFrame]:
    """Rows that may rest on several surveys, and on other inputs of these `kinds`. They go under the one `key`."""
    source = joint_source("published", *kinds, *(survey.source for survey in surveys))
    (name,) = key.values()
    accounts = {"left_out": ledger.omitted().assign(survey=name, source=source)}
    if surveys:
        accounts["exclusions"] = pd.concat([survey.table([survey.ledger.counted()]) for survey in surveys])
    keyed = {table: with_flags(rows, cautions).assign(source=source, **key) for table, rows in tables.items()}
    return keyed | {table: rows.assign(by=TOTAL, group=TOTAL) for table, rows in accounts.items()}
