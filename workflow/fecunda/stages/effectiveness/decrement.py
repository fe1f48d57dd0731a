"""One decrement of a life table as a measure (Soto, chapter II.4), and failure beside what others have published."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Ints, Mask
from fecunda.design import intervals
from fecunda.design.groups import Tallies
from fecunda.design.intervals import Interval
from fecunda.design.totals import Named, Tally
from fecunda.design.variance import Estimate
from fecunda.stages.continuation.failure_rows import table_with_failures
from fecunda.stages.continuation.life_tables import greenwood_columns
from fecunda.stages.continuation.models import life_table
from fecunda.stages.continuation.published_failures import FailureRates
from fecunda.stages.continuation.spells import Spells, spells, with_cautions
from fecunda.stages.effectiveness.method_measure import Flags, Measure, measure_rows, weaker
from fecunda.survey.exposure import age_group_at
from fecunda.survey.methods import members_of, method_codes
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES

FIRST_YEAR = 12


@dataclass(frozen=True, kw_only=True)
class Decrement(Measure):
    """The share that would have left by one kind of exit if it acted alone: by `months`, or by age in a year.

    The tallies have a row for each age at the start of use, or a single row.
    """

    remaining: bool = False
    """Whether to give the share that has not left instead."""

    def _at_months(self, curves: Floats) -> Floats:
        chosen = curves[..., np.array(self.months or [FIRST_YEAR]) - 1]
        return chosen.reshape(*chosen.shape[:-2], -1)

    def _staying(self, totals: Named) -> Floats:
        return life_table.survival(_exposed(totals), totals["events"])

    def value(self, totals: Named) -> Floats:
        at_risk = life_table.risk_set(totals["change"])
        staying = life_table.survival(life_table.left_of(at_risk, totals["rivals"]), totals["events"])
        seen = life_table.is_observed(at_risk, staying)
        return self._at_months(np.where(seen, staying if self.remaining else 1 - staying, np.nan))

    def interval(self, found: Estimate, counts: Named) -> Interval:
        """With no spread, it rests on the episodes still observed, or on all of them if all have left."""
        gone = self._at_months(self._staying(counts)) == 0
        return intervals.proportion(found, np.where(gone, self._exits(counts), self._at_risk(counts)))

    def size(self, counts: Named) -> Floats:
        return np.repeat(counts["episodes"], len(self.months) or 1, axis=-1)

    def _exits(self, counts: Named) -> Floats:
        return self._at_months(counts["events"].cumsum(axis=-1))

    def _at_risk(self, counts: Named) -> Floats:
        return self._at_months(life_table.risk_set(counts["change"]))

    def events(self, counts: Named) -> Floats:
        return np.minimum(self._exits(counts), self._at_risk(counts))

    def flags(self, survey: Survey, counts: Named, value: Floats) -> Flags:
        thin = self._at_risk(counts) < survey.small_cells.suppress_cases
        return weaker(super().flags(survey, counts, value), np.where(thin, "caution", ""))

    def columns(self, interval: Interval, totals: Named, counts: Named) -> dict[str, Any]:
        variance = self._at_months(life_table.greenwood_variance(self._staying(totals), _exposed(counts)))
        return greenwood_columns(interval.se, variance) | {"at_risk": self._at_risk(counts)}


def _exposed(totals: Named) -> Floats:
    return life_table.left_of(life_table.risk_set(totals["change"]), totals["rivals"])


def decrements(
    indicator: str,
    survey: Survey,
    observed: Spells,
    events: Mask,
    months: Sequence[int] = (),
    *,
    others_leave_first: bool = False,
    **options: Any,
) -> list[Measure]:
    """A measure for each method. `events` are the episodes that end by the decrement.

    With `others_leave_first`, Soto's form, those who stop for another reason are not at risk that month.
    """
    rivals = observed.stopped & ~events & others_leave_first
    birth = survey.birth[observed.woman]
    age = age_group_at(birth, observed.start)

    def tallies(chosen: Mask) -> Tallies:
        episode = np.flatnonzero(chosen & observed.start_known)
        if months:
            return _tallies(observed, episode, np.zeros_like(episode), (1, max(months)), events, rivals)
        aged = episode[age[episode] < len(AGES)]
        row = np.concatenate([age[aged], np.full(len(episode), len(AGES))])
        return _tallies(observed, np.concatenate([aged, episode]), row, (len(AGES) + 1, FIRST_YEAR), events, rivals)

    return [
        Decrement(indicator=indicator, method=method, tallies=tallies(members), months=months, **options)
        for method, members in members_of(method_codes(observed.method))
    ]


def _tallies(observed: Spells, episode: Ints, row: Ints, shape: tuple[int, int], events: Mask, rivals: Mask) -> Tallies:
    height, width = shape
    episodes = Tally(observed.woman[episode], row, (height,))
    reached = observed.entry[episode] < width
    episode, row = episode[reached], row[reached]
    woman, last = observed.woman[episode], observed.exit[episode]
    changes = row * (width + 1) + np.stack([observed.entry[episode], np.minimum(last, width)])

    def exits(kind: Mask) -> Tally:
        ends = kind[episode] & (last <= width)
        return Tally(woman[ends], row[ends] * width + last[ends] - 1, shape)

    return {
        "change": Tally(woman, changes, (height, width + 1), np.array([[1.0], [-1.0]])),
        "events": exits(events),
        "rivals": exits(rivals),
        "episodes": episodes,
    }


_PERMANENT = ("female_sterilisation", "male_sterilisation")


def failure_comparison(survey: Survey, window: tuple[int, int], published: FailureRates) -> pd.DataFrame:
    """The `failure_comparison` table, in Kaplan and Meier's form, for the whole sample."""
    observed = spells(survey, window) if survey.has("episodes") else None
    if observed is None or "failure" not in observed.reasons:
        return survey.table([])
    observed = observed.only(~observed.method.isin(_PERMANENT).to_numpy())
    failed = observed.ended_by("failure")
    measures = decrements("cumulative_failure", survey, observed, failed, [FIRST_YEAR])
    named = {"reversible" if measure.method == "any" else measure.method: measure for measure in measures}
    parts = [
        part.assign(method=method, published=rate, note=published.note, citation=published.citation)
        for method, rate in published.twelve_months.items()
        if method in named
        for part in measure_rows(replace(survey, by=()), [named[method]])
    ]
    return table_with_failures(survey, with_cautions(survey, parts), "kaplan_meier")
