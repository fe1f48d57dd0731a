"""A run's result tables, for the documents to pick from."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow.parquet as pq

from fecunda.publish.catalogue import catalogue


class Results:
    """A table may have millions of rows, so its breakdowns are read only as far as they are asked for."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._totals: dict[str, pd.DataFrame] = {}

    @property
    def names(self) -> list[str]:
        """The tables that the run gave, in the order of the stages."""
        return [name for name in catalogue().tables if (self._folder / f"{name}.parquet").exists()]

    def read(self, name: str, /, **keys: Any) -> pd.DataFrame:
        """The rows with these keys, of every breakdown."""
        path = self._folder / f"{name}.parquet"
        if not path.exists() or [] in keys.values():
            return pd.DataFrame(columns=catalogue().tables[name].columns)
        return pd.read_parquet(path, filters=_filters(keys))

    def sizes(self, name: str, column: str, /, **keys: Any) -> pd.Series:
        """How many such rows have each value of a column."""
        found = pq.read_table(self._folder / f"{name}.parquet", columns=[column], filters=_filters(keys))
        counts = found[column].value_counts()
        return pd.Series(counts.field("counts").to_pylist(), counts.field("values").to_pylist(), int)

    def pick(self, name: str, /, **keys: Any) -> pd.DataFrame:
        """Of the whole sample, where the table has breakdowns."""
        if name not in self._totals:
            self._totals[name] = self.read(name, **({"by": "total"} if "by" in catalogue().tables[name].keys else {}))
        return where(self._totals[name], **keys)

    @cached_property
    def rounds(self) -> list[list[str]]:
        """The sources of each series, from the first to the last."""
        rows = self.pick("series").sort_values("survey_date", kind="stable")
        return [list(part["survey"].unique()) for _, part in each(rows, "series")]

    def latest(self, names: Iterable[str]) -> list[str]:
        """The sources, less those that another of them follows in a series."""
        among = dict.fromkeys(names)
        followed = {name for rounds in self.rounds for name in [it for it in rounds if it in among][:-1]}
        return [name for name in among if name not in followed]


def _filters(keys: dict[str, Any]) -> list[tuple[str, str, Any]] | None:
    return [(key, "in" if isinstance(wanted, list) else "==", wanted) for key, wanted in keys.items()] or None


def where(rows: pd.DataFrame, /, **keys: Any) -> pd.DataFrame:
    """The rows with these keys; a list allows any of its values."""
    chosen = np.ones(len(rows), bool)
    for column, wanted in keys.items():
        chosen &= rows[column].isin(wanted if isinstance(wanted, list) else [wanted]).to_numpy()
    return rows[chosen]


def each(rows: pd.DataFrame, *columns: str) -> Iterator[tuple[Any, pd.DataFrame]]:
    """The rows in groups, in the order in which they come."""
    yield from rows.groupby(list(columns) if len(columns) > 1 else columns[0], sort=False)


def preferring(rows: pd.DataFrame, column: str, value: str, within: str = "survey") -> pd.DataFrame:
    """Of each survey, the rows with this value, or all its rows if none has it."""
    has = rows[column] == value
    return rows[has | ~rows[within].isin(rows.loc[has, within])]


def without_suppressed(name: str, table: pd.DataFrame) -> pd.DataFrame:
    """A suppressed row keeps its keys, its unweighted counts and its flags, and nothing that was estimated."""
    suppressed = table["flag"].str.contains("(?:^|;)suppress(?:;|$)", na=False)
    extra = (column for column in catalogue().tables[name].extra if catalogue().columns[column].type == "number")
    blanked = ("estimate", "se", "ci_low", "ci_high", *extra, *table.columns.intersection(["peak_type"]))
    return table.assign(**{column: table[column].mask(suppressed) for column in blanked})
