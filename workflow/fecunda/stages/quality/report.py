"""The stage's part of the report."""

from collections.abc import Iterator

from fecunda.publish.report.parts import Extract, Headline, Section
from fecunda.publish.results import Results, each
from fecunda.publish.texts import Texts

_NOTES = ["quarantined", "imputed", "unknown", "excluded", "warning"]


def headlines(results: Results, texts: Texts) -> Iterator[Headline]:
    for survey, bad in each(results.pick("data_quality", indicator="quarantined", reason="any"), "survey"):
        if total := bad["estimate"].sum():
            yield Headline(survey, texts("findings.quarantined"), "data_quality", bad.assign(estimate=total))


SECTION = Section(
    "quality",
    [
        Extract("records", "data_quality", ("survey", "table"), rows={"reason": "any"}),
        Extract(
            "notes",
            "data_quality",
            ("survey", "table", "reason"),
            rows={"indicator": _NOTES},
            without={"reason": "any"},
        ),
        Extract("heaping", "heaping", ("survey",)),
        Extract("exclusions", "exclusions", ("survey", "table", "reason")),
        Extract("left_out", "left_out", ("survey", "analysis", "reason")),
    ],
    headlines=headlines,
)
