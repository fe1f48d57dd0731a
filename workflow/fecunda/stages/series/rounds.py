"""What a series asks of each of its sources, and the difference between two of them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol

import numpy as np
import pandas as pd
from scipy import special

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design import intervals
from fecunda.design.cautions import join_flags
from fecunda.design.rows import add_flag
from fecunda.design.variance import Estimate
from fecunda.vocabulary import AGE_WIDTH, AGES, FIRST_AGE

Ages = frozenset[int]
"""In single years."""

GROUP_AGES = [frozenset(range(FIRST_AGE + AGE_WIDTH * at, FIRST_AGE + AGE_WIDTH * (at + 1))) for at in range(len(AGES))]
USUAL_AGES: Ages = frozenset().union(*GROUP_AGES)
FIGURE = ["by", "group", "indicator", "population", "method", "age"]
"""The columns that tell one figure from another."""


@dataclass(frozen=True)
class Scope:
    """What a round's figures are to cover."""

    ages: Ages
    """The women's, at the interview."""
    groups: Mask
    """The age groups of the rates."""
    mothers: Ages | None = None
    """The ages at the interview of the women whose births count; by default, all that were sampled."""


class Round(Protocol):
    name: str
    source: str
    date: float
    scope: Scope
    """All that it has."""
    whole_groups: Mask
    """The age groups whose rates lack none of their ages."""
    years: dict[int, Mask]
    """For each calendar year, the age groups that it shows whole, and last whether it has a TFR for 15-49."""

    def figures(self, scope: Scope) -> pd.DataFrame:
        """Result rows, with the `ages` that each covers in fact, its `reference_date` and its degrees of `freedom`."""

    def mean_tfr(self, years: dict[int, Mask]) -> pd.DataFrame:
        """One row: the mean over some years of the TFR on the parts chosen for each."""


def decimal_year(month: float) -> float:
    """The middle of a century-month."""
    return 1900 + (month - 0.5) / 12


def label(ages: Iterable[int]) -> str:
    """As in `15-44`, or `15-24, 30-49`."""
    ordered = np.array(sorted(ages), int)
    runs = np.split(ordered, np.flatnonzero(np.diff(ordered) > 1) + 1)
    return ", ".join(f"{run[0]}-{run[-1]}" for run in runs if len(run))


def ages_in(groups: Mask) -> Ages:
    """Of a mask of the age groups, which may end in one more place for all of them."""
    return frozenset().union(*(ages for ages, chosen in zip([*GROUP_AGES, USUAL_AGES], groups, strict=False) if chosen))


def differences(first: pd.DataFrame, second: pd.DataFrame, limit: Floats | float = np.inf) -> pd.DataFrame:
    """Row by row, the second less the first. They are independent, and the degrees of freedom are Satterthwaite's."""

    def both(column: str) -> Floats:
        return np.array([side[column].to_numpy(float) for side in (first, second)])

    (before, after), variances = both("estimate"), both("se") ** 2
    variance = variances.sum(axis=0)
    se = np.sqrt(np.where(variance > 1e-24, variance, np.nan))
    freedom = np.minimum(ratio(variance**2, (variances**2 / both("freedom")).sum(axis=0), np.inf), 1e9)
    margin = intervals.critical_value(Estimate(change := after - before, se, freedom)) * se
    flags = join_flags(first["flag"].to_numpy(str), second["flag"].to_numpy(str))
    return pd.DataFrame(
        {
            "estimate": change,
            "se": se,
            "ci_low": np.maximum(change - margin, -limit),
            "ci_high": np.minimum(change + margin, limit),
            "n": both("n").sum(axis=0),
            "flag": add_flag(flags, "no_test", np.isnan(se)),
            "p_value": 2 * special.stdtr(freedom, -np.abs(change / se)),
        }
    )
