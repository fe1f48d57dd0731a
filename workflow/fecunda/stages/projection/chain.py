"""The chain itself: level, then coverage by age, then fertility. Arrays have axes for replicate and year first."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design.totals import Named
from fecunda.errors import FecundaError
from fecunda.stages.coverage.models.beta_curve import age_shares, widest_cv
from fecunda.stages.determinants.models.bongaarts_kirmeyer import MODELS, Projected, Slopes, State, project_rates
from fecunda.stages.determinants.use_and_fertility import CELLS, Baseline
from fecunda.stages.projection.age_patterns import typical
from fecunda.stages.projection.curve_through_surveys import FittedCurve
from fecunda.stages.projection.models import coverage_path
from fecunda.stages.projection.models.level_curve import through_targets
from fecunda.stages.projection.scenario_conditions import Course, between, course, fault_in
from fecunda.stages.projection.settings import ProjectionSettings, Scenario
from fecunda.stages.projection.starting_figures import start_from
from fecunda.stages.projection.trend_of_surveys import Forecast
from fecunda.vocabulary import FIRST_AGE

_HALVINGS = 20


@dataclass(frozen=True)
class Outcome:
    coverage: Floats
    """By age, and then the level."""
    bent: Mask
    mean: Floats
    cv: Floats
    course: Course
    models: dict[str, Projected]
    tfr: Floats
    """With an axis for the models before that of the years."""


class Chain:
    def __init__(
        self,
        name: str,
        settings: ProjectionSettings,
        baselines: Sequence[Baseline],
        slopes: Slopes,
        forecast: Forecast | None = None,
    ) -> None:
        """The `forecast`, from the surveys of a `trend` or a `curve`, gives the intervals of prediction."""
        self.name, self.settings, self.base, self.slopes = name, settings, baselines[0], slopes
        self.years = np.array(sorted(set(settings.years)))
        self.forecast = forecast
        self.trend = FittedCurve(settings.curve, baselines) if settings.curve else forecast
        if not self.base.figures.value.get("tfr", 0) > 0:
            raise self.refusal(f"'{self.base.name}' has no births in the period. Choose another `period` or base.")
        targets = [year for part in (settings, *settings.scenarios.values()) for year in part.coverage]
        targets += [settings.goal.year] if settings.goal else []
        if self.years[0] < self.base.year or min(targets, default=np.inf) <= self.base.year:
            raise self.refusal(f"'{self.base.name}' is of {self.base.year}. Give later `years` and targets.")
        if self.trend and (fault := self.trend.fault(self.years[-1])):
            raise self.refusal(fault)
        self.start = start_from(self.base, settings.base_values)
        self.sources = [self.start.figures, *(baseline.figures for baseline in baselines[1:])]
        self.point = [{name: value[None] for name, value in source.value.items()} for source in self.sources]

    def refusal(self, why: str) -> FecundaError:
        return FecundaError(f"projections.{self.name} in the config: {why}")

    def check(self, name: str, scenario: Scenario) -> None:
        """Refuse a scenario that cannot be projected."""
        if fault := fault_in(self.point[0], scenario, self.start.has_rate):
            raise self.refusal(f"in scenario '{name}', {fault}")
        if (goal := self.settings.goal) and self.follows_goal(scenario):
            highest, lowest = self.tfr_range(self.point[0], scenario, goal.year, [goal.model])[0, 0]
            if not lowest <= goal.tfr <= highest:
                raise self.refusal(
                    f"no coverage reaches a TFR of {goal.tfr:g} in {goal.year}. In scenario '{name}', model "
                    f"'{goal.model}' gives from {highest:.2f} with no use to {lowest:.2f} with use by all women in "
                    "union. Change the goal or the other conditions."
                )
        mean, cv = self._shape(self.point[0], scenario, self.levels(self.point, scenario, self.years), self.years)
        if (scenario.mean_age or scenario.cv) and (cv >= widest_cv(np.clip(mean, 1e-9, 35))).any():
            raise self.refusal(f"no Beta curve has the mean age and CV of scenario '{name}'. Lower its `cv`.")

    def follows_goal(self, scenario: Scenario) -> bool:
        return not (scenario.coverage or self.trend)

    def progress(self, years: Floats) -> Floats:
        """From 0 in the base's year to 1 in the last projected year."""
        return np.clip((years - self.base.year) / max(self.years[-1] - self.base.year, 1), 0, 1)

    def levels(self, figures: Sequence[Named], scenario: Scenario, years: Floats) -> Floats:
        start = {self.base.year: figures[0]["level"]}
        if scenario.coverage:
            return through_targets({**start, **scenario.coverage}, years)
        if self.trend:
            return self.trend.levels(figures, years)
        goal = self.settings.goal
        assert goal
        return through_targets(start | {goal.year: self.seek(figures[0], scenario, [goal.model])[:, 0]}, years)

    def run(self, figures: Sequence[Named], scenario: Scenario, years: Floats, like: Outcome | None = None) -> Outcome:
        return self.outcome(figures[0], scenario, self.levels(figures, scenario, years), years, MODELS, like)

    def outcome(
        self,
        base: Named,
        scenario: Scenario,
        levels: Floats,
        years: Floats,
        models: Iterable[str],
        like: Outcome | None = None,
    ) -> Outcome:
        """`like` is the full sample's outcome, whose choice of formulas the replicates follow."""
        mean, cv = self._shape(base, scenario, levels, years)
        shares = age_shares(mean, cv)
        if self.settings.anchor:
            known = (base["level"], age_shares(base["mean"], base["cv"]), base["coverage"], base["weights"])
            by_age = coverage_path.anchored(levels, shares, *(figure[:, None] for figure in known))
        else:
            by_age = coverage_path.unanchored(levels, shares)
        coverage, moved = _with_level(by_age.coverage, levels), course(base, scenario, self.progress(years))
        before = State(
            _with_level(base["coverage"], base["level"])[:, None], base["effectiveness"][:, None], np.ones(CELLS)
        )
        after = State(coverage, moved.effectiveness, moved.union * moved.postpartum)
        rescaled = {name: found.rescaled for name, found in like.models.items()} if like else {}
        projected = {
            name: project_rates(MODELS[name], self.slopes, base["asfr"][:, None], before, after, rescaled.get(name))
            for name in models
        }
        tfr = np.stack([base["tfr"][:, None] * found.tfr_change for found in projected.values()], axis=1)
        return Outcome(coverage, by_age.bent, mean, cv, moved, projected, tfr)

    def _shape(self, base: Named, scenario: Scenario, levels: Floats, years: Floats) -> list[Floats]:
        """The Beta curve's mean and CV: on a straight line to the scenario's, or else parallel to table 6.2's."""
        ends = {"mean": scenario.mean_age and scenario.mean_age - FIRST_AGE, "cv": scenario.cv}
        return [
            between(base[name], np.full(1, end), self.progress(years))
            if end
            else (base[name] - typical(name, base["level"]))[:, None] + typical(name, levels)
            for name, end in ends.items()
        ]

    def tfr_range(self, base: Named, scenario: Scenario, year: int, models: Iterable[str]) -> Floats:
        """Each model's TFR with no use, and with use by all."""
        return self.outcome(base, scenario, np.array([[0.0, 1.0]]), np.full(2, year), models).tfr

    def seek(self, base: Named, scenario: Scenario, models: Sequence[str]) -> Floats:
        """The level at which each model gives the goal's TFR, or else 0 or 1: bisection, then a straight line."""
        goal = self.settings.goal
        assert goal
        ends = np.broadcast_to(self.tfr_range(base, scenario, goal.year, models), (len(base["level"]), len(models), 2))
        low, width, above, below = np.zeros(ends.shape[:-1]), 1.0, ends[..., 0], ends[..., 1]
        for _ in range(_HALVINGS):
            width /= 2
            found = self.outcome(base, scenario, low + width, np.full(len(models), goal.year), models).tfr
            tfr = np.diagonal(found, axis1=1, axis2=2)
            short = tfr > goal.tfr
            low, above, below = low + width * short, np.where(short, tfr, above), np.where(short, below, tfr)
        return low + width * np.clip(ratio(above - goal.tfr, above - below, 0), 0, 1)


def _with_level(by_age: Floats, level: Floats) -> Floats:
    return np.concatenate([by_age, np.broadcast_to(level, by_age.shape[:-1])[..., None]], axis=-1)
