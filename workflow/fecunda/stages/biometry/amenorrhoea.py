"""Amenorrhoea and the other postpartum states (Léridon 1977, session IV.1): by current status, and from intervals."""

from itertools import pairwise

import numpy as np

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design.totals import Named, Tally
from fecunda.stages.biometry.counts_and_rows import ALL, Counts, Sheet, estimate, tallied
from fecunda.stages.biometry.deliveries import LONGEST_INTERVAL, Deliveries
from fecunda.stages.biometry.models import current_status as model
from fecunda.stages.biometry.postpartum_status import (
    ABSTINENCE,
    AMENORRHOEA,
    BREASTFEEDING,
    COLUMNS,
    EDGES,
    INSUSCEPTIBILITY,
    SOURCES,
    STAND_INS,
    months_mostly_drawn,
    outlasts,
    status_tally,
)
from fecunda.stages.biometry.unions import Unions
from fecunda.survey.exposure import age_group_at
from fecunda.survey.needs import describe_lack
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES

NAMES = {
    state: state.removeprefix("postpartum_") for state in (INSUSCEPTIBILITY, AMENORRHOEA, ABSTINENCE, BREASTFEEDING)
}
"""Those that can give the index are in the order of `SOURCES`."""
CONTRASTS = {
    "from_first_intervals": ("first_interval", "second_interval"),
    "from_child_survival": ("interval_after_death", "interval_after_survival"),
}
"""Each indirect estimate is the second mean interval less the first."""
_EARLY_DEATH, _SURVIVAL = 6, 12


def by_current_status(survey: Survey, deliveries: Deliveries, sheet: Sheet) -> None:
    if months_mostly_drawn(survey):
        sheet.leave_out("postpartum states by current status", "most births have no month, only an imputed one")
        return
    tallies = {state: tally for state in NAMES if (tally := status_tally(survey, deliveries, state))}
    for state, columns in COLUMNS.items():
        if state not in tallies:
            lack = describe_lack(columns, survey.tables.absent, "or")
            why = "it is known for no birth of the last 36 months" if any(map(survey.has, columns)) else lack
            sheet.leave_out(f"{NAMES[state]} by current status", why)
    for totals, here in tallied(survey, sheet, tallies):
        status_rows(totals, EDGES, here, by_month=here.is_whole)
    if AMENORRHOEA in tallies:
        _by_age(survey, deliveries, sheet.into("postpartum", months=ALL))


def _by_age(survey: Survey, deliveries: Deliveries, sheet: Sheet) -> None:
    """Léridon's table 20, but by the mother's age at the birth, which does not depend on the duration."""
    group = age_group_at(survey.birth[deliveries.woman], deliveries.date)
    for at, age in enumerate(AGES):
        tally = status_tally(survey, deliveries, AMENORRHOEA, group == at)
        for totals, here in tallied(
            survey, sheet.at(age=age), {"status": tally} if tally else {}, only=survey.breakdowns[0]
        ):
            found = estimate(lambda t: _durations(t["status"], EDGES, AMENORRHOEA), totals)
            n, unfinished = totals.unweighted["status"].sum(axis=(1, 2)), outlasts(found["share"].value)
            here.flagged("truncated", unfinished).quantity("amenorrhoea_by_age", found["amenorrhoea_mean"], n)


