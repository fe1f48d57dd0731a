"""The error of a model that turns coverage into a TFR, and the predictive distribution that follows.

The error is the log of the true TFR over the model's. docs/methods/forecast.md has its equations.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fecunda.arrays import Floats

_HALVINGS = 30
_SMALLEST_TFR = 1e-6


@dataclass(frozen=True)
class Prediction:
    """An equal mixture, over the first axis, of lognormal distributions of the TFR."""

    log_mean: Floats
    log_sd: Floats

    def chance_at_most(self, tfr: ArrayLike) -> Floats:
        return self._below(np.log(np.maximum(tfr, _SMALLEST_TFR)))

    def quantile(self, share: float) -> Floats:
        """By bisection between the lowest and the highest of the components' own."""
        own = self.log_mean + self.log_sd * special.ndtri(share)
        low, high = own.min(axis=0), own.max(axis=0)
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            short = self._below(middle) < share
            low, high = np.where(short, middle, low), np.where(short, high, middle)
        return np.exp((low + high) / 2)

    def interval(self, estimate: ArrayLike) -> tuple[Floats, Floats]:
        """The central 95 %, stretched if need be to reach the model's own estimate."""
        return np.minimum(self.quantile(0.025), estimate), np.maximum(self.quantile(0.975), estimate)

    def _below(self, log_tfr: Floats) -> Floats:
        return special.ndtr((log_tfr - self.log_mean) / self.log_sd).mean(axis=0)


@dataclass(frozen=True)
class Link:
    drift: float
    """The mean error for each year ahead: the change in fertility that comes with no change in coverage."""
    response: float
    """And for each unit of the model's own log change. At -0.4, only 60 % of that change comes about."""
    floor_sd: float
    """The spread at any horizon, beyond sampling error."""
    walk_sd: float
    """The spread that a year adds, as in a random walk."""

    def predict(
        self, draws: ArrayLike, base_tfr: ArrayLike, horizon: ArrayLike, log_se: ArrayLike = 0.0, tested: bool = True
    ) -> Prediction:
        """From a model's TFR, with a first axis for the paths of coverage: a lone estimate is `estimate[None]`.

        The rest broadcast against one draw. `horizon` is in years since the base survey, and `log_se` is the relative
        sampling error that the draws lack. Pass `tested=False` where more than coverage changes, or the slopes are
        not the cited ones: the mean error may not hold there, so it widens the distribution and does not move it.
        """
        log_tfr, years = np.log(np.maximum(draws, _SMALLEST_TFR)), np.abs(horizon)
        shift = self.drift * np.asarray(horizon) + self.response * (log_tfr - np.log(base_tfr))
        variance = self.floor_sd**2 + self.walk_sd**2 * years + np.square(log_se)
        mean, variance = (log_tfr + shift, variance) if tested else (log_tfr, variance + shift**2)
        return Prediction(*np.broadcast_arrays(mean, np.sqrt(variance)))
