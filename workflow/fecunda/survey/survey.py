"""A validated survey, as the estimators see it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from fecunda.arrays import Floats, Ints, Mask
from fecunda.design.rows import small_cell
from fecunda.design.sample import Design
from fecunda.design.settings import SmallCells, Variance
from fecunda.progress import track
from fecunda.survey.canonical import group_column
from fecunda.survey.ledger import Ledger
from fecunda.survey.needs import describe_lack
from fecunda.survey.tables import Tables
from fecunda.vocabulary import AGE_WIDTH, AGES, FIRST_AGE, TOTAL


@dataclass(frozen=True)
class Domain:
    """One group of one breakdown."""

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
    def age_group(self) -> Ints:
        """Each woman's position in `AGES` at the interview; -1 outside them."""
        group = (self.women["age"].to_numpy(np.int64) - FIRST_AGE) // AGE_WIDTH
        return np.where((group >= 0) & (group < len(AGES)), group, -1)

    @cached_property
    def everyone(self) -> Domain:
        return Domain(TOTAL, TOTAL, np.ones(len(self.women), bool))

    def domains(self) -> Iterator[Domain]:
        columns = {by: self.women[group_column(by)] for by in self.by if group_column(by) in self.women}
        groups = [(by, group) for by, column in columns.items() for group in column.drop_duplicates().sort_values()]
        for by, group in track([(TOTAL, TOTAL), *groups], "group"):
            yield self.everyone if by == TOTAL else Domain(by, group, (columns[by] == group).to_numpy())

    def has(self, *needs: str) -> bool:
        """Whether the survey supplies every one of these tables, or columns as `table.column`."""
        return self.tables.supplied().issuperset(needs)

    def allows(self, analysis: str, *needs: str) -> bool:
        """As `has`, and an analysis that is not possible is listed with what it lacks."""
        if lacking := [need for need in needs if not self.has(need)]:
            self.ledger.leave_out(analysis, describe_lack(lacking, self.tables.absent))
        return not lacking

    def is_true(self, column: str) -> Mask:
        """The women for whom a flag is known to be true."""
        return self.women[column].to_numpy(bool, na_value=False)

    @cached_property
    def ever_married_only(self) -> bool:
        """As the mapping states; where it does not, whether the sample has no single woman."""
        if self.has("women.ever_married_sample"):
            return bool(self.is_true("ever_married_sample").any())
        if self.has("women.all_women_factor"):
            return bool((self.women["all_women_factor"] > 1).any())
        if self.has("women.union"):
            return not (self.women["union"] == "never").any()
        return self.has("women.first_union") and bool(self.women["first_union"].notna().all())

    def all_women_factor(self, domain: Domain, analysis: str) -> Floats | None:
        """What inflates an ever-married sample's denominators. If it is missing, `analysis` is left out."""
        if not self.ever_married_only:
            return np.ones(len(self.women))
        column = "all_women_factor" + ("" if domain.by == TOTAL else f"_{domain.by.lower()}")
        if self.has(f"women.{column}"):
            return self.women[column].to_numpy(float)
        lack = describe_lack([f"women.{column}"], self.tables.absent)
        self.ledger.leave_out(
            analysis + ("" if domain.by == TOTAL else f" by {domain.by}"),
            f"the sample has ever-married women only, at some or all ages, and {lack}. "
            "Give it in the mapping, or state `ever_married_sample: false` there.",
        )
        return None

    def flag_cases(self, cases: ArrayLike) -> NDArray[np.str_]:
        return small_cell(cases, self.small_cells.suppress_cases, self.small_cells.caution_cases)

    def flag_exposure(self, size: ArrayLike) -> NDArray[np.str_]:
        return small_cell(size, self.small_cells.suppress_exposure, self.small_cells.caution_exposure)

    def table(self, parts: Sequence[pd.DataFrame]) -> pd.DataFrame:
        """Rows joined into one table that names the survey and its source."""
        joined = pd.concat(parts, ignore_index=True) if parts else pd.DataFrame()
        return joined.assign(survey=self.name, source=self.source)
