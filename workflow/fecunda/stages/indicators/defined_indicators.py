"""Shares, means and median ages among the women of stated ages at the interview, and in each five-year group of them.

A woman with no answer is in neither the numerator nor the denominator.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from fecunda.arrays import Floats, Ints, Mask, ratio
from fecunda.design import intervals
from fecunda.design.cautions import join_flags
from fecunda.design.rows import add_flag, binomial_variance, design_effect
from fecunda.design.totals import Tally
from fecunda.design.variance import estimate_groups
from fecunda.stages.indicators.models.median_age import median_age
from fecunda.survey.breakdown import Breakdown
from fecunda.survey.defined import OUTSIDE, Defined, indicator_column
from fecunda.survey.survey import Survey
from fecunda.survey.universe import LAST_AGE, too_many_unasked
from fecunda.vocabulary import AGES, FIRST_AGE, TOTAL

_OLDEST_EVENT = 60


@dataclass(frozen=True)
class _Cases:
    """An entry for each woman with an answer, in each span of ages that she is in."""

    woman: Ints
    span: Ints
    spans: int
    value: Floats
    factor: Floats

    def tally(self, amounts: Floats) -> Tally:
        return Tally(self.woman, self.span, (self.spans,), amounts)


def defined_rows(survey: Survey, breakdown: Breakdown) -> Iterator[pa.Table]:
    for name, defined in survey.tables.indicators.items():
        if "pregnancies" in defined.parts and not survey.universe.has_whole_histories:
            why = f"the birth history goes back only {survey.universe.history_reach}"
            survey.ledger.leave_out(f"indicator {name}", why)
        elif (factor := _factor(survey, breakdown, name, defined)) is not None:
            yield _rows(survey, breakdown, name, defined, factor)


def _factor(survey: Survey, breakdown: Breakdown, name: str, defined: Defined) -> Floats | None:
    if defined.zero_if_single:
        unasked = [part for part in defined.parts if part in survey.universe.not_of_single_women]
        analysis = f"indicator {name}" if unasked else "indicators of all women"
        return survey.all_women_factor(breakdown, analysis, next(iter(unasked), ""))
    return np.ones(len(survey.women))


def _limits(span: str) -> tuple[int, int]:
    return (FIRST_AGE, LAST_AGE) if span == "all" else (int(span[:2]), int(span[3:]))


def _spans(stated: list[str]) -> list[str]:
    limits = [*map(_limits, stated)]
    within = [age for age in AGES if any(low <= _limits(age)[0] and _limits(age)[1] <= high for low, high in limits)]
    return list(dict.fromkeys([*within, *stated]))


def _rows(survey: Survey, breakdown: Breakdown, name: str, defined: Defined, factor: Floats) -> pa.Table:
    value, spans = survey.women[indicator_column(name)].to_numpy(float), _spans(defined.ages)
    if "pregnancies" in defined.parts:
        value = np.where(survey.asked("pregnancies") | (value == OUTSIDE), value, np.nan)
    youngest, oldest = np.array([*map(_limits, spans)]).T
    age = survey.women["age"].to_numpy(np.int64)[:, None]
    member = (age >= youngest) & (age <= oldest) & (value != OUTSIDE)[:, None]
    woman, span = np.nonzero(member)
    everyone, known = breakdown.count(woman, at=span, width=len(spans)), ~np.isnan(value[woman])
    cases = _Cases(woman[known], span[known], len(spans), value[woman[known]], factor[woman[known]])
    n = breakdown.count(cases.woman, at=cases.span, width=len(spans))
    inside = member.any(axis=1)
    survey.ledger.count("women", "excluded", f"no_answer_for_{name}", np.isnan(value[inside]).sum(), inside.sum())

    shown: Mask = n > 0
    if defined.kind == "median_age":
        interval, simple = _median(breakdown, cases), np.full(n.shape, np.nan)
        # The youngest of the span may yet have the event at any later age.
        reached = interval.value <= youngest
        if (shown & ~reached)[:, np.isin(spans, defined.ages)].any():
            analysis = f"indicator {name} in some groups" + f" by {breakdown.by}" * (breakdown.by != TOTAL)
            survey.ledger.leave_out(analysis, "fewer than half had the event before the youngest age of the span")
        shown &= reached
    else:
        interval, simple = _average(breakdown, cases, n, defined.kind == "share")

    sampled = [np.isin(np.arange(low, high + 1), survey.universe.ages).all() for low, high in map(_limits, spans)]
    flags = add_flag(survey.flag_cases(n), "partial_ages", ~np.array(sampled))
    if "not_all_asked" not in survey.tables.stated.accepted:
        flags = add_flag(flags, "not_all_asked", too_many_unasked(everyone - n, everyone))
    flags = join_flags(flags, ";".join(_cautions(survey, defined)))
    deff = design_effect(interval.se, simple)
    return breakdown.rows(name, interval, {"age": spans}, n, flags, shown, deff=deff, unit=defined.unit)


def _cautions(survey: Survey, defined: Defined) -> list[str]:
    universe = survey.universe
    if defined.in_union:
        return universe.cautions(*survey.in_union_parts(*defined.parts))
    lacks_single_women = universe.women == "ever_married" and not defined.zero_if_single
    return [*universe.cautions("all_women", *defined.parts), *["ever_married_only"] * lacks_single_women]


def _average(breakdown: Breakdown, cases: _Cases, n: Floats, is_share: bool) -> tuple[intervals.Interval, Floats]:
    """With its variance in a simple random sample."""
    totals = breakdown.totals(sum=cases.tally(cases.value), women=cases.tally(cases.factor))
    found = estimate_groups(lambda sums: {"": ratio(sums["sum"], sums["women"])}, totals)[""]
    if is_share:
        return intervals.proportion(found, n), binomial_variance(found.value, n)
    squares = breakdown.count(
        cases.woman, breakdown.design.weight[cases.woman] * cases.value**2, cases.span, cases.spans
    )
    return intervals.symmetric(found, 0), ratio(ratio(squares, totals.value["women"]) - found.value**2, n - 1)


def _median(breakdown: Breakdown, cases: _Cases) -> intervals.Interval:
    had = cases.value < _OLDEST_EVENT
    cells = cases.span[had] * _OLDEST_EVENT + cases.value[had].astype(np.int64)
    totals = breakdown.totals(
        events=Tally(cases.woman[had], cells, (cases.spans, _OLDEST_EVENT)), women=cases.tally(cases.factor)
    )
    found = estimate_groups(lambda sums: {"": median_age(sums["events"], sums["women"])}, totals)
    return intervals.symmetric(found[""], 0)
