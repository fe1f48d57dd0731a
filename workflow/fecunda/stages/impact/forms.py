"""The forms of a programme's tables."""

from dataclasses import replace
from pathlib import Path

import pandas as pd

from fecunda.periods import Period
from fecunda.read.typed.small_table import read_small_table
from fecunda.read.typed.table_forms import Field, TableForm, TypedTable, never_rises, read_typed
from fecunda.stages.impact.yearly_counts import YEAR_RULE, folded, read_by_year
from fecunda.vocabulary import AGES

_ROUNDING = 0.005
_METHOD = Field("text", optional=True)
_AGE = Field("age", AGES)
_ERROR = Field("amount", optional=True)


def _by_method(table: pd.DataFrame, column: str) -> pd.api.typing.SeriesGroupBy:
    return table[column].groupby(folded(table["method"]))


def _spelt_once(table: pd.DataFrame) -> pd.Series:
    return _by_method(table, "method").transform("first") == table["method"]


def _first_of(groups: pd.api.typing.SeriesGroupBy, faulty: pd.Series) -> pd.Series:
    """A fault of a whole group is told once, at its first line."""
    return ~(faulty & (groups.cumcount() == 0))


def _sums_to_one(table: pd.DataFrame) -> pd.Series:
    shares = _by_method(table, "share")
    return _first_of(shares, (shares.transform("sum") - 1).abs() > _ROUNDING)


def _has_every_age(table: pd.DataFrame) -> pd.Series:
    return (table.index != table.index[0]) | pd.Series(len(table) == len(AGES), table.index)


def _years_follow(table: pd.DataFrame) -> pd.Series:
    return (table["year_of_use"] == 1) | (table["year_of_use"] - 1).isin(set(table["year_of_use"]) - {0})


def _shrinks(table: pd.DataFrame) -> pd.Series:
    totals = table.groupby("year_of_use")["share"].sum()
    growing = table["year_of_use"].map(totals > totals.shift(fill_value=1) + _ROUNDING)
    return _first_of(table.groupby("year_of_use")["share"], growing)


def _period(text: str) -> str:
    """In its one spelling; empty if it is not a calendar year or a span of them."""
    try:
        return str(period) if (period := Period.parse(text)).in_years else ""
    except ValueError:
        return ""


def _births_fit(table: pd.DataFrame) -> pd.Series:
    periods = [Period.parse(text) if _period(text) else Period(0, 0) for text in table["year"]]
    return ~(table["births"] > table["women"] * [period.last - period.first + 1 for period in periods])


_SPELLING = {"the method is spelt otherwise in another row": _spelt_once}
_EVERY_AGE = f"the table needs a row for each of the ages {', '.join(AGES)}"
_FORMS = {
    "continuation": TableForm(
        {
            "method": _METHOD,
            "month": Field("whole"),
            "continuation": Field("proportion"),
            "se": _ERROR,
            "n": Field("whole", optional=True),
        },
        ("method", "month"),
        {
            "continuation cannot rise from an earlier month to a later one": lambda d: never_rises(
                d, "continuation", "month", folded(d["method"])
            ),
            "the method needs a month after the first, such as 12": lambda d: (
                _by_method(d, "month").transform("max") > 1
            ),
            **_SPELLING,
        },
    ),
    "ages": TableForm(
        {"method": _METHOD, "age": _AGE, "share": Field("proportion")},
        ("method", "age"),
        {"the shares of the age distribution that starts here must sum to 1": _sums_to_one, **_SPELLING},
    ),
    "potential_fertility": TableForm(
        {"age": _AGE, "rate": Field("rate"), "se": _ERROR, "general_rate": Field("rate", optional=True)},
        ("age",),
        {_EVERY_AGE: _has_every_age},
    ),
    "survival": TableForm({"age": _AGE, "survival": Field("proportion")}, ("age",), {_EVERY_AGE: _has_every_age}),
    "survivors": TableForm(
        {"year_of_use": Field("whole"), "age": _AGE, "share": Field("proportion")},
        ("year_of_use", "age"),
        {
            "the years of use must run from 1, with none missing": _years_follow,
            "the shares of this year of use sum to more than 1, or than those of the year before": _shrinks,
        },
    ),
    "population": TableForm(
        {
            "year": Field("text"),
            "age": Field("age", (*AGES, "all")),
            "women": Field("amount", optional=True),
            "births": Field("amount", optional=True),
            "rate": Field("rate", optional=True),
        },
        ("year", "age"),
        {
            "the year must be written as in 1965, or 1965-1969": lambda d: d["year"].isin(
                set(d["year"].map(_period)) - {""}
            ),
            "there are more births than women can have: give both as whole numbers, not thousands": _births_fit,
            "give `women`, `births` or a `rate`": lambda d: d[["women", "births", "rate"]].notna().any(axis=1),
        },
    ),
    "women_in_union": TableForm(
        {"year": Field("whole"), "women": Field("amount")},
        ("year",),
        {"there must be some women": lambda d: d["women"] > 0, **YEAR_RULE},
    ),
}


def read_programme_table(key: str, path: Path) -> TypedTable:
    """The table that a key of the programme's config names. In a workbook, a sheet of that name is preferred."""
    if key == "acceptors":
        return read_by_year(path, key, "method", "acceptors", age=Field("age", AGES, optional=True))
    form = _FORMS[key]
    if key == "survival" and "year_of_use" in read_small_table(path, ["year_of_use", "survival"], key).cells:
        form = _FORMS["survivors"]
    table = read_typed(path, form, key)
    return (
        replace(table, rows=table.rows.assign(method=folded(table.rows["method"]))) if "method" in table.rows else table
    )
