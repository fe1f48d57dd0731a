"""The stage's part of the report."""

from collections.abc import Iterator

import pandas as pd

from fecunda.publish.printing import cell_size, quoted, showable
from fecunda.publish.report.parts import Chart, Extract, Finding, Section, Series
from fecunda.publish.results import Results, each, where
from fecunda.publish.texts import Texts

# The methods that get a curve, each in the same colour for every survey.
_SHADES = {"any": 0, "pill": 1, "iud": 2, "injectable": 3, "condom": 4, "implant": 5, "traditional": 6}
_MOST_METHODS = 4


def findings(results: Results, texts: Texts) -> Iterator[Finding]:
    stopped = showable(results.pick("continuation", indicator="discontinuation", method="any", month=12))
    for survey, rows in each(stopped, "survey"):
        if len(total := where(rows, reason="any")):
            text = texts("findings.stopping", value=quoted("continuation", total, texts))
            named = rows[~rows["reason"].isin(["any", "other", "unknown"]) & (rows["estimate"] > 0)]
            # Where most reasons were not recorded, those that were are not the main ones.
            named = named.nlargest(3 if named["estimate"].sum() > total["estimate"].iloc[0] / 2 else 0, "estimate")
            reasons = [
                f"{texts.term(reason)}, {quoted('continuation', own, texts, interval=False)}"
                for reason, own in each(named, "reason")
            ]
            why = " " + texts("findings.reasons", reasons="; ".join(reasons))
            yield Finding(survey, text + why * bool(reasons), pd.concat([total, named]), place=3)


def _continuation(results: Results, texts: Texts) -> Iterator[Chart]:
    for survey, rows in each(results.pick("continuation", indicator="continuation"), "survey"):
        if (rows["source"] == "published").all():
            series = [Series(texts.term(m), part, "joined", _SHADES.get(m, 6)) for m, part in each(rows, "method")]
        else:
            rows = rows[(rows["flag"].map(cell_size) != "suppress") | (rows["method"] == "any")]
            sizes = rows[rows["method"].isin(_SHADES)].groupby("method")["n"].max()
            series = [
                Series(texts.term(method), where(rows, method=method), "line", _SHADES[method])
                for method in sizes.nlargest(_MOST_METHODS).index
            ]
        yield Chart("continuation", survey, "month", series, 100)


def _reasons(results: Results, texts: Texts) -> Iterator[Chart]:
    """For the surveys that tell more than failure from the rest."""
    stopped = results.pick("continuation", indicator="discontinuation", method="any", month=12)
    for survey, rows in each(stopped[stopped["reason"] != "any"], "survey"):
        if len(rows) > 2:
            ranked = rows.sort_values("estimate", ascending=False)
            yield Chart("reasons", survey, "reason", [Series("", ranked, "bars")], 100)


SECTION = Section(
    "continuation",
    [
        Extract(
            "stopping",
            "continuation",
            ("survey", "method"),
            "reason",
            {"indicator": "discontinuation", "month": 12},
            sheet=True,
        ),
        Extract("median", "duration_of_use", ("survey", "method"), annex=True),
    ],
    [_continuation, _reasons],
    findings,
)
