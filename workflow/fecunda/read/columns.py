"""The one form in which every reader hands over its columns, so that the format never shows in a result.

Numbers are floats: single precision where they are all small and whole, and so exact. Text keeps its leading
blanks, which place the months of a calendar, and loses its trailing ones, as some formats do. A blank is null.
"""

import re
from collections.abc import Callable, Mapping
from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from fecunda import spelling

Column: TypeAlias = NDArray[np.floating] | pa.Array

_EXACT_IN_SINGLE = 2**24
# Months repeat their codes, as no word repeats its letters.
_CALENDAR = re.compile(r"(?=.{12}).*?([^ ])\1{3}")


def as_frame(
    columns: Mapping[str, Column], skipped: Mapping[str, int] | None = None, warnings: Mapping[str, int] | None = None
) -> pd.DataFrame:
    """`attrs` counts, by reason, the rows that were `skipped` and those that are kept with `warnings`."""
    frame = pd.DataFrame(
        {name: column if isinstance(column, np.ndarray) else column.to_pandas() for name, column in columns.items()},
        copy=False,
    )
    for key, counts in (("skipped", skipped), ("warnings", warnings)):
        frame.attrs[key] = {reason: int(n) for reason, n in (counts or {}).items() if n}
    return frame


def numbers(values: NDArray[np.floating]) -> NDArray[np.floating]:
    """Single precision is read as the decimal that it stands for: 1.1, not 1.100000023841858."""
    with np.errstate(invalid="ignore"):
        fractional = (values != np.rint(values)) & np.isfinite(values)
        if not fractional.any() and not (np.abs(values) > _EXACT_IN_SINGLE).any():
            return values.astype(np.float32, copy=False)
        double = values.astype(np.float64, copy=False)
    if values.dtype.itemsize < 8:
        double[fractional] = pa.array(values[fractional].astype(np.float32)).cast(pa.string()).cast(pa.float64())
    return double


def text(cells: pa.Array) -> pa.Array:
    cells = cells.cast(pa.large_string())
    cells = _with_foreign(cells, cells, lambda words: [_as_seen(word) for word in words])
    trimmed = pc.utf8_rtrim(cells, " \t\r\0")
    return pc.if_else(pc.equal(pc.binary_length(trimmed), 0), None, trimmed)


def _as_seen(cell: str) -> str:
    """In what may be a calendar, no character is removed, since that would move the months."""
    seen = spelling.as_seen(cell)
    return spelling.plain_spaces(cell) if seen.isascii() and _CALENDAR.match(seen) else seen


def decoded(cells: pa.Array, decode: Callable[[list[bytes]], list[str]]) -> pa.Array:
    """Bytes to text. `decode` is given the distinct values that are not plain ASCII, if there are any."""
    cells = cells.cast(pa.large_binary())
    return _with_foreign(cells.view(pa.large_string()), cells, decode)


def _with_foreign(texts: pa.Array, cells: pa.Array, change: Callable[[list], list[str]]) -> pa.Array:
    """Where `texts` are not plain ASCII, what `change` makes of the distinct `cells`."""
    foreign = pc.invert(pc.string_is_ascii(texts)).fill_null(False)
    if not foreign.true_count:
        return texts
    coded = cells.filter(foreign).dictionary_encode()
    words = pa.array(change(coded.dictionary.to_pylist()), pa.large_string())
    return pc.replace_with_mask(texts, foreign, words.take(coded.indices))


def as_floats(cells: pa.Array) -> NDArray[np.floating] | None:
    """None unless every cell is null or a plain number that a float holds: long ids are not."""
    try:
        values = cells.cast(pa.float64()).to_numpy(zero_copy_only=False)
    except pa.ArrowInvalid:
        return None
    return None if (np.abs(values) >= 2**53).any() else numbers(values)


def with_codes(values: NDArray[np.floating], codes: Mapping[str, NDArray[np.bool_]]) -> Column:
    """Numbers with codes that are not numbers in the rows given; as text, if there is any such row."""
    if not any(rows.any() for rows in codes.values()):
        return values
    cells = pa.array(values.astype(float), from_pandas=True).cast(pa.large_string())
    for code, rows in codes.items():
        cells = pc.if_else(rows, pa.scalar(code, cells.type), cells)
    return cells
