"""One way of dividing a survey's women, whose groups are all estimated in one pass."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import ArrayLike

from fecunda.arrays import Floats, Ints
from fecunda.design.intervals import Interval
from fecunda.design.rows import cells
from fecunda.design.sample import Design
from fecunda.design.totals import GroupTotals, Tally


@dataclass(frozen=True)
class Breakdown:
    """Its totals, estimates and counts have a first axis for the groups. The whole sample is one with one group."""

    by: str
    groups: Sequence[str]
    group: Ints
    """Each woman's position in `groups`."""
    design: Design

    def totals(self, **tallies: Tally) -> GroupTotals:
        """For `estimate_groups`."""
        return GroupTotals(self.design, self.group, len(self.groups), tallies)

    def count(self, women: Ints, amounts: Floats | float = 1.0, at: ArrayLike = 0, width: int = 1) -> Floats:
        """Plain sums, in a row for each group, `at` these columns."""
        places = self.group[women] * width + np.asarray(at)
        sums = np.bincount(places, np.broadcast_to(amounts, places.shape), len(self.groups) * width)
        return sums.astype(float).reshape(-1, width)

    def rows(
        self, indicator: ArrayLike, interval: Interval, axes: Mapping[str, Sequence[Any]], *more: Any, **columns: Any
    ) -> pa.Table:
        """As `design.rows.cells`, whose `axes` come after the groups'."""
        return cells(indicator, interval, {"group": self.groups, **axes}, *more, by=self.by, **columns)

    def in_order(self, parts: Iterable[pa.Table]) -> list[pa.Table]:
        """Each group's rows together, for `design.rows.joined`."""
        if len(found := list(parts)) < 2 or len(self.groups) == 1:
            return found
        table = pa.concat_tables(found, promote_options="permissive")
        position = pc.index_in(table["group"], pa.array(self.groups, pa.large_string()))
        return [table.take(np.argsort(position.to_numpy(), kind="stable"))]
