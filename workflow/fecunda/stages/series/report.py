"""The stage's part of the report."""

from collections.abc import Iterator

from fecunda.publish.report.parts import Chart, Extract, Section, Series
from fecunda.publish.results import Results, each, where
from fecunda.publish.texts import Texts

_HEADLINES = {"age": "all", "method": "any"}


def _use(results: Results, texts: Texts) -> Iterator[Chart]:
    """A line joins only figures of the same ages."""
    use = results.pick("series", indicator="current_use", age="all", method=["any", "modern"])
    for name, rows in each(use, "series"):
        population = "in_union" if (rows["population"] == "in_union").any() else "all"
        lines = each(where(rows, population=population), "method", "ages")
        series = [Series(f"{texts.term(method)}, {texts.term(population)}, {ages}", it) for (method, ages), it in lines]
        yield Chart("use_over_time", name, "reference_date", series, 100)


SECTION = Section(
    "over_time",
    [
        Extract("series", "series", ("series", "survey", "population", "ages"), rows=_HEADLINES),
        Extract(
            "series_changes", "series_changes", ("series", "earlier", "later", "population", "ages"), rows=_HEADLINES
        ),
        Extract(
            "series_agreement",
            "series_by_year",
            ("series", "survey", "versus", "period", "ages"),
            rows={"indicator": "tfr_difference"},
        ),
    ],
    [_use],
)
