"""Births of the last five years and current pregnancies, by whether they were wanted then, later or not at all.

As in the DHS tables, age is the mother's at the birth, and the few with `no_answer` stay in the denominator.
"""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from fecunda.arrays import Floats, Ints, ratio
from fecunda.design import intervals
from fecunda.design.cautions import join_flags
from fecunda.design.rows import add_flag, binomial_variance, design_effect
from fecunda.design.totals import Named, Tally
from fecunda.design.variance import estimate_groups
from fecunda.mapping.language.indicators import PLANNING_STATUS
from fecunda.survey.breakdown import Breakdown
from fecunda.survey.canonical import COLUMNS
from fecunda.survey.shares_by_age import with_all_ages
from fecunda.survey.survey import Survey
from fecunda.survey.universe import too_many_unasked
from fecunda.vocabulary import AGE_WIDTH, AGES, FIRST_AGE

_ANALYSIS = "the planning status of births"
_MONTHS, _GESTATION = 60, 9
_ANSWERS = COLUMNS["pregnancies"]["wanted"].values
_AGES = ("10-19", *AGES[1:], "all")


def planning_rows(survey: Survey, breakdown: Breakdown) -> Iterator[pa.Table]:
    if not survey.allows(_ANALYSIS, "pregnancies.wanted"):
        return
    interview = survey.women["interview"].to_numpy(np.int64)
    if not survey.universe.has_births_from(interview - _MONTHS + 1, interview):
        survey.ledger.leave_out(_ANALYSIS, f"the birth history goes back only {survey.universe.history_reach}")
        return
    mother, end, answer, children, has_pregnancies = _births(survey)
    age = (end - survey.birth[mother]) // 12
    group, known = np.clip((age - FIRST_AGE) // AGE_WIDTH, 0, len(AGES) - 1), answer >= 0
    survey.ledger.count("pregnancies", "excluded", "not_asked_if_wanted", (~known).sum(), len(known))
    everyone, n = (
        with_all_ages(breakdown.count(mother, it, group, len(AGES)), 1) for it in (children, children * known)
    )
    cells = group * len(_ANSWERS) + answer
    totals = breakdown.totals(births=Tally(mother[known], cells[known], (len(AGES), len(_ANSWERS)), children[known]))

    def shares(sums: Named) -> Named:
        births = with_all_ages(sums["births"], 1)
        return {name: ratio(births[..., _ANSWERS.index(it)], births.sum(-1)) for name, it in PLANNING_STATUS.items()}

    partial = survey.universe.partial_rates(0, _MONTHS - 1)
    flags = add_flag(survey.flag_cases(n), "partial_ages", np.append(partial, partial.any()))
    if "not_all_asked" not in survey.tables.stated.accepted:
        flags = add_flag(flags, "not_all_asked", too_many_unasked(everyone - n, everyone))
    cautions = [*survey.universe.cautions("pregnancies"), *["without_current_pregnancies"] * (not has_pregnancies)]
    flags = join_flags(flags, ";".join(cautions))
    for name, found in estimate_groups(shares, totals).items():
        interval = intervals.proportion(found, n)
        deff = design_effect(interval.se, binomial_variance(interval.value, n))
        yield breakdown.rows(name, interval, {"age": _AGES}, n, flags, deff=deff, unit="proportion")


def _births(survey: Survey) -> tuple[Ints, Ints, Ints, Floats, bool]:
    """Their mothers, dates, answers (-1 for none) and numbers of children, and whether pregnancies are among them.

    A pregnancy of unknown length is taken to be halfway through.
    """
    women, history = survey.women, survey.tables.frames["pregnancies"]
    interview = women["interview"].to_numpy(np.int64)
    born = history[history["outcome"] == "live_birth"]
    born = born[interview[born["woman"]] - born["end"].to_numpy(np.int64) < _MONTHS]
    mother, end = born["woman"].to_numpy(), born["end"].to_numpy(np.int64)
    answer, children = born["wanted"].cat.set_categories(_ANSWERS).cat.codes.to_numpy(), born["births"].to_numpy(float)
    if not survey.has("women.pregnant", "women.pregnancy_wanted"):
        return mother, end, answer, children, False
    pregnant = np.flatnonzero(survey.is_true("pregnant") & survey.asked("pregnancies"))
    months = women.reindex(columns=["months_pregnant"]).to_numpy(float)[pregnant, 0]
    due = interview[pregnant] + _GESTATION - np.nan_to_num(months, nan=_GESTATION // 2).astype(np.int64)
    hers = women["pregnancy_wanted"].cat.set_categories(_ANSWERS).cat.codes.to_numpy()[pregnant]
    return np.r_[mother, pregnant], np.r_[end, due], np.r_[answer, hers], np.r_[children, np.ones(len(due))], True
