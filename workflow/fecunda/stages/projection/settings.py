"""The config's keys for a projection of coverage and fertility."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from fecunda.errors import nearest
from fecunda.periods import PeriodText
from fecunda.settings import Settings
from fecunda.stages.determinants import settings as determinants
from fecunda.stages.published import settings as published
from fecunda.vocabulary import AGES, METHODS

Year = Annotated[int, Field(ge=1900, le=2200)]
Proportion = Annotated[float, Field(ge=0, le=1)]
Positive = Annotated[float, Field(gt=0, le=1)]
ModelName = Literal["isolated", "global", "effectiveness", "general", "corrected", "corrected_effectiveness", "bounded"]

DEFAULT_PERIOD = "1-36"
_MIX_ROUNDING = 0.02


class Curve(Settings):
    """A curve of the level of use, through the coverage of some surveys."""

    through: list[str]
    form: Literal["medrano", "logistic"] = "medrano"
    origin: Year = 1965
    """For Medrano's form, the year at whose end coverage was zero."""
    ceiling: Positive = 1.0
    """For the logistic form, the level that it never passes."""

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"through": short} if isinstance(short, list) else short

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if len(set(self.through)) < 2:
            raise ValueError("a curve goes `through` two or more different surveys. Add one.")
        if self.form == "medrano" and self.ceiling < 1:
            raise ValueError("only the logistic curve has a `ceiling`. Add `form: logistic`, or remove it.")
        return self


class Trend(Settings):
    """A forecast of the level of use, from the base and any other surveys."""

    history: str | None = None
    surveys: list[str] = []
    region: str | None = None
    """A UN subregion; by default, the world."""

    @classmethod
    def expand(cls, short: Any) -> Any:
        return (
            {"surveys": short} if isinstance(short, list) else {"history": short} if isinstance(short, str) else short
        )


class Goal(Settings):
    year: Year
    tfr: float = Field(gt=0, lt=15)
    model: ModelName = "general"
    """The model whose answer the projection follows, when it has no `coverage`, `curve` or `trend`."""


class Hindsight(Settings):
    """Later surveys, which the projection is compared with and does not use."""

    surveys: list[str] = []
    table: str | None = None

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"surveys": short} if isinstance(short, list) else {"table": short} if isinstance(short, str) else short


class Conditions(Settings):
    """What bears on fertility besides coverage, at one time."""

    effectiveness: Positive | None = None
    method_mix: dict[str, Proportion] = {}
    union_index: Positive | None = None
    in_union: dict[str, Positive] = {}
    """The proportion of women in union, by age group."""
    insusceptible_months: float | None = Field(default=None, ge=0, le=48)

    @field_validator("method_mix")
    @classmethod
    def _mix(cls, mix: dict[str, float]) -> dict[str, float]:
        if unknown := [method for method in mix if method not in METHODS]:
            raise ValueError(f"'{unknown[0]}' is not a method. {nearest(unknown[0], METHODS)}")
        if mix and abs(sum(mix.values()) - 1) > _MIX_ROUNDING:
            raise ValueError(f"the shares add up to {sum(mix.values()):.3g}. Give shares of users, which add up to 1.")
        return mix

    @field_validator("in_union")
    @classmethod
    def _ages(cls, in_union: dict[str, float]) -> dict[str, float]:
        if unknown := [age for age in in_union if age not in AGES]:
            raise ValueError(f"'{unknown[0]}' is not an age group. Choose from: {', '.join(AGES)}.")
        return in_union


class BaseValues(Conditions):
    coverage_pattern: dict[str, Positive] = {}
    """Coverage at each age and for `all`, in a like population. It is scaled to the base's level."""
    fertility_pattern: dict[str, Annotated[float, Field(ge=0)]] = {}
    """Rates at each age, on any scale. They are scaled to the base's TFR."""

    @model_validator(mode="after")
    def _every_age(self) -> Self:
        for name, ages in (("coverage_pattern", (*AGES, "all")), ("fertility_pattern", AGES)):
            if (given := getattr(self, name)) and (set(given) != set(ages) or not any(given.values())):
                raise ValueError(f"`{name}` needs a value for each of: {', '.join(ages)}.")
        return self


