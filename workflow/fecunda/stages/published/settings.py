"""The config's keys for a published source, that is, the printed tables of one survey."""

import re
from typing import Self

from pydantic import field_validator, model_validator

from fecunda.periods import century_month
from fecunda.settings import Settings
from fecunda.survey.settings import SurveyKeys


class PublishedSettings(Settings):
    date: str
    """The survey's month, as YYYY-MM."""
    coverage: str | None = None
    fertility: str | None = None
    continuation: str | None = None
    abandonment: str | None = None

    @field_validator("date")
    @classmethod
    def _month(cls, date: str) -> str:
        if not re.fullmatch(r"(19|20)\d\d-(0[1-9]|1[0-2])", date):
            raise ValueError(f"'{date}' is not a month. Write it as in 1979-10.")
        return date

    @property
    def cmc(self) -> int:
        year, month = map(int, self.date.split("-"))
        return century_month(year, month)

    @property
    def files(self) -> dict[str, str]:
        return self.model_dump(exclude={"date"}, exclude_none=True)


class Keys(SurveyKeys):
    published: dict[str, PublishedSettings] = {}

    @model_validator(mode="after")
    def _distinct_names(self) -> Self:
        if both := sorted(self.surveys.keys() & self.published.keys()):
            raise ValueError(f"'{both[0]}' is under both `surveys` and `published`. Rename one of them.")
        return self
