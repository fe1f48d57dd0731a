"""dBase and FoxPro tables (.dbf). Their records have a fixed width, and are read in blocks."""

import struct
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from dbfread.codepages import codepages

from fecunda.errors import FecundaError
from fecunda.read import columns, limits
from fecunda.read.codebook import Codebook, Variable, folded_names
from fecunda.read.columns import Column
from fecunda.read.files import DataFile
from fecunda.read.formats import fields
from fecunda.read.source import BLOCK, Stream, damaged
from fecunda.read.text import check_encoding, decode, legacy_encoding

_ENTRY = 32
_END_OF_FIELDS = b"\r"
_DELETED = _ASTERISK = ord("*")
# FoxPro's binary numbers: how each is stored, and in what units.
_BINARY = {("I", 4): ("<i4", 1), ("B", 8): ("<f8", 1), ("Y", 8): ("<i8", 10_000)}


@dataclass(frozen=True)
class _Table:
    file: DataFile
    count: int
    size: int
    code_page: str | None
    fields: list[tuple[bytes, str, int, int]]
    """Each field's name, type, start and end."""

    def names(self) -> dict[str, int]:
        return folded_names(self.decode([name for name, *_ in self.fields]), self.file.source)

    def decode(self, cells: list[bytes]) -> list[str]:
        encoding = self.file.encoding or legacy_encoding(cells, self.code_page)
        check_encoding(encoding, self.file.source)
        return [decode(cell, self.file.source, encoding) for cell in cells]


def describe(file: DataFile) -> Codebook:
    with file.source.open() as stream:
        return {name: Variable() for name in _header(stream, file).names()}


def read(file: DataFile, names: Sequence[str]) -> pd.DataFrame:
    with file.source.open() as stream:
        table = _header(stream, file)
        position = table.names()
        wanted = [table.fields[position[name]] for name in names]
        spans = [(0, 1), *((start, end) for _, _, start, end in wanted)]
        found = fields.from_records(stream, table.count, table.size, spans, file.source)
        rest = stream.read(BLOCK)
    if len(rest) >= table.size and rest[:1] in b" *" and rest.strip():
        raise damaged(file.source, f"it has more than the {table.count:,} records that its header counts")
    marks = found.pop(0)[:, 0]
    if not np.isin(marks, [fields.BLANK, _DELETED, 0]).all():
        raise damaged(file.source, "its records do not start where its header says")
    kept = marks != _DELETED
    data, starred = {}, np.zeros(int(kept.sum()), bool)
    for name, (_, kind, _, _) in zip(names, wanted, strict=True):
        field = found.pop(0)[kept]
        if kind in "NF":
            # R and GIS programs write a blank as asterisks, but dBase does so for a number that is too wide.
            rows = (field == _ASTERISK).all(axis=1)
            field[rows], starred = fields.BLANK, starred | rows
        if kind == "D":
            field[(field == ord("0")).all(axis=1)] = fields.BLANK
        data[name] = _column(field, kind, name, table)
    return columns.as_frame(data, {"deleted_records": int((~kept).sum())}, {"asterisks_read_as_blank": starred.sum()})


def _header(stream: Stream, file: DataFile) -> _Table:
    head = stream.read(_ENTRY).ljust(_ENTRY, b"\0")
    count, length, size = struct.unpack_from("<IHH", head, 4)
    limits.ROWS.check(count, file.source)
    entries = stream.read(max(length - _ENTRY, 0))
    found, start = [], 1
    for at in range(0, len(entries) - _ENTRY + 1, _ENTRY):
        if entries.startswith(_END_OF_FIELDS, at):
            break
        name, kind, width, decimals = struct.unpack_from("<11sc4xBB", entries, at)
        # Clipper and FoxPro keep the high byte of a long text's width where a number has its decimals.
        width += 256 * decimals * (kind == b"C")
        found.append((name.partition(b"\0")[0], kind.decode("latin-1"), start, start + width))
        start += width
    if not found or start != size or any(first == last for _, _, first, last in found):
        raise damaged(file.source, "its dBase header does not add up to its records")
    code_page = codepages[head[29]][0] if head[29] and head[29] in codepages else None
    return _Table(file, count, size, code_page, found)


def _column(field: fields.Bytes, kind: str, name: str, table: _Table) -> Column:
    if kind == "C":
        return fields.text(field, table.decode)
    if kind in "NFD":
        return fields.numbers(field, table.decode)
    if kind == "L":
        truth = [np.isin(field[:, 0], list(letters)) for letters in (b"TtYy", b"FfNn")]
        return columns.numbers(np.select(truth, [1.0, 0.0], np.nan))
    if binary := _BINARY.get((kind, field.shape[1])):
        with np.errstate(invalid="ignore"):
            return columns.numbers(np.ascontiguousarray(field).view(binary[0])[:, 0] / binary[1])
    raise FecundaError(
        f"{table.file.source}: {name} has the dBase type {kind!r}, such as a memo, which cannot be read. "
        "Save it as text or as a number."
    )
