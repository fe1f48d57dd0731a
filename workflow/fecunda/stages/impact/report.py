"""The stage's part of the report."""

from collections.abc import Iterator

import pandas as pd

from fecunda.publish.printing import quoted, showable
from fecunda.publish.report.parts import Chart, Extract, Finding, Section, path_of
from fecunda.publish.results import Results, each, where
from fecunda.publish.texts import Texts


def findings(results: Results, texts: Texts) -> Iterator[Finding]:
    """By the first model, for the last two whole spans of years, or else the last whole years."""
    for name, rows in each(results.pick("impact", indicator="births_averted", age="all"), "programme"):
        rows = where(rows, model=rows["model"].iloc[0])
        whole = _complete_periods(rows)
        spans = whole[~whole["period"].str.isdigit()]
        for period, part in each(next(found for found in (spans, whole, rows) if len(found)).tail(2), "period"):
            if len(part := showable(part)):
                said = texts("findings.averted", period=period, value=quoted("impact", part, texts))
                yield Finding(name, said, part, "programme")


def _complete_periods(rows: pd.DataFrame) -> pd.DataFrame:
    """A programme's rows less the periods that later acceptors would add to, which show a fall that is not there."""
    return rows[~rows["flag"].astype(str).str.contains("past_acceptors_only", na=False)]


def _impact(results: Results, texts: Texts) -> Iterator[Chart]:
    averted = results.pick("impact", indicator="births_averted", age="all")
    for name, rows in each(averted[averted["period"].astype(str).str.isdigit()], "programme"):
        rows = _complete_periods(rows)
        rows = rows.assign(year=rows["period"].astype(int))
        yield Chart(
            "impact",
            name,
            "year",
            [path_of(texts.term(model), part) for model, part in each(rows, "model")],
            owner="programme",
        )


SECTION = Section(
    "impact",
    [
        Extract(
            "averted",
            "impact",
            ("programme", "model", "period"),
            rows={"age": "all", "indicator": ["protection_years", "births_averted", "births_reduction"]},
            spans=True,
        ),
        Extract(
            "range",
            "impact_range",
            ("programme", "model", "period"),
            "multiplier",
            {"indicator": "births_averted"},
            spans=True,
        ),
        Extract(
            "fall",
            "impact_rates",
            ("programme", "model", "period"),
            rows={
                "age": "all",
                "baseline": "programme_start",
                "indicator": ["baseline_tfr", "expected_tfr", "observed_tfr", "programme_share"],
            },
            spans=True,
        ),
        Extract("cyp", "couple_years", ("programme", "period"), rows={"commodity": "all"}),
        Extract("needed", "acceptors_needed", ("programme", "projection", "scenario", "year")),
    ],
    [_impact],
    findings,
)
