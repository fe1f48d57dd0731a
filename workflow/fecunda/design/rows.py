"""Arrays of estimates to the tidy rows of a result table, with their design effects and small-cell flags."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import ArrayLike, NDArray

from fecunda.arrays import Floats, Ints, ratio
from fecunda.design.cautions import join_flags
from fecunda.design.intervals import Interval

_FEW = 256


def cells(
    indicator: ArrayLike,
    interval: Interval,
    axes: Mapping[str, Sequence[Any]] | None = None,
    n: ArrayLike = np.nan,
    flag: ArrayLike = "",
    only: ArrayLike = True,
    **columns: Any,
) -> pa.Table:
    """A row for each cell that has an estimate, or for `only` some. `axes` label the array's dimensions, in order.

    `indicator`, `n`, `flag` and further columns are single values, or arrays that broadcast against the estimates.
    Arrow's tables cost a tenth of what frames do to make and to join.
    """
    shape, axes = interval.value.shape, axes or {}
    kept = np.flatnonzero(np.isfinite(interval.value) & only)
    places = np.unravel_index(kept, shape) if axes else ()
    keys = {name: _taken(np.asarray(labels), at) for (name, labels), at in zip(axes.items(), places, strict=True)}
    numbers = {"estimate": interval.value, "se": interval.se, "ci_low": interval.low, "ci_high": interval.high}
    others = {"indicator": indicator, **numbers, "n": np.round(np.asarray(n, float))}
    others |= {"flag": join_flags(flag, interval.flags), **columns}

    positions = {shape: kept, (): np.zeros(len(kept), np.int64)}
    for name, given in others.items():
        values = np.asarray(given)
        if values.shape not in positions:
            own = np.arange(values.size).reshape(values.shape)
            positions[values.shape] = np.broadcast_to(own, shape).ravel()[kept]
        keys[name] = _taken(values.ravel(), positions[values.shape])
    return pa.Table.from_arrays(list(keys.values()), list(keys))


def rows(*same: Any, **columns: Any) -> pd.DataFrame:
    """`cells`, as a frame."""
    return cells(*same, **columns).to_pandas(use_threads=False)


def joined(parts: Iterable[pa.Table]) -> list[pd.DataFrame]:
    """As one frame, or none."""
    tables = [part for part in parts if len(part)]
    return [pa.concat_tables(tables, promote_options="permissive").to_pandas(use_threads=False)] if tables else []


def _taken(values: NDArray[Any], at: Ints) -> pa.Array:
    """Text is converted before it is repeated, which is many times quicker."""
    if values.dtype == float:
        return pa.Array.from_buffers(pa.float64(), len(at), [None, pa.py_buffer(values[at])])
    if values.dtype.kind not in "UO":
        return pa.array(values[at])
    if max(len(values), len(at)) <= _FEW:
        return _few_texts(tuple(values[at].tolist()))
    return pa.array(values.tolist(), pa.large_string()).take(at)


@lru_cache(maxsize=1024)
def _few_texts(texts: tuple[str | None, ...]) -> pa.Array:
    """The same short columns of labels come again and again."""
    return pa.array(texts, pa.large_string())


def add_flag(flags: ArrayLike, name: str, where: ArrayLike) -> NDArray[np.str_]:
    """Flags are joined by semicolons."""
    before = np.asarray(flags, str)
    if not np.any(where):
        return before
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


def with_flags(table: pd.DataFrame, names: Sequence[str], where: ArrayLike = True) -> pd.DataFrame:
    """The table with these flags too, each once, on its rows or on some of them."""
    if not (names and len(table)):
        return table
    before = table["flag"].fillna("") if "flag" in table else pd.Series("", table.index)
    after = {text: str(join_flags(text, ";".join(names))) for text in before.unique()}
    return table.assign(flag=np.where(where, before.map(after), before))
