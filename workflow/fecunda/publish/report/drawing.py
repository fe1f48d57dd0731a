"""Charts to SVG and PNG. The same chart always gives the same bytes.

Sizes are in inches, and margins come from the labels' lengths: measuring the text would double a figure's time.
"""

import warnings
from collections.abc import Iterator
from io import BytesIO
from math import ceil
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from fecunda.publish.printing import SUPPRESSED, cell_size, showable
from fecunda.publish.report.areas import Areas
from fecunda.publish.report.fonts import USUAL, supply_fonts
from fecunda.publish.report.parts import FLAT, Chart, Series
from fecunda.publish.texts import Texts, capital
from fecunda.spelling import printable

# Okabe and Ito's palette for colour-blind readers. Series differ in marker or dash as well.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999")
_MARKERS = "osD^vPo<"
_DASHES: tuple[Any, ...] = ("-", "--", "-.", (0, (5, 1)), (0, (3, 1, 1, 1, 1, 1)), (0, (8, 2)), "-", "--")
_GREY, _BLANK, _THIN = "#555555", "#DDDDDD", "////"
_HEAD, _LETTER = 0.68, 0.072
_STYLE = {
    "font.size": 9.5,
    "font.sans-serif": [USUAL, "Verdana"],
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.edgecolor": "#888888",
    "grid.color": "#E4E4E4",
    "hatch.linewidth": 0.6,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "svg.fonttype": "none",
    "svg.hashsalt": "fecunda",
    "text.parse_math": False,
}


def draw(chart: Chart, texts: Texts, areas: Areas | None = None) -> dict[str, bytes]:
    """The chart's files, by their endings."""
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        sheet, form = _Sheet(chart, texts), chart.series[0].form
        if areas and form == "map":
            _maps(sheet, areas)
        else:
            (_flat if form in FLAT else _upright)(sheet)
        supply_fonts(sheet.figure)
        files = {}
        for ending, options in (
            ("svg", {"metadata": {"Date": None, "Creator": None, "Type": None, "Format": None}}),
            ("png", {"metadata": {"Software": None}}),
        ):
            buffer = BytesIO()
            sheet.figure.savefig(buffer, format=ending, dpi=150, **options)  # type: ignore[arg-type]
            files[ending] = buffer.getvalue()
    return files


class _Sheet:
    """A figure's heading above, its legend below, and the room between them."""

    def __init__(self, chart: Chart, texts: Texts) -> None:
        self.chart, self.texts = chart, texts
        self.width, self.height, self.foot = 9.4 if chart.is_wide else 5.2, 0.0, 0.0
        self.figure = Figure()
        FigureCanvasAgg(self.figure)

    def frame(self, room: float, keys: list[Artist]) -> None:
        keys = [key for key in [*keys, *self._thin_keys()] if key.get_label()]
        labels = [printable(str(key.get_label()), 60) for key in keys]
        columns = max(1, int(self.width / (0.6 + 0.068 * max(map(len, labels), default=0))))
        self.foot = 0.08 + 0.2 * ceil(len(keys) / columns)
        self.height = _HEAD + room + self.foot
        self.figure.set_size_inches(self.width, self.height)
        if keys:
            self.figure.legend(keys, labels, loc="lower center", ncols=columns, columnspacing=1.2, borderaxespad=0.2)
        synthetic, at = "synthetic" in self.chart.sources, {"transform": self.figure.dpi_scale_trans, "va": "top"}
        title = self.texts(f"figures.{self.chart.kind}.title")
        self.figure.text(0.1, self.height - 0.1, title, at, size=12, weight="bold")
        subtitle = printable(self.chart.subtitle(self.texts), int((self.width - 0.2 - 1.3 * synthetic) / _LETTER))
        self.figure.text(0.1, self.height - 0.35, subtitle, at, color=_GREY)
        if synthetic:
            box = {"boxstyle": "round", "facecolor": "#FFF3C4", "edgecolor": "#8A6D00"}
            mark = self.texts("marks.synthetic")
            self.figure.text(
                self.width - 0.1, self.height - 0.37, mark, at, size=7.5, weight="bold", ha="right", bbox=box
            )

    def axes(self, left: float, below: float, width: float, above: float = 0) -> Axes:
        bottom = self.foot + below
        tall = self.height - _HEAD - above - bottom
        return self.figure.add_axes((left / self.width, bottom / self.height, width / self.width, tall / self.height))

    def _thin_keys(self) -> Iterator[Artist]:
        sizes = {(it.form, cell_size(flag)) for it in self.chart.series for flag in it.rows["flag"].unique()}
        thin, label = {form for form, size in sizes if size == "caution"}, self.texts("marks.caution")
        if "line" in thin:
            yield Line2D([], [], color=_GREY, label=label, linestyle=":")
        if thin & {"map", "stack"}:
            yield Patch(facecolor="white", edgecolor=_GREY, hatch=_THIN, label=label)
        if thin - {"line", "map", "stack"}:
            yield Line2D([], [], color=_GREY, label=label, linestyle="", marker="o", mfc="white")
        if sizes & {("dots", "suppress"), ("bars", "suppress")}:
            yield Line2D([], [], linestyle="", label=f"{SUPPRESSED} {self.texts('marks.suppress')}")


