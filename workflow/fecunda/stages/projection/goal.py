"""Goal seeking: the coverage, overall and by age, at which each model gives a TFR in a year."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from fecunda.design import intervals
from fecunda.design.cautions import join_flags
from fecunda.design.rows import rows
from fecunda.design.totals import Named
from fecunda.design.variance import estimate
from fecunda.stages.determinants.flags import Flag, worded
from fecunda.stages.determinants.models.bongaarts_kirmeyer import MODELS
from fecunda.stages.projection.chain import Chain, Outcome
from fecunda.stages.projection.coverage_forecast import LIMITS
from fecunda.stages.projection.inherited_flags import cautions
from fecunda.stages.projection.prediction import Futures, Limits, reaching
from fecunda.stages.projection.scenario_tables import only
from fecunda.stages.projection.settings import Goal, Scenario
from fecunda.vocabulary import AGES_AND_ALL

_LEVELS = np.linspace(0, 1, 101)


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
    needed, is_level = intervals.proportion(cells), np.array(AGES_AND_ALL) == "all"
    limits = reaching(_levels_that_may_do(chain, scenario, goal), needed.value[:, -1])
    of_level = {name: np.where(is_level, limit[:, None], np.nan) for name, limit in limits.items()}
    yield rows("coverage", needed, axes, chain.base.cases, words, year=goal.year, **of_level)

    layout: dict[str, Any] = {"axes": {"model": models}, "n": chain.base.cases[-1], "age": "all", "year": goal.year}
    for name, values in (("goal_tfr", np.full(len(models), goal.tfr)), ("reachable", reachable.astype(float))):
        yield rows(name, intervals.Interval(values, np.zeros(1), values, values), flag=worded(of_answer), **layout)
    extremes = chain.outcome(chain.point[0], scenario, np.array([[0.0, 1.0]]), np.full(2, goal.year), models)
    bits = cautions(chain, scenario, extremes, for_goal=True).tfr | Flag.UNREACHABLE.where(~reachable)[:, None]
    for at, (name, limit) in enumerate((("highest_tfr", highest), ("lowest_tfr", lowest))):
        yield rows(name, intervals.symmetric(limit, 0), flag=worded(bits[:, at]), **layout)
    yield _chance_rows(chain, scenario, goal, layout)


def _chance_rows(chain: Chain, scenario: Scenario, goal: Goal, layout: dict[str, Any]) -> pd.DataFrame:
    """The chance that the TFR is at or below the goal in its year, on the scenario's own path of coverage."""
    years = np.array([goal.year])
    futures, point = Futures(chain, scenario, years), chain.run(chain.point, scenario, years)
    tfr = intervals.rate(estimate(lambda *it: {"": chain.run(it, scenario, years, point).tfr}, *chain.sources)[""])
    chance = futures.fertility(futures.outcome.tfr, tfr).chance_at_most(goal.tfr)[:, 0]
    flags = join_flags(worded(cautions(chain, scenario, point).tfr), tfr.flags)[:, 0]
    return rows("chance", intervals.without_error(chance), flag=flags, **layout)


def _levels_that_may_do(chain: Chain, scenario: Scenario, goal: Goal) -> Limits:
    """By model, the levels at which the chance of the goal is 2.5 % and 97.5 %; or 0 and 1."""
    futures = Futures(chain, scenario, np.full(len(_LEVELS), goal.year), _LEVELS[None])
    base = intervals.rate(estimate(lambda it: {"": it["tfr"]}, chain.sources[0])[""])
    chances = np.maximum.accumulate(futures.fertility(futures.outcome.tfr, base).chance_at_most(goal.tfr), axis=-1)
    low, high = np.array([np.interp(LIMITS, own, _LEVELS) for own in chances]).T
    return {"pi_low": low, "pi_high": high}
