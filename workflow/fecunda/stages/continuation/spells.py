"""Episodes of use as a window of observation sees them: when each enters and leaves the risk set."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from fecunda.arrays import Ints, Mask
from fecunda.design.rows import with_flags
from fecunda.survey.survey import Survey
from fecunda.vocabulary import REASON_GROUPS

INVOLUNTARY = {"failure": ("failure",), "side_effects": REASON_GROUPS["side_effects"], "expulsion": ("expulsion",)}
"""Soto's reasons for abandoning a method, with the canonical reasons in each."""


@dataclass(frozen=True)
class Spells:
    """An episode is at risk in its month t when entry < t <= exit. They are in order of woman and start."""

    woman: Ints
    method: pd.Series
    start: Ints
    start_known: Mask
    entry: Ints
    exit: Ints
    stopped: Mask
    """Whether use was seen to end in month `exit`; otherwise the episode is censored there."""
    reason: Ints
    """The position in `reasons`, for a stopped episode."""
    switched: Mask
    abandoned: Mask
    """Whether it was seen to end for one of the `INVOLUNTARY` reasons."""
    reasons: tuple[str, ...]
    """The groups of reasons that the survey can tell apart."""

    @property
    def last(self) -> Ints:
        """The last month at risk, as a century-month code."""
        return self.start + self.exit - 1

    def ended_by(self, *reasons: str) -> Mask:
        """Whether use was seen to end for a reason in any of these groups."""
        return self.stopped & np.isin(self.reason, [self.reasons.index(r) for r in reasons if r in self.reasons])

    def only(self, keep: Mask) -> "Spells":
        return replace(self, **{name: part[keep] for name, part in vars(self).items() if name != "reasons"})

    def within(self, survey: Survey, window: tuple[int, int]) -> "Spells":
        """Those with any month in the window, cut to it."""
        interview = survey.women["interview"].to_numpy(np.int64)[self.woman]
        entry = np.maximum(self.entry, interview - window[1] - self.start)
        leaves = np.minimum(self.exit, interview - window[0] - self.start + 1)
        stopped = self.stopped & (leaves == self.exit)
        endings = {"switched": self.switched & stopped, "abandoned": self.abandoned & stopped}
        return replace(self, entry=entry, exit=leaves, stopped=stopped, **endings).only(entry < leaves)


def spells(survey: Survey, window: tuple[int, int]) -> Spells:
    """The episodes with any month in the window, which is given in months before the interview."""
    whole = whole_spells(survey)
    kept = whole.within(survey, window)
    total = len(whole.woman)
    survey.ledger.count("episodes", "excluded", "outside_the_window", total - len(kept.woman), total)
    return kept


def count_unknown_starts(survey: Survey, observed: Spells) -> None:
    """An episode with no known start has no duration, so is in no life table."""
    unknown = ~observed.start_known
    survey.ledger.count("episodes", "excluded", "life_tables_start_unknown", unknown.sum(), len(unknown))


def episode_cautions(survey: Survey) -> list[str]:
    """A survey that asks about only some of a woman's episodes misses short ones."""
    partial = ["partial_history"] * survey.has("episodes.partial_history")
    return partial + survey.universe.cautions("episodes", "ages_to_44")


def with_cautions(survey: Survey, parts: Iterable[pd.DataFrame]) -> list[pd.DataFrame]:
    return [with_flags(part, episode_cautions(survey)) for part in parts]


def whole_spells(survey: Survey) -> Spells:
    """Every episode, for all the months in which it was observed."""
    episodes = survey.tables.frames["episodes"]
    woman, start, end, seen = (episodes[name].to_numpy(np.int64) for name in ("woman", "start", "end", "observed_from"))
    order = np.lexsort([end, dated(woman, start)])
    woman, start, end, seen = woman[order], start[order], end[order], seen[order]
    stopped, known = (episodes[name].to_numpy(bool)[order] for name in ("stopped", "start_known"))
    reasons, reason, involuntary = _grouped_reasons(episodes)
    reason, method = reason[order], episodes["method"].iloc[order]

    # A switch: another method by the next month, or after one month's gap if she wanted a more effective one.
    codes = method.cat.codes.to_numpy()
    followed = (np.append(woman[1:], -1) == woman) & (np.roll(codes, -1) != codes)
    gap = np.roll(start, -1) - end - 1
    patient = reason == reasons.index("more_effective") if "more_effective" in reasons else False
    switched = stopped & followed & ((gap <= 0) | ((gap == 1) & patient))
    abandoned = stopped & involuntary[order]
    return Spells(
        woman, method, start, known, seen - start, end - start + 1, stopped, reason, switched, abandoned, reasons
    )


def dated(woman: Ints, month: Ints) -> Ints:
    """One number that sorts by woman and then by month; differences within a woman are months."""
    return woman.astype(np.int64) * 1_000_000 + month


def is_among(months: Ints, others: Ints) -> Mask:
    """As `np.isin`, for `dated` months. They come nearly in order, which makes this many times quicker."""
    ordered = np.append(np.sort(others, kind="stable"), np.iinfo(np.int64).max)
    return ordered[np.searchsorted(ordered, months)] == months


def _grouped_reasons(episodes: pd.DataFrame) -> tuple[tuple[str, ...], Ints, Mask]:
    if "reason" not in episodes:
        return (), np.zeros(len(episodes), np.int64), np.zeros(len(episodes), bool)
    group_of = {reason: group for group, members in REASON_GROUPS.items() for reason in members}
    names, codes = list(episodes["reason"].cat.categories), episodes["reason"].cat.codes.to_numpy()
    levels = [group_of[name] for name in names]
    groups = tuple(group for group in REASON_GROUPS if group in levels)
    involuntary = [any(name in members for members in INVOLUNTARY.values()) for name in names]
    return groups, np.array([*map(groups.index, levels), 0])[codes], np.array([*involuntary, False])[codes]
