"""A monthly calendar to the tables `episodes` (spells of use) and `calendar` (runs of every state)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fecunda.arrays import Ints, Mask
from fecunda.errors import FecundaError
from fecunda.mapping.language.mapping import Calendar
from fecunda.mapping.recoding.records import Records
from fecunda.mapping.tables.calendar_grid import BLANK, UNKNOWN, Grid, read_texts, read_variables
from fecunda.mapping.tables.frames import typed
from fecunda.mapping.tables.unknown_months import Draws
from fecunda.survey.canonical import CALENDAR_INPUTS, CALENDAR_STATES, COLUMNS, PROBLEM, ROW, WOMAN
from fecunda.survey.ledger import Ledger
from fecunda.vocabulary import METHODS, REASONS

_NONE, _PREGNANT, _BIRTH, _LOSS = range(len(METHODS), len(METHODS) + 4)
_STERILISED, _OUTSIDE = METHODS.index("female_sterilisation"), 102
_MOST_IMPUTED, _MOST_MISPLACED = 0.25, 0.1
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

    With no reasons in the calendar, a conception during use is a failure unless she says that she was not using,
    and nothing else ends a woman's sterilisation.
    """
    women, pregnancies = frames["women"], frames.get("pregnancies")
    dates = {
        name: records.values(rule, CALENDAR_INPUTS[name], f"calendar.{name}")
        for name, rule in calendar.columns.items()
        if CALENDAR_INPUTS[name].kind == "date"
    }
    origin = np.nan_to_num(dates["first_month"].data).astype(np.int64)
    current = women["interview"].to_numpy(np.int64, na_value=-1) - origin
    grid, reasons = (
        read_variables(records, calendar, months) if months else read_texts(records, calendar, women, current, ledger)
    )
    blank_has_meaning = calendar.columns["method"].blank is not None
    if not months and (grid == _BIRTH).any() and not (grid <= _NONE).any():
        _check_births(records, calendar, grid, origin, pregnancies)
        grid[grid == BLANK], blank_has_meaning = _NONE, True
    misaligned = _frame_months(grid, current, blank_has_meaning, ledger)

    declared = set()
    if reasons is not None:
        declared = set(map(str, calendar.columns["reason"].values()))
        reasons = _placed_reasons(records, calendar, reasons, grid, not months, ledger)
    elif pregnancies is not None and _has_dated_conceptions(pregnancies, ledger):
        reasons, declared = _enter_pregnancies(grid, origin, pregnancies, ledger), {"failure", "other"}
    if "reason" not in calendar.columns:
        _prolong_sterilisations(grid, women, ledger)

    runs = _runs(grid)
    use = runs.only(runs.state < _NONE)
    start = origin[use.woman] + use.first
    stopped = use.after < UNKNOWN
    if "reason" not in calendar.columns:
        sterilised = use.state == _STERILISED
        lapsed = stopped & sterilised & (reasons is None or reasons[use.woman, use.last] != _FAILURE)
        ledger.count("episodes", "warning", "end_of_sterilisation_censored", lapsed.sum(), sterilised.sum())
        stopped &= ~lapsed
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


def _has_dated_conceptions(pregnancies: pd.DataFrame, ledger: Ledger) -> bool:
    """A month that was drawn would put failures, and breaks in use, where there were none."""
    imputed, _ = ledger.counts.get(("pregnancies", "imputed", "conception"), (0, 0))
    return "conception" in pregnancies and imputed <= _MOST_IMPUTED * len(pregnancies)


