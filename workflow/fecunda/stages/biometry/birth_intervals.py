"""Birth intervals (Léridon 1977, sessions V.4 and VI), in months. Each has the order of the birth that ends it."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from fecunda.arrays import Floats, Ints, Mask, ratio
from fecunda.design.totals import Named, Tally
from fecunda.stages.biometry.counts_and_rows import ALL, Counts, Sheet, estimate, tallied
from fecunda.stages.biometry.deliveries import Deliveries
from fecunda.stages.biometry.models.interval_lengths import length_bias, mean_and_sd, quantile, trimean
from fecunda.stages.biometry.models.waiting_time import at_risk, still_waiting
from fecunda.survey.breakdown import Breakdown
from fecunda.survey.shares_by_age import with_all_ages
from fecunda.survey.survey import Survey

POWERS = np.arange(4)
_DHS_BANDS = (0, 18, 24, 36, 48, 60)
_LONGEST = 240
_ORDERS = (*"23456", "7+")
_LOOK_BACK = 120
_TABLE_MONTHS = (12, 18, 24, 36, 48, 60, 72, 84)
_QUINTUM = 60
_SIZES = (*map(str, range(2, 12)), "12+")


def interval_lengths(survey: Survey, deliveries: Deliveries, recent_months: int, sheet: Sheet) -> None:
    """Closed: those before recent births, a twin counting twice as in the DHS tables. Open: since the last birth.

    Straddling: those that held the month ten years before the interview, and have closed since.
    """
    ago, before, following = deliveries.before_interview, deliveries.since_previous, deliveries.until_next
    kinds = {
        "closed": ((ago < recent_months) & (before > 0), before, deliveries.children),
        "open": (deliveries.is_last, ago.astype(float), np.ones(len(ago))),
        "straddling": ((ago >= _LOOK_BACK) & (ago - following < _LOOK_BACK), following, np.ones(len(ago))),
    }
    for kind, (used, months, count) in kinds.items():
        if not used.any():
            sheet.leave_out(f"{kind} birth intervals", "the survey has none")
        for these, label, only in _classes(survey, used, deliveries.order if kind == "closed" else None):
            woman, length = deliveries.woman[these], months[these]
            tallies = {
                "lengths": Tally(woman, np.minimum(length, _LONGEST).astype(np.int64), (_LONGEST + 1,), count[these]),
                "powers": Tally(woman[:, None], POWERS, (4,), length[:, None] ** POWERS * count[these, None]),
            }
            if kind == "straddling":
                tallies["elapsed"] = Tally(woman, 0, (1,), ago[these] - _LOOK_BACK + 0.5)
            for totals, here in tallied(survey, sheet.at(birth_order=label), tallies, only=only):
                length_rows(totals, kind, here)


def length_rows(counts: Counts, kind: str, sheet: Sheet) -> None:
    """From the intervals by month (`lengths`, whose last cell is open-ended) and the sums of their `powers`."""

    def statistic(totals: Named) -> Named:
        powers = totals["powers"]
        at_least = ratio(np.flip(np.flip(totals["lengths"], -1).cumsum(axis=-1), -1), powers[..., :1])
        figures = dict(zip(("mean", "sd"), mean_and_sd(powers), strict=True)) | {"median": quantile(at_least, 0.5)}
        if "elapsed" in totals:
            figures["mean_elapsed"] = ratio(totals["elapsed"][..., 0], powers[..., 0])
        if kind == "closed":
            figures["share"] = -np.diff(at_least[..., _DHS_BANDS], axis=-1, append=0)
            for other, (mean, sd) in length_bias(powers).items():
                figures |= {f"expected_mean {other}": mean, f"expected_sd {other}": sd}
        return figures

    found, n = estimate(statistic, counts), counts.unweighted["powers"][:, 0]
    sheet = sheet.into("birth_intervals", interval_kind=kind)
    if kind == "closed":
        bands = [*(f"{first or 7}-{after - 1}" for first, after in pairwise(_DHS_BANDS)), f"{_DHS_BANDS[-1]}+"]
        sheet.share("share", found.pop("share"), n, {"months": bands})
    for name, figure in found.items():
        indicator, _, other = name.partition(" ")
        sheet.at(interval_kind=other or kind, months=ALL).quantity(indicator, figure, n)


def interval_life_tables(survey: Survey, deliveries: Deliveries, sheet: Sheet) -> None:
    """Of the intervals begun in the last ten years. The interview month is not observed."""
    size = _TABLE_MONTHS[-1]
    observed = np.minimum(deliveries.before_interview, size)
    closed = deliveries.until_next < observed
    end = np.where(closed, deliveries.until_next, observed).astype(np.int64)
    recent, order = deliveries.before_interview <= _LOOK_BACK, deliveries.order + deliveries.children.astype(np.int64)
    for these, label, only in _classes(survey, recent, order):
        parts = {"events": these & closed, "censored": these & ~closed}
        tallies = {name: Tally(deliveries.woman[part], end[part], (size + 1,)) for name, part in parts.items()}
        for totals, here in tallied(survey, sheet.at(birth_order=label), tallies, only=only):
            life_table_rows(totals, here)


def life_table_rows(counts: Counts, sheet: Sheet) -> None:
    """From the intervals closed (`events`) and cut short (`censored`) in each month."""

    def statistic(totals: Named) -> Named:
        at_least = still_waiting(at_risk(totals["events"], totals["censored"]), totals["events"])
        return {
            "closed": 1 - at_least[..., _TABLE_MONTHS],
            "median": quantile(at_least, 0.5),
            "trimean": trimean(at_least[..., : _QUINTUM + 1]),
        }

    found, sheet = estimate(statistic, counts), sheet.into("interval_life_tables")
    n = counts.unweighted["events"].sum(axis=1) + counts.unweighted["censored"].sum(axis=1)
    sheet.share("closed", found.pop("closed"), n, {"months": [f"0-{month - 1}" for month in _TABLE_MONTHS]})
    for name, figure in found.items():
        sheet.at(months=ALL).quantity(name, figure, counts.unweighted["events"].sum(axis=1))


def intervals_by_family_size(survey: Survey, deliveries: Deliveries, completed_age: int, sheet: Sheet) -> None:
    """Mean closed intervals of women who have reached `completed_age` (Léridon's figure 8)."""
    complete = survey.women["age"].to_numpy(np.int64) >= completed_age
    children = np.bincount(deliveries.woman, deliveries.children)[deliveries.woman].astype(np.int64)
    used, size = deliveries.since_previous > 0, len(_SIZES)
    family, order = (np.minimum(number[used] - 2, size - 1) for number in (children, deliveries.order))
    count = Tally(deliveries.woman[used], family * size + order, (size, size))
    months = Tally(count.records, count.cells, count.shape, deliveries.since_previous[used])
    if not (whole := next(tallied(survey, sheet, {"count": count, "months": months}, complete), None)):
        sheet.leave_out("intervals by family size", f"no woman of {completed_age} or more has had two deliveries")
        return

    def margins(cells: Floats) -> Floats:
        return with_all_ages(with_all_ages(cells, -1), -2)

    totals, sheet = whole
    found = estimate(lambda t: {"": ratio(margins(t["months"]), margins(t["count"]))}, totals)[""]
    axes = {"family_size": (*_SIZES, ALL), "birth_order": (*_SIZES, ALL)}
    sheet.into("intervals_by_family_size").quantity("mean", found, margins(totals.unweighted["count"]), axes)


def _classes(survey: Survey, used: Mask, order: Ints | None) -> Iterator[tuple[Mask, str, Breakdown | None]]:
    """The deliveries of all birth orders, for every breakdown, and then those of each, for the whole sample."""
    yield used, ALL, None
    if order is not None:
        for at, label in enumerate(_ORDERS):
            yield used & (np.minimum(order - 2, len(_ORDERS) - 1) == at), label, survey.breakdowns[0]
