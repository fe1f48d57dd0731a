"""A survey's pregnancies with their outcomes: from its history, or from its calendar if that has only births."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Ints, Mask
from fecunda.survey.survey import Survey

BIRTH, LOSS, INDUCED, ONGOING = range(4)
_KINDS = {"live_birth": BIRTH, "induced": INDUCED, "current": ONGOING}
_WEEKS_IN_MONTH = 365.25 / 7 / 12


@dataclass(frozen=True)
class Gestations:
    """Sorted by woman and date. Twins are one pregnancy, which is a birth if either was born alive."""

    woman: Ints
    end: Ints
    outcome: Ints
    weeks: Floats
    """Of gestation at the end, or at the interview; NaN if not known."""
    entry_week: Floats
    """When observation began: minus infinity in a retrospective history."""
    whole_history: bool
    """Whether each woman's pregnancies are all there, so that their order is known."""
    induced_apart: bool
    """False if some losses are not told apart from induced abortions."""

    @classmethod
    def of(cls, survey: Survey) -> "Gestations | None":
        """None if the survey records no pregnancy that ended without a live birth."""
        pregnancies = survey.tables.frames["pregnancies"]
        if not pregnancies["outcome"].isin(["live_birth", "current"]).all():
            return _from_history(survey, pregnancies)
        if survey.has("calendar") and (survey.tables.frames["calendar"]["state"] == "loss").any():
            return _from_calendar(survey, survey.tables.frames["calendar"])
        return None


def _from_history(survey: Survey, pregnancies: pd.DataFrame) -> Gestations:
    outcome = np.full(len(pregnancies), LOSS)
    for name, kind in _KINDS.items():
        outcome[(pregnancies["outcome"] == name).to_numpy()] = kind
    woman = pregnancies["woman"].to_numpy(np.int64)
    interview = survey.women["interview"].to_numpy(np.int64)[woman]
    end = np.where(outcome == ONGOING, interview, pregnancies["end"].to_numpy(np.int64, na_value=0))

    def numbers(column: str, lacking: float) -> Floats:
        if column not in pregnancies:
            return np.full(len(woman), lacking)
        return pregnancies[column].to_numpy(float, na_value=np.nan)

    weeks = numbers("weeks", np.nan)
    weeks = np.where(np.isnan(weeks), (end - numbers("conception", np.nan)) * _WEEKS_IN_MONTH, weeks)
    order = np.lexsort((outcome, end, woman))
    twin = (np.diff(woman[order], prepend=-1) == 0) & (np.diff(end[order], prepend=0) == 0)
    kept = order[~twin | (outcome[order] == ONGOING)]
    columns = (woman[kept], end[kept], outcome[kept], weeks[kept], numbers("entry_week", -np.inf)[kept])
    return Gestations(*columns, survey.universe.has_whole_histories, not (pregnancies["outcome"] == "loss").any())


def _from_calendar(survey: Survey, calendar: pd.DataFrame) -> Gestations:
    """A pregnancy is a run of pregnant months and the month that ends it. One that opens the calendar has no length."""
    woman, start, end = (calendar[name].to_numpy(np.int64) for name in ("woman", "start", "end"))

    def state(*names: str) -> Mask:
        return calendar["state"].isin(names).to_numpy()

    follows = (np.diff(woman, prepend=-1) == 0) & (start == np.roll(end, 1) + 1)
    carried = follows & np.roll(state("pregnant"), 1)
    ongoing = state("pregnant") & (end == survey.women["interview"].to_numpy(np.int64)[woman])
    rows = np.flatnonzero(state("birth", "loss") | ongoing)
    opening = rows - carried[rows]
    ended = np.where(ongoing, end, start)[rows]
    weeks = np.where(follows[opening], (ended - start[opening] + 1) * _WEEKS_IN_MONTH, np.nan)
    outcome = np.select([ongoing[rows], state("loss")[rows]], [ONGOING, LOSS], BIRTH)
    return Gestations(woman[rows], ended, outcome, weeks, np.full(len(rows), -np.inf), False, False)
