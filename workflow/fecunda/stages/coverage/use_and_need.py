"""Contraceptive coverage: current, ever, former and never use, the method mix, and unmet need.

Definitions follow Medrano (1983), section 3.1. A woman who was not asked, or whose answer is not known, is in
neither the numerator nor the denominator, and is counted in `data_quality`.
"""

from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd
import pyarrow as pa

from fecunda.arrays import Mask
from fecunda.design.rows import joined
from fecunda.survey.breakdown import Breakdown
from fecunda.survey.methods import by_woman, membership, methods_in, reported_methods
from fecunda.survey.shares_by_age import Share, share_rows
from fecunda.survey.survey import Survey
from fecunda.survey.universe import too_many_unasked
from fecunda.vocabulary import METHOD_GROUPS


def coverage(survey: Survey) -> pd.DataFrame:
    """The `coverage` table: proportions of all women, of those in union and of the exposed."""
    outside = (survey.age_group < 0).sum()
    survey.ledger.count("women", "excluded", "coverage_outside_ages_15_49", outside, len(survey.women))
    shares, populations = [*_current(survey), *_ever(survey), *_unmet_need(survey)], list(_populations(survey))

    def parts(breakdown: Breakdown) -> Iterator[pa.Table]:
        for (population, members, rests_on), share in product(populations, shares):
            of_all = population == "all"
            factor = survey.all_women_factor(breakdown, "coverage of all women", share.part) if of_all else None
            if factor is not None or not of_all:
                cautions = survey.universe.cautions(*rests_on)
                yield from share_rows(survey, share, breakdown, members, factor, cautions, population=population)

    return survey.table(
        joined(part for breakdown in survey.breakdowns for part in breakdown.in_order(parts(breakdown)))
    )


def in_union(survey: Survey) -> Mask:
    return (survey.women["union"] == "current").to_numpy()


def _populations(survey: Survey) -> Iterator[tuple[str, Mask, list[str]]]:
    """Each with the parts of the questionnaire that tell who is in it."""
    yield "all", survey.everyone.women, ["all_women"]
    if survey.allows("coverage in union", "women.union"):
        yield "in_union", in_union(survey), ["union"]
    if survey.allows("coverage of the exposed", "women.union", "women.pregnant", "women.infecund"):
        # A user is exposed even if sterilised: it is her method that protects her.
        using, united = _using(survey, ["any"])[:, 0], in_union(survey)
        exposed = united & ~survey.is_true("pregnant") & ~(survey.is_true("infecund") & ~using)
        for part in ("pregnant", "infecund"):
            exposed &= _answered(survey.women[part].notna().to_numpy(), using, united, united)
        yield "exposed", exposed, ["union", "infecund"]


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
        yield Share("current_use", methods, using, survey.women["method"].notna().to_numpy()[:, None], part="method")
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
            yield Share(f"unmet_need{suffix}", ["any"], trait[:, None], known[:, None], part="unmet_need")
