"""Refits the forecast's shipped parameters to all the surveys: python benchmarks/forecast_fit.py

It reads the UN's compilations from `world/` in ../shared/data, or in FECUNDA_TEST_DATA.
"""

import json
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import world_surveys
from survey_pairs import evaluated, fit_link, pairs
from trend_fit import fit_trend

from fecunda.stages.determinants.models.bongaarts_kirmeyer import MODELS
from fecunda.stages.projection import coverage_forecast, fertility_forecast
from fecunda.stages.projection.coverage_forecast import Fitted

_YEARS_AHEAD = 10.0


def write(path: Path, fits: dict[str, Any]) -> None:
    exact = json.dumps({name: asdict(fit) for name, fit in fits.items()})
    path.write_text(
        json.dumps(json.loads(exact, parse_float=lambda text: round(float(text), 4)), indent=1) + "\n", "utf-8"
    )
    print(f"Wrote {path}")


def refitted(table: pd.DataFrame) -> Fitted:
    """The widening was chosen for the disturbances of earlier surveys, so it is scaled to keep their spread ahead."""
    earlier, fit = fit_trend(table.query(f"date < {world_surveys.HELD_OUT_FROM}")), fit_trend(table)
    before, now = (it.dynamics.disturbance(np.array(_YEARS_AHEAD))[2] for it in (earlier, fit))
    return replace(fit, dynamics=replace(fit.dynamics, widening=earlier.dynamics.widening * np.sqrt(before / now)))


def main() -> None:
    trends = {method: refitted(world_surveys.use(method)) for method in coverage_forecast.METHODS}
    write(coverage_forecast.PARAMETERS, trends)
    write(fertility_forecast.PARAMETERS, {model: fit_link(evaluated(pairs(), model)) for model in MODELS})


if __name__ == "__main__":
    main()
