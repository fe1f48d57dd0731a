"""What the measures read, a survey's totals or a table's figures, and where they write their rows.

Counts, estimates, numbers of cases and conditions all have a first axis for the groups. A table is one group.
"""

import logging
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import ArrayLike, NDArray

from fecunda.arrays import Mask
from fecunda.design import intervals
from fecunda.design.cautions import join_flags
from fecunda.design.condensed import LinearisedTotals
from fecunda.design.groups import among
from fecunda.design.rows import cells, joined, small_cell
from fecunda.design.settings import SmallCells
from fecunda.design.totals import GroupTotals, Named, Tally
from fecunda.design.variance import Estimate, estimate_groups
from fecunda.survey.breakdown import Breakdown
from fecunda.survey.ledger import Ledger
from fecunda.survey.survey import Survey
from fecunda.vocabulary import TOTAL

ALL = "all"
Axes = Mapping[str, Sequence[Any]]
Range = tuple[float, float]
_ROUNDING = 1e-9
_MOST_LINES = 30


@dataclass(frozen=True)
class Sheet:
    """A view of one source's results. `into`, `at`, `where` and `flagged` give narrower views of the same rows."""

    name: str
    source: str
    small_cells: SmallCells
    ledger: Ledger
    records: dict[str, list[pa.Table]] = field(default_factory=lambda: defaultdict(list))
    table: str = ""
    keys: dict[str, Any] = field(default_factory=lambda: {"by": TOTAL, "group": TOTAL})
    flags: tuple[tuple[str, ArrayLike], ...] = ()
    along: str = "group"
    """The key that has a label for each group."""
    shown: ArrayLike = True
    place: int = 0
    """The first group's rank in the tables, which keep each group's rows together."""

    @property
    def is_whole(self) -> bool:
        return bool(self.keys["by"] == TOTAL and self.along == "group")

    def into(self, table: str, **keys: Any) -> "Sheet":
        return replace(self.at(**keys), table=table)

    def at(self, **keys: Any) -> "Sheet":
        return replace(self, keys=self.keys | keys)

    def where(self, groups: ArrayLike) -> "Sheet":
        return replace(self, shown=np.logical_and(self.shown, groups))

    def flagged(self, flag: str, where: ArrayLike = True) -> "Sheet":
        return replace(self, flags=(*self.flags, (flag, where)))

    def doubted(self, flags: Iterable[str]) -> "Sheet":
        return replace(self, flags=(*self.flags, *((flag, True) for flag in flags)))

    def share(self, indicator: str, found: Estimate, n: ArrayLike, axes: Axes | None = None) -> None:
        """A proportion of `n` cases."""
        self.add(indicator, intervals.proportion(found, _spread(n, found.value)), n, axes)

    def quantity(
        self, indicator: str, found: Estimate, n: ArrayLike, axes: Axes | None = None, within: Range = (0, np.inf)
    ) -> None:
        """An estimate beyond what is possible is cut to that, and flagged."""
        found = replace(found, se=np.where(_spread(n, found.value) < 2, np.nan, found.se))
        interval = replace(intervals.symmetric(found, *within), value=np.clip(found.value, *within))
        self.flagged("cut_to_range", np.abs(interval.value - found.value) > _ROUNDING).add(indicator, interval, n, axes)

    def add(
        self, indicator: str, interval: intervals.Interval, n: ArrayLike, axes: Axes | None = None, years: bool = False
    ) -> None:
        """`n` is in cases, or in `years` of exposure."""
        interval, limits, n = with_width(interval), self.small_cells, _spread(n, interval.value)
        if years:
            flag = small_cell(n, limits.suppress_exposure, limits.caution_exposure)
        else:
            flag = small_cell(n, limits.suppress_cases, limits.caution_cases)
        flag = join_flags(flag, *(np.where(_spread(where, interval.value), name, "") for name, where in self.flags))
        axes = {self.along: self._labels, **(axes or {})}
        keys = {key: label for key, label in self.keys.items() if key not in axes}
        shown, place = (_spread(it, interval.value) for it in (self.shown, self.place + np.arange(len(self._labels))))
        if len(rows := cells(indicator, interval, axes, n, flag, shown, place=place, **keys)):
            self.records[self.table].append(rows)

    def leave_out(self, analysis: str, why: str | Sequence[str]) -> None:
        for place, text in self._lines(why):
            self.ledger.leave_out(analysis + place, text)

    def warn(self, texts: Sequence[str]) -> None:
        for place, text in self._lines(texts):
            logging.getLogger("fecunda").warning("Warning: %s%s: %s", self.name, place, text)

    def tables(self) -> dict[str, pd.DataFrame]:
        found = {table: joined(parts)[0] for table, parts in self.records.items()}
        found = {table: rows.sort_values("place", kind="stable", ignore_index=True) for table, rows in found.items()}
        return {
            table: it.drop(columns="place").assign(survey=self.name, source=self.source) for table, it in found.items()
        }

    @property
    def _labels(self) -> list[str]:
        return list(np.atleast_1d(self.keys[self.along]).tolist())

    def _lines(self, told: str | Sequence[str]) -> Iterator[tuple[str, str]]:
        """A place and a text for each group that is shown; for many, one line that counts them."""
        labels, texts, shown = np.broadcast_arrays(self._labels, told, self.shown)
        lines = list(zip(labels[shown].tolist(), texts[shown].tolist(), strict=True))
        if len(lines) > _MOST_LINES:
            (label, text), alike = lines[0], len(set(texts[shown])) == 1
            lines = [(f"in {len(lines)} of {len(labels)} groups", text if alike else f"in {label}, for one, {text}")]
        for label, text in lines:
            keys = self.keys | {self.along: label}
            by, group = keys.pop("by"), keys.pop("group")
            named = [f"{key} {value}" for key, value in keys.items() if value != ALL]
            named = named if by == TOTAL else [f"{by} {group}", *named]
            yield f" ({', '.join(named)})" if named else "", text


