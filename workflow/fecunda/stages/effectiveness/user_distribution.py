"""How ever users, and those who abandoned a method, are distributed (Soto, tables 3-9)."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design import intervals
from fecunda.design.groups import among
from fecunda.design.rows import rows, small_cell
from fecunda.design.settings import SmallCells
from fecunda.design.totals import Named, Tally, Totals
from fecunda.design.variance import Source, Stated, estimate
from fecunda.stages.continuation.spells import INVOLUNTARY
from fecunda.stages.effectiveness.success import EverUse
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES, METHOD_GROUPS, METHODS, TOTAL

# The totals are `users` and one for each reason, by method and age; and for a group, `all_users` by method.


def user_distribution(survey: Survey, ever: EverUse) -> list[pd.DataFrame]:
    """By age at the interview."""

    def tally(members: Mask) -> Tally:
        woman, method = np.nonzero(members & (survey.age_group >= 0)[:, None])
        return Tally(woman, method * len(AGES) + survey.age_group[woman], (len(ever.methods), len(AGES)))

    tallies = {name: tally(members) for name, members in ({"users": ever.used} | ever.gave_up).items()}
    users = tallies["users"]
    everyone = {"all_users": Tally(users.records, np.asarray(users.cells) // len(AGES), users.shape[:1])}
    parts: list[pd.DataFrame] = []
    for domain in survey.domains():
        totals = Totals(survey.design, **among(tallies, domain.women), **({} if domain.by == TOTAL else everyone))
        parts += _rows(totals, totals.unweighted, ever.methods, survey.small_cells, domain.keys)
    return parts


def published_distribution(table: pd.DataFrame, small_cells: SmallCells) -> pd.DataFrame:
    """From printed counts, which have no design and so no error. An empty cell is not known."""
    methods = [method for method in (*METHOD_GROUPS, *METHODS) if method in set(table["method"])]
    cells = pd.MultiIndex.from_product([methods, AGES])
    parts: list[pd.DataFrame] = []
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
        parts += _rows(Stated(counts), counts, methods, small_cells, {"by": by, "group": group})
    return pd.concat(parts, ignore_index=True)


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


def _rows(
    source: Source, counts: Named, methods: Sequence[str], small: SmallCells, keys: dict[str, Any]
) -> Iterator[pd.DataFrame]:
    found = estimate(lambda t: {" ".join(key): ratio(*pair) for key, pair in _fractions(t, methods).items()}, source)
    for (indicator, reason), (_, n) in _fractions(counts, methods).items():
        interval = intervals.proportion(found[f"{indicator} {reason}"], n)
        axes = {"method": methods, "age": AGES if indicator.endswith("_by_age") else ("all",)}
        flag = small_cell(n, small.suppress_cases, small.caution_cases)
        yield rows(indicator, interval, axes, n, flag, reason=reason, **keys)