def _figures(series: Series, chart: Chart) -> tuple[np.ndarray, ...]:
    """Each row's size, estimate and limits. What is suppressed is not drawn."""
    size = np.array([cell_size(flag) for flag in series.rows["flag"]])
    values = series.rows[["estimate", "ci_low", "ci_high"]].to_numpy(float) * (series.scale or chart.scale)
    return size, *np.where((size == "suppress")[:, None], np.nan, values).T


def _shade(series: Series, at: int) -> int:
    return (at if series.shade is None else series.shade) % len(_COLOURS)


def _scale(axis: Axis, label: str, steps: int = 5) -> None:
    axis.set_major_locator(MaxNLocator(steps, steps=[1, 2, 5, 10]))
    axis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
    axis.set_label_text(label)
    axis.grid(True)


def _points(axes: Axes, x: np.ndarray, y: np.ndarray, size: np.ndarray, shade: int) -> None:
    for kind, fill in (("", _COLOURS[shade]), ("caution", "white")):
        if (chosen := size == kind).any():
            axes.plot(x[chosen], y[chosen], ls="", marker=_MARKERS[shade], ms=5, color=_COLOURS[shade], mfc=fill)


def _number(value: float, series: Series, chart: Chart) -> str:
    return (
        f"{value:.2f}"
        if (series.scale or chart.scale) == 1 and "tfr" in set(series.rows["indicator"])
        else f"{value:.1f}"
    )


def _upright(sheet: _Sheet) -> None:
    chart, texts = sheet.chart, sheet.texts
    keys: list[Artist] = []
    for at, series in enumerate(chart.series):
        shade = _shade(series, at)
        dash: Any = "" if series.form == "points" else _DASHES[shade]
        marker = "" if series.form == "line" else _MARKERS[shade]
        keys.append(Line2D([], [], color=_COLOURS[shade], linestyle=dash, marker=marker, ms=5, label=series.label))
    sheet.frame(2.95, keys)
    largest = max(np.nanmax(_figures(series, chart)[1]) for series in chart.series)
    left = 0.5 + _LETTER * len(f"{largest * 1.2:,.0f}")
    axes = sheet.axes(left, 0.5, sheet.width - left - 0.2)
    places = pd.concat([series.rows[chart.x] for series in chart.series])
    categories = None if pd.api.types.is_numeric_dtype(places) else sorted(places.unique())
    for at, series in enumerate(chart.series):
        x = (series.rows[chart.x].map(categories.index) if categories else series.rows[chart.x]).to_numpy(float)
        order, shade = np.argsort(x, kind="stable"), _shade(series, at)
        x, size, y, low, high = (values[order] for values in (x, *_figures(series, chart)))
        colour = _COLOURS[shade]
        if series.form == "line":
            axes.fill_between(x, low, high, color=colour, alpha=0.16, linewidth=0)
            axes.plot(x, np.where(size == "", y, np.nan), color=colour, linestyle=_DASHES[shade])
            if (size != "").any():
                axes.plot(x, y, color=colour, linestyle=":")
            continue
        x = x + 0.05 * bool(categories) * (at - (len(chart.series) - 1) / 2)
        axes.vlines(x, low, high, color=colour, linewidth=1.2)
        if series.form == "joined":
            axes.plot(x, y, color=colour, linewidth=1.3, linestyle=_DASHES[shade])
        _points(axes, x, y, size, shade)
        if chart.numbered and not at:
            for one in range(len(x)) if len(x) <= 7 else (0, len(x) - 1):
                # Where points crowd, their numbers stand to the right.
                crowded = np.sort(np.abs(x - x[one]))[1:2].sum() < np.ptp(x) / 12 and one < len(x) - 1
                place, shift = ((x[one], y[one]), (17, -3)) if crowded else ((x[one], np.fmax(y, high)[one]), (0, 6))
                box = {"facecolor": "white", "linewidth": 0, "pad": 0.5, "alpha": 0.85}
                text = _number(y[one], series, chart)
                axes.annotate(
                    text, place, shift, textcoords="offset points", ha="center", size=8.5, color=colour, bbox=box
                )
    if categories:
        axes.set_xticks(range(len(categories)), [texts.key_value(chart.x, it) for it in categories])
    else:
        steps = [1, 2, 3, 5, 6, 10] if chart.x == "month" else [1, 2, 5, 10]
        axes.xaxis.set_major_locator(MaxNLocator(7, integer=True, steps=steps))
        axes.xaxis.set_major_formatter(StrMethodFormatter("{x:.0f}"))
    axes.set_xlabel(texts(f"figures.{chart.kind}.along"))
    _scale(axes.yaxis, texts(f"figures.{chart.kind}.values"))
    axes.set_ylim(min(0, axes.dataLim.ymin), axes.dataLim.ymax * (1.12 if chart.numbered else 1.05) or 1)


