"""A survey's live births in order. Children born to one woman in one month are one delivery."""

from dataclasses import dataclass

import numpy as np

from fecunda.arrays import Floats, Ints, Mask
from fecunda.survey.survey import Survey

LONGEST_INTERVAL = 60
_MONTHS = 1 << 14


@dataclass(frozen=True)
class Deliveries:
    """Sorted by woman and date."""

    woman: Ints
    date: Ints
    children: Floats
    order: Ints
    """The birth order of the delivery's first child."""
    since_previous: Floats
    """Months; NaN for a woman's first delivery."""
    until_next: Floats
    """Months; NaN for her last."""
    before_interview: Ints
    """Months."""
    rows: Ints
    """The live births' rows in `pregnancies`."""
    delivery_of_row: Ints

    @classmethod
    def of(cls, survey: Survey) -> "Deliveries":
        pregnancies = survey.tables.frames["pregnancies"]
        births = pregnancies["births"].to_numpy(float)
        rows = np.flatnonzero(births > 0)
        keys = pregnancies["woman"].to_numpy(np.int64)[rows] * _MONTHS + _MONTHS // 2
        keys, delivery = np.unique(keys + pregnancies["end"].iloc[rows].to_numpy(np.int64), return_inverse=True)
        woman, date = keys // _MONTHS, keys % _MONTHS - _MONTHS // 2
        children = np.bincount(delivery, births[rows], len(keys)).astype(float)
        first = np.diff(woman, prepend=-1) > 0
        earlier = np.cumsum(children) - children
        order = (earlier - np.maximum.accumulate(earlier * first) + 1).astype(np.int64)
        gaps = np.where(first, np.nan, np.diff(date, prepend=0))
        ago = survey.women["interview"].to_numpy(np.int64)[woman] - date
        return cls(woman, date, children, order, gaps, np.roll(gaps, -1), ago, rows, delivery)

    @property
    def is_last(self) -> Mask:
        return np.isnan(self.until_next)

    @property
    def opens_whole_interval(self) -> Mask:
        """Those followed by another within five years, and older than that, so that the interview cuts none."""
        return (self.before_interview > LONGEST_INTERVAL) & (self.until_next <= LONGEST_INTERVAL)

    def any_child(self, trait: Mask) -> Mask:
        """The deliveries in which some child has `trait`, which has a value for each row of `pregnancies`."""
        return np.bincount(self.delivery_of_row, trait[self.rows], len(self.woman)) > 0
