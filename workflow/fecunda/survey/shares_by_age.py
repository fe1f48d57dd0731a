"""Weighted proportions of women by age group: the form of every coverage and success indicator."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from math import prod
from typing import Any

import numpy as np
import pyarrow as pa

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design import intervals
from fecunda.design.cautions import Flags, join_flags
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


@dataclass(frozen=True)
class Population:
    """The women among whom a share is taken."""

    name: str
    """Empty in a table that has no such column."""
    women: Mask
    cautions: Sequence[str] = ()
    factor: Floats | None = None
    """What inflates the base to all women."""


def with_all_ages(totals: Floats, axis: int) -> Floats:
    return np.concatenate([totals, totals.sum(axis=axis, keepdims=True)], axis=axis)


def share_rows(survey: Survey, share: Share, breakdown: Breakdown, *populations: Population) -> list[pa.Table]:
    """The share among each population's women of 15-49, by age at the interview and for all ages."""
    return [part for batch in breakdown.batches(populations) for part in _rows(survey, share, breakdown, batch)]


def _rows(survey: Survey, share: Share, breakdown: Breakdown, populations: Sequence[Population]) -> list[pa.Table]:
    """Arrays have axes for each population's groups in turn, for age and for method."""
    members = [population.women & (survey.age_group >= 0) for population in populations]

    def tallies(marked: Mask, factors: Sequence[Floats | None] = ()) -> Iterator[Tally]:
        woman, column = np.divmod(np.flatnonzero(marked), width := marked.shape[1])
        cell = survey.age_group[woman] * width + column
        for among, factor in zip_longest(members, factors):
            own = woman[kept := np.flatnonzero(among[woman])]
            yield Tally(own, cell[kept], (len(AGES), width), 1.0 if factor is None else factor[own])

    def counted(found: Iterable[Tally]) -> Floats:
        sums = [breakdown.count(np.asarray(it.records), at=it.cells, width=prod(it.shape)) for it in found]
        return with_all_ages(np.reshape(sums, (len(sums) * len(breakdown.groups), len(AGES), -1)), 1)

    def statistics(sums: Named) -> Named:
        having = with_all_ages(sums["trait"], 1)
        return {"": ratio(having, with_all_ages(sums["base"], 1))} | ({"total": having} if share.total else {})

    bases = list(tallies(share.base, [population.factor for population in populations if share.of_all_women]))
    traits = tallies(share.trait & share.base)
    totals = breakdown.layered([{"trait": trait, "base": base} for trait, base in zip(traits, bases, strict=True)])
    found, n = estimate_groups(statistics, totals), counted(bases)
    interval = intervals.proportion(found[""], n)
    named = {share.indicator: interval}
    if share.complement:
        named[share.complement] = intervals.Interval(
            1 - interval.value, interval.se, 1 - interval.high, 1 - interval.low
        )
    partial = survey.universe.partial_groups
    flags = add_flag(survey.flag_cases(n), "partial_ages", np.append(partial, partial.any())[:, None])
    if share.part and "not_all_asked" not in survey.tables.stated.accepted:
        unasked = ~(share.base if share.of_all_women else survey.asked(share.part)[:, None])
        if unasked.any():
            everyone = counted(tallies(survey.everyone.women[:, None]))
            flags = add_flag(flags, "not_all_asked", too_many_unasked(counted(tallies(unasked)), everyone))

    def of_each(labels: Sequence[str]) -> Flags:
        return np.repeat(labels, len(breakdown.groups))[:, None, None]

    flags = join_flags(flags, of_each([";".join(population.cautions) for population in populations]))
    axes = {"group": [*breakdown.groups] * len(populations), "age": AGES_AND_ALL, "method": share.methods}
    keys: dict[str, Any] = {"population": of_each([it.name for it in populations])} if populations[0].name else {}
    deff = design_effect(interval.se, binomial_variance(interval.value, n))
    parts = [breakdown.rows(name, cells, axes, n, flags, deff=deff, **keys) for name, cells in named.items()]
    if share.total:
        flags = join_flags(flags, ";".join(survey.universe.cautions("weighted_counts")))
        number = intervals.weighted_count(found["total"], ratio(with_all_ages(totals.value["base"], 1), n))
        parts.append(breakdown.rows(share.total, number, axes, n, flags, n > 0, **keys))
    return parts
