"""Fertility rates from birth histories, by the conventions of the DHS tables.

A rate is births over woman-years. The interview month is left out. The GFR is all births over the
exposure at 15-44. In an ever-married sample the exposure, but not the births, is inflated to all women.
Marital rates are those of the women now in union, from their first union on.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Ints, Mask, ratio
from fecunda.design import intervals
from fecunda.design.rows import add_flag, design_effect, linearised_variance, rows, with_flags
from fecunda.design.totals import Named, Tally, Totals
from fecunda.design.variance import estimate
from fecunda.errors import FecundaError
from fecunda.periods import Period, century_month, year_of
from fecunda.stages.fertility.models.schedule import summarise
from fecunda.stages.fertility.schedule_rows import summary_rows
from fecunda.stages.fertility.settings import RatesSettings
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

    def lacks_ages(self, years: Floats) -> bool:
        """Whether a sum over the age groups, which have these `years`, covers less than 15-49."""
        return bool((self.partial | (years == 0)).any())

    def tallies(self, women: Ints, factor: Floats, prefix: str = "") -> dict[str, Tally]:
        return {
            f"{prefix}births": Tally.of_rows(women, self.births[women]),
            f"{prefix}years": Tally.of_rows(women, self.years[women] * factor[women, None]),
        }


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
    if universe.has_births_from(months_of(survey, period)[0], survey.women["interview"].to_numpy(np.int64)):
        return None
    return f"the birth history goes back only {universe.history_reach}. Choose a later period."


def experience(survey: Survey, period: Period, marital: bool = False) -> Experience:
    """Of the women who were asked for their births."""
    if lack := lack_for_period(survey, period):
        raise FecundaError(f"The survey '{survey.name}' has no rates for {period}: {lack}")
    women, pregnancies = survey.women, survey.tables.frames["pregnancies"]
    birth = women["birth"].to_numpy(np.int64)
    first, last, cut_short = months_of(survey, period)
    interview = women["interview"].to_numpy(np.int64)
    partial = survey.universe.partial_rates(
        np.mean(interview - last), max(np.mean(interview - first), np.mean(interview - last))
    )
    last = np.where(survey.asked("pregnancies"), last, first - 1)
    if marital:
        first = np.maximum(first, _union_began(survey))
    mother, end = pregnancies["woman"].to_numpy(), pregnancies["end"].to_numpy(np.int64, na_value=-(10**6))
    inside = (end >= first[mother]) & (end <= last[mother])
    mother, width = mother[inside], len(AGES) + 1
    cells = mother * width + age_group_at(birth[mother], end[inside])
    births = np.bincount(cells, pregnancies["births"].to_numpy(float)[inside], len(women) * width)
    years = months_by_age(birth, first, last) / 12
    return Experience(births.astype(float).reshape(-1, width), years, cut_short, partial)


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
    parts: list[pd.DataFrame] = []
    for period in _periods(survey, settings):
        if lack := lack_for_period(survey, period):
            survey.ledger.leave_out(f"rates for {period}", lack, str(period) in settings.periods)
            continue
        for marital in kinds:
            lived = experience(survey, period, marital)
            if not lived.years.any():
                who = "in union, " * marital
                analysis = f"{'marital ' * marital}rates for {period}"
                survey.ledger.leave_out(analysis, f"no woman was {who}15-49 and observed in this period")
                break
            for domain in survey.domains():
                factor = np.ones(len(lived.years)) if marital else survey.all_women_factor(domain, "rates of all women")
                if factor is not None:
                    keys = {"period": str(period), **domain.keys}
                    parts += _rows(survey, lived, domain.women, factor, marital, keys)
    table = survey.table(parts, "pregnancies", "months_of_births")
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
    survey: Survey, lived: Experience, among: Mask, factor: Floats, marital: bool, keys: dict[str, Any]
) -> Iterator[pd.DataFrame]:
    women = np.flatnonzero(among)
    years = lived.years[women].sum(axis=0)
    if not years.any():
        return
    totals = Totals(survey.design, **lived.tallies(women, factor))
    found = estimate(_statistics, totals)
    simple = _simple_variances(survey, lived, women, factor, totals.value)

    by_age = add_flag(
        add_flag(survey.flag_exposure(years), "partial_period", lived.cut_short), "partial_ages", lived.partial
    )
    # A sum of rates is as weak as its weakest part, but the oldest group is thin in every survey.
    overall = add_flag(survey.flag_exposure(years[years > 0][:5].min()), "partial_period", lived.cut_short)
    partial = lived.lacks_ages(years)
    prefix = "marital_" if marital else ""
    for name, exposure, axes, flag in (
        ("asfr", years, {"age": AGES}, by_age),
        ("tfr", years.sum(), {}, add_flag(overall, "partial_ages", partial)),
    ):
        scale = 1 if axes else 1 / (AGE_WIDTH * len(AGES))
        interval = intervals.rate(found[name], exposure * scale)
        columns = keys | {"deff": design_effect(interval.se, simple[name])} | ({} if axes else {"age": "all"})
        yield rows(prefix + name, interval, axes, exposure, flag, **columns)
    if marital:
        return
    young = years[_GFR_AGES].sum()
    gfr = intervals.rate(found["gfr"], young)
    flag = add_flag(survey.flag_exposure(young), "partial_period", lived.cut_short)
    flag = add_flag(flag, "partial_ages", (lived.partial | (years == 0))[_GFR_AGES].any())
    yield rows("gfr", gfr, n=young, flag=flag, age="all", deff=design_effect(gfr.se, simple["gfr"]), **keys)
    flag = add_flag(overall, "partial_ages", partial)
    yield from summary_rows(found, n=years.sum(), flag=flag, **keys)
    lived_in = np.flatnonzero(years)
    counts = {"births": lived.births[women].sum(axis=0), "years": years}
    for name, indicator in (("births", "births"), ("years", "woman_years")):
        axes = {"age": tuple(AGES[group] for group in lived_in)}
        interval = intervals.symmetric(found[name][lived_in], 0)
        yield rows(indicator, interval, axes, counts[name][lived_in], by_age[lived_in], **keys)


def _simple_variances(survey: Survey, lived: Experience, women: Ints, factor: Floats, totals: Named) -> Named:
    """What the variances would be in a simple random sample of as many women."""
    births, years = lived.births[women], lived.years[women] * factor[women, None]
    asfr = ratio(births[:, :-1] - np.nan_to_num(rates_of(totals)) * years, totals["years"], 0)
    young = totals["years"][_GFR_AGES].sum()
    gfr = births.sum(axis=1) - ratio(totals["births"].sum(), young, 0) * years[:, _GFR_AGES].sum(axis=1)
    influences = {"asfr": asfr, "tfr": AGE_WIDTH * asfr.sum(axis=1), "gfr": ratio(gfr, young, 0)}
    weight = survey.design.weight[women]
    return {name: linearised_variance(influence, weight) for name, influence in influences.items()}
