"""A country's history of surveys, checked: the same rules for a frame and for a file."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fecunda.errors import FecundaError, nearest, raise_all
from fecunda.spelling import fold
from fecunda.stages.projection.models.coverage_trend import KINDS, Surveys

FIRST_YEAR, LAST_YEAR = 1900, 2200
_COLUMNS = ("date", "coverage", "se", "kind")
_LARGEST_SE = 0.15
_OTHER_SERIES = ("pma", "wfs", "cps", "rhs", "ggs", "ffs", "lsms", "papfam", "papchild", "ccps", "gfhs")
_KIND_OF = (
    {kind: kind for kind in KINDS} | {"national survey": "national"} | dict.fromkeys(("", *_OTHER_SERIES), "other")
)


def checked_history(history: pd.DataFrame, where: str) -> Surveys:
    """From `date` and `coverage`, with optional `se` and `kind`, in any order. `where` names the table in messages."""
    if not isinstance(history, pd.DataFrame):
        raise FecundaError(f"{where} is not a table. Give a DataFrame with the columns `date` and `coverage`.")
    names = [str(name) for name in history.columns]
    for name in _COLUMNS:
        if names.count(name) > 1:
            raise FecundaError(f"{where} has two columns `{name}`. Keep one.")
        if name not in names and (alike := [own for own in names if fold(own) == name]):
            raise FecundaError(f"{where} has a column `{alike[0]}`. Rename it `{name}`.")
    if missing := [name for name in _COLUMNS[:2] if name not in names]:
        raise FecundaError(f"{where} has no column `{missing[0]}`, only: {', '.join(names)}. Add it, or rename one.")
    if history.empty:
        raise FecundaError(f"{where} has no rows. Give one survey at least.")
    given = history[[name for name in _COLUMNS if name in names]].reindex(columns=_COLUMNS).astype(object)
    table = given[list(_COLUMNS[:3])].map(str).apply(pd.to_numeric, errors="coerce").astype(float)
    table["kind"] = [_KIND_OF.get("" if pd.isna(kind) else fold(str(kind))) for kind in given["kind"]]
    raise_all(f"{where} cannot be used", _faults(given, table))
    table = table.sort_values(list(_COLUMNS))
    kinds = np.array([KINDS.index(kind) for kind in table["kind"]])
    return Surveys(table["date"].to_numpy(), table["coverage"].to_numpy(), table["se"].to_numpy(), kinds)


def _faults(given: pd.DataFrame, table: pd.DataFrame) -> Iterator[str]:
    """The first row that breaks each rule."""
    date, coverage, se = (table[name] for name in _COLUMNS[:3])
    rules = (
        ("date", ~date.between(FIRST_YEAR, LAST_YEAR), "Give a decimal year, such as 2018.7 for September 2018."),
        ("coverage", coverage.isna(), "Give a number, or remove the row."),
        ("coverage", (coverage < 0) | (coverage > 1), "Give a proportion from 0 to 1: divide percentages by 100."),
        (
            "se",
            given["se"].notna() & (given["se"].map(str).str.strip() != "") & ~se.between(0, _LARGEST_SE),
            f"Give a proportion from 0 to {_LARGEST_SE}, dividing percentage points by 100, or leave it empty.",
        ),
        ("kind", table["kind"].isna(), f"{nearest('', KINDS)} A country's own survey is `national`."),
    )
    for name, broken, fix in rules:
        if len(rows := np.flatnonzero(broken)):
            more = f" (and {len(rows) - 1} more)" if len(rows) > 1 else ""
            yield f"row {rows[0] + 1}{more}: `{name}` is '{given[name].iloc[rows[0]]}'. {fix}"
