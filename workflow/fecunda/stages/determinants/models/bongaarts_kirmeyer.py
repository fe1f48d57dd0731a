"""Bongaarts and Kirmeyer's model, in which fertility is proportional to 1 - slope x coverage.

Equations and tables are those of Medrano (1983), chapter 4. Unless it is a schedule of rates, an array's
last axis holds the seven age groups and then all ages.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from fecunda.arrays import Floats, Mask, ratio

Slopes = Mapping[str, Floats]

CITED_SLOPES: Slopes = {
    # Table 4.1 and equations 1 to 3, from 22 countries in the 1970s. There are none for 15-19.
    "global": np.array([np.nan, 0.751, 0.636, 0.735, 0.796, 1.084, 1.633, 0.899]),
    "marital": np.array([np.nan, -0.091, 0.386, 0.654, 0.763, 1.093, 1.615, 0.582]),
    "isolated": np.array([np.nan, 0.515, 0.782, 0.916, 0.988, 1.286, 1.898, 0.931]),
    # Table 4.4 and equation 14: how the union and postpartum indices move with coverage.
    "union": np.array([np.nan, 0.818, 0.329, 0.139, 0.038, -0.066, -0.084, 0.501]),
    "postpartum": np.array([np.nan, -0.918, -0.820, -0.759, -0.759, -0.781, -1.083, -0.843]),
}

FECUND = np.array([0.98, 0.98, 0.97, 0.96, 0.89, 0.75, 0.48, 0.927])
"""The share of women who can conceive: table 4.2 and equation 7. The group 15-19 takes that of 20-24."""

_LINE_FLOOR = 0.1
_MOST_IMPLIED = 0.99
_PLAUSIBLE_RESIDUAL = (0.2, 2.0)


@dataclass(frozen=True)
class Model:
    slope: Literal["isolated", "global", "effectiveness"]
    """One of the regressions' slopes, or e / f."""
    others: Literal["constant", "stated", "regressed"] = "constant"
    """What the union and postpartum indices do."""
    linear: bool = True


MODELS = {
    "isolated": Model("isolated"),  # equations 6 and 10
    "global": Model("global"),  # 17
    "effectiveness": Model("effectiveness"),  # 7
    "general": Model("effectiveness", "stated"),  # 9
    "corrected": Model("isolated", "regressed"),  # 14
    "corrected_effectiveness": Model("effectiveness", "regressed"),  # 15
    "bounded": Model("effectiveness", "stated", linear=False),
}


@dataclass(frozen=True)
class State:
    coverage: Floats
    effectiveness: Floats
    others: Floats
    """The product of the union and postpartum indices, on any scale."""


@dataclass(frozen=True)
class Projected:
    tfr_change: Floats
    asfr: Floats
    beyond: Mask
    """Where a straight line gave out, and the bounded model took over."""
    rescaled: Mask
    """Where the residual for 15-19 was not used. It has no age axis."""
    doubtful: Mask
    """Where it was used, but is a third away from what the group's own coverage implies, or moves the other way."""


def implied_effectiveness(slopes: Floats) -> Floats:
    """A slope estimates e / f (table 4.2). A group that has no slope takes the e of all ages."""
    implied = slopes * FECUND
    return np.clip(np.where(np.isnan(implied), implied[-1], implied), 0, _MOST_IMPLIED)


def unprotected(coverage: Floats, effectiveness: Floats, fecund: Floats = FECUND) -> Floats:
    """The bounded model: 1 - e u, where u = 1 - (1 - U)^(1 / f) is the coverage of women who can conceive.

    Equation 4 has u = U / f, as if no sterile woman were ever a user, and so breaks when U passes f.
    This u starts out as U / f, and reaches 1 only when U does.
    """
    return 1 - effectiveness * (1 - (1 - np.clip(coverage, 0, 1)) ** (1 / fecund))


def line(coverage: Floats, slope: Floats, effectiveness: Floats, fecund: Floats = FECUND) -> tuple[Floats, Mask]:
    """1 - slope x coverage, and where it would be below 0.1. From there on it falls as the bounded model does.

    Where there is no slope it is the bounded model throughout.
    """
    straight = 1 - slope * coverage
    limit = ratio(1 - _LINE_FLOOR, slope, 0)
    tail = ratio(unprotected(coverage, effectiveness, fecund), unprotected(limit, effectiveness, fecund), 1)
    beyond = straight < _LINE_FLOOR
    return np.where(beyond, _LINE_FLOOR * tail, np.where(np.isnan(slope), tail, straight)), beyond


def relative_fertility(model: Model, slopes: Slopes, state: State) -> tuple[Floats, Mask]:
    """What the model makes fertility proportional to, and where a straight line gave out."""
    if model.slope == "effectiveness":
        effectiveness = state.effectiveness
        slope = effectiveness / FECUND if model.linear else np.full(len(FECUND), np.nan)
    else:
        slope = slopes[model.slope]
        effectiveness = implied_effectiveness(slope)
    factor, beyond = line(state.coverage, slope, effectiveness)
    if model.others == "stated":
        factor = factor * state.others
    if model.others == "regressed":
        for name in ("union", "postpartum"):
            index, gave_out = line(state.coverage, np.nan_to_num(slopes[name]), effectiveness)
            factor, beyond = factor * index, beyond | gave_out
    return factor, beyond


def project_rates(
    model: Model, slopes: Slopes, asfr: Floats, before: State, after: State, rescaled: Mask | None = None
) -> Projected:
    """The TFR follows the level, the rates at 20-49 their own coverage, and the rate at 15-19 is the rest.

    If that rest is under a fifth, or over twice, what the group's own coverage implies, it takes the
    latter, and all seven rates are scaled to the TFR. Replicates pass the full sample's `rescaled`,
    so that they all use one formula. The bounded model has no rest: its TFR is the sum of its rates.
    """
    (old, was_beyond), (new, is_beyond) = (relative_fertility(model, slopes, state) for state in (before, after))
    change, beyond = ratio(new, old, 1), was_beyond | is_beyond
    own, base_total = asfr * change[..., :-1], asfr.sum(axis=-1)
    if not model.linear:
        never = np.zeros(own.shape[:-1], bool)
        tfr_change = np.where(base_total > 0, ratio(own.sum(axis=-1), base_total), change[..., -1])
        return Projected(tfr_change, own, beyond, never, never)
    total = base_total * change[..., -1]
    rest, slack = total - own[..., 1:].sum(axis=-1), 1e-9 * total
    if rescaled is None:
        least, most = (bound * own[..., 0] for bound in _PLAUSIBLE_RESIDUAL)
        rescaled = (rest < least - slack) | (rest > most + slack)
    with_rest = np.concatenate([np.where(asfr[..., 0] > 0, np.maximum(rest, 0), 0)[..., None], own[..., 1:]], axis=-1)
    scaled = own * ratio(total, own.sum(axis=-1), 0)[..., None]
    contrary = (rest - asfr[..., 0]) * np.sign(own[..., 0] - asfr[..., 0]) < -slack
    doubtful = ~rescaled & (contrary | (np.abs(rest - own[..., 0]) > own[..., 0] / 3 + slack))
    return Projected(change[..., -1], np.where(rescaled[..., None], scaled, with_rest), beyond, rescaled, doubtful)


def split_global_effect(slopes: Slopes) -> dict[str, Floats]:
    """Table 4.3: the global slope is the isolated one plus these two."""
    return {
        "lactation": slopes["marital"] - slopes["isolated"],
        "marriage": slopes["global"] - slopes["marital"],
    }
