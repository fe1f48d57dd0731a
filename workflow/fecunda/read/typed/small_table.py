"""A small table that someone typed or saved, such as a printed table of rates: CSV or Excel."""

import csv
import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from fecunda import spelling
from fecunda.errors import FecundaError
from fecunda.read import limits, numbers
from fecunda.read.codebook import fold_name, folded_names
from fecunda.read.files import archived, chosen, existing
from fecunda.read.header import HEAD_ROWS, SEPARATORS, find_header, find_separator, split_rows
from fecunda.read.signatures import TITLES, format_of
from fecunda.read.source import Source, damaged
from fecunda.read.text import read_text
from fecunda.read.workbook import Cell, Sheets, as_text, filled_rows, with_sheets

Row = tuple[int, list[Cell]]

_PERCENT = re.compile(r"[ _]?[(\[]?(?:(?:in|en) )?(?:%|(?<=[(\[])(?:per ?cent(?:age)?|porcentaje|por ciento))[)\]]?$")
_ASIDE = re.compile(r"(?:sources?|fuentes?|not[ea]s?|remarks?|comments?|comentarios?|observaciones)\b|\*", re.I)
# An Excel error, such as #N/A or #REF!, opens a row and not a comment.
_COMMENT = re.compile(r"\s*#(?!N/[AD]|[¡¿]?[A-Z/0]+[!?])")
_SENTENCE = re.compile(r"\S+ \S+ \S+ \S")


@dataclass(frozen=True)
class SmallTable:
    cells: pd.DataFrame
    """Trimmed text under lower-case names, indexed by line number."""
    citation: str
    """The lines that start with `#`."""
    stored: pd.DataFrame
    """Where a workbook holds a number, so that no doubt arises about its decimal mark."""
    usual_mark: str | None
    """The decimal mark that goes with the file's separator, if one does."""
    percentages: set[str]
    """The columns whose names are marked `%`."""
    notes: list[str]
    """What was passed over."""


def read_small_table(path: Path, names: Collection[str] = (), sheet: str | None = None) -> SmallTable:
    """`names` are the columns expected: they tell the header from a title, and the table's sheet from the others.

    `sheet` is the name of the sheet to prefer, where several have those columns.
    """
    path = existing(str(path))
    source = chosen(path, archived(path))
    found = format_of(source)
    if found == "excel":
        rows = with_sheets(source, None, lambda sheets: _sheet_rows(sheets, names, sheet, source))
        return _table(rows, [], names, None, source, is_text=False)
    if found in TITLES:
        raise FecundaError(f"{source}: this is a {TITLES[found]} file. Save the table as CSV or Excel.")
    lines = read_text(source, limit=limits.TABLE).split("\n")
    limits.TABLE_ROWS.check(len(lines) - 2, source)
    comments = [line.rstrip(SEPARATORS) for line in lines if _COMMENT.match(line)]
    text = "\n".join("" if _COMMENT.match(line) else line for line in lines)
    try:
        separator = max([find_separator(text), *SEPARATORS], key=lambda s: _named(_split(text, s, HEAD_ROWS), names))
        rows = _split(text, separator)
    except csv.Error as error:
        raise damaged(source, error) from None
    return _table(rows, comments, names, None if separator == ";" else numbers.POINT, source, is_text=True)


def _split(text: str, separator: str, most: int | None = None) -> list[Row]:
    return [(line, list(cells)) for line, cells in split_rows(text, separator, most)]


def _name(cell: Cell, names: Collection[str]) -> str:
    """The expected name that a header's cell spells, or else the cell in lower case; less any mark of percentages."""
    whole = spelling.tidy(as_text(cell)[:200]).lower()
    bare = whole if whole in names else _PERCENT.sub("", whole)
    return bare if bare in names else {spelling.key(name): name for name in names}.get(spelling.key(bare), bare)


def _named(rows: list[Row], names: Collection[str]) -> int:
    """The most of the expected names that any of the first rows has."""
    most = limits.TABLE_COLUMNS.most
    return max(
        (len({_name(cell, names) for cell in row[:most]} & set(names)) for _, row in rows[:HEAD_ROWS]), default=0
    )


