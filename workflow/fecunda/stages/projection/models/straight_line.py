"""Simple least squares, with Student's intervals (Medrano 1983, appendix C)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fecunda.arrays import Floats, ratio


def least_squares(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """The intercept and slope of y, whose last axis matches x."""
    centred = x - x.mean()
    slope = (y @ centred) / (centred @ centred)
    return y.mean(axis=-1) - slope * x.mean(), slope


@dataclass(frozen=True)
class StraightLine:
    """The regression through three or more points."""

    x: Floats
    y: Floats

    @property
    def intercept(self) -> float:
        return float(least_squares(self.x, self.y)[0])

    @property
    def slope(self) -> float:
        return float(least_squares(self.x, self.y)[1])

    @property
    def degrees_of_freedom(self) -> int:
        return len(self.x) - 2

    @property
    def correlation(self) -> float:
        return float(ratio(self.slope * self.x.std(), self.y.std()))

    @property
    def slope_se(self) -> float:
        return float(np.sqrt(self._scatter / (len(self.x) * self.x.var())))

    @property
    def _scatter(self) -> float:
        return float(np.square(self.y - self.at(self.x)).sum() / self.degrees_of_freedom)

    def at(self, x: ArrayLike) -> Floats:
        return self.intercept + self.slope * np.asarray(x, float)

    def line_se(self, x: ArrayLike) -> Floats:
        """Of the line's height at x."""
        return np.sqrt(self._scatter / len(self.x) + (self.slope_se * (np.asarray(x) - self.x.mean())) ** 2)

    def prediction_se(self, x: ArrayLike) -> Floats:
        """Of one more point at x: equation C.3, with the square root that its S lacks."""
        return np.sqrt(self._scatter + self.line_se(x) ** 2)

    def relative_slope(self) -> tuple[float, float]:
        """The s of y = intercept (1 - s x), and its standard error by the delta method. NaN unless intercept > 0."""
        if not self.intercept > 0:
            return np.nan, np.nan
        s = -self.slope / self.intercept
        covariance = -self.x.mean() * self.slope_se**2
        variance = self.slope_se**2 + 2 * s * covariance + (s * self.line_se(0.0)) ** 2
        return s, float(np.sqrt(max(variance, 0)) / self.intercept)
