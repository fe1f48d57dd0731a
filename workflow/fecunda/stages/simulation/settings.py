"""The config's keys for a run of the reproduction models."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, Tag, model_validator

from fecunda.errors import nearest
from fecunda.settings import Settings
from fecunda.stages.simulation.sterility_levels import STERILITY
from fecunda.survey.settings import SurveyKeys

ModelName = Literal["renewal", "markov", "fermod", "simula"]
Measured = Literal["fecundability", "losses", "amenorrhoea", "sterility", "methods"]
SHORT_METHODS = {"spacing_effectiveness": "spacing", "stopping_effectiveness": "stopping"}

Probability = Annotated[float, Field(ge=0, le=1)]
BelowOne = Annotated[float, Field(ge=0, lt=1)]
Age = Annotated[float, Field(ge=10, le=60)]
Spread = Annotated[float, Field(ge=0, le=2)]
Months = Annotated[int, Field(ge=0, le=120)]
Key = TypeVar("Key")


def _adding_to_one(shares: dict[Key, float]) -> dict[Key, float]:
    if abs(sum(shares.values()) - 1) > 0.011:
        raise ValueError(f"the shares add up to {sum(shares.values()):.4g}. Make them add up to 1.")
    return shares


def _rising(shares: dict[float, float]) -> dict[float, float]:
    if any(later < earlier for (_, earlier), (_, later) in pairwise(sorted(shares.items()))):
        raise ValueError("sterility is permanent, so its share cannot fall with age. Correct the shares.")
    return shares


def _sterility_level(given: Any) -> Any:
    if not isinstance(given, str):
        return given
    if given not in STERILITY:
        raise ValueError(f"'{given}' is neither a level nor a table of {{AGE: SHARE}}. {nearest(given, STERILITY)}")
    return STERILITY[given]


_FORM = Discriminator(lambda given: "table" if isinstance(given, dict) else "value")
_WHOLE = AfterValidator(_adding_to_one)
Peak = Annotated[float, Field(gt=0, le=1)]
Size = Annotated[int, Field(ge=0, le=30)]
Peaks = Annotated[Annotated[Peak, Tag("value")] | Annotated[dict[Peak, Probability], _WHOLE, Tag("table")], _FORM]
Sizes = Annotated[Annotated[Size, Tag("value")] | Annotated[dict[Size, Probability], _WHOLE, Tag("table")], _FORM]
LossesByAge = Annotated[dict[Age, BelowOne], Field(min_length=1)]
Losses = Annotated[Annotated[BelowOne, Tag("value")] | Annotated[LossesByAge, Tag("table")], _FORM]
Sterility = Annotated[dict[Age, Probability], BeforeValidator(_sterility_level), AfterValidator(_rising)]


class MethodSettings(Settings):
    effectiveness: Probability
    share: float = Field(default=1, gt=0)
    """Its weight among adoptions."""
    use: Literal["both", "spacing", "stopping"] = "both"
    side_effects: BelowOne = 0
    """The probability of giving it up for side effects within a year, if nothing else ended its use."""
    inconvenience: BelowOne = 0
    permanent: bool | None = None
    """By default, whether it is a sterilisation."""

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"effectiveness": short} if isinstance(short, int | float) else short


class Assumptions(Settings):
    """What is not given comes from the survey, or else is the default of `models.reproduction.Parameters`."""

    union_age: float | None = Field(default=None, ge=15, lt=50)
    union_age_sd: float | None = Field(default=None, ge=0, le=10)
    celibacy: BelowOne | None = None
    separation: BelowOne | None = None
    remarriage: BelowOne | None = None
    until_age: int | None = Field(default=None, ge=16, le=50)
    fecundability: Peaks | None = None
    fecundability_cv: Spread | None = None
    fecundability_at_15: Probability | None = None
    decline_years: float | None = Field(default=None, ge=0, le=35)
    sterility: Sterility | None = None
    losses: Losses | None = None
    loss_months: int | None = Field(default=None, ge=3, le=24)
    amenorrhoea: float | None = Field(default=None, ge=0, le=48)
    amenorrhoea_cv: Spread | None = None
    desired_children: Sizes | None = None
    delay: Months | None = None
    spacing: Months | None = None
    spacing_cv: Spread | None = None
    spacing_effectiveness: Probability | None = None
    stopping_effectiveness: Probability | None = None
    methods: dict[str, MethodSettings] | None = None
    spacing_uptake: Probability | None = None
    stopping_uptake: Probability | None = None
    abortion: Probability | None = None

    @model_validator(mode="after")
    def _one_form_of_methods(self) -> Self:
        if self.methods is not None and any(getattr(self, key) is not None for key in SHORT_METHODS):
            raise ValueError("give either `methods`, or `spacing_effectiveness` and `stopping_effectiveness`.")
        return self

    @property
    def given(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in Assumptions.model_fields if getattr(self, key) is not None}


class SurveyParameters(Settings):
    name: str
    take: list[Measured] | None = None
    """By default, those of fecundability, losses and amenorrhoea that the survey gives."""

    @classmethod
    def expand(cls, short: Any) -> Any:
        return short if isinstance(short, dict) else {"name": short}


class SimulationSettings(Assumptions):
    survey: SurveyParameters | None = None
    scenarios: dict[str, Assumptions] = {}
    models: list[ModelName] | None = Field(default=None, min_length=1)
    """By default, every model that can hold a scenario's assumptions."""
    women: int = Field(default=20_000, ge=100, le=100_000_000)
    seed: int = Field(default=1, ge=0)


class Keys(SurveyKeys):
    simulations: dict[str, SimulationSettings] = {}
