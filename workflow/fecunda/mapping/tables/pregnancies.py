"""What a pregnancy history leaves unsaid: outcomes, numbers of children, and unknown months."""

import numpy as np

from fecunda.arrays import Mask
from fecunda.mapping.recoding.values import Events, Values
from fecunda.mapping.tables.unknown_months import Draws
from fecunda.survey.canonical import YOUNGEST_MOTHER
from fecunda.vocabulary import OUTCOMES

# The least months from the end of one pregnancy to that of the next.
_BEFORE_A_BIRTH, _BEFORE_A_LOSS = 9, 2
_LONGEST_PREGNANCY = 10


def complete_pregnancies(events: Events, draws: Draws) -> None:
    """A history with no outcomes is one of live births, and a live birth with no count is of one child."""
    columns, live_birth = events.columns, OUTCOMES.index("live_birth")
    outcome = columns.setdefault("outcome", Values.plain(np.full(len(events), float(live_birth)))).data
    live = outcome == live_birth
    births = columns.setdefault("births", Values.plain(live.astype(float)))
    unstated = ~births.known & ~births.unreadable
    births.data[unstated] = live[unstated]
    births.imputed |= unstated & live

    end, conception = columns["end"], columns.get("conception")
    if end.slack.any():
        end.narrow(latest=np.where(outcome == OUTCOMES.index("current"), np.nan, events.interview))
        end.narrow(events.birth + 12 * YOUNGEST_MOTHER)
        if conception:
            end.narrow(conception.data, conception.latest + _LONGEST_PREGNANCY)
        _settle_ends(events, live, draws)
    if conception:
        conception.narrow(latest=np.fmin(end.data, events.interview))
        conception.narrow(end.data - _LONGEST_PREGNANCY, np.where(live, end.data - _BEFORE_A_BIRTH + 1, np.nan))
        draws.settle(conception, "conception", events.woman)


def _settle_ends(events: Events, live: Mask, draws: Draws) -> None:
    """Live births with the same date, or the same year and no month, are twins and stay together."""
    end = events.columns["end"]
    order = np.lexsort([events.columns["outcome"].data, end.data, end.data + end.latest, events.woman])
    twin = live[order] & live[np.roll(order, 1)]
    for key in (events.woman, end.data, end.slack):
        twin &= key[order] == key[np.roll(order, 1)]
    twin[0] = False
    distinct = order[~twin]
    gap = np.where(live[distinct], _BEFORE_A_BIRTH, _BEFORE_A_LOSS).astype(float)
    drawn = draws.settle_in_order(end.take(distinct), "end", events.woman[distinct], gap, events.interview[distinct])
    end.data[order] = drawn[np.cumsum(~twin) - 1]
    end.slack[:] = 0
