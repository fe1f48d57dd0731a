"""The lines of a fixed-width file, a block at a time, with one byte to each column."""

import codecs
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fecunda.arrays import Ints
from fecunda.errors import FecundaError
from fecunda.read import limits
from fecunda.read.files import DataFile
from fecunda.read.formats.fields import BLANK, Bytes
from fecunda.read.layout import Layout
from fecunda.read.source import damaged
from fecunda.read.text import decode, line_blocks, unicode_form

_NEWLINE, _RETURN = b"\n\r"
_ASCII = 128
# Only a line that is blank this far needs searching to its end.
_OPENING = 16


@dataclass(frozen=True)
class Block:
    data: Bytes
    starts: Ints
    lengths: Ints
    cards: Ints
    """Each line's place in its record, from 0."""


class Lines:
    def __init__(self, file: DataFile, layout: Layout) -> None:
        self.file, self.layout = file, layout
        self.count = 0
        self.skipped: Counter[str] = Counter()
        self.is_finished = True
        """Whether the last line has its line break."""
        self._by_character: bool | None = None
        self._alphabet = {code: code for code in range(_ASCII)}

    def __iter__(self) -> Iterator[Block]:
        if self.file.encoding or unicode_form(self.file.source.head(200)) not in (None, "utf-8-sig"):
            self._by_character = True
        for raw in line_blocks(self.file.source, self.file.encoding):
            self.is_finished = raw.endswith(b"\n") or raw.isspace()
            data = self._one_byte_a_column(raw if raw.endswith(b"\n") else raw + b"\n")
            starts, lengths = _measure(data)
            above = min(self.layout.skipped_lines - self.skipped["title_lines"], len(starts))
            self.skipped["title_lines"] += above
            starts, lengths = self._without_empty_lines(data, starts[above:], lengths[above:])
            cards = (self.count + np.arange(len(starts))) % self.layout.lines
            self.count += len(starts)
            limits.ROWS.check(self.count // self.layout.lines + self.skipped.total(), self.file.source)
            yield Block(data, starts, lengths, cards)
        if not self.count:
            raise FecundaError(f"{self.file.source}: the file holds no records. Copy or download it again.")
        if self.count % self.layout.lines:
            raise FecundaError(
                f"{self.file.source}: its {self.count:,} lines are not whole records of {self.layout.lines} lines. "
                "Check that the file is not truncated, that every woman has all her cards, and that the dictionary "
                "belongs to it."
            )

    def decode(self, cells: list[bytes]) -> list[str]:
        if not self._by_character:
            return [decode(cell, self.file.source) for cell in cells]
        characters = "".join(map(chr, self._alphabet))[:255]
        if any(255 in cell for cell in cells):
            raise FecundaError(f"{self.file.source}: the text has over 127 different accented letters. Save it as CSV.")
        return [codecs.charmap_decode(cell, "strict", characters)[0] for cell in cells]

    def _without_empty_lines(self, data: Bytes, starts: Ints, lengths: Ints) -> tuple[Ints, Ints]:
        """An empty line is no record, but may be a card after the first."""
        is_empty = lengths == 0
        openings = data[starts[:, None] + np.minimum(np.arange(_OPENING), lengths[:, None])]
        if (openings <= BLANK).all(axis=1).any():
            is_empty = np.maximum.reduceat(data, starts) <= BLANK
        if self.layout.lines > 1:
            dropped = 0
            for at in np.flatnonzero(is_empty).tolist():
                is_empty[at] = is_first = (self.count + at - dropped) % self.layout.lines == 0
                dropped += is_first
        self.skipped["empty_rows"] += int(is_empty.sum())
        return starts[~is_empty], lengths[~is_empty]

    def _one_byte_a_column(self, raw: bytes) -> Bytes:
        data = np.frombuffer(raw, np.uint8)
        if self._by_character is False or raw.isascii():
            return data
        try:
            points = np.frombuffer(raw.decode().encode("utf-32-le"), np.uint32)
        except UnicodeError:
            if self._by_character:
                raise damaged(self.file.source, "it is UTF-8 only in part") from None
            self._by_character = False
            return data
        if self._by_character is None:
            self._by_character = self._counts_characters(_measure(data)[1], _measure(points)[1])
        if not self._by_character:
            return data
        distinct, position = np.unique(points[points >= _ASCII], return_inverse=True)
        codes = [self._alphabet.setdefault(point, min(len(self._alphabet), 255)) for point in distinct.tolist()]
        narrow = points.astype(np.uint8)
        narrow[points >= _ASCII] = np.array(codes, np.uint8)[position]
        return narrow

    def _counts_characters(self, in_bytes: Ints, in_characters: Ints) -> bool:
        """Whether a UTF-8 file's columns are characters or bytes: whichever gives lines of the expected length."""
        accented = in_bytes != in_characters
        ends = [at.end for at in self.layout.positions.values()]
        expected = [*ends, *np.unique(in_bytes[~accented])]
        fit_as_characters, fit_as_bytes = (np.isin(n[accented], expected).mean() for n in (in_characters, in_bytes))
        spread_as_characters, spread_as_bytes = np.ptp(in_characters), np.ptp(in_bytes)
        if (spread_as_characters == 0) != (spread_as_bytes == 0):
            return bool(spread_as_characters == 0)
        if in_bytes.max() > max(expected) >= in_characters.max() or fit_as_characters > fit_as_bytes:
            return True
        if fit_as_bytes > fit_as_characters:
            return False
        raise FecundaError(
            f"{self.file.source}: it has accents in UTF-8, and its columns may count characters or bytes. "
            "State `encoding: utf-8` for characters, or `encoding: latin-1` for bytes."
        )


def _measure(data: np.ndarray) -> tuple[Ints, Ints]:
    """The start and length of each line."""
    ends = np.flatnonzero(data == _NEWLINE)
    starts = np.concatenate([[0], ends + 1])[:-1]
    return starts, ends - starts - (data[ends - 1] == _RETURN)
