"""Tallies of parts of a sample, and tests of the differences between parts."""

from collections.abc import Callable, Mapping, Sequence
from math import prod

import numpy as np
from scipy import special

from fecunda.arrays import Floats, Mask
from fecunda.design.condensed import covariance_of
from fecunda.design.totals import Named, Tally, entries
from fecunda.design.variance import Derived, Source

Tallies = dict[str, Tally]


def among(tallies: Mapping[str, Tally], chosen: Mask) -> Tallies:
    """What the chosen records add."""
    if chosen.all():
        return dict(tallies)

    def part(tally: Tally) -> Tally:
        records, cells, amounts = entries(tally)
        kept = np.flatnonzero(chosen[records])
        return Tally(records[kept], cells[kept], tally.shape, amounts[kept])

    return {name: part(tally) for name, tally in tallies.items()}


def side_by_side(parts: Sequence[Mapping[str, Tally]]) -> Tallies:
    """Like tallies along a new first axis. In one `Totals`, the parts keep their covariance."""

    def joined(tallies: list[Tally]) -> Tally:
        shape = tallies[0].shape
        records, cells, amounts = zip(*map(entries, tallies), strict=True)
        moved = [part.astype(np.int64) + position * prod(shape) for position, part in enumerate(cells)]
        return Tally(np.concatenate(records), np.concatenate(moved), (len(tallies), *shape), np.concatenate(amounts))

    return {name: joined([part[name] for part in parts]) for name in parts[0]}


def row_of(tallies: Mapping[str, Tally], row: int) -> Tallies:
    """One position on the first axis, which is kept with a length of 1."""

    def part(tally: Tally) -> Tally:
        records, cells, amounts = entries(tally)
        rows, cells = np.divmod(cells, prod(tally.shape[1:]))
        kept = np.flatnonzero(rows == row)
        return Tally(records[kept], cells[kept], (1, *tally.shape[1:]), amounts[kept])

    return {name: part(tally) for name, tally in tallies.items()}


def covariance(statistic: Callable[[Named], Floats], source: Source) -> tuple[Floats, Floats]:
    """A vector of statistics, and the replicates' estimate of its covariance matrix."""
    derived = Derived(source, lambda totals: {"value": statistic(totals)})
    return derived.value["value"], covariance_of(derived)


def equality_p_value(value: Floats, matrix: Floats, freedom: float) -> float:
    """The adjusted Wald test that all are equal; NaN where the design cannot support it.

    With k differences from the last value, their covariance V and the design's d degrees of freedom,
    W = x' V^-1 x, and W (d - k + 1) / (d k) follows F(k, d - k + 1).
    """
    k = len(value) - 1
    contrast = np.column_stack([np.eye(k), -np.ones(k)])
    spread, left = contrast @ matrix @ contrast.T, freedom - k + 1
    if left < 1 or not np.isfinite(spread).all() or np.linalg.matrix_rank(spread) < k:
        return np.nan
    wald = (contrast @ value) @ np.linalg.solve(spread, contrast @ value)
    return float(special.fdtrc(k, left, wald * left / (freedom * k)))
