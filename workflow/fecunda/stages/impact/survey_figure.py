"""One of a programme's figures, as a function of a survey's totals."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from fecunda.arrays import Floats
from fecunda.design.cautions import Cautions
from fecunda.design.totals import Named, Tally


@dataclass(frozen=True)
class Sample:
    tallies: dict[str, Tally]
    figures: Callable[[Named], Named]
    cautions: Cautions
    sizes: Floats
    """By method, the unweighted episodes or woman-years; NaN for a method that rests on none."""
    last_month: Floats = field(default_factory=lambda: np.zeros(0))
    """By method, where its life table ends."""
