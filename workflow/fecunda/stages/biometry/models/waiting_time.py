"""The wait for a conception (Léridon 1977, session II). Months are the last axis.

Fecundability p is Beta(a, b) among the fecund. It is held here as its `mean` a / (a + b) and its
`spread` 1 / (a + b), so that the geometric model, in which all women are alike, is a spread of 0.
"""

import numpy as np

from fecunda.arrays import Floats, ratio


def at_risk(events: Floats, censored: Floats, exits: Floats | float = 0.0, entries: Floats | float = 0.0) -> Floats:
    """Those exposed in each month. The `censored` leave at its start; `exits` and `entries` count for half."""
    remaining = np.flip(np.flip(events + censored + exits - entries, -1).cumsum(axis=-1), -1)
    exposed = remaining - censored - (exits - entries) / 2
    return exposed * (exposed > 1e-12 * remaining)


def still_waiting(exposed: Floats, events: Floats) -> Floats:
    """The share with no event before each month, and after the last; NaN once nobody is observed."""
    staying = np.maximum(1 - ratio(events, exposed), 0)
    waiting = np.concatenate([np.ones_like(staying[..., :1]), staying], axis=-1).cumprod(axis=-1)
    return np.where(np.maximum.accumulate(waiting < 1e-9, axis=-1), 0, waiting)


def quotients(mean: Floats, spread: Floats, sterile: Floats, months: int) -> Floats:
    """The chance of conceiving in month t = 0, 1, ... for a woman who has not yet.

    Among the fecund it is a / (a + b + t). The sterile stay in the denominator for ever.
    """
    hazard = mean[..., None] / (1 + spread[..., None] * np.arange(months))
    waiting = np.concatenate([np.ones_like(hazard[..., :1]), 1 - hazard[..., :-1]], axis=-1).cumprod(axis=-1)
    fecund = (1 - sterile[..., None]) * waiting + 1e-150
    return hazard * fecund / (fecund + sterile[..., None])


def describe(mean: Floats, spread: Floats, sterile: Floats) -> dict[str, Floats]:
    """Equations 3 to 5. The wait's mean, (a + b - 1) / (a - 1) months, needs a > 1, and its variance a > 2."""
    mean_wait = ratio(1 - spread, mean - spread)
    return {
        "mean_fecundability": mean,
        "fecundability_variance": mean * (1 - mean) * spread / (1 + spread),
        "beta_a": ratio(mean, spread),
        "beta_b": ratio(1 - mean, spread),
        "mean_wait": mean_wait,
        "wait_variance": mean_wait * ratio(mean * (1 - mean), (mean - spread) * (mean - 2 * spread)),
        "sterile": sterile,
        "conceive_in_year": 1 - (1 - quotients(mean, spread, sterile, 12)).prod(axis=-1),
    }


def wait_moments(waiting: Floats) -> tuple[Floats, Floats]:
    """The mean and variance of the waits that a life table sees end. The first month is a wait of 1."""
    ending = np.nan_to_num(-np.diff(waiting, axis=-1))
    waits = np.arange(1, ending.shape[-1] + 1)
    mean = ratio(ending @ waits, ending.sum(axis=-1))
    return mean, ratio(ending @ waits**2, ending.sum(axis=-1)) - mean**2


def beta_by_moments(wait: Floats, variance: Floats) -> tuple[Floats, Floats]:
    """The `mean` and `spread` for a = 2 v / (v - m^2 + m) and b = (m - 1)(a - 1) (equation 6).

    The spread is not positive where the waits vary no more than geometric ones, which no Beta can give.
    """
    over_a = ratio(variance - wait**2 + wait, 2 * variance)
    mean = ratio(1, wait - (wait - 1) * over_a)
    return mean, mean * over_a


def from_daily_chances(chances: Floats, intercourse: Floats) -> Floats:
    """A cycle's fecundability, when each day (the last axis) has its chance of intercourse and acts independently."""
    return 1 - (1 - chances * intercourse).prod(axis=-1)


def mixture(shares: Floats, fecundability: Floats, non_susceptible: Floats) -> dict[str, Floats]:
    """Homogeneous subgroups (the last axis) taken together, as in the first application of 13 May.

    A subgroup conceives once in 1 / p + `non_susceptible` months, gestation included.
    """
    waits = ratio(1, fecundability)
    parts = {
        "mean_fecundability": fecundability,
        "mean_wait": waits,
        "conceive_in_year": 1 - (1 - fecundability) ** 12,
        "conceptions_in_five_years": 60 * fecundability / (1 + fecundability * non_susceptible),
    }
    return {name: ratio((shares * part).sum(axis=-1), shares.sum(axis=-1)) for name, part in parts.items()}
