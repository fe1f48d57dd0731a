"""Goal seeking: the coverage, overall and by age, at which each model gives a TFR in a year."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from fecunda.design import intervals
from fecunda.design.rows import rows
from fecunda.design.totals import Named
from fecunda.design.variance import estimate
from fecunda.stages.determinants.flags import Flag, worded
from fecunda.stages.determinants.models.bongaarts_kirmeyer import MODELS
from fecunda.stages.projection.chain import Chain, Outcome
from fecunda.stages.projection.inherited_flags import cautions
from fecunda.stages.projection.scenario_tables import only
from fecunda.stages.projection.settings import Goal, Scenario
from fecunda.vocabulary import AGES_AND_ALL


def goal_rows(chain: Chain, scenario: Scenario, goal: Goal) -> Iterator[pd.DataFrame]:
    """A model that cannot reach the goal has no `coverage` rows, and its others are flagged."""
    models = list(MODELS)

    def reached(base: Named) -> Outcome:
        """Each model's answer takes the place of a year."""
        return chain.outcome(
            base, scenario, chain.seek(base, scenario, models), np.full(len(models), goal.year), models
        )

    found = estimate(
        lambda base: {"coverage": reached(base).coverage, "range": chain.tfr_range(base, scenario, goal.year, models)},
        chain.sources[0],
    )
    highest, lowest = found["range"][:, 0], found["range"][:, 1]
    reachable = (lowest.value <= goal.tfr) & (goal.tfr <= highest.value)
    flags = cautions(chain, scenario, reached(chain.point[0]), for_goal=True)
    of_answer = np.diagonal(flags.tfr) | Flag.UNREACHABLE.where(~reachable)
    cells = only(found["coverage"], reachable[:, None] & np.append(chain.start.has_coverage, True))
    axes, words = {"model": models, "age": AGES_AND_ALL}, worded(flags.coverage | of_answer[:, None])
    yield rows("coverage", intervals.proportion(cells), axes, chain.base.cases, words, year=goal.year)

    layout: dict[str, Any] = {"axes": {"model": models}, "n": chain.base.cases[-1], "age": "all", "year": goal.year}
    for name, values in (("goal_tfr", np.full(len(models), goal.tfr)), ("reachable", reachable.astype(float))):
        yield rows(name, intervals.Interval(values, np.zeros(1), values, values), flag=worded(of_answer), **layout)
    extremes = chain.outcome(chain.point[0], scenario, np.array([[0.0, 1.0]]), np.full(2, goal.year), models)
    bits = cautions(chain, scenario, extremes, for_goal=True).tfr | Flag.UNREACHABLE.where(~reachable)[:, None]
    for at, (name, limit) in enumerate((("highest_tfr", highest), ("lowest_tfr", lowest))):
        yield rows(name, intervals.symmetric(limit, 0), flag=worded(bits[:, at]), **layout)