class Scenario(Conditions):
    """Targets of the level, and the age pattern of use and other conditions in the last projected year."""

    coverage: dict[Year, Proportion] = {}
    mean_age: float | None = Field(default=None, gt=15, lt=50)
    cv: float | None = Field(default=None, gt=0, lt=2)
    """Standard deviation over mean, both measured in years since age 15."""

    @property
    def changes_only_coverage(self) -> bool:
        return not self.model_dump(include=set(Scenario.model_fields) - {"coverage"}, exclude_defaults=True)

    @model_validator(mode="after")
    def _one_union(self) -> Self:
        if self.in_union and self.union_index:
            raise ValueError("give `union_index` or `in_union`, not both.")
        return self


class ProjectionSettings(Scenario):
    """Its own scenario keys hold for every scenario that does not give them."""

    base: str
    years: list[Year] = Field(min_length=1)
    curve: Curve | None = None
    trend: Trend | None = None
    goal: Goal | None = None
    scenarios: dict[str, Scenario] = {}
    propose_scenarios: bool = False
    anchor: bool = True
    period: PeriodText = DEFAULT_PERIOD
    base_values: BaseValues = BaseValues()
    """In place of what the base measures, or lacks."""
    population: str | None = None
    life_table: str | None = None
    sex_ratio: float = Field(default=1.05, gt=0.5, lt=2)
    slopes: str | None = None
    hindsight: Hindsight = Hindsight()

    @classmethod
    def expand(cls, short: Any) -> Any:
        """With no `years`, project to the years of the targets and the goal."""
        if not isinstance(short, dict) or "years" in short:
            return short
        scenarios = short.get("scenarios")
        parts = [part for part in (short, *(scenarios.values() if isinstance(scenarios, dict) else ())) if part]
        targets = [part.get("coverage") for part in parts if isinstance(part, dict)]
        years = [year for target in targets if isinstance(target, dict) for year in target]
        if isinstance(goal := short.get("goal"), dict) and "year" in goal:
            years.append(goal["year"])
        return short | {"years": years} if years else short

    @model_validator(mode="after")
    def _one_level(self) -> Self:
        own_targets = self.scenarios and not self.propose_scenarios and all(s.coverage for s in self.scenarios.values())
        paths = sum(map(bool, (self.coverage, self.curve, self.trend)))
        if paths > 1 or not (paths or self.goal or own_targets):
            raise ValueError(
                "give either a target, `coverage: {YEAR: LEVEL}`, or a `curve: {through: [SURVEY, SURVEY]}`, "
                "or a forecast, `trend: {history: FILE, surveys: [SURVEY]}`, or a `goal: {year: YEAR, tfr: TFR}`."
            )
        if used := [name for name in self.hindsight.surveys if name in self.used]:
            raise ValueError(f"'{used[0]}' feeds the projection, so it is not held out. Remove it from `hindsight`.")
        return self

    def scenario(self, own: Scenario) -> Scenario:
        """A scenario with the projection's keys filled in."""
        shared = self.model_dump(include=set(Scenario.model_fields), exclude_defaults=True)
        given = own.model_dump(exclude_defaults=True)
        if given.keys() & {"in_union", "union_index"}:
            shared |= {"in_union": {}, "union_index": None}
        if "method_mix" in given:
            shared["effectiveness"] = None
        return Scenario(**shared | given)

    @property
    def used(self) -> list[str]:
        """The surveys and published sources that feed the projection, the base first."""
        others = self.curve.through if self.curve else self.trend.surveys if self.trend else []
        return list(dict.fromkeys([self.base, *others]))

    @property
    def sources(self) -> list[str]:
        """Those, and then the ones held out."""
        return list(dict.fromkeys([*self.used, *self.hindsight.surveys]))

    @property
    def files(self) -> dict[str, str]:
        own = self.model_dump(include={"population", "life_table", "slopes"}) | {"hindsight": self.hindsight.table}
        own["history"] = self.trend.history if self.trend else None
        return {kind: path for kind, path in own.items() if path}


class Keys(determinants.Keys, published.Keys):
    projections: dict[str, ProjectionSettings] = {}

    @model_validator(mode="after")
    def _known_sources(self) -> Self:
        known = [*self.surveys, *self.published]
        for name, projection in self.projections.items():
            for source in projection.sources:
                if source not in known:
                    hint = nearest(source, known)
                    raise ValueError(f"projections.{name}: '{source}' is not under `surveys` or `published`. {hint}")
        return self
