"""Coale and Trussell's model of marital fertility at ages 20-24 to 45-49: r(a) = M n(a) exp(m v(a))."""

import numpy as np

from fecunda.arrays import Floats, ratio

NATURAL = np.array([0.460, 0.431, 0.395, 0.322, 0.167, 0.024])
DEPARTURE = np.array([0, -0.279, -0.667, -1.042, -1.414, -1.671])

_LARGEST_CONTROL = 12


def fit_control(births: Floats, years: Floats) -> tuple[Floats, Floats]:
    """M and m by Poisson maximum likelihood (Broström's method); NaN unless two age groups have births.

    At the maximum the expected births have the same total, and the same mean of v, as the observed ones.
    """
    births = np.where(((births > 0).sum(axis=-1) > 1)[..., None], births, np.nan)
    observed = ratio(births @ DEPARTURE, births.sum(axis=-1))
    control = np.zeros_like(observed)
    for _ in range(4 * _LARGEST_CONTROL):
        expected = years * NATURAL * np.exp(control[..., None] * DEPARTURE)
        mean, square = (ratio(expected @ DEPARTURE**power, expected.sum(axis=-1)) for power in (1, 2))
        step = np.clip(ratio(observed - mean, square - mean**2), -0.5, 0.5)
        control = control + step
        if not (np.abs(step) > 1e-11).any():
            break
    control = np.where((np.abs(step) < 1e-8) & (np.abs(control) < _LARGEST_CONTROL), control, np.nan)
    return ratio(births.sum(axis=-1), (years * NATURAL * np.exp(control[..., None] * DEPARTURE)).sum(axis=-1)), control
