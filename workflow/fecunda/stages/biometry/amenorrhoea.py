"""Postpartum amenorrhoea and breastfeeding (Léridon 1977, session IV.1): by current status, and from intervals."""

from itertools import pairwise

import numpy as np

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design.totals import Named, Tally
from fecunda.design.variance import estimate
from fecunda.stages.biometry.counts_and_rows import ALL, Counts, Sheet, totals_among
from fecunda.stages.biometry.deliveries import Deliveries
from fecunda.stages.biometry.models import current_status as model
from fecunda.stages.biometry.postpartum_status import AMENORRHOEA, BREASTFEEDING, EDGES, SOURCES, status_tally
from fecunda.stages.biometry.unions import Unions
from fecunda.survey.needs import describe_lack
from fecunda.survey.survey import Survey

NAMES = {AMENORRHOEA: "amenorrhoea", BREASTFEEDING: "breastfeeding"}
CONTRASTS = {
    "from_first_intervals": ("first_interval", "second_interval"),
    "from_child_survival": ("interval_after_death", "interval_after_survival"),
}
"""Each indirect estimate is the second mean interval less the first."""
_LONGEST_INTERVAL = 60
_EARLY_DEATH, _SURVIVAL = 6, 12


def by_current_status(survey: Survey, deliveries: Deliveries, sheet: Sheet) -> None:
    tallies = {}
    for state, columns in SOURCES.items():
        if tally := status_tally(survey, deliveries, state):
            tallies[state] = tally
        elif any(map(survey.has, columns)):
            sheet.leave_out(f"{NAMES[state]} by current status", "it is known for no birth of the last 36 months")
        else:
            sheet.leave_out(f"{NAMES[state]} by current status", describe_lack(columns, survey.tables.absent, "or"))
    for domain in survey.domains():
        if totals := totals_among(survey, domain.women, **tallies):
            status_rows(totals, EDGES, sheet.at(**domain.keys), by_month=domain is survey.everyone)


def status_rows(counts: Counts, edges: Floats, sheet: Sheet, by_month: bool = True) -> None:
    """From each state's births out of it (row 0) and still in it (row 1)."""
    direct = False
    for state in (state for state in NAMES if state in counts.value):
        name, n = NAMES[state], counts.unweighted[state].sum(axis=0)
        found = estimate(lambda totals, state=state: _durations(totals[state], edges, state), counts)
        shares, index = found.pop("share"), found.pop("postpartum_index")
        if by_month:
            labels = [f"{first:.0f}-{after - 1:.0f}" for first, after in pairwise(edges)]
            sheet.into("postpartum").share(f"{name}_share", shares, n, {"months": labels})
        if np.isnan(found[f"{name}_mean"].value):
            sheet.leave_out(f"mean {name}", "too few recent births: several groups of months in a row have none")
        summary = sheet.into("postpartum", months=ALL)
        unfinished = summary.flagged("truncated", shares.value[-2:].min() > 0.1)
        for indicator, figure in found.items():
            (summary if indicator.endswith("median") else unfinished).quantity(indicator, figure, n.sum())
        if not direct:
            unfinished.flagged("from_breastfeeding", state != AMENORRHOEA).quantity("postpartum_index", index, n.sum())
            direct = bool(np.isfinite(index.value))


def _durations(status: Floats, edges: Floats, state: str) -> Named:
    still, births, name = status[..., 1, :], status.sum(axis=-2), NAMES[state]
    mean = model.mean_duration(still, births, edges)
    figures = {f"{name}_mean": mean, f"{name}_median": model.median_duration(still, births, edges)}
    if state == BREASTFEEDING:
        mean = figures["amenorrhoea_from_breastfeeding"] = model.amenorrhoea_from_breastfeeding(mean)
    elif np.array_equal(edges, EDGES):
        figures["amenorrhoea_mean_dhs"] = model.dhs_mean_duration(still, births)
    return figures | {"share": ratio(still, births), "postpartum_index": model.postpartum_index(mean)}


def from_intervals(survey: Survey, deliveries: Deliveries, unions: Unions | None, gestation: int, sheet: Sheet) -> None:
    """Of intervals closed within five years that began at least five years ago, so that the interview cuts none."""
    woman, following = deliveries.woman, deliveries.until_next
    whole = (deliveries.before_interview > _LONGEST_INTERVAL) & (following <= _LONGEST_INTERVAL)

    def tally(these: Mask, months: Floats) -> Tally:
        return Tally(woman[these, None], np.arange(2), (2,), months[these, None] ** np.arange(2))

    tallies: dict[str, Tally] = {}
    if unions:
        first = unions.first_birth[woman]
        both = whole & (deliveries.order == 1) & unions.lasting[woman]
        both &= (first >= gestation) & (first <= _LONGEST_INTERVAL)
        tallies |= {"first_interval": tally(both, first), "second_interval": tally(both, following)}
    if survey.allows("amenorrhoea from child survival", "pregnancies.child_alive", "pregnancies.age_at_death"):
        children = survey.tables.frames["pregnancies"]
        alive, death = children["child_alive"].to_numpy(bool, na_value=False), children["age_at_death"].to_numpy(float)
        died = ~deliveries.any_child(alive | ~(death < _EARLY_DEATH))
        survived = deliveries.any_child(alive | (death >= _SURVIVAL))
        tallies["interval_after_death"] = tally(whole & died, following)
        tallies["interval_after_survival"] = tally(whole & survived, following)
    for domain in survey.domains():
        if totals := totals_among(survey, domain.women, **tallies):
            contrast_rows(totals, sheet.at(**domain.keys))


def contrast_rows(counts: Counts, sheet: Sheet) -> None:
    """From each kind of interval's number and summed months."""
    contrasts = {name: pair for name, pair in CONTRASTS.items() if set(pair) <= counts.value.keys()}

    def statistic(totals: Named) -> Named:
        means = {kind: ratio(sums[..., 1], sums[..., 0]) for kind, sums in totals.items()}
        return means | {name: means[longer] - means[shorter] for name, (shorter, longer) in contrasts.items()}

    found, sheet = estimate(statistic, counts), sheet.into("postpartum", months=ALL)
    for name, pair in contrasts.items():
        cases = [counts.unweighted[kind][0] for kind in pair]
        for kind, n in zip(pair, cases, strict=True):
            sheet.quantity(kind, found[kind], n)
        sheet.quantity(f"amenorrhoea_{name}", found[name], min(cases), within=(-np.inf, np.inf))
