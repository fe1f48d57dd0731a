"""The stage's part of the report."""

from collections.abc import Iterator

import pandas as pd

from fecunda.publish.report.parts import Chart, Extract, Headline, Section, Series, path_of
from fecunda.publish.results import Results, each, where
from fecunda.publish.texts import Texts
from fecunda.vocabulary import AGES

MAIN_MODELS = ["isolated", "global", "bounded"]
"""The projection models that the figures and findings show."""
_MOST_SCENARIOS = 6


def headlines(results: Results, texts: Texts) -> Iterator[Headline]:
    for name, rows in each(results.pick("fertility_projection", indicator="tfr"), "projection"):
        keys = {"year": rows["year"].max(), "scenario": rows["scenario"].iloc[0]}
        level = results.pick("coverage_projection", projection=name, indicator="coverage", age="all", **keys)
        yield Headline(name, texts("findings.projected_use", **keys), "coverage_projection", level)
        for model in MAIN_MODELS:
            label = texts("findings.projected_tfr", model=texts.term(model).lower(), **keys)
            yield Headline(name, label, "fertility_projection", where(rows, model=model, **keys))


def _projected_level(results: Results, texts: Texts) -> Iterator[Chart]:
    for name, rows in each(results.pick("coverage_projection", indicator="coverage", age="all"), "projection"):
        first = rows["scenario"].iloc[0]
        later = results.pick("hindsight", projection=name, scenario=first)
        curve = results.pick("level_curve", projection=name, indicator="coverage")
        path = pd.concat([curve, where(rows, scenario=first), where(later, indicator="projected_coverage")])
        surveys = Series(texts("series.later"), where(later, indicator="observed_coverage"), "points")
        yield Chart("projected_level", name, "year", [path_of(texts("series.projected"), path), surveys], 100)


def _projected_tfr(results: Results, texts: Texts) -> Iterator[Chart]:
    for name, rows in each(results.pick("fertility_projection", indicator="tfr", model=MAIN_MODELS), "projection"):
        first = rows["scenario"].iloc[0]
        later = results.pick("hindsight", projection=name, scenario=first)
        paths = pd.concat([where(rows, scenario=first), where(later, indicator="projected_tfr", model=MAIN_MODELS)])
        series = [path_of(texts.term(model), part) for model, part in each(paths, "model")]
        surveys = where(later, indicator="observed_tfr").drop_duplicates(["survey", "year"])
        yield Chart("projected_tfr", name, "year", [*series, Series(texts("series.later"), surveys, "points", 6)])


def _projected_ages(results: Results, texts: Texts) -> Iterator[Chart]:
    for name, rows in each(results.pick("coverage_projection", indicator="coverage", age=list(AGES)), "projection"):
        year = rows["year"].max()
        series = [Series(f"{key}, {year}", part, "line") for key, part in each(where(rows, year=year), "scenario")]
        yield Chart("projected_ages", name, "age", series[:_MOST_SCENARIOS], 100)


SECTION = Section(
    "projection",
    [
        Extract(
            "projected_tfr",
            "fertility_projection",
            ("projection", "scenario", "model"),
            "year",
            {"indicator": "tfr", "model": MAIN_MODELS},
        ),
        Extract(
            "goal",
            "coverage_goal",
            ("projection", "scenario", "model", "year"),
            rows={"age": "all", "model": MAIN_MODELS, "indicator": ["goal_tfr", "coverage", "lowest_tfr"]},
        ),
        Extract(
            "hindsight",
            "hindsight",
            ("projection", "survey"),
            rows={"indicator": ["observed_coverage", "projected_coverage"]},
        ),
    ],
    [_projected_level, _projected_tfr, _projected_ages],
    headlines,
)
