"""The variance engine: any smooth statistic of any independent sources, with its standard error."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array

from fecunda.arrays import Floats
from fecunda.design.cautions import Cautions, Flags, either, inherited, worded
from fecunda.design.totals import GroupTotals, Named


class Source(Protocol):
    """Figures that are known up to a sampling error, which their replicates describe."""

    @property
    def value(self) -> Named: ...

    @property
    def degrees_of_freedom(self) -> float: ...

    @property
    def cautions(self) -> Cautions: ...

    def replicates(self) -> Iterator[tuple[Named, Floats]]: ...


@dataclass(frozen=True)
class Stated:
    """Figures from a table. The errors that it gives are taken as independent of each other."""

    value: Named
    errors: Named = field(default_factory=dict)
    degrees_of_freedom: float = np.inf
    cautions: Cautions = field(default_factory=dict)

    def replicates(self) -> Iterator[tuple[Named, Floats]]:
        """One small step for each figure that has an error: the delta method."""
        step = 1e-4
        for name, errors in self.errors.items():
            shifts = np.diag(np.nan_to_num(errors).ravel()).reshape(-1, *errors.shape) * step
            if len(shifts := shifts[np.isfinite(errors).ravel()]):
                moved = {key: np.repeat(value[None], len(shifts), 0) for key, value in self.value.items()}
                yield moved | {name: moved[name] + shifts}, np.full(len(shifts), step**-2)


@dataclass(frozen=True)
class Derived:
    """A function of another source, keeping its replicates and its cautions."""

    source: Source
    function: Callable[[Named], Named]
    own: Cautions = field(default_factory=dict)
    """The cautions that it adds."""

    @property
    def cautions(self) -> Cautions:
        return either(inherited(self.function, [self.source.value], [self.source.cautions]), self.own)

    @property
    def value(self) -> Named:
        return _only(self.function(_as_replicate(self.source.value)))

    @property
    def degrees_of_freedom(self) -> float:
        return self.source.degrees_of_freedom

    def replicates(self) -> Iterator[tuple[Named, Floats]]:
        return ((self.function(chunk), factors) for chunk, factors in self.source.replicates())


@dataclass(frozen=True)
class Joint:
    """Independent sources as one."""

    sources: Sequence[Source]

    @property
    def value(self) -> Named:
        return {name: value for source in self.sources for name, value in source.value.items()}

    @property
    def degrees_of_freedom(self) -> float:
        return min(source.degrees_of_freedom for source in self.sources)

    @property
    def cautions(self) -> Cautions:
        return either(*(source.cautions for source in self.sources))

    def replicates(self) -> Iterator[tuple[Named, Floats]]:
        value = self.value
        for chunk, factors in (part for source in self.sources for part in source.replicates()):
            yield {name: np.broadcast_to(it, (len(factors), *it.shape)) for name, it in value.items()} | chunk, factors


@dataclass(frozen=True)
class Estimate:
    value: Floats
    se: Floats
    """NaN where it cannot be estimated: no source has an error, or one PSU holds all the cases."""
    degrees_of_freedom: Floats | float
    """One for all, or for each cell."""
    sampled: bool = True
    """False when no source has a sampling error."""
    flags: Flags | str = ""
    """Those that it inherits from its sources."""

    def __getitem__(self, index: Any) -> "Estimate":
        flags = self.flags if isinstance(self.flags, str) else self.flags[index]
        freedom = (
            np.asarray(self.degrees_of_freedom)[index] if np.ndim(self.degrees_of_freedom) else self.degrees_of_freedom
        )
        return Estimate(self.value[index], self.se[index], freedom, self.sampled, flags)


def estimate(statistic: Callable[..., Named], *sources: Source) -> dict[str, Estimate]:
    """Evaluate `statistic` on the sources and on their replicates.

    The statistic takes one dict of arrays for each source and returns a dict of arrays. Every array
    has a leading replicate axis, of length 1 or R, over which the statistic must broadcast. The
    sources are independent, so their variances add. Deviations are from the full-sample value.
    """
    points = [_as_replicate(source.value) for source in sources]
    values = _only(statistic(*points))
    variances = {name: np.zeros(value.shape) for name, value in values.items()}
    freedoms = []
    for position, source in enumerate(sources):
        for chunk, factors in source.replicates():
            freedoms.append(source.degrees_of_freedom)
            for name, moved in statistic(*points[:position], chunk, *points[position + 1 :]).items():
                squares = np.square(moved - values[name])
                variances[name] += np.tensordot(factors[: len(squares)], squares, 1)
    freedom = min(freedoms, default=0.0)
    own = [source.cautions for source in sources]
    cautions = inherited(statistic, [source.value for source in sources], own) if any(own) else {}
    return {
        name: Estimate(
            value,
            np.asarray(np.sqrt(variances[name])) if freedom > 0 else np.full(value.shape, np.nan),
            max(freedom, 1.0),
            sampled=bool(freedoms),
            flags=worded(cautions, name, value.shape) if cautions else "",
        )
        for name, value in values.items()
    }


def estimate_groups(statistic: Callable[..., Named], totals: GroupTotals, *given: NDArray[Any]) -> dict[str, Estimate]:
    """As `estimate` on each group apart, in one pass. The results have a first axis for the groups.

    So have any `given` arrays, which the statistic takes after the totals, and which no replicate moves.
    """
    values = {name: np.asarray(value, float) for name, value in statistic(totals.value, *given).items()}
    variances = {name: np.zeros((len(value), value[0].size)) for name, value in values.items()}
    for chunk, factors, owners in totals.owned_replicates():
        groups, position = np.unique(owners, return_inverse=True)
        alone, order = len(groups) == 1, np.arange(len(owners) + 1)
        summing = factors[None] if alone else csc_array((factors, position, order), (len(groups), len(owners)))
        for name, moved in statistic(chunk, *(it[groups if alone else owners] for it in given)).items():
            deviations = (moved - values[name][groups if alone else owners]).reshape(len(owners), -1)
            variances[name][groups] += summing @ np.square(deviations, out=deviations)
    found = {}
    for name, value in values.items():
        freedom = totals.freedoms.reshape(-1, *[1] * (value.ndim - 1))
        se = np.where(freedom > 0, np.sqrt(variances[name]).reshape(value.shape), np.nan)
        found[name] = Estimate(value, se, np.broadcast_to(np.maximum(freedom, 1), value.shape))
    return found


def _as_replicate(values: Named) -> Named:
    return {name: np.asarray(value, float)[None] for name, value in values.items()}


def _only(values: Named) -> Named:
    return {name: np.asarray(value[0], float) for name, value in values.items()}
