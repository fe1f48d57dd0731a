"""Checks that a file is whole, for the formats in which pyreadstat would read a truncated one without complaint."""

import re
from pathlib import Path
from typing import IO

from fecunda.errors import FecundaError
from fecunda.read.files import DataFile
from fecunda.read.source import damaged

_CARD = 80
_LONGEST_HEADER = 1 << 24
_MEMBER = b"HEADER RECORD*******MEMB"


def check_ending(path: Path, file: DataFile) -> None:
    size = path.stat().st_size
    with path.open("rb") as stream:
        head = stream.read(1000)
        stream.seek(max(size - 200, 0))
        tail = stream.read()
        if head.startswith(b"<stata_dta>") and b"</stata_dta>" not in tail:
            raise damaged(file.source, "Stata's closing tag is missing")
        if file.format == "spss_portable" and not tail.rstrip(b"\r\n\x1a ").endswith(b"Z"):
            raise damaged(file.source, "a portable file ends in Z")
        if file.format == "sas_transport":
            _check_transport(stream, size, file)


def _check_transport(stream: IO[bytes], size: int, file: DataFile) -> None:
    """Only version 8 counts its records, but both are made of 80-byte cards with only blanks after the last record."""
    stream.seek(0)
    head = stream.read(_LONGEST_HEADER)
    names = re.search(rb"HEADER RECORD\*{7}NAM(?:ESTR|STV8) HEADER RECORD!{7}(\d{10})", head)
    data = re.search(rb"HEADER RECORD\*{7}OBS", head)
    if size % _CARD or not names or not data:
        raise damaged(file.source, "it is not made of whole 80-byte cards")
    step, first = int(head[3 * _CARD + 74 : 3 * _CARD + 78]), names.start() + _CARD
    record = sum(int.from_bytes(head[at + 4 : at + 6]) for at in range(first, first + step * int(names[1]), step))
    stream.seek(data.start())
    while block := stream.read(_CARD << 15):
        if _MEMBER in block:
            raise FecundaError(f"{file.source}: the file holds several data sets. Export each to a file of its own.")
    records, spare = divmod(size - data.start() - _CARD, record)
    stated = re.match(rb"V8 +HEADER RECORD!{7} *(\d{1,15})", head[data.end() : data.end() + _CARD])
    if stated and records < int(stated[1]):
        raise damaged(file.source, f"{records:,} of its {int(stated[1]):,} records are there")
    stream.seek(size - spare)
    if spare >= _CARD or stream.read().strip(b" \0"):
        raise damaged(file.source, "its last record is cut short")
