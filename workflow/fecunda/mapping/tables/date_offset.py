"""Surveys that are dated in another calendar."""

from datetime import date

import pandas as pd

from fecunda.errors import FecundaError
from fecunda.mapping.language.mapping import DateOffset
from fecunda.periods import year_of
from fecunda.read.codebook import fold_name
from fecunda.survey.canonical import COLUMNS
from fecunda.survey.tables import Tables

_EARLIEST_SURVEY = 1930


def move_dates(tables: Tables, offset: DateOffset, raw: pd.DataFrame) -> None:
    """Add the offset to every date, and refuse a survey whose interviews then fall in an impossible year."""
    women, path = tables.frames["women"], tables.files["women"]
    if months := _months(offset, raw, path):
        for table, frame in tables.frames.items():
            for name in frame.columns.intersection(
                [n for n, column in COLUMNS[table].items() if column.kind == "date"]
            ):
                frame[name] += months
        way = "forward" if months > 0 else "back"
        tables.ledger.count("women", "warning", f"dates_moved_{way}_{abs(months)}_months", len(women), len(women))
    if women["interview"].notna().any():
        year = year_of(int(women["interview"].median()))
        if not _EARLIEST_SURVEY <= year <= date.today().year + 1:
            raise FecundaError(
                f"{path}: the interviews would be in the year {year}. If women.interview is not a century-month code, "
                "give its `month` and `year`, or its `format`. If the survey has its own calendar, give the months to "
                "add under the mapping's `date_offset` (Nepal -681, Ethiopia 92)."
            )


def _months(offset: DateOffset, raw: pd.DataFrame, path: str) -> int:
    name = fold_name(offset.variable or "")
    if name not in raw:
        return offset.months
    found = set()
    for text in raw[name].dropna().drop_duplicates().astype("str").str.strip().str.upper():
        matches = [start for start in offset.starts_with if text.startswith(start.upper())]
        found.add(offset.starts_with[max(matches, key=len)] if matches else offset.months)
    if len(found) > 1:
        raise FecundaError(
            f"{path}: {name} shows surveys with different calendars in one file. Give each its own file."
        )
    return found.pop() if found else offset.months
