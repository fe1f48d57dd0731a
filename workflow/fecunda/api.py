"""Fecunda as a library. What this module exports is public and stable; the other modules are not.

Each estimator returns the result table of the same name as a DataFrame. Keyword arguments are the
config's keys, and have the same defaults.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

import pandas as pd

from fecunda.errors import FecundaError, raise_all
from fecunda.home import HOME
from fecunda.mapping.language.mapping import load_mapping, locate_files
from fecunda.mapping.tables.ingest import ingest
from fecunda.periods import Period
from fecunda.publish.catalogue import catalogue
from fecunda.publish.tables import assemble
from fecunda.settings import parse
from fecunda.stages.biometry import from_survey
from fecunda.stages.biometry import settings as _biometry
from fecunda.stages.continuation import life_tables
from fecunda.stages.continuation import settings as _continuation
from fecunda.stages.continuation.settings import ContinuationSettings
from fecunda.stages.coverage import settings as _coverage
from fecunda.stages.coverage import use_and_need
from fecunda.stages.determinants import settings as _determinants
from fecunda.stages.determinants.determinant_totals import Measuring
from fecunda.stages.determinants.indices import determinants_table
from fecunda.stages.effectiveness import effectiveness_tables
from fecunda.stages.effectiveness import settings as _effectiveness
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from fecunda.stages.fertility import rates
from fecunda.stages.fertility import settings as _fertility
from fecunda.stages.fertility.settings import RatesSettings
from fecunda.stages.impact.evaluation import evaluate
from fecunda.stages.impact.programme_inputs import ProgrammeInputs
from fecunda.stages.impact.settings import ProgrammeSettings
from fecunda.stages.indicators import indicator_table
from fecunda.stages.indicators import settings as _indicators
from fecunda.stages.projection.coverage_forecast import forecast_table, trends
from fecunda.stages.projection.coverage_history import checked_history
from fecunda.stages.projection.settings import ProjectionSettings
from fecunda.stages.projection.sources import Sources
from fecunda.stages.quality.universe_rows import note_limits, universe_rows
from fecunda.survey.needs import Needs
from fecunda.survey.settings import SurveyKeys
from fecunda.survey.survey import Survey
from fecunda.survey.validation import validate
from fecunda.vocabulary import TOTAL

__all__ = [
    "FecundaError",
    "LoadedSurvey",
    "biometry",
    "continuation",
    "coverage",
    "determinants",
    "effectiveness",
    "fertility",
    "forecast_coverage",
    "impact",
    "indicators",
    "load_survey",
    "project",
    "snakefile",
]


_File = str | Path | Mapping[str, str]
_Table: TypeAlias = str | Path | pd.DataFrame


class LoadedSurvey:
    """A validated survey in memory, as `load_survey` returns it."""

    def __init__(self, survey: Survey, quarantine: pd.DataFrame, preset: str | None = None) -> None:
        self._survey, self._preset = survey, preset
        self.quarantine = quarantine
        """The records that were set aside, with their reasons."""

    @property
    def data_quality(self) -> pd.DataFrame:
        return self._account("data_quality", self._survey.tables.ledger.counted())

    @property
    def universe(self) -> pd.DataFrame:
        """Who was asked what, the variables of the design, and the checks that raised a doubt."""
        return _table("universe", universe_rows(self._survey))

    @property
    def left_out(self) -> pd.DataFrame:
        """What the estimators called so far could not give, and why."""
        return self._account("left_out", self._survey.ledger.omitted())

    def _account(self, name: str, rows: pd.DataFrame) -> pd.DataFrame:
        return _table(name, self._survey.table([rows]).assign(by=TOTAL, group=TOTAL))

    def _for(self, needs: Needs) -> Survey:
        tables = self._survey.tables
        if lack := needs.lack(tables.supplied(), tables.absent):
            fix = " ".join(tables.ledger.left_out.values()) or "Map it, if the survey has it."
            raise FecundaError(f"{tables.files['women']}: {needs.analysis} {lack}. {fix}")
        return self._survey


def load_survey(
    files: Mapping[str, _File | Sequence[_File]],
    *,
    preset: str | None = None,
    mapping: str | Path | None = None,
    by: Sequence[str | Sequence[Any] | Mapping[str, Sequence[int | str]]] = (),
    where: Mapping[str, Any] | None = None,
    accept: Sequence[str] = (),
    name: str = "survey",
    variance: str = "jackknife",
    max_bad_share: float = 0.05,
) -> LoadedSurvey:
    """Read, harmonise and validate a survey. Raises `FecundaError` for a fault in the files or settings.

    An entry of `by` is a name, a crossing such as `["region", "residence"]`, or bands: `{"parity": [0, "1-2", "3+"]}`.
    """
    given: dict[str, Any] = {
        "preset": preset,
        "mapping": None if mapping is None else str(mapping),
        "files": dict(files),
        "by": by,
    }
    given |= {"where": dict(where or {}), "accept": accept}
    keys = {"surveys": {name: given}, "variance": variance, "validation": {"max_bad_share": max_bad_share}}
    config = parse(SurveyKeys, keys, "The call")
    settings = config.surveys[name]
    rules = load_mapping(settings.preset, settings.mapping).for_survey(settings)
    located = locate_files(rules, settings.files)
    checked = validate(ingest(rules, located, settings.by), max_bad_share)
    raise_all("The survey did not pass validation", checked.faults)
    source = "synthetic" if checked.tables.synthetic else "microdata"
    survey = Survey(name, source, checked.tables, settings.by, config.variance)
    note_limits(survey)
    return LoadedSurvey(survey, checked.quarantine, preset)


def coverage(survey: LoadedSurvey) -> pd.DataFrame:
    return _table("coverage", use_and_need.coverage(survey._for(_coverage.NEEDS)))


def fertility(survey: LoadedSurvey, **settings: Any) -> pd.DataFrame:
    """`settings` are the keys of the config's `rates`."""
    return _table(
        "fertility", rates.fertility(survey._for(_fertility.NEEDS), parse(RatesSettings, settings, "The call"))
    )


