"""The forms of two tables of counts: a clinic's exits by month of use, and a survey's printed users."""

from dataclasses import replace
from pathlib import Path

import pandas as pd

from fecunda.read.typed.table_forms import Field, TableForm, TypedTable, read_typed
from fecunda.vocabulary import AGES, METHOD_GROUPS, METHODS, REASONS

_METHODS = (*METHOD_GROUPS, *METHODS)
_COUNT = Field("whole", optional=True)
_LONGEST_USE = 420
_ABANDONED = ["failure", "side_effects", "expulsion"]


def _labelled(table: pd.DataFrame) -> pd.DataFrame:
    return table.assign(method=table["method"].replace("", "any"), group=table["group"].replace("", "total"))


def _nobody_leaves_twice(table: pd.DataFrame) -> pd.Series:
    ordered = _labelled(table).sort_values("month").fillna(0)
    change = ordered["started"] + ordered["entered"] - ordered[["censored", *REASONS]].sum(axis=1)
    return change.groupby([ordered["method"], ordered["group"]]).cumsum().reindex(table.index) >= 0


def _opens_with_users(table: pd.DataFrame) -> pd.Series:
    first = _labelled(table).groupby(["method", "group"])["month"].transform("min") == table["month"]
    return ~first | (table["started"] > 0)


_CLINIC = TableForm(
    {
        "method": Field("text", _METHODS, optional=True),
        "group": Field("text", optional=True),
        "month": Field("whole"),
        **dict.fromkeys(["started", "entered", "censored", *REASONS], _COUNT),
    },
    ("method", "group", "month"),
    {
        "another row has the same method, group and month; an empty method is any, and an empty group total": (
            lambda d: (
                ~_labelled(d).duplicated(["method", "group", "month"]) | d.duplicated(["method", "group", "month"])
            )
        ),
        f"months of use run from 1 to {_LONGEST_USE}": lambda d: d["month"].between(1, _LONGEST_USE),
        "give `started`, the number who began use, in a life table's first month": _opens_with_users,
        "more have left by this month than have started or entered": _nobody_leaves_twice,
        "the table counts no exits. Add a column for a reason, such as `failure` or `other`": lambda d: (
            (d["month"] > d["month"].min()) | d[list(REASONS)].notna().any(axis=None)
        ),
    },
)

_USERS = TableForm(
    {
        "method": Field("text", _METHODS),
        "by": Field("text"),
        "group": Field("text"),
        "age": Field("age", AGES),
        "users": Field("whole"),
        **dict.fromkeys(_ABANDONED, _COUNT),
    },
    ("method", "by", "group", "age"),
    {"more have abandoned the method than have used it": lambda d: d[_ABANDONED].sum(axis=1) <= d["users"]},
)


def read_clinic(path: Path) -> TypedTable:
    """With no method the rows are of `any`, and with no group, of the `total`."""
    table = read_typed(path, _CLINIC)
    return replace(table, rows=_labelled(table.rows))


def read_users(path: Path) -> TypedTable:
    return read_typed(path, _USERS)
