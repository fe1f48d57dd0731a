"""Postpartum amenorrhoea and breastfeeding by current status, as totals that any analysis can join to its own.

The conventions are those of the DHS tables: deliveries of the last 36 months, in two-month groups. Only a
woman's last delivery can still be in either state, and a child who has died is not breastfed.
"""

import numpy as np

from fecunda.arrays import Floats, Mask
from fecunda.design.totals import Named, Tally
from fecunda.stages.biometry.deliveries import Deliveries
from fecunda.stages.biometry.models.current_status import amenorrhoea_from_breastfeeding, mean_duration
from fecunda.survey.survey import Survey

EDGES = np.arange(0.0, 37, 2)
AMENORRHOEA, BREASTFEEDING = "postpartum_amenorrhoea", "postpartum_breastfeeding"
SOURCES = {
    AMENORRHOEA: ("women.amenorrhoeic", "pregnancies.amenorrhoeic"),
    BREASTFEEDING: ("pregnancies.breastfeeding",),
}
"""The columns from which each state can be read, the best first."""


def postpartum_tallies(survey: Survey) -> dict[str, Tally] | None:
    """What `mean_insusceptibility` needs; None if the survey has neither state, or too few recent births for a mean."""
    interview = survey.women["interview"].to_numpy(np.int64)
    if not (survey.has("pregnancies") and survey.universe.has_births_from(interview - int(EDGES[-1]) + 1, interview)):
        return None
    deliveries = Deliveries.of(survey)
    for state in SOURCES:
        if tally := status_tally(survey, deliveries, state):
            counts = np.bincount(np.asarray(tally.cells), minlength=np.prod(tally.shape)).reshape(tally.shape)
            if np.isfinite(mean_insusceptibility({state: counts.astype(float)})):
                return {state: tally}
    return None


def mean_insusceptibility(totals: Named) -> Floats:
    """Mean months of amenorrhoea; where the totals have breastfeeding only, by Bongaarts and Potter's relation."""
    state = AMENORRHOEA if AMENORRHOEA in totals else BREASTFEEDING
    mean = mean_duration(totals[state][..., 1, :], totals[state].sum(axis=-2), EDGES)
    return mean if state == AMENORRHOEA else amenorrhoea_from_breastfeeding(mean)


def postpartum_cautions(survey: Survey, tallies: dict[str, Tally]) -> list[str]:
    """Those of `mean_insusceptibility`."""
    return survey.universe.cautions("pregnancies", "months_of_births") + ["from_breastfeeding"] * (
        BREASTFEEDING in tallies
    )


def status_tally(survey: Survey, deliveries: Deliveries, state: str) -> Tally | None:
    """Deliveries out of the state (row 0) and still in it (row 1), by months since birth."""
    recent, last = deliveries.before_interview < EDGES[-1], deliveries.is_last
    for column in filter(survey.has, SOURCES[state]):
        still, known = _status(survey, deliveries, column)
        if (known & last & recent).any():
            unknown = recent & last & ~known
            survey.ledger.count("pregnancies", "excluded", f"{state}_unknown", unknown.sum(), recent.sum())
            used, groups = recent & ~unknown, len(EDGES) - 1
            cells = (still & last) * groups + deliveries.before_interview // 2
            return Tally(deliveries.woman[used], cells[used], (2, groups))
    return None


def _status(survey: Survey, deliveries: Deliveries, column: str) -> tuple[Mask, Mask]:
    """Whether each delivery is in the state, and whether that is known."""
    table, name = column.split(".")
    frame = survey.tables.frames[table]
    still, known = frame[name].to_numpy(bool, na_value=False), frame[name].notna().to_numpy()
    if table == "women":
        return still[deliveries.woman], known[deliveries.woman]
    if name == "breastfeeding" and "child_alive" in frame:
        dead = ~frame["child_alive"].to_numpy(bool, na_value=True)
        still, known = still & ~dead, known | dead
    return deliveries.any_child(still), deliveries.any_child(known)
