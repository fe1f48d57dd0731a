"""Columns of a CSV file or a sheet, where only the cells tell a number from text. Works on distinct values."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fecunda.read import columns, numbers
from fecunda.read.columns import Column

_BLANKS = pa.array([".", "NA", "NaN", "nan", "NULL", "#NULL!"], pa.large_string())
_FIGURES = rf"^[-+\x{{2212}}]?[0-9.,][0-9.,{numbers.GAPS}]*([eE][-+]?[0-9]+)?$"
_SURE_POINT = r"^[-+]?(0?\.[0-9]+|[0-9]{4,}\.[0-9]+|[0-9]+\.([0-9]{1,2}|[0-9]{4,}))$"
_SHORT_CODE = r"^(0|-?[1-9][0-9]{0,3})$"


@dataclass
class Coded:
    values: pa.Array
    """The distinct values, as text."""
    codes: pa.Array
    """Each row's position among them."""
    typed: int | None = None
    """How many of the values, from the first, were typed as text; the rest were stored as numbers. None for all."""


def settle(coded: dict[str, Coded], usual: str | None, place: Callable[[int], str]) -> dict[str, Column]:
    """Plain numbers for those with decimal commas or separators. `place` names a row; `coded` is emptied."""
    cleaned = {name: _cleaned(column.values) for name, column in coded.items()}
    figures = {name: _figures(cleaned[name][: column.typed]) for name, column in coded.items()}
    shown = set().union(*map(numbers.marks_shown, figures.values()))
    settled = {}
    for name, cells in figures.items():
        column, values = coded.pop(name), cleaned[name]
        mark = numbers.decimal_mark(cells, shown, usual)
        if mark is None and (doubtful := next(filter(numbers.is_doubtful, cells), None)):
            position = pc.index(pc.utf8_ltrim(values, " "), doubtful).as_py()
            raise numbers.doubt(place(pc.index(column.codes, position).as_py()), name, doubtful)
        if changes := {cell: plain for cell in cells if (plain := numbers.plain(cell, mark)) != cell}:
            typed = values[: column.typed]
            rewritten = [changes.get((cell or "").lstrip(" "), cell) for cell in typed.to_pylist()]
            values = pa.concat_arrays([pa.array(rewritten, values.type), values[len(typed) :]])
        settled[name] = _spread(values, column, rewritten=bool(changes))
    return settled


def _cleaned(values: pa.Array) -> pa.Array:
    values = columns.text(values)
    return pc.if_else(pc.is_in(pc.utf8_ltrim(values, " "), _BLANKS), None, values)


def _figures(values: pa.Array) -> list[str]:
    """The cells that may need rewriting, or that bear on it; none if the column is not one of numbers."""
    filled = values.drop_null()
    cells = pc.utf8_ltrim(filled, " ")
    cells = cells.filter(pc.match_substring_regex(cells, _FIGURES))
    if 2 * len(cells) < len(filled) or not _any(cells, "[^-0-9]"):
        return []
    if not _any(cells, r"[^-+.0-9eE]|\..*\.") and len(sure := cells.filter(_matches(cells, _SURE_POINT))):
        return [sure[0].as_py()]
    found: list[str] = cells.to_pylist()
    # Calendars and ids have blanks among their digits too.
    if len(cells) < len(filled) or _any(filled, "^ ") or not all(map(numbers.is_number, found)):
        return [cell for cell in found if " " not in cell]
    return found


def _spread(values: pa.Array, column: Coded, rewritten: bool) -> Column:
    """Floats for short codes and for decimals. Other digits may be an id or a calendar, and stay text."""
    filled = values.drop_null()
    is_stored = column.typed is not None and not len(values[: column.typed].drop_null())
    if len(filled) and (is_stored or rewritten or _any(filled, r"\.") or pc.all(_matches(filled, _SHORT_CODE)).as_py()):
        floats = columns.as_floats(pc.utf8_ltrim(values, " "))
        # As ids, 1.1 and 1.10 differ.
        if floats is not None and (rewritten or len(np.unique(floats[~np.isnan(floats)])) == len(filled.unique())):
            return np.append(floats, floats.dtype.type(np.nan))[column.codes.fill_null(-1).to_numpy()]
    return values.take(column.codes)


def _matches(cells: pa.Array, pattern: str) -> pa.Array:
    return pc.match_substring_regex(cells, pattern)


def _any(cells: pa.Array, pattern: str) -> bool:
    return bool(_matches(cells, pattern).true_count)
