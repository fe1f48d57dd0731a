"""The rows of an Excel workbook's sheets (.xlsx, .xls). Numbers come as stored, whatever their format shows."""

import io
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache, partial
from importlib import import_module
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

from fecunda.errors import FecundaError, nearest
from fecunda.read import limits
from fecunda.read.isolated import isolated
from fecunda.read.signatures import ZIP
from fecunda.read.source import BLOCK, Source, damaged, entries
from fecunda.spelling import tidy

T = TypeVar("T")

Cell = str | float
"""An empty cell is empty text."""
Rows = Iterator[list[Cell]]


class Day(float):
    """A number that its cell shows as a date."""


class Sheets(dict[str, Callable[[], Rows]]):
    from_1904 = False

    def only(self, names: Iterable[str]) -> "Sheets":
        kept = Sheets({name: self[name] for name in names})
        kept.from_1904 = self.from_1904
        return kept


_XLSX_ROWS, _XLS_ROWS = 1_048_576, 65_536
_UNCALCULATED = re.compile(rb'<c r="(\w+)"(?: s="\d+")?(?: t="n")?><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')


def with_sheets(source: Source, sheet: str | None, task: Callable[[Sheets], T]) -> T:
    """Give `task` the sheet that is named, or else all that are not hidden."""

    def attempt() -> T:
        every, hidden = _xlsx(path, source) if Source(path).head(4) == ZIP else _xls(path, source)
        if sheet is None:
            return task(every.only(name for name in every if name not in hidden))
        if named := every.only(name for name in every if tidy(name).lower() == tidy(sheet).lower()):
            return task(named)
        raise FecundaError(f"{source}: the workbook has no sheet '{sheet}'. {nearest(sheet, every)}")

    with source.on_disk() as path:
        # Imported here, a library is loaded once, and not again in each isolated process.
        import_module("openpyxl" if Source(path).head(4) == ZIP else "xlrd")
        return isolated(attempt, path.stat().st_size, lambda cause: damaged(source, f"Excel: {cause}"))


def as_text(cell: Cell) -> str:
    """Excel keeps 15 digits. A longer id or calendar has lost some, and must not pass for a string of digits."""
    if isinstance(cell, str):
        return cell
    return f"{cell:.14e}" if abs(cell) >= 1e15 else str(int(cell)) if cell.is_integer() else repr(cell)


def filled_rows(rows: Rows, most: int | None = None) -> Iterator[tuple[int, list[Cell]]]:
    """The first `most` rows that are not empty, with their numbers."""
    return islice(((n, row) for n, row in enumerate(rows, 1) if any(map(_is_filled, row))), most)


def _is_filled(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


def _xlsx(path: Path, source: Source) -> tuple[Sheets, set[str]]:
    import openpyxl
    from openpyxl.styles.numbers import is_date_format

    size = sum(entry.file_size for entry in entries(path, source))
    limits.WORKBOOK.check(size, source)
    limits.check_expansion(size, path.stat().st_size, source)
    _check_formulas(path, source)
    book = openpyxl.load_workbook(io.BytesIO(path.read_bytes()), read_only=True, data_only=True, keep_links=False)
    # With no formats known as dates, a date is left as its number, and one out of range is not lost.
    book._date_formats = book._timedelta_formats = set()
    is_date = cache(is_date_format)

    def value(cell: Any) -> Cell:
        if not isinstance(stored := cell.value, int | float):
            return "" if stored is None else str(stored)
        with suppress(IndexError):
            if is_date(cell.number_format):
                return Day(stored)
        return float(stored)

    def rows(sheet: Any) -> Rows:
        # Some programs state too small a size, which would cut the sheet short.
        sheet.reset_dimensions()
        for number, row in enumerate(sheet.iter_rows(), 1):
            if number > _XLSX_ROWS or (number == _XLSX_ROWS and any(cell.value for cell in row)):
                raise _full(source)
            yield [value(cell) for cell in row]

    sheets = Sheets({sheet.title: partial(rows, sheet) for sheet in book.worksheets})
    sheets.from_1904 = book.epoch.year == 1904
    return sheets, {sheet.title for sheet in book.worksheets if sheet.sheet_state != "visible"}


def _check_formulas(path: Path, source: Source) -> None:
    """A program other than Excel may save a formula without its result, which would read as a blank."""
    for entry in entries(path, source):
        if entry.filename.startswith("xl/worksheets/"):
            with Source(path, entry.filename).open() as stream:
                while block := stream.read(BLOCK):
                    if b"</f>" in block and (cell := _UNCALCULATED.search(block)):
                        raise FecundaError(
                            f"{source}: it has formulas with no saved result, as in {cell[1].decode()}. "
                            "Open it in Excel and save it again."
                        )


def _xls(path: Path, source: Source) -> tuple[Sheets, set[str]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=path.read_bytes(), logfile=io.StringIO(), ragged_rows=True)

    def value(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_DATE:
            return Day(cell.value)
        return cell.value if isinstance(cell.value, str) else float(cell.value)

    def rows(sheet: Any) -> Rows:
        if sheet.nrows >= _XLS_ROWS:
            raise _full(source)
        return ([value(cell) for cell in row] for row in sheet.get_rows())

    sheets = Sheets({sheet.name: partial(rows, sheet) for sheet in book.sheets()})
    sheets.from_1904 = bool(book.datemode)
    return sheets, {sheet.name for sheet in book.sheets() if sheet.visibility}


def _full(source: Source) -> FecundaError:
    return FecundaError(
        f"{source}: the sheet is filled to Excel's last row, so the data were probably truncated. "
        "Use the file that they came from."
    )
