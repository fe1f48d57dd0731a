"""The forecast of the level of use, with the parameters that benchmarks/forecast_fit.py fits to the world's surveys."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from numbers import Real
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fecunda.arrays import Floats
from fecunda.errors import FecundaError, nearest
from fecunda.spelling import fold
from fecunda.stages.projection.coverage_history import FIRST_YEAR, LAST_YEAR
from fecunda.stages.projection.models.coverage_trend import Dynamics, Prior, SurveyErrors, Surveys, Trend

PARAMETERS = Path(__file__).with_suffix("") / "parameters.json"
METHODS = ("any", "modern")
WORLD = "World"
DRAWS = 4000
LIMITS = (0.025, 0.975)


@dataclass(frozen=True)
class Fitted:
    """The parameters for one of `METHODS`."""

    dynamics: Dynamics
    errors: SurveyErrors
    priors: dict[str, Prior]
    """By region."""

    def trend(self, region: str | None) -> Trend:
        names = {_folded(name): name for name in self.priors}
        if not (name := WORLD if region is None else names.get(_folded(str(region)))):
            raise FecundaError(
                f"`region` is '{region}', which is not a UN subregion. Leave it out to borrow from the whole world, "
                f"or choose from: {', '.join(self.priors)}."
            )
        return Trend(self.dynamics, self.errors, self.priors[name])


@cache
def fitted(method: str) -> Fitted:
    own = json.loads(PARAMETERS.read_text("utf-8"))[method]
    priors = {name: Prior(**prior) for name, prior in own["priors"].items()}
    return Fitted(Dynamics(**own["dynamics"]), SurveyErrors(**own["errors"]), priors)


def trends(method: str | None, region: str | None) -> list[Trend]:
    """The model of that method. With none, those of both, which then share the draws equally."""
    if method not in (None, *METHODS):
        raise FecundaError(f"`method` is '{method}'. {nearest(str(method), METHODS)}")
    return [fitted(name).trend(region) for name in ([method] if method else METHODS)]


def draw(models: Sequence[Trend], surveys: Surveys, dates: ArrayLike, draws: int = DRAWS) -> tuple[Floats, Floats]:
    """Draws x decimal dates: of the true level, and of what a new survey would find. Year Y ends at Y + 1."""
    paths = [model.paths(surveys, dates, draws // len(models), seed) for seed, model in enumerate(models)]
    found = [model.errors.found(paths[seed], seed) for seed, model in enumerate(models)]
    return np.vstack(paths), np.vstack(found)


def forecast_table(models: Sequence[Trend], surveys: Surveys, years: Iterable[int]) -> pd.DataFrame:
    """The median and the 95 % limits at the end of each year."""
    labels = _checked_years(years)
    paths, found = draw(models, surveys, np.add(labels, 1))
    (low, high), (survey_low, survey_high) = (np.quantile(values, LIMITS, axis=0) for values in (paths, found))
    # Far ahead a survey adds less than the draws' own noise, which must not make its interval the narrower.
    limits = {"survey_low": np.minimum(survey_low, low), "survey_high": np.maximum(survey_high, high)}
    return pd.DataFrame({"year": labels, "estimate": np.median(paths, axis=0), "pi_low": low, "pi_high": high} | limits)


def _checked_years(years: Iterable[int]) -> list[int]:
    given = list(years) if isinstance(years, Iterable) and not isinstance(years, str) else [years]
    if not given:
        raise FecundaError("`years` is empty. Give one year at least, such as [2030].")
    for year in given:
        if not (isinstance(year, Real) and year in range(FIRST_YEAR, LAST_YEAR + 1)):
            raise FecundaError(
                f"`years` has '{year}'. Give whole years from {FIRST_YEAR} to {LAST_YEAR}, such as [2030]. "
                "Each means the year's end."
            )
    return np.array(given, int).tolist()


def _folded(region: str) -> str:
    """So that `Australia/New Zealand` is `Australia and New Zealand`."""
    return fold(region).replace(" and ", " ")
