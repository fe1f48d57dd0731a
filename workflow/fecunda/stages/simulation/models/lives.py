"""What the microsimulation takes and gives for each woman. Times are months since exact age 15."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fecunda.arrays import Floats, Ints, Mask

NONE = -1
REASONS = ("failure", "wants_pregnancy", "union_ended", "side_effects", "inconvenient")
PREGNANCY_COLUMNS = ("woman", "conception", "end", "live", "induced", "amenorrhoea")
EPISODE_COLUMNS = ("woman", "method", "start", "end", "reason")

Records = dict[str, NDArray[np.int32]]


@dataclass(frozen=True)
class Access:
    """What multiplies a woman's probability of adopting a method: keenness x trend[place + month]."""

    keenness: Floats
    place: Ints
    trend: Floats


@dataclass(frozen=True)
class Women:
    number: Ints
    """With the seed, this fixes all of a woman's luck."""
    last_month: Ints
    access: Access | None = None

    def __len__(self) -> int:
        return len(self.number)

    def __getitem__(self, rows: slice) -> "Women":
        access = self.access and replace(
            self.access, keenness=self.access.keenness[rows], place=self.access.place[rows]
        )
        return Women(self.number[rows], self.last_month[rows], access)


@dataclass(frozen=True)
class Lives:
    """The state in each woman's last month, and her history. A record's `woman` is her number."""

    number: Ints
    first_union: Ints
    """`NONE` if she has had none."""
    in_union: Mask
    sterile: Mask
    desired_children: Ints
    pregnancies: Records
    """`end` may lie beyond her last month. `amenorrhoea` is the months without risk after it."""
    episodes: Records
    """`end` is the last month of use. `reason` is a position in `REASONS`, or `NONE` while use goes on."""

    @classmethod
    def joined(cls, parts: Sequence["Lives"]) -> "Lives":
        return cls(**{name: _joined([vars(part)[name] for part in parts]) for name in vars(parts[0])})


def _joined(pieces: list[Any]) -> Any:
    if isinstance(pieces[0], dict):
        return {name: _joined([piece[name] for piece in pieces]) for name in pieces[0]}
    return np.concatenate(pieces)


class Log:
    """Records as they happen, a month at a time. The first column is the woman's row."""

    def __init__(self, columns: tuple[str, ...]) -> None:
        self._columns = columns
        self._months = [np.empty((len(columns), 0), np.int32)]

    def add(self, rows: Ints, *values: NDArray | int) -> None:
        block = np.empty((len(self._columns), len(rows)), np.int32)
        for line, value in zip(block, (rows, *values), strict=True):
            line[:] = value
        self._months.append(block)

    def by_woman(self, numbers: Ints) -> Records:
        table = np.concatenate(self._months, axis=1)
        # NumPy sorts 16-bit keys in linear time.
        order = np.argsort(table[0].astype(np.min_scalar_type(len(numbers))), kind="stable")
        table[0] = numbers[table[0]]
        return {name: line[order] for name, line in zip(self._columns, table, strict=True)}
