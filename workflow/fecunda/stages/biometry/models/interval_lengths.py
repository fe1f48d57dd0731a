"""The lengths of birth intervals, and the bias of those that a date cuts (Léridon 1977, session V.4)."""

import numpy as np

from fecunda.arrays import Floats, ratio
from fecunda.stages.biometry.models.current_status import first_crossing


def mean_and_sd(powers: Floats) -> tuple[Floats, Floats]:
    """From the sums of x^0, x^1 and x^2 along the last axis."""
    mean = ratio(powers[..., 1], powers[..., 0])
    return mean, np.sqrt(np.maximum(ratio(powers[..., 2], powers[..., 0]) - mean**2, 0))


def length_bias(powers: Floats) -> dict[str, tuple[Floats, Floats]]:
    """The mean and SD of open and straddling intervals in a stationary process, from closed ones' sums of x^0 to x^3.

    A date falls in an interval in proportion to its length, so the straddling mean is mu + sigma^2 / mu.
    It falls anywhere within it, so the open interval's mean is half of that.
    """
    straddling = powers[..., 1:]
    return {"straddling": mean_and_sd(straddling), "open": mean_and_sd(straddling / np.array([1, 2, 3]))}


def quantile(at_least: Floats, share: float) -> Floats:
    """From the share of intervals of at least 0, 1, 2, ... months, taken as completed months as DHS does."""
    return first_crossing(at_least, np.arange(at_least.shape[-1], dtype=float), 1 - share)


def trimean(at_least: Floats) -> Floats:
    """(Q1 + 2 Q2 + Q3) / 4 of the intervals that close before the curve ends."""
    closing = ratio(at_least - at_least[..., -1:], 1 - at_least[..., -1:])
    return (quantile(closing, 0.25) + 2 * quantile(closing, 0.5) + quantile(closing, 0.75)) / 4
