"""The config's keys for the window and the form of the life tables."""

from typing import Literal, Self

from pydantic import Field, model_validator

from fecunda.settings import Settings
from fecunda.survey.needs import Needs
from fecunda.survey.settings import SurveyKeys


class ContinuationSettings(Settings):
    window: tuple[int, int] = (3, 62)
    """The months before the interview in which use is observed. In the last few, a failure is not yet known."""
    months: int = Field(default=36, ge=1, le=420)
    single_decrement: Literal["soto", "kaplan_meier"] = "kaplan_meier"
    """Whether those who stop for another reason are at risk in their last month of use. In Soto's form they are not."""

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if not 0 <= self.window[0] <= self.window[1]:
            raise ValueError("`window` is [nearest, farthest] month before the interview, as in [3, 62].")
        return self


class Keys(SurveyKeys):
    continuation: ContinuationSettings = ContinuationSettings()


NEEDS = Needs("continuation", ("episodes",))