def status_rows(counts: Counts, edges: Floats, sheet: Sheet, by_month: bool = True) -> None:
    """From each state's births out of it (row 0) and still in it (row 1)."""
    indices = []
    for state in (state for state in NAMES if state in counts.value):
        name, n = NAMES[state], counts.unweighted[state].sum(axis=1)
        found = estimate(lambda totals, state=state: _durations(totals[state], edges, state), counts)
        shares, index = found.pop("share"), found.pop("postpartum_index")
        if by_month:
            labels = [f"{first:.0f}-{after - 1:.0f}" for first, after in pairwise(edges)]
            sheet.into("postpartum", age=ALL).share(f"{name}_share", shares, n, {"months": labels})
        lacking = sheet.where(np.isnan(found[f"{name}_mean"].value))
        lacking.leave_out(f"mean {name}", "too few recent births: several groups of months in a row have none")
        summary = sheet.into("postpartum", age=ALL, months=ALL)
        unfinished = summary.flagged("truncated", outlasts(shares.value))
        for indicator, figure in found.items():
            (summary if indicator.endswith("median") else unfinished).quantity(indicator, figure, n.sum(axis=1))
        if state in SOURCES:
            indices.append((state, index, n.sum(axis=1), unfinished))
    # Each group takes the first state with enough births, or else the first that gives an index.
    ranks = [np.where(np.isfinite(it.value), n < sheet.small_cells.suppress_cases, 2) for _, it, n, _ in indices]
    for at, (state, index, cases, here) in enumerate(indices):
        here = here.where(np.argmin(ranks, axis=0) == at).flagged(STAND_INS.get(state, ""), state in STAND_INS)
        here.where(index.value <= 1).quantity("postpartum_index", index, cases, within=(0, 1))
        here.where(index.value > 1).flagged("outside_model").quantity("postpartum_index", index, cases)


def _durations(status: Floats, edges: Floats, state: str) -> Named:
    still, births, name = status[..., 1, :], status.sum(axis=-2), NAMES[state]
    mean = model.mean_duration(still, births, edges)
    figures = {f"{name}_mean": mean, f"{name}_median": model.median_duration(still, births, edges)}
    if state == BREASTFEEDING:
        mean = figures["amenorrhoea_from_breastfeeding"] = model.amenorrhoea_from_breastfeeding(mean)
    elif state == AMENORRHOEA and np.array_equal(edges, EDGES):
        figures["amenorrhoea_mean_dhs"] = model.dhs_mean_duration(still, births)
    return figures | {"share": ratio(still, births), "postpartum_index": model.postpartum_index(mean)}


def from_intervals(survey: Survey, deliveries: Deliveries, unions: Unions | None, gestation: int, sheet: Sheet) -> None:
    woman, following = deliveries.woman, deliveries.until_next
    whole = deliveries.opens_whole_interval

    def tally(these: Mask, months: Floats) -> Tally:
        return Tally(woman[these, None], np.arange(2), (2,), months[these, None] ** np.arange(2))

    tallies: dict[str, Tally] = {}
    if unions:
        first = unions.first_birth[woman]
        both = whole & (deliveries.order == 1) & unions.lasting[woman]
        both &= (first >= gestation) & (first <= LONGEST_INTERVAL)
        tallies |= {"first_interval": tally(both, first), "second_interval": tally(both, following)}
    if survey.allows("amenorrhoea from child survival", "pregnancies.child_alive", "pregnancies.age_at_death"):
        children = survey.tables.frames["pregnancies"]
        alive, death = children["child_alive"].to_numpy(bool, na_value=False), children["age_at_death"].to_numpy(float)
        died = ~deliveries.any_child(alive | ~(death < _EARLY_DEATH))
        survived = deliveries.any_child(alive | (death >= _SURVIVAL))
        tallies["interval_after_death"] = tally(whole & died, following)
        tallies["interval_after_survival"] = tally(whole & survived, following)
    for totals, here in tallied(survey, sheet, tallies):
        contrast_rows(totals, here)


def contrast_rows(counts: Counts, sheet: Sheet) -> None:
    """From each kind of interval's number and summed months."""
    contrasts = {name: pair for name, pair in CONTRASTS.items() if set(pair) <= counts.value.keys()}

    def statistic(totals: Named) -> Named:
        means = {kind: ratio(sums[..., 1], sums[..., 0]) for kind, sums in totals.items()}
        return means | {name: means[longer] - means[shorter] for name, (shorter, longer) in contrasts.items()}

    found, sheet = estimate(statistic, counts), sheet.into("postpartum", age=ALL, months=ALL)
    for name, pair in contrasts.items():
        cases = [counts.unweighted[kind][:, 0] for kind in pair]
        for kind, n in zip(pair, cases, strict=True):
            sheet.quantity(kind, found[kind], n)
        sheet.quantity(f"amenorrhoea_{name}", found[name], np.minimum(*cases))
