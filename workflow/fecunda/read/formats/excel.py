"""Microdata in an Excel sheet: a row of names, perhaps under a title, and a row for each record."""

import re
from array import array
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from fecunda.errors import FecundaError
from fecunda.read import columns
from fecunda.read.codebook import Codebook, Variable, folded_names
from fecunda.read.files import DataFile
from fecunda.read.formats import cells
from fecunda.read.header import HEAD_ROWS, find_header, with_corner
from fecunda.read.workbook import Cell, Day, Sheets, as_text, filled_rows, with_sheets

_ROWS_FOR_DATES = 1000
_TYPED_DATE = re.compile(r"\s*(\d\d?)[-/.](\d\d?)[-/.]\d\d")
_TOO_MANY_FOR_CHANCE = 5


@dataclass(frozen=True)
class _Header:
    sheet: str
    names: dict[str, int]
    row: int
    titles: int


def describe(file: DataFile) -> Codebook:
    return with_sheets(file.source, file.sheet, lambda sheets: _codebook(sheets, file))


def read(file: DataFile, names: Sequence[str]) -> pd.DataFrame:
    return with_sheets(file.source, file.sheet, lambda sheets: _records(sheets, file, names))


def _codebook(sheets: Sheets, file: DataFile) -> Codebook:
    header = _header(sheets, file)
    rows = (row for number, row in filled_rows(sheets[header.sheet](), _ROWS_FOR_DATES) if number > header.row)
    dated = {at for row in rows for at, cell in enumerate(row) if isinstance(cell, Day)}
    return {
        name: Variable(date_count="excel_days" if at in dated else "", from_1904=sheets.from_1904)
        for name, at in header.names.items()
    }


def _header(sheets: Sheets, file: DataFile) -> _Header:
    """Of the only sheet that holds a table."""
    heads = {name: head for name, rows in sheets.items() if (head := list(filled_rows(rows(), HEAD_ROWS)))}
    tables = [name for name, head in heads.items() if sum(len(row) - row.count("") > 1 for _, row in head) > 1]
    tables = tables or list(heads)
    if not tables:
        raise FecundaError(f"{file.source}: the sheet is empty. Check that it is the right file and sheet.")
    if len(tables) > 1:
        raise FecundaError(
            f"{file.source}: several sheets hold a table ({', '.join(tables)}). Name one: {{path: FILE, sheet: NAME}}."
        )
    head = heads[tables[0]]
    rows = [[as_text(cell) for cell in row] for _, row in head]
    at = find_header(rows)
    return _Header(tables[0], folded_names(with_corner(rows[at], rows[at + 1 :]), file.source), head[at][0], at)


def _records(sheets: Sheets, file: DataFile, names: Sequence[str]) -> pd.DataFrame:
    header = _header(sheets, file)
    wanted: list[tuple[int, dict[Cell, int], array[int]]] = [(header.names[name], {}, array("i")) for name in names]
    numbers = []
    for number, row in filled_rows(sheets[header.sheet]()):
        if number > header.row:
            numbers.append(number)
            for at, seen, codes in wanted:
                codes.append(seen.setdefault(row[at] if at < len(row) else "", len(seen)))
    for name, (_, seen, _) in zip(names, wanted, strict=True):
        if _is_half_converted(list(seen), sheets.from_1904):
            raise FecundaError(
                f"{file.source}: in {name}, only the dates with a day up to 12 are date cells, and the rest are text, "
                "so Excel has probably swapped their days and months. Use the file that the workbook was made from."
            )
    coded = {name: _coded(list(seen), codes) for name, (_, seen, codes) in zip(names, wanted, strict=True)}
    settled = cells.settle(coded, None, lambda record: f"{file.source}, row {numbers[record]}")
    empty = numbers[-1] - header.row - len(numbers) if numbers else 0
    return columns.as_frame(settled, {"title_lines": header.titles, "empty_rows": empty})


def _is_half_converted(distinct: list[Cell], from_1904: bool) -> bool:
    """As when Excel, set for month/day, opens dates written day/month."""
    typed = [found for cell in distinct if isinstance(cell, str) and (found := _TYPED_DATE.match(cell))]
    if not typed or any(max(int(found[1]), int(found[2])) <= 12 for found in typed):
        return False
    days = [int(cell) for cell in distinct if isinstance(cell, Day) and 10_000 <= cell < 100_000]
    dates = pd.to_datetime(days, unit="D", origin="1904-01-01" if from_1904 else "1899-12-30")
    return len(days) >= _TOO_MANY_FOR_CHANCE and bool((dates.day <= 12).all())


def _coded(distinct: list[Cell], codes: Sequence[int]) -> cells.Coded:
    is_number = np.array([not isinstance(cell, str) for cell in distinct], bool)
    order = np.argsort(is_number, kind="stable")
    values = pa.array([as_text(distinct[at]) for at in order], pa.large_string())
    return cells.Coded(values, pa.array(np.argsort(order)[np.asarray(codes, int)]), int((~is_number).sum()))
