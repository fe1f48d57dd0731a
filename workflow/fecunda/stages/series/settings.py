"""The config's keys for a series of sources."""

import re
from typing import Any, Self

from pydantic import Field, field_validator, model_validator

from fecunda.errors import nearest
from fecunda.periods import Period, PeriodText
from fecunda.settings import Settings
from fecunda.stages.continuation.settings import Keys as ContinuationKeys
from fecunda.stages.published.settings import Keys as PublishedKeys
from fecunda.stages.published.settings import PublishedSettings


class SeriesSettings(Settings):
    sources: list[str] = Field(min_length=1)
    """Each under `surveys` or `published`, in any order."""
    dates: dict[str, str] = {}
    """The month of a source's fieldwork, as YYYY-MM, in place of its own."""
    ages: dict[str, tuple[int, int]] = {}
    """The first and last age that a published source's totals cover."""
    period: PeriodText = "1-36"
    years: int = Field(default=15, ge=0, le=30)
    """How many calendar years of each birth history get a TFR."""

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"sources": short} if isinstance(short, list) else short

    @field_validator("dates")
    @classmethod
    def _months(cls, dates: dict[str, str]) -> dict[str, str]:
        for date in dates.values():
            if not re.fullmatch(r"(19|20)\d\d-(0[1-9]|1[0-2])", date):
                raise ValueError(f"'{date}' is not a month. Write it as in 2018-09.")
        return dates

    @model_validator(mode="after")
    def _coherent(self) -> Self:
        if twice := [name for name in self.sources if self.sources.count(name) > 1]:
            raise ValueError(f"'{twice[0]}' is listed twice. Name each source once.")
        if strangers := [name for name in (*self.dates, *self.ages) if name not in self.sources]:
            raise ValueError(f"'{strangers[0]}' is not among its `sources`. {nearest(strangers[0], self.sources)}")
        if not all(10 <= first <= last <= 64 for first, last in self.ages.values()):
            raise ValueError("`ages` gives a source's first and last age, from 10 to 64, as in [15, 44].")
        if Period.parse(self.period).in_years:
            raise ValueError("`period` serves every survey, so give it in months before the interview, as in 1-36.")
        return self

    def month_of(self, source: str) -> int | None:
        """The stated one, as a century-month code."""
        return PublishedSettings(date=self.dates[source]).cmc if source in self.dates else None


class Keys(ContinuationKeys, PublishedKeys):
    series: dict[str, SeriesSettings] = {}
