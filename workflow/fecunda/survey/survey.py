"""A validated survey, as the estimators see it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from fecunda.arrays import Floats, Ints, Mask
from fecunda.design.rows import small_cell, with_flags
from fecunda.design.sample import Design
from fecunda.design.settings import SmallCells, Variance
from fecunda.survey.breakdown import Breakdown
from fecunda.survey.canonical import group_column
from fecunda.survey.groupings import CROSS, name_of, parts_of
from fecunda.survey.ledger import Ledger
from fecunda.survey.needs import describe_lack
from fecunda.survey.sampled import universe_of, was_asked
from fecunda.survey.tables import Tables
from fecunda.survey.universe import Universe
from fecunda.vocabulary import AGE_WIDTH, AGES, FIRST_AGE, TOTAL


@dataclass(frozen=True)
class Domain:
    """The whole sample, as the keys and the women of its rows."""

    by: str
    group: str
    women: Mask

    @property
    def keys(self) -> dict[str, Any]:
        return {"by": self.by, "group": self.group}


@dataclass(frozen=True)
class Survey:
    name: str
    source: str
    tables: Tables
    by: Sequence[str] = ()
    variance: Variance = "jackknife"
    small_cells: SmallCells = field(default_factory=SmallCells)
    ledger: Ledger = field(default_factory=Ledger)
    """What the estimators excluded or left out."""

    @property
    def women(self) -> pd.DataFrame:
        return self.tables.frames["women"]

    @cached_property
    def design(self) -> Design:
        women = self.women
        return Design.build(women["weight"], women.get("psu"), women.get("stratum"), self.variance != "dhs")

    @cached_property
    def birth(self) -> Ints:
        """Each woman's century month of birth."""
        return self.women["birth"].to_numpy(np.int64)

    @cached_property
    def age_group(self) -> Ints:
        """Each woman's position in `AGES` at the interview; -1 outside them."""
        group = (self.women["age"].to_numpy(np.int64) - FIRST_AGE) // AGE_WIDTH
        return np.where((group >= 0) & (group < len(AGES)), group, -1)

    @cached_property
    def everyone(self) -> Domain:
        return Domain(TOTAL, TOTAL, np.ones(len(self.women), bool))

    @cached_property
    def breakdowns(self) -> list[Breakdown]:
        """The whole sample first."""
        found = [Breakdown(TOTAL, [TOTAL], np.zeros(len(self.women), np.int64), self.design)]
        for by in self.by:
            if all(group_column(part) in self.women for part in parts_of(by)):
                group, groups = _crossed([self.women[group_column(part)] for part in parts_of(by)])
                found.append(Breakdown(name_of(by), groups, group, self.design))
        return found

    def has(self, *needs: str) -> bool:
        """Whether the survey supplies every one of these tables, or columns as `table.column`."""
        return self._supplied.issuperset(needs)

    @cached_property
    def _supplied(self) -> set[str]:
        return self.tables.supplied()

    def allows(self, analysis: str, *needs: str, notable: bool = False) -> bool:
        """As `has`, and an analysis that is not possible is listed with what it lacks."""
        if lacking := [need for need in needs if not self.has(need)]:
            self.ledger.leave_out(analysis, describe_lack(lacking, self.tables.absent), notable)
        return not lacking

    def is_true(self, column: str) -> Mask:
        """The women for whom a flag is known to be true."""
        return self.women[column].to_numpy(bool, na_value=False)

    @cached_property
    def universe(self) -> Universe:
        return self.tables.universe or universe_of(self.tables)

    def asked(self, part: str) -> Mask:
        """The women who answered one of `universe.PARTS`. No other is in a numerator or a denominator."""
        return (
            was_asked(self.tables, part) if self.universe.asked.get(part, 0) < len(self.women) else self.everyone.women
        )

    def in_union_parts(self, *parts: str) -> list[str]:
        """Those of the parts whose cautions touch women in union: a part put to all wives lacks nothing for them."""
        return [part for part in parts if part not in self.universe.not_of_single_women]

    def all_women_factor(self, domain: Domain | Breakdown, analysis: str, part: str = "pregnancies") -> Floats | None:
        """What inflates an ever-married sample's denominators. If nothing can, `analysis` is left out."""
        sampled, suffix = self.universe.women, "" if domain.by == TOTAL else f"_{domain.by.lower()}"
        if sampled == "mothers":
            why, suffix = "the sample has mothers only. Use a file of all women.", ""
        elif part in self.universe.not_of_single_women:
            why, suffix = (
                "single women were not asked. If a blank means no for them, say so with the rule's `blank`.",
                "",
            )
        elif sampled == "all":
            return np.ones(len(self.women))
        elif self.has(column := f"women.all_women_factor{suffix}"):
            return self.women[column.removeprefix("women.")].to_numpy(float)
        else:
            lack = describe_lack([column], self.tables.absent)
            fix = (
                ""
                if self.has("women.all_women_factor")
                else " If all women were sampled, state `universe: {women: all}` there."
            )
            why = (
                f"the sample has ever-married women only, at some or all ages, and {lack}. Give it in the mapping.{fix}"
            )
        # Without the whole sample's factor, that of each breakdown goes without saying.
        notable = not suffix or self.has("women.all_women_factor")
        self.ledger.leave_out(analysis + (f" by {domain.by}" if suffix else ""), why, notable)
        return None

    def flag_cases(self, cases: ArrayLike) -> NDArray[np.str_]:
        return small_cell(cases, self.small_cells.suppress_cases, self.small_cells.caution_cases)

    def flag_exposure(self, size: ArrayLike) -> NDArray[np.str_]:
        return small_cell(size, self.small_cells.suppress_exposure, self.small_cells.caution_exposure)

    def table(self, rows: Sequence[pd.DataFrame], *parts: str) -> pd.DataFrame:
        """Rows joined into one table that names the survey, with the cautions of any `parts` that they rest on."""
        joined = pd.concat(rows, ignore_index=True) if rows else pd.DataFrame()
        joined = joined.assign(survey=self.name, source=self.source)
        return with_flags(joined, self.universe.cautions(*parts)) if parts else joined


def _crossed(columns: Sequence[pd.Series]) -> tuple[Ints, list[str]]:
    """Each woman's group, and the names of the combinations that occur."""
    group, names = np.zeros(len(columns[0]), np.int64), [""]
    for column in columns:
        own, labels = pd.factorize(column, sort=True)
        cells, group = np.unique(group * len(labels) + own, return_inverse=True)
        names = [f"{names[cell // len(labels)]}{CROSS}{labels[cell % len(labels)]}" for cell in cells.tolist()]
    return group, [name.removeprefix(CROSS) for name in names]
