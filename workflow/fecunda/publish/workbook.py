"""The tables as an Excel workbook, laid out for print. Text is always written as text, never as a formula."""

from collections.abc import Iterator
from datetime import datetime
from functools import cache
from io import BytesIO
from math import isfinite
from typing import Any

import pandas as pd
import xlsxwriter

from fecunda.progress import track
from fecunda.publish.catalogue import catalogue
from fecunda.publish.printing import SUPPRESSED, Crosstab, Style, cell_size, crosstab, other_flags, with_unit
from fecunda.publish.results import Results, each
from fecunda.publish.texts import Texts

_PRINTED_MONTHS = [3, 6, 12, 24, 36, 48, 60]
_MOST_ROWS = 1_000_000
_LINE = {"bottom": 1, "top": 1, "bold": True, "text_wrap": True, "valign": "bottom"}


def workbook_bytes(results: Results, texts: Texts) -> bytes:
    buffer = BytesIO()
    book = xlsxwriter.Workbook(buffer, {"constant_memory": True})
    # A fixed date, so that the same tables give the same file.
    book.set_properties({"title": texts("title"), "created": datetime(2000, 1, 1)})
    look = cache(lambda **properties: book.add_format(properties))
    contents = book.add_worksheet(texts("workbook.contents"))
    contents.hide_gridlines(2)
    contents.set_column(0, 0, 32)
    contents.write_string(0, 0, texts("title"), look(bold=True, font_size=14))
    notes = texts.entry("workbook.notes")
    for row, note in enumerate(notes, 2):
        contents.write_string(row, 0, note)
    for row, name in enumerate(track(results.names, "sheet"), len(notes) + 3):
        contents.write_url(row, 0, f"internal:'{name[:31]}'!A1", string=name)
        contents.write_string(row, 1, texts.table_title(name))
        _Sheet(book.add_worksheet(name[:31]), look, texts).fill(name, results.whole(name))
    flags = {
        flag for name in results.names for text in results.whole(name)["flag"].unique() for flag in other_flags(text)
    }
    for row, flag in enumerate(sorted(flags), len(notes) + len(results.names) + 4):
        contents.write_string(row, 0, flag)
        contents.write_string(row, 1, texts.flag(flag))
    book.close()
    return buffer.getvalue()


def _blocks(name: str, table: pd.DataFrame, texts: Texts) -> Iterator[tuple[str, Crosstab]]:
    """A printed table for each survey, projection or programme, and for each indicator unless they go across."""
    owner, *keys = catalogue().tables[name].keys
    across = catalogue().tables[name].across
    if "month" in keys and "method" in keys and table["month"].nunique() > 12:
        table = table[table["month"].isin(_PRINTED_MONTHS)]
    for (title, source), rows in each(table, owner, "source"):
        down = [key for key in keys if key != across and not (rows[key] == "total").all()]
        heading = f"{title} ({texts.term(source)})"
        if across == "indicator":
            yield heading, crosstab(name, rows, down, across, texts)
            continue
        for indicator, part in each(rows, "indicator"):
            block = crosstab(name, part, down, across, texts)
            yield f"{heading}: {with_unit(texts, indicator, block.styles[0])}", block


class _Sheet:
    def __init__(self, sheet: Any, look: Any, texts: Texts) -> None:
        self.sheet, self.look, self.texts = sheet, look, texts
        self.row = 0

    def fill(self, name: str, table: pd.DataFrame) -> None:
        self.sheet.hide_gridlines(2)
        self.sheet.set_landscape()
        self.sheet.set_column(0, 100, 16)
        self.sheet.write_string(0, 0, self.texts.table_title(name), self.look(bold=True, font_size=14))
        self.row = 2
        for title, block in _blocks(name, table, self.texts):
            if self.row + len(block.lines) > _MOST_ROWS:
                self.sheet.write_string(self.row, 0, self.texts("workbook.too_long", table=name))
                break
            self._block(title, block)

    def _block(self, title: str, block: Crosstab) -> None:
        """The estimates, then their flags, then their intervals in the same order."""
        write, look, stubs = self.sheet.write_string, self.look, len(block.stub_headings)
        notes = stubs + len(block.headings)
        has_intervals = any(cell and isfinite(cell.ci_low) for _, cells in block.lines for cell in cells)
        write(self.row, 0, title, look(bold=True))
        if has_intervals:
            write(self.row, notes + 1, self.texts("workbook.intervals"), look(bold=True))
        headings = [*block.stub_headings, *block.headings, self.texts.term("flag"), *block.headings * has_intervals]
        for column, heading in enumerate(headings):
            write(self.row + 1, column, heading, look(**_LINE, align="left" if column < stubs else "right"))
        self.row += 2
        grey = look(align="right", font_color="#555555")
        for labels, cells in block.lines:
            for column, label in enumerate(labels):
                write(self.row, column, label)
            filled = [(at, cell) for at, cell in enumerate(cells) if cell]
            for at, cell in filled:
                self._estimate(stubs + at, cell, block.styles[at])
                if interval := block.styles[at].interval(cell):
                    write(self.row, notes + 1 + at, interval, grey)
            if flags := dict.fromkeys(flag for _, cell in filled for flag in other_flags(cell.flag)):
                write(self.row, notes, "; ".join(flags), grey)
            self.row += 1
        self.row += 1

    def _estimate(self, column: int, cell: Any, style: Style) -> None:
        size = cell_size(cell.flag)
        if size == "suppress":
            self.sheet.write_string(self.row, column, SUPPRESSED, self.look(align="right"))
        elif isfinite(cell.estimate):
            digits = "#,##0" + "." * bool(style.digits) + "0" * style.digits
            shown = f"({digits});(-{digits})" if size == "caution" else digits
            self.sheet.write_number(self.row, column, cell.estimate * style.scale, self.look(num_format=shown))
