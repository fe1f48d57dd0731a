"""Random numbers that are a function of the seed, the woman, the month and the purpose, and of nothing else.

So a woman lives the same life whoever is simulated beside her, and two scenarios with one seed
differ by their parameters more than by chance. The function is SplitMix64.
"""

from enum import IntEnum, auto

import numpy as np
from numpy.typing import NDArray

from fecunda.arrays import Floats, Ints

_GOLDEN = 0x9E3779B97F4A7C15
_WORD = 1 << 64


class Purpose(IntEnum):
    PEAK = auto()
    STERILITY = auto()
    DESIRE = auto()
    UNION = auto()
    CONCEPTION = auto()
    OUTCOME = auto()
    AMENORRHOEA = auto()
    SPACING = auto()
    ADOPTION = auto()
    METHOD = auto()
    ABANDONMENT = auto()
    REASON = auto()


class Draws:
    def __init__(self, seed: int, women: Ints) -> None:
        """`women` are their numbers in the whole population."""
        start = np.random.SeedSequence(seed).generate_state(1, np.uint64)
        self._keys = _mixed(start + women.astype(np.uint64) * np.uint64(_GOLDEN))

    def uniform(self, purpose: Purpose, month: int = -1, rows: Ints | slice = slice(None)) -> Floats:
        """Between 0 and 1, both excluded. Month -1 is for what is drawn before a life begins."""
        counter = (month + 1) * len(Purpose) + purpose
        bits = _mixed(self._keys[rows] + np.uint64(counter * _GOLDEN % _WORD))
        bits >>= np.uint64(12)
        return (bits.view(np.int64) + 0.5) * 2.0**-52


def category(shares: Floats, uniform: Floats) -> Ints:
    """The position in `shares` on which each number falls; `len(shares)` for what they leave short of 1."""
    limits = np.cumsum(shares)
    return np.searchsorted(np.where(limits > 1 - 1e-12, 1, limits), uniform)


def months_until(probability: Floats | float, uniform: Floats, most: int) -> Ints:
    """A geometric wait of 1, 2, ... `most` months for an event with this monthly probability."""
    hazard = -np.log1p(-np.clip(probability, 1e-300, 1 - 1e-16))
    return np.minimum(1 - np.log(uniform) / hazard, most).astype(np.int64)


def _mixed(state: NDArray[np.uint64]) -> NDArray[np.uint64]:
    state ^= state >> np.uint64(30)
    state *= np.uint64(0xBF58476D1CE4E5B9)
    state ^= state >> np.uint64(27)
    state *= np.uint64(0x94D049BB133111EB)
    state ^= state >> np.uint64(31)
    return state
