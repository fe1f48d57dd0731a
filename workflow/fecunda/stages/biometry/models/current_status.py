"""Durations from current status: the share of births still in a state, by months since birth.

The shares are read as a survival curve. Groups of months are the last axis. `edges` has the first
month of each group and, last, the month after the final group. Months since birth are differences of
century-month codes, so month k spans k - 0.5 to k + 0.5 exact months, and month 0 only its second half.
"""

import numpy as np

from fecunda.arrays import Floats, ratio

_DHS_FIRST_WIDTHS = (0.75, 1.5, 1.75)


def smoothed_share(still: Floats, births: Floats) -> Floats:
    """Each group pooled with its two neighbours; the first and last groups stand alone."""

    def pooled(counts: Floats) -> Floats:
        sums = counts.copy()
        sums[..., 1:-1] += counts[..., :-2] + counts[..., 2:]
        return sums

    return ratio(pooled(still), pooled(births))


def share_still(still: Floats, births: Floats) -> Floats:
    """An empty group takes the share of its neighbours together; NaN if they are empty too."""

    def around(counts: Floats) -> Floats:
        padded = np.pad(counts, [(0, 0)] * (counts.ndim - 1) + [(1, 1)])
        return padded[..., :-2] + padded[..., 2:]

    return np.where(births > 0, ratio(still, births), ratio(around(still), around(births)))


def mean_duration(still: Floats, births: Floats, edges: Floats) -> Floats:
    """The area under the curve, in months: the sum of share x width. It stops at the last edge."""
    return share_still(still, births) @ np.diff(np.maximum(edges - 0.5, 0))


def dhs_mean_duration(still: Floats, births: Floats) -> Floats:
    """The mean of the DHS-6 tables, from two-month groups: 2 + 0.75 p1 + 1.5 p2 + 1.75 p3 + 2 (p4 + ...).

    The formula is that of The DHS Program's FE_MEDIANS.R. It is never under 2 months, and so exceeds the area.
    """
    widths = np.full(still.shape[-1], 2.0)
    widths[: len(_DHS_FIRST_WIDTHS)] = _DHS_FIRST_WIDTHS
    return 2 + share_still(still, births) @ widths


def median_duration(still: Floats, births: Floats, edges: Floats) -> Floats:
    """Where the smoothed curve, which is 1 at birth, first falls below a half (Guide to DHS Statistics, 2006)."""
    exact = np.maximum(edges - 0.5, 0)
    curve = np.concatenate([np.ones_like(still[..., :1]), smoothed_share(still, births)], axis=-1)
    return first_crossing(curve, np.append(0, (exact[:-1] + exact[1:]) / 2), 0.5)


def first_crossing(curve: Floats, times: Floats, level: float) -> Floats:
    """When a curve that starts above `level` first falls to it, by linear interpolation; NaN if it never does."""
    reached = curve <= level
    after = np.maximum(reached.argmax(axis=-1), 1)
    high, low = (np.take_along_axis(curve, at[..., None], -1)[..., 0] for at in (after - 1, after))
    time = times[after - 1] + (times[after] - times[after - 1]) * ratio(high - level, high - low)
    return np.where(reached.any(axis=-1), time, np.nan)


def amenorrhoea_from_breastfeeding(months: Floats) -> Floats:
    """Bongaarts and Potter's fit across populations: 1.753 exp(0.1396 B - 0.001872 B^2), both means in months."""
    return 1.753 * np.exp(0.1396 * months - 0.001872 * months**2)


def postpartum_index(amenorrhoea: Floats) -> Floats:
    """Bongaarts's Ci = 20 / (18.5 + i): the birth interval with no breastfeeding, over that with i months."""
    return 20 / (18.5 + amenorrhoea)
