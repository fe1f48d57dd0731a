"""The stage's part of the report."""

from collections.abc import Iterator

import pandas as pd

from fecunda.publish.report.parts import Extract, Section
from fecunda.publish.results import Results, each
from fecunda.publish.texts import Texts

_NOTES = ["quarantined", "imputed", "unknown", "excluded", "warning"]


def cautions(results: Results, texts: Texts) -> Iterator[tuple[str, str]]:
    for row in results.pick("universe").itertuples():
        if row.basis == "check":
            # The checks write in English, and the flag's own sentence is translated.
            said = row.statement if texts.language == "en" else texts.flag(row.subject)
            yield row.survey, texts("findings.check", said=said, check=row.subject)
        elif row.subject in ("where", "history") and row.statement != "whole":
            yield row.survey, texts(f"findings.{row.subject}", statement=texts.phrase(row.statement))
        elif row.subject in ("weight", "psu") and row.statement == "none":
            yield row.survey, texts("findings.no_weights" if row.subject == "weight" else "findings.no_clusters")
    for row in results.pick("left_out", flag="notable").itertuples():
        # A reason may be the error that a file gave, which has no translation.
        reason = texts.phrase(row.reason)
        form = "left_out" if texts.language == "en" or reason != row.reason else "left_out_for_a_fault"
        yield row.survey, texts(f"findings.{form}", analysis=texts.phrase(row.analysis), reason=reason)
    for survey, bad in each(results.pick("data_quality", indicator="quarantined", reason="any"), "survey"):
        if total := bad["estimate"].sum():
            yield survey, texts("findings.quarantined", count=f"{total:,.0f}", read=f"{bad['n'].sum():,.0f}")


def _in_brief(left_out: pd.DataFrame) -> pd.DataFrame:
    """One line for what many groups or models lacked alike."""
    analysis = left_out["analysis"].str.replace(
        r" (\(.*\bmodel .*\)|in some groups by .*)$", " in some groups", regex=True
    )
    return left_out.assign(analysis=analysis)


SECTION = Section(
    "quality",
    [
        Extract("universe", "universe", ("survey", "subject", "statement")),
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
        Extract("left_out", "left_out", ("survey", "analysis", "reason"), select=_in_brief),
    ],
    cautions=cautions,
    annex=True,
)
