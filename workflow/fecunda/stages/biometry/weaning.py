"""Amenorrhoea and the next interval by how long a child was breastfed, or lived (Léridon 1977, tables 17 and 19)."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design.totals import Tally
from fecunda.stages.biometry.counts_and_rows import ALL, Sheet, estimate, tallied
from fecunda.stages.biometry.deliveries import Deliveries
from fecunda.survey.survey import Survey

_BREASTFEEDING = (0, 1, 2, 3, 4, 5, 6, 12, 18, 24)
_AGES = range(0, 37, 3)
_FOLLOW_UP = 36
_WEANING = "pregnancies.breastfeeding_months"


def amenorrhoea_by_breastfeeding(survey: Survey, deliveries: Deliveries, sheet: Sheet) -> None:
    """Recalled months, of births at least three years old, so that the interview does not cut off the long ones."""
    analysis = "amenorrhoea by length of breastfeeding"
    if not survey.allows(analysis, _WEANING, "pregnancies.amenorrhoea_months"):
        return
    months, lengths = _longest(survey, deliveries, "amenorrhoea_months"), _weaned_at(survey, deliveries)
    old = deliveries.before_interview >= _FOLLOW_UP
    if not _mean_rows(survey, deliveries, old, lengths, _BREASTFEEDING, months, "amenorrhoea_by_breastfeeding", sheet):
        sheet.leave_out(analysis, "no birth of three years ago or more has both durations")


def intervals_by_weaning(survey: Survey, deliveries: Deliveries, sheet: Sheet) -> None:
    """And by the child's age at death."""
    whole, following = deliveries.opens_whole_interval, deliveries.until_next
    if survey.allows(analysis := "intervals by age at weaning", _WEANING):
        ages = np.where(_death(survey, deliveries) <= (ages := _weaned_at(survey, deliveries)), np.nan, ages)
        if not _mean_rows(survey, deliveries, whole, ages, _AGES, following, "interval_by_weaning", sheet):
            sheet.leave_out(analysis, "no birth of over five years ago has an age at weaning")
    ages = _death(survey, deliveries)
    _mean_rows(survey, deliveries, whole & np.isfinite(ages), ages, _AGES, following, "interval_by_death", sheet)


def _longest(survey: Survey, deliveries: Deliveries, column: str) -> Floats:
    """Among each delivery's children; NaN unless it is known for all of them."""
    months = survey.tables.frames["pregnancies"][column].to_numpy(float, na_value=np.nan)[deliveries.rows]
    longest = np.zeros(len(deliveries.woman))
    with np.errstate(invalid="ignore"):
        np.maximum.at(longest, deliveries.delivery_of_row, months)
    return longest


def _weaned_at(survey: Survey, deliveries: Deliveries) -> Floats:
    """Some surveys, as DHS-6, ask for no duration, and have only the 0 of those who were never breastfed."""
    months = _longest(survey, deliveries, "breastfeeding_months")
    return months if (months > 0).any() else months * np.nan


def _death(survey: Survey, deliveries: Deliveries) -> Floats:
    if not survey.has("pregnancies.age_at_death"):
        return np.full(len(deliveries.woman), np.nan)
    return _longest(survey, deliveries, "age_at_death")


def _mean_rows(
    survey: Survey,
    deliveries: Deliveries,
    eligible: Mask,
    by: Floats,
    starts: Sequence[int],
    months: Floats,
    indicator: str,
    sheet: Sheet,
) -> bool:
    """The mean of `months` in each span of `by`; False if no delivery has both."""
    used = eligible & (by >= 0) & (months >= 0)
    woman, span, shape = deliveries.woman[used], np.searchsorted(starts, by[used], "right") - 1, (len(starts),)
    tallies = {"count": Tally(woman, span, shape), "months": Tally(woman, span, shape, months[used])}
    if not (whole := next(tallied(survey, sheet, tallies), None)):
        return False
    totals, sheet = whole
    survey.ledger.count("pregnancies", "excluded", f"{indicator}_unknown", (eligible & ~used).sum(), eligible.sum())
    found = estimate(lambda t: {"": ratio(t["months"], t["count"])}, totals)[""]
    spans = [*(f"{first}-{after - 1}" for first, after in pairwise(starts)), f"{starts[-1]}+"]
    sheet.into("postpartum", age=ALL).quantity(indicator, found, totals.unweighted["count"], {"months": spans})
    return True
