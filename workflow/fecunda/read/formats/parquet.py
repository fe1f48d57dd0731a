"""Parquet files. Dates have no number of their own here, and come as text: 2010-06-15."""

from collections.abc import Callable, Sequence
from typing import TypeVar

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from fecunda.errors import FecundaError
from fecunda.read import columns, limits
from fecunda.read.codebook import Codebook, Variable, folded_names
from fecunda.read.columns import Column
from fecunda.read.files import DataFile
from fecunda.read.isolated import isolated
from fecunda.read.source import damaged

T = TypeVar("T")


def describe(file: DataFile) -> Codebook:
    stored = _with_table(file, lambda table: table.schema_arrow.names)
    return {name: Variable() for name in folded_names(stored, file.source)}


def read(file: DataFile, names: Sequence[str]) -> pd.DataFrame:
    return columns.as_frame(_with_table(file, lambda table: _columns(table, names, file)))


def _with_table(file: DataFile, task: Callable[[pq.ParquetFile], T]) -> T:
    def attempt() -> T:
        with pq.ParquetFile(path, pre_buffer=False, page_checksum_verification=True) as table:
            limits.ROWS.check(table.metadata.num_rows, file.source)
            return task(table)

    with file.source.on_disk() as path:
        # A column of one value takes next to no room, so the file's size understates the work.
        return isolated(attempt, path.stat().st_size + 1_000_000, lambda why: damaged(file.source, f"Parquet: {why}"))


def _columns(table: pq.ParquetFile, names: Sequence[str], file: DataFile) -> dict[str, Column]:
    stored, rows = table.schema_arrow.names, table.metadata.num_rows
    position = folded_names(stored, file.source)
    data = {}
    for name in names:
        values = table.read([stored[position[name]]], use_threads=False).column(0)
        values.validate(full=True)
        if len(values) != rows:
            raise damaged(file.source, f"{name} has {len(values):,} of its {rows:,} values")
        data[name] = _column(values.combine_chunks(), name, file)
    return data


def _column(values: pa.Array, name: str, file: DataFile) -> Column:
    if pa.types.is_dictionary(values.type):
        values = values.dictionary_decode()
    kind = values.type
    if pa.types.is_nested(kind):
        raise FecundaError(f"{file.source}: {name} holds lists or records. Give each value a column of its own.")
    if pa.types.is_floating(kind):
        return columns.numbers(values.to_numpy(zero_copy_only=False))
    if pa.types.is_decimal(kind):
        values = values.cast(pa.large_string())
    if pa.types.is_integer(kind) or pa.types.is_boolean(kind) or pa.types.is_decimal(kind):
        floats = columns.as_floats(values)
        if floats is not None:
            return floats
    return columns.text(values)
