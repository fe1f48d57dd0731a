"""The form of a cross-table: a rate, or a count of women, or both, by some factors."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd

from fecunda.read.typed.table_forms import Field, TableForm, TypedTable, read_typed


def read_cross_table(path: Path, factors: Sequence[str]) -> TypedTable:
    """Labels come back in lower case, and a total's as `all`. Where `age` is no factor, it may split the table."""
    labels = {"age": Field("text", optional=True)} | dict.fromkeys(factors, Field("text"))

    def folded(table: pd.DataFrame) -> pd.DataFrame:
        return table.assign(**{name: table[name].str.lower().replace(["", "total"], "all") for name in labels})

    form = TableForm(
        labels | dict.fromkeys(["rate", "women"], Field("amount", optional=True)),
        tuple(labels),
        {
            "another row is for the same cell": lambda d: (
                ~folded(d).duplicated(list(labels)) | d.duplicated(list(labels))
            )
        },
    )
    table = read_typed(path, form)
    return replace(table, rows=folded(table.rows))
