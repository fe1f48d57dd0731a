"""The median age at an event, from ages in completed years."""

import numpy as np

from fecunda.arrays import Floats, ratio


def median_age(events: Floats, women: Floats) -> Floats:
    """a + (0.5 - F(a)) / (F(a + 1) - F(a)), where F(a) is the share of all `women` who had the event before age a.

    `events` has a last axis for the ages from 0. NaN where fewer than half have had it.
    """
    half, before = women[..., None] / 2, np.cumsum(events, axis=-1)
    age = (before < half * (1 - 1e-12)).sum(axis=-1, keepdims=True)
    at = np.minimum(age, events.shape[-1] - 1)
    excess, within = np.take_along_axis(before, at, -1) - half, np.take_along_axis(events, at, -1)
    return np.where(age == at, age + 1 - ratio(excess, within), np.nan)[..., 0]