def indicators(survey: LoadedSurvey) -> pd.DataFrame:
    """What the mapping's `indicators` define, and the planning status of births."""
    return _table("indicators", indicator_table.indicators(survey._for(_indicators.NEEDS)))


def continuation(survey: LoadedSurvey, **settings: Any) -> pd.DataFrame:
    """`settings` are the keys of the config's `continuation`."""
    parsed = parse(ContinuationSettings, settings, "The call")
    return _table("continuation", life_tables.continuation(survey._for(_continuation.NEEDS), parsed))


def effectiveness(survey: LoadedSurvey, *, window: tuple[int, int] = (3, 62), **settings: Any) -> pd.DataFrame:
    """`settings` are the keys of the config's `effectiveness` that apply to a survey."""
    own, measuring = survey._for(_effectiveness.NEEDS), _measuring(window, settings)
    return _table("effectiveness", effectiveness_tables.effectiveness(own, measuring.window, measuring.effectiveness))


def biometry(survey: LoadedSurvey, **settings: Any) -> dict[str, pd.DataFrame]:
    """The stage's tables, by name. `settings` are the keys of the config's `biometry` that apply to a survey."""
    parsed = parse(_biometry.BiometrySettings, settings, "The call")
    if parsed.tables:
        raise FecundaError("`tables` are not about a survey. Give them in a workflow's config.")
    return _tables(from_survey.biometry(survey._for(_biometry.NEEDS), parsed))


def determinants(
    survey: LoadedSurvey, *, period: str = "1-36", window: tuple[int, int] = (3, 62), **effectiveness: Any
) -> pd.DataFrame:
    """The table `proximate_determinants`. `window` and `effectiveness` are as for the function of that name."""
    period = parse(_determinants.DeterminantsSettings, {"period": period}, "The call").period
    own, measuring = survey._for(_determinants.NEEDS), _measuring(window, effectiveness)
    return _table("proximate_determinants", determinants_table(own, Period.parse(period), measuring))


