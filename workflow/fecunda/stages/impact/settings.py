"""The config's keys for a family-planning programme."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from fecunda.periods import Period, PeriodText
from fecunda.settings import Settings
from fecunda.stages.projection import settings as projection

FROM_SURVEYS = ("continuation", "ages", "potential_fertility")
"""The keys that name either a table or a survey."""
FROM_TABLES = ("acceptors", "survival", "population", "commodities", "cyp_factors")


def _calendar_years(text: str) -> str:
    if not Period.parse(text).in_years:
        raise ValueError(f"'{text}' is not a period of calendar years. Write it as in 1965-1969.")
    return text


class Target(Settings):
    """A projection whose coverage the programme is to reach."""

    projection: str
    women_in_union: Annotated[float, Field(gt=0)] | str | None = Field(default=None, union_mode="left_to_right")
    """Their number, or a table of it by year; by default, those of the projection's own population."""
    share: float = Field(default=1, gt=0, le=1)
    """The share of all users that the programme is to supply."""


class ProgrammeSettings(Settings):
    acceptors: str | None = None
    continuation: str | None = None
    ages: str | None = None
    potential_fertility: str | None = None
    potential_period: PeriodText = "1-36"
    potential_form: Literal["natural", "marital"] = "natural"
    """A survey's marital fertility without the effect of contraception, or as it is, as Bocaz takes it."""
    potential_range: list[Annotated[float, Field(gt=0, le=10)]] = [0.5, 0.75, 1, 1.25]
    survival: str | None = None
    population: str | None = None
    years_of_protection: int = Field(default=6, ge=1, le=35)
    periods: list[Annotated[PeriodText, AfterValidator(_calendar_years)]] = []
    commodities: str | None = None
    cyp_factors: str | None = None
    target: Target | None = None
    synthetic: bool = False

    @model_validator(mode="after")
    def _enough(self) -> Self:
        if not (self.acceptors or self.commodities):
            raise ValueError("name a table of `acceptors`, or of `commodities`.")
        if self.acceptors and not self.continuation:
            raise ValueError("acceptors need their `continuation`. Name a table, a survey or a published source.")
        needs = dict.fromkeys([*FROM_SURVEYS, "survival", "population", "target"], "acceptors")
        for key, need in (needs | {"cyp_factors": "commodities"}).items():
            if getattr(self, key) and not getattr(self, need):
                raise ValueError(f"`{key}` is of no use without `{need}`. Add that, or remove `{key}`.")
        return self

    def named(self, *keys: str) -> dict[str, str]:
        """What each of these keys names, if it is given."""
        return {key: getattr(self, key) for key in keys if getattr(self, key)}


class Keys(projection.Keys):
    programmes: dict[str, ProgrammeSettings] = {}
