"""Arrays of estimates to the tidy rows of a result table, with their design effects and small-cell flags."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from fecunda.arrays import Floats, ratio
from fecunda.design.cautions import join_flags
from fecunda.design.intervals import Interval


def rows(
    indicator: str,
    interval: Interval,
    axes: Mapping[str, Sequence[Any]] | None = None,
    n: ArrayLike = np.nan,
    flag: ArrayLike = "",
    **columns: Any,
) -> pd.DataFrame:
    """A row for each cell that has an estimate. `axes` label the array's dimensions, in order.

    `n`, `flag` and further columns are single values, or arrays that broadcast against the estimates.
    """
    shape, axes = interval.value.shape, axes or {}
    kept = np.flatnonzero(np.isfinite(interval.value))
    places = np.unravel_index(kept, shape) if axes else ()
    keys = {name: np.asarray(labels)[at] for (name, labels), at in zip(axes.items(), places, strict=True)}
    numbers = {
        "estimate": interval.value,
        "se": interval.se,
        "ci_low": interval.low,
        "ci_high": interval.high,
    }
    flag = join_flags(flag, interval.flags)
    others = {"indicator": indicator, **numbers, "n": np.round(np.asarray(n, float)), "flag": flag, **columns}
    cells = {
        name: value if isinstance(value, str) else np.broadcast_to(value, shape).ravel()[kept]
        for name, value in others.items()
    }
    return pd.DataFrame(keys | cells)


def add_flag(flags: ArrayLike, name: str, where: ArrayLike) -> NDArray[np.str_]:
    """Flags are joined by semicolons."""
    before = np.asarray(flags, str)
    return np.where(where, np.where(before == "", name, np.strings.add(before, f";{name}")), before)


def small_cell(size: ArrayLike, suppress_below: float, caution_below: float) -> NDArray[np.str_]:
    """`suppress`, `caution` or no flag, from a cell's unweighted size."""
    sizes = np.asarray(size)
    return np.where(sizes < suppress_below, "suppress", np.where(sizes < caution_below, "caution", ""))


def design_effect(se: Floats, simple_variance: Floats) -> Floats:
    """The variance over that of a simple random sample of the same size, drawn with replacement."""
    return ratio(se**2, np.where(simple_variance > 1e-18, simple_variance, np.nan))


def binomial_variance(proportion: Floats, cases: ArrayLike) -> Floats:
    return ratio(proportion * (1 - proportion), np.asarray(cases) - 1)


def linearised_variance(influence: Floats, weight: Floats) -> Floats:
    """The simple-random-sample variance of statistics, given each record's influence on them (a row each).

    The influences of a ratio have a weighted mean of zero, so no centring is needed.
    """
    return ratio(weight.sum() * (weight @ influence**2), len(weight) - 1)


def with_flags(table: pd.DataFrame, names: Sequence[str], where: ArrayLike = True) -> pd.DataFrame:
    """The table with these flags too, each once, on its rows or on some of them."""
    if not (names and len(table)):
        return table
    before = table["flag"].fillna("") if "flag" in table else pd.Series("", table.index)
    after = {text: str(join_flags(text, ";".join(names))) for text in before.unique()}
    return table.assign(flag=np.where(where, before.map(after), before))
