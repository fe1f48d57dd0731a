"""Weighted proportions of women by age group: the form of every coverage and success indicator."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design import intervals
from fecunda.design.rows import add_flag, binomial_variance, design_effect, rows
from fecunda.design.totals import Tally, Totals
from fecunda.design.variance import estimate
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


def with_all_ages(totals: Floats, axis: int) -> Floats:
    return np.concatenate([totals, totals.sum(axis=axis, keepdims=True)], axis=axis)


def share_rows(
    survey: Survey, share: Share, among: Mask, factor: Floats | None = None, **keys: Any
) -> list[pd.DataFrame]:
    """The share among some women of 15-49, by age at the interview and for all ages."""
    women = np.flatnonzero(among & (survey.age_group >= 0))
    base = share.base[women]

    def tally(members: Mask, inflation: Floats | None = None) -> Tally:
        row, column = np.nonzero(members)
        woman, width = women[row], members.shape[1]
        amounts = 1.0 if inflation is None else inflation[woman]
        return Tally(woman, survey.age_group[woman] * width + column, (len(AGES), width), amounts)

    cases = tally(base)
    inflated = factor is not None and share.of_all_women
    totals = Totals(
        survey.design, trait=tally(share.trait[women] & base), base=tally(base, factor) if inflated else cases
    )
    found = estimate(lambda t: {"share": ratio(with_all_ages(t["trait"], 1), with_all_ages(t["base"], 1))}, totals)[
        "share"
    ]
    counts = np.bincount(np.asarray(cases.cells), minlength=np.prod(cases.shape)).reshape(cases.shape)
    n = with_all_ages(counts.astype(float), 0)
    interval = intervals.proportion(found, n)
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
        everyone, asked = (
            with_all_ages(np.bincount(survey.age_group[women], it[women], len(AGES))[:, None].astype(float), 0)
            for it in (among, survey.asked(share.part))
        )
        answered = n if share.of_all_women else asked
        flags = add_flag(flags, "not_all_asked", too_many_unasked(everyone - answered, everyone))
    return [rows(name, cells, axes, n, flags, **columns) for name, cells in named.items()]
