"""A sample's design: each record's weight and PSU, and each PSU's stratum."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fecunda.arrays import Floats, Ints

_FEW = 50


@dataclass(frozen=True)
class Design:
    weight: Floats
    psu: Ints
    """Each record's PSU, numbered from 0 across the whole sample."""
    stratum: Ints
    """Each PSU's stratum, numbered from 0."""

    @classmethod
    def build(
        cls,
        weight: ArrayLike,
        psu: ArrayLike | None = None,
        stratum: ArrayLike | None = None,
        stratified: bool = True,
    ) -> "Design":
        """Number the PSUs, whose labels may repeat between strata.

        With no `psu`, each record is its own. With `stratified` off, the strata only tell PSUs
        apart and the jackknife treats the sample as one stratum, as DHS reports do for rates.
        """
        weights = np.asarray(weight, float)
        size = len(weights)
        strata = np.zeros(size, np.int64) if stratum is None else _numbered(stratum)
        within = np.arange(size) if psu is None else _numbered(psu)
        keys, psus = np.unique(strata * size + within, return_inverse=True)
        return cls(weights, psus, keys // size if stratified else np.zeros_like(keys))

    @cached_property
    def stratum_sizes(self) -> Ints:
        return np.bincount(self.stratum)

    @property
    def lonely_strata(self) -> int:
        return int((self.stratum_sizes == 1).sum())

    @property
    def degrees_of_freedom(self) -> int:
        """PSUs less strata; a lonely PSU is centred on the grand mean and so costs none."""
        return len(self.stratum) - max(len(self.stratum_sizes) - self.lonely_strata, 1)

    @cached_property
    def effective_freedom(self) -> float:
        """With few PSUs, Satterthwaite's, if each one's error is in proportion to its weight."""
        if not 1 < self.degrees_of_freedom < _FEW:
            return self.degrees_of_freedom
        weight, n = np.bincount(self.psu, self.weight), self.stratum_sizes
        squares, fourths = (np.bincount(self.stratum, (weight / weight.max()) ** power) for power in (2, 4))
        spread = np.where(n > 1, (n * (n - 2) * fourths + squares**2) / np.maximum(n - 1, 1) ** 2, fourths)
        return min(round(float(squares.sum() ** 2 / spread.sum()), 6), self.degrees_of_freedom)


def _numbered(labels: ArrayLike) -> Ints:
    return np.asarray(pd.factorize(pd.Series(labels), use_na_sentinel=False)[0], np.int64)
