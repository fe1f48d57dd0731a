"""Perrin and Sheps's Markov renewal model, in its steady state (Léridon 1977, session VI, section 1).

A woman is susceptible, pregnant, or without risk after a live birth or a loss. Nothing depends on her
age, so the model describes fecund women in union on the plateau of their twenties. With fecundability p,
a share v of live births, L months lost to each loss and amenorrhoea A, an interval between births holds
a geometric number of conceptions, each after a geometric wait:

    mean     = 1 / (p v) + L (1 - v) / v + 9 + E(A)
    variance = (1 - p) / (p^2 v) + (1 / p + L)^2 (1 - v) / v^2 + Var(A)

When women differ, the moments are those of one interval of a woman taken at random.
"""

from typing import Any

import numpy as np

from fecunda.arrays import Floats
from fecunda.stages.simulation.models.reproduction import GESTATION, Parameters

_PLATEAU = 12 * (25 - 15)


def steady_state(parameters: Parameters) -> dict[str, Any]:
    """Times are in months and rates per woman-year. A moment that does not exist is infinite."""
    p, shares = parameters.fecundability_classes()
    v, lost = 1 - float(parameters.loss_at(_PLATEAU)), parameters.loss_months
    amenorrhoea = parameters.amenorrhoea_months()
    months = np.arange(len(amenorrhoea))
    mean_amenorrhoea = months @ amenorrhoea
    without_risk = lost * (1 - v) / v + GESTATION + mean_amenorrhoea
    wait, wait_squared = _inverse_moments(parameters, p, shares)
    variance: Any = np.inf
    if np.isfinite(wait_squared):
        within = (wait_squared - wait) / v + (wait_squared + 2 * lost * wait + lost**2) * (1 - v) / v**2
        between = (wait_squared - wait**2) / v**2
        variance = within + between + (months - mean_amenorrhoea) ** 2 @ amenorrhoea
    births = shares @ (p * v / (1 + p * v * without_risk))
    return {
        "mean_fecundability": shares @ p,
        "mean_wait": wait,
        "conceive_in_year": shares @ (1 - (1 - p) ** 12),
        "interval_mean": wait / v + without_risk,
        "interval_variance": max(variance, 0),
        "birth_rate": 12 * births,
        "conception_rate": 12 * births / v,
        "susceptible": 1 - births * without_risk,
    }


def _inverse_moments(parameters: Parameters, p: Floats, shares: Floats) -> tuple[float, float]:
    """The means of 1 / p and of its square. For a Beta(a, b) they need a > 1 and a > 2."""
    if not parameters.beta:
        return float(shares @ (1 / p)), float(shares @ p**-2)
    a, b = parameters.beta
    first = (a + b - 1) / (a - 1) if a > 1 else np.inf
    return first, first * (a + b - 2) / (a - 2) if a > 2 else np.inf
