"""Spells of use that come as dated records: which go on, which are repeats, and their unknown months."""

import numpy as np

from fecunda.arrays import Floats, Ints, Mask
from fecunda.mapping.recoding.values import Events, Values
from fecunda.mapping.tables.unknown_months import Draws
from fecunda.survey.ledger import Ledger
from fecunda.vocabulary import REASONS

_NO_REASON = REASONS.index("unknown")
_LONGEST = 1200


def complete_episodes(events: Events, draws: Draws, ledger: Ledger) -> Events:
    """A spell's `end` is its last month of use; for one that goes on, the month of the interview."""
    columns = events.columns
    start, end = columns["start"], columns.setdefault("end", Values.nothing(len(events)))
    months = _months_of_use(columns)
    for dates in (start, end):
        dates.narrow(events.birth, events.interview)
    ongoing = _ongoing(events, months)
    end.fill(ongoing, Values.plain(events.interview))
    months[ongoing] = np.nan
    start.narrow(latest=events.interview - months + 1)
    by_duration = Values.plain(start.data + months - 1)
    by_duration.imputed, by_duration.slack = start.imputed, start.slack
    end.fill(~np.isnan(months), by_duration)
    columns["stopped"], columns["duration"] = Values.plain((~ongoing).astype(float)), Values.plain(months)
    if reason := columns.get("reason"):
        reason.fill(ongoing, Values.nothing(len(events)))
        ledger.count("episodes", "unknown", "reason", (~ongoing & ~reason.known).sum(), len(events))
        reason.data[~ongoing & ~reason.known] = _NO_REASON

    repeats = _repeats(events)
    ledger.count("episodes", "excluded", "reported_twice", len(repeats), len(events))
    events = events.without(repeats)
    _settle(events, events.columns.pop("duration").data, draws)
    events.columns["start_known"] = Values.plain(np.ones(len(events)))
    events.columns["observed_from"] = Values.plain(np.nan_to_num(events.columns["start"].data))
    return events


def _months_of_use(columns: dict[str, Values]) -> Floats:
    """The stated duration of each spell that has no end. Part of a month counts as one."""
    end, duration = columns["end"], columns.get("duration", Values.nothing(len(columns["end"].data)))
    wanted = ~end.known & ~end.unreadable
    end.unreadable |= wanted & (duration.unreadable | (duration.data < 0) | (duration.data > _LONGEST))
    end.absent &= duration.absent
    return np.where(wanted & ~end.unreadable, np.maximum(np.ceil(duration.data.round(2)), 1), np.nan)


def _ongoing(events: Events, months: Floats) -> Mask:
    """As the survey says. Failing that, a spell with no reason goes on if it has no end, or lasts to the interview."""
    columns = events.columns
    unended = columns["end"].absent | (columns["start"].data + months >= events.interview)
    unended |= columns["end"].data == events.interview
    if reason := columns.get("reason"):
        unended = unended & reason.absent
    if stopped := columns.get("stopped"):
        return np.where(stopped.known, stopped.data == 0, unended)
    return unended


def _repeats(events: Events) -> Ints:
    """Records that tell of the same spell as another: one method, dates that agree, and no other reason.

    Of the two, the one that goes on is kept; else the one with a reason; else the better dated.
    """
    start, end, method, stopped = (events.columns[name] for name in ("start", "end", "method", "stopped"))
    reason = events.columns.get("reason", Values.nothing(len(events))).data
    reason = np.where(reason == _NO_REASON, np.nan, reason)
    worth = -100 * stopped.data + 50 * ~np.isnan(reason) - start.slack - end.slack
    left, dropped = np.lexsort([reason, end.data, start.latest, start.data, method.data, events.woman]), []
    while True:
        one, other = left[:-1], left[1:]
        same = (events.woman[one] == events.woman[other]) & (events.woman[one] >= 0)
        same &= (method.data[one] == method.data[other]) & ~(np.abs(reason[one] - reason[other]) > 0)
        for dates in (start, end):
            same &= (dates.data[one] <= dates.latest[other]) & (dates.data[other] <= dates.latest[one])
        # A spell that stopped for a reason and was taken up again within the year is another spell.
        same &= (stopped.data[one] == stopped.data[other]) | np.isnan(np.fmin(reason[one], reason[other]))
        worse = np.flatnonzero(same) + (worth[other] <= worth[one])[same]
        dropped.append(left[worse])
        if not len(worse):
            return np.unique(np.concatenate(dropped))
        left = np.delete(left, worse)


def _settle(events: Events, months: Floats, draws: Draws) -> None:
    """Draw the unknown months so that each spell ends after it starts, and before the next one does."""
    start, end = events.columns["start"], events.columns["end"]
    if not (start.slack.any() or end.slack.any()):
        return
    start.narrow(latest=end.latest)
    end.narrow(start.data)
    # Spells are ordered by the middle of the months that each is sure to cover.
    middle = start.latest + end.data
    keys = [events.columns["method"].data, start.data, middle, -events.columns["stopped"].data, events.woman]
    order = np.lexsort(keys)
    in_turn = np.column_stack([order, order + len(events)]).ravel()
    dates = Values.stacked([start, end]).take(in_turn)
    gap = np.append(np.zeros(len(events)), np.nan_to_num(months - 1))[in_turn]
    drawn = draws.settle_in_order(
        dates, "spell", np.repeat(events.woman[order], 2), gap, np.repeat(events.interview[order], 2)
    )
    start.data[order], end.data[order] = drawn[::2], drawn[1::2]
    end.data = np.where(np.isnan(months), end.data, start.data + months - 1)
    start.slack[:] = end.slack[:] = 0
