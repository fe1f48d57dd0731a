"""The methods that a table reports: `any`, `modern`, `traditional`, and each one that the survey has."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from fecunda.arrays import Ints, Mask
from fecunda.vocabulary import METHOD_GROUPS, METHODS


def methods_in(column: pd.Series) -> list[str]:
    seen = set(column.dropna().unique())
    return [method for method in METHODS if method in seen]


def reported_methods(column: pd.Series) -> list[str]:
    return [*METHOD_GROUPS, *methods_in(column)]


def membership(column: pd.Series, methods: Sequence[str]) -> Mask:
    """A row a record and a column a method or group of methods: whether the record is of it."""
    levels = [*column.cat.categories, None]
    table = np.array([[level in METHOD_GROUPS.get(name, (name,)) for name in methods] for level in levels], bool)
    return table.reshape(len(levels), len(methods))[column.cat.codes.to_numpy()]


def by_woman(history: pd.DataFrame, methods: Sequence[str], women: int) -> Mask:
    """A row a woman and a column a method: whether any of her records is of it."""
    record, method = np.nonzero(membership(history["method"], methods))
    found = np.zeros((women, len(methods)), bool)
    found[history["woman"].to_numpy()[record], method] = True
    return found


def members_of(codes: Ints) -> Iterator[tuple[str, Mask]]:
    """Each group of methods and each method that has records, with them. `codes` are positions in `METHODS`."""
    present = {METHODS[code] for code in np.flatnonzero(np.bincount(codes))}
    for name, members in (METHOD_GROUPS | {method: (method,) for method in METHODS}).items():
        if present.intersection(members):
            yield name, np.array([method in members for method in METHODS])[codes]


def method_codes(column: pd.Series) -> Ints:
    """Positions in `METHODS`, for a column with no gaps."""
    return np.array([*map(METHODS.index, column.cat.categories)], np.int64)[column.cat.codes.to_numpy()]
