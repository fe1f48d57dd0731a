"""Charts to SVG and PNG. The same chart always gives the same bytes."""

import warnings
from collections.abc import Iterator
from io import BytesIO
from math import ceil
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from fecunda.publish.printing import cell_size
from fecunda.publish.report.parts import Chart, Series
from fecunda.publish.texts import Texts
from fecunda.spelling import printable

# Okabe and Ito's palette for colour-blind readers. Series differ in marker or dash as well.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
_MARKERS = "osD^vP<"
_DASHES: tuple[Any, ...] = ("-", "--", "-.", (0, (5, 1)), (0, (3, 1, 1, 1, 1, 1)), (0, (8, 2)), "-")
_GREY = "#555555"
_STYLE = {
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": "#E4E4E4",
    "legend.frameon": False,
    "legend.fontsize": 9,
    "svg.fonttype": "none",
    "svg.hashsalt": "fecunda",
    "text.parse_math": False,
}


def draw(chart: Chart, texts: Texts) -> dict[str, bytes]:
    """The chart's files, by their endings."""
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(5.2, 3.9))
        FigureCanvasAgg(figure)
        _compose(figure, chart, texts)
        files = {}
        for ending, metadata in (
            ("svg", {"Date": None, "Creator": None, "Type": None, "Format": None}),
            ("png", {"Software": None}),
        ):
            buffer = BytesIO()
            figure.savefig(buffer, format=ending, dpi=150, metadata=metadata)
            files[ending] = buffer.getvalue()
    return files


def _compose(figure: Figure, chart: Chart, texts: Texts) -> None:
    flat = chart.series[0].form == "bars"
    axes = figure.add_axes((0, 0, 1, 1))
    places = pd.concat([series.rows[chart.x] for series in chart.series])
    categories = None if pd.api.types.is_numeric_dtype(places) else list(places.unique())
    if categories and chart.x in ("age", "period"):
        categories.sort()
    handles = [_plot(axes, chart, series, at, categories) for at, series in enumerate(chart.series)]
    handles = [handle for handle in [*handles, *_small_cell_keys(chart, texts)] if handle.get_label()]
    _label_axes(axes, chart, texts, categories, flat)

    figure.text(0.02, 0.975, texts(f"figures.{chart.kind}.title"), size=12, weight="bold", va="top")
    sources = [texts.term(source) for source in sorted(chart.sources - {"synthetic"})]
    subtitle = " \N{MIDDLE DOT} ".join([printable(chart.name, 34), *sources])
    figure.text(0.02, 0.915, subtitle, color=_GREY, va="top")
    if "synthetic" in chart.sources:
        box = {"boxstyle": "round", "facecolor": "#FFF3C4", "edgecolor": "#8A6D00"}
        figure.text(0.975, 0.91, texts("marks.synthetic"), size=9, weight="bold", ha="right", va="top", bbox=box)
    labels = [printable(str(handle.get_label()), 32) for handle in handles]
    columns = 3 if max(map(len, labels), default=0) <= 17 else 2
    if handles:
        figure.legend(handles, labels, loc="lower center", ncols=columns, columnspacing=1.2, borderaxespad=0.2)
    # Margins from the labels' lengths: measuring the text would double the time that a figure takes.
    widest = max(len(label.get_text()) for label in axes.get_yticklabels())
    left, bottom = (0.04 if flat else 0.085) + 0.0145 * widest, 0.135 + 0.05 * ceil(len(handles) / columns)
    axes.set_position((left, bottom, 0.96 - left, 0.84 - bottom))


def _small_cell_keys(chart: Chart, texts: Texts) -> Iterator[Line2D]:
    sizes = {
        (series.form == "line", cell_size(flag)) for series in chart.series for flag in series.rows["flag"].unique()
    }
    if {(True, "caution"), (True, "suppress")} & sizes:
        yield Line2D([], [], color=_GREY, label=texts("marks.caution"), linestyle=":")
    for size, marker in (("caution", "o"), ("suppress", "x")):
        if (False, size) in sizes:
            yield Line2D([], [], color=_GREY, label=texts(f"marks.{size}"), linestyle="", marker=marker, mfc="white")


def _label_axes(axes: Axes, chart: Chart, texts: Texts, categories: list[str] | None, flat: bool) -> None:
    along, values = (axes.yaxis, axes.xaxis) if flat else (axes.xaxis, axes.yaxis)
    if categories:
        along.set_ticks(range(len(categories)), [printable(texts.key_value(chart.x, c), 27) for c in categories])
    else:
        along.set_major_locator(
            MaxNLocator(7, integer=True, steps=[1, 2, 3, 5, 6, 10] if chart.x == "month" else [1, 2, 5, 10])
        )
        along.set_major_formatter(StrMethodFormatter("{x:.0f}"))
    values.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    values.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
    values.set_label_text(texts(f"figures.{chart.kind}.values"))
    values.grid(True)
    lowest = min(0, *(series.rows[["estimate", "ci_low"]].min().min() * chart.scale for series in chart.series))
    if flat:
        axes.set_xlim(left=lowest)
        axes.set_ylim(len(categories or ()) - 0.4, -0.6)
    else:
        along.set_label_text(texts(f"figures.{chart.kind}.along"))
        axes.set_ylim(lowest, axes.get_ylim()[1] * 1.04)


def _plot(axes: Axes, chart: Chart, series: Series, at: int, categories: list[str] | None) -> Line2D:
    """Draw a series, and return its entry for the legend."""
    rows, shade = series.rows, (at if series.shade is None else series.shade) % len(_COLOURS)
    colour, marker = _COLOURS[shade], _MARKERS[shade]
    x = rows[chart.x].map(categories.index).to_numpy(float) if categories else rows[chart.x].to_numpy(float)
    order = np.argsort(x, kind="stable")
    x, size = x[order], np.array([cell_size(flag) for flag in rows["flag"]])[order]
    y, low, high = (rows[column].to_numpy(float)[order] * chart.scale for column in ("estimate", "ci_low", "ci_high"))
    if series.form == "line":
        axes.fill_between(x, low, high, color=colour, alpha=0.16, linewidth=0)
        axes.plot(x, np.where(size == "", y, np.nan), color=colour, linestyle=_DASHES[shade])
        if (size != "").any():
            axes.plot(x, y, color=colour, linestyle=":")
        return Line2D([], [], color=colour, linestyle=_DASHES[shade], label=series.label)

    fellows = [other for other in chart.series if other.form == series.form]
    width = 0.8 / len(fellows) if series.form == "bars" else 0.08 * bool(categories)
    x = x + width * (next(n for n, other in enumerate(fellows) if other is series) - (len(fellows) - 1) / 2)
    # A suppressed cell keeps its place, but its interval must not set the scale.
    low, high = (np.where(size == "suppress", np.nan, limit) for limit in (low, high))
    flat = series.form == "bars"
    if flat:
        axes.barh(x, y, width * 0.9, color=colour, alpha=0.3)
    (axes.hlines if flat else axes.vlines)(x, low, high, color=colour, linewidth=1.2)
    if series.form == "joined":
        axes.plot(x, y, color=colour, linewidth=1.2)
    for kind, shape, fill in (("", marker, colour), ("caution", marker, "white"), ("suppress", "x", colour)):
        if (chosen := size == kind).any():
            point = (y[chosen], x[chosen]) if flat else (x[chosen], y[chosen])
            axes.plot(*point, linestyle="", marker=shape, markersize=5, color=colour, markerfacecolor=fill)
    return Line2D(
        [], [], color=colour, marker=marker, linestyle="-" if series.form == "joined" else "", label=series.label
    )
