"""One scenario's rows of coverage, fertility and what they rest on."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Ints, Mask
from fecunda.design import intervals
from fecunda.design.rows import joined, rows
from fecunda.design.totals import Named
from fecunda.design.variance import Estimate, estimate
from fecunda.stages.biometry.counts_and_rows import with_width
from fecunda.stages.determinants.flags import Flag, worded
from fecunda.stages.determinants.models.bongaarts_kirmeyer import MODELS
from fecunda.stages.fertility.models.schedule import reproduction_rate, summarise
from fecunda.stages.fertility.schedule_rows import SUMMARIES, summary_rows
from fecunda.stages.projection.chain import Chain, Outcome
from fecunda.stages.projection.fertility_forecast import HEADLINE
from fecunda.stages.projection.inherited_flags import Cautions, cautions
from fecunda.stages.projection.models.level_curve import coverage_sum
from fecunda.stages.projection.nortman import crude_birth_rate, with_error_of_line
from fecunda.stages.projection.prediction import Futures
from fecunda.stages.projection.settings import Scenario
from fecunda.stages.projection.users import Population, user_rows, users_of
from fecunda.survey.shares_by_age import with_all_ages
from fecunda.vocabulary import AGES, AGES_AND_ALL, FIRST_AGE

Table = tuple[str, pd.DataFrame]
Found = dict[str, Estimate]


def only(cells: Estimate, kept: Mask) -> Estimate:
    """The other cells get no row."""
    return replace(cells, value=np.where(kept, cells.value, np.nan))


@dataclass(frozen=True)
class ScenarioTables:
    chain: Chain
    scenario: Scenario
    population: Population | None
    survival: Floats | None

    def __iter__(self) -> Iterator[Table]:
        chain = self.chain
        point = chain.run(chain.point, self.scenario, chain.years)
        found = estimate(
            lambda *figures: self._statistics(figures[0], chain.run(figures, self.scenario, chain.years, point)),
            *chain.sources,
        )
        flags = cautions(chain, self.scenario, point)
        yield from (("coverage_projection", part) for part in self._coverage(found, flags))
        parts = [*self._totals(found, flags), *(self._schedules(found, flags) if chain.start.has_rate.any() else ())]
        yield from (("fertility_projection", part.assign(headline=(part["model"] == HEADLINE) * 1)) for part in parts)
        yield from (("projection_assumptions", part) for part in self._assumptions(found, flags))
        if self.population and "users" in found:
            parts = list(user_rows(self._futures, self.population, found, self._drawn["users"], flags))
            yield from (("users_projection", part) for part in parts)

    @cached_property
    def _futures(self) -> Futures:
        return Futures(self.chain, self.scenario, self.chain.years)

    @cached_property
    def _drawn(self) -> Named:
        return self._statistics(self.chain.point[0], self._futures.outcome)

    def _fertility(self, name: str, interval: intervals.Interval, draws: Floats, n: Any, bits: Ints) -> pd.DataFrame:
        """By model and year, and by age if the interval is."""
        axes, keys = ({"age": AGES}, {}) if interval.value.ndim == 3 else ({}, {"age": "all"})
        limits = self._futures.fertility_limits(draws, interval)
        return rows(name, interval, self._by_model | axes, n, worded(bits), **keys, **limits)

    def _statistics(self, base: Named, outcome: Outcome) -> Named:
        asfr = np.stack([found.asfr for found in outcome.models.values()], axis=1)
        level, sex_ratio = outcome.coverage[..., -1], self.chain.settings.sex_ratio
        found = summarise(asfr) | {
            "coverage": outcome.coverage,
            "coverage_sum": coverage_sum(level),
            "crude_birth_rate": crude_birth_rate(level),
            "asfr": asfr,
            "tfr": outcome.tfr,
            "grr": outcome.tfr / (1 + sex_ratio),
            "use_mean_age": FIRST_AGE + outcome.mean,
            "use_cv": outcome.cv,
            "effectiveness": outcome.course.effectiveness[..., -1],
            "union_index": base["union_index"][:, None] * outcome.course.union[..., -1],
            "postpartum_index": base["postpartum_index"][:, None] * outcome.course.postpartum[..., -1],
        }
        if self.survival is not None:
            found["nrr"] = reproduction_rate(asfr, sex_ratio, self.survival)
        if self.population:
            found["births"] = with_all_ages(asfr * np.nan_to_num(self.population.women), -1)
            found |= users_of(self.chain, self.scenario, self.population, base, outcome)
        return found

    @property
    def _by_year(self) -> dict[str, Any]:
        return {"year": list(self.chain.years)}

    @property
    def _by_model(self) -> dict[str, Any]:
        return {"model": list(MODELS), **self._by_year}

    def _coverage(self, found: Found, flags: Cautions) -> Iterator[pd.DataFrame]:
        cases, words = self.chain.base.cases, worded(flags.coverage)
        cells = only(found["coverage"], np.append(self.chain.start.has_coverage, True))
        level, axes = intervals.proportion(cells), self._by_year | {"age": AGES_AND_ALL}
        yield rows("coverage", level, axes, cases, words, **self._futures.coverage_limits(level))
        total = intervals.symmetric(found["coverage_sum"], 0)
        limits = self._futures.use_limits(self._drawn["coverage_sum"], total)
        yield rows("coverage_sum", total, self._by_year, cases[-1], words[:, -1], age="all", **limits)

    def _totals(self, found: Found, flags: Cautions) -> Iterator[pd.DataFrame]:
        base = self.chain.base
        for name in ("tfr", "grr"):
            yield self._fertility(name, intervals.rate(found[name]), self._drawn[name], base.cases[-1], flags.tfr)
        (line, country), words = with_error_of_line(found["crude_birth_rate"]), worded(flags.coverage[:, -1])
        keys = {"age": "all", "model": "nortman", **self._futures.use_limits(self._drawn["crude_birth_rate"], country)}
        yield rows("crude_birth_rate", line, self._by_year, base.cases[-1], words, **keys)

    def _schedules(self, found: Found, flags: Cautions) -> Iterator[pd.DataFrame]:
        """A group with no births in the base has none later; its interval runs to the base's Poisson limit."""
        base, has_rate = self.chain.base, self.chain.start.has_rate
        exposure = base.exposure[:-1]
        asfr = intervals.rate(only(found["asfr"], has_rate), exposure if np.isfinite(exposure).all() else None)
        drawn, n = self._drawn, base.cases[-1]
        yield self._fertility("asfr", asfr, drawn["asfr"], base.cases[:-1], flags.asfr)
        layout: dict[str, Any] = {"axes": self._by_model, "n": base.cases[-1]}
        yield self._fertility(
            "tfr_20_49", intervals.symmetric(found["tfr_20_49"], 0), drawn["tfr_20_49"], n, flags.older
        )
        yield from joined(summary_rows(found, SUMMARIES[1:], flag=worded(flags.schedule), **layout))
        if "nrr" in found:
            yield self._fertility("nrr", intervals.rate(found["nrr"]), drawn["nrr"], n, flags.schedule)
        if self.population:
            women, held = self.population.women, Flag.POPULATION_HELD.where(self.population.held)
            by_age = flags.asfr | held[:, None]
            yield self._fertility("births", asfr.times(women), drawn["births"][..., :-1], base.cases[:-1], by_age)
            total = intervals.rate(found["births"][..., -1])
            yield self._fertility("births", total, drawn["births"][..., -1], n, flags.schedule | held)

    def _assumptions(self, found: Found, flags: Cautions) -> Iterator[pd.DataFrame]:
        start, base = self.chain.start, self.chain.base
        typical = int(start.pattern_flags[0] & Flag.TYPICAL_PATTERN) | flags.coverage[:, -1]
        for name, flag, highest in (
            ("use_mean_age", typical, np.inf),
            ("use_cv", typical, np.inf),
            ("effectiveness", base.coverage_flags[-1], 1),
            ("union_index", base.rate_flags[-1], np.inf),
            ("postpartum_index", 0, np.inf),
        ):
            yield rows(
                name,
                with_width(intervals.symmetric(found[name], 0, highest)),
                self._by_year,
                base.cases[-1],
                worded(flag),
            )
