"""Tests of differences between groups, age groups and methods, under the survey's design.

The parts that are compared lie in one set of totals, so the covariance that comes of sharing PSUs, or
women, is kept. A part that the small-cell rule suppresses is not compared.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from fecunda.arrays import Floats, Ints, Mask, ratio
from fecunda.design.groups import Tallies, among, covariance, equality_p_value, row_of, side_by_side
from fecunda.design.intervals import TAIL, Interval
from fecunda.design.rows import add_flag, rows
from fecunda.design.totals import Totals, entries
from fecunda.design.variance import Estimate
from fecunda.stages.effectiveness.method_measure import Measure
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES, METHODS

FEWEST_EVENTS = 10
"""Below this, in either part, Wald's test rejects too often and no p-value is given."""
MOST_GROUPS = 60
_MOST_FOR_ALL_PAIRS = 8


def difference_rows(survey: Survey, measures: Sequence[Measure]) -> Iterator[pd.DataFrame]:
    """`measures` are those of one indicator by age, one for each method."""
    whole, methods = survey.everyone.keys | {"age": "all"}, {}
    breakdowns = _breakdowns(survey)
    for measure in measures:
        keys = whole | {"method": measure.method}
        all_ages = row_of(measure.tallies, len(AGES))
        if measure.method in METHODS:
            methods[measure.method] = all_ages
        ages = {age: row_of(measure.tallies, row) for row, age in enumerate(AGES)}
        yield from _compare(survey, measure, "age", ages, keys)
        for by, members in breakdowns.items():
            groups = {group: among(all_ages, women) for group, women in members.items()}
            yield from _compare(survey, measure, "group", groups, keys | {"by": by})
    if methods:
        yield from _compare(survey, measures[0], "method", methods, whole)


def _breakdowns(survey: Survey) -> dict[str, dict[str, Mask]]:
    found = {}
    for breakdown in survey.breakdowns[1:]:
        if len(breakdown.groups) > MOST_GROUPS:
            survey.ledger.leave_out(f"tests of differences by {breakdown.by}", f"it has more than {MOST_GROUPS} groups")
        else:
            found[breakdown.by] = {group: breakdown.group == at for at, group in enumerate(breakdown.groups)}
    return found


def _compare(
    survey: Survey, measure: Measure, compared: str, parts: dict[str, Tallies], keys: dict[str, Any]
) -> Iterator[pd.DataFrame]:
    parts = {label: tallies for label, tallies in parts.items() if _can_be_compared(survey, measure, tallies)}
    if len(parts) < 2:
        return
    joined = side_by_side(list(parts.values()))
    totals = Totals(survey.design, **joined)
    value, matrix = covariance(lambda t: measure.value(t)[..., 0], totals)
    if totals.degrees_of_freedom < 1:
        matrix[:] = np.nan
    counts, labels = totals.unweighted, np.array(list(parts), object)
    size, events = measure.size(counts)[:, 0], measure.events(counts)[:, 0]
    freedom = np.array([_freedom(survey, tallies) for tallies in parts.values()])
    first, second = _pairs(size)

    own = measure.interval(Estimate(value[:, None], np.sqrt(np.diag(matrix))[:, None], freedom.min()), counts)
    interval, p_value = _student(value, matrix, first, second, np.minimum(freedom[first], freedom[second]))
    few = (np.minimum(events[first], events[second]) < FEWEST_EVENTS) | np.isnan(p_value)
    low, high = _from_own_limits(own, interval.value, first, second)
    interval = Interval(
        interval.value, interval.se, np.where(few, low, interval.low), np.where(few, high, interval.high)
    )
    flags = measure.flags(survey, counts, value[:, None])[:, 0]
    flag = np.full(len(first), "")
    for name in ("caution", "below_zero"):
        flag = add_flag(flag, name, (np.strings.find(flags[[first, second]], name) >= 0).any(axis=0))
    columns: dict[str, Any] = keys | {compared: labels[first], "versus": labels[second], "compared": compared}
    yield rows(
        "difference",
        interval,
        n=size[first] + size[second],
        flag=add_flag(add_flag(flag, "few_events", few), measure.flag, bool(measure.flag)),
        **columns,
        measure=measure.indicator,
        p_value=np.where(few, np.nan, p_value),
        p_value_all=np.nan if few.any() else equality_p_value(value, matrix, _freedom(survey, joined)),
    )


def _can_be_compared(survey: Survey, measure: Measure, tallies: Tallies) -> bool:
    counts = {}
    for name, tally in tallies.items():
        _, cells, amounts = entries(tally)
        counts[name] = np.bincount(cells, amounts, np.prod(tally.shape)).astype(float).reshape(tally.shape)
    value = measure.value(counts)
    return bool(np.isfinite(value[0])) and "suppress" not in measure.flags(survey, counts, value)[0]


def _freedom(survey: Survey, tallies: Tallies) -> float:
    """The design's degrees of freedom, or fewer for a part that lies in few PSUs."""
    design = survey.design
    held = np.zeros(len(design.stratum), bool)
    for tally in tallies.values():
        held[design.psu[np.asarray(tally.records)]] = True
    return float(max(min(design.degrees_of_freedom, held.sum() - 1), 1))


def _pairs(size: Floats) -> tuple[Ints, Ints]:
    """Every pair of a few parts; of many, each against the largest."""
    largest = int(size.argmax())
    against_one = [(part, largest) for part in range(len(size)) if part != largest]
    first, second = np.array(against_one if len(size) > _MOST_FOR_ALL_PAIRS else [*combinations(range(len(size)), 2)]).T
    return first, second


def _student(value: Floats, matrix: Floats, first: Ints, second: Ints, freedom: Floats) -> tuple[Interval, Floats]:
    """The differences, and their two-sided p-values."""
    gap = value[first] - value[second]
    se = np.sqrt(np.maximum(matrix[first, first] + matrix[second, second] - 2 * matrix[first, second], 0))
    margin = special.stdtrit(freedom, 1 - TAIL) * se
    return Interval(gap, se, gap - margin, gap + margin), 2 * special.stdtr(freedom, -ratio(np.abs(gap), se))


def _from_own_limits(own: Interval, gap: Floats, first: Ints, second: Ints) -> tuple[Floats, Floats]:
    """Square and add the distances to each part's own limits, which stay sound with few events or none."""
    below, above = (own.value - own.low)[:, 0], (own.high - own.value)[:, 0]
    return gap - np.hypot(below[first], above[second]), gap + np.hypot(above[first], below[second])
