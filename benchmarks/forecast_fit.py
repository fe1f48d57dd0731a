"""Refits the forecast's shipped parameters to all the surveys: python benchmarks/forecast_fit.py

It reads the UN's compilations from `world/` in ../shared/data, or in FECUNDA_TEST_DATA.
"""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

import world_surveys
from survey_pairs import evaluated, fit_link, pairs
from trend_fit import fit_trend

from fecunda.stages.determinants.models.bongaarts_kirmeyer import MODELS
from fecunda.stages.projection import coverage_forecast, fertility_forecast


def write(path: Path, fits: dict[str, Any]) -> None:
    exact = json.dumps({name: asdict(fit) for name, fit in fits.items()})
    path.write_text(
        json.dumps(json.loads(exact, parse_float=lambda text: round(float(text), 4)), indent=1) + "\n", "utf-8"
    )
    print(f"Wrote {path}")


def main() -> None:
    trends = {method: fit_trend(world_surveys.use(method)) for method in coverage_forecast.METHODS}
    write(coverage_forecast.PARAMETERS, trends)
    write(fertility_forecast.PARAMETERS, {model: fit_link(evaluated(pairs(), model)) for model in MODELS})


if __name__ == "__main__":
    main()
