"""Soto's measures of effectiveness, side by side, and the tables that they make."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import pandas as pd

from fecunda.stages.continuation.failure_rows import table_with_failures
from fecunda.stages.continuation.settings import ContinuationSettings
from fecunda.stages.continuation.spells import Spells, count_unknown_starts, spells, whole_spells, with_cautions
from fecunda.stages.effectiveness import acceptor_cohorts as acceptors
from fecunda.stages.effectiveness.decrement import FIRST_YEAR, decrements
from fecunda.stages.effectiveness.differences import difference_rows
from fecunda.stages.effectiveness.method_measure import Measure, measure_rows
from fecunda.stages.effectiveness.months_at_risk import Stretches
from fecunda.stages.effectiveness.non_users import in_union_only
from fecunda.stages.effectiveness.pearl import henry, pearl, pearl_by_duration
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from fecunda.stages.effectiveness.success import abandonment, ever_use, success_rows
from fecunda.stages.effectiveness.tietze import effectiveness_by_age, exposure, fecundabilities
from fecunda.stages.effectiveness.user_distribution import user_distribution
from fecunda.survey.survey import Survey

_TESTED = ("continuation", "pearl", "cumulative_failure", "use_effectiveness")
_DEFAULTS, _FORM = EffectivenessSettings(), ContinuationSettings().single_decrement


def effectiveness(
    survey: Survey, window: tuple[int, int], settings: EffectivenessSettings = _DEFAULTS, single_decrement: str = _FORM
) -> pd.DataFrame:
    """The `effectiveness` table."""
    ever, use = ever_use(survey), TimedUse(survey, window, settings, single_decrement)
    timed = with_cautions(survey, [part for measures in use.by_age() for part in measure_rows(survey, measures)])
    untimed = ever.flagged(survey, success_rows(survey, ever)) if ever else ()
    return table_with_failures(survey, [*untimed, *timed], single_decrement)


def effectiveness_tables(
    survey: Survey, window: tuple[int, int], settings: EffectivenessSettings, single_decrement: str
) -> dict[str, pd.DataFrame]:
    """That table, with those by duration, of differences and of distributions."""
    levels: list[pd.DataFrame] = []
    differences: list[pd.DataFrame] = []
    distribution: list[pd.DataFrame] = []
    if ever := ever_use(survey):
        levels += ever.flagged(survey, success_rows(survey, ever))
        differences += ever.flagged(survey, difference_rows(survey, abandonment(survey, ever)))
        distribution += ever.flagged(survey, user_distribution(survey, ever))
    use = TimedUse(survey, window, settings, single_decrement)
    for measures in use.by_age():
        levels += with_cautions(survey, measure_rows(survey, measures))
        if measures and measures[0].indicator in _TESTED:
            differences += with_cautions(survey, difference_rows(survey, measures))
    by_duration = (part for measures in use.by_duration() for part in measure_rows(survey, measures))
    table = partial(table_with_failures, survey, form=single_decrement)
    return {
        "effectiveness": table(levels),
        "effectiveness_by_duration": table(with_cautions(survey, by_duration)),
        "effectiveness_differences": table(differences),
        "user_distribution": table_with_failures(survey, distribution),
    }


@dataclass(frozen=True)
class TimedUse:
    """The measures that need dates of use. They come one indicator at a time, to spare memory."""

    survey: Survey
    window: tuple[int, int]
    settings: EffectivenessSettings
    single_decrement: str

    @cached_property
    def observed(self) -> Spells | None:
        if not self.survey.allows("Pearl index, life tables and Tietze's use-effectiveness", "episodes"):
            return None
        observed = spells(self.survey, self.window)
        count_unknown_starts(self.survey, observed)
        return observed

    @cached_property
    def whole(self) -> Spells:
        return whole_spells(self.survey)

    def _records(self, reason: str, analysis: str) -> bool:
        known = reason in self.whole.reasons
        if not known:
            self.survey.ledger.leave_out(analysis, f"needs {reason} among the episodes' reasons for stopping")
        return known

    @cached_property
    def has_failures(self) -> bool:
        return self._records("failure", "Pearl index, cumulative failure and Tietze's use-effectiveness")

    @cached_property
    def extended(self) -> Spells | None:
        """Without the reason `wants_pregnancy`, planned pregnancies would count against the method."""
        analysis = "extended use-effectiveness"
        if self.survey.allows(analysis, "calendar") and self._records("wants_pregnancy", analysis):
            return acceptors.until_pregnancy(self.survey, self.whole).within(self.survey, self.window)
        return None

    def by_age(self) -> Iterator[list[Measure]]:
        survey, observed, stated = self.survey, self.observed, self.settings.stated_fecundability
        if observed is None:
            return
        yield decrements("continuation", survey, observed, observed.stopped, remaining=True)
        if not self.has_failures:
            return
        yield pearl(survey, observed)
        yield henry(survey, observed)
        alone = self.single_decrement == "soto"
        yield decrements("cumulative_failure", survey, observed, observed.ended_by("failure"), others_leave_first=alone)
        if exposed := exposure(survey, observed, self.window, self.settings):
            yield from fecundabilities(survey, exposed)
            yield effectiveness_by_age("use_effectiveness", survey, exposed.users, exposed, stated)
            if self.extended:
                followed = self.extended.only(self.extended.start_known)
                first_year = Stretches.of(followed).between(followed.start, followed.start + FIRST_YEAR - 1)
                users = in_union_only(survey, first_year)
                yield effectiveness_by_age("extended_use_effectiveness", survey, users, exposed, stated)

    def by_duration(self) -> Iterator[list[Measure]]:
        survey, observed, months = self.survey, self.observed, self.settings.months
        if observed is None:
            return
        life_tables = partial(decrements, months=months, others_leave_first=self.single_decrement == "soto")
        for name, follow in (("first_method", acceptors.first_method), ("all_method", acceptors.any_method)):
            cohort = follow(self.whole).within(survey, self.window)
            yield life_tables(f"{name}_continuation", survey, cohort, cohort.stopped, remaining=True)
        if not self.has_failures:
            return
        yield pearl_by_duration(observed, months)
        yield life_tables("cumulative_failure", survey, observed, observed.ended_by("failure"))
        if self._records("side_effects", "cumulative abandonment"):
            yield life_tables("cumulative_abandonment", survey, observed, observed.abandoned)
        if self.extended:
            yield life_tables("extended_failure", survey, self.extended, self.extended.stopped)