def project(
    base: LoadedSurvey,
    *,
    years: Sequence[int] | None = None,
    coverage: Mapping[int, float] | None = None,
    trend: Mapping[str, Any] | None = None,
    goal: Mapping[str, Any] | None = None,
    name: str = "projection",
    **settings: Any,
) -> dict[str, pd.DataFrame]:
    """A projection's tables, by name. The arguments are the keys of one of the config's `projections`.

    Where the config names a survey, give a `LoadedSurvey`. Where it names a file, give a path or a DataFrame.
    """
    given = {"base": base, "years": years, "coverage": coverage, "trend": trend, "goal": goal, **settings}
    with _as_config(given) as (keys, surveys):
        parsed = parse(ProjectionSettings, keys, "The call")
        if unknown := [source for source in parsed.sources if source not in surveys]:
            raise FecundaError(f"'{unknown[0]}' is only a name. Give the survey that `load_survey` returned.")
        presets = {source: survey._preset for source, survey in surveys.items()}
        return _tables(Sources(lambda _, source: surveys[source]._survey, presets, Measuring()).project(name, parsed))


def impact(
    acceptors: _Table,
    *,
    continuation: LoadedSurvey | _Table,
    potential_fertility: LoadedSurvey | _Table | None = None,
    ages: LoadedSurvey | _Table | None = None,
    population: _Table | None = None,
    name: str = "programme",
    **settings: Any,
) -> dict[str, pd.DataFrame]:
    """A programme's tables, by name. The arguments are the keys of one of the config's `programmes`, but `target`."""
    given = {"acceptors": acceptors, "continuation": continuation, "potential_fertility": potential_fertility}
    with _as_config(given | {"ages": ages, "population": population, **settings}) as (keys, surveys):
        parsed = parse(ProgrammeSettings, keys, "The call")
        if parsed.target:
            raise FecundaError("`target` names a projection of a workflow. Give it in a config.")
        return _tables(evaluate(ProgrammeInputs(name, parsed, lambda _, it: surveys[it]._survey, surveys, Measuring())))


def forecast_coverage(
    history: pd.DataFrame, years: Iterable[int], region: str | None = None, *, method: str | None = None
) -> pd.DataFrame:
    """The level of use among women in union at the end of each year, with 95 % limits for it and for a new survey.

    `history` has a row a survey: `date` (a decimal year) and `coverage` (a proportion), with optional `se` and `kind`.
    `region` is a UN subregion. `method` is "any" or "modern"; left out, the forecast is an equal mixture of the two.
    """
    return forecast_table(trends(method, region), checked_history(history, "The history"), years)


def snakefile() -> str:
    """The workflow's Snakefile, for a Snakemake `module`."""
    return str(HOME / "Snakefile")


def _table(name: str, rows: pd.DataFrame) -> pd.DataFrame:
    return assemble(name, [rows]) if len(rows) else pd.DataFrame(columns=catalogue().tables[name].columns)


def _tables(found: Mapping[str, pd.DataFrame]) -> dict[str, pd.DataFrame]:
    return {name: _table(name, rows) for name, rows in found.items() if len(rows)}


def _measuring(window: tuple[int, int], settings: Mapping[str, Any]) -> Measuring:
    parsed = parse(EffectivenessSettings, settings, "The call")
    if parsed.clinics or parsed.distributions:
        raise FecundaError("`clinics` and `distributions` are not about a survey. Give them in a workflow's config.")
    return Measuring(parse(ContinuationSettings, {"window": window}, "The call").window, parsed)


@contextmanager
def _as_config(arguments: Mapping[str, Any]) -> Iterator[tuple[dict[str, Any], dict[str, LoadedSurvey]]]:
    """The arguments with names for surveys and files for frames, which then get a file's checks; and the surveys."""
    surveys: dict[str, LoadedSurvey] = {}

    def plain(key: object, value: Any) -> Any:
        if isinstance(value, LoadedSurvey):
            if surveys.setdefault(name := value._survey.name, value) is not value:
                raise FecundaError(f"Two surveys are called '{name}'. Give each a `name` in `load_survey`.")
            return name
        if isinstance(value, pd.DataFrame):
            value.to_csv(path := Path(folder, f"{key}.csv"), index=False)
            return str(path)
        if isinstance(value, Mapping):
            return {inner: plain(inner, part) for inner, part in value.items() if part is not None}
        if isinstance(value, list | tuple | range):
            return [plain(key, part) for part in value]
        return str(value) if isinstance(value, Path) else value

    with TemporaryDirectory() as folder:
        yield plain("", arguments), surveys
