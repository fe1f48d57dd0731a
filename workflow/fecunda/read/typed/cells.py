"""The cells of a small table as their column's kind reads them: numbers, percentages, age groups and words."""

import re
from collections.abc import Sequence
from decimal import Decimal

import numpy as np
import pandas as pd

from fecunda import spelling
from fecunda.errors import FecundaError
from fecunda.read import numbers
from fecunda.read.typed.small_table import SmallTable
from fecunda.vocabulary import AGE_WIDTH, FIRST_AGE

ALL = "all"
_EVERY_AGE = {"all", "all_ages", "total", "todas", "todos", "todas_las_edades"}
_NOT_GIVEN = {"na", "n/a", "n.a.", "nd", "n.d.", "nan", "null", ".", "..", "...", "-", "--", "\u2013", "\u2014"}
_STANDARD_ERROR = "se"
_OLDEST = 129


def words(cells: pd.Series, allowed: Sequence[str]) -> pd.Series:
    """The allowed value that a cell spells, in whatever case; where any is allowed, the cell as it is."""
    known = {spelling.key(value): value for value in allowed} | {value: value for value in allowed}
    spans = [spelling.span(cell) or cell for cell in cells]
    return pd.Series([known.get(cell) or known.get(spelling.key(cell), cell) for cell in spans], cells.index, "str")


def ages(cells: pd.Series, allowed: Sequence[str]) -> pd.Series:
    """`Total`, and the span of all the allowed groups, are `all`."""
    groups = words(cells, allowed)
    bounds = [int(bound) for group in allowed for bound in re.findall(r"\d+", group)]
    whole = {f"{min(bounds)}-{max(bounds)}"} - set(allowed) if bounds and ALL in allowed else set()
    return groups.mask(groups.map(spelling.key).isin(_EVERY_AGE - set(allowed)) | groups.isin(whole), ALL)


def is_age(group: str, in_fives: bool) -> bool:
    found = re.fullmatch(r"([0-9]{1,3})(?:-([0-9]{1,3})|(\+))?", group)
    if not found:
        return group == ALL
    first, last = int(found[1]), _OLDEST if found[3] else int(found[2] or found[1])
    # Surveys start at 12 or 13 as well as at 10 or 15.
    is_whole = (first % AGE_WIDTH == 0 or first < FIRST_AGE) and (last + 1) % AGE_WIDTH == 0
    return first <= last <= _OLDEST and (is_whole or not in_fives)


def is_blank(cells: pd.Series) -> pd.Series:
    return (cells == "") | cells.str.lower().isin(_NOT_GIVEN)


class Figures:
    """The numeric columns of a table, given as {name: kind}. A cell that is no number is NaN."""

    def __init__(self, table: SmallTable, kinds: dict[str, str], path: object) -> None:
        self._table, self._path = table, path
        self._bare = {name: table.cells[name].str.removesuffix("%").str.rstrip() for name in kinds}
        self._shown = numbers.marks_shown(cell for name in kinds for cell in self._typed(name))
        self.notes: list[str] = []
        self.values = {name: self._numbers(name, kind) for name, kind in kinds.items()}
        proportions = [name for name, kind in kinds.items() if kind == "proportion"]
        converted = [name for name in proportions if self._to_proportions(name)]
        for name, kind in kinds.items():
            if name == _STANDARD_ERROR and kind != "proportion":
                self._follow(name, converted, proportions)
            elif kind != "proportion":
                self.values[name] = self.values[name].mask(self._marked(name))

    def _typed(self, name: str) -> list[str]:
        return list(self._bare[name][~self._table.stored[name]])

    def _numbers(self, name: str, kind: str) -> pd.Series:
        typed = self._typed(name)
        mark = numbers.decimal_mark(typed, self._shown, self._table.usual_mark)
        doubtful = [cell for cell in typed if numbers.is_doubtful(cell)]
        # A share is never in thousands, and a count has no fraction.
        if len(used := {cell[-4] for cell in doubtful}) == 1:
            if kind in ("proportion", "rate"):
                mark = used.pop()
            elif kind == "whole" and not numbers.marks_shown(typed) & used:
                is_padded = all(cell.endswith("000") for cell in doubtful) and len(doubtful) == sum(map(bool, typed))
                mark = mark if is_padded else numbers.other_mark(used.pop())
        if doubtful and mark is None:
            line = self._bare[name].index[self._bare[name] == doubtful[0]][0]
            raise numbers.doubt(f"{self._path}, line {line}", name, doubtful[0])
        cells = zip(self._bare[name], self._table.stored[name], strict=True)
        plain = [numbers.plain(cell, numbers.POINT if is_stored else mark) for cell, is_stored in cells]
        return pd.Series([float(c) if numbers.is_number(c) else np.nan for c in plain], self._bare[name].index, float)

    def _marked(self, name: str) -> pd.Series:
        """The cells that say that they are percentages, or whose column does."""
        return self._table.cells[name].str.endswith("%") | (name in self._table.percentages)

    def _to_proportions(self, name: str) -> bool:
        values, marked = self.values[name], self._marked(name)
        unmarked = values[~marked & (values > 0)]
        if (unmarked > 1).any() and unmarked.max() <= 100:
            if unmarked.min() <= 1 or unmarked.max() < 2:
                line = unmarked.idxmax()
                raise self._doubt(name, line, "must be a proportion, from 0 to 1")
            marked = marked | True
        elif name in self._table.percentages and self._table.stored[name].any() and values.max() <= 1:
            raise FecundaError(
                f"{self._path}, line {values.idxmax()}: {name} is marked % but holds nothing over {values.max():g}, as "
                "when Excel shows proportions as percentages. Store proportions, and take the % out of its name."
            )
        return self._divide(name, marked)

    def _follow(self, name: str, converted: list[str], proportions: list[str]) -> None:
        """A standard error is in the unit of its estimate."""
        values, marked = self.values[name], self._marked(name)
        unmarked = values[~marked & (values > 0)]
        if converted and len(unmarked):
            if converted != proportions or unmarked.max() < 0.1:
                raise self._doubt(name, unmarked.idxmax(), f"may be a proportion, while {converted[0]} is not")
            marked = marked | True
        if proportions:
            self._divide(name, marked)
        else:
            self.values[name] = values.mask(marked)

    def _divide(self, name: str, rows: pd.Series) -> bool:
        """By moving the point, so that 45.2 gives the very number that 0.452 does."""
        rows = rows & np.isfinite(self.values[name])
        if rows.any():
            self.values[name][rows] = [float(Decimal(repr(value)) / 100) for value in self.values[name][rows].tolist()]
            self.notes.append(f"{name} was given in percentages, and was divided by 100")
        return bool(rows.any())

    def _doubt(self, name: str, line: int, cause: str) -> FecundaError:
        return FecundaError(
            f"{self._path}, line {line}: {name} is '{self._table.cells.at[line, name]}' but {cause}. Write proportions "
            f"throughout (divide a percentage by 100) or, if they are all percentages, name the column '{name} (%)'."
        )
