"""Fertility rates from birth histories, by the conventions of the DHS tables.

A rate is births over woman-years. The interview month is left out. The GFR is all births over the
exposure at 15-44. In an ever-married sample the exposure, but not the births, is inflated to all women.
Marital rates are those of the women now in union, from their first union on.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from fecunda.arrays import Floats, Ints, Mask, ratio
from fecunda.design import intervals
from fecunda.design.cautions import Flags
from fecunda.design.rows import add_flag, design_effect, joined, with_flags
from fecunda.design.totals import Named, Tally, entries
from fecunda.design.variance import estimate_groups
from fecunda.errors import FecundaError
from fecunda.periods import Period, century_month, year_of
from fecunda.stages.fertility.further_rates import Lived, further_kinds, further_rows, weakest_exposure
from fecunda.stages.fertility.models.schedule import summarise
from fecunda.stages.fertility.schedule_rows import summary_rows
from fecunda.stages.fertility.settings import RatesSettings
from fecunda.survey.breakdown import Breakdown
from fecunda.survey.exposure import age_group_at, months_by_age
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGE_WIDTH, AGES

_GFR_AGES = slice(0, 6)
_NEVER = 10**6


@dataclass(frozen=True)
class Experience:
    """Each woman's births and years of exposure in one period, a column an age group."""

    births: Floats
    """With a last column for births at other ages."""
    years: Floats
    cut_short: bool
    """Whether the period runs past some woman's interview."""
    partial: Mask
    """By age group, whether some of it was lived by women of ages that were not sampled."""

    def lacks_ages(self, years: Floats) -> Mask:
        """Whether a sum over the age groups, which have these `years`, covers less than 15-49."""
        return np.asarray((self.partial | (years == 0)).any(axis=-1))

    def tallies(self, women: Ints, factor: Floats, prefix: str = "") -> dict[str, Tally]:
        births, years = (Tally.of_rows(women, part.take(women, axis=0)) for part in (self.births, self.years))
        inflated = replace(years, amounts=years.amounts * factor[np.asarray(years.records)])
        return {f"{prefix}births": births, f"{prefix}years": inflated}


def months_of(survey: Survey, period: Period) -> tuple[Ints, Ints, bool]:
    """Each woman's first and last observed month of the period, and whether it runs past some interview."""
    interview = survey.women["interview"].to_numpy(np.int64)
    if period.in_years:
        first = np.full(len(interview), century_month(period.first, 1))
        wanted = np.full(len(interview), century_month(period.last, 12))
    else:
        first, wanted = interview - period.last, interview - period.first
    return first, np.minimum(wanted, interview - 1), bool((wanted >= interview).any())


def lack_for_period(survey: Survey, period: Period) -> str | None:
    """Why the survey has no rates for a period, if its history is too short for it."""
    universe = survey.universe
    if universe.has_whole_histories or universe.has_births_from(
        months_of(survey, period)[0], survey.women["interview"].to_numpy(np.int64)
    ):
        return None
    return f"the birth history goes back only {universe.history_reach}. Choose a later period."


def experience(survey: Survey, period: Period, marital: bool = False) -> Experience:
    """Of the women who were asked for their births."""
    if lack := lack_for_period(survey, period):
        raise FecundaError(f"The survey '{survey.name}' has no rates for {period}: {lack}")
    women, pregnancies = survey.women, survey.tables.frames["pregnancies"]
    birth = survey.birth
    first, last, cut_short = months_of(survey, period)
    interview = women["interview"].to_numpy(np.int64)
    partial = survey.universe.partial_rates(
        np.mean(interview - last), max(np.mean(interview - first), np.mean(interview - last))
    )
    last = np.where(survey.asked("pregnancies"), last, first - 1)
    if marital:
        first = np.maximum(first, _union_began(survey))
    mother, end = pregnancies["woman"].to_numpy(), pregnancies["end"].to_numpy(np.int64, na_value=-(10**6))
    inside = np.flatnonzero((end >= first[mother]) & (end <= last[mother]))
    mother, width = mother[inside], len(AGES) + 1
    cells = mother * width + age_group_at(birth[mother], end[inside])
    births = np.bincount(cells, pregnancies["births"].to_numpy(float)[inside], len(women) * width)
    years = months_by_age(birth, first, last) / 12
    return Experience(births.astype(float, copy=False).reshape(-1, width), years, cut_short, partial)


