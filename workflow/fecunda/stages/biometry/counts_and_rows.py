"""What the measures read, a survey's totals or a table's figures, and where they write their rows."""

import logging
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from math import isfinite
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fecunda.arrays import Mask
from fecunda.design import intervals
from fecunda.design.cautions import join_flags
from fecunda.design.condensed import LinearisedTotals
from fecunda.design.groups import among
from fecunda.design.rows import small_cell
from fecunda.design.settings import SmallCells
from fecunda.design.totals import Named, Tally, Totals
from fecunda.design.variance import Estimate, Stated
from fecunda.survey.ledger import Ledger
from fecunda.survey.survey import Survey
from fecunda.vocabulary import TOTAL

ALL = "all"
Axes = Mapping[str, Sequence[Any]]
Range = tuple[float, float]
_ROUNDING = 1e-9
_COLUMNS = ("estimate", "se", "ci_low", "ci_high", "n", "flag")


@dataclass(frozen=True)
class Sheet:
    """A view of one source's results. `into`, `at` and `flagged` give narrower views of the same rows."""

    name: str
    source: str
    small_cells: SmallCells
    ledger: Ledger
    records: dict[str, list[dict[str, Any]]] = field(default_factory=lambda: defaultdict(list))
    table: str = ""
    keys: dict[str, Any] = field(default_factory=lambda: {"by": TOTAL, "group": TOTAL})
    flags: tuple[tuple[str, ArrayLike], ...] = ()

    def into(self, table: str, **keys: Any) -> "Sheet":
        return replace(self.at(**keys), table=table)

    def at(self, **keys: Any) -> "Sheet":
        return replace(self, keys=self.keys | keys)

    def flagged(self, flag: str, where: ArrayLike = True) -> "Sheet":
        return replace(self, flags=(*self.flags, (flag, where)))

    def doubted(self, flags: Iterable[str]) -> "Sheet":
        return replace(self, flags=(*self.flags, *((flag, True) for flag in flags)))

    def share(self, indicator: str, found: Estimate, n: ArrayLike, axes: Axes | None = None) -> None:
        """A proportion of `n` cases."""
        self.add(indicator, intervals.proportion(found, n), n, axes)

    def quantity(
        self, indicator: str, found: Estimate, n: ArrayLike, axes: Axes | None = None, within: Range = (0, np.inf)
    ) -> None:
        """An estimate beyond what is possible is cut to that, and flagged."""
        found = replace(found, se=np.where(np.asarray(n) < 2, np.nan, found.se))
        interval = replace(intervals.symmetric(found, *within), value=np.clip(found.value, *within))
        self.flagged("cut_to_range", np.abs(interval.value - found.value) > _ROUNDING).add(indicator, interval, n, axes)

    def add(
        self, indicator: str, interval: intervals.Interval, n: ArrayLike, axes: Axes | None = None, years: bool = False
    ) -> None:
        """`n` is in cases, or in `years` of exposure."""
        interval, limits = with_width(interval), self.small_cells
        if years:
            flag = small_cell(n, limits.suppress_exposure, limits.caution_exposure)
        else:
            flag = small_cell(n, limits.suppress_cases, limits.caution_cases)
        flag = join_flags(flag, *(np.where(where, name, "") for name, where in self.flags))
        numbers = (interval.value, interval.se, interval.low, interval.high, np.round(np.asarray(n, float)), flag)
        cells = zip(*(part.ravel().tolist() for part in np.broadcast_arrays(*numbers)), strict=True)
        # A survey makes a thousand small additions, and a DataFrame for each would be most of the job's time.
        for labels, cell in zip(product(*(axes or {}).values()), cells, strict=True):
            if isfinite(cell[0]):
                row = dict(zip((*(axes or {}), *_COLUMNS), (*labels, *cell), strict=True))
                self.records[self.table].append(self.keys | row | {"indicator": indicator})

    def leave_out(self, analysis: str, why: str) -> None:
        self.ledger.leave_out(analysis + self._place, why)

    def warn(self, text: str) -> None:
        logging.getLogger("fecunda").warning("Warning: %s%s: %s", self.name, self._place, text)

    def tables(self) -> dict[str, pd.DataFrame]:
        source = {"survey": self.name, "source": self.source}
        return {table: pd.DataFrame(records).assign(**source) for table, records in self.records.items()}

    @property
    def _place(self) -> str:
        keys = dict(self.keys)
        by, group = keys.pop("by"), keys.pop("group")
        named = [f"{key} {value}" for key, value in keys.items() if value != ALL]
        named = named if by == TOTAL else [f"{by} {group}", *named]
        return f" ({', '.join(named)})" if named else ""


def with_width(interval: intervals.Interval) -> intervals.Interval:
    """Cases that show no spread give no interval, rather than one of no width."""
    flat = interval.high - interval.low <= _ROUNDING * np.maximum(np.abs(interval.value), 1)
    se, low, high = (np.where(flat, np.nan, part) for part in (interval.se, interval.low, interval.high))
    return replace(interval, se=se, low=low, high=high)


@dataclass(frozen=True)
class Grouped(Stated):
    unweighted: Named = field(default_factory=dict)


Counts = Totals | Grouped


def grouped(counted: bool = True, /, **figures: ArrayLike) -> Grouped:
    """A table's figures. Unless they are `counted`, nothing is known of the cases behind them."""
    value = {name: np.asarray(figure, float) for name, figure in figures.items()}
    return Grouped(value, unweighted={name: figure if counted else figure * np.nan for name, figure in value.items()})


def totals_among(survey: Survey, women: Mask, /, **tallies: Tally) -> Totals | None:
    """The tallies of some of the women who were asked for their births; None if they have no record in any."""
    kept = among(tallies, women & survey.asked("pregnancies"))
    if not any(np.size(tally.records) for tally in kept.values()):
        return None
    return LinearisedTotals(survey.design, **kept)
