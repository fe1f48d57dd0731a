"""Maximum likelihood for the waiting-time models, with censoring, late entry and a sterile fraction.

The log-likelihood is the sum over months of d ln q + (r - d) ln(1 - q), for d conceptions among r
women at risk. Its score is linear in d and r, so a replicate's fit is one Newton step from the full sample's.
"""

from typing import NamedTuple

import numpy as np
from scipy import optimize

from fecunda.arrays import Floats, Mask
from fecunda.stages.biometry.models.waiting_time import quotients

_LOWEST, _HIGHEST = np.array([1e-6, 0, 0]), np.array([1 - 1e-6, 20, 1 - 1e-6])
_IMAGINARY_STEP = 1e-30


class NoFit(Exception):
    """The counts do not determine the model. The message says why."""


class WaitingFit(NamedTuple):
    parameters: Floats
    """The mean, the spread and the sterile fraction."""
    per_event: Floats
    per_exposed: Floats
    """How far each month's events, and its women at risk, move the parameters."""
    at_bound: Mask
    """Those that the model leaves free, but that are best at 0."""

    def refit(self, exposed: Floats, events: Floats) -> Floats:
        """The parameters (the first axis) for counts near those of the fit."""
        by_events, by_exposed = events[..., None, :] @ self.per_event, exposed[..., None, :] @ self.per_exposed
        return np.moveaxis(self.parameters + by_events[..., 0, :] + by_exposed[..., 0, :], -1, 0)


def fit_groups(exposed: Floats, events: Floats, wanted: Mask, *model: bool) -> tuple[WaitingFit, list[str]]:
    """The fits of the `wanted` rows, along a first axis. One that fails is NaN, and has a reason."""
    shape, reasons = (len(events), 3), [""] * len(events)
    per_event, per_exposed = np.zeros((2, *events.shape, 3))
    fits = WaitingFit(np.full(shape, np.nan), per_event, per_exposed, np.zeros(shape, bool))
    for group in np.flatnonzero(wanted).tolist():
        try:
            for stack, part in zip(fits, fit_waits(exposed[group], events[group], *model), strict=True):
                stack[group] = part
        except NoFit as reason:
            reasons[group] = str(reason)
    return fits, reasons


def fit_waits(exposed: Floats, events: Floats, heterogeneous: bool, with_sterile: bool) -> WaitingFit:
    free = np.array([True, heterogeneous, with_sterile])
    if np.count_nonzero(events) < free.sum():
        raise NoFit("conceptions fall in fewer months than the model has parameters")
    scale = events.sum()

    def cost(parameters: Floats) -> tuple[float, Floats]:
        chance, per_event, per_exposed = _score(parameters, len(events))
        likelihood = events @ np.log(chance) + (exposed - events) @ np.log1p(-chance)
        return -likelihood / scale, -(events @ per_event + exposed @ per_exposed) / scale

    # The optimiser works best on parameters of about 1.
    crude = min(scale / exposed.sum(), 0.9)
    units = np.array([crude, crude, 0.1])

    def scaled_cost(scaled: Floats) -> tuple[float, Floats]:
        value, slope = cost(np.clip(scaled * units, _LOWEST, _HIGHEST))
        return value, slope * units

    start, bounds = np.array([1, 0.2, 0.2]) * free, optimize.Bounds(_LOWEST / units, _HIGHEST * free / units)
    options = {"ftol": 1e-14, "maxiter": 300}
    best = optimize.minimize(scaled_cost, start, jac=True, bounds=bounds, method="SLSQP", options=options).x * units
    at_bound = free & (best < 1e-7)
    best = best * (free & ~at_bound)
    if best[0] < 2 * _LOWEST[0] or (best > _HIGHEST - 1e-6).any():
        raise NoFit("the likelihood keeps rising towards impossible values")

    slope = cost(best)[1]
    curvature = np.array([cost(best + 1e-8 * step)[1] - slope for step in np.eye(3)]) / 1e-8
    inverse = _inverse_information(curvature * np.outer(units, units), free & ~at_bound) * np.outer(units, units)
    _, per_event, per_exposed = _score(best, len(events))
    fit = WaitingFit(best, per_event @ inverse / scale, per_exposed @ inverse / scale, at_bound)
    polished = fit.refit(exposed, events)
    if (np.abs(polished - best) > 1e-3 * units).any() or (polished < 0).any() or (slope[at_bound] < -1e-4).any():
        raise NoFit("the fit did not converge")
    return fit


def _inverse_information(curvature: Floats, moving: Mask) -> Floats:
    """Zero for the parameters that are held fixed."""
    block = np.ix_(moving, moving)
    information, inverse = (curvature + curvature.T)[block] / 2, np.zeros_like(curvature)
    if not np.linalg.eigvalsh(information).min() > 1e-7 * information.max():
        raise NoFit("the waits do not tell the model's parameters apart")
    inverse[block] = np.linalg.inv(information)
    return inverse


def _score(parameters: Floats, months: int) -> tuple[Floats, Floats, Floats]:
    """The quotients, and the score's coefficients on d and r. A complex step gives the derivatives exactly."""
    mean, spread, sterile = parameters[:, None] + 1j * _IMAGINARY_STEP * np.eye(3)
    stepped = quotients(mean, spread, sterile, months)
    chance, slope = stepped[0].real, stepped.imag.T / _IMAGINARY_STEP
    return chance, slope / (chance * (1 - chance))[:, None], -slope / (1 - chance)[:, None]
