"""Whether a fixed-width file is whole, and whether its dictionary belongs to it."""

from collections.abc import Collection, Mapping

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fecunda.errors import FecundaError
from fecunda.read.columns import Column
from fecunda.read.files import DataFile
from fecunda.read.formats.fields import BLANK
from fecunda.read.formats.fixed_lines import Block
from fecunda.read.layout import Layout

_NUMBER = r"^ *[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$"
_CARD_IMAGE = 80


class Fit:
    """Watches the lines go by, then judges. Lines are often trimmed, so a short one is no fault in itself."""

    def __init__(self, file: DataFile, layout: Layout) -> None:
        self.file, self.layout = file, layout
        self._lengths: list[np.ndarray] = []
        self._is_padded = False

    def watch(self, block: Block) -> None:
        self._lengths.append(block.lengths.astype(np.int32))
        self._is_padded |= bool((block.data[block.starts + block.lengths - 1] == BLANK).any())

    def judge(self, data: Mapping[str, Column], is_finished: bool) -> dict[str, int]:
        """Raises an error for what is certainly wrong, and counts what may be."""
        lengths = np.concatenate(self._lengths).reshape(-1, self.layout.lines)
        self._check_last_line(lengths[:, -1], is_finished)
        longest, reach = lengths.max(axis=0), np.zeros(self.layout.lines, int)
        places = self.layout.positions.values()
        np.maximum.at(reach, [at.line for at in places], [at.end for at in places])
        shorter = self._count_short_lines(lengths, data)
        if lengths.size == 1 and longest[0] >= 2 * max(reach[0], _CARD_IMAGE):
            raise self._misfit(f"the file is one line of {longest[0]:,} columns, with no breaks between records")
        longer = int(((lengths > reach) & (lengths != _CARD_IMAGE)).any(axis=1).sum())
        longer = longer if longer and self._is_complete() else 0
        numeric = [name for name in data if not self.layout.positions[name].is_text]
        garbled = [name for name in numeric if _is_garbled(data[name])]
        if garbled and (longer > len(lengths) / 2 or len(garbled) > max(len(numeric) / 4, 1)):
            raise self._misfit(f"the columns of {', '.join(garbled[:5])} do not hold numbers")
        return {
            "lines_longer_than_dictionary": longer,
            "lines_shorter_than_dictionary": shorter,
            "last_line_may_be_truncated": not is_finished,
        }

    def _count_short_lines(self, lengths: np.ndarray, wanted: Collection[str]) -> int:
        """Lines all of one length were hardly trimmed, so they should reach the dictionary's last variable."""
        positions, longest = self.layout.positions, lengths.max(axis=0).tolist()
        beyond = [name for name, at in positions.items() if at.start >= longest[at.line]]
        if not beyond:
            return 0
        is_even = len(lengths) > 1 and bool((lengths == longest).all())
        is_most = 2 * len(beyond) > len(positions)
        splits = any(self._splits_a_number(card, length) for card, length in enumerate(longest))
        lacks_most_wanted = is_most and 2 * len(set(beyond) & set(wanted)) > len(wanted)
        if lacks_most_wanted or (is_even and (self._is_padded or splits or is_most)):
            at = positions[beyond[0]]
            raise self._misfit(f"the lines end at column {longest[at.line]}, but {beyond[0]} starts at {at.start + 1}")
        return len(lengths) * is_even

    def _splits_a_number(self, card: int, length: int) -> bool:
        places = self.layout.positions.values()
        return any(at.line == card and not at.is_text and at.start < length < at.end for at in places)

    def _check_last_line(self, lengths: np.ndarray, is_finished: bool) -> None:
        last, others = int(lengths[-1]), np.unique(lengths[:-1]).tolist()
        card = self.layout.lines - 1
        if not others or last in others:
            return
        splits = self._splits_a_number(card, last) and not any(self._splits_a_number(card, n) for n in others)
        is_short = last < others[0]
        # A line break after the cut leaves more room for doubt.
        is_cut = (splits and is_short and len(others) == 1 and len(lengths) > 2) if is_finished else splits or is_short
        if is_cut:
            raise FecundaError(
                f"{self.file.source}: the last line is cut short, so the file seems truncated. Copy or download it "
                "again or, if it is whole, fill that line with blanks and end it with a line break."
            )

    def _is_complete(self) -> bool:
        """Whether a dictionary leaves no gap, and so seems meant to cover the whole record."""
        places = sorted((at.line, at.start, at.end) for at in self.layout.positions.values())
        ends = dict.fromkeys(range(self.layout.lines), 0)
        for line, start, end in places:
            if start > ends[line]:
                return False
            ends[line] = max(ends[line], end)
        return self.file.dictionary is not None

    def _misfit(self, cause: str) -> FecundaError:
        positions = f"the dictionary {self.file.dictionary}" if self.file.dictionary else "the mapping's layout"
        return FecundaError(
            f"{self.file.source}: {positions} does not fit this file: {cause}. "
            "Check that it is not meant for another file, and that this one is not truncated."
        )


def _is_garbled(column: Column) -> bool:
    """Whether over a tenth of the filled cells are not numbers."""
    if not isinstance(column, pa.Array):
        return False
    is_number = pc.match_substring_regex(column, _NUMBER)
    return bool(9 * is_number.false_count > is_number.true_count)
