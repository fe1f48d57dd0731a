"""Nortman's line of the crude birth rate on the level of use (Medrano 1983, chapter 3, equation 1), with its error."""

from dataclasses import replace

import numpy as np

from fecunda.arrays import Floats
from fecunda.design import intervals
from fecunda.design.variance import Estimate
from fecunda.stages.projection.age_patterns import regressions
from fecunda.stages.projection.models.level_curve import coverage_sum

_INTERCEPT, _SLOPE, _R_SQUARED, _POINTS = 0.0469, -0.042, 0.91, 37


def crude_birth_rate(level: Floats) -> Floats:
    """Per person-year."""
    return _INTERCEPT + _SLOPE * level


def with_error_of_line(found: Estimate) -> tuple[intervals.Interval, intervals.Interval]:
    """The intervals of the line's height, and of one more country.

    The points are not printed. Their levels are taken to have the mean and spread of those in table 3.1, of the
    same years.
    """
    sums, per_level = regressions()["mean"].x, np.diff(coverage_sum(np.array([0.5, 1.5])))[0]
    slope_se = -_SLOPE / per_level * np.sqrt((1 - _R_SQUARED) / _R_SQUARED / (_POINTS - 2))
    scatter = slope_se**2 * _POINTS * sums.var()
    distance = coverage_sum((found.value - _INTERCEPT) / _SLOPE) - sums.mean()
    variance = np.nan_to_num(found.se) ** 2 + scatter / _POINTS + (slope_se * distance) ** 2
    height, country = (
        intervals.symmetric(replace(found, se=np.sqrt(it), degrees_of_freedom=_POINTS - 2), 0)
        for it in (variance, variance + scatter)
    )
    return height, country
