"""The flags of the chain and of the base's size. Arrays have axes for model (where it matters), year and age."""

from dataclasses import dataclass

import numpy as np

from fecunda.arrays import Ints
from fecunda.stages.coverage.models.beta_curve import SPAN
from fecunda.stages.determinants.flags import Flag, of_any
from fecunda.stages.determinants.models.bongaarts_indices import MOST_BIRTHS
from fecunda.stages.determinants.models.bongaarts_kirmeyer import MODELS
from fecunda.stages.projection.chain import Chain, Outcome
from fecunda.stages.projection.settings import Scenario


@dataclass(frozen=True)
class Cautions:
    coverage: Ints
    """By age, and then for the level."""
    pattern: Ints
    """Of a figure that depends on the coverage at every age."""
    asfr: Ints
    tfr: Ints
    older: Ints
    """Of a figure that depends on the rates at 20-49."""
    schedule: Ints
    """Of one that depends on all the rates."""


def cautions(chain: Chain, scenario: Scenario, point: Outcome, for_goal: bool = False) -> Cautions:
    """From the full sample's outcome. One small age group marks its own rows, and not the sums."""
    start, base = chain.start, chain.base
    level = np.full(point.bent.shape[1], 0 if for_goal else _of_path(chain, scenario))
    capped = Flag.CAPPED.where((point.bent[0] & start.has_coverage).any(axis=-1))
    by_age = (level | capped)[:, None] | start.pattern_flags
    parts = [_of_model(chain, point, name, level, by_age) for name in point.models]
    asfr, tfr = (np.stack(part) for part in zip(*parts, strict=True))
    sizes = base.coverage_flags | base.rate_flags
    return Cautions(
        np.column_stack([by_age, level]) | base.coverage_flags,
        of_any(by_age * start.has_coverage) | base.coverage_flags[-1],
        asfr | sizes[:-1],
        tfr | sizes[-1],
        of_any(asfr[..., 1:]) | sizes[-1],
        of_any(asfr) | sizes[-1],
    )


def _of_path(chain: Chain, scenario: Scenario) -> int:
    """A level that a goal sets is as doubtful as that model's TFR."""
    if (goal := chain.settings.goal) and chain.follows_goal(scenario):
        reached = chain.run(chain.point, scenario, np.array([goal.year]))
        return int(cautions(chain, scenario, reached, for_goal=True).tfr[list(MODELS).index(goal.model), 0])
    return chain.trend.flag if chain.trend and not scenario.coverage else 0


def _of_model(chain: Chain, point: Outcome, name: str, level: Ints, by_age: Ints) -> tuple[Ints, Ints]:
    """The flags of its rates and of its TFR."""
    start, model, found = chain.start, MODELS[name], point.models[name]
    beyond = Flag.OUTSIDE_MODEL.where(found.beyond[0])
    impossible = Flag.OUTSIDE_MODEL.where(found.asfr[0] > MOST_BIRTHS / SPAN)
    own, tfr = (by_age | beyond[:, :-1] | impossible) * start.has_rate, level | beyond[:, -1] | of_any(impossible)
    if not model.linear:
        return own, tfr | of_any(own)
    rescaled = found.rescaled[0]
    everything = of_any(own) | tfr | Flag.RESCALED.where(rescaled)
    asfr = np.where(rescaled[:, None], everything[:, None], own)
    asfr[:, 0] = everything | Flag.DOUBTFUL_RESIDUAL.where(found.doubtful[0])
    return asfr, tfr