def _spread(values: ArrayLike, over: NDArray[Any]) -> NDArray[Any]:
    """With the axes that it lacks added last, so that a group's value holds for all its cells."""
    return np.reshape(values, np.shape(values) + (1,) * (over.ndim - np.ndim(values)))


def with_width(interval: intervals.Interval) -> intervals.Interval:
    """Cases that show no spread give no interval, rather than one of no width."""
    flat = interval.high - interval.low <= _ROUNDING * np.maximum(np.abs(interval.value), 1)
    se, low, high = (np.where(flat, np.nan, part) for part in (interval.se, interval.low, interval.high))
    return replace(interval, se=se, low=low, high=high)


@dataclass(frozen=True)
class Grouped:
    value: Named
    unweighted: Named


Counts = GroupTotals | Grouped


def grouped(counted: bool = True, /, **figures: ArrayLike) -> Grouped:
    """A table's figures. Unless they are `counted`, nothing is known of the cases behind them."""
    value = {name: np.asarray(figure, float)[None] for name, figure in figures.items()}
    return Grouped(value, unweighted={name: figure if counted else figure * np.nan for name, figure in value.items()})


def estimate(statistic: Callable[..., Named], counts: Counts, *given: NDArray[Any]) -> dict[str, Estimate]:
    """As `estimate_groups`. A table's figures have no sampling error."""
    if isinstance(counts, GroupTotals):
        return estimate_groups(statistic, counts, *given)
    values = statistic(counts.value, *given)
    return {name: Estimate(it, np.full(it.shape, np.nan), 1.0, sampled=False) for name, it in values.items()}


def tallied(
    survey: Survey,
    sheet: Sheet,
    tallies: Mapping[str, Tally],
    women: Mask | bool = True,
    only: Breakdown | None = None,
    as_key: bool = False,
) -> Iterator[tuple[Counts, Sheet]]:
    """The totals of those `women` who were asked for their births, for each breakdown or `only` one.

    Each comes with the view of its groups that have a record. `as_key` puts the groups in a column named for it.
    """
    kept = among(tallies, women & survey.asked("pregnancies"))
    if any(np.size(tally.records) for tally in kept.values()):
        for it in [only] if only else survey.breakdowns:
            totals = LinearisedTotals(survey.design, it.group, len(it.groups), kept)
            here = sheet.at(**{it.by: it.groups}) if as_key else sheet.at(by=it.by, group=it.groups)
            place = sum(map(len, sheet.records.values())) << 32
            yield totals, replace(here, along=it.by if as_key else "group", shown=totals.freedoms >= 0, place=place)
