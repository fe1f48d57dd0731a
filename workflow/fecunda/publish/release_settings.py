"""The config's keys for releases."""

from fecunda.settings import Settings
from fecunda.survey.settings import SurveyKeys


class ReleaseSettings(Settings):
    blank_suppressed: bool = False


class ReleaseKeys(SurveyKeys):
    release: ReleaseSettings = ReleaseSettings()
