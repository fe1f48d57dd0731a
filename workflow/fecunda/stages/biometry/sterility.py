"""Sterility (Léridon 1977, sessions I.4, IV.3 and V): parity progression, childlessness and Henry's ratio."""

import numpy as np

from fecunda.arrays import Floats, ratio
from fecunda.design.totals import Named, Tally
from fecunda.stages.biometry.counts_and_rows import ALL, Counts, Sheet, estimate, tallied
from fecunda.stages.biometry.deliveries import Deliveries
from fecunda.stages.biometry.unions import Unions
from fecunda.survey.exposure import age_group_at
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGE_WIDTH, AGES, FIRST_AGE

_HIGHEST_PARITY = 12
_MONTHS_TO_PROVE_STERILE = 84


def parity_progression(
    survey: Survey, deliveries: Deliveries, unions: Unions | None, completed_age: int, sheet: Sheet
) -> None:
    """Among all women who have reached `completed_age`, and by age at union among those still in union."""
    women = np.flatnonzero(survey.women["age"].to_numpy(np.int64) >= completed_age)
    if not len(women):
        sheet.leave_out("parity progression", f"no woman has reached {completed_age}, the `biometry.completed_age`")
        return
    children = np.bincount(deliveries.woman, deliveries.children, len(survey.women))[women]
    parity, shape = np.minimum(children, _HIGHEST_PARITY).astype(np.int64), (_HIGHEST_PARITY + 1,)
    tally = Tally(women, parity, shape)
    for breakdown in survey.breakdowns:
        factor = survey.all_women_factor(breakdown, "progression of all women to a first birth")
        # The women whom an ever-married sample misses are taken to be childless.
        missed = Tally(women, 0, (1,), 0.0 if factor is None else factor[women] - 1)
        for totals, here in tallied(survey, sheet, {"women": tally, "missed": missed}, only=breakdown):
            progression_rows(totals, here.at(union_age=ALL), first=int(factor is None))
    for totals, here in unions.by_age(survey, sheet, {"women": tally}) if unions else ():
        progression_rows(totals, here)


def progression_rows(counts: Counts, sheet: Sheet, first: int = 0) -> None:
    """a(n) = B(n + 1) / B(n), where B(n) women have had at least n children; from `women` by parity."""

    def reaching(totals: Named) -> Floats:
        return np.flip(np.flip(totals["women"], -1).cumsum(axis=-1), -1)

    def statistic(totals: Named) -> Named:
        reached = reaching(totals)
        reached[..., :1] += totals.get("missed", 0.0)
        return {"": ratio(reached[..., 1:], reached[..., :-1])[..., first:]}

    n = reaching(counts.unweighted)[:, first:-1]
    axes = {"from_parity": range(first, first + n.shape[1])}
    sheet.into("parity_progression").share("progression", estimate(statistic, counts)[""], n, axes)


def primary_sterility(survey: Survey, unions: Unions, sheet: Sheet) -> None:
    """The childless, among women who entered their union childless at least seven years ago."""
    women = np.flatnonzero(unions.lasting & (unions.months >= _MONTHS_TO_PROVE_STERILE) & (unions.first_birth >= 0))
    tally = Tally(women, np.isinf(unions.first_birth[women]).astype(np.int64), (2,))
    if not len(women):
        sheet.leave_out("primary sterility", "no woman entered her union, childless, at least seven years ago")
    for totals, here in unions.classes(survey, sheet, {"childless": tally}):
        childless_rows(totals, here)


def childless_rows(counts: Counts, sheet: Sheet) -> None:
    """From `childless`, which has the mothers and then the childless."""
    found = estimate(lambda t: {"": ratio(t["childless"][..., 1], t["childless"].sum(axis=-1))}, counts)[""]
    sheet.into("sterility", age=ALL).share("primary_sterility", found, counts.unweighted["childless"].sum(axis=1))


def henry_sterility(survey: Survey, deliveries: Deliveries, unions: Unions, sheet: Sheet) -> None:
    """Of women in union before an age group began, and interviewed after the next one ended."""
    birth, size = survey.birth, len(AGES)
    starts = 12 * (FIRST_AGE + AGE_WIDTH * np.arange(size))
    at_union = (unions.start - birth)[:, None]
    at_interview = at_union + unions.months[:, None]
    observed = unions.lasting[:, None] & (at_union <= starts) & (at_interview >= starts + 24 * AGE_WIDTH)
    at_last_birth = np.zeros(len(birth), np.int64)
    mothers = deliveries.woman[deliveries.is_last]
    at_last_birth[mothers] = deliveries.date[deliveries.is_last] - birth[mothers]
    later = at_last_birth[:, None] >= starts + 12 * AGE_WIDTH
    group = age_group_at(birth[deliveries.woman], deliveries.date)
    born = np.flatnonzero(group < size)
    tallies = {}
    for prefix, members in (("", observed), ("fertile_", observed & later)):
        own = born[members[deliveries.woman[born], group[born]]]
        tallies[f"{prefix}births"] = Tally(deliveries.woman[own], group[own], (size,), deliveries.children[own])
        tallies[f"{prefix}years"] = Tally.of_rows(np.arange(len(birth)), members * np.int8(AGE_WIDTH))
    if not observed.any():
        sheet.leave_out("Henry's ratio", "no woman was in union throughout two five-year age groups")
    for totals, here in tallied(survey, sheet, tallies):
        henry_rows(totals, here)


def henry_rows(counts: Counts, sheet: Sheet) -> None:
    """F / F' = 1 - S: the fertility of all couples over that of the couples who had a child at a later age."""

    def statistic(totals: Named) -> Named:
        fertile = ratio(totals["fertile_births"], totals["fertile_years"])
        henry = ratio(ratio(totals["births"], totals["years"]), fertile)
        return {"henry_ratio": henry, "sterile": 1 - henry}

    found, sheet = estimate(statistic, counts), sheet.into("sterility", union_age=ALL)
    n = counts.unweighted["fertile_years"] / AGE_WIDTH
    sheet.flagged("outside_model", found["henry_ratio"].value > 1 + 1e-9).quantity(
        "henry_ratio", found["henry_ratio"], n, {"age": AGES}
    )
    sheet.quantity("sterile", found["sterile"], n, {"age": AGES}, within=(0, 1))
