"""Scores the forecasts of coverage and of the TFR on held-out surveys: python benchmarks/forecast_scores.py

Every score comes from parameters that are fitted here without the scored surveys, never from the shipped ones.
"""

import argparse

import numpy as np
import pandas as pd
import world_surveys
from coverage_scoring import forecasts, show, summary
from fertility_scoring import score_fertility
from trend_fit import fit_trend

from fecunda.stages.projection.coverage_forecast import METHODS

_RECENT_ORIGIN = 2015


def score_coverage() -> None:
    published = world_surveys.holdout()
    splits = {
        "modern": (published.query("role == 'train'"), published.query("role == 'test'")),
        "any": _split(world_surveys.use("any"), world_surveys.HELD_OUT_FROM),
    }
    fits = {method: fit_trend(train) for method, (train, _) in splits.items()}
    for method, (train, test) in splits.items():
        known = world_surveys.histories(train)
        found = forecasts([fits[method]], known, test)
        unstated = [fits[name] for name in METHODS]
        rows = {
            "trend": summary(found),
            "trend, no method": summary(forecasts(unstated, known, test)),
            "trend, no method or region": summary(forecasts(unstated, known, test, world=True)),
        }
        show(f"Use of {method} methods from 2010 on: each country's last survey", rows | _plain(found))
        for name, groups in (("horizon", pd.cut(found["horizon"], [0, 8, 12, 16, np.inf])), ("region", "region")):
            show(f"By {name}", {str(group): _beside_plain(own) for group, own in found.groupby(groups)})
    for method in METHODS:
        table = world_surveys.use(method)
        train, test = _split(table, _RECENT_ORIGIN)
        found = forecasts([fit_trend(train)], world_surveys.histories(train), test)
        show(f"Use of {method} methods from {_RECENT_ORIGIN} on", {"trend": summary(found)} | _plain(found))
        show("Points gained in a year between surveys, by the level midway", _growth(table))


def _split(table: pd.DataFrame, origin: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    return table[table["date"] < origin], table[table["date"] >= origin].groupby("iso_num").tail(1)


def _plain(found: pd.DataFrame) -> dict[str, dict[str, float]]:
    return {"no change": summary(found, "no_change"), "Medrano's curve": summary(found, "medrano")}


def _beside_plain(found: pd.DataFrame) -> dict[str, float]:
    return summary(found) | {f"CRPS of {name}": scores["CRPS"] for name, scores in _plain(found).items()}


def _growth(table: pd.DataFrame) -> dict[str, dict[str, float]]:
    """All gains over all years, from each survey to the next."""
    steps = table.groupby("iso_num")[["date", "coverage"]].diff()
    middle = table[["date", "coverage"]] - steps / 2
    period = pd.cut(middle["date"], [1970, 1990, 2000, 2010, 2030], labels=["1970-89", "1990-99", "2000-09", "2010 on"])
    sums = steps.groupby([period, pd.cut(middle["coverage"], [0, 0.2, 0.4, 0.6, 1])]).sum()
    return (100 * sums["coverage"] / sums["date"]).unstack().to_dict("index")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=["coverage", "fertility"])
    only = parser.parse_args().only
    if only != "fertility":
        score_coverage()
    if only != "coverage":
        score_fertility()
