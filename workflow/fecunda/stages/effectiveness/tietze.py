"""Tietze's use-effectiveness, e = 1 - residual / natural fecundability, by method and age (Soto, chapter II.1).

Both are monthly probabilities of conceiving among women in union: with the method, and with none.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from fecunda.arrays import Floats, ratio
from fecunda.design import intervals
from fecunda.design.intervals import Interval
from fecunda.design.rows import add_flag
from fecunda.design.totals import Named
from fecunda.design.variance import Estimate
from fecunda.stages.continuation.spells import Spells
from fecunda.stages.effectiveness.method_measure import Flags, Measure, weaker
from fecunda.stages.effectiveness.months_at_risk import Stretches
from fecunda.stages.effectiveness.non_users import exposed_non_users, in_union_only
from fecunda.stages.effectiveness.pearl import Rate
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from fecunda.survey.methods import members_of
from fecunda.survey.survey import Survey

_ANALYSIS = "Tietze's use-effectiveness"


@dataclass(frozen=True)
class Exposure:
    users: Stretches
    non_users: Stretches | None
    """None when natural fecundability is stated."""
    flag: str = ""


def exposure(
    survey: Survey, observed: Spells, window: tuple[int, int], settings: EffectivenessSettings
) -> Exposure | None:
    """The months behind both fecundabilities; None, with the reason in the ledger, if the survey has none."""
    users = in_union_only(survey, Stretches.of(observed))
    if "failure" not in observed.reasons or not len(users.woman):
        survey.ledger.leave_out(_ANALYSIS, "needs use in union within the window, and failure among the reasons")
        return None
    if settings.stated_fecundability:
        return Exposure(users, None)
    if survey.has("calendar") and (survey.has("women.union") or survey.has("women.first_union")):
        non_users, flag = exposed_non_users(survey, window, settings)
        if non_users.conceived.any():
            return Exposure(users, non_users, flag)
    survey.ledger.leave_out(
        _ANALYSIS,
        "needs a calendar with conceptions of non-users, and women.union or women.first_union; "
        "or state effectiveness.natural_fecundability",
    )
    return None


def tietze(residual: Floats, natural: Floats | float) -> Floats:
    """Not cut to 0-1: it is negative where users conceive more often than non-users."""
    return 1 - ratio(residual, natural)


@dataclass(frozen=True, kw_only=True)
class Fecundability(Rate):
    """Conceptions per month at risk."""

    per: float = 1

    def interval(self, found: Estimate, counts: Named) -> Interval:
        plain = super().interval(found, counts)
        return replace(plain, high=np.minimum(plain.high, 1))

    def flags(self, survey: Survey, counts: Named, value: Floats) -> Flags:
        """A non-user's year holds many more events than a user's, so there it is conceptions that are counted."""
        return survey.flag_cases(self.events(counts)) if self.method == "none" else super().flags(survey, counts, value)


@dataclass(frozen=True, kw_only=True)
class Effectiveness(Measure):
    """The interval is that of the ratio of the fecundabilities, taken as a rate. Below 0, e is given as 0."""

    stated: float | None

    def _natural(self, totals: Named) -> Floats | float:
        return self.stated or ratio(totals["natural_conceptions"], totals["natural_months"])

    def value(self, totals: Named) -> Floats:
        return tietze(ratio(totals["conceptions"], totals["months"]), self._natural(totals))

    def interval(self, found: Estimate, counts: Named) -> Interval:
        left = intervals.rate(replace(found, value=1 - found.value), counts["months"] * self._natural(counts))
        value, low, high = (np.maximum(1 - share, 0) for share in (left.value, left.high, left.low))
        return Interval(value, found.se, low, high)

    def size(self, counts: Named) -> Floats:
        return counts["months"] / 12

    def events(self, counts: Named) -> Floats:
        return np.minimum(counts["conceptions"], counts.get("natural_conceptions", np.inf))

    def flags(self, survey: Survey, counts: Named, value: Floats) -> Flags:
        baseline = survey.flag_cases(counts.get("natural_conceptions", np.inf))
        return add_flag(weaker(super().flags(survey, counts, value), baseline), "below_zero", value < 0)


def fecundabilities(survey: Survey, exposure: Exposure) -> Iterator[list[Measure]]:
    users = exposure.users
    yield [
        Fecundability(indicator="residual_fecundability", method=method, tallies=users.only(members).by_age(survey))
        for method, members in members_of(users.method)
    ]
    if exposure.non_users is not None:
        tallies = exposure.non_users.by_age(survey)
        yield [Fecundability(indicator="natural_fecundability", method="none", tallies=tallies, flag=exposure.flag)]


def effectiveness_by_age(
    indicator: str, survey: Survey, users: Stretches, exposure: Exposure, stated: float | None
) -> list[Measure]:
    """Each age group's `users` are set against its own non-users."""
    natural = {} if exposure.non_users is None else exposure.non_users.by_age(survey, "natural_")
    return [
        Effectiveness(
            indicator=indicator,
            method=method,
            tallies=users.only(members).by_age(survey) | natural,
            flag="stated_fecundability" if stated else exposure.flag,
            stated=stated,
        )
        for method, members in members_of(users.method)
    ]
