"""The stage's part of the report."""

from collections.abc import Iterator

from fecunda.publish.report.parts import Chart, Extract, Headline, Section, Series
from fecunda.publish.results import Results, each, where
from fecunda.publish.texts import Texts
from fecunda.vocabulary import AGES

_USE = {"population": "in_union", "age": "all"}
_ANY_USE = {"indicator": "current_use", "method": "any", "population": ["all", "in_union"]}


def headlines(results: Results, texts: Texts) -> Iterator[Headline]:
    for survey, use in each(results.pick("coverage", age="all", **_ANY_USE), "survey"):
        population = "in_union" if (use["population"] == "in_union").any() else "all"
        yield Headline(survey, texts(f"findings.use_{population}"), "coverage", where(use, population=population))


def _coverage(results: Results, texts: Texts) -> Iterator[Chart]:
    use = results.pick("coverage", age=list(AGES), **_ANY_USE)
    for survey, rows in each(use, "survey"):
        population = "in_union" if (rows["population"] == "in_union").any() else "all"
        observed = Series(texts(f"series.{population}"), where(rows, population=population), "points")
        fit = results.pick("coverage_fit", survey=survey, indicator="fitted_coverage", age=list(AGES))
        yield Chart("coverage", survey, "age", [observed, Series(texts("series.beta"), fit, "line")], 100)


SECTION = Section(
    "coverage",
    [
        Extract(
            "use",
            "coverage",
            ("survey", "population"),
            rows={"age": "all", "method": "any", "indicator": ["current_use", "former_use", "never_use", "unmet_need"]},
        ),
        Extract(
            "demand",
            "coverage",
            ("survey", "population"),
            rows={"age": "all", "indicator": ["demand", "demand_satisfied", "demand_satisfied_modern"]},
        ),
        Extract(
            "methods",
            "coverage",
            ("survey", "method"),
            rows=_USE | {"indicator": ["current_use", "method_mix"]},
            without={"method": "any"},
        ),
        Extract("beta", "coverage_fit", ("survey",), rows={"indicator": ["mean_age", "cv", "r_squared"]}),
    ],
    [_coverage],
    headlines,
)
