"""Opening the tables and surveys that a programme names."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from fecunda.errors import FecundaError
from fecunda.periods import Period
from fecunda.stages.determinants.determinant_totals import TABLES, Measuring
from fecunda.stages.impact.forms import read_programme_table
from fecunda.stages.impact.programme import Programme
from fecunda.stages.impact.settings import FROM_SURVEYS, ProgrammeSettings
from fecunda.stages.job_files import Opener, model_tables
from fecunda.survey.ledger import Ledger
from fecunda.survey.survey import Survey


@dataclass
class ProgrammeInputs:
    name: str
    settings: ProgrammeSettings
    open_survey: Opener
    survey_names: Collection[str]
    measuring: Measuring
    citations: list[str] = field(default_factory=list)
    surveys: dict[str, Survey] = field(default_factory=dict)
    ledger: Ledger = field(default_factory=Ledger)

    def table(self, key: str, path: str | None) -> pd.DataFrame | None:
        if path is None:
            return None
        table = read_programme_table(key, Path(path).expanduser())
        self.citations.append(table.citation)
        return table.rows

    def programme(self) -> Programme:
        settings = self.settings
        acceptors = self.table("acceptors", settings.acceptors)
        assert acceptors is not None
        named = settings.named(*FROM_SURVEYS)
        if (acceptors["age"] != "").all():
            if settings.ages:
                raise FecundaError(f"{settings.acceptors} counts acceptors by age already. Remove the key `ages`.")
        elif not settings.ages:
            if named["continuation"] not in self.survey_names:
                raise FecundaError(
                    f"{settings.acceptors} has no column `age`. Add it, or name a table or a survey under `ages`."
                )
            named["ages"] = named["continuation"]
        given = {key: self._table_or_survey(key, name) for key, name in named.items()}
        return Programme(
            self.name,
            acceptors,
            **given,
            survival=self.table("survival", settings.survival),
            years_of_protection=settings.years_of_protection,
            potential_period=Period.parse(settings.potential_period),
            origins=named | settings.named("survival", "population"),
            window=self.measuring.window,
            potential_form=settings.potential_form,
            effectiveness=self.measuring.effectiveness,
            ledger=self.ledger,
        )

    def _table_or_survey(self, key: str, name: str) -> Survey | pd.DataFrame:
        if name not in self.survey_names:
            return self.table(key, name)
        if name not in self.surveys:
            self.surveys[name] = self.open_survey(TABLES, name)
        return self.surveys[name]

    def keyed(self, tables: dict[str, pd.DataFrame], kinds: Iterable[str] = ()) -> dict[str, pd.DataFrame]:
        """With the programme's name and source, and the account of what was excluded or left out."""
        kinds = [*kinds, *["synthetic"] * self.settings.synthetic]
        return model_tables(tables, {"programme": self.name}, kinds, self.surveys.values(), self.ledger)
