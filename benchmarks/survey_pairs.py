"""Pairs of surveys of one country, and the TFR that each of the product's models gives for the later one."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from scipy import optimize
from world_surveys import fertility

from fecunda.arrays import Floats
from fecunda.stages.coverage.models.beta_curve import BetaCurve, age_shares
from fecunda.stages.determinants.models import bongaarts_kirmeyer as bk
from fecunda.stages.projection.age_patterns import typical
from fecunda.stages.projection.models import coverage_path
from fecunda.stages.projection.models.fertility_link import Link
from fecunda.vocabulary import AGES

_NEAREST_YEARS = 2
_SPAN_YEARS = 35
_EFFECTIVE_WOMEN = 2500
"""About the median of p (1 - p) / se^2 in the UN file of contraceptive use."""


def pairs() -> pd.DataFrame:
    """Each survey that has use at all seven ages, with every later one. The later one's columns end in `_later`."""
    surveys = fertility()
    bases = surveys[
        np.isfinite(BetaCurve.fit(_by_age(surveys, "any")).mean) & surveys.notna()[_names("any")].all(axis=1)
    ]
    table = bases.merge(surveys[["iso_num", "year", "any", "tfr", "source"]], on="iso_num", suffixes=("", "_later"))
    table["horizon"] = table["year_later"] - table["year"]
    return table[table["horizon"] >= _NEAREST_YEARS].reset_index(drop=True)


def projected(table: pd.DataFrame, levels: Floats, models: Iterable[str] = bk.MODELS) -> dict[str, Floats]:
    """The TFR for (draws x) pairs of later levels, as a projection with nothing else stated gives it.

    The file has no counts of women, so those in union are weighted as if the age groups were of one size.
    """
    base, level, in_union = _by_age(table, "any"), table["any"].to_numpy(), _by_age(table, "union")
    curve = BetaCurve.fit(base)
    shape = (getattr(curve, name) - typical(name, level) + typical(name, levels) for name in ("mean", "cv"))
    weights = in_union / in_union.sum(axis=-1, keepdims=True)
    later = coverage_path.anchored(levels, age_shares(*shape), level, age_shares(curve.mean, curve.cv), base, weights)
    effectiveness = bk.implied_effectiveness(bk.CITED_SLOPES["isolated"])
    before, after = (
        bk.State(np.concatenate([by_age, overall[..., None]], axis=-1), effectiveness, np.ones(1))
        for by_age, overall in ((base, level), (later.coverage, levels))
    )
    tfr = table["tfr"].to_numpy()
    asfr = _by_age(table, "wpp_pct") * tfr[:, None] / 500
    return {
        name: tfr * bk.project_rates(bk.MODELS[name], bk.CITED_SLOPES, asfr, before, after).tfr_change
        for name in models
    }


def _names(prefix: str) -> list[str]:
    return [f"{prefix}_{age}" for age in AGES]


def _by_age(table: pd.DataFrame, prefix: str) -> Floats:
    return table[_names(prefix)].to_numpy()


def sampling_variance(table: pd.DataFrame, model: str, later_coverage: bool = True) -> Floats:
    """Of the log of the later TFR over the model's. The file has no errors, so these are of a survey of usual size.

    A TFR is taken to rest on a Poisson count of three years' births, and errors in coverage pass through the model.
    """
    variance = sum(_SPAN_YEARS / (3 * _EFFECTIVE_WOMEN * table[name].to_numpy()) for name in ("tfr", "tfr_later"))
    for name in ("any", "any_later") if later_coverage else ("any",):
        level = table[name].to_numpy()
        low, high = projected(
            table, level + np.outer([-1, 1], np.sqrt(level * (1 - level) / _EFFECTIVE_WOMEN)), [model]
        )[model]
        variance = variance + (np.log(high / low) / 2) ** 2
    return variance


def evaluated(table: pd.DataFrame, model: str) -> pd.DataFrame:
    """With the model's `estimate`, given the later coverage, and the `sampling` variance of its log error."""
    estimate = projected(table, table["any_later"].to_numpy(), [model])[model]
    return table.assign(estimate=estimate, sampling=sampling_variance(table, model))


def weights(table: pd.DataFrame) -> Floats:
    """Pairs overlap, so a country counts by its base surveys, not by its pairs."""
    years = table.groupby("iso_num")["year"]
    return (years.transform("nunique") / years.transform("size")).to_numpy()


def fit_link(table: pd.DataFrame) -> Link:
    """From `evaluated` pairs, by weighted normal likelihood."""
    estimate, base, horizon, sampling = (table[name].to_numpy() for name in ("estimate", "tfr", "horizon", "sampling"))
    observed, weight = np.log(table["tfr_later"].to_numpy()), weights(table)
    scale = np.array([0.01, 0.5, 0.1, 0.03])

    def loss(values: Floats) -> float:
        found = Link(*values * scale).predict(estimate[None], base, horizon, np.sqrt(sampling))
        misfit = np.log(found.log_sd) + ((observed - found.log_mean) / found.log_sd) ** 2 / 2
        return np.average(misfit[0], weights=weight)

    bounds = [(None, None), (None, None), (0, None), (0, None)]
    return Link(*optimize.minimize(loss, [0, 0, 1, 1], bounds=bounds).x * scale)
