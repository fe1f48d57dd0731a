"""The records of a Stata 8 or later file, taken straight into arrays: many times quicker than cell by cell."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Literal

import numpy as np
from numpy.typing import NDArray

from fecunda.read import columns
from fecunda.read.columns import Column
from fecunda.read.files import DataFile
from fecunda.read.formats import fields
from fecunda.read.source import Source, damaged
from fecunda.read.text import decode_label

Order = Literal["little", "big"]

_OLD_TYPES = {251: "i1", 252: "i2", 253: "i4", 254: "f4", 255: "f8"}
_NEW_TYPES = {65530: "i1", 65529: "i2", 65528: "i4", 65527: "f4", 65526: "f8", 32768: "V8"}
# Read as integers: the missing value `.`, and the step from it to `.a` and on to `.z`.
_MISSING = {
    "i1": (101, 1),
    "i2": (32741, 1),
    "i4": (2147483621, 1),
    "f4": (0x7F000000, 1 << 11),
    "f8": (0x7FE0000000000000, 1 << 40),
}
_NEW_HEADER = re.compile(rb"<stata_dta><header><release>(11[789])</release><byteorder>([LM])SF</byteorder><K>")


@dataclass(frozen=True)
class _Records:
    order: Order
    types: list[str]
    count: int
    start: int


def read(path: Path, file: DataFile, wanted: Mapping[int, Sequence[str]]) -> list[Column] | None:
    """The variables at the `wanted` positions, each keeping the missing values listed for it as codes.

    None for an older file, or if one of them is a long string, which is kept outside the records.
    """
    with path.open("rb") as stream:
        records = _new_records(stream) or _old_records(stream, file)
    if records is None or any(records.types[at] == "V8" for at in wanted):
        return None
    ends = np.cumsum([0, *(int(kind[1:]) for kind in records.types)])
    if records.start + records.count * int(ends[-1]) > path.stat().st_size:
        raise damaged(file.source, f"it is too short for its {records.count:,} records")
    with Source(path).open() as source:
        source.read(records.start)
        spans = [(ends[at], ends[at + 1]) for at in wanted]
        found = fields.from_records(source, records.count, int(ends[-1]), spans, file.source)
    return [_column(found.pop(0), records.types[at], records.order, tags, file) for at, tags in wanted.items()]


def _new_records(stream: IO[bytes]) -> _Records | None:
    head = stream.read(1000)
    if not (header := _NEW_HEADER.match(head)):
        return None
    order: Order = "little" if header[2] == b"L" else "big"
    stream.seek(header.end())
    variables = int.from_bytes(stream.read(4 if header[1] == b"119" else 2), order)
    stream.read(len("</K><N>"))
    count = int.from_bytes(stream.read(4 if header[1] == b"117" else 8), order)
    stream.seek(head.index(b"</header><map>") + len("</header><map>"))
    offsets = [int.from_bytes(stream.read(8), order) for _ in range(14)]
    stream.read(len("</map><variable_types>"))
    codes = [int.from_bytes(stream.read(2), order) for _ in range(variables)]
    stream.seek(offsets[9])
    if stream.read(6) != b"<data>":
        return None
    return _Records(order, [_NEW_TYPES.get(code, f"S{code}") for code in codes], count, stream.tell())


def _old_records(stream: IO[bytes], file: DataFile) -> _Records | None:
    stream.seek(0)
    head = stream.read(109)
    if head[0] not in (113, 114, 115):
        return None
    order: Order = "little" if head[1] == 2 else "big"
    variables, count = int.from_bytes(head[4:6], order), int.from_bytes(head[6:10], order)
    types = [_OLD_TYPES.get(code, f"S{code}") for code in stream.read(variables)]
    # Each variable's name, sort order, format, name of its labels and label; then the characteristics.
    stream.seek(variables * (33 + 2 + (12 if head[0] == 113 else 49) + 33 + 81) + 2, 1)
    while any(characteristic := stream.read(5)):
        stream.seek(int.from_bytes(characteristic[1:], order), 1)
    start = stream.tell()
    # Tables of labels follow the records, each with its length, and the last must end where the file does.
    at, size = start + count * sum(int(kind[1:]) for kind in types), stream.seek(0, 2)
    while at < size:
        stream.seek(at)
        at += 40 + int.from_bytes(stream.read(4), order)
    if at > size:
        raise damaged(file.source, "its records or its labels are cut short")
    return _Records(order, types, count, start)


def _column(raw: NDArray[np.uint8], kind: str, order: Order, tags: Sequence[str], file: DataFile) -> Column:
    raw = np.ascontiguousarray(raw)
    if kind.startswith("S"):
        raw[np.logical_or.accumulate(raw == 0, axis=1)] = ord(" ")
        return fields.text(raw, lambda cells: [decode_label(c.rstrip(), file.source, file.encoding) for c in cells])
    mark = "<" if order == "little" else ">"
    bits = raw.view(f"{mark}i{kind[1]}")[:, 0]
    blank, step = _MISSING[kind]
    values: NDArray[np.floating] = raw.view(mark + kind)[:, 0].astype(
        np.float64 if kind in ("i4", "f8") else np.float32
    )
    values[bits >= blank] = np.nan
    codes = {tag: bits == blank + step * (ord(tag[1]) - ord("a") + 1) for tag in tags}
    return columns.with_codes(columns.numbers(values), codes)
