"""Chooses the model of the level of use, from surveys before 2010 alone: python benchmarks/forecast_choice.py

Each candidate is fitted up to each origin, and forecasts the surveys from there to 2009. The form with the lowest
CRPS wins; then the damping and widening with the lowest CRPS, of those that keep 94 % inside their intervals.
"""

from dataclasses import replace
from itertools import product

import pandas as pd
import world_surveys
from coverage_scoring import forecasts, show, summary
from trend_fit import CANDIDATES, fit_trend

from fecunda.stages.projection.coverage_forecast import METHODS, Fitted

ORIGINS = (1995, 2000, 2005)
DAMPINGS, WIDENINGS = (1.0, 0.85, 0.7, 0.55), (1.0, 1.3, 1.6, 1.9)
Fits = dict[tuple[str, int], Fitted]


def main() -> None:
    tables = {
        "any": world_surveys.use("any").query(f"date < {world_surveys.HELD_OUT_FROM}"),
        "modern": world_surveys.holdout().query("role == 'train'"),
    }
    cases = list(product(METHODS, ORIGINS))
    before = {(method, origin): tables[method].query(f"date < {origin}") for method, origin in cases}
    known = {case: world_surveys.histories(table) for case, table in before.items()}

    def score(fits: Fits, methods: tuple[str, ...] = METHODS, using: tuple[str, ...] = ()) -> dict[str, float]:
        parts = []
        for method, origin in product(methods, ORIGINS):
            models, later = (
                [fits[name, origin] for name in using or [method]],
                tables[method].query(f"date >= {origin}"),
            )
            parts.append(forecasts(models, known[method, origin], later, draws=1000))
        return summary(pd.concat(parts))

    forms = {name: {case: fit_trend(before[case], fixed) for case in cases} for name, fixed in CANDIDATES.items()}
    scores = {name: score(fits) for name, fits in forms.items()}
    show("Forms", scores)
    form = min(scores, key=lambda name: scores[name]["CRPS"])

    settings = {
        f"damping {damping}, widening {widening}": {
            case: replace(fit, dynamics=replace(fit.dynamics, damping=damping, widening=widening))
            for case, fit in forms[form].items()
        }
        for damping, widening in product(DAMPINGS, WIDENINGS)
    }
    scores = {name: score(fits) for name, fits in settings.items()}
    show(f"Settings of '{form}'", scores)
    setting = min(scores, key=lambda name: (scores[name]["inside"] < 94, scores[name]["CRPS"]))

    crossed = {
        f"{method} use, parameters of {' and '.join(using)}": score(settings[setting], (method,), using)
        for method, using in product(METHODS, (("any",), ("modern",), METHODS))
    }
    show(f"Chosen: {form}; {setting}", crossed)


if __name__ == "__main__":
    main()
