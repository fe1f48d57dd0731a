"""One indicator of one method, as tallies and a formula: all that its rows and its tests need."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from fecunda.arrays import Floats
from fecunda.design.cautions import Flags
from fecunda.design.groups import Tallies, among
from fecunda.design.intervals import Interval
from fecunda.design.rows import add_flag, rows
from fecunda.design.totals import Named, Totals
from fecunda.design.variance import Estimate, estimate
from fecunda.progress import track
from fecunda.survey.survey import Domain, Survey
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
    """The rows of one indicator, for the whole sample and for each group that has any of it."""
    found = [
        part
        for domain in survey.domains()
        for measure in track(measures, "method")
        if (part := _cells(survey, measure, domain))
    ]
    if not found:
        return []
    columns = {name: np.array([part[name] for part in found]) for name in found[0]}
    interval = Interval(*(columns.pop(name) for name in ("value", "se", "low", "high")))
    first = measures[0]
    columns |= {"month": np.array(first.months)} if first.months else {"age": np.array(AGES_AND_ALL)}
    return [rows(first.indicator, interval, None, **columns)]


def _cells(survey: Survey, measure: Measure, domain: Domain) -> dict[str, Any]:
    totals = Totals(survey.design, **among(measure.tallies, domain.women))
    counts = totals.unweighted
    if not measure.size(counts).any():
        return {}
    found = estimate(lambda t: {"value": measure.value(t)}, totals)["value"]
    interval = measure.interval(found, counts)
    return {
        **{name: getattr(interval, name) for name in ("value", "se", "low", "high")},
        **{key: [label] for key, label in (domain.keys | {"method": measure.method}).items()},
        "n": measure.size(counts),
        "flag": add_flag(measure.flags(survey, counts, found.value), measure.flag, bool(measure.flag)),
        **measure.columns(interval, totals.value, counts),
    }


def weaker(one: Flags, other: Flags) -> Flags:
    """The graver of two small-cell flags."""
    return np.where((one == "suppress") | (other == ""), one, other)
