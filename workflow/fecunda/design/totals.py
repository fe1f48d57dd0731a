"""Weighted totals summed once per PSU, and the jackknife replicates that follow from those sums."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import prod

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_array

from fecunda.arrays import Floats
from fecunda.design.cautions import Cautions
from fecunda.design.sample import Design

Named = dict[str, Floats]

_CELLS_PER_CHUNK = 1 << 17
_ROUNDING = 1e-11


@dataclass(frozen=True)
class Tally:
    """Record `records[i]` adds `amounts[i]` to the cell `cells[i]` of a flattened array of `shape`.

    The three arrays broadcast against each other.
    """

    records: ArrayLike
    cells: ArrayLike
    shape: tuple[int, ...]
    amounts: ArrayLike = 1.0

    @classmethod
    def of_rows(cls, records: ArrayLike, matrix: ArrayLike) -> "Tally":
        """Each record adds its own row of `matrix`."""
        amounts = np.asarray(matrix)
        row, column = np.nonzero(amounts)
        return cls(np.asarray(records)[row], column, amounts.shape[1:], amounts[row, column])


class Totals:
    """Named arrays of weighted totals, with their delete-one-PSU replicates.

    Dropping PSU j of a stratum with n PSUs, and scaling up the rest of that stratum, moves a total T to

        T + n / (n - 1) * (mean of the stratum's PSU sums - sum of PSU j),

    and that replicate's squared deviation enters the variance with the factor (n - 1) / n. A
    stratum's only PSU is compared with the mean of all PSUs, with both factors 1.

    A subpopulation keeps the whole design. The PSUs of a stratum that hold none of it all give
    one and the same replicate, which is computed once, so the cost follows the subpopulation's size.
    """

    def __init__(self, design: Design, **tallies: Tally) -> None:
        self._design = design
        self.cautions: Cautions = {}
        self._shapes = {name: tally.shape for name, tally in tallies.items()}
        self.unweighted: Named = {}
        psus, columns, weighted, width = [], [], [], 0
        for name, tally in tallies.items():
            parts = np.broadcast_arrays(tally.records, tally.cells, tally.amounts)
            records, cells, amounts = (part.ravel() for part in parts)
            counts = np.bincount(cells, amounts, prod(tally.shape))
            self.unweighted[name] = counts.astype(float).reshape(tally.shape)
            psus.append(design.psu[records])
            columns.append(cells.astype(np.int64) + width)
            weighted.append(design.weight[records] * amounts)
            width += prod(tally.shape)
        psu, column, amount = map(np.concatenate, (psus, columns, weighted))
        present = np.bincount(psu, minlength=len(design.stratum)) > 0
        self._strata = design.stratum[present]
        row = (np.cumsum(present) - 1)[psu]
        self._sums = csr_array((amount, (row, column)), shape=(len(self._strata), width))
        self._total = np.bincount(column, amount, width).astype(float)
        self.value = self._unpack(self._total)
        self.degrees_of_freedom = float(min(design.degrees_of_freedom, len(self._strata) - 1))

    def replicates(self) -> Iterator[tuple[Named, Floats]]:
        """Chunks of replicates along a leading axis, each with its variance factors."""
        sizes = self._design.stratum_sizes
        held, width = self._sums.shape
        stratum_sums = self._stratum_sums()
        empty = sizes - np.bincount(self._strata, minlength=len(sizes))
        shared = np.flatnonzero((empty > 0) & ((empty < sizes) | (sizes == 1)))
        strata = np.concatenate([self._strata, shared])
        copies = np.concatenate([np.ones(held), empty[shared]])
        step = max(_CELLS_PER_CHUNK // width, 1)
        for first in range(0, len(strata), step):
            chunk = slice(first, first + step)
            size = sizes[strata[chunk]]
            distinct, position = np.unique(strata[chunk], return_inverse=True)
            means = stratum_sums[distinct].toarray() / sizes[distinct, None]
            means[sizes[distinct] == 1] = self._total / len(self._design.stratum)
            totals = means[position]
            if first < held:
                own = self._sums[first : min(first + step, held)].toarray()
                totals[: len(own)] -= own
            inflation = size / np.maximum(size - 1, 1)
            totals *= inflation[:, None]
            totals += self._total
            # A cell that only the dropped PSU filled must be empty, not a rounding residue.
            totals *= np.abs(totals) > _ROUNDING * np.abs(self._total)
            yield self._unpack(totals), copies[chunk] / inflation

    def covariance(self) -> Floats:
        """The jackknife's covariance of the flattened totals, from the sparse sums with no replicate made.

        It is the sum over strata of n / (n - 1) times the PSU sums' squares and products about their mean.
        """
        sizes = self._design.stratum_sizes
        strata, lonely = self._stratum_sums(), sizes == 1
        inflation = sizes / np.maximum(sizes - 1, 1)
        squares = self._sums.T @ self._sums.multiply(inflation[self._strata, None])
        centring = strata.T @ strata.multiply((inflation / sizes * ~lonely)[:, None])
        grand = self._total / len(self._design.stratum)
        cross = np.outer(lonely @ strata, grand)
        matrix = (squares - centring).toarray() - cross - cross.T + lonely.sum() * np.outer(grand, grand)
        # A total that is the same in every replicate keeps only a rounding residue of that difference.
        varies = matrix.diagonal() > (1e-7 * self._total) ** 2
        return matrix * np.outer(varies, varies)

    def _stratum_sums(self) -> csr_array:
        held, strata = len(self._strata), len(self._design.stratum_sizes)
        return csr_array((np.ones(held), (self._strata, np.arange(held))), shape=(strata, held)) @ self._sums

    def _unpack(self, flat: Floats) -> Named:
        ends = np.cumsum([prod(shape) for shape in self._shapes.values()])
        parts = np.split(flat, ends[:-1], axis=-1)
        return {
            name: part.reshape((*flat.shape[:-1], *shape))
            for (name, shape), part in zip(self._shapes.items(), parts, strict=True)
        }
