"""Summaries of a fertility schedule in five-year age groups (the last axis)."""

import numpy as np
from numpy.typing import NDArray

from fecunda.arrays import Floats, ratio
from fecunda.vocabulary import AGE_WIDTH, AGES, FIRST_AGE

MID_AGES = FIRST_AGE + AGE_WIDTH * (np.arange(len(AGES)) + 0.5)

_BROAD_PEAK = 1.01


def summarise(asfr: Floats) -> dict[str, Floats]:
    """The TFR, and the mean, standard deviation and CV of age, with each rate at its group's midpoint.

    `peak_ratio` is the highest rate from age 25 on, over the highest before it.
    """
    total = asfr.sum(axis=-1)
    mean = ratio(asfr @ MID_AGES, total)
    sd = np.sqrt(np.maximum(ratio(asfr @ MID_AGES**2, total) - mean**2, 0))
    return {
        "tfr": AGE_WIDTH * total,
        "tfr_20_49": AGE_WIDTH * asfr[..., 1:].sum(axis=-1),
        "mean_age": mean,
        "sd_age": sd,
        "cv": sd / mean,
        "peak_ratio": ratio(asfr[..., 2:].max(axis=-1), asfr[..., :2].max(axis=-1)),
    }


def peak_type(peak_ratio: Floats) -> NDArray[np.str_]:
    """The United Nations' three types (Medrano 1983, section 2.4).

    A peak is broad when the two rates are "almost level". Within 1 % gives every label of tables 5.2 and 5.4.
    """
    return np.select([peak_ratio > _BROAD_PEAK, peak_ratio < 1 / _BROAD_PEAK], ["late", "early"], "broad")


def reproduction_rate(asfr: Floats, sex_ratio: float, survival: Floats) -> Floats:
    """The NRR: daughters per newborn girl, who lives the share `survival` of each age group's years."""
    return AGE_WIDTH * (asfr @ survival) / (1 + sex_ratio)
