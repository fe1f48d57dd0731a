"""Monthly life tables of contraceptive use, by method and reason, with late entry."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Ints
from fecunda.design import intervals
from fecunda.design.rows import design_effect, rows
from fecunda.design.totals import Named, Tally, Totals
from fecunda.design.variance import Estimate, estimate
from fecunda.stages.continuation.failure_rows import table_with_failures
from fecunda.stages.continuation.models import life_table
from fecunda.stages.continuation.settings import ContinuationSettings
from fecunda.stages.continuation.spells import Spells, count_unknown_starts, spells, with_cautions
from fecunda.survey.methods import membership, reported_methods
from fecunda.survey.survey import Survey

_LONGEST_MEDIAN = 120


def continuation(survey: Survey, settings: ContinuationSettings) -> pd.DataFrame:
    """The `continuation` table."""
    survey.allows("discontinuation by reason", "episodes.reason")
    observed = spells(survey, settings.window)
    tables = [
        table
        for chosen, keys in cohorts(survey, observed)
        for table in life_table_rows(survey, observed, chosen, settings, keys)
    ]
    return table_with_failures(survey, with_cautions(survey, tables), settings.single_decrement)


def duration_of_use(survey: Survey, settings: ContinuationSettings) -> pd.DataFrame:
    """The `duration_of_use` table: the month by which half have stopped, where the life table gets there.

    Its interval is Woodruff's: the months at which continuation is t standard errors above and below
    one half. Its standard error is that interval's width over 2 t.
    """
    observed = spells(survey, settings.window)
    parts = []
    for chosen, keys in cohorts(survey, observed):
        totals = life_table_totals(survey, observed, chosen, _LONGEST_MEDIAN, by_reason=False)
        found = estimate(lambda t: {"use": life_table.survival(*risk_and_exits(t)[:2])}, totals)["use"]
        found = found[_is_observed(totals, found.value)]
        median = life_table.month_reaching(found.value, 0.5)
        if np.isfinite(median):
            critical = intervals.critical_value(found)
            margin = critical * np.interp(median, np.arange(1, len(found.se) + 1), found.se)
            low, high = (life_table.month_reaching(found.value, 0.5 + side * margin) for side in (1, -1))
            se = (high - low) / 2 / critical if np.isfinite(high) else (median - low) / critical
            interval = intervals.Interval(*(np.asarray(value) for value in (median, se, low, high)))
            parts.append(
                rows("median_duration", interval, n=len(chosen), flag=survey.flag_exposure(len(chosen)), **keys)
            )
    return survey.table(with_cautions(survey, parts))


def cohorts(survey: Survey, observed: Spells) -> Iterator[tuple[Ints, dict[str, Any]]]:
    """The episodes of each life table, with its keys."""
    count_unknown_starts(survey, observed)
    methods = reported_methods(observed.method)
    members = membership(observed.method, methods)
    for domain in survey.domains():
        among = domain.women[observed.woman] & observed.start_known
        for column, method in enumerate(methods):
            if len(chosen := np.flatnonzero(among & members[:, column])):
                yield chosen, {"method": method, **domain.keys}


def life_table_totals(survey: Survey, observed: Spells, chosen: Ints, months: int, by_reason: bool = True) -> Totals:
    return Totals(survey.design, **life_table_tallies(observed, chosen, months, by_reason))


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


def _is_observed(totals: Totals, continuing: Floats) -> Ints:
    return np.flatnonzero(life_table.is_observed(risk_and_exits(totals.unweighted)[0], continuing))


def life_table_rows(
    survey: Survey, observed: Spells, chosen: Ints, settings: ContinuationSettings, keys: dict[str, Any]
) -> Iterator[pd.DataFrame]:
    totals = life_table_totals(survey, observed, chosen, settings.months)
    soto = settings.single_decrement == "soto"

    def statistics(values: Named) -> Named:
        at_risk, exits, by_cause = risk_and_exits(values)
        continuing = life_table.survival(at_risk, exits)
        causes = np.concatenate([by_cause, values["switches"]], axis=-2)
        incidence = life_table.cumulative_incidence(at_risk, continuing, causes)
        alone = life_table.single_decrement(at_risk, by_cause, soto)
        return {"continuing": continuing, "incidence": incidence, "alone": alone}

    found = estimate(statistics, totals)
    seen = _is_observed(totals, found["continuing"].value)
    at_risk, _, by_cause = risk_and_exits(totals.unweighted)
    continuing = found["continuing"][seen]
    greenwood = life_table.greenwood_variance(continuing.value, at_risk[seen])
    stopping = Estimate(1 - continuing.value, continuing.se, continuing.degrees_of_freedom)
    flag = survey.flag_exposure(len(chosen))
    thin = (at_risk[seen] < survey.small_cells.suppress_cases) & (flag == "")
    shared: dict[str, Any] = keys | {
        "n": len(chosen),
        "flag": np.where(thin, "caution", flag),
        "at_risk": at_risk[seen],
        "weighted_n": survey.design.weight[observed.woman[chosen]].sum(),
    }
    # With no spread, the interval rests on the episodes still observed, or on all if none was censored.
    cases = np.maximum(
        at_risk[seen] + np.cumsum(totals.unweighted["exits"].sum(axis=0))[seen] * (continuing.value == 0), 1
    )

    def table(indicator: str, cells: Estimate, reasons: tuple[str, ...], **columns: Any) -> pd.DataFrame:
        axes = {"reason": reasons, "month": list(seen + 1)}
        return rows(indicator, intervals.proportion(cells, cases), axes, **shared, **columns)

    errors = greenwood_columns(continuing.se, greenwood)
    yield table("continuation", continuing[None], ("any",), **errors)
    yield table("discontinuation", stopping[None], ("any",), **errors)
    yield table("net_discontinuation", stopping[None], ("any",), **errors)
    if observed.reasons:
        yield table("discontinuation", found["incidence"][:-1, seen], observed.reasons)
        alone, exposed = found["alone"][:, seen], life_table.exposed_to_each(at_risk, by_cause, soto)[:, seen]
        errors = greenwood_columns(alone.se, life_table.greenwood_variance(1 - alone.value, exposed))
        yield table("net_discontinuation", alone, observed.reasons, **errors)
    yield table("switching", found["incidence"][-1:, seen], ("any",))


def greenwood_columns(se: Floats, greenwood_variance: Floats) -> dict[str, Any]:
    return {"deff": design_effect(se, greenwood_variance), "se_greenwood": np.sqrt(greenwood_variance)}
