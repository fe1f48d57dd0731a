"""The config's keys for a standardisation between two dates."""

from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from fecunda.periods import Period, PeriodText
from fecunda.settings import Settings
from fecunda.survey.settings import SurveyKeys


class StandardisationSettings(Settings):
    before: str
    after: str
    """Each a cross-table or a survey."""
    factors: list[str] = Field(min_length=1)
    """In the order of the sequential coefficients."""
    empty_cells: Literal["additive", "zero", "refuse"] = "additive"
    measure: Literal["parity", "fertility", "current_use"] = "parity"
    population: Literal["all", "in_union"] = "all"
    period: PeriodText = "1-36"
    """These three say what is taken from a survey."""
    synthetic: bool = False

    @field_validator("factors")
    @classmethod
    def _distinct(cls, factors: list[str]) -> list[str]:
        names = [name.strip().lower() for name in factors]
        if len(set(names)) < len(names) or {"all", "rate", "women", ""} & set(names):
            raise ValueError("each factor needs a name of its own, other than 'all', 'rate' and 'women'.")
        return names

    @model_validator(mode="after")
    def _two_dates(self) -> Self:
        if self.before == self.after:
            raise ValueError("`before` and `after` are the same. Name a table or a survey for each date.")
        if Period.parse(self.period).in_years:
            raise ValueError("`period` serves both surveys, so give it in months before the interview, as in 1-36.")
        return self


class Keys(SurveyKeys):
    standardisations: dict[str, StandardisationSettings] = {}
