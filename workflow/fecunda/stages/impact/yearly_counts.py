"""A programme's counts by year and kind, in any of the layouts that spreadsheets have."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import pandas as pd

from fecunda.errors import raise_all
from fecunda.read.typed.small_table import read_small_table
from fecunda.read.typed.table_forms import Field, TableForm, TypedTable, read_typed
from fecunda.vocabulary import METHOD_GROUPS

YEAR_RULE = {"the year must be written in full, as in 1965": lambda d: d["year"].between(1900, 2200)}
_TOTALS = ("any", "all", "total")
_COUNT = Field("whole", optional=True)


def folded(names: pd.Series) -> pd.Series:
    """Names as the vocabulary spells them: `Female sterilization` is `female_sterilisation`, and none is `any`."""
    lower = names.str.lower().str.replace(r"[\s-]+", "_", regex=True).str.replace("sterilization", "sterilisation")
    return lower.replace(["", *_TOTALS], "any")


def read_by_year(path: Path, sheet: str, kind: str, amount: str, **more: Field) -> TypedTable:
    """Rows of `year`, `kind` and `amount`, from a table with those columns, or one for each kind, or for each year."""
    names = list(read_small_table(path, ["year", kind, amount, *more], sheet).cells)
    labels = more | {kind: Field("text", optional=True)}
    keys = {"year": Field("whole"), **more}
    if "year" not in names and (columns := [name for name in names if re.fullmatch(r"(19|2[01])\d\d", name)]):
        table = read_typed(path, TableForm(labels | dict.fromkeys(columns, _COUNT), tuple(labels)), sheet)
        rows = table.rows.melt(list(labels), columns, "year", amount).astype({"year": int})
    elif not {kind, amount} & set(names) and (columns := [name for name in names if name not in keys]):
        table = read_typed(path, TableForm(keys | dict.fromkeys(columns, _COUNT), tuple(keys), YEAR_RULE), sheet)
        rows = table.rows.melt(list(keys), columns, kind, amount)
    else:
        table = read_typed(path, TableForm(keys | labels | {amount: Field("whole")}, (*keys, kind), YEAR_RULE), sheet)
        rows = table.rows
    years = range(int(rows["year"].min()), int(rows["year"].max()) + 1)
    rows = rows.dropna(subset=amount).assign(**{kind: lambda kept: folded(kept[kind])})
    raise_all(f"{path} needs correcting", _series_faults(rows, kind, amount, years))
    return replace(table, rows=rows)


def _series_faults(rows: pd.DataFrame, kind: str, amount: str, years: range) -> Iterator[str]:
    if not rows[amount].sum() > 0:
        yield f"there are no {amount} in any year. Add them."
    if rows.duplicated([name for name in rows if name != amount]).any():
        yield f"a {kind} is given twice in one year, spelt in two ways. Keep one."
    if "age" in rows and 0 < (rows["age"] == "").sum() < len(rows):
        yield "some rows have an age and some have none. Give it in all of them, or remove the column."
    names = set(rows[kind])
    for total in sorted(names & METHOD_GROUPS.keys()):
        if names - {total} and (total == "any" or names & set(METHOD_GROUPS[total])):
            yield f"a total ('{total}', or no {kind}) stands beside its parts and would count them twice. Remove it."
    for name, series in rows.groupby(kind, sort=False):
        # A method may join the programme late.
        first = years[0] if series["year"].min() == rows["year"].min() else int(series["year"].min())
        if missing := [str(year) for year in range(first, years.stop) if year not in set(series["year"])]:
            of = "" if name == "any" else f" for '{name}'"
            yield f"the year {', '.join(missing[:10])} is missing{of}. Add it, with 0 if there were no {amount}."
