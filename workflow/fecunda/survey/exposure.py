"""Time lived in each age group. Age in a month is floor((month - month of birth) / 12)."""

import numpy as np

from fecunda.arrays import Floats, Ints
from fecunda.vocabulary import AGE_WIDTH, AGES, FIRST_AGE

_EDGES = 12 * (FIRST_AGE + AGE_WIDTH * np.arange(len(AGES) + 1))


def months_by_age(birth: Ints, first: Ints, last: Ints) -> Floats:
    """The months from `first` to `last`, both included, split exactly over the age groups (columns)."""
    # A row an age group until the end, since NumPy is slow along short rows.
    months = np.minimum(last + 1 - birth, _EDGES[1:, None])
    months -= np.maximum(first - birth, _EDGES[:-1, None])
    return np.maximum(months, 0, out=months).T.astype(float, order="C")


def age_group_at(birth: Ints, month: Ints) -> Ints:
    """The position in `AGES`; `len(AGES)` for any age outside them."""
    group = (month - birth - _EDGES[0]) // (12 * AGE_WIDTH)
    return np.where((group >= 0) & (group < len(AGES)), group, len(AGES))
