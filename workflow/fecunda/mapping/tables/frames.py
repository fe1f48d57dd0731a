"""Values in the making to the typed columns of a canonical table."""

from collections.abc import Collection

import numpy as np
import pandas as pd

from fecunda.mapping.recoding.values import Values
from fecunda.survey.canonical import COLUMNS, PROBLEM, Column, womens_column
from fecunda.survey.ledger import Ledger


def typed(data: np.ndarray, column: Column, declared: Collection[str] = ()) -> pd.Series:
    """A category's levels are those that occur or that the mapping declares: what the survey can tell."""
    unknown = np.isnan(data)
    if column.kind == "number":
        return pd.Series(data, dtype=float)
    whole = np.where(unknown, -1, data).astype(np.int32)
    if column.kind == "flag":
        return pd.Series(pd.arrays.BooleanArray(whole > 0, unknown))
    if column.kind != "category":
        return pd.Series(pd.arrays.IntegerArray(whole, unknown))
    seen = np.bincount(whole + 1, minlength=len(column.values) + 1)[1:]
    levels = [value for value, cases in zip(column.values, seen, strict=True) if cases or value in declared]
    return pd.Series(pd.Categorical.from_codes(whole, column.values).set_categories(levels))


def frame(
    table: str, columns: dict[str, Values], declared: dict[str, set[str]], size: int, ledger: Ledger
) -> pd.DataFrame:
    """Type the columns, count what is unknown or imputed, and mark the records that cannot be read."""
    problem = np.full(size, -1, np.int8)
    for position, (name, values) in enumerate(columns.items()):
        problem[values.unreadable & (problem < 0)] = position
        unknown = np.isnan(values.data) & ~values.absent & ~values.unreadable
        ledger.count(table, "unknown", name, unknown.sum(), size)
        ledger.count(table, "imputed", name, values.imputed.sum(), size)
    data = {
        name: typed(v.data, COLUMNS[table].get(name) or womens_column(name), declared.get(name, ()))
        for name, v in columns.items()
    }
    reasons = pd.Categorical.from_codes(problem, [f"unreadable_{name}" for name in columns])
    return pd.DataFrame(data | {PROBLEM: reasons}, copy=False)
