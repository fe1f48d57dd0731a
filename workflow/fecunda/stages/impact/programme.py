"""A programme's acceptors and assumptions, and the women whom it protects."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design.totals import Named
from fecunda.errors import FecundaError
from fecunda.periods import Period
from fecunda.stages.continuation.settings import ContinuationSettings
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from fecunda.stages.impact.models import protection
from fecunda.survey.ledger import Ledger
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES

MODELS = ("couple_protection", "lee_isbister")
PERMANENT = ("female_sterilisation", "male_sterilisation", "sterilisation")
_SAME_SHARE = 0.005


@dataclass(frozen=True)
class Programme:
    """The tables have the columns that forms.py checks, and each its `method`, if only `any`."""

    name: str
    acceptors: pd.DataFrame
    continuation: Survey | pd.DataFrame
    ages: Survey | pd.DataFrame | None = None
    """None when the acceptors are counted by age."""
    potential_fertility: Survey | pd.DataFrame | None = None
    survival: pd.DataFrame | None = None
    years_of_protection: int = 6
    window: tuple[int, int] = field(default_factory=lambda: ContinuationSettings().window)
    potential_period: Period = field(default_factory=lambda: Period(1, 36))
    origins: dict[str, str] = field(default_factory=dict)
    """The file or survey that each key names, for messages."""
    potential_form: str = "natural"
    effectiveness: EffectivenessSettings = field(default_factory=EffectivenessSettings)
    ledger: Ledger = field(default_factory=Ledger)

    def refusal(self, key: str, why: str) -> FecundaError:
        origin = f" ({self.origins[key]})" if key in self.origins else ""
        return FecundaError(f"programmes.{self.name}.{key}{origin}: {why}")

    @cached_property
    def methods(self) -> list[str]:
        """Those with any acceptors."""
        counts = self.acceptors.groupby("method", sort=False)["acceptors"].sum()
        return list(counts.index[counts > 0])

    @cached_property
    def cohorts(self) -> range:
        return range(int(self.acceptors["year"].min()), int(self.acceptors["year"].max()) + 1)

    @cached_property
    def counts(self) -> Floats:
        """Acceptors by method and cohort."""
        return self._summed(method=self.methods, year=self.cohorts)

    @cached_property
    def counted_ages(self) -> Floats:
        """The age distribution of each method's and cohort's acceptors, where they are counted by age."""
        return ratio(self._summed(method=self.methods, year=self.cohorts, age=AGES), self.counts[..., None], 0)

    def _summed(self, **axes: Sequence[object]) -> Floats:
        sums = self.acceptors.astype({"year": int}).groupby(list(axes))["acceptors"].sum()
        cells = sums.reindex(pd.MultiIndex.from_product(list(axes.values())), fill_value=0)
        return cells.to_numpy(float).reshape([len(labels) for labels in axes.values()])

    def months(self, method: str) -> int:
        """How long a method is followed. Sterilisation lasts until age 50."""
        return 12 * (protection.FERTILE_YEARS if method in PERMANENT else self.years_of_protection)

    @cached_property
    def counted_years(self) -> Mask:
        """By method and year of use, whether protection is counted."""
        limits = np.array([self.months(method) // 12 for method in self.methods])
        return np.arange(limits.max()) < limits[:, None]

    @property
    def span(self) -> int:
        """The years of use for which any method protects."""
        return self.counted_years.shape[1]

    def yearly_protection(self, by_method: Sequence[Floats]) -> Floats:
        """By replicate, model, method and year of use, from each method's continuation by replicate and month."""
        found = np.zeros((max(map(len, by_method)), len(MODELS), *self.counted_years.shape))
        for at, curve in enumerate(by_method):
            both = protection.yearly_protection(np.stack([protection.from_first_year(curve), curve], axis=1))
            found[:, :, at, : both.shape[-1]] = both
        return found

    def still_in_age(self, figures: Named) -> Floats:
        """Where an acceptor is in each year of use, had she not stopped: by replicate, method, cohort, year and age."""
        return protection.aged(figures["ages"], self.span) * self.counted_years[:, None, :, None]

    def per_acceptor(self, figures: Named) -> Floats:
        """Years of protection by replicate, model, method, cohort, year of use and age (equation II.7).

        The cohort axis has length 1 when all cohorts are alike.
        """
        everyone = self.still_in_age(figures)
        in_age = np.stack(np.broadcast_arrays(everyone, self._surviving(figures["ages"], everyone)), axis=1)
        return in_age * figures["protection"][:, :, :, None, :, None]

    def _surviving(self, ages: Floats, everyone: Floats) -> Floats:
        if self.survival is None:
            return everyone
        if "survival" in self.survival:
            return protection.aged(ages, self.span, by_age(self.survival, "survival"))
        shares = self.survival.pivot_table("share", "year_of_use", "age").reindex(columns=AGES).fillna(0).to_numpy()
        if not isinstance(self.ages, pd.DataFrame) or np.abs(ages[0] - shares[0]).max() > _SAME_SHARE:
            raise self.refusal(
                "survival",
                "shares by year of use must start from the shares in the `ages` table. "
                "Correct one of the two, or give the columns `age` and `survival` instead.",
            )
        if len(shares) < self.span:
            raise self.refusal(
                "survival",
                f"protection lasts {self.span} years, and the table ends at {len(shares)}. "
                "Add the later years, or give the columns `age` and `survival` instead.",
            )
        return shares[: self.span]

    def periods(self, chosen: Sequence[Period] = ()) -> list[Period]:
        """The `chosen` periods, by default five years at a time, then every year in which a cohort is followed."""
        first, last = self.cohorts[0] + 1, self.cohorts[-1] + self.years_of_protection
        wide = chosen or [Period(year, min(year + 4, last)) for year in range(first, last + 1, 5)]
        return list(dict.fromkeys([*wide, *(Period(year, year) for year in range(first, last + 1))]))

    def falls_in(self, periods: Sequence[Period]) -> Floats:
        """By cohort, year of use and period, 1 or 0. The acceptors of one year are first protected in the next."""
        year = (np.array(self.cohorts)[:, None] + 1 + np.arange(self.span))[..., None]
        first, last = np.array([(period.first, period.last) for period in periods]).T
        return ((year >= first) & (year <= last)).astype(float)


def by_age(table: pd.DataFrame, column: str) -> Floats:
    """A column in the order of `AGES`; NaN for a group, or a column, that the table lacks."""
    return table.set_index("age").reindex(index=AGES, columns=[column])[column].to_numpy(float)
