"""The protection that acceptors get in each year of use, and their ageing (Bocaz 1976, chapters II and III)."""

import numpy as np
from scipy.special import exprel

from fecunda.arrays import Floats, Ints, ratio
from fecunda.vocabulary import AGE_WIDTH, AGES

FERTILE_YEARS = AGE_WIDTH * len(AGES)


def fill_months(known: Ints, continuing: Floats, months: int) -> Floats:
    """Continuation at months 0 to `months`, from its values (the last axis) at the `known` ones, the first 0.

    The hazard is constant between known months (equation II.3). Past the last, it stays at its mean over the
    last twelve months, the first month of use aside; table 19 extends its life table in that way.
    """
    grid, last = np.arange(months + 1), known[-1]
    start = max(last - 12, 1)
    monthly = ratio(continuing[..., -1:], _between(known, continuing, np.array([start])), 0) ** (1 / (last - start))
    return _between(known, continuing, np.minimum(grid, last)) * monthly ** np.maximum(grid - last, 0)


def _between(known: Ints, continuing: Floats, months: Ints) -> Floats:
    """Geometric interpolation; linear towards zero, which no constant hazard reaches."""
    at = np.minimum(np.searchsorted(known, months, "right") - 1, len(known) - 2)
    part = (months - known[at]) / (known[at + 1] - known[at])
    before, after = continuing[..., at], continuing[..., at + 1]
    return np.where(after > 0, before * ratio(after, before, 0) ** part, before * (1 - part))


def from_first_year(curve: Floats) -> Floats:
    """The couple-protection method's curve: l(x) = l1 exp(-r (x - 1)), with r = ln(l1 / l12) / 11."""
    known = np.array([0, 1, 12])
    return fill_months(known, curve[..., known], curve.shape[-1] - 1)


def yearly_protection(curve: Floats) -> Floats:
    """c(z), the mean share protected in each year of use, from continuation at months 0, 1, ... 12 z.

    It is the integral of l over the year, over 12: (l(x) - l(x + 12)) / 12 r under a constant hazard, and l(x)
    when r = 0. The first month counts for nothing (equations II.2, II.5 and II.6).
    """
    before, after = curve[..., :-1], curve[..., 1:]
    staying = np.where(after > 0, ratio(after, before, 1), 1)
    months = np.where(after > 0, before * exprel(np.log(staying)), before / 2)
    months[..., 0] = 0
    return months.reshape(*months.shape[:-1], -1, 12).mean(axis=-1)


def single_ages(shares: Floats) -> Floats:
    """Five-year groups (the last axis) split into single years, in geometric progression (table 8).

    A group's ratio is (next group / this group) ^ (1/5). One with nobody in the next reuses the ratio
    before it, and is split evenly if there is nobody before it either.
    """
    nobody = np.zeros_like(shares[..., :1])
    previous, following = np.concatenate([nobody, shares[..., :-1]], -1), np.concatenate([shares[..., 1:], nobody], -1)
    growth = np.where(following > 0, ratio(following, shares, 1), ratio(shares, previous, 1))
    steps = growth[..., None] ** (np.arange(AGE_WIDTH) / AGE_WIDTH)
    split = shares[..., None] * steps / steps.sum(axis=-1, keepdims=True)
    return split.reshape(*shares.shape[:-1], FERTILE_YEARS)


def aged(shares: Floats, years: int, survival: Floats | None = None) -> Floats:
    """The acceptors in each year of use and age group (the last two axes). Women leave at 50.

    `survival` is a couple's probability of lasting one more year, by the woman's age group.
    """
    age = np.arange(FERTILE_YEARS)[:, None] + np.arange(years)
    group = age // AGE_WIDTH
    moves = (group[..., None] == np.arange(len(AGES))).astype(float)
    if survival is not None:
        moves[:, 1:] *= np.cumprod(survival[np.minimum(group, len(AGES) - 1)], axis=1)[:, :-1, None]
    return np.tensordot(single_ages(shares), moves, 1)


def acceptors_needed(users: Floats, staying: Floats) -> Floats:
    """The acceptors a(y) with sum of a(y - k) staying(k) = users(y), solved year by year; none in a year of surplus."""
    shape = np.broadcast_shapes(users.shape[:-1], staying.shape[:-1])
    needed = np.zeros((*shape, users.shape[-1]))
    for year in range(users.shape[-1]):
        earlier = np.arange(1, min(year + 1, staying.shape[-1]))
        carried = (needed[..., year - earlier] * staying[..., earlier]).sum(axis=-1)
        needed[..., year] = ratio(np.maximum(users[..., year] - carried, 0), staying[..., 0])
    return needed
