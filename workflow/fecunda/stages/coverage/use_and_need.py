"""Contraceptive coverage: current, ever, former and never use, the method mix, unmet need and demand.

Definitions follow Medrano (1983), section 3.1. A woman who was not asked, or whose answer is not known, is in
neither the numerator nor the denominator, and is counted in `data_quality`.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
import pyarrow as pa

from fecunda.arrays import Mask
from fecunda.design.rows import joined
from fecunda.survey.breakdown import Breakdown
from fecunda.survey.methods import by_woman, membership, methods_in, reported_methods
from fecunda.survey.shares_by_age import Population, Share, share_rows
from fecunda.survey.survey import Survey
from fecunda.survey.universe import too_many_unasked
from fecunda.vocabulary import METHOD_GROUPS

_POSTPARTUM_MONTHS = 12
_EXPOSED_BY = ("union", "infecund")


def coverage(survey: Survey) -> pd.DataFrame:
    """The `coverage` table: proportions of all women, of those in union, of the exposed and of narrower groups."""
    outside = (survey.age_group < 0).sum()
    survey.ledger.count("women", "excluded", "coverage_outside_ages_15_49", outside, len(survey.women))
    current, ever, need = list(_current(survey)), list(_ever(survey)), [*_unmet_need(survey), *_demand(survey)]
    broad = list(_populations(survey))
    at_risk, narrow = list(_at_risk(survey, broad)), [*_sexually_active(survey), *_postpartum(survey)]
    populations = [*broad, *at_risk, *narrow]
    pairs = [*product(current, [populations]), *product(ever, [broad]), *product(need, [[*broad, *narrow]])]

    def parts(breakdown: Breakdown) -> Iterator[pa.Table]:
        for share, (everyone, *others) in pairs:
            factor = survey.all_women_factor(breakdown, "coverage of all women", share.part)
            inflated = [] if factor is None else [replace(everyone, factor=factor)]
            yield from share_rows(survey, share, breakdown, *inflated, *others)

    names = [population.name for population in populations]
    return survey.table(joined(part for it in survey.breakdowns for part in it.in_order(parts(it), population=names)))


def _population(survey: Survey, name: str, women: Mask, *parts: str) -> Population:
    """`parts` are those of the questionnaire that tell who is in it."""
    return Population(name, women, survey.universe.cautions(*parts))


def in_union(survey: Survey) -> Mask:
    return (survey.women["union"] == "current").to_numpy()


def _populations(survey: Survey) -> Iterator[Population]:
    yield _population(survey, "all", survey.everyone.women, "all_women")
    if survey.allows("coverage in union", "women.union"):
        yield _population(survey, "in_union", in_union(survey), "union")
    if survey.allows("coverage of the exposed", "women.union", "women.pregnant", "women.infecund"):
        # A user is exposed even if sterilised: it is her method that protects her.
        using, united = _using(survey, ["any"])[:, 0], in_union(survey)
        exposed = united & ~survey.is_true("pregnant") & ~(survey.is_true("infecund") & ~using)
        for part in ("pregnant", "infecund"):
            exposed &= _answered(survey.women[part].notna().to_numpy(), using, united, united)
        yield _population(survey, "exposed", exposed, *_EXPOSED_BY)


def _at_risk(survey: Survey, populations: list[Population]) -> Iterator[Population]:
    """Of an unwanted pregnancy: the exposed, less the non-users who want a child soon or cannot have one."""
    for exposed in (population.women for population in populations if population.name == "exposed"):
        if survey.allows("coverage of women at risk", "women.desire", "women.method"):
            desire, using = survey.women["desire"], _using(survey, ["any"])[:, 0]
            unwilling = desire.isin(["later", "unsure_when", "undecided", "no_more"]).to_numpy()
            asked = _answered(survey.asked("desire"), using, exposed, using)
            parts = *_EXPOSED_BY, *survey.in_union_parts("desire")
            yield _population(survey, "at_risk", exposed & asked & (using | unwilling), *parts)


def _sexually_active(survey: Survey) -> Iterator[Population]:
    """No factor can stand for the single women here, since it does not say how many of them are active."""
    analysis, universe = "coverage of sexually active women", survey.universe
    if not survey.allows(analysis, "women.sexually_active"):
        return
    if universe.women != "all" or {"sexually_active", "method"} & {*universe.not_of_single_women}:
        survey.ledger.leave_out(analysis, "single women were not asked")
        return
    active = survey.is_true("sexually_active")
    yield _population(survey, "sexually_active", active, "sexually_active")
    if survey.has("women.union"):
        apart = survey.women["union"].isin(["never", "former"]).to_numpy()
        yield _population(survey, "sexually_active_not_in_union", active & apart, "sexually_active", "union")


def _postpartum(survey: Survey) -> Iterator[Population]:
    """Those with a live birth in the month of the interview or the eleven before it."""
    interview = survey.women["interview"].to_numpy(np.int64)
    first = interview - _POSTPARTUM_MONTHS + 1
    parts = ["pregnancies", "months_of_births"]
    if survey.universe.women == "mothers" or "method" in survey.universe.not_of_single_women:
        survey.ledger.leave_out("postpartum use", "not all women were asked")
    elif survey.has("women.last_birth"):
        last_birth = survey.women["last_birth"].to_numpy(float, na_value=np.nan)
        yield _population(survey, "postpartum", last_birth >= first, *parts)
    elif survey.allows("postpartum use", "pregnancies"):
        if not survey.universe.has_births_from(first, interview):
            survey.ledger.leave_out("postpartum use", "the birth history is shorter than a year")
            return
        history = survey.tables.frames["pregnancies"]
        mother, end = history["woman"].to_numpy(), history["end"].to_numpy(float, na_value=np.nan)
        recent = (history["outcome"] == "live_birth").to_numpy() & (end >= first[mother])
        yield _population(survey, "postpartum", np.bincount(mother, recent, len(first)) > 0, *parts)


def _counted(survey: Survey, name: str) -> str | None:
    return name if survey.tables.stated.weights_count_women else None


def _answered(answered: Mask, using: Mask, among: Mask, assumed: Mask) -> Mask:
    """The women who count in a question that current use settles too.

    If only a few did not answer, those whose answer can be `assumed` count, and if users were spared the question,
    they do. But where a subsample was asked, the users outside it would swell the users within.
    """
    if not too_many_unasked((among & ~answered).sum(), among.sum()):
        return answered | assumed
    return answered | (using & (answered[using & among].sum() < (using & among).sum() / 20))


def _using(survey: Survey, methods: list[str]) -> Mask:
    if not survey.has("women.method"):
        return np.zeros((len(survey.women), len(methods)), bool)
    return membership(survey.women["method"], methods)


def _current(survey: Survey) -> Iterator[Share]:
    if survey.allows("current use", "women.method"):
        methods = reported_methods(survey.women["method"])
        using = _using(survey, methods)
        known = survey.women["method"].notna().to_numpy()[:, None]
        yield Share("current_use", methods, using, known, part="method", total=_counted(survey, "users"))
        yield Share("method_mix", methods[1:], using[:, 1:], using[:, :1], of_all_women=False, part="method")


def _ever(survey: Survey) -> Iterator[Share]:
    """A current user is an ever user, whatever else she said."""
    women, size = survey.women, len(survey.women)
    methods, used, unknown = [], np.zeros((size, 0), bool), np.zeros((size, 0), bool)
    if survey.allows("ever use by method", "method_history"):
        history = survey.tables.frames["method_history"]
        methods = list(history["method"].cat.categories)
        # A group is given only if the history asks about all its methods in current use.
        current = methods_in(women["method"]) if survey.has("women.method") else []
        unasked = set(current) - set(methods)
        methods = [name for name, group in METHOD_GROUPS.items() if not unasked & set(group)] + methods
        used = by_woman(history[history["used"].fillna(False)], methods, size)
        unknown = by_woman(history[history["used"].isna()], methods, size)
    if "any" in methods and survey.has("women.ever_used"):
        methods, used, unknown = methods[1:], used[:, 1:], unknown[:, 1:]
    if "any" not in methods and survey.allows("ever use", "women.ever_used"):
        methods = ["any", *methods]
        used = np.column_stack([survey.is_true("ever_used") | used.any(axis=1), used])
        unknown = np.column_stack([women["ever_used"].isna(), unknown])
    if methods:
        using = _using(survey, methods)
        used = used | using
        part = "ever_used" if survey.has("women.ever_used") else "method_history"
        asked = [survey.asked(part if method == "any" else "method_history") for method in methods]
        settled = [_answered(it, using[:, at], survey.age_group >= 0, used[:, at]) for at, it in enumerate(asked)]
        known = (used | ~unknown) & np.column_stack(settled)
        yield Share("ever_use", methods, used, known, complement="never_use", part=part)
        if survey.has("women.method"):
            yield Share(
                "former_use", methods, used & ~using, known & women["method"].notna().to_numpy()[:, None], part=part
            )


def _unmet_need(survey: Survey) -> Iterator[Share]:
    if survey.allows("unmet need", "women.unmet_need"):
        need = survey.women["unmet_need"]
        for suffix, kinds in {
            "": ["spacing", "limiting"],
            "_spacing": ["spacing"],
            "_limiting": ["limiting"],
        }.items():
            trait, known = need.isin(kinds).to_numpy(), need.notna().to_numpy()
            total = None if suffix else _counted(survey, "women_with_unmet_need")
            yield Share(f"unmet_need{suffix}", ["any"], trait[:, None], known[:, None], part="unmet_need", total=total)


def _demand(survey: Survey) -> Iterator[Share]:
    """Demand is use of any method, or unmet need. A user who wants no more children, or can have none, is limiting."""
    if not survey.has("women.unmet_need", "women.method"):
        return
    women, part = survey.women, "unmet_need"
    using, modern = _using(survey, ["any", "modern"]).T
    known = survey.asked("method") & _answered(survey.asked(part), using, survey.age_group >= 0, using)
    demand = using | women[part].isin(["spacing", "limiting"]).to_numpy()
    total = _counted(survey, "women_with_demand")
    yield Share("demand", ["any"], demand[:, None], known[:, None], part=part, total=total)
    for name, met in (("demand_satisfied", using), ("demand_satisfied_modern", modern)):
        yield Share(name, ["any"], met[:, None], (known & demand)[:, None], of_all_women=False, part=part)
    if survey.has("women.desire") and not too_many_unasked(
        (known & using & ~survey.asked("desire")).sum(), using.sum()
    ):
        limiting = women["desire"].isin(["no_more", "sterilised", "infecund"]).to_numpy()
        limiting = limiting | _using(survey, ["female_sterilisation", "male_sterilisation"]).any(axis=1)
        for aim, met in (("spacing", using & ~limiting), ("limiting", using & limiting)):
            unmet = ~using & (women[part] == aim).to_numpy()
            yield Share(f"met_need_{aim}", ["any"], met[:, None], known[:, None], part=part)
            yield Share(f"demand_{aim}", ["any"], (met | unmet)[:, None], known[:, None], part=part)
