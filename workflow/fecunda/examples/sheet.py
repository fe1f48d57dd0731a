"""What the example files have in common: labelled columns of whole numbers, and each woman's present state."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fecunda.arrays import Ints, Mask
from fecunda.examples.population import Sample
from fecunda.survey.canonical import SYNTHETIC_MARK

NO_YES = {0: "No", 1: "Yes"}
RESIDENCE = {1: "Urban", 2: "Rural"}
REGIONS = {number: f"Region {number}" for number in range(1, 5)}


@dataclass
class Sheet:
    """One file's variables. The first marks it as synthetic."""

    size: int
    columns: dict[str, pd.Series] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)
    codes: dict[str, dict[int, str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.add(SYNTHETIC_MARK, "Synthetic data from Fecunda", np.ones(self.size), {1: "Synthetic"})

    def add(self, name: str, label: str, values: ArrayLike, codes: dict[int, str] | None = None) -> None:
        """Numbers are rounded, and NaN is a blank."""
        column = pd.Series(values).reset_index(drop=True)
        if not pd.api.types.is_string_dtype(column):
            column = column.astype(float).round()
            kind = "int8" if column.max() <= 100 else "int16" if column.max() <= 32_000 else "int32"
            column = column.astype(np.float32 if column.hasnans else kind)
        self.columns[name], self.labels[name] = column, label
        if codes:
            self.codes[name] = codes

    def frame(self) -> pd.DataFrame:
        return pd.DataFrame(self.columns, copy=False)


@dataclass(frozen=True)
class Present:
    """What is true at the interview."""

    pregnancies: pd.DataFrame
    """Those that she knows of, with `ago`: the months since each ended, negative for a current one."""
    births: pd.DataFrame
    size: int

    @classmethod
    def of(cls, sample: Sample) -> "Present":
        interview = sample.women["interview"].to_numpy()[sample.pregnancies["woman"]]
        known = sample.pregnancies.assign(ago=interview - sample.pregnancies["end"])
        known = known[known["conception"] < interview]
        return cls(known, known[known["live"] & (known["ago"] >= 0)], len(sample.women))

    def count(self, records: pd.DataFrame) -> Ints:
        return np.bincount(records["woman"], minlength=self.size)

    def last(self, records: pd.DataFrame, values: pd.Series) -> Ints:
        """Each woman's value in the last of her records; 0 if she has none."""
        return values.groupby(records["woman"]).last().reindex(range(self.size), fill_value=0).to_numpy(np.int64)

    @property
    def pregnant(self) -> Mask:
        return self.count(self.pregnancies[self.pregnancies["ago"] < 0]) > 0
