"""One way of dividing a survey's women, whose groups are all estimated in one pass."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import ArrayLike

from fecunda.arrays import Floats, Ints
from fecunda.design.intervals import Interval
from fecunda.design.rows import cells
from fecunda.design.sample import Design
from fecunda.design.totals import GroupTotals, Tally

_Item = TypeVar("_Item")
_WOMEN_AT_ONCE = 150_000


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
        return self.layered([tallies])

    def layered(self, layers: Sequence[Mapping[str, Tally]]) -> GroupTotals:
        """The totals of like tallies, such as those of each method. The first axis has each layer's groups in turn."""
        return GroupTotals(self.design, self.group, len(self.groups), *layers)

    def batches(self, layers: Sequence[_Item]) -> list[Sequence[_Item]]:
        """A small survey is quicker with its layers all at once, and a large one needs less memory with one."""
        size = max(_WOMEN_AT_ONCE // len(self.group), 1)
        return [layers[first : first + size] for first in range(0, len(layers), size)]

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

    def in_order(self, parts: Iterable[pa.Table], **then: Sequence[str]) -> list[pa.Table]:
        """Each group's rows together, and `then` those of each label of a column, for `design.rows.joined`."""
        orders = {name: labels for name, labels in {"group": self.groups, **then}.items() if len(labels) > 1}
        if not (found := list(parts)) or not orders:
            return found
        table = pa.concat_tables(found, promote_options="permissive")
        keys = [pc.index_in(table[name], pa.array(labels, pa.large_string())) for name, labels in orders.items()]
        return [table.take(np.lexsort([key.to_numpy() for key in reversed(keys)]))]
