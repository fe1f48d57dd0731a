"""The stage's part of the report."""

from collections.abc import Iterator

from fecunda.publish.printing import cell_size
from fecunda.publish.report.parts import Chart, Extract, Section, Series
from fecunda.publish.results import Results, each
from fecunda.publish.texts import Texts


def _pearl(results: Results, texts: Texts) -> Iterator[Chart]:
    pearl = results.pick("effectiveness", indicator="pearl", age="all")
    shown = pearl[(pearl["flag"].map(cell_size) != "suppress") & ~pearl["method"].isin(["modern", "traditional"])]
    for survey, rows in each(shown, "survey"):
        yield Chart("pearl", survey, "method", [Series("", rows.sort_values("estimate"), "bars")])


def _abandonment(results: Results, texts: Texts) -> Iterator[Chart]:
    """For the sources that cannot give a Pearl index."""
    timed = results.pick("effectiveness", indicator="pearl")["survey"]
    shares = results.pick("effectiveness", indicator="abandonment", age="all")
    for survey, rows in each(shares[~shares["survey"].isin(timed)], "survey"):
        yield Chart("abandonment", survey, "method", [Series("", rows.sort_values("estimate"), "bars")], 100)


SECTION = Section(
    "effectiveness",
    [
        Extract(
            "effectiveness",
            "effectiveness",
            ("survey", "method"),
            rows={"age": "all", "indicator": ["use_effectiveness", "cumulative_failure", "pearl", "abandonment"]},
        ),
        Extract("comparison", "failure_comparison", ("survey", "method"), "origin", {"month": 12}),
        Extract(
            "clinics",
            "clinic_life_table",
            ("survey", "group", "method"),
            rows={"month": 12, "reason": ["any", "failure"], "indicator": ["continuation", "pearl"]},
        ),
    ],
    [_pearl, _abandonment],
)