def _check_births(
    records: Records, calendar: Calendar, grid: Grid, origin: Ints, pregnancies: pd.DataFrame | None
) -> None:
    """A calendar of pregnancies only has blanks between them, so it takes the births to show that it is in place."""
    woman, month = np.nonzero(grid == _BIRTH)
    marked = pd.DataFrame({WOMAN: woman, "end": origin[woman] + month})
    matched = 0 if pregnancies is None else len(marked.merge(pregnancies[[WOMAN, "end"]].drop_duplicates()))
    if matched < (1 - _MOST_MISPLACED) * len(marked):
        raise FecundaError(
            f"{records.path}: the calendar {calendar.columns['method'].variable} has pregnancies only, and no birth "
            "history bears out its dates. Check its `first_month` and `length`, and its leading blanks."
        )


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
    affirmed, denied = _own_account(dated)
    # A conception is dated from the weeks of gestation, and may fall just after use that she says she had not stopped.
    before, then = (grid[woman, np.clip(conception - back, 0, width - 1)] for back in (1, 0))
    late = affirmed & (before < _NONE) & (then == _NONE)
    ledger.count("calendar", "imputed", "conception_in_last_month_of_use", late.sum(), len(dated))
    conception = conception - late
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
    state = np.where((conception >= 0) & (conception < width), grid[woman, conception.clip(0, width - 1)], _OUTSIDE)
    in_use, unused = state < _NONE, state == _NONE
    failed = in_use & ~denied
    reasons[woman[failed], conception[failed]] = _FAILURE
    ledger.count("calendar", "excluded", "failure_denied_by_the_woman", (in_use & denied).sum(), in_use.sum())
    ledger.count("calendar", "warning", "failure_on_the_calendar_alone", (failed & ~affirmed).sum(), failed.sum())
    ledger.count("calendar", "warning", "use_at_conception_not_in_calendar", (unused & affirmed).sum(), unused.sum())
    return reasons


def _own_account(pregnancies: pd.DataFrame) -> tuple[Mask, Mask]:
    """Whether she says that she was using a method when she conceived, and whether that she was not. A no prevails."""
    answers = pregnancies.reindex(columns=["used_method", "stopped_use"]).astype("boolean")
    used, stopped = answers["used_method"], answers["stopped_use"]
    denied = (~used | stopped).to_numpy(bool, na_value=False)
    return (used | ~stopped).to_numpy(bool, na_value=False) & ~denied, denied


def _prolong_sterilisations(grid: Grid, women: pd.DataFrame, ledger: Ledger) -> None:
    """A woman who is sterilised at the interview has been so from its first mention after her last pregnancy."""
    if "method" not in women:
        return
    sterilised = np.flatnonzero(women["method"].isin(["female_sterilisation"]))
    own = grid[sterilised]
    pregnant = np.isin(own, (_PREGNANT, _BIRTH, _LOSS))
    conceives_later = np.logical_or.accumulate(pregnant[:, ::-1], axis=1)[:, ::-1]
    since = np.logical_or.accumulate((own == _STERILISED) & ~conceives_later, axis=1) & (own != _OUTSIDE)
    ledger.count("calendar", "imputed", "months_after_sterilisation", (since & (own != _STERILISED)).sum(), since.sum())
    grid[sterilised] = np.where(since, _STERILISED, own)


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


def _placed_reasons(
    records: Records, calendar: Calendar, reasons: Grid, grid: Grid, is_text: bool, ledger: Ledger
) -> Grid:
    """A text of reasons that has lost its leading blanks is put back where it fits the ends of her spells exactly."""
    last = grid < _NONE
    last[:, :-1] &= grid[:, :-1] != grid[:, 1:]
    given = reasons != BLANK
    total, stray = int(given.sum()), int((given & ~last).sum())
    if (given & ~last & (grid != UNKNOWN)).sum() <= total / 2:
        ledger.count("episodes", "warning", "reason_outside_last_month_of_use", stray, total)
        return reasons
    last[:, :-1] &= grid[:, 1:] != _OUTSIDE
    last[:, -1] = False
    shift = given.argmax(axis=1) - last.argmax(axis=1)
    source = (np.arange(grid.shape[1], dtype=np.int16) + shift.astype(np.int16)[:, None]) % grid.shape[1]
    moved = np.take_along_axis(reasons, source, axis=1)
    fits = ((moved != BLANK) == last).all(axis=1)
    if not is_text or given[~fits].sum() > _MOST_MISPLACED * total:
        raise FecundaError(
            f"{records.path}: {stray:,} of the {total:,} reasons in {calendar.columns['reason'].variable} "
            "are not in the last month of a spell of use. The calendar has probably lost its leading blanks: "
            "export it again without trimming, or go without reasons: `calendar: {columns: {reason: null}}`."
        )
    ledger.count("women", "warning", "calendar_reasons_realigned", (fits & given.any(axis=1)).sum(), len(grid))
    moved[~fits] = BLANK
    return moved
