"""The tables as an Excel workbook, laid out for print. Text is always written as text, never as a formula."""

from collections.abc import Iterable, Iterator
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
from fecunda.publish.report.sections import rows_of, sections
from fecunda.publish.results import Results, each
from fecunda.publish.texts import Texts, capital

_PRINTED_MONTHS = [3, 6, 12, 24, 36, 48, 60]
_MOST_CELLS = 30_000
"""The estimates in a sheet of a result table. Its largest breakdowns are left to the CSV file."""
_LINE = {"bottom": 1, "top": 1, "bold": True, "text_wrap": True, "valign": "bottom"}


def workbook_bytes(results: Results, texts: Texts) -> bytes:
    buffer = BytesIO()
    book = xlsxwriter.Workbook(buffer, {"constant_memory": True})
    # A fixed date, so that the same tables give the same file.
    book.set_properties({"title": texts.title, "created": datetime(2000, 1, 1)})
    look = cache(lambda **properties: book.add_format(properties))
    contents = book.add_worksheet(texts("workbook.contents"))
    listed: dict[str, list[tuple[str, str]]] = {"report_tables": [], "all_tables": [], "flags": []}
    flags: set[str] = set()

    def add(part: str, name: str, title: str, notes: list[str], blocks: Iterable[tuple[str, Crosstab]]) -> None:
        listed[part].append((name, title))
        flags.update(_Sheet(book.add_worksheet(name), look, texts).fill(title, notes, blocks))

    for extract in (it for section in sections() for it in section.extracts if it.sheet):
        if len(rows := rows_of(extract, results)):
            words = texts.entry(f"extracts.{extract.key}")
            blocks = (
                (
                    _heading("survey", survey, source, texts),
                    crosstab(extract.table, part, extract.down[1:], extract.across, texts),
                )
                for (survey, source), part in each(rows, "survey", "source")
            )
            name = f"{len(listed['report_tables']) + 1} {words['sheet']}"
            add("report_tables", name, words["title"], [words["note"]] if "note" in words else [], blocks)
    for name in track(results.names, "sheet"):
        rows, notes = _what_fits(name, results, texts)
        add("all_tables", name[:31], texts.table_title(name), notes, _blocks(name, rows, texts))
    listed["flags"] = [(flag, texts.flag(flag)) for flag in sorted(flags)]
    _write_contents(contents, listed, look, texts)
    book.close()
    return buffer.getvalue()


def _write_contents(sheet: Any, listed: dict[str, list[tuple[str, str]]], look: Any, texts: Texts) -> None:
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    sheet.set_column(0, 0, 32)
    sheet.set_column(1, 1, 110)
    sheet.write_string(0, 0, texts.title, look(bold=True, font_size=14))
    for row, note in enumerate(texts.entry("workbook.notes"), 2):
        sheet.write_string(row, 0, note)
    for part, entries in listed.items():
        if entries:
            row += 2
            sheet.write_string(row, 0, texts(f"workbook.{part}"), look(bold=True, font_size=12))
        for name, title in entries:
            row += 1
            if part == "flags":
                sheet.write_string(row, 0, name)
            else:
                sheet.write_url(row, 0, f"internal:'{name}'!A1", string=name)
            sheet.write_string(row, 1, title)


def _what_fits(name: str, results: Results, texts: Texts) -> tuple[pd.DataFrame, list[str]]:
    """The rows of a table that its sheet shows, and notes on the rest."""
    columns, notes = catalogue().tables[name].keys, []
    keys: dict[str, Any] = {}
    if "month" in columns and "method" in columns and results.pick(name)["month"].nunique() > 12:
        keys["month"] = _PRINTED_MONTHS
    if "by" in columns:
        sizes = results.sizes(name, "by", **keys).sort_values(kind="stable")
        fits = (sizes.cumsum() <= _MOST_CELLS) | (sizes.index == "total")
        keys["by"] = list(sizes.index[fits])
        if left := [texts.key_value("by", by) for by in sizes.index[~fits]]:
            notes.append(texts("workbook.too_many", by=", ".join(left), table=name))
    rows = results.read(name, **keys)
    if len(rows) > 2 * _MOST_CELLS:
        notes.append(texts("too_long", table=name))
    return rows.head(2 * _MOST_CELLS), notes


def _heading(owner: str, name: str, source: str, texts: Texts) -> str:
    return f"{texts.name(owner, name)} ({texts.term(source)})"


def _blocks(name: str, table: pd.DataFrame, texts: Texts) -> Iterator[tuple[str, Crosstab]]:
    """A printed table for each survey, projection or programme, and for each indicator unless they go across."""
    owner, *keys = catalogue().tables[name].keys
    across = catalogue().tables[name].across
    for (title, source), rows in each(table, owner, "source"):
        down = [key for key in keys if key != across and not (rows[key] == "total").all()]
        heading = _heading(owner, title, source, texts)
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
        self.flags: set[str] = set()

    def fill(self, title: str, notes: list[str], blocks: Iterable[tuple[str, Crosstab]]) -> set[str]:
        """Returns the flags that it printed."""
        self.sheet.hide_gridlines(2)
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)
        self.sheet.set_column(0, 1, 24)
        self.sheet.set_column(2, 100, 15)
        self.sheet.write_string(0, 0, title, self.look(bold=True, font_size=14))
        for row, note in enumerate(notes, 1):
            self.sheet.write_string(row, 0, note)
        self.row = len(notes) + 2
        for heading, block in blocks:
            self._block(heading, block)
        return self.flags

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
            write(self.row + 1, column, capital(heading), look(**_LINE, align="left" if column < stubs else "right"))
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
                self.flags.update(flags)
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
