"""The config's keys for the measures of effectiveness."""

from typing import Annotated, Any, Literal

from pydantic import Field, field_validator

from fecunda.settings import Settings
from fecunda.stages.continuation import settings as continuation
from fecunda.survey.needs import Needs


class EffectivenessSettings(Settings):
    natural_fecundability: Literal["newly_exposed", "non_users"] | float = "newly_exposed"
    """The non-users to estimate it from, or a stated monthly probability."""
    postpartum_months: int = Field(default=12, ge=0, le=36)
    """How long after a live birth a non-user does not count as exposed."""
    months: list[Annotated[int, Field(ge=1, le=420)]] = Field(default=[3, 6, 12, 24, 36], min_length=1, max_length=60)
    """The lengths of observation in the table by duration."""
    clinics: dict[str, str] = {}
    """By name, files of a clinic's exits in each month of use."""
    distributions: dict[str, str] = {}
    """By name, files of a survey's printed counts of users."""

    @field_validator("months")
    @classmethod
    def _ascending(cls, months: list[int]) -> list[int]:
        return sorted(set(months))

    @field_validator("natural_fecundability", mode="before")
    @classmethod
    def _probability(cls, given: Any) -> Any:
        if given in ("newly_exposed", "non_users") or (isinstance(given, float) and 0 < given < 1):
            return given
        raise ValueError(
            f"{given!r} is not newly_exposed, non_users or a monthly probability between 0 and 1, such as 0.2."
        )

    @property
    def stated_fecundability(self) -> float | None:
        return None if isinstance(self.natural_fecundability, str) else self.natural_fecundability


class Keys(continuation.Keys):
    effectiveness: EffectivenessSettings = EffectivenessSettings()


NEEDS = Needs("effectiveness", ("episodes", "method_history.reason"))
