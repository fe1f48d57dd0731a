"""Canonical columns in the making."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fecunda.arrays import Floats, Ints, Mask


@dataclass
class Values:
    """Flags are 0 or 1, and a category is its position among the column's values."""

    data: Floats
    absent: Mask
    """Where there is nothing to know, as against a value that is not known."""
    unreadable: Mask
    imputed: Mask
    slack: NDArray[np.int8]
    """A date whose month is not known lies between `data` and so many months later."""

    @classmethod
    def plain(cls, data: Floats) -> "Values":
        absent, unreadable, imputed = np.zeros((3, len(data)), bool)
        return cls(data, absent, unreadable, imputed, np.zeros(len(data), np.int8))

    @classmethod
    def nothing(cls, size: int) -> "Values":
        empty = cls.plain(np.full(size, np.nan))
        empty.absent[:] = True
        return empty

    @classmethod
    def stacked(cls, parts: Sequence["Values"]) -> "Values":
        return cls(*(np.concatenate(arrays) for arrays in zip(*(vars(part).values() for part in parts), strict=True)))

    @property
    def known(self) -> Mask:
        return ~np.isnan(self.data)

    @property
    def latest(self) -> Floats:
        return self.data + self.slack

    def take(self, rows: Ints | Mask) -> "Values":
        return Values(*(array[rows] for array in vars(self).values()))

    def fill(self, where: Mask, other: "Values") -> None:
        for name, array in vars(self).items():
            array[where] = getattr(other, name)[where]

    def narrow(self, earliest: ArrayLike = np.nan, latest: ArrayLike = np.nan) -> None:
        """Keep uncertain dates within the limits. One that cannot meet them is left for validation to find."""
        if self.slack.any():
            low, high = np.fmax(self.data, earliest), np.fmin(self.latest, latest)
            fits = (self.slack > 0) & (low <= high)
            self.data[fits], self.slack[fits] = low[fits], (high - low)[fits]


def first_known(parts: Sequence[Values]) -> Values:
    """Each record's first value. A later alternative can still narrow a date whose month is not known."""
    result, *others = parts
    for other in others:
        result.narrow(other.data, other.latest)
        result.fill(~result.known & ~result.unreadable & (other.known | other.unreadable | result.absent), other)
    return result


def earliest(parts: Sequence[Values]) -> Values:
    """The first of several dates; not known if any of them is not."""
    unknown = np.any([~part.known & ~part.absent for part in parts], axis=0)
    low = np.where(unknown, np.nan, np.fmin.reduce([part.data for part in parts]))
    slack = np.nan_to_num(np.fmin.reduce([part.latest for part in parts]) - low).astype(np.int8)
    return Values(
        low,
        np.all([part.absent for part in parts], axis=0),
        np.any([part.unreadable for part in parts], axis=0),
        (slack > 0) | np.any([part.imputed & (part.slack == 0) & (part.data == low) for part in parts], axis=0),
        slack,
    )


@dataclass(frozen=True)
class Events:
    """A history's records while its columns are being completed."""

    columns: dict[str, Values]
    row: Ints
    """In the raw file, from 0."""
    woman: Ints
    birth: Floats
    """The woman's own."""
    interview: Floats

    def __len__(self) -> int:
        return len(self.row)

    def without(self, positions: Ints) -> "Events":
        if not len(positions):
            return self
        kept = np.delete(np.arange(len(self)), positions)
        columns = {name: values.take(kept) for name, values in self.columns.items()}
        return Events(columns, self.row[kept], self.woman[kept], self.birth[kept], self.interview[kept])
