"""The jobs' rows to whole result tables, checked with pandera before anything is published."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import pandera.pandas as pa

from fecunda.publish.catalogue import PROPORTION, TableEntry, catalogue
from fecunda.vocabulary import SOURCES

_DTYPES = {"string": "str", "integer": "Int64", "number": "float64"}
_ROUNDING = 1e-9


def assemble(name: str, parts: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """A failed check here is a fault of Fecunda's, not of the user's, and raises pandera's own error."""
    entry, columns = catalogue().tables[name], catalogue().columns
    table = pd.concat(parts, ignore_index=True)
    if unlisted := set(table) - set(entry.columns):
        raise ValueError(f"the catalogue does not list {sorted(unlisted)} for the table {name}")
    dtypes = {column: _DTYPES[columns[column].type] for column in entry.columns}
    table = table.reindex(columns=entry.columns).astype(dtypes)
    table["flag"] = table["flag"].replace("", None)
    if name in ("exclusions", "left_out"):
        # Stages that share a step of their work each count it.
        table = table.drop_duplicates(ignore_index=True)
    return _schema(name, entry, dtypes).validate(table, lazy=True, inplace=True)


def _schema(name: str, entry: TableEntry, dtypes: dict[str, str]) -> pa.DataFrameSchema:
    keys = ["source", *entry.keys, "indicator"]
    checks = {
        "source": [pa.Check.isin(SOURCES)],
        "indicator": [pa.Check.isin(list(entry.indicators))],
        **{column: [pa.Check.ge(0)] for column in ("se", "n")},
    }
    proportions = [key for key, indicator in entry.indicators.items() if indicator.unit == PROPORTION]
    signed = [key for key, indicator in entry.indicators.items() if indicator.signed]

    def fits_its_range(table: pd.DataFrame) -> pd.Series:
        values = table[["estimate", "ci_low", "ci_high"]]
        negative = (values < 0).any(axis=1) & ~table["indicator"].isin(signed)
        above_one = (values > 1).any(axis=1) & table["indicator"].isin(proportions)
        return ~(negative | above_one | np.isinf(values).any(axis=1))

    def within_interval(table: pd.DataFrame) -> pd.Series:
        slack = _ROUNDING * table["estimate"].abs()
        return ~((table["ci_low"] > table["estimate"] + slack) | (table["ci_high"] < table["estimate"] - slack))

    return pa.DataFrameSchema(
        {column: pa.Column(dtype, checks.get(column), nullable=column not in keys) for column, dtype in dtypes.items()},
        checks=[pa.Check(check, ignore_na=False) for check in (fits_its_range, within_interval)],
        unique=keys,
        strict=True,
        name=name,
    )
