"""The stage's part of the report."""

from fecunda.publish.report.parts import Extract, Section

SECTION = Section(
    "impact",
    [
        Extract(
            "standardisation",
            "standardisation",
            ("standardisation", "age", "factor"),
            rows={"indicator": ["fall", "composition_effect", "main_effect", "das_gupta_effect"]},
        )
    ],
)
