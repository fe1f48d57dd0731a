"""Scores of the TFR's forecasts, each with parameters that were fitted without its country."""

import numpy as np
import pandas as pd
import world_surveys
from coverage_scoring import show
from survey_pairs import evaluated, fit_link, pairs, projected, sampling_variance, weights
from trend_fit import fit_trend

from fecunda.arrays import Floats
from fecunda.stages.determinants.models.bongaarts_kirmeyer import MODELS
from fecunda.stages.projection.coverage_history import checked_history
from fecunda.stages.projection.models.fertility_link import Link

HORIZONS = (5, 15)
_WITHIN_YEARS = 2.5
_FOLDS, _DRAWS = 3, 400
_SAME_SURVEY_YEARS = 0.1


def score_fertility() -> None:
    everything = pairs()
    near = (np.abs(everything[["horizon"]].to_numpy() - HORIZONS) <= _WITHIN_YEARS).any(axis=1)
    table, countries = everything[near], everything["iso_num"][near].to_numpy()
    observed, base, horizon = (table[name].to_numpy() for name in ("tfr_later", "tfr", "horizon"))
    falls = {country: _steady_fall(everything[everything["iso_num"] != country]) for country in set(countries)}
    plain = {"no change": base, "steady fall": base * np.exp(np.array([falls[own] for own in countries]) * horizon)}
    links = {}
    for model in MODELS:
        own = evaluated(everything, model)
        fits = {country: fit_link(own[own["iso_num"] != country]) for country in falls}
        links[model] = Link(*np.array([list(vars(fits[country]).values()) for country in countries]).T)

    errors: dict[str, list[float]] = {model: [] for model in MODELS}
    for case, levels in (("given", table["any_later"].to_numpy()[None]), ("forecast", _forecast_coverage(table))):
        draws, estimates, found = projected(table, levels), projected(table, np.median(levels, axis=0)), {}
        for model, link in links.items():
            log_se = np.sqrt(sampling_variance(table, model, later_coverage=case == "given"))
            prediction = link.predict(draws[model], base, horizon, log_se)
            found[model] = (estimates[model], prediction.quantile(0.5), *prediction.interval(estimates[model]))
        for years in HORIZONS:
            kept = np.abs(horizon - years) <= _WITHIN_YEARS
            rows = {name: _errors(observed[kept], value[kept]) for name, value in plain.items()}
            for model, values in found.items():
                estimate, median, low, high = (value[kept] for value in values)
                rows[model] = _errors(observed[kept], estimate) | {
                    "median's median absolute": _errors(observed[kept], median)["median absolute"],
                    "median's mean absolute": _errors(observed[kept], median)["mean absolute"],
                    "inside": 100 * np.mean((low <= observed[kept]) & (observed[kept] <= high)),
                    "width": np.mean(high - low),
                }
                errors[model].append(rows[model]["mean absolute"])
            size = f"{kept.sum()} pairs of {len(set(countries[kept]))} countries"
            show(f"TFR at {years} years, later coverage {case}: {size}", rows, 3)
    overall = {model: {"mean absolute": np.mean(own)} for model, own in errors.items()}
    best = min(overall, key=lambda model: round(overall[model]["mean absolute"], 9))
    show(f"Headline, over the four tables: {best}", overall, 3)


def _errors(observed: Floats, estimate: Floats) -> dict[str, float]:
    error = observed - estimate
    return {"mean error": error.mean(), "median absolute": np.median(abs(error)), "mean absolute": abs(error).mean()}


def _steady_fall(table: pd.DataFrame) -> float:
    """The mean log change in a year."""
    return weights(table) @ np.log(table["tfr_later"] / table["tfr"]) / (weights(table) @ table["horizon"])


def _forecast_coverage(table: pd.DataFrame) -> Floats:
    """Draws x pairs of the later level, from the base and the surveys before it. Each fit leaves out a fold."""
    use, levels = world_surveys.use("any"), np.empty((_DRAWS, len(table)))
    fold = {country: at % _FOLDS for at, country in enumerate(sorted(set(table["iso_num"])))}
    fits = [fit_trend(use[use["iso_num"].map(fold) != left_out]) for left_out in range(_FOLDS)]
    for (country, year), own in table.reset_index(drop=True).groupby(["iso_num", "year"]):
        first, fit = own.iloc[0], fits[fold[country]]
        kind = first["source"].replace("Survey", "national")
        base = pd.DataFrame({"date": [year], "coverage": first["any"], "kind": kind})
        earlier = use[(use["iso_num"] == country) & (use["date"] < year - _SAME_SURVEY_YEARS)]
        trend = fit.trend(first["subregion"] if first["subregion"] in fit.priors else None)
        history = checked_history(pd.concat([earlier, base]), f"Country {country}")
        levels[:, own.index] = trend.paths(history, own["year_later"], _DRAWS)
    return levels
