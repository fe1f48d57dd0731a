"""The config's keys for the report and the workbook. No estimate depends on them."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from fecunda.settings import Settings
from fecunda.survey.settings import SurveyKeys, listed


def _in_each_language(given: Any) -> Any:
    return given if isinstance(given, dict) else {"en": given, "es": given}


Words = Annotated[dict[Literal["en", "es"], str], BeforeValidator(_in_each_language)]


class MapSettings(Settings):
    file: str
    by: str
    """The breakdown whose groups are the areas."""
    key: str | None = None
    """The property that holds each area's group; by default, the one named as the breakdown."""
    label: str | None = None
    """The property that holds each area's name."""


class ReportSettings(Settings):
    title: Words = {}
    titles: dict[str, Words] = {}
    """By a name in the config, or by `projections.NAME` and the like where two things share one."""
    labels: dict[str, dict[str, Words]] = {}
    """By breakdown and group."""
    annex: Annotated[list[str], BeforeValidator(listed)] = []
    """Names whose results go to the back, and stay out of the findings."""
    map: MapSettings | None = None


class ReportKeys(SurveyKeys):
    report: ReportSettings = ReportSettings()


def spellings(column: str, name: object) -> tuple[str, ...]:
    """How `titles` and `annex` may call a value of a table's column, the most exact first."""
    homes = ("surveys", "published") if column in ("survey", "earlier", "later", "versus") else (f"{column}s", column)
    return *(f"{home}.{name}" for home in homes), str(name)