def _sheet_rows(sheets: Sheets, names: Collection[str], preferred: str | None, source: Source) -> list[Row]:
    heads = {name: head for name, rows in sheets.items() if (head := list(filled_rows(rows(), HEAD_ROWS)))}
    best = max((_named(head, names) for head in heads.values()), default=0)
    found = [name for name in heads if spelling.key(name) == preferred]
    found = found or [name for name, head in heads.items() if _named(head, names) == best]
    if len(found) > 1 and best:
        raise FecundaError(f"{source}: several sheets hold such a table ({', '.join(found)}). Keep only one of them.")
    rows = []
    for number, row in filled_rows(sheets[found[0]]()) if found else ():
        limits.TABLE_ROWS.check(number - 1, source)
        limits.TABLE_COLUMNS.check(len(row) - row[::-1].index(next(c for c in row[::-1] if c != "")), source)
        rows.append((number, row[: limits.TABLE_COLUMNS.most]))
    return rows


def _table(
    rows: list[Row], comments: list[str], names: Collection[str], mark: str | None, source: Source, is_text: bool
) -> SmallTable:
    texts = {line: [spelling.tidy(as_text(cell)) for cell in row] for line, row in rows}
    limits.TABLE_COLUMNS.check(max(map(len, texts.values()), default=0), source)
    comments += [", ".join(filter(None, row)) for row in texts.values() if _COMMENT.match(_first(row))]
    rows = [(line, row) for line, row in rows if any(texts[line]) and not _COMMENT.match(_first(texts[line]))]
    head = rows[:HEAD_ROWS]
    merits = [_named([row], names) for row in head]
    at = merits.index(max(merits)) if any(merits) else find_header([texts[line] for line, _ in head]) if head else 0
    body = rows[at + 1 :]
    notes: list[str] = []
    while body and _is_footnote(last := texts[body[-1][0]]):
        notes.insert(0, f"line {body.pop()[0]} was taken for a footnote ('{_first(last)[:200]}')")
    if not body:
        raise FecundaError(f"{source}: the table has no rows. It needs a line of names, then a line for each row.")
    header = texts[rows[at][0]]
    spelt = [_name(cell, names) for cell in header]
    found = folded_names(spelt, source)
    for line, _ in body:
        _check_row(texts[line], {n for n, name in enumerate(spelt) if name}, is_text, f"{source}, line {line}")
    position = {
        name: found[fold_name(name)] for name in spelt if name in names or (name and not _ASIDE.fullmatch(name))
    }
    lines = [line for line, _ in body]
    cells = {name: [_at(texts[line], n) for line in lines] for name, n in position.items()}
    stored = {name: [isinstance(_at(row, n), float) for _, row in body] for name, n in position.items()}
    return SmallTable(
        pd.DataFrame(cells, lines, dtype="str"),
        " ".join(spelling.tidy(comment).lstrip("# ") for comment in comments),
        pd.DataFrame(stored, lines),
        mark,
        {name for name, n in position.items() if _PERCENT.search(header[n].lower()) and not _PERCENT.search(name)},
        notes,
    )


def _check_row(row: list[str], named: set[int], must_be_full: bool, where: str) -> None:
    """Cells under no name must be empty, but for a first column, in which programs number the rows."""
    stray = any(cell for at, cell in enumerate(row) if at and at not in named)
    if stray or (must_be_full and len(row) <= max(named, default=0)):
        raise FecundaError(
            f"{where}: the row does not have the header's {len(named)} cells. Check for a missing cell, a column "
            "with no name, or a decimal comma that is not in quotes."
        )


def _is_footnote(row: list[str]) -> bool:
    first = _first(row)
    if sum(map(bool, row)) == 1:
        return bool(_ASIDE.match(first) or _SENTENCE.match(first)) and not spelling.span(first)
    return bool(_ASIDE.match(first)) and not any(map(numbers.is_number, row))


def _first(row: list[str]) -> str:
    return next(filter(None, row), "")


def _at(row: list[Cell] | list[str], position: int) -> Cell:
    return row[position] if position < len(row) else ""
