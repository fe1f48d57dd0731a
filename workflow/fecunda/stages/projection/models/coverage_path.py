"""Coverage by age (the last axis), from a level and an age pattern (Medrano 1983, section 6.3).

Medrano's product of level and Beta share can pass 1. Here it is bent towards 1 from `BEND` on, and
what one age group cannot take goes to the others, so that the level is still met.
"""

from dataclasses import dataclass

import numpy as np

from fecunda.arrays import Floats, Mask, ratio
from fecunda.stages.projection.models.level_curve import coverage_sum

BEND = 0.9
_ROOM = 1 - BEND
_ALMOST_ALL = 1 - 1e-12
_MOST_STEPS = 200


@dataclass(frozen=True)
class ByAge:
    coverage: Floats
    bent: Mask


def unanchored(levels: Floats, shares: Floats) -> ByAge:
    """Equation 5 of chapter 6: SCE7 times each group's Beta share."""
    groups = shares.shape[-1]
    return _reach(np.zeros(groups), shares, np.full(groups, 1 / groups), coverage_sum(levels) / groups)


def anchored(
    levels: Floats, shares: Floats, level: Floats, base_shares: Floats, base: Floats, weights: Floats
) -> ByAge:
    """The `base` coverage, reshaped as the Beta shares are, then moved from the base's `level` to `levels`.

    A rise is spread by the Beta shares, and a fall is proportional. The `weights` are the age
    distribution of women in union. If they do not give back the base's level, the weighted mean
    goes the same part of its way to 0 or 1 as the level does.
    """
    mean = (weights * base).sum(axis=-1)
    rise, kept = ratio(levels - level, 1 - level, 0), ratio(levels, level, 1)
    wanted = np.where(levels > level, mean + rise * (1 - mean), mean * kept)
    reshaped = _unbend(base) * shares / base_shares
    falls = (wanted < (weights * _bend(reshaped)).sum(axis=-1))[..., None]
    return _reach(np.where(falls, 0, reshaped), np.where(falls, reshaped, shares), weights, wanted)


def _reach(start: Floats, direction: Floats, weights: Floats, wanted: Floats) -> ByAge:
    """Go from `start` in `direction` until the weighted mean of the bent values is the one wanted.

    That mean rises and is concave, so Newton's method closes on it from below.
    """
    wanted, raw = np.minimum(wanted, _ALMOST_ALL), start
    for _ in range(_MOST_STEPS):
        bent = _bend(raw)
        short = wanted - (weights * bent).sum(axis=-1)
        gain = (weights * direction * np.minimum((1 - bent) / _ROOM, 1)).sum(axis=-1)
        raw = raw + np.maximum(ratio(short, gain, 0), 0)[..., None] * direction
        if not (short > 1e-14).any():
            break
    return ByAge(_bend(raw), raw > BEND)


def _bend(raw: Floats) -> Floats:
    return np.where(raw > BEND, 1 - _ROOM * np.exp(-np.maximum(raw - BEND, 0) / _ROOM), raw)


def _unbend(coverage: Floats) -> Floats:
    return np.where(coverage > BEND, BEND - _ROOM * np.log((1 - np.minimum(coverage, _ALMOST_ALL)) / _ROOM), coverage)
