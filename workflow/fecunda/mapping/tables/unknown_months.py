"""The rule for unknown months.

A month is drawn evenly from those that the woman's other dates allow, of which the interview's is half lived. The
draw is a hash of the seed, the woman and the column, so the file's format and the order of its rows do not change
it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from fecunda.arrays import Floats, Ints
from fecunda.mapping.recoding.values import Values

Keys = NDArray[np.uint64]


def mixed(keys: Keys) -> Keys:
    """The SplitMix64 finaliser: each bit of the result depends on every bit of the key."""
    keys = keys + np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        keys = (keys ^ (keys >> np.uint64(shift))) * np.uint64(factor)
    return keys ^ (keys >> np.uint64(31))


@dataclass
class Draws:
    seed: int
    identify: Callable[[], Keys]
    """Gives a key for each woman. It is called only if some month is not known."""

    @cached_property
    def _keys(self) -> Keys:
        return self.identify()

    def chances(self, column: str, woman: Ints, event: Ints | int = 0) -> Floats:
        """Uniform on [0, 1), and fixed for one event of one woman."""
        keys = mixed(self._keys[woman] ^ np.uint64(crc32(f"{self.seed} {column}".encode())))
        return (mixed(keys + np.asarray(event, np.uint64)) >> np.uint64(11)) / 2.0**53

    def settle(self, dates: Values, column: str, woman: Ints) -> None:
        """Draw each uncertain date on its own."""
        if len(rows := np.flatnonzero(dates.slack)):
            chances = self.chances(column, woman[rows], np.abs(dates.data[rows]).astype(np.int64))
            dates.data[rows] += np.floor(chances * (dates.slack[rows] + 1))
            dates.slack[:] = 0

    def settle_in_order(self, dates: Values, column: str, woman: Ints, gap: Floats, interview: Floats) -> Floats:
        """Draw dates that are sorted by woman and time, each at least `gap` months after the one before.

        Where there is no room for the gap, two events share a month if they can (twins), and are
        otherwise as far apart as they can be.
        """
        drawn = dates.data.copy()
        rows = np.flatnonzero(dates.known & np.isin(woman, woman[dates.slack > 0]) & (woman >= 0))
        if not len(rows):
            return drawn
        woman, gap, low, high = woman[rows], gap[rows], dates.data[rows], dates.latest[rows]
        interview = interview[rows]
        rank = np.arange(len(rows)) - np.searchsorted(woman, woman)
        firsts, *later = np.split(np.argsort(rank, kind="stable"), np.cumsum(np.bincount(rank))[:-1])
        for at in reversed(later):
            before, limit = at - 1, high[at] - gap[at]
            shared = (limit < low[before]) & (low[at] == high[at]) & _within(low[at], low[before], high[before])
            low[before] = np.where(shared, low[at], low[before])
            high[before] = np.clip(limit, low[before], high[before])
        chances = self.chances(column, woman, rank)
        beyond = high + np.where(high == interview, 0.5, 1)
        low[firsts] += np.floor(chances[firsts] * (beyond - low)[firsts])
        for at in later:
            previous = low[at - 1]
            earliest = np.clip(previous + gap[at], low[at], high[at])
            shared = (previous + gap[at] > high[at]) & _within(previous, low[at], high[at])
            low[at] = np.where(shared, previous, earliest + np.floor(chances[at] * (beyond[at] - earliest)))
        drawn[rows] = low
        return drawn


def _within(month: Floats, low: Floats, high: Floats) -> NDArray[np.bool_]:
    return (low <= month) & (month <= high)
