"""What a stage's report.py describes: its tables, its figures and its headlines, apart from how they are shown."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import pandas as pd

from fecunda.publish.results import Results
from fecunda.publish.texts import Texts, capital

Form = Literal["points", "joined", "line", "bars", "dots", "stack", "map"]
FLAT = ("bars", "dots", "stack")
"""The forms that lie flat, with their categories down the side."""
MOST_GROUPS = 40
"""Of a breakdown with more, figures and tables show the highest and lowest."""


@dataclass(frozen=True)
class Series:
    label: str
    rows: pd.DataFrame
    """Rows of a result table."""
    form: Form = "joined"
    """Points, dots and bars carry error bars, and a line carries a band. Dots and maps get a panel each."""
    shade: int | None = None
    """Its place in the palette; by default, its place in the chart."""
    scale: float | None = None
    """By default, the chart's."""
    reference: float | None = None
    """The whole sample's figure, drawn as a line among the dots."""


@dataclass(frozen=True)
class Chart:
    kind: str
    """Its title, caption and axis labels are under `figures.KIND` in the texts."""
    name: str
    """The survey, projection or programme that it shows; `all` or `synthetic` if it sets surveys side by side."""
    x: str
    """The column of the rows that places them. With `group`, they are set under their breakdowns."""
    series: list[Series]
    scale: float = 1
    owner: str = "survey"
    """The column that `name` is from; none for `all` and `synthetic`."""
    part: str = ""
    """What tells it from the other charts of its kind and name."""
    detail: str = ""
    """For its subtitle."""
    notes: list[str] = field(default_factory=list)
    numbered: bool = False
    """Whether to print the first series' values beside its points."""

    @property
    def sources(self) -> set[str]:
        return {source for series in self.series for source in series.rows["source"].unique()}

    @property
    def is_wide(self) -> bool:
        return self.series[0].form in ("dots", "map") and len(self.series) > 1

    @property
    def shape(self) -> str:
        """How it lies on the page."""
        return (
            "wide"
            if self.is_wide
            else "tall"
            if self.series[0].form == "dots" and len(self.series[0].rows) > 20
            else ""
        )

    def subtitle(self, texts: Texts) -> str:
        name = self.owner and texts.name(self.owner, self.name)
        return f"{name} \N{MIDDLE DOT} {self.detail}" if name and self.detail else name or capital(self.detail)

    def about(self, texts: Texts) -> str:
        """For those who cannot see it."""
        mark = f" ({texts.term('synthetic')})" * ("synthetic" in self.sources)
        return f"{texts(f'figures.{self.kind}.title')}: {self.subtitle(texts)}{mark}"


def predicted(rows: pd.DataFrame) -> pd.DataFrame:
    """With the intervals of prediction in place of those of sampling."""
    if "pi_low" not in rows:
        return rows
    return rows.assign(ci_low=rows["pi_low"].fillna(rows["ci_low"]), ci_high=rows["pi_high"].fillna(rows["ci_high"]))


def side_by_side(rows: pd.DataFrame, results: Results, texts: Texts, most: int) -> Iterator[tuple[Chart, pd.DataFrame]]:
    """The rows of the last real surveys, then of the synthetic ones, each with a chart to fill in."""
    rows = rows[~rows["survey"].isin([it for it in rows["survey"].unique() if texts.in_annex("survey", it)])]
    order = {name: at for at, name in enumerate(name for rounds in results.rounds for name in rounds)}
    for name, part in (
        ("all", rows[rows["source"] != "synthetic"]),
        ("synthetic", rows[rows["source"] == "synthetic"]),
    ):
        if surveys := sorted(part["survey"].unique(), key=lambda survey: order.get(survey, -1)):
            notes = [texts("some_drawn", shown=most, count=len(surveys))] * (len(surveys) > most)
            shown = pd.DataFrame({"survey": surveys[-most:]}).merge(part)
            yield Chart("", name, "survey", [], owner="", notes=notes), shown


def path_of(label: str, rows: pd.DataFrame) -> Series:
    rows = rows.drop_duplicates("year")
    return Series(label, rows, "line" if len(rows) > 1 else "points")


@dataclass(frozen=True)
class Extract:
    """Rows of one result table. Its title, and perhaps a note, are under `extracts.KEY` in the texts."""

    key: str
    table: str
    down: tuple[str, ...]
    across: str = "indicator"
    rows: dict[str, Any] = field(default_factory=dict)
    without: dict[str, Any] = field(default_factory=dict)
    spans: bool = False
    """Whether to leave out single years where the table also has spans of them."""
    prediction: bool = False
    """Whether to print intervals of prediction, where there are any."""
    select: Callable[[pd.DataFrame], pd.DataFrame] | None = None
    """A last choice among the rows."""
    annex: bool = False
    """Whether it is for specialists, and goes to the back."""
    sheet: bool = False
    """Whether it is a table of a survey report, which the workbook opens with. Its sheet's name is in the texts."""
    printed: bool = True
    """Whether the report has it."""


@dataclass(frozen=True)
class Finding:
    name: str
    """The survey, projection or programme."""
    text: str
    """A sentence or two."""
    rows: pd.DataFrame
    """Those that it quotes. Their flags become cautions."""
    owner: str = "survey"
    """The column that `name` is from; none for a finding across surveys, whose name is its heading."""
    place: int = 0
    """Where it comes among the findings of its name; by default, in the order of the stages."""


@dataclass(frozen=True)
class Measure:
    """A figure by which groups are compared. Its label is under `measures.KEY` in the texts."""

    key: str
    table: str
    rows: pd.DataFrame
    """One for each survey and group, the whole sample included."""


@dataclass(frozen=True)
class Section:
    """Its title and text are under `sections.KEY` in the texts. Stages with one key share a section."""

    key: str
    extracts: Sequence[Extract]
    charts: Sequence[Callable[[Results, Texts], Iterator[Chart]]] = ()
    findings: Callable[[Results, Texts], Iterator[Finding]] | None = None
    cautions: Callable[[Results, Texts], Iterator[tuple[str, str]]] | None = None
    """What to be careful of: sentences, each with its survey's name, or with none."""
    measures: Callable[[Results], list[Measure]] | None = None
    annex: bool = False
    """Whether all of it goes to the back."""
