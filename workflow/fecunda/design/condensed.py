"""Replicates made cheap for a costly model: as few as there are figures, and worked out once."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import numpy as np

from fecunda.arrays import Floats, Ints, Mask
from fecunda.design.cautions import Cautions
from fecunda.design.totals import GroupTotals, Named, Totals
from fecunda.design.variance import Derived, Joint, Source

MOST_REPLICATES = 1000
"""Past this many, a costly model runs on a condensed source."""
_STEP = 1e-4
_CHUNK = 32


class Condensed:
    """A source with the same value and covariance matrix, whose replicates are small steps along its axes.

    A costly model then runs once a figure and not once a PSU. Its variance is the delta method's, on the
    jackknife's covariances; for a linear statistic that is exactly the jackknife's variance.
    """

    def __init__(self, source: Source) -> None:
        self.value, self.degrees_of_freedom = source.value, source.degrees_of_freedom
        self.cautions = source.cautions
        self._centre = np.concatenate([value.ravel() for value in self.value.values()])
        self._steps = _STEP * _square_root(covariance_of(source))

    def replicates(self) -> Iterator[tuple[Named, Floats]]:
        ends = np.cumsum([value.size for value in self.value.values()])
        for first in range(0, len(self._steps), _CHUNK):
            moved = self._centre + self._steps[first : first + _CHUNK]
            parts = zip(self.value.items(), np.split(moved, ends[:-1], axis=1), strict=True)
            chunk = {name: part.reshape(len(moved), *value.shape) for (name, value), part in parts}
            yield chunk, np.full(len(moved), _STEP**-2)


class LinearisedTotals(GroupTotals):
    """For a group in few PSUs, the jackknife. In many, its limit, as in `Condensed`."""

    def owned_replicates(self, wanted: Mask | None = None) -> Iterator[tuple[Named, Floats, Ints]]:
        few = np.ones(len(self._totals), bool) if wanted is None else wanted.copy()
        for group, steps in self._steps.items():
            if few[group]:
                few[group], moved = False, self._totals[group] + steps
                yield self._unpack(moved), np.full(len(moved), _STEP**-2), np.full(len(moved), group)
        yield from super().owned_replicates(few)

    @cached_property
    def _steps(self) -> dict[int, Floats]:
        many = np.flatnonzero(np.bincount(self._owners) > max(MOST_REPLICATES, self._sums.shape[1]))
        return {group: _STEP * _square_root(self.covariance(group)) for group in many.tolist()}


def covariance_of(source: Source) -> Floats:
    """Of all the source's figures, flattened in order."""
    if isinstance(source, Totals):
        return source.covariance()
    values = source.value
    centre = np.concatenate([value.ravel() for value in values.values()])
    covariance = np.zeros((len(centre),) * 2)
    for chunk, factors in source.replicates():
        parts = (np.broadcast_to(chunk[name], (len(factors), *value.shape)) for name, value in values.items())
        flat = np.concatenate([part.reshape(len(factors), -1) for part in parts], axis=1)
        deviations = (flat - centre) * np.sqrt(factors)[:, None]
        covariance += deviations.T @ deviations
    return covariance


def _square_root(covariance: Floats) -> Floats:
    """Rows whose outer products add up to the matrix; one at least. A figure with no variance never moves."""
    spread = np.sqrt(np.diag(covariance))
    moving = np.flatnonzero(spread)
    variances, axes = np.linalg.eigh(covariance[np.ix_(moving, moving)] / np.outer(spread[moving], spread[moving]))
    kept = variances > 1e-12
    root = np.zeros((max(kept.sum(), 1), len(spread)))
    root[: kept.sum(), moving] = (axes[:, kept] * np.sqrt(variances[kept])).T * spread[moving]
    return root


@dataclass(frozen=True)
class Kept:
    value: Named
    degrees_of_freedom: float
    chunks: Sequence[tuple[Named, Floats]]
    cautions: Cautions

    def replicates(self) -> Iterator[tuple[Named, Floats]]:
        return iter(self.chunks)


def keep(source: Source, function: Callable[[Named], Named], *more: Source, cautions: Cautions | None = None) -> Kept:
    """A function of the source, on each of up to 1,000 replicates. A source with more is condensed first.

    The function also gets the figures of any `more`, which are independent, and its results get the `cautions` beside
    those that they inherit. A figure that a replicate cannot give keeps its full-sample value there. One that the
    full sample cannot give is NaN throughout.
    """
    if not isinstance(source, Kept) and _has_many(source):
        source = Condensed(source)
    figures = Derived(Joint([source, *more]) if more else source, function, cautions or {})
    value, chunks = figures.value, list(figures.replicates())
    if chunks:
        joined = {name: np.concatenate([chunk[name] for chunk, _ in chunks]) for name in value}
        filled = {name: np.where(np.isnan(joined[name] + whole), whole, joined[name]) for name, whole in value.items()}
        chunks = [(filled, np.concatenate([factors for _, factors in chunks]))]
    return Kept(value, source.degrees_of_freedom, chunks, figures.cautions)


def _has_many(source: Source) -> bool:
    return any(count > MOST_REPLICATES for count in accumulate(len(factors) for _, factors in source.replicates()))
