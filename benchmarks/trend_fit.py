"""Fits the model of the level of use to many countries, by its marginal likelihood with weak priors."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
import pandas as pd
from scipy import optimize, special
from world_surveys import histories

from fecunda.arrays import Floats
from fecunda.stages.projection.coverage_forecast import WORLD, Fitted
from fecunda.stages.projection.models.coverage_trend import KINDS, Dynamics, Prior, SurveyErrors, Timetable

# A parameter's prior centre and standard deviation. Those in POSITIVE are fitted, and have their prior, as logs.
POSITIVE = {
    "brake": (2.0, 1.0),
    "sharpness": (1.0, 0.5),
    "rate_sd": (0.04, 1.0),
    "rate_years": (5.0, 0.7),
    "level_sd": (0.04, 1.0),
    **dict.fromkeys(KINDS, (0.08, 0.7)),
    "outlier_share": (0.05, 0.5),
    "outlier_sd": (0.4, 0.5),
    "log_pace_sd": (0.4, 0.4),
    "ceiling_sd": (0.5, 0.4),
    "log_pace_between": (0.3, 0.7),
    "ceiling_between": (0.4, 0.7),
}
SIGNED = {
    "take_off": (0.0, 0.3),
    "period": (0.0, 0.02),
    "tilt": (0.0, 0.3),
    "survey_tilt": (0.0, 0.3),
    "log_pace": (-2.5, 1.0),
    "ceiling": (1.0, 1.0),
}

PLAIN = {"sharpness": 1.0, "take_off": 0.0, "period": 0.0, "tilt": 0.0, "survey_tilt": 0.0}
ONE_WORLD = {"log_pace_between": 0.0, "ceiling_between": 0.0}


def _freeing(*names: str) -> dict[str, float]:
    return {name: value for name, value in PLAIN.items() if name not in names}


CANDIDATES = {
    "plain, no subregions": PLAIN | ONE_WORLD,
    "plain": PLAIN,
    "tilt": _freeing("tilt", "survey_tilt"),
    "tilt, shape": _freeing("tilt", "survey_tilt", "sharpness", "take_off"),
    "tilt, period": _freeing("tilt", "survey_tilt", "period"),
    "tilt, shape, period": {},
}
"""The parameters that each holds fixed."""
CHOSEN = CANDIDATES["tilt, shape, period"] | {"damping": 0.7, "widening": 1.9}
"""As benchmarks/forecast_choice.py chooses, from surveys before 2010."""

_RECENT_YEARS = 10
_POINTS, _WEIGHTS = np.polynomial.hermite_e.hermegauss(9)
_SHIFTS = np.stack([axis.ravel() for axis in np.meshgrid(_POINTS, _POINTS)])
_SHIFT_WEIGHTS = np.outer(_WEIGHTS, _WEIGHTS).ravel() / _WEIGHTS.sum() ** 2


def fit_trend(table: pd.DataFrame, fixed: Mapping[str, float] = CHOSEN) -> Fitted:
    """A subregion shifts the world's mean pace and ceiling. The shifts are normal, and are summed out on a grid."""
    countries = histories(table)
    informative = {country: surveys for country, surveys in countries.items() if len(surveys.date) > 1}
    timetable = Timetable(list(informative.values()))
    members = pd.get_dummies(table.groupby("iso_num")["subregion"].first()).loc[list(informative)].astype(float)
    kinds = np.concatenate([own.kind[own.date > table["date"].max() - _RECENT_YEARS] for own in countries.values()])
    shares = tuple(np.bincount(kinds, minlength=len(KINDS)) / len(kinds))
    usual_se = (table["se"] / np.sqrt(table["coverage"] * (1 - table["coverage"]))).median()
    free = [name for name in POSITIVE | SIGNED if name not in fixed]

    def named(scores: Floats) -> dict[str, float]:
        z = dict(zip(free, scores, strict=True))
        positive = {name: centre * np.exp(sd * z.get(name, 0)) for name, (centre, sd) in POSITIVE.items()}
        return positive | {name: centre + sd * z.get(name, 0) for name, (centre, sd) in SIGNED.items()} | dict(fixed)

    def parts(p: dict[str, float]) -> tuple[Dynamics, SurveyErrors]:
        own = {name: p[name] for name in Dynamics.__annotations__ if name in p}
        kind_sd = tuple(p[kind] for kind in KINDS)
        errors = SurveyErrors(usual_se, kind_sd, shares, p["outlier_share"], p["outlier_sd"], p["survey_tilt"])
        return Dynamics(**own, period_end=table["date"].max()), errors

    @lru_cache(len(free) + 1)
    def by_node(dynamics: Dynamics, errors: SurveyErrors) -> Floats:
        # For speed, a first survey takes the mean variance of sound and outlying ones.
        *_, (_, likelihood) = timetable.filter(dynamics, errors, np.dot(*errors.outliers())[None])
        return np.exp(likelihood)

    def centres(p: dict[str, float]) -> Floats:
        return np.stack(
            [p[name] + p[f"{name}_between"] * _SHIFTS[at] for at, name in enumerate(("log_pace", "ceiling"))]
        )

    def by_shift(p: dict[str, float]) -> Floats:
        """The log of each subregion's likelihood and each shift's prior weight."""
        pace, ceiling = centres(p)[..., None]
        weights = np.exp(Prior(pace, p["log_pace_sd"], ceiling, p["ceiling_sd"]).log_weights())
        return members.to_numpy().T @ np.log(by_node(*parts(p)) @ weights.T + 1e-300) + np.log(_SHIFT_WEIGHTS)

    def loss(scores: Floats) -> float:
        return (scores @ scores / 2 - special.logsumexp(by_shift(named(scores)), axis=1).sum()) / 20

    found = optimize.minimize(
        loss, np.zeros(len(free)), method="SLSQP", bounds=[(-4, 4)] * len(free), options={"ftol": 1e-3, "eps": 1e-5}
    )
    if not found.success:
        raise RuntimeError(found.message)
    p = named(found.x)

    def prior(weights: Floats) -> Prior:
        mean = centres(p) @ weights
        sd = np.sqrt((centres(p) - mean[:, None]) ** 2 @ weights + np.square([p["log_pace_sd"], p["ceiling_sd"]]))
        return Prior(mean[0], sd[0], mean[1], sd[1])

    shifts = pd.DataFrame(special.softmax(by_shift(p), axis=1), members.columns)
    groups = {name: [name] for name in shifts.index} | table.groupby("region")["subregion"].unique().to_dict()
    groups["South-Central Asia"] = ["Southern Asia", "Central Asia"]
    priors = {name: prior(shifts.reindex(own).mean().to_numpy()) for name, own in sorted(groups.items())}
    return Fitted(*parts(p), {WORLD: prior(_SHIFT_WEIGHTS)} | priors)
