"""Forecasts of later surveys of the level of use, and their scores."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from fecunda.arrays import Floats
from fecunda.stages.projection.coverage_forecast import DRAWS, LIMITS, Fitted, draw
from fecunda.stages.projection.models.coverage_trend import Surveys
from fecunda.stages.projection.models.level_curve import LevelCurve

_MEDRANO_ORIGIN = 1966.0


def crps(draws: Floats, observed: Floats) -> Floats:
    """The continuous ranked probability score of each column: E|X - y| - E|X - X'| / 2."""
    n = len(draws)
    return np.abs(draws - observed).mean(axis=0) - (2 * np.arange(n) - n + 1) @ np.sort(draws, axis=0) / n**2


def forecasts(
    fits: Sequence[Fitted], known: Mapping[int, Surveys], later: pd.DataFrame, draws: int = DRAWS, world: bool = False
) -> pd.DataFrame:
    """The later surveys, with the errors of their forecasts in points. A country's weights add up to 1."""
    parts = []
    for country, own in later[later["iso_num"].isin(known)].groupby("iso_num"):
        surveys, dates, observed = known[country], own["date"].to_numpy(), own["coverage"].to_numpy()
        region = own["subregion"].iloc[0]
        models = [fit.trend(region if region in fit.priors and not world else None) for fit in fits]
        paths, found = draw(models, surveys, dates, draws)
        low, high = np.quantile(found, LIMITS, axis=0)
        scores = {
            "error": observed - np.median(paths, axis=0),
            "crps": crps(found, observed),
            "inside": (low <= observed) & (observed <= high),
            "width": high - low,
            "no_change": observed - surveys.level[-1],
            "medrano": observed - _medrano(surveys, dates),
        }
        about = {"horizon": dates - surveys.date[-1], "weight": np.full(len(own), 1 / len(own))}
        parts.append(pd.DataFrame({name: 100 * value for name, value in scores.items()} | about, own.index))
    return later.join(pd.concat(parts), how="inner")


def summary(table: pd.DataFrame, error: str = "error") -> dict[str, float]:
    """A forecast with no interval has its mean absolute error as its CRPS."""

    def mean(values: pd.Series) -> float:
        return np.average(values, weights=table["weight"])

    errors = table[error]
    found = {"surveys": len(table), "median error": errors.median(), "median absolute": errors.abs().median()}
    if error != "error":
        return found | {"mean error": mean(errors), "CRPS": mean(errors.abs())}
    scores = {"mean error": "error", "CRPS": "crps", "inside": "inside", "width": "width"}
    return found | {name: mean(table[column]) for name, column in scores.items()}


def show(title: str, rows: Mapping[str, Mapping[str, float]], digits: int = 2) -> None:
    print(f"\n{title}\n{pd.DataFrame.from_dict(rows, orient='index').round(digits).to_string(na_rep='')}", flush=True)


def _medrano(surveys: Surveys, dates: Floats) -> Floats:
    """His curve through all the surveys, kept within 0 and 1. With a single date, no change."""
    if np.ptp(surveys.date) == 0:
        return np.full(len(dates), surveys.level[-1])
    return np.minimum(LevelCurve.fit(surveys.date - _MEDRANO_ORIGIN, surveys.level).at(dates - _MEDRANO_ORIGIN), 1)
