"""The curve of the level of use through some surveys (Medrano 1983, table 6.1)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from fecunda.arrays import Floats
from fecunda.design import intervals
from fecunda.design.rows import rows
from fecunda.design.totals import Named
from fecunda.design.variance import estimate
from fecunda.stages.determinants.flags import Flag, of_any, worded
from fecunda.stages.determinants.use_and_fertility import Baseline
from fecunda.stages.projection.models.level_curve import LevelCurve, LogisticCurve, coverage_sum
from fecunda.stages.projection.settings import Curve

_FLAT = -1e-9


@dataclass(frozen=True)
class FittedCurve:
    settings: Curve
    baselines: Sequence[Baseline]
    """All of the projection's, of which the curve goes through some."""

    @cached_property
    def _chosen(self) -> dict[int, Baseline]:
        return {at: source for at, source in enumerate(self.baselines) if source.name in self.settings.through}

    @cached_property
    def _x(self) -> Floats:
        return np.array([1900 + source.cmc / 12 - (self.settings.origin + 1) for source in self._chosen.values()])

    @cached_property
    def _point(self) -> LevelCurve | LogisticCurve:
        return self._fit([source.figures.value for source in self.baselines])

    def _fit(self, figures: Sequence[Named]) -> LevelCurve | LogisticCurve:
        levels = np.stack(np.broadcast_arrays(*(figures[at]["level"] for at in self._chosen)), axis=-1)
        if self.settings.form == "logistic":
            return LogisticCurve.fit(self._x, levels, self.settings.ceiling)
        return LevelCurve.fit(self._x, levels)

    def levels(self, figures: Sequence[Named], years: Floats) -> Floats:
        return np.minimum(self._fit(figures).at(years - self.settings.origin), 1)

    def fault(self, last_year: int) -> str | None:
        """Why the curve cannot be used, and the fix."""
        medrano = self.settings.form == "medrano"
        if np.ptp(self._x) < 1 / 12:
            return "the curve needs surveys of different dates. Choose others, or check their dates."
        if medrano and min(self._x.min(), self.baselines[0].year - self.settings.origin) <= 0:
            return "the surveys must all be after the curve's `origin`. Give an earlier one."
        if np.isnan(self._point.b):
            return "each survey on the curve needs a coverage above 0, and below any `ceiling`. Leave the others out."
        instead = "Add `form: logistic` to the curve, or give a target instead, as `coverage: {YEAR: LEVEL}`."
        if medrano and self._point.b < _FLAT:
            return f"coverage does not rise between the surveys, and Medrano's curve can only rise. {instead}"
        if medrano and self._point.a - self._point.b / (last_year - self.settings.origin) > 0:
            return f"the curve passes a coverage of 1 by {last_year}. {instead}"
        return None

    @cached_property
    def flag(self) -> int:
        inherited = of_any(np.array([source.coverage_flags[-1] for source in self._chosen.values()]))
        return int(inherited | Flag.ASYMPTOTE_ABOVE_ONE.where(self.settings.form == "medrano" and self._point.a > 0))

    def tables(self, last_year: int) -> Iterator[tuple[str, pd.DataFrame]]:
        """Its parameters, and its level in each year since the origin or, if logistic, the first survey."""
        first = min(source.year for source in self._chosen.values())
        years = np.arange(self.settings.origin + 1 if self.settings.form == "medrano" else first, last_year + 1)

        def statistic(*figures: Named) -> Named:
            level = self.levels(figures, years.astype(float))
            return self._fit(figures).parameters | {"coverage": level, "sum": coverage_sum(level)}

        found = estimate(statistic, *(source.figures for source in self.baselines))
        n = sum(source.cases[-1] for source in self._chosen.values())
        shared: dict[str, Any] = {"n": n, "flag": worded(self.flag)}
        for name in self._point.parameters:
            interval = intervals.symmetric(found[name], 0 if name == "asymptote" else -np.inf)
            yield "projection_parameters", rows(name, interval, **shared)
        axes = {"year": list(years)}
        yield "level_curve", rows("coverage", intervals.proportion(found["coverage"]), axes, **shared)
        yield "level_curve", rows("coverage_sum", intervals.symmetric(found["sum"], 0), axes, **shared)
