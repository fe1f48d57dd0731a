"""95 % intervals that stay within the range of what they estimate."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fecunda.arrays import Floats, ratio
from fecunda.design.cautions import Flags
from fecunda.design.variance import Estimate

TAIL = 0.025
_NO_SPREAD = 1e-12


@dataclass(frozen=True)
class Interval:
    value: Floats
    se: Floats
    low: Floats
    high: Floats
    flags: Flags | str = ""

    def times(self, factor: ArrayLike) -> "Interval":
        value, se, low, high = (part * np.asarray(factor) for part in (self.value, self.se, self.low, self.high))
        return Interval(value, se, low, high, self.flags)


def without_error(value: Floats) -> Interval:
    unknown = np.full(np.shape(value), np.nan)
    return Interval(value, unknown, unknown, unknown)


def critical_value(estimate: Estimate) -> Floats:
    """Worked out once for each group, since the axes of one have the same degrees of freedom."""
    freedom = np.asarray(estimate.degrees_of_freedom, float)
    distinct = freedom[tuple(slice(None if stride else 1) for stride in freedom.strides)]
    return special.stdtrit(np.minimum(distinct, 1e9), 1 - TAIL)


def symmetric(estimate: Estimate, lowest: float = -np.inf, highest: float = np.inf) -> Interval:
    """Student's interval, cut to the range."""
    margin = critical_value(estimate) * estimate.se
    low, high = (np.clip(estimate.value + side * margin, lowest, highest) for side in (-1, 1))
    return Interval(estimate.value, estimate.se, low, high, estimate.flags)


def weighted_count(estimate: Estimate, weight: Floats) -> Interval:
    """Student's interval. With no cases, it runs to Poisson's limit, for cases of the usual `weight`."""
    plain, none = symmetric(estimate, 0), estimate.value == 0
    return replace(plain, low=np.where(none, 0, plain.low), high=np.where(none, -np.log(TAIL) * weight, plain.high))


def proportion(estimate: Estimate, cases: ArrayLike | None = None) -> Interval:
    """Student's interval on the logit scale.

    The jackknife sees no spread when none or all of the `cases` have the trait, or when they are
    all in one PSU. The interval is then Clopper and Pearson's, on the cases or on the one PSU.
    A modelled proportion has no `cases`, and falls back on Student's interval cut to 0-1.
    """
    value, se = np.clip(estimate.value, 0, 1), estimate.se
    spread = (se > _NO_SPREAD) & (value > _NO_SPREAD) & (value < 1 - _NO_SPREAD)
    margin = critical_value(estimate) * ratio(se, np.where(spread, value * (1 - value), 0))
    centre = special.logit(np.where(spread, value, 0.5))
    if cases is None or not estimate.sampled:
        plain = symmetric(estimate, 0, 1)
        low, high = plain.low, plain.high
    else:
        trials = np.where(np.isnan(se), 1.0, np.maximum(cases, 1.0))
        successes = np.asarray(value * trials)
        limit, between = TAIL ** (1 / trials), ~spread & (value > 0) & (value < 1)
        low, high = np.where(value == 1, limit, 0.0), np.where(value == 0, 1 - limit, 1.0)
        if between.any():
            hits, misses = successes[between], (trials - successes)[between]
            low[between] = special.betaincinv(hits, misses + 1, TAIL)
            high[between] = special.betaincinv(hits + 1, misses, 1 - TAIL)
    low = np.where(spread, special.expit(centre - margin), low)
    high = np.where(spread, special.expit(centre + margin), high)
    return Interval(value, se, np.minimum(low, value), np.maximum(high, value), estimate.flags)


def rate(estimate: Estimate, exposure: ArrayLike | None = None) -> Interval:
    """The exact Poisson interval on the effective number of events, (value / se)^2.

    That number is scaled by (z / t)^2 for the design's degrees of freedom, and is 1 when one PSU holds
    all the cases. With no events, the upper limit is the Poisson one for the unweighted `exposure`,
    in the rate's own unit.
    """
    value, se = estimate.value, estimate.se
    one_psu = np.isnan(se) & estimate.sampled
    spread = ((se > _NO_SPREAD) | one_psu) & (value > 0)
    penalty = special.ndtri(1 - TAIL) / critical_value(estimate)
    events = np.where(
        spread & (se > _NO_SPREAD), np.maximum((penalty * ratio(value, np.maximum(se, _NO_SPREAD))) ** 2, _NO_SPREAD), 1
    )
    plain = symmetric(estimate, 0)
    low = np.where(spread, value * special.gammaincinv(events, TAIL) / events, plain.low)
    high = np.where(spread, value * special.gammaincinv(events + 1, 1 - TAIL) / events, plain.high)
    if exposure is not None and estimate.sampled:
        low = np.where(value == 0, 0.0, low)
        high = np.where(value == 0, ratio(-np.log(TAIL), exposure), high)
    return Interval(value, se, low, high, estimate.flags)
