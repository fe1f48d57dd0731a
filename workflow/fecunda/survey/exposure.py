"""Time lived in each age group. Age in a month is floor((month - month of birth) / 12)."""

import numpy as np

from fecunda.arrays import Floats, Ints
from fecunda.vocabulary import AGE_WIDTH, AGES, FIRST_AGE

_EDGES = 12 * (FIRST_AGE + AGE_WIDTH * np.arange(len(AGES) + 1))


def months_by_age(birth: Ints, first: Ints, last: Ints) -> Floats:
    """The months from `first` to `last`, both included, split exactly over the age groups (columns)."""
    begin, end = (first - birth)[:, None], (last + 1 - birth)[:, None]
    return np.maximum(np.minimum(end, _EDGES[1:]) - np.maximum(begin, _EDGES[:-1]), 0).astype(float)


def age_group_at(birth: Ints, month: Ints) -> Ints:
    """The position in `AGES`; `len(AGES)` for any age outside them."""
    group = (month - birth - _EDGES[0]) // (12 * AGE_WIDTH)
    return np.where((group >= 0) & (group < len(AGES)), group, len(AGES))
