"""A projection's forecast of the level of use, from its own surveys and a table of others."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property

import numpy as np
import pandas as pd

from fecunda.arrays import Floats
from fecunda.design import intervals
from fecunda.design.rows import rows
from fecunda.design.totals import Named
from fecunda.design.variance import estimate
from fecunda.stages.determinants.flags import of_any, worded
from fecunda.stages.determinants.use_and_fertility import Baseline
from fecunda.stages.projection.coverage_forecast import LIMITS, draw, trends
from fecunda.stages.projection.coverage_history import checked_history
from fecunda.survey.ledger import Ledger

_SAME_YEARS, _SAME_LEVEL = 1.0, 0.01
_STEP = 1e-3


def history_of(
    baselines: Sequence[Baseline], table: pd.DataFrame | None, ledger: Ledger, until: float = np.inf
) -> pd.DataFrame:
    """The baselines, with their design-based errors, and then the table's other surveys before `until`."""
    found = [
        estimate(lambda it: {name: it.get(name, it["level"] * np.nan) for name in ("level", "modern")}, source.figures)
        for source in baselines
    ]
    own = pd.DataFrame(
        {"survey": source.name, "date": source.date, "kind": source.kind, "coverage": float(it["level"].value)}
        | {"modern": float(it["modern"].value), "se": float(it["level"].se) or np.nan}
        for source, it in zip(baselines, found, strict=True)
    )
    if table is None:
        return own
    table = table.assign(survey=table["survey"].where(table["survey"] != "", table["date"].map("{:g}".format)))
    gaps = {name: np.abs(table[[name]].to_numpy(float) - own[name].to_numpy()) for name in ("date", "coverage")}
    twins = (gaps["date"] < _SAME_YEARS) & (gaps["coverage"] < _SAME_LEVEL)
    twins &= gaps["date"] == np.where(twins, gaps["date"], np.inf).min(axis=0)
    for row, at in zip(*np.nonzero(twins), strict=True):
        twin = table.iloc[row]
        ledger.leave_out(
            f"{twin['survey']} in the trend's history", f"it is taken to be {own['survey'][at]}, which counts once"
        )
        own.loc[at, "kind"] = twin["kind"] or own["kind"][at]
        own.loc[at, ["modern", "se"]] = (
            own.loc[at, ["modern", "se"]].astype(float).fillna(twin[["modern", "se"]].astype(float))
        )
    late = (table["date"] >= until).to_numpy()
    for name in table["survey"][late]:
        ledger.leave_out(f"{name} in the trend's history", "it is as late as a survey that is held out")
    return pd.concat([own, table[~twins.any(axis=1) & ~late]], ignore_index=True)


class Forecast:
    """Its `history` has the `baselines` first. The level is the median of the paths."""

    def __init__(self, history: pd.DataFrame, baselines: Sequence[Baseline], region: str | None = None) -> None:
        self.history, self.baselines, self.region = history, baselines, region
        self.flag = int(of_any(np.array([source.coverage_flags[-1] for source in baselines])))
        self._drawn = cache(self._draw)

    def _draw(self, years: tuple[float, ...], nudged: int | None = None) -> tuple[Floats, Floats]:
        history = self.history.copy()
        if nudged is not None:
            history.loc[nudged, "coverage"] += self._step(nudged)
        return _paths(history, "any", self.region, np.add(years, 1))

    def _step(self, at: int) -> float:
        return _STEP if self.history["coverage"][at] < 0.5 else -_STEP

    def paths(self, years: Floats) -> tuple[Floats, Floats]:
        """Draws x years: of the true level, and of what a new survey would find."""
        return self._drawn(tuple(years))

    def levels(self, figures: Sequence[Named], years: Floats) -> Floats:
        """A replicate moves the median as its survey's level moves the mean of the paths."""
        paths = self.paths(years)[0]
        levels = np.median(paths, axis=0)[None]
        for at, own in enumerate(figures):
            slope = (self._drawn(tuple(years), at)[0] - paths).mean(axis=0) / self._step(at)
            levels = levels + (own["level"] - self.history["coverage"][at])[:, None] * slope
        return np.clip(levels, 0, 1)

    def fault(self, last_year: int) -> None:
        """Any history will do."""

    def tables(self, last_year: int) -> Iterator[tuple[str, pd.DataFrame]]:
        """The level of any and of modern use in each year since the first survey, and the surveys."""
        years = np.arange(int(self.history["date"].min()), last_year + 1.0)
        sources = [source.figures for source in self.baselines]
        found = estimate(lambda *figures: {"": self.levels(figures, years)}, *sources)[""]
        limits = predicted(self.paths(years)[0])
        shared = {"axes": {"year": years.astype(int).tolist()}, "n": sum(source.cases[-1] for source in self.baselines)}
        yield "level_curve", rows("coverage", intervals.proportion(found), flag=worded(self.flag), **shared, **limits)
        modern = self.history.dropna(subset="modern")
        if len(modern):
            # It is taken to have the effective sample size of any use.
            scale = np.sqrt(modern["modern"] * (1 - modern["modern"]) / (modern["coverage"] * (1 - modern["coverage"])))
            own = modern.assign(coverage=modern["modern"], se=(modern["se"] * scale).where(np.isfinite(scale)))
            paths = np.minimum(
                *(
                    np.sort(it, axis=0)
                    for it in (_paths(own, "modern", self.region, years + 1)[0], self.paths(years)[0])
                )
            )
            level = replace(intervals.without_error(np.median(paths, axis=0)), flags=found.flags)
            yield "level_curve", rows("modern_coverage", level, flag=worded(self.flag), **shared, **predicted(paths))

    @cached_property
    def hindsight_rows(self) -> list[pd.DataFrame]:
        return list(self._hindsight())

    def _hindsight(self) -> Iterator[pd.DataFrame]:
        """Each survey but the first, against a forecast from those before it."""
        history = self.history.sort_values("date", kind="stable")
        names = history["survey"] + history.groupby("survey").cumcount().map(lambda n: f" ({n + 1})" * bool(n))
        for survey, name in zip(history.itertuples(), names, strict=True):
            earlier, observed = history[history["date"] < survey.date], np.array([survey.coverage])
            figures, limits = {"observed_coverage": observed}, {}
            if len(earlier):
                paths, found = _paths(earlier, "any", self.region, np.array([survey.date]))
                limits = predicted(found)
                inside = (limits["pi_low"] <= observed) & (observed <= limits["pi_high"])
                median = np.median(paths, axis=0)
                figures |= {
                    "projected_coverage": median,
                    "coverage_error": median - observed,
                    "coverage_inside": inside * 1.0,
                }
            for indicator, value in figures.items():
                own = limits if indicator == "projected_coverage" else {}
                keys = {"model": "trend", "survey": name, "year": int(survey.date)}
                yield rows(
                    indicator,
                    intervals.without_error(value),
                    flag=worded(self.flag),
                    **keys,
                    **own,
                )


def predicted(draws: Floats) -> dict[str, Floats]:
    return dict(zip(("pi_low", "pi_high"), np.quantile(draws, LIMITS, axis=0), strict=True))


def _paths(history: pd.DataFrame, method: str, region: str | None, dates: Floats) -> tuple[Floats, Floats]:
    return draw(trends(method, region), checked_history(history, "The trend's history"), dates)
