"""The stage's part of the report. It shows the headline model, with intervals of prediction."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from fecunda.publish.printing import quoted, showable
from fecunda.publish.report.parts import Chart, Extract, Finding, Section, Series, path_of, predicted
from fecunda.publish.results import Results, each, where
from fecunda.publish.texts import Texts
from fecunda.stages.projection.fertility_forecast import HEADLINE
from fecunda.vocabulary import AGES

_MOST_SCENARIOS = 6


def findings(results: Results, texts: Texts) -> Iterator[Finding]:
    for name, rows in each(results.pick("fertility_projection", model=HEADLINE, age="all"), "projection"):
        keys = {"year": rows["year"].max(), "scenario": rows["scenario"].iloc[0]}
        own, tfr = {"projection": name, "age": "all", **keys}, where(rows, indicator="tfr", **keys)
        use = results.pick("coverage_projection", indicator="coverage", **own)
        kind = (
            "forecast" if _is_forecast(results, name) else "scenario" if rows["scenario"].nunique() > 1 else "projected"
        )
        usual = tfr.assign(estimate=tfr["pi_median"])[: _is_forecast(results, name)]
        # The interval of prediction goes with the figure at its middle.
        alone = tfr.assign(ci_low=np.nan, pi_low=np.nan) if len(showable(usual)) else tfr
        chance = results.pick(
            "coverage_goal", projection=name, scenario=keys["scenario"], model=HEADLINE, indicator="chance"
        )
        for label, table, found in (
            (f"{kind}_use", "coverage_projection", use),
            ("projected_tfr", "fertility_projection", alone),
            ("usual_tfr", "fertility_projection", usual),
            ("projected_births", "fertility_projection", where(rows, indicator="births", **keys)),
            ("chance", "coverage_goal", chance),
        ):
            if len(found := showable(found)):
                about = keys | {"year": found["year"].iloc[0], "value": quoted(table, predicted(found), texts)}
                yield Finding(name, texts(f"findings.{label}", **about), found, "projection")


def cautions(results: Results, texts: Texts) -> Iterator[tuple[str, str]]:
    if not all(
        texts.in_annex("projection", name) for name in results.pick("fertility_projection")["projection"].unique()
    ):
        yield "", texts("findings.unseen")


def _is_forecast(results: Results, name: str) -> int:
    return min(len(results.pick("hindsight", projection=name, model="trend")), 1)


def _level_path(results: Results, name: str, scenario: str) -> pd.DataFrame:
    later = results.pick("hindsight", projection=name, scenario=scenario, model="all", indicator="projected_coverage")
    own = results.pick("coverage_projection", projection=name, scenario=scenario, indicator="coverage", age="all")
    return pd.concat([own, later, results.pick("level_curve", projection=name, indicator="coverage")])


def _projected_level(results: Results, texts: Texts) -> Iterator[Chart]:
    """A forecast is shown beside any curve that was set against the same surveys."""
    observed = results.pick("hindsight", indicator="observed_coverage")
    curves = results.pick("projection_parameters", indicator=["asymptote", "logit_slope"])["projection"]
    for name, rows in each(results.pick("coverage_projection", indicator="coverage", age="all"), "projection"):
        first = rows["scenario"].iloc[0]
        path, surveys = _level_path(results, name, first), where(observed, projection=name, scenario=first)
        if not _is_forecast(results, name):
            series = [path_of(texts("series.projected"), path), Series(texts("series.later"), surveys, "points")]
            if len(surveys) or name in set(curves):
                yield Chart("projected_level", name, "year", series, 100, "projection")
            continue
        series = [
            path_of(texts("series.forecast"), predicted(path)),
            Series(texts("series.surveys"), surveys, "points", 6),
        ]
        alike = observed[observed["survey"].isin(surveys["survey"]) & observed["projection"].isin(curves)]
        for other in alike.drop_duplicates("projection").head(1).itertuples():
            curve = _level_path(results, other.projection, other.scenario).assign(ci_low=np.nan, ci_high=np.nan)
            series.append(
                replace(path_of(texts("series.curve", name=texts.name("projection", other.projection)), curve), shade=1)
            )
        yield Chart("forecast", name, "year", series, 100, "projection")


def _projected_tfr(results: Results, texts: Texts) -> Iterator[Chart]:
    for name, rows in each(results.pick("fertility_projection", indicator="tfr", model=HEADLINE), "projection"):
        first = rows["scenario"].iloc[0]
        later = results.pick("hindsight", projection=name, scenario=first)
        path = pd.concat([where(rows, scenario=first), where(later, indicator="projected_tfr", model=HEADLINE)])
        surveys = Series(texts("series.later"), where(later, indicator="observed_tfr"), "points", 6)
        yield Chart(
            "projected_tfr",
            name,
            "year",
            [path_of(texts("series.projected"), predicted(path)), surveys],
            owner="projection",
        )


def _projected_ages(results: Results, texts: Texts) -> Iterator[Chart]:
    for name, rows in each(results.pick("coverage_projection", indicator="coverage", age=list(AGES)), "projection"):
        year = rows["year"].max()
        series = [
            Series(f"{texts.name('scenario', key)}, {year}", part, "line")
            for key, part in each(where(rows, year=year), "scenario")
        ]
        if len(series) > 1:
            yield Chart("projected_ages", name, "age", series[:_MOST_SCENARIOS], 100, "projection")


_TOTALS = {"model": HEADLINE, "age": "all"}
_GOAL = ["goal_tfr", "chance", "coverage", "lowest_tfr"]
_LATER = ["observed_coverage", "projected_coverage", "observed_tfr", "projected_tfr"]
SECTION = Section(
    "projection",
    [
        Extract(
            "projected_tfr",
            "fertility_projection",
            ("projection", "scenario", "year"),
            rows=_TOTALS | {"indicator": ["tfr", "births"]},
            prediction=True,
        ),
        Extract(
            "goal",
            "coverage_goal",
            ("projection", "scenario", "year"),
            rows=_TOTALS | {"indicator": _GOAL},
            prediction=True,
        ),
        Extract(
            "hindsight",
            "hindsight",
            ("projection", "survey"),
            rows={"indicator": _LATER, "model": ["all", "trend", HEADLINE]},
            prediction=True,
            annex=True,
        ),
    ],
    [_projected_level, _projected_tfr, _projected_ages],
    findings,
    cautions,
)
