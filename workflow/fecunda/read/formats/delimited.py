"""CSV and TSV, read a block at a time. Cells are taken as text, so that ids keep their leading zeros."""

import csv
import re
from array import array
from collections import Counter
from collections.abc import Iterator, MutableSequence, Sequence
from dataclasses import dataclass, field
from io import StringIO

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from fecunda.errors import FecundaError
from fecunda.read import columns, limits
from fecunda.read.codebook import Codebook, Variable, folded_names
from fecunda.read.files import DataFile
from fecunda.read.formats import cells
from fecunda.read.header import HEAD_ROWS, find_header, find_separator, split_rows, with_corner
from fecunda.read.numbers import POINT
from fecunda.read.source import damaged
from fecunda.read.text import decode, line_blocks

_CODED = pa.dictionary(pa.int32(), pa.binary())
_HEAD_BYTES = 1 << 15


@dataclass(frozen=True)
class _Header:
    names: dict[str, int]
    separator: str
    line: int
    width: int
    """Cells in a row."""
    titles: int
    is_spaced: bool
    """Whether a blank follows each separator, and so is no part of a cell."""


def describe(file: DataFile) -> Codebook:
    return {name: Variable() for name in _header(file).names}


def read(file: DataFile, names: Sequence[str]) -> pd.DataFrame:
    header = _header(file)
    body = _Body(file, header, [str(header.names[name]) for name in names])
    table = pa.concat_tables(body.tables())
    coded = {}
    for name in names:
        column, table = table.column(0).combine_chunks(), table.remove_column(0)
        values = columns.decoded(column.dictionary, body.decode)
        if header.is_spaced and header.names[name]:
            values = pc.replace_substring_regex(values, "^ (.*)", r"\1")
        coded[name] = cells.Coded(values, column.indices)
    settled = cells.settle(coded, None if header.separator == ";" else POINT, body.place)
    skipped = {"title_lines": header.titles, "empty_rows": len(body.empty)}
    return columns.as_frame(settled, skipped, body.warnings)


def _header(file: DataFile) -> _Header:
    head = b""
    for block in line_blocks(file.source, file.encoding):
        head += block
        if len(head) > _HEAD_BYTES and head.count(b"\n") > 2:
            break
    head = b"\n".join(head.split(b"\n", 20 * HEAD_ROWS)[: 20 * HEAD_ROWS])
    # As Latin-1, the text has one character for each byte, and its lines are the file's.
    text = head.decode("latin-1").replace("\r", "")
    try:
        separator = find_separator(text)
        rows = split_rows(text, separator, HEAD_ROWS)
    except csv.Error as error:
        raise damaged(file.source, error) from None
    if not rows:
        raise FecundaError(f"{file.source}: the file is empty. It must start with the variables' names.")
    at = find_header([row for _, row in rows])
    line, names = rows[at]
    width = len(names)
    # A separator may close the header but not the rows, or the rows but not the header.
    if body := [row for _, row in rows[at + 1 :]]:
        shared = min(width, len(body[0]))
        if not any(cell.strip() for row in (names, *body) for cell in row[shared:]):
            width = len(body[0])
    spelt = [decode(name.encode("latin-1"), file.source) for name in with_corner(names, body)]
    typed = text.split("\n")[line - 1]
    is_spaced = typed.count(separator + " ") == typed.count(separator) > 0
    return _Header(folded_names(spelt, file.source), separator, line, width, at, is_spaced)


@dataclass
class _Body:
    """The rows under the header."""

    file: DataFile
    header: _Header
    wanted: list[str]
    empty: MutableSequence[int] = field(default_factory=lambda: array("i"))
    """The numbers of the lines that are empty."""
    warnings: Counter[str] = field(default_factory=Counter)

    def tables(self) -> Iterator[pa.Table]:
        yield pa.table({name: pa.array([], _CODED) for name in self.wanted})
        line = self.header.line
        for block in self._blocks():
            if not block.endswith(b"\n"):
                self.warnings["last_line_may_be_truncated"] = bool(block.strip())
                block += b"\n"
            lines = block.count(b"\n")
            limits.ROWS.check(line + lines - 1, self.file.source)
            if filled := self._without_empty_rows(block, line):
                try:
                    table = self._parse(filled)
                except pa.ArrowException as error:
                    raise self._misfit(block, line) or damaged(self.file.source, error) from None
                self.warnings["line_breaks_inside_cells"] += max(filled.count(b"\n") - len(table), 0)
                yield table
            line += lines

    def decode(self, raw: list[bytes]) -> list[str]:
        return [decode(cell, self.file.source) for cell in raw]

    def place(self, row: int) -> str:
        line = self.header.line + row + 1
        for empty in self.empty:
            line += empty <= line
        return f"{self.file.source}, line {line}"

    def _blocks(self) -> Iterator[bytes]:
        """Blocks that end outside any quoted cell."""
        separator = re.escape(self.header.separator.encode())
        closed = re.compile(rb'(?:[^"]++|(?<=[^%b\n])"|"(?:[^"]++|"")*+")*+' % separator)
        held, above = b"", self.header.line
        for block in line_blocks(self.file.source, self.file.encoding):
            if above:
                parts = block.split(b"\n", above)
                block, above = b"".join(parts[above:]), above - len(parts) + 1
            held += block
            match = closed.match(held) if held.count(b'"') % 2 else None
            if match and match.end() < len(held):
                if len(held) - match.end() > limits.LINE.most or len(held) > 10 * limits.LINE.most:
                    break
            elif held:
                yield held
                held = b""
        if held:
            raise damaged(self.file.source, "a quotation mark is never closed")

    def _without_empty_rows(self, block: bytes, line: int) -> bytes:
        pattern = rb'\n(?:(?:[ \t\r%b]|"")*+\n)++' % re.escape(self.header.separator.encode())
        marked, kept, done = b"\n" + block, [], 1
        for run in re.finditer(pattern, marked):
            kept.append(marked[done : run.start() + 1])
            line += kept[-1].count(b"\n")
            self.empty.extend(range(line + 1, line + run[0].count(b"\n")))
            line, done = self.empty[-1], run.end()
        return b"".join([*kept, marked[done:]]) if kept else block

    def _parse(self, block: bytes) -> pa.Table:
        names = [str(n) for n in range(self.header.width)]
        return arrow_csv.read_csv(
            pa.BufferReader(block),
            arrow_csv.ReadOptions(use_threads=False, block_size=len(block) + 1, column_names=names),
            arrow_csv.ParseOptions(delimiter=self.header.separator, newlines_in_values=True),
            arrow_csv.ConvertOptions(include_columns=self.wanted, column_types=dict.fromkeys(self.wanted, _CODED)),
        )

    def _misfit(self, block: bytes, line: int) -> FecundaError | None:
        rows = csv.reader(StringIO(block.decode("latin-1"), newline=""), delimiter=self.header.separator)
        try:
            row = next(row for row in rows if len(row) != self.header.width and "".join(row).strip())
        except (csv.Error, StopIteration):
            return None
        return FecundaError(
            f"{self.file.source}, line {line + rows.line_num}: the header has {self.header.width} cells, but this row "
            f"has {len(row)}. Check that the file is not truncated, that no notes follow the data, and that cells "
            "with a separator or a decimal comma in them are quoted."
        )
