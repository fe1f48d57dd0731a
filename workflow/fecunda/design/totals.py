"""Weighted totals summed once per PSU, and the jackknife replicates that follow from those sums."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate
from math import prod
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array

from fecunda.arrays import Floats, Ints, Mask
from fecunda.design.cautions import Cautions
from fecunda.design.sample import Design

Named = dict[str, Floats]
_Sums: TypeAlias = Floats | csr_array
"""A row a PSU. Few are held whole, since a sparse array costs more to make than they do to sum."""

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
        filled = np.flatnonzero(amounts != 0)
        row, column = np.divmod(filled, amounts.shape[1])
        return cls(np.asarray(records)[row], column, amounts.shape[1:], amounts.ravel()[filled])


class GroupTotals:
    """Named arrays of weighted totals, with a first axis for the groups of a breakdown, and their replicates.

    Dropping PSU j of a stratum with n PSUs, and scaling up the rest of that stratum, moves a total T to

        T + n / (n - 1) * (mean of the stratum's PSU sums - sum of PSU j),

    and that replicate's squared deviation enters the variance with the factor (n - 1) / n. A
    stratum's only PSU is compared with the mean of all PSUs, with both factors 1.

    A group keeps the whole design, but only its own strata can move it. Their PSUs that hold none of it all
    give one and the same replicate, which is computed once. So all the groups cost about as much as the whole.
    """

    def __init__(self, design: Design, group: Ints | None, groups: int, *layers: Mapping[str, Tally]) -> None:
        """`group` is each record's, from 0. Further layers of like tallies repeat the groups along the first axis."""
        self._design, all_psus = design, len(design.stratum)
        self._shapes = {name: tally.shape for name, tally in layers[0].items()}
        place = design.psu if group is None or groups == 1 else group * all_psus + design.psu
        parts = []
        for layer, tallies in enumerate(layers):
            width = 0
            for name, own_shape in self._shapes.items():
                records, cells, amounts = entries(tallies[name])
                own = place[records] + layer * groups * all_psus
                parts.append((own, cells.astype(np.int64) + width, amounts, design.weight[records] * amounts))
                width += prod(own_shape)
        groups *= len(layers)
        places, column, count, amount = map(np.concatenate, zip(*parts, strict=True))
        held, row = _distinct(places, groups * all_psus)
        self._owners, self._strata = held // all_psus, design.stratum[held % all_psus]
        shape = len(held), width
        self._sums: _Sums = (
            np.bincount(row * np.int64(width) + column, amount, prod(shape)).astype(float).reshape(shape)
            if prod(shape) <= _CELLS_PER_CHUNK
            else csr_array((amount, (row, column)), shape=shape)
        )
        cell = column if groups == 1 else places // all_psus * width + column
        counts, self._totals = (
            np.bincount(cell, it, groups * width).astype(float).reshape(groups, width) for it in (count, amount)
        )
        self.value, self.unweighted = self._unpack(self._totals), self._unpack(counts)
        self.freedoms = np.minimum(design.effective_freedom, np.bincount(self._owners, minlength=groups) - 1.0)

    def owned_replicates(self, wanted: Mask | None = None) -> Iterator[tuple[Named, Floats, Ints]]:
        """Chunks of replicates along a leading axis, each with its variance factors and its groups: all, or some."""
        sums, places = self._sums, self._owners * len(self._design.stratum_sizes) + self._strata
        if wanted is not None:
            sums, places = sums[wanted[self._owners]], places[wanted[self._owners]]
        sizes, lonely_strata = self._design.stratum_sizes, self._design.lonely_strata
        (held, width), groups = sums.shape, len(self._totals)
        parts, part = np.unique(places, return_inverse=True)
        owner, size = parts // len(sizes), sizes[parts % len(sizes)]
        empty = size - np.bincount(part, minlength=len(parts))
        # Each group has one more part, which stands for all the lonely PSUs that hold none of it.
        empty = np.append(empty, lonely_strata - np.bincount(owner, size == 1, groups))
        owner, size = np.append(owner, np.arange(groups)), np.append(size, np.ones(groups, np.int64))
        part_sums = _summed(sums, part, len(owner))
        shared = np.flatnonzero(empty if wanted is None else empty * wanted[owner])
        part, copies = np.append(part, shared), np.append(np.ones(held), empty[shared])
        step = max(_CELLS_PER_CHUNK // width, 1)
        for first in range(0, len(part), step):
            chunk = slice(first, first + step)
            distinct, position = np.unique(part[chunk], return_inverse=True)
            means, lonely = _dense(part_sums[distinct]) / size[distinct, None], size[distinct] == 1
            means[lonely] = self._totals[owner[distinct[lonely]]] / len(self._design.stratum)
            totals = means[position]
            if first < held:
                own = _dense(sums[first : min(first + step, held)])
                totals[: len(own)] -= own
            inflation, owners = size[part[chunk]] / np.maximum(size[part[chunk]] - 1, 1), owner[part[chunk]]
            whole = self._totals if groups == 1 else self._totals[owners]
            totals *= inflation[:, None]
            totals += whole
            # A cell that only the dropped PSU filled must be empty, not a rounding residue.
            totals *= np.abs(totals) > _ROUNDING * np.abs(whole)
            yield self._unpack(totals), copies[chunk] / inflation, owners

    def covariance(self, group: int = 0) -> Floats:
        """The jackknife's covariance of a group's flattened totals, from the sparse sums with no replicate made.

        It is the sum over strata of n / (n - 1) times the PSU sums' squares and products about their mean.
        """
        own = slice(*np.searchsorted(self._owners, [group, group + 1]))
        sums, stratum, sizes = csr_array(self._sums[own]), self._strata[own], self._design.stratum_sizes
        strata, lonely = csr_array(_summed(sums, stratum, len(sizes))), sizes == 1
        inflation = sizes / np.maximum(sizes - 1, 1)
        squares = sums.T @ sums.multiply(inflation[stratum, None])
        centring = strata.T @ strata.multiply((inflation / sizes * ~lonely)[:, None])
        grand = self._totals[group] / len(self._design.stratum)
        cross = np.outer(lonely @ strata, grand)
        matrix = (squares - centring).toarray() - cross - cross.T + lonely.sum() * np.outer(grand, grand)
        # A total that is the same in every replicate keeps only a rounding residue of that difference.
        varies = matrix.diagonal() > (1e-7 * self._totals[group]) ** 2
        return matrix * np.outer(varies, varies)

    def _unpack(self, flat: Floats) -> Named:
        ends = accumulate(prod(shape) for shape in self._shapes.values())
        return {
            name: flat[:, end - prod(shape) : end].reshape(len(flat), *shape)
            for (name, shape), end in zip(self._shapes.items(), ends, strict=True)
        }


class Totals(GroupTotals):
    """Those of a single group, with no axis for it: a source that models can take."""

    def __init__(self, design: Design, **tallies: Tally) -> None:
        super().__init__(design, None, 1, tallies)
        self.value, self.unweighted = (
            {name: it[0, ...] for name, it in part.items()} for part in (self.value, self.unweighted)
        )
        self.degrees_of_freedom = float(self.freedoms[0])
        self.cautions: Cautions = {}

    def replicates(self) -> Iterator[tuple[Named, Floats]]:
        return ((chunk, factors) for chunk, factors, _ in self.owned_replicates())


def entries(tally: Tally) -> tuple[Ints, Ints, Floats]:
    """Records, cells and amounts as flat arrays of one length."""
    records, cells, amounts = (part.ravel() for part in np.broadcast_arrays(tally.records, tally.cells, tally.amounts))
    return records, cells, amounts


def _distinct(places: Ints, size: int) -> tuple[Ints, NDArray[np.integer]]:
    """As `np.unique` with its inverse. Marking is quicker than sorting, unless few of the `size` places are taken."""
    if size > 16 * len(places):
        return np.unique(places, return_inverse=True)
    present, row = np.zeros(size, bool), np.empty(size, np.int32)
    present[places] = True
    held = np.flatnonzero(present)
    row[held] = np.arange(len(held))
    return held, row[places]


def _dense(rows: _Sums) -> Floats:
    return rows if isinstance(rows, np.ndarray) else rows.toarray()


def _summed(rows: _Sums, part: Ints, parts: int) -> _Sums:
    if isinstance(rows, np.ndarray):
        width = rows.shape[1]
        cells = (part[:, None] * width + np.arange(width)).ravel()
        return np.bincount(cells, rows.ravel(), parts * width).astype(float).reshape(parts, width)
    return csr_array((np.ones(len(part)), (part, np.arange(len(part)))), shape=(parts, len(part))) @ rows