def _lines_down(chart: Chart, texts: Texts) -> dict[tuple[str, Any], str]:
    """The label of each line, by its breakdown and value. A breakdown's own line has no value."""
    lines: dict[tuple[str, Any], str] = {}
    for by, value in (line for series in chart.series for line in _lines_of(series, chart)):
        if by:
            lines.setdefault((by, None), texts.key_value("by", by))
        lines[by, value] = texts.group(by, value) if by else texts.key_value(chart.x, value)
    own = chart.x == "survey"
    return {line: printable(label if own else capital(label), 32) for line, label in lines.items()}


def _lines_of(series: Series, chart: Chart) -> list[tuple[str, Any]]:
    values = series.rows[chart.x]
    return list(zip(series.rows["by"] if chart.x == "group" else [""] * len(values), values, strict=True))


def _flat(sheet: _Sheet) -> None:
    chart, texts = sheet.chart, sheet.texts
    lines, stacked = _lines_down(chart, texts), chart.series[0].form == "stack"
    place = {line: at for at, line in enumerate(lines)}
    keys: list[Artist] = [Patch(color=_COLOURS[_shade(it, at)], label=it.label) for at, it in enumerate(chart.series)]
    total = Line2D([], [], color=_GREY, linestyle="--", linewidth=1, label=texts("marks.total"))
    is_dots = chart.series[0].form == "dots"
    below = 0.68 if is_dots else 0.5
    room = below + max(0.2 * len(lines), min(0.45 * len(lines), 1.6 if chart.is_wide else 2.45))
    sheet.frame(room, keys if stacked else [total] * any(it.reference is not None for it in chart.series))
    left = 0.25 + (_LETTER + 0.004) * max(map(len, lines.values()))
    panels = [chart.series] if stacked else [[series] for series in chart.series]
    span, gutter = (sheet.width - left) / len(panels), 0.2 if stacked else 0.75 if chart.is_wide else 0.55
    for number, panel in enumerate(panels):
        axes = sheet.axes(left + number * span, below, span - gutter)
        axes.set_ylim(len(lines) - 0.4, -0.6)
        axes.set_yticks([])
        label = panel[0].label.replace(", ", ",\n", 1) if is_dots else texts(f"figures.{chart.kind}.values")
        _scale(axes.xaxis, label, 4)
        beside = axes.get_yaxis_transform()
        # Plain texts take a third of the time that ticks do.
        for line, text in lines.items() if not number else ():
            weight = "bold" if line[1] is None else "normal"
            axes.text(-0.06 / span, place[line], text, transform=beside, ha="right", va="center", size=9, weight=weight)
        ends = np.zeros(len(lines))
        for at, series in enumerate(panel, number):
            y, shade = np.array([place[line] for line in _lines_of(series, chart)]), _shade(series, at)
            size, x, low, high = _figures(series, chart)
            if stacked:
                _stack(axes, y, np.nan_to_num(x), ends, size, shade)
                continue
            if is_dots:
                axes.hlines(y, 0, 1, transform=beside, color="#EEEEEE", linewidth=0.8, zorder=0)
            else:
                axes.barh(y, np.nan_to_num(x), 0.7, color=_COLOURS[shade], alpha=0.3)
            if series.reference is not None:
                axes.axvline(series.reference * (series.scale or chart.scale), color=_GREY, linestyle="--", linewidth=1)
            axes.hlines(y, low, high, color=_COLOURS[shade], linewidth=1.2)
            _points(axes, x, y, size, shade)
            for down, value, kind in zip(y, x, size, strict=True):
                text = SUPPRESSED if np.isnan(value) else _number(value, series, chart)
                text = f"({text})" if kind == "caution" else text
                right = 1 + 0.42 / (span - gutter)
                axes.text(right, down, text, transform=beside, ha="right", va="center", size=8.5, color=_COLOURS[shade])
        if not is_dots:
            axes.set_xlim(min(0, axes.dataLim.xmin), axes.dataLim.xmax * 1.02 or 1)


