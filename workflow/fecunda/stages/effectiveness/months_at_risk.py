"""Stretches of months at risk of conceiving: the numerator and denominator of every monthly rate."""

from dataclasses import dataclass

import numpy as np

from fecunda.arrays import Ints, Mask
from fecunda.design.totals import Tally
from fecunda.stages.continuation.spells import Spells
from fecunda.survey.exposure import age_group_at, months_by_age
from fecunda.survey.methods import method_codes
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES


@dataclass(frozen=True)
class Stretches:
    """From `first` to `last`, both included, in century-month codes."""

    woman: Ints
    method: Ints
    """The position in `METHODS`; -1 for none."""
    first: Ints
    last: Ints
    conceived: Mask
    """Whether she did so in the month `last`."""

    @classmethod
    def of(cls, observed: Spells) -> "Stretches":
        """The months of use, and the failures."""
        method, first = method_codes(observed.method), observed.start + observed.entry
        return cls(observed.woman, method, first, observed.last, observed.ended_by("failure"))

    def only(self, keep: Mask) -> "Stretches":
        return Stretches(*(part[keep] for part in vars(self).values()))

    def between(self, first: Ints, last: Ints) -> "Stretches":
        """The part of each that lies within its own pair of limits."""
        first, last = np.maximum(first, self.first), np.minimum(last, self.last)
        conceived = self.conceived & (last == self.last)
        return Stretches(self.woman, self.method, first, last, conceived).only(first <= last)

    @property
    def months(self) -> Ints:
        return self.last - self.first + 1

    def by_age(self, survey: Survey, prefix: str = "") -> dict[str, Tally]:
        """`conceptions` and `months` at the age she then had, with a last cell for all ages."""
        birth = survey.birth[self.woman]
        months = np.column_stack([months_by_age(birth, self.first, self.last), self.months])
        conceptions = age_group_at(birth, self.last)[self.conceived, None] == np.arange(len(AGES) + 1)
        conceptions[:, -1] = True
        return {
            f"{prefix}conceptions": Tally.of_rows(self.woman[self.conceived], conceptions),
            f"{prefix}months": Tally.of_rows(self.woman, months),
        }
