"""A monthly calendar to the tables `episodes` (spells of use) and `calendar` (runs of every state)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fecunda.arrays import Ints, Mask
from fecunda.errors import FecundaError
from fecunda.mapping.language.mapping import Calendar
from fecunda.mapping.recoding.records import Records
from fecunda.mapping.tables.calendar_grid import BLANK, UNKNOWN, Grid, read_grid
from fecunda.mapping.tables.frames import typed
from fecunda.mapping.tables.unknown_months import Draws
from fecunda.survey.canonical import CALENDAR_INPUTS, CALENDAR_STATES, COLUMNS, PROBLEM, ROW, WOMAN
from fecunda.survey.ledger import Ledger
from fecunda.vocabulary import METHODS, REASONS

_NONE, _PREGNANT, _BIRTH, _LOSS = range(len(METHODS), len(METHODS) + 4)
_OUTSIDE = 102
_FAILURE, _OTHER, _NO_REASON = map(REASONS.index, ("failure", "other", "unknown"))


@dataclass(frozen=True)
class _Runs:
    """Unbroken months in one state: whose, the first and last column, and the states around them."""

    woman: Ints
    first: Ints
    last: Ints
    state: Grid
    before: Grid
    after: Grid

    def only(self, keep: Mask) -> "_Runs":
        return _Runs(*(part[keep] for part in vars(self).values()))


def build_calendar(
    records: Records, calendar: Calendar, months: int, frames: dict[str, pd.DataFrame], draws: Draws, ledger: Ledger
) -> dict[str, pd.DataFrame]:
    """An episode is a run of one method, and its reason is the one in its last month.

    With no reasons in the calendar, a conception during use that had not been stopped is a failure.
    """
    women, pregnancies = frames["women"], frames.get("pregnancies")
    grid = read_grid(records, calendar, "method", months)
    dates = {
        name: records.values(rule, CALENDAR_INPUTS[name], f"calendar.{name}")
        for name, rule in calendar.columns.items()
        if CALENDAR_INPUTS[name].kind == "date"
    }
    origin = np.nan_to_num(dates["first_month"].data).astype(np.int64)
    current = women["interview"].to_numpy(np.int64, na_value=-1) - origin
    misaligned = _frame_months(grid, current, calendar.columns["method"].blank is not None, ledger)

    reasons, declared = None, set()
    if "reason" in calendar.columns:
        reasons = read_grid(records, calendar, "reason", months)
        declared = set(map(str, calendar.columns["reason"].values()))
    elif pregnancies is not None and "conception" in pregnancies:
        reasons, declared = _enter_pregnancies(grid, origin, pregnancies, ledger), {"failure", "other"}

    runs = _runs(grid)
    use = runs.only(runs.state < _NONE)
    start = origin[use.woman] + use.first
    stopped = use.after < UNKNOWN
    known, begun = use.before < UNKNOWN, start.astype(float)
    if "first_start" in dates:
        dates["first_start"].narrow(latest=origin)
        draws.settle(dates["first_start"], "first_start", np.arange(len(women)))
        stated = dates["first_start"].data[use.woman]
        usable = (use.first == 0) & (stated <= start)
        known, begun = known | usable, np.where(usable, stated, begun)
        ledger.count(
            "episodes", "imputed", "start", (usable & dates["first_start"].imputed[use.woman]).sum(), len(start)
        )
    episodes = {
        "method": use.state.astype(float),
        "start": begun,
        "end": origin[use.woman] + use.last,
        "stopped": stopped,
        "start_known": known,
        "observed_from": start,
    }
    if reasons is not None:
        reason = reasons[use.woman, use.last]
        if "reason" in calendar.columns:
            _check_reasons(records, calendar, reasons, (reason != BLANK).sum(), ledger)
            ledger.count("episodes", "unknown", "reason", (stopped & (reason >= UNKNOWN)).sum(), len(reason))
        episodes["reason"] = np.where(stopped, np.where(reason >= UNKNOWN, _NO_REASON, reason), np.nan)
    states = {
        "state": np.clip(runs.state - _NONE + 1, 0, CALENDAR_STATES.index("unknown")),
        "start": origin[runs.woman] + runs.first,
        "end": origin[runs.woman] + runs.last,
    }
    return {
        table: pd.DataFrame(
            {name: typed(data.astype(float), COLUMNS[table][name], declared) for name, data in columns.items()}
            | {
                "woman_id": women["id"].take(woman).reset_index(drop=True),
                WOMAN: woman,
                ROW: woman + 1,
                PROBLEM: pd.Categorical.from_codes(misaligned[woman] - 1, ["calendar_not_ending_at_interview"]),
            },
            copy=False,
        )
        for table, columns, woman in (("episodes", episodes, use.woman), ("calendar", states, runs.woman))
    }


def _frame_months(grid: Grid, current: Ints, blank_has_meaning: bool, ledger: Ledger) -> Ints:
    """Shut out the months after each interview, and tell whose calendar does not end there (1) or does (0)."""
    size, width = grid.shape
    future = np.arange(width) > current[:, None]
    if blank_has_meaning:
        # A blank was read as a state, so only use after the interview can show a shift.
        misaligned, empty = (future & (grid < _NONE)).any(axis=1), np.zeros(size, bool)
    else:
        filled = grid != BLANK
        empty = ~filled.any(axis=1)
        misaligned = ~empty & (width - 1 - filled[:, ::-1].argmax(axis=1) != current)
    ledger.count("women", "unknown", "calendar", empty.sum(), size)
    future[misaligned] = False
    future[empty] = True
    grid[grid == BLANK] = UNKNOWN
    grid[future] = _OUTSIDE
    return (misaligned | (~empty & (current >= width))).astype(np.int64)


def _enter_pregnancies(grid: Grid, origin: Ints, pregnancies: pd.DataFrame, ledger: Ledger) -> Grid:
    """Mark each pregnancy from the month after its conception, and give the reasons that follow."""
    dated = pregnancies[(pregnancies[WOMAN] >= 0) & pregnancies["conception"].notna()]
    woman, width = dated[WOMAN].to_numpy(), grid.shape[1]
    conception = dated["conception"].to_numpy(np.int64) - origin[woman]
    ongoing = (dated["outcome"] == "current").to_numpy()
    end = np.where(ongoing, width, dated["end"].to_numpy(np.int64, na_value=-1) - origin[woman])
    end = np.maximum(end, conception + 1)

    record, month = np.nonzero((np.arange(width) > conception[:, None]) & (np.arange(width) <= end[:, None]))
    inside = grid[woman[record], month] != _OUTSIDE
    record, month = record[inside], month[inside]
    during = (grid[woman[record], month] < _NONE).sum()
    ledger.count("calendar", "excluded", "months_of_use_while_pregnant", during, (grid < _NONE).sum())
    outcome = np.where(dated["outcome"] == "live_birth", _BIRTH, _LOSS)
    grid[woman[record], month] = np.where(month == end[record], outcome[record], _PREGNANT)

    reasons = np.full(grid.shape, _OTHER, np.int8)
    stopped = dated.get("stopped_use", pd.Series(False, dated.index)).to_numpy(bool, na_value=False)
    failed = ~stopped & (conception >= 0) & (conception < width)
    reasons[woman[failed], conception[failed]] = _FAILURE
    return reasons


def _runs(grid: Grid) -> _Runs:
    width = grid.shape[1]
    opens = np.ones(grid.shape, bool)
    opens[:, 1:] = grid[:, 1:] != grid[:, :-1]
    starts = np.flatnonzero(opens)
    woman, first = np.divmod(starts, width)
    last = np.append(starts[1:], grid.size) - 1 - woman * width
    state = grid.ravel()[starts]
    before = np.where(first == 0, _OUTSIDE, np.roll(state, 1)).astype(np.int8)
    after = np.where(last == width - 1, _OUTSIDE, np.roll(state, -1)).astype(np.int8)
    return _Runs(woman, first, last, state, before, after).only(state != _OUTSIDE)


def _check_reasons(records: Records, calendar: Calendar, reasons: Grid, placed: int, ledger: Ledger) -> None:
    given = int((reasons != BLANK).sum())
    ledger.count("episodes", "warning", "reason_outside_last_month_of_use", given - placed, given)
    if given - placed > placed:
        raise FecundaError(
            f"{records.path}: {given - placed:,} of the {given:,} reasons in {calendar.columns['reason'].variable} "
            "are not in the last month of a spell of use. The calendar has probably lost its leading blanks: "
            "export it again without trimming, or check that this variable holds the reasons."
        )
