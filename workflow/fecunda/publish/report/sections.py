"""The stages' sections of the report, and the figures and tables that a run gives each."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from fecunda.publish.printing import Crosstab, crosstab
from fecunda.publish.report.parts import Chart, Extract, Section, predicted
from fecunda.publish.results import Results
from fecunda.publish.texts import Texts
from fecunda.stage_list import IN_RESULTS


@dataclass(frozen=True)
class Printed:
    title: str
    notes: list[str]
    body: Crosstab
    has_figures: bool


def sections() -> list[Section]:
    return [section for stage in IN_RESULTS if (section := stage.part("report", "SECTION"))]


def charts(results: Results, texts: Texts) -> Iterator[tuple[str, Chart]]:
    """Each with the key of its section."""
    for section in sections():
        for chart in (chart for maker in section.charts for chart in maker(results, texts)):
            if series := [series for series in chart.series if len(series.rows)]:
                yield section.key, replace(chart, series=series)


def section_tables(section: Section, results: Results, texts: Texts) -> list[Printed]:
    printed = []
    for extract in section.extracts:
        rows = _rows(extract, results)
        if len(rows):
            words = texts.entry(f"extracts.{extract.key}")
            notes = [
                *filter(None, [words.get("note")]),
                *(rows["citation"].dropna().unique() if "citation" in rows else []),
            ]
            body = crosstab(extract.table, rows, extract.down, extract.across, texts)
            printed.append(Printed(words["title"], notes, body, bool(rows["estimate"].notna().any())))
    return printed


def _rows(extract: Extract, results: Results) -> pd.DataFrame:
    """With each survey's, projection's or programme's rows together."""
    rows = results.pick(extract.table, **extract.rows)
    rows = predicted(rows) if extract.prediction else rows
    for column, unwanted in extract.without.items():
        rows = rows[rows[column] != unwanted]
    if extract.spans and len(rows):
        single = rows["period"].str.isdigit()
        rows = rows[~single | single.groupby(rows[extract.down[0]]).transform("all")]
    if "published" in rows:
        theirs = rows.assign(estimate=rows["published"], ci_low=np.nan, flag=None)
        rows = pd.concat([rows.assign(origin="from_this_file"), theirs.assign(origin="published")])
    return rows.iloc[pd.factorize(rows[extract.down[0]])[0].argsort(kind="stable")]
