"""Discrete life tables (Soto, chapter II.4). Months are the last axis, and causes the one before it."""

import numpy as np

from fecunda.arrays import Floats, Mask, ratio


def risk_set(changes: Floats) -> Floats:
    """Those at risk in each month, from the entries less the departures before it. `changes` has one month more."""
    at_risk = np.cumsum(changes[..., :-1], axis=-1)
    # Entries less exits leave a rounding residue where the risk set is empty.
    return at_risk * (at_risk > 1e-10 * at_risk.max(axis=-1, keepdims=True))


def left_of(at_risk: Floats, exits: Floats) -> Floats:
    """The risk set less some exits, with no rounding residue."""
    staying = at_risk - exits
    return staying * (staying > 1e-10 * at_risk)


def is_observed(at_risk: Floats, continuing: Floats) -> Mask:
    """The months up to the first in which nobody is at risk; all of them if by then everyone has left."""
    return np.logical_and.accumulate((at_risk > 0) | (continuing == 0), axis=-1)


def survival(at_risk: Floats, exits: Floats) -> Floats:
    """The share still using at the end of each month: the product of 1 - d / l."""
    return _staying(exits, at_risk).cumprod(axis=-1)


def cumulative_incidence(at_risk: Floats, continuing: Floats, exits: Floats) -> Floats:
    """The share that has left by each cause, with all causes competing. Soto calls it crude; Tietze, net."""
    before = np.concatenate([np.ones_like(continuing[..., :1]), continuing[..., :-1]], axis=-1)
    return np.cumsum(exits * ratio(before, at_risk, 0)[..., None, :], axis=-1)


def single_decrement(at_risk: Floats, exits: Floats, others_leave_first: bool = True) -> Floats:
    """The share that would have left by each cause if it acted alone. Soto calls it net; Tietze, gross.

    Soto's monthly probability is d_j / (l - d + d_j): those who leave by other causes were not at risk
    that month. Without `others_leave_first` it is Kaplan and Meier's d_j / l.
    """
    return 1 - survival(exposed_to_each(at_risk, exits, others_leave_first), exits)


def exposed_to_each(at_risk: Floats, exits: Floats, others_leave_first: bool) -> Floats:
    """The denominators of `single_decrement`."""
    if not others_leave_first:
        return at_risk[..., None, :]
    return left_of(at_risk, exits.sum(axis=-2))[..., None, :] + exits


def greenwood_variance(continuing: Floats, cases_at_risk: Floats) -> Floats:
    """S^2 times the sum of q / (p l): the variance of `continuing` in a simple random sample."""
    before = np.concatenate([np.ones_like(continuing[..., :1]), continuing[..., :-1]], axis=-1)
    return continuing**2 * np.cumsum(ratio(before - continuing, continuing * cases_at_risk, 0), axis=-1)


def month_reaching(continuing: Floats, share: Floats | float) -> Floats:
    """When each table first falls to its `share`, interpolated within the month; NaN if it never does."""
    curve = np.insert(continuing, 0, 1.0, axis=-1)
    reached = curve <= np.asarray(share)[..., None]
    month = reached.argmax(axis=-1)
    after, before = (np.take_along_axis(curve, at[..., None], -1)[..., 0] for at in (month, np.maximum(month - 1, 0)))
    return np.where(reached.any(axis=-1), month - ratio(share - after, before - after, 0), np.nan)


def _staying(exits: Floats, exposed: Floats) -> Floats:
    staying = 1 - ratio(exits, exposed, 0)
    return staying * (staying > 1e-10)
