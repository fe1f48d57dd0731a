"""The states that follow a birth, by current status, as totals that any analysis can join to its own.

The conventions are those of the DHS tables: deliveries of the last 36 months, in two-month groups. Only a
woman's last delivery can still be in a state, and a child who has died is not breastfed. A mother is
insusceptible while she is amenorrhoeic or abstaining.
"""

import numpy as np

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design.totals import Named, Tally
from fecunda.stages.biometry.deliveries import Deliveries
from fecunda.stages.biometry.models.current_status import amenorrhoea_from_breastfeeding, mean_duration
from fecunda.survey.survey import Survey

EDGES = np.arange(0.0, 37, 2)
AMENORRHOEA, BREASTFEEDING = "postpartum_amenorrhoea", "postpartum_breastfeeding"
ABSTINENCE, INSUSCEPTIBILITY = "postpartum_abstinence", "postpartum_insusceptibility"
COLUMNS = {
    AMENORRHOEA: ("women.amenorrhoeic", "pregnancies.amenorrhoeic"),
    ABSTINENCE: ("women.abstaining", "pregnancies.abstaining"),
    BREASTFEEDING: ("pregnancies.breastfeeding",),
}
"""Those from which each state can be read, the best first."""
SOURCES = {
    INSUSCEPTIBILITY: COLUMNS[AMENORRHOEA] + COLUMNS[ABSTINENCE],
    AMENORRHOEA: COLUMNS[AMENORRHOEA],
    BREASTFEEDING: COLUMNS[BREASTFEEDING],
}
"""The states that give insusceptibility or stand in for it, the best first, with their columns."""
STAND_INS = {AMENORRHOEA: "amenorrhoea_only", BREASTFEEDING: "from_breastfeeding"}
"""The flag of a figure for which the state stands in."""


def postpartum_tallies(survey: Survey) -> dict[str, Tally] | None:
    """What `mean_insusceptibility` needs; None if the survey has no such state, or too few dated recent births."""
    interview = survey.women["interview"].to_numpy(np.int64)
    if not (survey.has("pregnancies") and survey.universe.has_births_from(interview - int(EDGES[-1]) + 1, interview)):
        return None
    if months_mostly_drawn(survey):
        return None
    deliveries = Deliveries.of(survey)
    for state in SOURCES:
        if tally := status_tally(survey, deliveries, state):
            counts = _counts(tally)
            if survey.flag_cases(counts.sum()) != "suppress" and np.isfinite(mean_insusceptibility({state: counts})):
                return {state: tally}
    return None


def mean_insusceptibility(totals: Named) -> Floats:
    """In months. Failing that, those of amenorrhoea: measured, or from breastfeeding by Bongaarts and Potter."""
    state = next(state for state in SOURCES if state in totals)
    mean = mean_duration(totals[state][..., 1, :], totals[state].sum(axis=-2), EDGES)
    return amenorrhoea_from_breastfeeding(mean) if state == BREASTFEEDING else mean


def postpartum_cautions(survey: Survey, tallies: dict[str, Tally]) -> list[str]:
    """Those of `mean_insusceptibility`."""
    state = next(state for state in SOURCES if state in tallies)
    counts = _counts(tallies[state], survey.design.weight)
    own = [STAND_INS.get(state), "truncated" if outlasts(ratio(counts[1], counts.sum(axis=0))) else None]
    size = str(survey.flag_cases(np.size(tallies[state].records)))
    return [*filter(None, [size, *own]), *survey.universe.cautions("pregnancies", "months_of_births")]


def months_mostly_drawn(survey: Survey) -> bool:
    """Whether most births' months were imputed, so that the months since each are not known."""
    imputed, _ = survey.tables.ledger.counts.get(("pregnancies", "imputed", "end"), (0, 0))
    return bool(imputed > survey.tables.frames["pregnancies"]["end"].notna().sum() / 2)


def outlasts(shares: Floats) -> Mask:
    """Whether so many are still in the state in the last two groups of months that its mean is too low."""
    return np.asarray(shares[..., -2:].min(axis=-1) > 0.1)


def status_tally(survey: Survey, deliveries: Deliveries, state: str, among: Mask | bool = True) -> Tally | None:
    """Deliveries out of the state (row 0) and still in it (row 1), by months since birth."""
    recent, last = deliveries.before_interview < EDGES[-1], deliveries.is_last
    still, known = np.zeros_like(last), np.ones_like(last)
    for part in (AMENORRHOEA, ABSTINENCE) if state == INSUSCEPTIBILITY else (state,):
        read = (_status(survey, deliveries, column) for column in filter(survey.has, COLUMNS[part]))
        if not (found := next((it for it in read if (it[1] & last & recent).any()), None)):
            return None
        # Both must be known: to keep a "yes" to one beside a blank, and drop a "no", would raise the share.
        still, known = still | found[0], known & found[1]
    unknown = recent & last & ~known
    if among is True:
        survey.ledger.count("pregnancies", "excluded", f"{state}_unknown", unknown.sum(), recent.sum())
    used, groups = recent & ~unknown & among, len(EDGES) - 1
    cells = (still & last) * groups + deliveries.before_interview // 2
    return Tally(deliveries.woman[used], cells[used], (2, groups))


def _counts(tally: Tally, weight: Floats | None = None) -> Floats:
    amounts = None if weight is None else weight[np.asarray(tally.records)]
    return np.bincount(np.asarray(tally.cells), amounts, np.prod(tally.shape)).reshape(tally.shape).astype(float)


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
