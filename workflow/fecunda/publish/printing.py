"""How estimates are printed: their scale, digits and small-cell marks, and their layout as a table."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isfinite, isnan
from typing import Any

import numpy as np
import pandas as pd

from fecunda.publish.catalogue import PROPORTION, catalogue
from fecunda.publish.results import each
from fecunda.publish.texts import Texts

SUPPRESSED = "*"
_SCALES = {PROPORTION: (100, "per_cent"), "births per woman-year": (1000, "per_1000_woman_years")}


@dataclass(frozen=True)
class Style:
    scale: float
    digits: int
    unit: str

    @classmethod
    def of(cls, table: str, rows: pd.DataFrame) -> "Style":
        """For rows of one indicator: per cent and rates per 1,000 to one decimal, anything else by its size."""
        indicator = rows["indicator"].iloc[0]
        if "unit" in rows:
            unit = rows["unit"].iloc[0]
        else:
            unit = "ratio" if indicator.endswith("_index") else catalogue().tables[table].indicators[indicator].unit
        if unit in _SCALES:
            return cls(_SCALES[unit][0], 1, _SCALES[unit][1])
        values = np.abs(rows["estimate"].dropna().to_numpy())
        largest = values.max(initial=0)
        if unit == "births per woman":
            return cls(1, 2, unit)
        if ((values % 1 == 0).all() and largest > 9) or largest >= 1000 or unit == "records":
            return cls(1, 0, unit)
        return cls(1, 1 if largest >= 20 else 2 if largest >= 1.5 else 3, unit)

    def number(self, value: float) -> str:
        return f"{value * self.scale:z,.{self.digits}f}" if isfinite(value) else ""

    def estimate(self, row: Any) -> str:
        """In parentheses for `caution`, and an asterisk for `suppress`."""
        size = cell_size(row.flag)
        text = self.number(row.estimate)
        return SUPPRESSED if size == "suppress" else f"({text})" if size == "caution" else text

    def interval(self, row: Any) -> str:
        if isnan(row.ci_low) or row.ci_low == row.ci_high or cell_size(row.flag) == "suppress":
            return ""
        dash = " \N{EN DASH} " if row.ci_low < 0 else "\N{EN DASH}"
        return f"{self.number(row.ci_low)}{dash}{self.number(row.ci_high) or '?'}"


def flags_in(flag: object) -> list[str]:
    return flag.split(";") if isinstance(flag, str) and flag else []


def cell_size(flag: object) -> str:
    """`suppress`, `caution` or nothing."""
    flags = flags_in(flag)
    return "suppress" if "suppress" in flags else "caution" if "caution" in flags else ""


def other_flags(flag: object) -> list[str]:
    return [name for name in flags_in(flag) if name not in ("suppress", "caution", "notable")]


@dataclass(frozen=True)
class Crosstab:
    stub_headings: list[str]
    headings: list[str]
    styles: list[Style]
    """One for each heading."""
    lines: list[tuple[list[str], list[Any]]]
    """Each line's labels, and for each heading its row of the result table, or None."""


def crosstab(table: str, rows: pd.DataFrame, down: Sequence[str], across: str, texts: Texts) -> Crosstab:
    """`rows` must be of one indicator, unless the indicators go `across`. Each heading then names its unit."""
    columns = list(rows[across].unique())
    if across == "indicator":
        styles = [Style.of(table, part) for _, part in each(rows, across)]
        headings = [with_unit(texts, column, style) for column, style in zip(columns, styles, strict=True)]
    else:
        styles = [Style.of(table, rows)] * len(columns)
        headings = [texts.key_value(across, column) for column in columns]
    position = {column: at for at, column in enumerate(columns)}
    cells: dict[tuple[Any, ...], list[Any]] = {}
    figures = rows[["estimate", "ci_low", "ci_high", "flag", "source"]].itertuples(index=False)
    for column, *stub, row in zip(*(rows[key].tolist() for key in (across, *down)), figures, strict=True):
        cells.setdefault(tuple(stub), [None] * len(columns))[position[column]] = row
    lines = [(_labels(dict(zip(down, stub, strict=True)), texts), line) for stub, line in cells.items()]
    return Crosstab([texts.term(key) for key in down], headings, styles, lines)


def _labels(keys: dict[str, Any], texts: Texts) -> list[str]:
    return [
        texts.group(keys.get("by", ""), str(value)) if column == "group" else texts.key_value(column, value)
        for column, value in keys.items()
    ]


def quoted(table: str, rows: pd.DataFrame, texts: Texts, interval: bool = True) -> str:
    """The first row as a sentence has it: `37.8 % (36.1-39.5)`. A large count keeps three digits."""
    rows = rows.head(1)
    if (size := abs(rows["estimate"].iloc[0])) >= 10_000:
        rows = rows.round(dict.fromkeys(["estimate", "ci_low", "ci_high"], 2 - int(np.log10(size))))
    style, row = Style.of(table, rows), next(rows.itertuples())
    asides = [style.interval(row) * interval, texts("marks.caution").lower() * (cell_size(row.flag) == "caution")]
    aside = "; ".join(filter(None, asides))
    return style.number(row.estimate) + " %" * (style.unit == "per_cent") + f" ({aside})" * bool(aside)


def shown_source(owner: str, source: str) -> str:
    """Nothing for a model of published figures, which was not itself published."""
    return source if owner in ("survey", "series") or source == "synthetic" else ""


def showable(rows: pd.DataFrame) -> pd.DataFrame:
    """Those with an estimate that is not suppressed."""
    return rows[rows["estimate"].notna() & (rows["flag"].map(cell_size) != "suppress")]


def with_unit(texts: Texts, indicator: str, style: Style) -> str:
    unitless = style.unit in ("none", "ratio", "records") or style.unit in indicator
    return texts.term(indicator) + ("" if unitless else f" ({texts.term(style.unit)})")
