"""A small table, typed and checked with pandera. Any fault stops the run: there is no record to spare."""

import logging
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import numpy as np
import pandas as pd
import pandera.pandas as pa
from pandera.errors import SchemaErrors

from fecunda.errors import nearest, raise_all
from fecunda.read.typed import cells as typed_cells
from fecunda.read.typed.small_table import read_small_table

Kind = Literal["text", "age", "proportion", "rate", "amount", "whole"]

_RANGES = {
    "proportion": (1, "must be a proportion, from 0 to 1 (divide a percentage by 100)"),
    "rate": (1, "must be a rate per woman-year, from 0 to 1 (divide a rate per 1,000 by 1,000)"),
    "amount": (np.inf, "must be a number that is not negative"),
    "whole": (np.inf, "must be a whole number that is not negative"),
}


@dataclass(frozen=True)
class Field:
    kind: Kind
    values: Sequence[str] = ()
    """For text or an age group, the values allowed; empty for any text, or for any `a-b`, `a+`, `a` or `all`."""
    optional: bool = False
    """Whether the column, or any of its cells, may be left out."""
    in_fives: bool = False
    """For any age group, whether it must be made of whole five-year groups, as 15-24 is."""


@dataclass(frozen=True)
class TableForm:
    fields: dict[str, Field]
    keys: tuple[str, ...]
    """The columns that tell the rows apart."""
    rules: dict[str, Callable[[pd.DataFrame], pd.Series]] = field(default_factory=dict)
    """For each rule across columns or rows: what to tell the user, and the rows that keep it."""


@dataclass(frozen=True)
class TypedTable:
    rows: pd.DataFrame
    citation: str
    """The table's `#` lines, and then its notes, so that they are shown wherever it is cited."""
    notes: tuple[str, ...] = ()
    """What was converted or passed over in reading it."""


def read_typed(path: Path, form: TableForm, sheet: str | None = None) -> TypedTable:
    """A CSV file, or the sheet of a workbook that has the form's columns; of several, the one called `sheet`."""
    table, heading = read_small_table(path, form.fields, sheet), f"{path} needs correcting"
    raise_all(heading, _header_faults(list(table.cells), form))
    cells = table.cells.reindex(columns=list(form.fields), fill_value="")
    kinds: dict[str, str] = {name: form.fields[name].kind for name in table.cells if form.fields[name].kind in _RANGES}
    figures = typed_cells.Figures(table, kinds, path)
    typed = pd.DataFrame({name: _typed(cells[name], item) for name, item in form.fields.items()} | figures.values)
    columns = {name: pa.Column(checks=_check(item, cells[name]), nullable=True) for name, item in form.fields.items()}
    raise_all(heading, _failures(pa.DataFrameSchema(columns), typed, cells))
    rules = {f"another row has the same {' and '.join(form.keys)}": lambda d: ~d.duplicated(list(form.keys))}
    checks = [pa.Check(rule, name=text, ignore_na=False) for text, rule in (rules | form.rules).items()]
    raise_all(heading, _failures(pa.DataFrameSchema(checks=checks), typed, cells))
    notes = tuple(f"In {path.name}, {note}." for note in [*figures.notes, *table.notes])
    for note in notes:
        logging.getLogger("fecunda").warning("Note: %s", note)
    return TypedTable(typed, " ".join(filter(None, [table.citation, *notes])), notes)


def _header_faults(names: list[str], form: TableForm) -> Iterator[str]:
    for name in names:
        if name not in form.fields:
            yield f"unknown column '{name}'. {nearest(name, form.fields)}"
    for name, item in form.fields.items():
        if name not in names and not item.optional:
            yield f"the column '{name}' is missing. Add it."


def _typed(cells: pd.Series, item: Field) -> pd.Series:
    """Words and ages; NaN for numbers, which are read together."""
    if item.kind in _RANGES:
        return pd.Series(np.nan, cells.index)
    return (typed_cells.ages if item.kind == "age" else typed_cells.words)(cells, item.values)


def _check(item: Field, cells: pd.Series) -> pa.Check:
    skipped = (typed_cells.is_blank(cells) if item.kind in _RANGES else cells == "") & item.optional
    if item.kind == "age" and not item.values:
        text = f"must be {'made of five-year groups' if item.in_fives else 'an age group'}, such as 15-19, or all"
        return pa.Check(lambda s: s.map(lambda age: typed_cells.is_age(age, item.in_fives)) | skipped, name=text)
    if item.kind not in _RANGES:
        text = f"must be one of {', '.join(item.values)}" if item.values else "must not be empty"
        return pa.Check(lambda s: (s.isin(item.values) if item.values else s != "") | skipped, name=text)
    highest, text = _RANGES[item.kind]

    def fits_its_range(numbers: pd.Series) -> pd.Series:
        whole = (numbers.round() == numbers) | (item.kind != "whole")
        return (numbers.between(0, highest) & np.isfinite(numbers) & whole) | skipped

    return pa.Check(fits_its_range, name=text, ignore_na=False)


def _failures(schema: pa.DataFrameSchema, typed: pd.DataFrame, cells: pd.DataFrame) -> Iterator[str]:
    try:
        schema.validate(typed, lazy=True)
    except SchemaErrors as errors:
        for error in errors.schema_errors:
            column = error.schema.name
            for line in typed.index[~error.check_output.to_numpy(bool)][:10]:
                subject = f"{column} is '{cells.at[line, column][:60]}' but " if column else ""
                yield f"line {line}: {subject}{error.check.name}."


def never_rises(table: pd.DataFrame, column: str, along: str, within: pd.Series | None = None) -> pd.Series:
    """For a form's rules: the rows whose `column` is no higher than in the row before them `along` another."""
    values = table.sort_values(along)[column]
    return ~((values if within is None else values.groupby(within)).diff() > 0).reindex(table.index)


def read_each(files: dict[str, str], forms: dict[str, TableForm]) -> dict[str, TypedTable]:
    """Files by their kind, which also names the sheet to prefer."""
    return {kind: read_typed(Path(path).expanduser(), forms[kind], kind) for kind, path in files.items()}
