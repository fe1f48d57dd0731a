"""The models' slopes, cited or re-estimated from a table of populations, and Medrano's tables 4.2 and 4.3."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fecunda.arrays import Floats
from fecunda.design import intervals
from fecunda.design.rows import rows
from fecunda.design.variance import Estimate
from fecunda.errors import raise_all
from fecunda.stages.determinants.models.bongaarts_kirmeyer import CITED_SLOPES, FECUND, split_global_effect
from fecunda.stages.determinants.use_and_fertility import CELLS
from fecunda.stages.projection.models.straight_line import StraightLine
from fecunda.vocabulary import AGES_AND_ALL

_FEWEST_POPULATIONS = 3


@dataclass(frozen=True)
class SlopeSet:
    """For each kind of slope, arrays over the age groups and then all ages."""

    values: dict[str, Floats]
    errors: dict[str, Floats]
    populations: dict[str, Floats]
    """How many of the user's populations gave the slope; NaN for a cited one."""

    @classmethod
    def cited(cls) -> "SlopeSet":
        blanks = ({name: np.full(CELLS, np.nan) for name in CITED_SLOPES} for _ in range(2))
        return cls({name: slopes.copy() for name, slopes in CITED_SLOPES.items()}, *blanks)

    @classmethod
    def estimated(cls, table: pd.DataFrame, origin: str) -> "SlopeSet":
        """Bongaarts and Kirmeyer's regressions. An age or a column that the table lacks keeps the cited slope."""
        found, problems = cls.cited(), []
        for age, block in table.groupby("age"):
            at = AGES_AND_ALL.index(str(age))
            for name, y in _dependent(block).items():
                x = block["coverage"][y.notna()].to_numpy()
                if not len(x):
                    continue
                if len(x) < _FEWEST_POPULATIONS or not np.ptp(x):
                    problems.append(f"age {age}: the {name} slope needs three populations, of unequal coverage.")
                    continue
                slope, error = StraightLine(x, y.dropna().to_numpy()).relative_slope()
                if np.isnan(slope) or (name in ("global", "isolated") and slope <= 0):
                    problems.append(f"age {age}: the {name} line must start above 0, and fertility fall along it.")
                found.values[name][at], found.errors[name][at], found.populations[name][at] = slope, error, len(x)
        raise_all(f"{origin} gives no usable slopes. Add populations, or remove these ages", problems)
        return found

    def rows(self) -> Iterator[pd.DataFrame]:
        """Beside re-estimated slopes, those that stay as cited are flagged."""
        axes = {"age": AGES_AND_ALL}
        kept = "cited" if np.isfinite(list(self.populations.values())).any() else ""
        for name, values in self.values.items():
            n = self.populations[name]
            cells = [
                intervals.symmetric(Estimate(values[at], self.errors[name][at], np.nan_to_num(n[at] - 2, nan=1)))
                for at in range(CELLS)
            ]
            low, high = np.array([(cell.low, cell.high) for cell in cells]).T
            interval = intervals.Interval(values, self.errors[name], low, high)
            yield rows(f"{name}_slope", interval, axes, n, np.where(np.isnan(n), kept, ""))
        effects = {"contraception": self.values["isolated"], **split_global_effect(self.values)}
        derived = {f"{name}_effect": effect for name, effect in effects.items() if name != "contraception"}
        derived |= {f"{name}_share": effect / self.values["global"] for name, effect in effects.items()}
        derived["implied_effectiveness"] = self.values["isolated"] * FECUND
        cited = np.isnan([self.populations[name] for name in ("global", "marital", "isolated")]).any(axis=0)
        for name, values in derived.items():
            interval = intervals.Interval(values, *np.full((3, CELLS), np.nan))
            yield rows(name, interval, axes, flag=np.where(cited, kept, ""))


def _dependent(block: pd.DataFrame) -> dict[str, pd.Series]:
    """Equation 8: dividing fertility by each index takes out that determinant's effect."""
    marital = block["fertility"] / block["union_index"]
    return {
        "global": block["fertility"],
        "marital": marital,
        "isolated": marital / block["postpartum_index"],
        "union": block["union_index"],
        "postpartum": block["postpartum_index"],
    }
