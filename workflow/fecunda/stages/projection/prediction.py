"""Intervals of prediction: the paths of coverage carried through the chain, and the error of the link to fertility."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from fecunda.arrays import Floats, ratio
from fecunda.design.intervals import Interval
from fecunda.stages.determinants.models.bongaarts_kirmeyer import MODELS
from fecunda.stages.projection.chain import Chain, Outcome
from fecunda.stages.projection.coverage_forecast import LIMITS
from fecunda.stages.projection.fertility_forecast import link
from fecunda.stages.projection.models.fertility_link import Prediction
from fecunda.stages.projection.settings import Scenario
from fecunda.stages.projection.trend_of_surveys import predicted

_SHARES = (np.arange(100) + 0.5) / 100
Limits = dict[str, Floats]


@dataclass(frozen=True)
class Futures:
    """A scenario's possible courses, along the first axis. A stated target has one."""

    chain: Chain
    scenario: Scenario
    years: Floats
    stated: Floats | None = None
    """Levels, in place of the scenario's."""

    @cached_property
    def paths(self) -> Floats | None:
        forecast = self.chain.forecast
        return (
            forecast.paths(self.years)[0] if forecast and not self.scenario.coverage and self.stated is None else None
        )

    @cached_property
    def outcome(self) -> Outcome:
        """No figure joins two years, so each year's percentiles stand for the paths."""
        chain, levels = self.chain, self.stated
        if self.paths is not None:
            levels = np.quantile(self.paths, _SHARES, axis=0)
        elif levels is None:
            levels = chain.levels(chain.point, self.scenario, self.years)
        return chain.outcome(chain.point[0], self.scenario, levels, self.years, MODELS)

    def fertility(self, draws: Floats, interval: Interval) -> Prediction:
        """Of rates or births, by draw, model, year and perhaps age. Each errs in proportion, as the TFR does."""
        chain, tfr = self.chain, self.outcome.tfr
        tested = self.scenario.changes_only_coverage and not chain.settings.slopes
        horizon, base = np.maximum(self.years + 1 - chain.base.date, 0), chain.point[0]["tfr"]
        links = [link(model).predict(tfr[:, at], base, horizon, tested=tested) for at, model in enumerate(MODELS)]
        shift = np.stack([it.log_mean for it in links], axis=1) - np.log(np.maximum(tfr, 1e-6))
        spread, widened = np.stack([it.log_sd for it in links], axis=1), (..., *[None] * (draws.ndim - tfr.ndim))
        sampling = np.log(ratio(interval.high, interval.value, 1)) / special.ndtri(LIMITS[1])
        return Prediction(
            np.log(np.maximum(draws, 1e-300)) + shift[widened], np.hypot(spread[widened], np.nan_to_num(sampling))
        )

    def fertility_limits(self, draws: Floats, interval: Interval) -> Limits:
        prediction = self.fertility(draws, interval)
        low, high = prediction.interval(interval.value)
        some = interval.value > 0
        return {
            "pi_low": np.fmin(low, interval.low),
            "pi_high": np.fmax(high * some, interval.high),
            "pi_median": prediction.quantile(0.5) * some,
        }

    def use_limits(self, draws: Floats, interval: Interval, highest: Floats | float = np.inf) -> Limits:
        """Of coverage or users. The distances that come of the paths and of sampling are squared and added."""
        value = interval.value
        low, high = np.quantile(draws, LIMITS, axis=0, method="hazen")
        below = np.hypot(np.maximum(value - low, 0), np.nan_to_num(value - interval.low))
        above = np.hypot(np.maximum(high - value, 0), np.nan_to_num(interval.high - value))
        return {"pi_low": np.maximum(value - below, 0), "pi_high": np.minimum(value + above, highest)}

    def coverage_limits(self, interval: Interval) -> Limits:
        """By year, and by age and then for the level, whose paths hold its sampling error already."""
        limits = self.use_limits(self.outcome.coverage, interval, 1)
        if self.paths is not None:
            for name, level in reaching(predicted(self.paths), interval.value[:, -1]).items():
                limits[name][:, -1] = level
        return limits


def reaching(limits: Limits, value: Floats) -> Limits:
    """Stretched, if need be, to hold a model's own estimate."""
    return {"pi_low": np.minimum(limits["pi_low"], value), "pi_high": np.maximum(limits["pi_high"], value)}