def _stack(axes: Axes, y: np.ndarray, x: np.ndarray, ends: np.ndarray, size: np.ndarray, shade: int) -> None:
    hatches = [_THIN if kind else "" for kind in size]
    axes.barh(y, x, 0.7, ends[y], color=_COLOURS[shade], edgecolor="white", linewidth=0.6, hatch=hatches)
    ink = "black" if shade in (3, 4, 5, 7) else "white"
    for down, width in zip(y[x >= 5.5], x[x >= 5.5], strict=True):
        axes.text(ends[down] + width / 2, down, f"{width:.0f}", ha="center", va="center", size=8.5, color=ink)
    ends[y] += x


def _maps(sheet: _Sheet, areas: Areas) -> None:
    chart = sheet.chart
    keys, outlines = zip(*areas.outlines(), strict=True)
    wide, tall = np.ptp(np.concatenate(outlines), axis=0) + 1
    span = sheet.width / len(chart.series)
    blank = any(set(keys) - set(showable(series.rows)["area"]) for series in chart.series)
    sheet.frame(min(span * tall / wide, 5) + 0.75, [Patch(color=_BLANK, label=sheet.texts("marks.blank"))] * blank)
    for at, series in enumerate(chart.series):
        size, values, *_ = _figures(series, chart)
        rows = pd.DataFrame({"value": values, "thin": size == "caution"}, series.rows["area"].to_numpy())
        rows = rows[rows.index.notna() & ~rows.index.duplicated()].reindex(keys)
        shown = rows["value"].dropna() if rows["value"].notna().any() else pd.Series([0])
        limits = np.asarray(MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(shown.min(), shown.max() + 1e-6))
        colours = matplotlib.colormaps[("Blues", "Oranges")[at % 2]](np.linspace(0.15, 0.95, len(limits) - 1))
        fills = colours[np.clip(np.digitize(rows["value"].fillna(0), limits) - 1, 0, len(colours) - 1)]
        fills[rows["value"].isna()] = matplotlib.colors.to_rgba(_BLANK)
        axes = sheet.axes(at * span + 0.1, 0.75, span - 0.2)
        axes.add_collection(PolyCollection(outlines, facecolors=fills, edgecolors=_GREY, linewidths=0.25))
        if thin := [outline for outline, is_thin in zip(outlines, rows["thin"].eq(True), strict=True) if is_thin]:
            axes.add_collection(PolyCollection(thin, facecolors="none", edgecolors="black", linewidths=0, hatch=_THIN))
        axes.margins(0.01)
        axes.autoscale_view()
        axes.set_aspect("equal")
        axes.set_axis_off()
        bar = sheet.axes(at * span + 0.7, 0.5, span - 1.4, sheet.height - _HEAD - sheet.foot - 0.62)
        bar.barh(0, np.diff(limits), 1, limits[:-1], color=colours)
        bar.set(xlim=limits[[0, -1]], ylim=(-0.5, 0.5), xticks=limits, yticks=[], xlabel=series.label, frame_on=False)
        bar.xaxis.set_major_formatter(StrMethodFormatter("{x:,.4g}"))
