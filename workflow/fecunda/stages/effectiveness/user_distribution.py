"""How ever users, and those who abandoned a method, are distributed (Soto, tables 3-9)."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design import intervals
from fecunda.design.rows import cells, joined, small_cell
from fecunda.design.settings import SmallCells
from fecunda.design.totals import Named, Tally, Totals, entries
from fecunda.design.variance import Estimate, Stated, estimate, estimate_groups
from fecunda.stages.continuation.spells import INVOLUNTARY
from fecunda.stages.effectiveness.success import EverUse
from fecunda.survey.breakdown import Breakdown
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES, METHOD_GROUPS, METHODS, TOTAL

# The totals are `users` and one for each reason, by method and age; and for a group, `all_users` by method.


def user_distribution(survey: Survey, ever: EverUse) -> list[pd.DataFrame]:
    """By age at the interview."""

    def tally(members: Mask) -> Tally:
        woman, method = np.nonzero(members & (survey.age_group >= 0)[:, None])
        return Tally(woman, method * len(AGES) + survey.age_group[woman], (len(ever.methods), len(AGES)))

    tallies = {name: tally(members) for name, members in ({"users": ever.used} | ever.gave_up).items()}
    parts: list[pa.Table] = []
    for breakdown in survey.breakdowns:
        totals = breakdown.totals(**tallies)
        found, counts = estimate_groups(partial(_shares, ever.methods), totals), totals.unweighted
        if breakdown.by != TOTAL:
            found["users_by_group any"] = _by_group(breakdown, tallies["users"])
            counts = counts | {"all_users": counts["users"].sum(axis=(0, -1))}
        groups = {"group": breakdown.groups}
        parts += breakdown.in_order(_rows(found, counts, ever.methods, survey.small_cells, groups, by=breakdown.by))
    return joined(parts)


def _by_group(breakdown: Breakdown, users: Tally) -> Estimate:
    """Every PSU moves a group's share of the whole, so the groups are cells of one set of totals."""
    women, at, _ = entries(users)
    shape = (len(breakdown.groups), users.shape[0], 1)
    totals = Totals(breakdown.design, users=Tally(women, breakdown.group[women] * shape[1] + at // len(AGES), shape))
    return estimate(lambda t: {"": ratio(t["users"], t["users"].sum(axis=1, keepdims=True))}, totals)[""]


def published_distribution(table: pd.DataFrame, small_cells: SmallCells) -> pd.DataFrame:
    """From printed counts, which have no design and so no error. An empty cell is not known."""
    methods = [method for method in (*METHOD_GROUPS, *METHODS) if method in set(table["method"])]
    cells = pd.MultiIndex.from_product([methods, AGES])
    parts: list[pa.Table] = []
    for (by, group), block in table.groupby(["by", "group"], sort=False):
        numbers = block.set_index(["method", "age"])[["users", *INVOLUNTARY]].dropna(axis=1, how="all")
        given = numbers.notna().groupby(level="method").any().reindex(methods, fill_value=False)
        full = numbers.reindex(cells).fillna(0)
        counts = {name: full[name].to_numpy().reshape(len(methods), -1) for name in numbers}
        if "side_effects" in counts:
            recorded = given["side_effects"].to_numpy(bool)[:, None]
            counts["any"] = sum(counts[reason] for reason in INVOLUNTARY if reason in counts) * recorded
        if by != TOTAL:
            in_all_groups = table[table["by"] == by].groupby("method")["users"].sum()
            counts["all_users"] = in_all_groups.reindex(methods, fill_value=0).to_numpy(float)
        found = estimate(partial(_shares, methods), Stated(counts))
        parts += _rows(found, counts, methods, small_cells, {}, by=by, group=group)
    return pd.concat(joined(parts))


def _fractions(totals: Named, methods: Sequence[str]) -> dict[tuple[str, str], tuple[Floats, Floats]]:
    """The numerator and denominator of each indicator and reason, by method and age or all ages."""
    sums = {name: part.sum(axis=-1, keepdims=True) for name, part in totals.items() if name != "all_users"}
    single = np.isin(methods, METHODS)[:, None]
    of_all_methods = (sums["users"] * single).sum(axis=-2, keepdims=True) * single
    found = {
        ("users_by_age", "any"): (totals["users"], sums["users"]),
        ("users_by_method", "any"): (sums["users"], of_all_methods),
    }
    if "all_users" in totals:
        found["users_by_group", "any"] = (sums["users"], totals["all_users"][..., None])
    reasons = [reason for reason in INVOLUNTARY if reason in totals]
    for reason in sums.keys() - {"users"}:
        found["abandoners_by_age", reason] = (totals[reason], sums[reason])
    for reason in reasons if "any" in totals else ():
        found["abandoners_by_reason", reason] = (sums[reason], sum(sums[r] for r in reasons) * (sums["any"] > 0))
    return dict(sorted(found.items()))


def _shares(methods: Sequence[str], totals: Named) -> Named:
    return {" ".join(key): ratio(*pair) for key, pair in _fractions(totals, methods).items()}


def _rows(
    found: dict[str, Estimate],
    counts: Named,
    methods: Sequence[str],
    small: SmallCells,
    first_axes: dict[str, Sequence[str]],
    **keys: Any,
) -> Iterator[pa.Table]:
    for (indicator, reason), (_, n) in _fractions(counts, methods).items():
        interval = intervals.proportion(found[f"{indicator} {reason}"], n)
        axes = first_axes | {"method": methods, "age": AGES if indicator.endswith("_by_age") else ("all",)}
        flag = small_cell(n, small.suppress_cases, small.caution_cases)
        yield cells(indicator, interval, axes, n, flag, reason=reason, **keys)
