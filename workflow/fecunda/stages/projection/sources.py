"""A projection from its settings: its sources opened as baselines, and its own tables read."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import pandas as pd

from fecunda.errors import FecundaError
from fecunda.periods import Period
from fecunda.stages.determinants.determinant_totals import TABLES, Measuring
from fecunda.stages.determinants.use_and_fertility import Baseline, lack_for_baseline, survey_baseline
from fecunda.stages.fertility.rates import lack_for_period
from fecunda.stages.job_files import Opener
from fecunda.stages.projection.projection_tables import project
from fecunda.stages.projection.published_base import published_baseline, rates_for
from fecunda.stages.projection.settings import DEFAULT_PERIOD, ProjectionSettings
from fecunda.stages.published.settings import PublishedSettings

_KINDS: dict[str | None, str] = {"dhs": "dhs", "mics6": "mics", "wfs": "other", "emf1976": "other"}


@dataclass
class Sources:
    open_survey: Opener
    presets: Mapping[str, str | None]
    """Each survey's, which tells its kind."""
    measuring: Measuring
    published: Mapping[str, PublishedSettings] = field(default_factory=dict)
    citations: list[str] = field(default_factory=list)

    def project(self, name: str, settings: ProjectionSettings) -> dict[str, pd.DataFrame]:
        files = {}
        if settings.files:
            from fecunda.read.typed.table_forms import read_each
            from fecunda.stages.projection.forms import FORMS

            read = read_each(settings.files, FORMS)
            self.citations += [table.citation for table in read.values()]
            files = {kind: table.rows for kind, table in read.items()}
        baselines = [
            _published(self.published[source], settings, source)
            if source in self.published
            else replace(self._surveyed(settings, source), kind=_KINDS.get(self.presets[source], "national"))
            for source in settings.sources
        ]
        return project(name, settings, baselines, files)

    def _surveyed(self, settings: ProjectionSettings, name: str) -> Baseline:
        period = Period.parse(settings.period)
        if name == settings.base:
            measuring = replace(self.measuring, method_mix=bool(settings.population))
            return survey_baseline(self.open_survey(TABLES, name), period, measuring)
        if name in settings.used:
            return survey_baseline(self.open_survey([], name))
        survey = self.open_survey(["pregnancies"], name)
        recent = Period.parse(DEFAULT_PERIOD) if period.in_years else period
        lacks_rates = lack_for_baseline(survey, with_fertility=True) or lack_for_period(survey, recent)
        return survey_baseline(survey, None if lacks_rates else recent)


def _published(source: PublishedSettings, settings: ProjectionSettings, name: str) -> Baseline:
    from fecunda.read.typed.table_forms import read_each
    from fecunda.stages.published.forms import PUBLISHED_FORMS

    tables = {kind: table.rows for kind, table in read_each(source.files, PUBLISHED_FORMS).items()}
    rates = rates_for(source, tables, settings.period if name == settings.base else DEFAULT_PERIOD)
    if rates is None and name == settings.base:
        wanted = source.date[:4] if settings.period == DEFAULT_PERIOD else settings.period
        raise FecundaError(
            f"published.{name} cannot be a projection's base without `fertility` rates for {wanted}. "
            "Add them, or set the projection's `period` to one that the table has."
        )
    return published_baseline(name, source, tables, rates)
