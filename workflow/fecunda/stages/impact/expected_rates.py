"""The rates expected from the programme alone, and the split of the observed fall (Bocaz 1976, III.10 and III.22).

With u the share of women protected and rho potential fertility over general fertility, the expected rate is
f0 (1 - u rho). The programme's part of the fall is f0 less that; the rest is due to other causes.

From `programme_start`, f0 is the last rate before any protection, rho = potential / f0, and the observed rate
is that of the period itself. From `period_start`, as in tables 21-24, f0 and the observed rate are those of the
year before the period and of its last year, and rho may rest on the general rates given with potential fertility.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, ratio
from fecunda.design import intervals
from fecunda.design.rows import add_flag, rows
from fecunda.design.totals import Named
from fecunda.periods import Period
from fecunda.stages.impact.births_averted import Impact
from fecunda.stages.impact.programme import by_age
from fecunda.vocabulary import AGE_WIDTH, AGES

_SIGNED = ("expected", "other_fall")


@dataclass(frozen=True)
class _Comparison:
    """Rates by period and age; NaN where they are not known."""

    baseline: str
    before: Floats
    observed: Floats
    general: Floats
    """The denominator of rho."""


def impact_rates(impact: Impact) -> pd.DataFrame:
    """The `impact_rates` table; empty where the population's figures allow no comparison."""
    woman_years = np.array([impact.population.woman_years(period) for period in impact.periods])
    parts = [part for comparison in _comparisons(impact) for part in _rows(impact, comparison, woman_years[:, :-1])]
    shares = impact.assumptions.estimate(
        lambda figures: {"share": ratio(impact.outcomes(figures)["protection_years"], woman_years)}
    )["share"]
    if (shares.value > 1).any():
        raise impact.programme.refusal(
            "population", "the programme protects more women than there are. Give whole numbers, not thousands."
        )
    return pd.concat(parts, ignore_index=True)


def _comparisons(impact: Impact) -> list[_Comparison]:
    population, periods, unknown = impact.population, impact.periods, np.full(len(AGES), np.nan)
    start = population.latest_with_rates(impact.programme.cohorts[0])
    first = np.tile(population.rates(start) if start else unknown, (len(periods), 1))
    whole = _Comparison("programme_start", first, np.array([population.rates(period) for period in periods]), first)

    def rates_in(years: list[int]) -> Floats:
        rates = np.array([population.rates(Period(year, year)) for year in years])
        return np.where([[period.first < period.last] for period in periods], rates, np.nan)

    before, observed = rates_in([it.first - 1 for it in periods]), rates_in([it.last for it in periods])
    potential = impact.programme.potential_fertility
    general = by_age(potential, "general_rate") if isinstance(potential, pd.DataFrame) else unknown
    return [whole, _Comparison("period_start", before, observed, np.where(np.isnan(general), before, general))]


def _rows(impact: Impact, comparison: _Comparison, woman_years: Floats) -> list[pd.DataFrame]:
    before = np.where(woman_years > 0, comparison.before, np.nan)
    observed = np.where(np.isnan(before), np.nan, comparison.observed)
    scale = np.where(comparison.general > 0, ratio(before, comparison.general), before * 0 + 1)

    def statistic(figures: Named) -> Named:
        outcomes = {name: ratio(value[..., :-1], woman_years) for name, value in impact.outcomes(figures).items()}
        fall = outcomes["births_averted"] * scale
        rates = {"baseline": before, "observed": observed, "expected": before - fall}
        rates |= {"programme_fall": fall, "other_fall": before - fall - observed}
        by_group = {f"{name}_asfr": np.broadcast_to(value, fall.shape) for name, value in rates.items()}
        summed = {f"{name}_tfr": AGE_WIDTH * by_group[f"{name}_asfr"].sum(axis=-1, keepdims=True) for name in rates}
        rho = ratio(figures["potential"][:, None, None], comparison.general)
        by_group |= {
            "protected_share": outcomes["protection_years"] + before * 0,
            "potential_ratio": rho + fall * 0,
            "relative_fall": ratio(fall, before),
            "programme_share": ratio(fall, before - observed),
        }
        share = ratio(summed["programme_fall_tfr"], summed["baseline_tfr"] - summed["observed_tfr"])
        return by_group | summed | {"programme_share all": share}

    found = impact.assumptions.estimate(statistic)
    under_way = [period.first > impact.programme.cohorts[0] + 1 for period in impact.periods]
    flags = add_flag(
        impact.flags(), "programme_under_way", np.array(under_way) & (comparison.baseline == "period_start")
    )
    flags = add_flag(flags, "outside_model", (found["expected_asfr"].value < 0).any(axis=-1))[..., None]
    parts = []
    for name, cells in found.items():
        axes = impact.axes | {"age": AGES if cells.value.shape[-1] > 1 else ["all"]}
        interval = intervals.symmetric(cells, -np.inf if name.startswith(_SIGNED) else 0)
        parts.append(rows(name.split()[0], interval, axes, impact.n, flags, baseline=comparison.baseline))
    return parts
