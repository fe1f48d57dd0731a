"""A published table's age groups, which may be unequal, have gaps, or include subtotals."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, ratio
from fecunda.design.variance import Stated
from fecunda.stages.coverage.models.beta_curve import MIDDLES, SPAN
from fecunda.vocabulary import AGE_WIDTH, FIRST_AGE


@dataclass(frozen=True)
class AgeGroups:
    """The ages at which each group starts and ends, in years since 15."""

    starts: Floats
    ends: Floats

    @classmethod
    def of(cls, table: pd.DataFrame, column: str, name: str = "groups") -> tuple["AgeGroups", Stated]:
        """The groups that reach into 15-49 and hold no other, cut to those ages, and their `column` as `name`."""
        first, last = table["age"].str.extract(r"^(\d+)(?:-(\d+))?").to_numpy(float).T
        last = np.where(table["age"].str.endswith("+"), np.inf, np.fmax(first, last))
        limits = np.column_stack([first, last + 1]) - FIRST_AGE
        starts, ends = limits.T
        holds = (starts[:, None] <= starts) & (ends[:, None] >= ends)
        kept = (holds.sum(axis=1) == 1) & (ends > 0) & (starts < SPAN)
        values, errors = (table[key].to_numpy(float)[kept] for key in (column, "se"))
        return cls(*np.clip(limits[kept], 0, SPAN).T), Stated({name: values}, {name: errors} if kept.any() else {})

    @property
    def middles(self) -> Floats:
        return (self.starts + self.ends) / 2

    @property
    def widths(self) -> Floats:
        return self.ends - self.starts

    def five_year(self, values: Floats, exact: bool = False) -> Floats:
        """The mean over each five-year group; NaN where the table has a gap, or with `exact` a wider group."""
        first, last = MIDDLES - AGE_WIDTH / 2, MIDDLES + AGE_WIDTH / 2
        shared = np.maximum(np.minimum(self.ends[:, None], last) - np.maximum(self.starts[:, None], first), 0)
        if exact:
            shared = shared * (shared == self.widths[:, None])
        years = shared.sum(axis=0)
        return values @ ratio(shared, years, 0) * np.where(years >= AGE_WIDTH, 1, np.nan)


FIVE_YEAR = AgeGroups(MIDDLES - AGE_WIDTH / 2, MIDDLES + AGE_WIDTH / 2)
