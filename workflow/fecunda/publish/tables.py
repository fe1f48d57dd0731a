"""The jobs' rows to whole result tables, checked before anything is published."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from fecunda.arrays import Mask
from fecunda.publish.catalogue import PROPORTION, TableEntry, catalogue
from fecunda.vocabulary import SOURCES

_DTYPES = {"string": "str", "integer": "Int64", "number": "float64"}
_ROUNDING = 1e-9


def assemble(name: str, parts: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """A failed check here is a fault of Fecunda's, not of the user's, and raises a ValueError."""
    entry, columns = catalogue().tables[name], catalogue().columns
    given = pd.concat(parts, ignore_index=True) if len(parts) > 1 else parts[0].reset_index(drop=True)
    if unlisted := set(given) - set(entry.columns):
        raise ValueError(f"the catalogue does not list {sorted(unlisted)} for the table {name}")

    def typed(column: str) -> pd.Series:
        dtype = _DTYPES[columns[column].type]
        if column not in given:
            return pd.Series(index=given.index, dtype=dtype)
        cells = given[column] if given[column].dtype == dtype else given[column].astype(dtype)
        return cells.where(cells != "") if column == "flag" else cells

    table = pd.DataFrame({column: typed(column) for column in entry.columns}, copy=False)
    if name in ("exclusions", "left_out"):
        # Stages that share a step of their work each count it.
        table = table.drop_duplicates(ignore_index=True)
    for fault, faulty in _checks(table, entry):
        if faulty.any():
            raise ValueError(f"{faulty.sum():,} rows of {name} have {fault}: {table[faulty].iloc[0].to_dict()}")
    return table


def _checks(table: pd.DataFrame, entry: TableEntry) -> Iterator[tuple[str, Mask]]:
    keys = {key: table[key].array.factorize() for key in ["source", *entry.keys, "indicator"]}

    def among(key: str, allowed: Sequence[str]) -> Mask:
        codes, labels = keys[key]
        return np.array([label in allowed for label in labels], bool)[codes]

    identity = np.zeros(len(table), np.int64)
    for key, (codes, labels) in keys.items():
        yield f"no {key}", codes < 0
        identity = pd.factorize(identity * len(labels) + codes)[0]
    yield "the keys of another", np.bincount(identity)[identity] > 1
    yield "an unlisted source", ~among("source", SOURCES)
    # Rows that state their own unit may be of indicators that a mapping defines.
    if "unit" not in table:
        yield "an unlisted indicator", ~among("indicator", list(entry.indicators))
    yield "a negative error or size", (table["se"].to_numpy() < 0) | (table["n"].to_numpy(float, na_value=0) < 0)
    value, low, high = values = np.array([table[column].to_numpy() for column in ("estimate", "ci_low", "ci_high")])
    signed = among("indicator", [key for key, it in entry.indicators.items() if it.signed])
    proportion = among("indicator", [key for key, it in entry.indicators.items() if it.unit == PROPORTION])
    proportion = (table["unit"] == PROPORTION).to_numpy() if "unit" in table else proportion
    yield (
        "a value outside its range",
        ((values < 0) & ~signed | (values > 1) & proportion | np.isinf(values)).any(axis=0),
    )
    slack = _ROUNDING * np.abs(value)
    yield "an estimate outside its interval", (low > value + slack) | (high < value - slack)