def _union_began(survey: Survey) -> Ints:
    """Never, for a woman whose union has ended at an unknown date: her later births are not marital."""
    began = survey.women["first_union"].to_numpy(np.int64, na_value=_NEVER)
    if not survey.has("women.union"):
        return began
    current = (survey.women["union"] == "current").to_numpy()
    survey.ledger.count("women", "excluded", "union_not_dated", (current & (began == _NEVER)).sum(), current.sum())
    return np.where(current, began, _NEVER)


def marital_cautions(survey: Survey) -> list[str]:
    return survey.universe.cautions("union") if survey.has("women.union") else ["ended_unions_included"]


def rates_of(totals: Named, prefix: str = "") -> Floats:
    """Age-specific rates; NaN for a group with no exposure."""
    return ratio(totals[f"{prefix}births"][..., : len(AGES)], totals[f"{prefix}years"])


def fertility(survey: Survey, settings: RatesSettings) -> pd.DataFrame:
    """The `fertility` table."""
    kinds = [False, True] if survey.allows("marital rates", "women.first_union") else [False]
    kinds = [False] if survey.universe.women == "mothers" else kinds
    parts: list[pa.Table] = []
    further = further_kinds(survey)
    for period in _periods(survey, settings):
        if lack := lack_for_period(survey, period):
            survey.ledger.leave_out(f"rates for {period}", lack, str(period) in settings.periods)
            continue
        for marital in kinds:
            lived = experience(survey, period, marital)
            if not lived.years.any():
                analysis, why = f"rates for {period}", "no woman was 15-49 and observed in this period"
                if marital:
                    analysis, why = f"marital {analysis}", "no woman was in union, 15-49 and observed in this period"
                survey.ledger.leave_out(analysis, why)
                break
            first, last, _ = months_of(survey, period)
            last = np.where(survey.asked("pregnancies"), last, first - 1)
            others = [] if marital else [Lived.of(survey, kind, first, last) for kind in further]
            for breakdown in survey.breakdowns:
                factor = (
                    np.ones(len(lived.years)) if marital else survey.all_women_factor(breakdown, "rates of all women")
                )
                if factor is not None:
                    rows = [*_rows(survey, lived, breakdown, factor, marital, str(period))]
                    for other in others:
                        rows += further_rows(
                            survey, other, breakdown, factor, lived.partial, lived.cut_short, str(period)
                        )
                    parts += breakdown.in_order(rows)
    table = survey.table(joined(parts), "pregnancies", "months_of_births")
    if len(table):
        cautions = survey.universe.cautions
        is_marital = table["indicator"].str.startswith("marital")
        table = with_flags(with_flags(table, cautions("all_women"), ~is_marital), marital_cautions(survey), is_marital)
        table = with_flags(table, cautions("weighted_counts"), table["indicator"].isin(["births", "woman_years"]))
    return table


def _periods(survey: Survey, settings: RatesSettings) -> list[Period]:
    periods = [Period.parse(text) for text in settings.periods]
    if settings.recent_years:
        last = year_of(int(survey.women["interview"].min())) - 1
        years = range(last - settings.recent_years + 1, last + 1)
        periods += [Period(years[0], last), *(Period(year, year) for year in years)]
    return list(dict.fromkeys(periods))


def _statistics(totals: Named) -> Named:
    asfr = rates_of(totals)
    gfr = ratio(totals["births"].sum(axis=-1), totals["years"][..., _GFR_AGES].sum(axis=-1))
    return {"asfr": asfr, "gfr": gfr, **summarise(np.nan_to_num(asfr)), **totals}


