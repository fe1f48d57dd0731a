"""The stages' sections of the report, and the figures and tables that a run gives each."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from fecunda.publish.printing import Crosstab, crosstab, showable
from fecunda.publish.report.areas import Areas
from fecunda.publish.report.groups import Groups, extremes
from fecunda.publish.report.parts import MOST_GROUPS, Chart, Extract, Section, predicted
from fecunda.publish.results import Results, each, where
from fecunda.publish.texts import Texts
from fecunda.stage_list import IN_RESULTS

GROUPS, EXERCISES, DETAIL = "groups", "exercises", "detail"
"""The sections that belong to no stage."""
_MOST_SUBJECTS = 4
_LONG, _MOST_LINES, _MOST_IN_ANNEX = 20, 60, 150


@dataclass(frozen=True)
class Printed:
    title: str
    notes: list[str]
    body: Crosstab
    has_figures: bool
    owner: str


def sections() -> list[Section]:
    return [section for stage in IN_RESULTS if (section := stage.part("report", "SECTION"))]


def charts(results: Results, texts: Texts, areas: Areas | None = None) -> Iterator[tuple[str, Chart]]:
    """Each with the key of its section. A kind of chart is drawn for a series' last round, and for a few names."""
    measures = [it for section in sections() if section.measures for it in section.measures(results)]
    made = [(GROUPS, chart) for chart in Groups(measures, texts).charts(areas)]
    made += [(it.key, chart) for it in sections() for maker in it.charts for chart in maker(results, texts)]
    kinds = defaultdict(list)
    for key, chart in sorted(made, key=lambda it: it[1].kind != "map"):
        if series := [series for series in chart.series if len(showable(series.rows))]:
            home = EXERCISES if texts.in_annex(chart.owner, chart.name) else key
            kinds[home, chart.kind].append(replace(chart, series=series))
    for (key, _), alike in kinds.items():
        names = list(dict.fromkeys(chart.name for chart in alike))
        names = results.latest(names) if alike[0].owner == "survey" else names
        synthetic = {chart.name for chart in alike if "synthetic" in chart.sources}
        drawn = sorted(names, key=lambda name: name not in synthetic)[-_MOST_SUBJECTS:]
        note = [texts("some_drawn", shown=len(drawn), count=len(names))] * (len(drawn) < len(names))
        yield from ((key, replace(chart, notes=chart.notes + note)) for chart in alike if chart.name in drawn)


def section_tables(section: Section, results: Results, texts: Texts) -> Iterator[tuple[str, Printed]]:
    """Each with the key of the section that prints it. A long table sends a series' earlier rounds to the back."""
    for extract in (it for it in section.extracts if it.printed):
        rows, owner = rows_of(extract, results), extract.down[0]
        home = GROUPS if "by" in extract.down else DETAIL if extract.annex else section.key
        if home == GROUPS:
            rows = where(rows, survey=results.latest(rows.loc[rows["by"] != "total", "survey"]))
        homes = dict.fromkeys(rows[owner].unique(), home)
        if not section.annex:
            if owner == "survey" and len(rows.drop_duplicates(list(extract.down))) > _LONG:
                homes = dict.fromkeys(homes, DETAIL) | dict.fromkeys(results.latest(homes), home)
            homes |= {name: EXERCISES for name in homes if texts.in_annex(owner, name)}
        for key in dict.fromkeys(homes.values()):
            part = rows[rows[owner].map(homes) == key]
            yield key, _printed(extract, part, _MOST_IN_ANNEX if section.annex else _MOST_LINES, texts)


def _printed(extract: Extract, rows: pd.DataFrame, most_lines: int, texts: Texts) -> Printed:
    words = texts.entry(f"extracts.{extract.key}")
    notes = [*filter(None, [words.get("note")]), *(rows["citation"].dropna().unique() if "citation" in rows else [])]
    if "by" in extract.down:
        parts = []
        for (_, by), part in each(rows, "survey", "by"):
            if (count := part["group"].nunique()) > MOST_GROUPS:
                shown = list(extremes(where(part, **{extract.across: part[extract.across].iloc[0]})))
                part = pd.DataFrame({"group": shown}, dtype=str).merge(part)
                notes.append(texts("extremes", shown=len(shown), count=count, by=texts.key_value("by", by)))
            parts.append(part)
        rows = pd.concat(parts)
    owner = extract.down[0]
    lines = rows.drop_duplicates(list(extract.down)).groupby(owner, sort=False).size()[::-1].cumsum()
    if len(last := lines.index[: max(1, (lines <= most_lines).sum())]) < len(lines):
        rows = rows[rows[owner].isin(last)]
        notes.append(texts("some_shown", shown=len(last), count=len(lines), table=extract.table))
    line = rows.groupby(list(extract.down), sort=False, dropna=False).ngroup().to_numpy()
    if line.max() >= _MOST_IN_ANNEX:
        rows = rows[line < _MOST_IN_ANNEX]
        notes.append(texts("too_long", table=extract.table))
    body = crosstab(extract.table, rows, extract.down, extract.across, texts)
    return Printed(
        words["title"], list(dict.fromkeys(notes)), body, bool(rows["estimate"].notna().any()), extract.down[0]
    )


def rows_of(extract: Extract, results: Results) -> pd.DataFrame:
    """With each survey's, projection's or programme's rows together."""
    rows = (results.read if "by" in extract.down else results.pick)(extract.table, **extract.rows)
    rows = extract.select(rows) if extract.select else rows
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
