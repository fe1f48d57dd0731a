"""Soto's proportions of success and abandonment (Soto, chapter II.2 and tables 10-15).

Of the women who ever used a method, abandonment is the share that gave it up for pregnancy, side
effects or expulsion, and success is the rest. They take no account of time in use.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design import intervals
from fecunda.design.intervals import Interval
from fecunda.design.rows import joined, with_flags
from fecunda.design.totals import Named, Tally
from fecunda.design.variance import Estimate
from fecunda.stages.continuation.spells import INVOLUNTARY, with_cautions
from fecunda.stages.effectiveness.method_measure import Flags, Measure
from fecunda.survey.methods import by_woman, reported_methods
from fecunda.survey.shares_by_age import Population, Share, share_rows
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES

_ANALYSIS = "success and abandonment"


@dataclass(frozen=True)
class EverUse:
    """Each mask has a row a woman and a column a method."""

    methods: list[str]
    used: Mask
    gave_up: dict[str, Mask]
    """For each of Soto's reasons that the survey records; and for `any` of them, if it records side effects."""
    from_episodes: bool

    def flagged(self, survey: Survey, parts: Iterable[pd.DataFrame]) -> list[pd.DataFrame]:
        if self.from_episodes:
            return with_cautions(survey, parts)
        return [with_flags(part, survey.universe.cautions("method_history", "ages_to_44")) for part in parts]


def ever_use(survey: Survey) -> EverUse | None:
    """From the method history if it has reasons; else from the episodes, and so for the years they cover."""
    if survey.has("method_history.reason"):
        history = survey.tables.frames["method_history"]
        history = history[history["used"].fillna(False)]
    elif survey.allows(_ANALYSIS, "episodes.reason"):
        history = survey.tables.frames["episodes"]
    else:
        return None
    methods, size, why = reported_methods(history["method"]), len(survey.women), history["reason"]
    gave_up = {
        reason: by_woman(history[why.isin(members)], methods, size)
        for reason, members in INVOLUNTARY.items()
        if why.cat.categories.isin(members).any()
    }
    if "side_effects" in gave_up:
        gave_up["any"] = np.logical_or.reduce(list(gave_up.values()))
    else:
        survey.ledger.leave_out(_ANALYSIS, "needs side effects among the reasons for stopping")
    return EverUse(methods, by_woman(history, methods, size), gave_up, not survey.has("method_history.reason"))


def success_rows(survey: Survey, ever: EverUse) -> list[pd.DataFrame]:
    named = (("any", "abandonment", "success"), ("failure", "accidental_pregnancy", None))
    shares = [
        Share(indicator, ever.methods, ever.gave_up[reason], ever.used, complement)
        for reason, indicator, complement in named
        if reason in ever.gave_up
    ]
    return joined(
        part
        for share in shares
        for breakdown in survey.breakdowns
        for part in breakdown.in_order(share_rows(survey, share, breakdown, Population("", survey.everyone.women)))
    )


@dataclass(frozen=True, kw_only=True)
class Abandonment(Measure):
    def value(self, totals: Named) -> Floats:
        return ratio(totals["abandoned"], totals["users"])

    def interval(self, found: Estimate, counts: Named) -> Interval:
        return intervals.proportion(found, counts["users"])

    def size(self, counts: Named) -> Floats:
        return counts["users"]

    def events(self, counts: Named) -> Floats:
        return np.minimum(counts["abandoned"], counts["users"] - counts["abandoned"])

    def flags(self, survey: Survey, counts: Named, value: Floats) -> Flags:
        return survey.flag_cases(counts["users"])


def abandonment(survey: Survey, ever: EverUse) -> list[Measure]:
    """The proportions of `success_rows`, in the form that the tests of differences take."""

    def tally(members: Mask) -> Tally:
        woman = np.flatnonzero(members & (survey.age_group >= 0))
        return Tally(woman, np.stack([survey.age_group[woman], np.full(len(woman), len(AGES))]), (len(AGES) + 1,))

    if "any" not in ever.gave_up:
        return []
    return [
        Abandonment(indicator="abandonment", method=method, tallies={"users": tally(used), "abandoned": tally(left)})
        for method, used, left in zip(ever.methods, ever.used.T, ever.gave_up["any"].T, strict=True)
    ]
