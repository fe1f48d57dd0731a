"""What a stage's report.py describes: its tables, its figures and its headlines, apart from how they are shown."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import pandas as pd

from fecunda.publish.results import Results
from fecunda.publish.texts import Texts

Form = Literal["points", "joined", "line", "bars"]


@dataclass(frozen=True)
class Series:
    label: str
    rows: pd.DataFrame
    """Rows of a result table."""
    form: Form = "joined"
    """Points and bars carry error bars, and a line carries a band."""
    shade: int | None = None
    """Its place in the palette; by default, its place in the chart."""


@dataclass(frozen=True)
class Chart:
    kind: str
    """Its title, caption and axis labels are under `figures.KIND` in the texts."""
    name: str
    """The survey, projection or programme that it shows."""
    x: str
    """The column of the rows that places them. Bars lie flat, with this column down the side."""
    series: list[Series]
    scale: float = 1

    @property
    def sources(self) -> set[str]:
        return {source for series in self.series for source in series.rows["source"].unique()}


def predicted(rows: pd.DataFrame) -> pd.DataFrame:
    """With the intervals of prediction in place of those of sampling."""
    if "pi_low" not in rows:
        return rows
    return rows.assign(ci_low=rows["pi_low"].fillna(rows["ci_low"]), ci_high=rows["pi_high"].fillna(rows["ci_high"]))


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


@dataclass(frozen=True)
class Headline:
    name: str
    """The survey, projection or programme."""
    label: str
    table: str
    rows: pd.DataFrame
    """The first of them is shown."""


@dataclass(frozen=True)
class Section:
    """Its title and text are under `sections.KEY` in the texts. Stages with one key share a section."""

    key: str
    extracts: Sequence[Extract]
    charts: Sequence[Callable[[Results, Texts], Iterator[Chart]]] = ()
    headlines: Callable[[Results, Texts], Iterator[Headline]] | None = None
    cautions: Callable[[Results, Texts], Iterator[tuple[str, str]]] | None = None
    """Sentences for the findings, each with its survey's name."""
