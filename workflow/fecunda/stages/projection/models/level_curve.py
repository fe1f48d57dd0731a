"""Paths of the level of use over time.

Medrano's curve is U = exp(a - b / x), x in years since use began (1983, section 6.2.1 and appendix B).
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fecunda.arrays import Floats
from fecunda.stages.projection.models.straight_line import least_squares

# Table 6.1: the sum of the seven groups' coverage (SCE7), regressed on the level.
_SUM_INTERCEPT, _SUM_SLOPE = -0.03559, 6.79102


@dataclass(frozen=True)
class LevelCurve:
    a: Floats
    b: Floats

    @classmethod
    def fit(cls, x: Floats, levels: Floats) -> "LevelCurve":
        """Through two levels (the last axis), or through more by least squares of ln U on 1 / x."""
        return cls(*least_squares(-1 / x, np.log(np.where(levels > 0, levels, np.nan))))

    @property
    def parameters(self) -> dict[str, Floats]:
        return {"asymptote": np.exp(self.a), "b": self.b}

    def at(self, x: Floats) -> Floats:
        return np.exp(self.a[..., None] - self.b[..., None] / x)


@dataclass(frozen=True)
class LogisticCurve:
    """U = ceiling / (1 + exp(-a - b x)), which may rise or fall and never leaves 0 to the ceiling."""

    a: Floats
    b: Floats
    ceiling: float

    @classmethod
    def fit(cls, x: Floats, levels: Floats, ceiling: float) -> "LogisticCurve":
        """By least squares of logit(U / ceiling) on x."""
        inside = (levels > 0) & (levels < ceiling)
        return cls(*least_squares(x, special.logit(np.where(inside, levels / ceiling, np.nan))), ceiling)

    @property
    def parameters(self) -> dict[str, Floats]:
        return {"logit_slope": self.b}

    def at(self, x: Floats) -> Floats:
        return self.ceiling * special.expit(self.a[..., None] + self.b[..., None] * x)


def through_targets(targets: Mapping[int, ArrayLike], years: Floats) -> Floats:
    """Straight lines through the level in each of some years, and constant after the last."""
    knots = sorted(targets)
    weights = np.array([np.interp(years, knots, unit) for unit in np.eye(len(knots))])
    return np.stack(np.broadcast_arrays(*(targets[year] for year in knots)), axis=-1) @ weights


def coverage_sum(level: Floats) -> Floats:
    """SCE7, the sum of coverage over the seven age groups, for a level of use among women in union."""
    return np.maximum(_SUM_INTERCEPT + _SUM_SLOPE * level, 0)
