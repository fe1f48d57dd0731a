"""Women protected and births averted, by couple protection and by Lee-Isbister (Bocaz 1976, chapters II and III)."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fecunda.arrays import Floats, ratio
from fecunda.design import intervals
from fecunda.design.rows import add_flag, rows
from fecunda.design.totals import Named
from fecunda.design.variance import Estimate
from fecunda.periods import Period
from fecunda.stages.impact.programme import MODELS, Programme
from fecunda.stages.impact.programme_figures import Assumptions
from fecunda.stages.impact.vital_statistics import VitalStatistics
from fecunda.survey.shares_by_age import with_all_ages
from fecunda.vocabulary import AGES_AND_ALL

_PROPORTIONS = ("degree_of_protection", "births_reduction", "yearly_protection")


class Impact:
    """A programme's result tables, but for the columns `programme` and `source`."""

    def __init__(
        self, programme: Programme, periods: Sequence[Period] = (), population: pd.DataFrame | None = None
    ) -> None:
        self.programme, self.assumptions = programme, Assumptions(programme)
        self.periods, self.population = programme.periods(periods), VitalStatistics(population)
        self.axes: dict[str, Sequence[Any]] = {"model": MODELS, "period": [str(period) for period in self.periods]}
        self._falls_in = programme.falls_in(self.periods)
        self._births = np.array([self.population.births(period) for period in self.periods])
        followed = programme.counts[:, :, None] * programme.counted_years[:, None]
        self._followed = followed[..., None] * self._falls_in
        """The acceptors who count, by method, cohort, year of use and period."""

    def outcomes(self, figures: Named, by: str = "") -> Named:
        """By replicate, model, method or cohort if `by` is "m" or "c", period, and age with all ages last."""
        protected = self._summed(self.programme.per_acceptor(figures), by)
        found = {"protection_years": with_all_ages(protected, -1)}
        if "potential" in figures:
            potential = np.expand_dims(figures["potential"], tuple(range(1, protected.ndim - 1)))
            found["births_averted"] = with_all_ages(protected * potential, -1)
        return found

    def _summed(self, per_acceptor: Floats, by: str = "") -> Floats:
        return np.einsum(f"rkmcza,mczp->rk{by}pa", per_acceptor, self._followed, optimize=True)

    def totals(self) -> pd.DataFrame:
        """The `impact` table."""

        def statistic(figures: Named) -> Named:
            found = self.outcomes(figures)
            unbroken = with_all_ages(self._summed(self.programme.still_in_age(figures)[:, None]), -1)
            found["acceptor_years"] = np.repeat(unbroken, len(MODELS), axis=1)
            found["degree_of_protection"] = ratio(found["protection_years"], unbroken)
            if "births_averted" in found:
                found["births_reduction"] = _reduction(found["births_averted"], self._births)
            return found

        axes = self.axes | {"age": AGES_AND_ALL}
        return _table(self.assumptions.estimate(statistic), axes, self.n, self.flags()[..., None])

    def by_method(self) -> pd.DataFrame:
        """The `impact_by_method` table."""
        found = self.assumptions.estimate(lambda figures: self.outcomes(figures, "m"))
        axes = {"model": MODELS, "method": self.programme.methods} | self.axes | {"age": AGES_AND_ALL}
        return _table(found, axes, self.assumptions.episodes[:, None, None], self.flags("m")[..., None])

    def by_cohort(self) -> pd.DataFrame:
        """The `impact_by_cohort` table: table 10, and per acceptor table 8 and the protection matrices."""
        acceptors = self.programme.counts.sum(axis=0)[:, None, None]
        followed = self._followed.sum(axis=(0, 2))[..., None] > 0

        def statistic(figures: Named) -> Named:
            found = {name: np.where(followed, value, np.nan) for name, value in self.outcomes(figures, "c").items()}
            return found | {"protection_per_acceptor": ratio(found["protection_years"], acceptors)}

        axes = {"model": MODELS, "cohort": list(self.programme.cohorts)} | self.axes | {"age": AGES_AND_ALL}
        return _table(self.assumptions.estimate(statistic), axes, self.n, self.flags("c")[..., None])

    def over_range(self, multipliers: Sequence[float]) -> pd.DataFrame:
        """The `impact_range` table: the result if potential fertility were some multiple of what was assumed."""
        multiples = np.array(
            sorted({*multipliers, *self._reaching_other_form(min(multipliers, default=1), max(multipliers, default=1))})
        )

        def statistic(figures: Named) -> Named:
            averted = self.outcomes(figures)["births_averted"][..., -1:] * multiples
            return {"births_averted": averted, "births_reduction": _reduction(averted, self._births[:, -1:])}

        axes = self.axes | {"multiplier": list(multiples)}
        return _table(self.assumptions.estimate(statistic), axes, self.n, self.flags()[..., None])

    def _reaching_other_form(self, lowest: float, highest: float) -> list[float]:
        """The multiple, in hundredths, that a range needs to hold the other form of a survey's potential fertility."""
        point = {name: value[None] for source in self.assumptions.sources for name, value in source.value.items()}
        if "other_potential" not in point:
            return []
        own, other = (
            self.outcomes(point | {"potential": point[name]})["births_averted"][..., -1]
            for name in ("potential", "other_potential")
        )
        ratios = 100 * ratio(other, own, 1)
        least, most = float(np.floor(ratios.min() + 1e-9) / 100), float(np.ceil(ratios.max() - 1e-9) / 100)
        return [least] * (least < min(lowest, 1)) + [most] * (most > max(highest, 1))

    def yearly_protection(self) -> pd.DataFrame:
        """The `yearly_protection` table: tables 6 and 19."""
        programme, assumptions = self.programme, self.assumptions
        found = assumptions.estimate(
            lambda figures: {"yearly_protection": np.where(programme.counted_years, figures["protection"], np.nan)}
        )
        small = assumptions.small_cell(np.eye(len(programme.methods)), ["continuation"])[:, None]
        flags = add_flag(small, "extrapolated", assumptions.extrapolated)
        flags = add_flag(flags, "borrowed", assumptions.borrowed[:, None])
        axes = {"model": MODELS, "method": programme.methods, "year_of_use": range(1, programme.span + 1)}
        return _table(found, axes, assumptions.episodes[:, None], flags)

    @property
    def n(self) -> float:
        episodes = self.assumptions.episodes
        return float(np.nansum(episodes)) if np.isfinite(episodes).any() else np.nan

    def flags(self, by: str = "") -> NDArray[np.str_]:
        """By model, by method or cohort as in `outcomes`, and by period."""
        assumptions, followed = self.assumptions, self._followed
        each = np.eye(len(followed))
        flags = assumptions.small_cell(np.einsum(f"mczp,mn->{by}pn", followed, each))
        flags = add_flag(flags, "extrapolated", np.einsum(f"mczp,kmz->k{by}p", followed, assumptions.extrapolated) > 0)
        flags = add_flag(flags, "borrowed", np.einsum(f"mczp,m->{by}p", followed, assumptions.borrowed) > 0)
        beyond = np.array([period.last > self.programme.cohorts[-1] + 1 for period in self.periods])
        return add_flag(flags, "past_acceptors_only", beyond & (by != "c"))


def _reduction(averted: Floats, observed: Floats) -> Floats:
    """Equation II.8: births averted over the births that there would have been."""
    return ratio(averted, averted + observed)


def _table(found: dict[str, Estimate], axes: dict[str, Any], n: Any, flags: NDArray[np.str_]) -> pd.DataFrame:
    parts = [
        rows(name, intervals.proportion(it) if name in _PROPORTIONS else intervals.symmetric(it, 0), axes, n, flags)
        for name, it in found.items()
    ]
    return pd.concat(parts, ignore_index=True)
