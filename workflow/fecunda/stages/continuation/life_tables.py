"""Monthly life tables of contraceptive use, by method and reason, with late entry."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from fecunda.arrays import Floats, Ints, Mask, ratio
from fecunda.design import intervals
from fecunda.design.rows import design_effect, joined
from fecunda.design.totals import GroupTotals, Named, Tally
from fecunda.design.variance import Estimate, estimate_groups
from fecunda.progress import track
from fecunda.stages.continuation.failure_rows import table_with_failures
from fecunda.stages.continuation.models import life_table
from fecunda.stages.continuation.settings import ContinuationSettings
from fecunda.stages.continuation.spells import Spells, count_unknown_starts, spells, with_cautions
from fecunda.survey.breakdown import Breakdown
from fecunda.survey.methods import membership, reported_methods
from fecunda.survey.survey import Survey

_LONGEST_MEDIAN = 120


def continuation(survey: Survey, settings: ContinuationSettings) -> pd.DataFrame:
    """The `continuation` table."""
    survey.allows("discontinuation by reason", "episodes.reason")
    return table_with_failures(survey, _each_cohort(survey, settings, _life_table_rows), settings.single_decrement)


def duration_of_use(survey: Survey, settings: ContinuationSettings) -> pd.DataFrame:
    """The `duration_of_use` table: the month by which half have stopped, where the life table gets there."""
    return survey.table(_each_cohort(survey, settings, _median_rows))


@dataclass(frozen=True)
class Cohort:
    """The episodes of one method, in each group of a breakdown."""

    survey: Survey
    observed: Spells
    chosen: Ints
    method: str
    breakdown: Breakdown

    def totals(self, months: int, by_reason: bool) -> GroupTotals:
        return self.breakdown.totals(**life_table_tallies(self.observed, self.chosen, months, by_reason))

    def count(self, weighted: bool = False) -> Floats:
        women = self.observed.woman[self.chosen]
        return self.breakdown.count(women, self.survey.design.weight[women] if weighted else 1.0)


def _each_cohort(
    survey: Survey,
    settings: ContinuationSettings,
    rows_of: Callable[[Cohort, ContinuationSettings], Iterator[pa.Table]],
) -> list[pd.DataFrame]:
    observed = spells(survey, settings.window)
    count_unknown_starts(survey, observed)
    methods = reported_methods(observed.method)
    members = membership(observed.method, methods) & observed.start_known[:, None]
    parts = []
    for breakdown in survey.breakdowns:
        cohorts = [
            Cohort(survey, observed, np.flatnonzero(own), method, breakdown)
            for method, own in zip(methods, members.T, strict=True)
            if own.any()
        ]
        parts += breakdown.in_order(part for cohort in track(cohorts, "method") for part in rows_of(cohort, settings))
    return with_cautions(survey, joined(parts))


def _median_rows(cohort: Cohort, _: ContinuationSettings) -> Iterator[pa.Table]:
    """The interval is Woodruff's: the months at which continuation is t standard errors above and below one half.

    The standard error is that interval's width over 2 t.
    """
    totals = cohort.totals(_LONGEST_MEDIAN, by_reason=False)
    found = estimate_groups(lambda t: {"use": life_table.survival(*risk_and_exits(t)[:2])}, totals)["use"]
    curve = np.where(_is_observed(totals, found.value), found.value, np.nan)
    median = life_table.month_reaching(curve, 0.5)
    month, groups = np.maximum(np.nan_to_num(median), 1) - 1, np.arange(len(median))
    before, after = (found.se[groups, whole(month).astype(np.int64)] for whole in (np.floor, np.ceil))
    critical = intervals.critical_value(found[:, 0])
    n, spread = cohort.count()[:, 0], before + (after - before) * (month % 1)
    # If all stop in one month or live in one PSU the jackknife sees no spread: the binomial one at a half stands in.
    margin = critical * np.where(spread > 1e-12, spread, ratio(0.5, np.sqrt(n)))
    low, high = (life_table.month_reaching(curve, 0.5 + side * margin) for side in (1, -1))
    se = np.where(np.isfinite(high), (high - low) / 2, median - low) / critical
    interval = intervals.Interval(median, se, low, high)
    yield cohort.breakdown.rows(
        "median_duration", interval, {}, n, cohort.survey.flag_exposure(n), method=cohort.method
    )


def life_table_tallies(observed: Spells, chosen: Ints, months: int, by_reason: bool = True) -> dict[str, Tally]:
    """Changes in the risk set, and exits, in each month of use."""
    chosen = chosen[observed.entry[chosen] < months]
    woman, last = observed.woman[chosen], observed.exit[chosen]
    ends = observed.stopped[chosen] & (last <= months)
    changes = np.stack([observed.entry[chosen], np.minimum(last, months)])
    tallies = {"change": Tally(woman, changes, (months + 1,), np.array([[1.0], [-1.0]]))}
    causes = max(len(observed.reasons), 1) if by_reason else 1
    cause = observed.reason[chosen][ends] if by_reason else 0
    tallies["exits"] = Tally(woman[ends], cause * months + last[ends] - 1, (causes, months))
    if by_reason:
        switched = ends & observed.switched[chosen]
        tallies["switches"] = Tally(woman[switched], last[switched] - 1, (1, months))
    return tallies


def risk_and_exits(totals: Named) -> tuple[Floats, Floats, Floats]:
    """The risk set, all exits, and exits by cause."""
    return life_table.risk_set(totals["change"]), totals["exits"].sum(axis=-2), totals["exits"]


def _is_observed(totals: GroupTotals, continuing: Floats) -> Mask:
    return life_table.is_observed(risk_and_exits(totals.unweighted)[0], continuing)


def _life_table_rows(cohort: Cohort, settings: ContinuationSettings) -> Iterator[pa.Table]:
    """Arrays have axes for group, reason and month."""
    totals, survey, reasons = cohort.totals(settings.months, by_reason=True), cohort.survey, cohort.observed.reasons
    soto = settings.single_decrement == "soto"

    def statistics(values: Named) -> Named:
        at_risk, exits, by_cause = risk_and_exits(values)
        continuing = life_table.survival(at_risk, exits)
        causes = np.concatenate([by_cause, values["switches"]], axis=-2)
        incidence = life_table.cumulative_incidence(at_risk, continuing, causes)
        alone = life_table.single_decrement(at_risk, by_cause, soto)
        return {"continuing": continuing, "incidence": incidence, "alone": alone}

    found = estimate_groups(statistics, totals)
    at_risk, exits, by_cause = risk_and_exits(totals.unweighted)
    continuing, n = found["continuing"][:, None], cohort.count()[:, None]
    flag = survey.flag_exposure(n)
    shared: dict[str, Any] = {
        "n": n,
        "flag": np.where((at_risk[:, None] < survey.small_cells.suppress_cases) & (flag == ""), "caution", flag),
        "only": _is_observed(totals, found["continuing"].value)[:, None],
        "method": cohort.method,
        "at_risk": at_risk[:, None],
        "weighted_n": cohort.count(weighted=True)[:, None],
    }
    # With no spread, the interval rests on the episodes still observed, or on all if none was censored.
    cases = np.maximum(at_risk + exits.cumsum(axis=-1) * (found["continuing"].value == 0), 1)[:, None]

    greenwood = life_table.greenwood_variance(continuing.value, at_risk[:, None])
    stopped, alone = replace(continuing, value=1 - continuing.value), found["alone"]
    parts: list[tuple[str, tuple[str, ...], Estimate, Floats]] = [
        ("continuation", ("any",), continuing, greenwood),
        *((indicator, ("any",), stopped, greenwood) for indicator in ("discontinuation", "net_discontinuation")),
    ]
    if reasons:
        exposed = life_table.exposed_to_each(at_risk, by_cause, soto)
        parts += [
            ("discontinuation", reasons, found["incidence"][:, :-1], np.full(alone.value.shape, np.nan)),
            ("net_discontinuation", reasons, alone, life_table.greenwood_variance(1 - alone.value, exposed)),
        ]
    parts.append(("switching", ("any",), found["incidence"][:, -1:], np.full(greenwood.shape, np.nan)))
    # End to end along the axis of reasons, they get their intervals and their rows at once.
    value, se, greenwood = (
        np.concatenate(arrays, axis=1)
        for arrays in zip(*((it.value, it.se, own) for *_, it, own in parts), strict=True)
    )
    names, causes = zip(*((name, reason) for name, own, *_ in parts for reason in own), strict=True)
    freedom = np.broadcast_to(np.asarray(continuing.degrees_of_freedom)[..., :1], value.shape)
    yield cohort.breakdown.rows(
        np.array(names)[:, None],
        intervals.proportion(Estimate(value, se, freedom), cases),
        {"reason": causes, "month": range(1, settings.months + 1)},
        **shared,
        **greenwood_columns(se, greenwood),
    )


def greenwood_columns(se: Floats, greenwood_variance: Floats) -> dict[str, Any]:
    return {"deff": design_effect(se, greenwood_variance), "se_greenwood": np.sqrt(greenwood_variance)}
