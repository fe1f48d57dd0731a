"""Bongaarts' proximate determinants: TFR = Cm Cc Ca Ci x total fecundity.

Each index is the share of fertility that one determinant leaves (Medrano 1983, sections 2.2 and 4.3).
"""

import numpy as np
from scipy import special

from fecunda.arrays import Floats, Mask, ratio
from fecunda.stages.determinants.models.bongaarts_kirmeyer import FECUND, line

MOST_BIRTHS = 21
"""A birth every 20 months from 15 to 50, which no population reaches."""

_TEENAGE_SHARE = 0.75


def marital_rates(asfr: Floats, in_union: Floats, known: Floats | float = np.nan) -> Floats:
    """Where a rate is not `known`, all births are taken to be in a union: it is the rate over the proportion in union.

    That fails at 15-19, where it is 0.75 of the marital rate at 20-24, and no less than that of all women.
    """
    asfr = np.nan_to_num(asfr)
    rates = np.where(np.isnan(known), np.where(in_union > 0, ratio(asfr, in_union), asfr), known)
    guessed = np.isnan(known) & (np.arange(asfr.shape[-1]) == 0)
    return np.where(guessed, np.maximum(_TEENAGE_SHARE * rates[..., 1:2], asfr), rates)


def union_index(asfr: Floats, marital: Floats) -> Floats:
    """Cm: the TFR over the marital TFR."""
    return ratio(np.nansum(asfr, axis=-1), marital.sum(axis=-1))


def contraception_index(level: Floats, effectiveness: Floats) -> tuple[Floats, Mask]:
    """Cc = 1 - e U / 0.927 (equation 7), and where that line gave out."""
    return line(level, effectiveness / FECUND[-1], effectiveness, FECUND[-1])


def abortion_index(tfr: Floats, abortions: Floats, level: Floats) -> Floats:
    """Ca, from induced abortions per woman, each of which averts 0.4 (1 + U) births."""
    return ratio(tfr, tfr + 0.4 * (1 + level) * abortions)


def typical_indices(level: Floats) -> tuple[Floats, Floats]:
    """Cm and Ci in the 22 countries, at a level of use (equations 12 and 13)."""
    return 0.796 - 0.399 * level, 0.586 + 0.492 * level


def split_change(before: Floats, after: Floats, ratios: Floats) -> Floats:
    """The part of the change in the TFR that is due to each factor, and then to all else (the last axis).

    Each is the logarithm of the factor's ratio, times the logarithmic mean of the two TFRs.
    They add up to the change, with no interaction left over.
    """
    whole = np.log(ratio(after, before))
    parts = np.log(ratios) * (before * special.exprel(whole))[..., None]
    return np.concatenate([parts, (after - before - parts.sum(axis=-1))[..., None]], axis=-1)
