"""Acceptors: women followed from the month in which they take up contraception after using none.

A woman who stops and later starts again is an acceptor twice. Each result below keeps the method
that she accepted, whatever she goes on to use.
"""

from dataclasses import replace

import numpy as np

from fecunda.arrays import Ints, Mask
from fecunda.stages.continuation.spells import Spells, dated, is_among
from fecunda.stages.effectiveness.non_users import PREGNANCY
from fecunda.survey.survey import Survey

_NO_LONGER_IN_NEED = ("wants_pregnancy", "other_fertility")


def first_method(whole: Spells) -> Spells:
    """Until she stops using the method that she accepted."""
    return whole.only(_accepted(whole))


def any_method(whole: Spells) -> Spells:
    """Until she stops using any method: a change of method is no exit."""
    first, last = first_method(whole), whole.only(~_carries_on(whole))
    endings = {name: getattr(last, name) for name in ("stopped", "reason", "switched", "abandoned")}
    return replace(first, exit=last.last - first.start + 1, **endings)


def until_pregnancy(survey: Survey, whole: Spells) -> Spells:
    """Until she conceives, with or without a method: extended use-effectiveness. `stopped` marks a conception.

    She leaves observation when she stops in order to conceive or for lack of need, and where her
    calendar ends or has an unknown month.
    """
    runs = survey.tables.frames["calendar"]
    woman, start, end = (runs[name].to_numpy(np.int64) for name in ("woman", "start", "end"))
    known = runs["state"].isin(["using", "none", *PREGNANCY]).to_numpy()
    begins, ends = dated(woman, start), dated(woman, end)
    exits = dated(whole.woman, whole.last)
    # In order of precedence within one month.
    kinds = [
        (exits[whole.ended_by("failure")], True),
        (exits[whole.ended_by(*_NO_LONGER_IN_NEED)], False),
        (begins[runs["state"].isin(PREGNANCY).to_numpy()] - 1, True),
        (ends[known & ~is_among(ends + 1, begins[known])], False),
    ]
    months = np.concatenate([when for when, _ in kinds])
    conceived = np.concatenate([np.full(len(when), kind) for when, kind in kinds])
    order = np.argsort(months, kind="stable")
    first = first_method(whole)
    first = first.only(dated(first.woman, first.last) <= _latest(ends[known], woman[known], survey)[first.woman])
    accepted = dated(first.woman, first.start)
    found = order[np.searchsorted(months[order], accepted + first.entry)]
    none = np.zeros(len(found), bool)
    first = replace(first, reason=none.astype(np.int64), reasons=("failure",), switched=none, abandoned=none)
    return replace(first, exit=months[found] - accepted + 1, stopped=conceived[found])


def _latest(months: Ints, woman: Ints, survey: Survey) -> Ints:
    """For each woman; -1 for one who has no calendar."""
    latest = np.full(len(survey.women), -1)
    np.maximum.at(latest, woman, months)
    return latest


def _carries_on(whole: Spells) -> Mask:
    """Whether the woman's next episode follows with no break in protection."""
    adjoins = dated(whole.woman, whole.last) + 1 >= np.roll(dated(whole.woman, whole.start), -1)
    same_woman = np.append(whole.woman[1:], -1) == whole.woman
    return same_woman & (adjoins | whole.switched) & ~whole.ended_by("failure")


def _accepted(whole: Spells) -> Mask:
    return ~np.roll(_carries_on(whole), 1)
