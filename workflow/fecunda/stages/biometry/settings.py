"""The config's keys for the measures of reproductive biometry."""

from typing import Self

from pydantic import Field, model_validator

from fecunda.settings import Settings
from fecunda.survey.needs import Needs
from fecunda.survey.settings import SurveyKeys


class GroupedTables(Settings):
    """One source's files of grouped counts; docs/methods/biometry.md gives each one's columns."""

    first_births: str | None = None
    conceptions: str | None = None
    waits: str | None = None
    subgroups: str | None = None
    daily_chances: str | None = None
    pregnancies: str | None = None
    outcomes: str | None = None
    current_status: str | None = None
    mean_intervals: str | None = None
    parities: str | None = None
    intervals: str | None = None
    marital: str | None = None

    @model_validator(mode="after")
    def _distinct_results(self) -> Self:
        if not self.files:
            raise ValueError(f"it names no file. Give one or more of: {', '.join(type(self).model_fields)}.")
        for one, other in (("first_births", "conceptions"), ("pregnancies", "outcomes")):
            if {one, other} <= self.files.keys():
                raise ValueError(f"`{one}` and `{other}` give the same indicators. Put them under two names.")
        return self

    @property
    def files(self) -> dict[str, str]:
        return self.model_dump(exclude_none=True)


class BiometrySettings(Settings):
    gestation: int = Field(default=9, ge=6, le=10)
    """The first month of union in which a birth counts as conceived within it."""
    longest_wait: int = Field(default=120, ge=12, le=240)
    """The months of exposure after which a wait for a first conception is censored."""
    first_week: int = Field(default=4, ge=0, le=28)
    week_width: int = Field(default=4, ge=1, le=20)
    """The first week and the intervals' width in the table of pregnancies."""
    completed_age: int = Field(default=40, ge=25, le=60)
    """The age from which a family counts as complete."""
    recent_months: int = Field(default=60, ge=12, le=240)
    """The period of the closed birth intervals and of marital fertility."""
    tables: dict[str, GroupedTables] = {}


class Keys(SurveyKeys):
    biometry: BiometrySettings = BiometrySettings()


NEEDS = Needs("biometry", ("pregnancies",))
