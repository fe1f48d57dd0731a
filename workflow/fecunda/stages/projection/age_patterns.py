"""How the age pattern of use goes with its level in 30 surveys, and the scenarios that this suggests.

Medrano (1983), tables 3.1 and 6.2 and section 6.2.2. The mean is in years since age 15.
"""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from fecunda.arrays import Floats
from fecunda.design import intervals
from fecunda.design.rows import rows
from fecunda.design.variance import Estimate
from fecunda.stages.projection.models.level_curve import coverage_sum
from fecunda.stages.projection.models.straight_line import StraightLine
from fecunda.stages.projection.settings import Scenario
from fecunda.vocabulary import FIRST_AGE

TABLE_3_1 = Path(__file__).with_suffix("") / "medrano_table_3_1.csv"


@cache
def regressions() -> dict[str, StraightLine]:
    """Of the Beta curve's `mean` and `cv` on SCE7."""
    table = pd.read_csv(TABLE_3_1, comment="#", encoding="utf-8")
    return {name: StraightLine(table["sum"].to_numpy(), table[name].to_numpy()) for name in ("mean", "cv")}


def typical(name: str, levels: Floats) -> Floats:
    return regressions()[name].at(coverage_sum(levels))


def propose(level: Floats) -> dict[str, Scenario]:
    """Medrano's rule: each of the mean and CV lies halfway from its line to either limit of prediction."""
    mean, cv = (
        [float(found.value + limit) / 2 for limit in (found.low, found.high)] for found in _predictions(level).values()
    )
    return {
        f"{age}_{width}": Scenario(mean_age=mean[first], cv=cv[second])
        for first, age in enumerate(("younger", "older"))
        for second, width in enumerate(("narrow", "wide"))
    }


def _predictions(level: Floats) -> dict[str, intervals.Interval]:
    """The `mean_age` and `cv` of one more population at this level."""
    x = coverage_sum(level)
    return {
        name: _interval(line, start + line.at(x), line.prediction_se(x))
        for (name, start), line in zip((("mean_age", FIRST_AGE), ("cv", 0)), regressions().values(), strict=True)
    }


def _interval(line: StraightLine, value: Floats | float, se: Floats | float) -> intervals.Interval:
    return intervals.symmetric(Estimate(np.asarray(value), np.asarray(se), line.degrees_of_freedom))


def regression_rows() -> Iterator[pd.DataFrame]:
    """Table 6.2, with its intervals."""
    for name, line in regressions().items():
        yield rows(f"{name}_intercept", _interval(line, line.intercept, line.line_se(0)), n=len(line.x))
        yield rows(f"{name}_slope", _interval(line, line.slope, line.slope_se), n=len(line.x))
        yield rows(f"{name}_correlation", _interval(line, line.correlation, np.nan), n=len(line.x))


def proposal_rows(level: Floats) -> Iterator[pd.DataFrame]:
    """The lines with their intervals of prediction, and the four proposed scenarios."""
    n = len(regressions()["mean"].x)
    for name, interval in _predictions(level).items():
        yield rows(name, interval, n=n, scenario="typical")
        proposed = propose(level)
        values = np.array([getattr(scenario, name) for scenario in proposed.values()])
        yield rows(name, intervals.without_error(values), {"scenario": list(proposed)}, n)
