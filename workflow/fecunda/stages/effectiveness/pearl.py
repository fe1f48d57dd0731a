"""The Pearl index: 1200 x failures / months of use, per 100 woman-years (Soto, chapter II.3).

It falls as observation lengthens, since those most prone to fail leave first. Henry's form counts only
the first twelve months of the episodes that began under observation.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fecunda.arrays import Floats, ratio
from fecunda.design import intervals
from fecunda.design.intervals import Interval
from fecunda.design.totals import Named, Tally
from fecunda.design.variance import Estimate
from fecunda.stages.continuation.spells import Spells
from fecunda.stages.effectiveness.method_measure import Measure
from fecunda.stages.effectiveness.months_at_risk import Stretches
from fecunda.survey.methods import members_of
from fecunda.survey.survey import Survey

_HENRY_MONTHS = 12


@dataclass(frozen=True, kw_only=True)
class Rate(Measure):
    """`conceptions` in `per` of the `months` at risk. With no conceptions, the interval is Poisson's exact one."""

    per: float = 1200

    def value(self, totals: Named) -> Floats:
        return self.per * ratio(totals["conceptions"], totals["months"])

    def interval(self, found: Estimate, counts: Named) -> Interval:
        return intervals.rate(found, counts["months"] / self.per)

    def size(self, counts: Named) -> Floats:
        return counts["months"] / 12

    def events(self, counts: Named) -> Floats:
        return counts["conceptions"]


def pearl(survey: Survey, observed: Spells) -> list[Measure]:
    """Every month of use in the window counts, whenever its episode began, at the age she then had."""
    return _by_age("pearl", survey, Stretches.of(observed))


def henry(survey: Survey, observed: Spells) -> list[Measure]:
    use = _new_use(observed)
    return _by_age("pearl_henry", survey, use.between(use.first, use.first + _HENRY_MONTHS - 1))


def pearl_by_duration(observed: Spells, months: Sequence[int]) -> list[Measure]:
    """Over the first so many months of each episode that began under observation."""
    use, limits = _new_use(observed), np.array(months)

    def tallies(own: Stretches) -> dict[str, Tally]:
        length = own.months[:, None]
        return {
            "conceptions": Tally.of_rows(own.woman, own.conceived[:, None] & (length <= limits)),
            "months": Tally.of_rows(own.woman, np.minimum(length, limits)),
        }

    return [
        Rate(indicator="pearl", method=method, tallies=tallies(use.only(members)), months=months)
        for method, members in members_of(use.method)
    ]


def _new_use(observed: Spells) -> Stretches:
    return Stretches.of(observed).only(observed.start_known & (observed.entry == 0))


def _by_age(indicator: str, survey: Survey, use: Stretches) -> list[Measure]:
    return [
        Rate(indicator=indicator, method=method, tallies=use.only(members).by_age(survey))
        for method, members in members_of(use.method)
    ]
