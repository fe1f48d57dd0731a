"""One indicator of one method, as tallies and a formula: all that its rows and its tests need."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from fecunda.arrays import Floats
from fecunda.design.cautions import Flags
from fecunda.design.groups import Tallies
from fecunda.design.intervals import Interval
from fecunda.design.rows import add_flag, joined
from fecunda.design.totals import Named
from fecunda.design.variance import Estimate, estimate_groups
from fecunda.progress import track
from fecunda.survey.breakdown import Breakdown
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES_AND_ALL


@dataclass(frozen=True, kw_only=True)
class Measure(ABC):
    """Its results lie along one axis: the age groups and then all ages, or else `months`.

    By age, that axis is the first of every tally. `counts` are the unweighted totals.
    """

    indicator: str
    method: str
    tallies: Tallies = field(repr=False)
    months: Sequence[int] = ()
    flag: str = ""

    @abstractmethod
    def value(self, totals: Named) -> Floats: ...

    @abstractmethod
    def interval(self, found: Estimate, counts: Named) -> Interval: ...

    @abstractmethod
    def size(self, counts: Named) -> Floats:
        """The tables' `n`."""

    @abstractmethod
    def events(self, counts: Named) -> Floats:
        """The number of cases on which its variance chiefly rests."""

    def flags(self, survey: Survey, counts: Named, value: Floats) -> Flags:
        return survey.flag_exposure(self.size(counts))

    def columns(self, interval: Interval, totals: Named, counts: Named) -> dict[str, Any]:
        """Any further columns."""
        return {}


def measure_rows(survey: Survey, measures: Sequence[Measure]) -> list[pd.DataFrame]:
    """The rows of one indicator, for the whole sample and for each group that has any of it.

    The measures differ only in their methods and their tallies.
    """
    parts = []
    for breakdown in survey.breakdowns if measures else ():
        first = measures[0]
        found = [_cells(survey, batch, breakdown) for batch in track(breakdown.batches(measures), "part")]
        columns = {name: np.concatenate([part[name] for part in found]).swapaxes(0, 1) for name in found[0]}
        interval = Interval(*(columns.pop(name) for name in ("value", "se", "low", "high")))
        along: dict[str, Sequence[Any]] = {"month": first.months} if first.months else {"age": AGES_AND_ALL}
        axes = {"method": [measure.method for measure in measures], **along}
        parts.append(breakdown.rows(first.indicator, interval, axes, **columns))
    return joined(parts)


def _cells(survey: Survey, measures: Sequence[Measure], breakdown: Breakdown) -> dict[str, Any]:
    """Arrays with a first axis for the measures, and a second for the groups."""
    measure, totals = measures[0], breakdown.layered([measure.tallies for measure in measures])
    counts = totals.unweighted
    found = estimate_groups(lambda t: {"value": measure.value(t)}, totals)["value"]
    interval = measure.interval(found, counts)
    cells = {
        **{name: getattr(interval, name) for name in ("value", "se", "low", "high")},
        "n": measure.size(counts),
        "flag": add_flag(measure.flags(survey, counts, found.value), measure.flag, bool(measure.flag)),
        "only": measure.size(counts).any(axis=-1, keepdims=True),
        **measure.columns(interval, totals.value, counts),
    }
    shape = len(measures), len(breakdown.groups), -1
    return {name: np.broadcast_to(part, found.value.shape).reshape(shape) for name, part in cells.items()}


def weaker(one: Flags, other: Flags) -> Flags:
    """The graver of two small-cell flags."""
    return np.where((one == "suppress") | (other == ""), one, other)
