"""Weighted proportions of women by age group: the form of every coverage and success indicator."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design import intervals
from fecunda.design.cautions import join_flags
from fecunda.design.rows import add_flag, binomial_variance, design_effect
from fecunda.design.totals import Named, Tally
from fecunda.design.variance import estimate_groups
from fecunda.survey.breakdown import Breakdown
from fecunda.survey.survey import Survey
from fecunda.survey.universe import too_many_unasked
from fecunda.vocabulary import AGES, AGES_AND_ALL


@dataclass(frozen=True)
class Share:
    """Of the women in `base`, those with `trait`. Each has a row a woman and a column a method.

    `base` may have a single column, which then serves every method.
    """

    indicator: str
    methods: Sequence[str]
    trait: Mask
    base: Mask
    complement: str | None = None
    """The name under which to give one minus the share, too."""
    of_all_women: bool = True
    """Whether the base is the whole population, so that an all-women factor applies to it."""
    part: str = ""
    """The part of the questionnaire that it rests on, for a share whose base is those who answered."""
    total: str | None = None
    """The name under which to give the weighted number of women with the trait, too."""


def with_all_ages(totals: Floats, axis: int) -> Floats:
    return np.concatenate([totals, totals.sum(axis=axis, keepdims=True)], axis=axis)


def share_rows(
    survey: Survey,
    share: Share,
    breakdown: Breakdown,
    among: Mask,
    factor: Floats | None = None,
    cautions: Sequence[str] = (),
    **keys: Any,
) -> list[pa.Table]:
    """The share among some women of 15-49, by age at the interview and for all ages."""
    among = among & (survey.age_group >= 0)
    base = share.base & among[:, None]

    def tally(members: Mask, inflation: Floats | None = None) -> Tally:
        woman, column = np.divmod(np.flatnonzero(members), width := members.shape[1])
        amounts = 1.0 if inflation is None else inflation[woman]
        return Tally(woman, survey.age_group[woman] * width + column, (len(AGES), width), amounts)

    def counted(members: Mask) -> Floats:
        own, width = tally(members), members.shape[1]
        sums = breakdown.count(np.asarray(own.records), at=own.cells, width=len(AGES) * width)
        return with_all_ages(sums.reshape(-1, len(AGES), width), 1)

    totals = breakdown.totals(trait=tally(share.trait & base), base=tally(base, factor if share.of_all_women else None))

    def statistics(sums: Named) -> Named:
        having = with_all_ages(sums["trait"], 1)
        return {"": ratio(having, with_all_ages(sums["base"], 1))} | ({"total": having} if share.total else {})

    found = estimate_groups(statistics, totals)
    n = counted(base)
    interval = intervals.proportion(found[""], n)
    columns = {"deff": design_effect(interval.se, binomial_variance(interval.value, n)), **keys}
    named = {share.indicator: interval}
    if share.complement:
        named[share.complement] = intervals.Interval(
            1 - interval.value, interval.se, 1 - interval.high, 1 - interval.low
        )
    axes, flags = {"age": AGES_AND_ALL, "method": share.methods}, survey.flag_cases(n)
    partial = survey.universe.partial_groups
    flags = add_flag(flags, "partial_ages", np.append(partial, partial.any())[:, None])
    if share.part and "not_all_asked" not in survey.tables.stated.accepted:
        everyone = counted(among[:, None])
        answered = n if share.of_all_women else counted((among & survey.asked(share.part))[:, None])
        flags = add_flag(flags, "not_all_asked", too_many_unasked(everyone - answered, everyone))
    flags = join_flags(flags, ";".join(cautions))
    parts = [breakdown.rows(name, cells, axes, n, flags, **columns) for name, cells in named.items()]
    if share.total:
        flags = join_flags(flags, ";".join(survey.universe.cautions("weighted_counts")))
        number = intervals.weighted_count(found["total"], ratio(with_all_ages(totals.value["base"], 1), n))
        parts.append(breakdown.rows(share.total, number, axes, n, flags, n > 0, **keys))
    return parts
