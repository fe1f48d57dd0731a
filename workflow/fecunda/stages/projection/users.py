"""A user's female population and life table, and the numbers of women in union and of users that follow."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Mask
from fecunda.design import intervals
from fecunda.design.rows import rows
from fecunda.design.totals import Named
from fecunda.design.variance import Estimate
from fecunda.stages.determinants.flags import Flag, worded
from fecunda.stages.projection.chain import Chain, Outcome
from fecunda.stages.projection.inherited_flags import Cautions
from fecunda.stages.projection.prediction import Futures
from fecunda.stages.projection.scenario_conditions import method_mix
from fecunda.stages.projection.settings import Scenario
from fecunda.survey.shares_by_age import with_all_ages
from fecunda.vocabulary import AGE_WIDTH, AGES, AGES_AND_ALL, FIRST_AGE, METHOD_GROUPS, METHODS

_REPORTED = (*METHOD_GROUPS, *METHODS)
_MEMBERS = np.array([[method in METHOD_GROUPS.get(name, (name,)) for name in _REPORTED] for method in METHODS], float)


@dataclass(frozen=True)
class Population:
    """A row a projected year and a column an age group; NaN for what the table lacks."""

    women: Floats
    in_union: Floats
    held: Mask
    """The years outside those of the table, which take its nearest."""

    @classmethod
    def of(cls, table: pd.DataFrame, years: Floats) -> "Population":
        """Straight lines between the table's years. A table with no years holds for all."""
        dated = table.assign(year=table["year"].fillna(0))
        known = np.unique(dated["year"])

        def through(column: str) -> Floats:
            grid = dated.pivot(index="age", columns="year", values=column).reindex(AGES).to_numpy(float)
            return np.column_stack([np.interp(years, known, row) for row in grid])

        held = table["year"].notna().any() & ((years < known[0]) | (years > known[-1]))
        return cls(through("women"), through("in_union"), held)


def survival(life_table: pd.DataFrame) -> Floats:
    """The share of each age group's years that a newborn girl lives, with l(x) straight between the table's ages."""
    ordered = life_table.sort_values("age")
    middles = FIRST_AGE + np.arange(AGE_WIDTH * len(AGES)) + 0.5
    alive = np.interp(middles, ordered["age"], ordered["survivors"] / ordered["survivors"].iloc[0])
    return alive.reshape(len(AGES), AGE_WIDTH).mean(axis=1)


def knows_unions(chain: Chain, population: Population) -> bool:
    known = np.isfinite(population.in_union) | np.isfinite(chain.point[0].get("in_union", np.nan))
    return bool(known[:, chain.start.has_coverage].all())


def users_of(chain: Chain, scenario: Scenario, population: Population, base: Named, outcome: Outcome) -> Named:
    """The share in union is the population's own, or else the base's as the scenario changes it."""
    if not knows_unions(chain, population):
        return {}
    measured = base.get("in_union", np.full((1, 1), np.nan))[:, None] * outcome.course.union[..., :-1]
    share = np.where(np.isnan(population.in_union), np.minimum(measured, 1), population.in_union)
    united = np.where(chain.start.has_coverage, population.women * share, 0)
    users = (united * outcome.coverage[..., :-1])[..., None]
    if "mix" in base:
        users = users * (method_mix(base, scenario, chain.progress(chain.years)) @ _MEMBERS)
    return {"women_in_union": with_all_ages(united, -1), "users": with_all_ages(users, -2)}


def user_rows(
    futures: Futures, population: Population, found: dict[str, Estimate], drawn: Floats, flags: Cautions
) -> Iterator[pd.DataFrame]:
    """For the methods that anyone uses. `drawn` are the users on each of the `futures`."""
    chain = futures.chain
    ages = np.flatnonzero(np.append(chain.start.has_coverage, True))
    users, cases = found["users"][:, ages], chain.base.cases[ages]
    methods = np.flatnonzero(users.value.any(axis=(0, 1)) | (np.arange(users.value.shape[-1]) == 0))
    axes = {"year": list(chain.years), "age": [AGES_AND_ALL[age] for age in ages]}
    held = Flag.POPULATION_HELD.where(population.held)[:, None]
    united = intervals.symmetric(found["women_in_union"][:, ages], 0)
    yield rows("women_in_union", united, axes, cases, worded(held | chain.base.coverage_flags[ages]), method="any")
    bits = np.column_stack([flags.coverage[:, :-1], flags.pattern])[:, ages] | held
    axes["method"] = [_REPORTED[method] for method in methods]
    interval = intervals.symmetric(users[..., methods], 0)
    limits = futures.use_limits(drawn[:, :, ages][..., methods], interval)
    yield rows("users", interval, axes, cases[:, None], worded(bits)[..., None], **limits)
