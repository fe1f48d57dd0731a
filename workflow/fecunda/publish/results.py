"""A run's result tables, for the documents to pick from."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fecunda.publish.catalogue import catalogue


class Results:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._read: dict[str, pd.DataFrame] = {}

    @property
    def names(self) -> list[str]:
        """The tables that the run gave, in the order of the stages."""
        return [name for name in catalogue().tables if (self._folder / f"{name}.parquet").exists()]

    def whole(self, name: str) -> pd.DataFrame:
        if name not in self._read:
            path, columns = self._folder / f"{name}.parquet", catalogue().tables[name].columns
            self._read[name] = pd.read_parquet(path) if path.exists() else pd.DataFrame(columns=columns)
        return self._read[name]

    def pick(self, name: str, /, **keys: Any) -> pd.DataFrame:
        """Of the whole sample, where the table has breakdowns."""
        table = self.whole(name)
        return where(table, **({"by": "total"} if "by" in table else {}) | keys)


def where(rows: pd.DataFrame, /, **keys: Any) -> pd.DataFrame:
    """The rows with these keys; a list allows any of its values."""
    chosen = np.ones(len(rows), bool)
    for column, wanted in keys.items():
        chosen &= rows[column].isin(wanted if isinstance(wanted, list) else [wanted]).to_numpy()
    return rows[chosen]


def each(rows: pd.DataFrame, *columns: str) -> Iterator[tuple[Any, pd.DataFrame]]:
    """The rows in groups, in the order in which they come."""
    yield from rows.groupby(list(columns) if len(columns) > 1 else columns[0], sort=False)


def without_suppressed(name: str, table: pd.DataFrame) -> pd.DataFrame:
    """A suppressed row keeps its keys, its unweighted counts and its flags, and nothing that was estimated."""
    suppressed = table["flag"].str.contains("(?:^|;)suppress(?:;|$)", na=False)
    extra = (column for column in catalogue().tables[name].extra if catalogue().columns[column].type == "number")
    blanked = ("estimate", "se", "ci_low", "ci_high", *extra, *table.columns.intersection(["peak_type"]))
    return table.assign(**{column: table[column].mask(suppressed) for column in blanked})
