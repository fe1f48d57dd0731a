"""The stage's part of the report."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from fecunda.publish.printing import Style, flags_in, showable
from fecunda.publish.report.parts import Chart, Extract, Finding, Section, Series
from fecunda.publish.results import Results, each, preferring, where
from fecunda.publish.texts import Texts

_HEADLINES = {"age": "all", "method": "any"}
_SHADES = {("current_use", "any"): 0, ("current_use", "modern"): 2, ("unmet_need", "any"): 1, ("tfr", "any"): 0}


def _main(rows: pd.DataFrame) -> pd.DataFrame:
    """Shares of women in union where the series has them, and rates of all women."""
    figure = rows.assign(figure=rows["series"].astype(str) + rows["indicator"].astype(str))
    return preferring(figure, "population", "in_union", "figure")


def findings(results: Results, texts: Texts) -> Iterator[Finding]:
    changes = showable(_main(results.pick("series_changes", indicator=["current_use", "tfr"], **_HEADLINES)))
    for (series, later, indicator), rows in each(changes, "series", "later", "indicator"):
        if not texts.in_annex("series", series):
            rows = rows.sort_values("earlier_date", ascending=False).drop_duplicates("earlier")
            style = Style.of("series_changes", rows)
            keys = (f"change_{indicator}", "first")
            said = [_change(key, row, style, texts) for key, row in zip(keys, rows.itertuples(), strict=False)]
            # The sentence says which ages were compared, and whether there was a test.
            flags = rows["flag"].str.replace(r"(no_test|partial_ages);?", "", regex=True).str.rstrip(";")
            yield Finding(later, " ".join(said), rows.assign(flag=flags), place=1)


def cautions(results: Results, texts: Texts) -> Iterator[tuple[str, str]]:
    """Over a span of years, since one single year in twenty disagrees by chance."""
    for row in results.pick("series_by_year", indicator="tfr_difference").itertuples():
        if "sources_disagree" in flags_in(row.flag) and not row.period.isdigit():
            yield row.survey, texts("findings.disagree", period=row.period, versus=texts.name("versus", row.versus))


def _change(key: str, row: Any, style: Style, texts: Texts) -> str:
    verdict = (
        "untested"
        if pd.isna(row.p_value)
        else "unclear"
        if row.p_value >= 0.05
        else "rise"
        if row.estimate > 0
        else "fall"
    )
    before, after = (
        style.number(it) + " %" * (style.scale == 100) for it in (row.earlier_estimate, row.later_estimate)
    )
    return texts(
        f"findings.{key}",
        earlier=texts.name("survey", row.earlier),
        before=before,
        after=after,
        ages=texts("findings.at_ages", ages=row.ages) * (row.ages != "15-49"),
        verdict=texts(f"findings.{verdict}"),
    )


def _on_shared_ages(results: Results, **keys: Any) -> pd.DataFrame:
    """The series' rows, and those that its changes estimated afresh on fewer ages, which have no interval."""
    changes = results.pick("series_changes", **keys).assign(ci_low=np.nan, ci_high=np.nan)
    sides = [
        changes.assign(survey=changes[it], estimate=changes[f"{it}_estimate"], reference_date=changes[f"{it}_date"])
        for it in ("earlier", "later")
    ]
    rows = pd.concat([results.pick("series", **keys), *sides], ignore_index=True)
    return _main(rows.drop_duplicates(["series", "survey", "population", "method", "indicator", "ages"]))


def _trends(results: Results, texts: Texts) -> Iterator[Chart]:
    """A line joins only figures of the same ages."""
    found = _on_shared_ages(
        results, age="all", method=["any", "modern"], indicator=["current_use", "unmet_need", "tfr"]
    )
    for name, own in each(found, "series"):
        for kind, rows in (("use", own[own["indicator"] != "tfr"]), ("tfr", where(own, indicator="tfr"))):
            spans, series = list(rows["ages"].value_counts().index), []
            for (indicator, method), shade in _SHADES.items():
                for at, ages in enumerate(spans[: 3 if method == "any" else 1]):
                    label = texts(f"series.{indicator}_{method}") + f", {ages}" * (len(spans) > 1)
                    line = where(rows, indicator=indicator, method=method, ages=ages)
                    series.append(
                        Series(label, line, "joined" if len(line) > 1 else "points", shade + 2 * at + bool(at))
                    )
            if rows["survey"].nunique() > 1:
                women = texts(f"women.{rows['population'].iloc[0]}") * (kind == "use")
                scale = 100 if kind == "use" else 1
                yield Chart(
                    f"{kind}_over_time", name, "reference_date", series, scale, "series", detail=women, numbered=True
                )


SECTION = Section(
    "over_time",
    [
        Extract("series", "series", ("series", "survey", "ages"), rows=_HEADLINES, select=_main),
        Extract(
            "series_changes", "series_changes", ("series", "earlier", "later", "ages"), rows=_HEADLINES, select=_main
        ),
        Extract(
            "series_agreement",
            "series_by_year",
            ("series", "survey", "versus", "period", "ages"),
            rows={"indicator": "tfr_difference"},
            spans=True,
            annex=True,
        ),
    ],
    [_trends],
    findings,
    cautions,
)
