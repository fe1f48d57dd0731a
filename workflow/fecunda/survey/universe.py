"""Who a survey asked what: its ages, its women, each part of its questionnaire, and how far back its births go."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from fecunda.arrays import Floats, Ints, Mask
from fecunda.periods import year_of
from fecunda.vocabulary import AGE_WIDTH, AGES, FIRST_AGE

LAST_AGE = FIRST_AGE + AGE_WIDTH * len(AGES) - 1
EVERYTHING = "everything"
PARTS = ("method", "ever_used", "unmet_need", "union", "pregnancies", "episodes", "method_history")
"""Those that some women may not have been asked: columns of `women`, and histories."""

_MOST_UNASKED, _FEW_WOMEN = 0.05, 5
_WHOLE = 0.95
_LEAST_OF_THE_OLDEST = 0.2


@dataclass
class Stated:
    """What the mapping and the config say. The rest is read off the data."""

    ages: list[int] | None = None
    women: str | None = None
    has_single_women: bool = False
    history_months: int | None = None
    abortions_unreported: bool = False
    weights_count_women: bool = False
    where: str = ""
    variables: dict[str, str] = field(default_factory=dict)
    """Those that served for each column of `women`."""
    accepted: list[str] = field(default_factory=list)
    """The checks that the user knows better than."""


@dataclass
class Universe:
    ages: list[int]
    """Those sampled, at the interview."""
    women: str = "all"
    """Or `ever_married` (at some or all ages), `in_union` or `mothers`."""
    history_months: int | None = None
    """If births are not recorded for the whole of life, for how many months before the interview they are."""
    history_from: int | None = None
    """And from what date, since some questionnaires go back to a January."""
    asked: dict[str, int] = field(default_factory=dict)
    """How many women each part has answers from."""
    not_of_single_women: list[str] = field(default_factory=list)
    """The parts that a sample of all women put to the ever-married only."""
    doubts: dict[str, list[str]] = field(default_factory=dict)
    """Each flag, with the parts whose figures take it."""
    evidence: dict[str, str] = field(default_factory=dict)
    """What was seen, for the flags that a check raised."""

    def doubt(self, flag: str, *parts: str) -> None:
        self.doubts.setdefault(flag, []).extend(parts)

    def cautions(self, *parts: str) -> list[str]:
        """The flags of a figure that rests on these parts."""
        return [flag for flag, touched in self.doubts.items() if {EVERYTHING, *parts} & {*touched}]

    def has_births_from(self, first: Ints, interview: Ints) -> bool:
        """Whether the history reaches each woman's `first` month."""
        by_months = self.history_months is None or (interview - first <= self.history_months).all()
        return bool(by_months and (self.history_from is None or (first >= self.history_from).all()))

    @property
    def has_whole_histories(self) -> bool:
        return self.history_months is None and self.history_from is None

    @property
    def history_reach(self) -> str:
        """In words, for a history that stops short."""
        return f"{self.history_months} months" if self.history_months else f"to {year_of(self.history_from or 0)}"

    @cached_property
    def partial_groups(self) -> Mask:
        """By age group at the interview, whether some of its ages were not sampled."""
        return np.isin(np.arange(FIRST_AGE, LAST_AGE + 1), self.ages).reshape(-1, AGE_WIDTH).sum(axis=1) < AGE_WIDTH

    def partial_rates(self, nearest: float, farthest: float) -> Mask:
        """By age group, whether part of its exposure in those months before the interview was of unsampled ages.

        A sample of 15-49 always loses some of the oldest group, where few births are, and that is allowed for.
        """
        ago = np.arange(round(nearest), round(farthest) + 1)[:, None]
        at_interview = (np.arange(12 * FIRST_AGE, 12 * LAST_AGE + 12) + ago) // 12

        def covered(ages: list[int] | range) -> Floats:
            sampled = np.isin(np.arange(at_interview.max(initial=0) + 1), ages)
            return sampled[at_interview].mean(axis=0).reshape(len(AGES), -1).mean(axis=1)

        wanted = np.full(len(AGES), _WHOLE)
        wanted[-1] = max(_WHOLE * covered(range(LAST_AGE + 1))[-1], _LEAST_OF_THE_OLDEST)
        return covered(self.ages) < wanted


def too_many_unasked(unasked: Floats | int, women: Floats | int) -> Mask:
    """Beyond the few who fail to answer any question."""
    return np.asarray((unasked >= _FEW_WOMEN) & (unasked > _MOST_UNASKED * women))
