"""A population's women, births and fertility rates, by year or period and by age."""

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, ratio
from fecunda.periods import Period
from fecunda.vocabulary import AGES_AND_ALL

_COLUMNS = ["women", "births", "rate"]


class VitalStatistics:
    """Every figure is by age group and then for all ages, and NaN where the table does not give it."""

    def __init__(self, table: pd.DataFrame | None) -> None:
        self._blocks: dict[Period, pd.DataFrame] = {}
        for text, block in () if table is None else table.groupby("year"):
            cells = block.set_index("age").reindex(index=AGES_AND_ALL, columns=_COLUMNS)
            for column in ("women", "births"):
                if cells[column].iloc[:-1].notna().all():
                    cells.loc["all", column] = cells[column].iloc[:-1].sum()
            period = Period.parse(text)
            self._blocks[period] = cells.assign(women=cells["women"] * (period.last - period.first + 1))

    def births(self, period: Period) -> Floats:
        return self._total("births", period.first, period.last)

    def woman_years(self, period: Period) -> Floats:
        return self._total("women", period.first, period.last)

    def rates(self, period: Period) -> Floats:
        """By age group only: as the table gives them, or else births over woman-years."""
        derived = ratio(self.births(period), self.woman_years(period))
        given = self._blocks[period]["rate"].to_numpy(float) if period in self._blocks else derived
        return np.where(np.isnan(given), derived, given)[:-1]

    def latest_with_rates(self, until: int) -> Period | None:
        usable = [period for period in self._blocks if period.last <= until and np.isfinite(self.rates(period)).any()]
        return max(usable, key=lambda period: (period.last, period.first), default=None)

    def _total(self, column: str, first: int, last: int) -> Floats:
        """From the rows for just these years, or from rows that together cover them."""
        if first > last:
            return np.zeros(len(AGES_AND_ALL))
        total = np.full(len(AGES_AND_ALL), np.nan)
        for end in range(last, first - 1, -1):
            block = self._blocks.get(Period(first, end))
            if block is not None and (np.isnan(total) & block[column].notna().to_numpy()).any():
                found = block[column].to_numpy(float) + self._total(column, end + 1, last)
                total = np.where(np.isnan(total), found, total)
        return total
