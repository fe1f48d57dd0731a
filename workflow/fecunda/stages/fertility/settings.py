"""The config's keys for the periods of the fertility rates."""

from pydantic import Field

from fecunda.periods import PeriodText
from fecunda.settings import Settings
from fecunda.survey.needs import Needs
from fecunda.survey.settings import SurveyKeys


class RatesSettings(Settings):
    periods: list[PeriodText] = ["1-36"]
    recent_years: int = Field(default=3, ge=0, le=30)
    """Also give the last whole calendar years before the fieldwork, together and one by one."""


class Keys(SurveyKeys):
    rates: RatesSettings = RatesSettings()


NEEDS = Needs("rates", ("pregnancies",))
