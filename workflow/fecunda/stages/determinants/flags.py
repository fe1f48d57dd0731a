"""The flags that the models of fertility raise, and those of a source's size and reach, as bits."""

from enum import IntFlag, auto

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fecunda.arrays import Ints


class Flag(IntFlag):
    SUPPRESS = auto()
    CAUTION = auto()
    PARTIAL_AGES = auto()
    PARTIAL_PERIOD = auto()
    ZERO_COVERAGE = auto()
    FITTED_COVERAGE = auto()
    TYPICAL_PATTERN = auto()
    ASYMPTOTE_ABOVE_ONE = auto()
    CAPPED = auto()
    OUTSIDE_MODEL = auto()
    RESCALED = auto()
    DOUBTFUL_RESIDUAL = auto()
    ASSUMED_EFFECTIVENESS = auto()
    WITHOUT_ABORTION = auto()
    WITHOUT_POSTPARTUM = auto()
    NO_CLEAR_CHANGE = auto()
    POPULATION_HELD = auto()
    UNREACHABLE = auto()
    BEYOND_HORIZON = auto()

    def where(self, condition: ArrayLike) -> Ints:
        return np.where(condition, int(self), 0)


def from_small_cells(flags: NDArray[np.str_]) -> Ints:
    return Flag.SUPPRESS.where(flags == "suppress") | Flag.CAUTION.where(flags == "caution")


def of_any(bits: Ints) -> Ints:
    """The flags of a figure that depends on the whole last axis."""
    return np.bitwise_or.reduce(bits, axis=-1)


def worded(bits: ArrayLike) -> NDArray[np.str_]:
    """As a table's `flag` column has them."""
    flags = np.asarray(bits, np.int64)
    distinct, position = np.unique(flags & ~Flag.CAUTION.where(flags & Flag.SUPPRESS), return_inverse=True)
    words = [";".join(str(flag.name).lower() for flag in Flag(int(value))) for value in distinct]
    return np.array(words, str)[position.ravel()].reshape(flags.shape)
