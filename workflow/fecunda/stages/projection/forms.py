"""The forms of the small tables that a projection may read."""

import pandas as pd

from fecunda.read.typed.table_forms import Field, TableForm, never_rises
from fecunda.vocabulary import AGES


def _spans_childbearing(table: pd.DataFrame) -> pd.Series:
    """Reported on the first line only."""
    spans = (table["survivors"][table["age"] == 0] > 0).any() and {15, 50} <= set(table["age"])
    return pd.Series(spans | (table.index != table.index[0]), table.index)


def _is_year(table: pd.DataFrame) -> pd.Series:
    return table["year"].between(1900, 2200) | table["year"].isna().all()


_YEAR_RULE = "the year must be one such as 2025, and be given in every row or in none"

FORMS = {
    "population": TableForm(
        {
            "year": Field("whole", optional=True),
            "age": Field("age", AGES),
            "women": Field("amount"),
            "in_union": Field("proportion", optional=True),
        },
        ("year", "age"),
        {_YEAR_RULE: _is_year},
    ),
    "life_table": TableForm(
        {"age": Field("whole"), "survivors": Field("amount")},
        ("age",),
        {
            "the table must give the survivors at the exact ages 0, 15 and 50 at least": _spans_childbearing,
            "survivors cannot rise with age": lambda d: never_rises(d, "survivors", "age"),
        },
    ),
    "slopes": TableForm(
        {
            "population": Field("text"),
            "age": Field("age", (*AGES[1:], "all")),
            "coverage": Field("proportion"),
            "fertility": Field("amount"),
            "union_index": Field("proportion", optional=True),
            "postpartum_index": Field("amount", optional=True),
        },
        ("population", "age"),
        {"an index must be above 0": lambda d: (d["union_index"] != 0) & (d["postpartum_index"] != 0)},
    ),
    "history": TableForm(
        {
            "survey": Field("text", optional=True),
            "date": Field("amount"),
            "coverage": Field("proportion"),
            "modern": Field("proportion", optional=True),
            "se": Field("proportion", optional=True),
            "kind": Field("text", optional=True),
        },
        ("survey", "date", "coverage"),
        {"modern use cannot exceed `coverage`, which is of any method": lambda d: ~(d["modern"] > d["coverage"])},
    ),
    "hindsight": TableForm(
        {
            "survey": Field("text"),
            "year": Field("whole"),
            "coverage": Field("proportion", optional=True),
            "tfr": Field("amount", optional=True),
        },
        ("survey", "year"),
        {
            _YEAR_RULE: _is_year,
            "the row needs a coverage or a TFR": lambda d: d["coverage"].notna() | d["tfr"].notna(),
            "the TFR must be in births per woman, below 15": lambda d: ~(d["tfr"] >= 15),
        },
    ),
}