def _rows(
    survey: Survey, lived: Experience, breakdown: Breakdown, factor: Floats, marital: bool, period: str
) -> Iterator[pa.Table]:
    tallies = lived.tallies(np.arange(len(factor)), factor)
    totals = breakdown.totals(**tallies)
    women, ages, _ = entries(tallies["years"])
    years = breakdown.count(women, lived.years[women, ages], ages, len(AGES))
    found = estimate_groups(_statistics, totals)
    simple = _simple_variances(lived, breakdown, factor, totals.value)

    def flags(exposure: Floats, partial: Mask) -> Flags:
        return add_flag(
            add_flag(survey.flag_exposure(exposure), "partial_period", lived.cut_short), "partial_ages", partial
        )

    by_age, overall = flags(years, lived.partial), flags(weakest_exposure(years), lived.lacks_ages(years))
    all_years, young = years.sum(axis=-1), years[:, _GFR_AGES].sum(axis=-1)
    whole: dict[str, Any] = {"only": all_years > 0, "period": period}
    rates = {"asfr": (years, years, by_age), "tfr": (all_years, all_years / (AGE_WIDTH * len(AGES)), overall)}
    if not marital:
        rates["gfr"] = young, young, flags(young, (lived.partial | (years == 0))[:, _GFR_AGES].any(axis=-1))
    for name, (n, exposure, flag) in rates.items():
        interval = intervals.rate(found[name], exposure)
        axes, keys = ({"age": AGES}, {"period": period}) if name == "asfr" else ({}, whole | {"age": "all"})
        deff = design_effect(interval.se, simple[name])
        yield breakdown.rows("marital_" * marital + name, interval, axes, n, flag, deff=deff, **keys)
    if marital:
        return
    interval = intervals.rate(found["asfr"][:, 0], years[:, 0])
    flag = flags(years[:, 0], lived.partial[0])
    yield breakdown.rows("adolescent_birth_rate", interval, {}, years[:, 0], flag, age=AGES[0], period=period)
    yield from summary_rows(
        found, axes={"group": breakdown.groups}, n=all_years, flag=overall, by=breakdown.by, **whole
    )
    for name, indicator, n in (
        ("births", "births", totals.unweighted["births"][:, :-1]),
        ("years", "woman_years", years),
    ):
        interval = intervals.weighted_count(found[name][:, : len(AGES)], ratio(totals.value["years"], years))
        yield breakdown.rows(indicator, interval, {"age": AGES}, n, by_age, years > 0, period=period)


def _simple_variances(lived: Experience, breakdown: Breakdown, factor: Floats, totals: Named) -> Named:
    """What the variances would be in a simple random sample of as many women, from each one's influence."""
    group, weight = breakdown.group, breakdown.design.weight
    own = slice(1) if len(breakdown.groups) == 1 else group
    years, young = np.multiply(lived.years.T, factor, order="C"), totals["years"][:, _GFR_AGES].sum(axis=-1)
    expected = ratio(totals["births"].sum(axis=-1), young, 0)[own] * years[_GFR_AGES].sum(axis=0)
    gfr = (lived.births @ np.ones(len(AGES) + 1) - expected) * ratio(1, young, 0)[own]
    years *= np.nan_to_num(rates_of(totals))[own].T
    asfr = np.subtract(lived.births.T[:-1], years, out=years)
    asfr *= ratio(1, totals["years"], 0)[own].T
    scale = ratio(np.bincount(group, weight, len(young)), np.bincount(group, minlength=len(young)) - 1)

    def variance(influence: Floats) -> Floats:
        squares = weight * influence**2
        return scale * (squares.sum() if len(young) == 1 else np.bincount(group, squares, len(young)))

    by_age = np.column_stack([variance(it) for it in asfr])
    return {"asfr": by_age, "tfr": variance(AGE_WIDTH * asfr.sum(axis=0)), "gfr": variance(gfr)}
