"""The one set of parameters that every model of reproduction reads (Léridon 1977, sessions VI and VII).

Time is in whole months since exact age 15. A woman is at risk from the month in which her union
begins. A conception in month t gives a birth in t + 9; she is then without risk for the months of
amenorrhoea that follow. So the mean time between conceptions is 1 / p plus the months without risk.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fecunda.arrays import Floats
from fecunda.stages.simulation.sterility_levels import STERILITY
from fecunda.vocabulary import FIRST_AGE

GESTATION = 9
MOST_CHILDREN = 42
"""One in every ten months from 15 to 50."""
NEVER = 10_000
"""A month that no woman reaches, or a family size."""

_RISE_MONTHS = 60
_UNION_CV = 0.58
"""Coale and McNeil's schedule has a standard deviation of 0.58 times the mean wait for a first union."""
_NEGLIGIBLE, _LONGEST = 1e-7, 600


@dataclass(frozen=True)
class Method:
    name: str
    effectiveness: float
    """1 - residual fecundability / natural fecundability."""
    spacing_share: float = 1.0
    """Its weight among the methods that women adopt in order to wait."""
    stopping_share: float = 1.0
    side_effects: float = 0.0
    """The monthly probability of giving it up for side effects."""
    inconvenience: float = 0.0
    permanent: bool = False


@dataclass(frozen=True)
class Parameters:
    """The fields are the config's keys, which docs/methods/simulation.md describes. Ages are in years."""

    union_age: float = 19.5
    union_age_sd: float | None = None
    celibacy: float = 0.0
    separation: float = 0.0
    remarriage: float = 0.0
    until_age: int = 50
    fecundability: float | Mapping[float, float] = 0.25
    """The mean of a Beta distribution of women's peak values, or the share of women at each value."""
    fecundability_cv: float = 0.48
    fecundability_at_15: float = 0.3
    decline_years: float = 10.0
    sterility: Mapping[float, float] = field(default_factory=lambda: STERILITY["medium"])
    losses: Mapping[float, float] = field(default_factory=lambda: {25: 0.12, 40: 0.24, 45: 0.32})
    """Léridon's graph 2 up to age 40, and the top of the range that he gives for SIMULA."""
    loss_months: int = 4
    amenorrhoea: float = 7.0
    amenorrhoea_cv: float = 0.5
    desired_children: Mapping[int, float] = field(default_factory=lambda: {NEVER: 1.0})
    delay: int = 0
    spacing: int = 0
    spacing_cv: float = 0.0
    methods: tuple[Method, ...] = ()
    spacing_uptake: float = 1.0
    stopping_uptake: float = 1.0
    abortion: float = 0.0

    @property
    def months(self) -> int:
        return 12 * (self.until_age - FIRST_AGE)

    @property
    def beta(self) -> tuple[float, float] | None:
        """The shape of the distribution of peak fecundability; None when it is a few values."""
        if isinstance(self.fecundability, Mapping) or not self.fecundability_cv:
            return None
        mean = self.fecundability
        size = (1 - mean) / (mean * self.fecundability_cv**2) - 1
        return mean * size, (1 - mean) * size

    def fecundability_classes(self, nodes: int = 32) -> tuple[Floats, Floats]:
        """Peak values and their shares. A Beta distribution is replaced by its Gauss-Jacobi rule."""
        if not self.beta:
            return shares_of(self.fecundability if isinstance(self.fecundability, Mapping) else {self.fecundability: 1})
        a, b = self.beta
        # Golub and Welsch's form, whose weights do not overflow for a narrow distribution.
        k = np.arange(1.0, nodes)
        s = 2 * k + a + b - 2
        centres = np.append((a - b) / (a + b), (a - b) * (a + b - 2) / (s * (s + 2)))
        tail = np.append(1.0, (k[1:] + a + b - 2) / (s[1:] - 1))
        links = 2 / s * np.sqrt(k * (k + a - 1) * (k + b - 1) / (s + 1) * tail)
        values, vectors = np.linalg.eigh(np.diag(centres) + np.diag(links, -1))
        return (values + 1) / 2, vectors[0] ** 2

    def sterile_from(self, rank: Floats) -> Floats:
        """The month in which sterility begins for the women at these quantiles."""
        if not self.sterility:
            return np.full(len(rank), float(NEVER))
        ages, shares = np.array(sorted(self.sterility.items()), float).T
        return np.interp(rank, shares, 12 * (ages - FIRST_AGE), left=0, right=NEVER)

    def fecundability_by_class(self) -> tuple[Floats, Floats]:
        """Fecundability by month (rows) for each class of peak and of age at sterility, and the classes' shares."""
        ages, sterile = np.array(sorted(self.sterility.items()) or [(FIRST_AGE, 0)], float).T
        edges = np.unique([0, 1, *sterile, *np.interp(np.arange(ages[0], ages[-1]), ages, sterile)])
        onsets = self.sterile_from((edges[:-1] + edges[1:]) / 2)
        peaks, shares = self.fecundability_classes(nodes=8)
        by_month = np.array([self.share_of_peak(month, onsets) for month in range(self.months)])
        return (by_month[..., None] * peaks).reshape(self.months, -1), (np.diff(edges)[:, None] * shares).ravel()

    def share_of_peak(self, month: int, sterile_from: Floats) -> Floats:
        """Fecundability rises to its peak by age 20, and falls to nothing over the years before sterility."""
        rise = min(self.fecundability_at_15 + (1 - self.fecundability_at_15) * month / _RISE_MONTHS, 1)
        return np.clip((sterile_from - (month + 0.5)) * (rise / max(12 * self.decline_years, 1e-3)), 0, rise)

    def loss_at(self, month: ArrayLike) -> Floats:
        """The share of the conceptions of these months that end in a spontaneous loss."""
        ages, shares = np.array(sorted(self.losses.items()), float).T
        return np.asarray(np.interp(FIRST_AGE + np.asarray(month) / 12, ages, shares))

    def first_unions(self) -> Floats:
        """The share of all women whose first union begins in each month."""
        wait = 12 * (self.union_age - FIRST_AGE)
        sd = _UNION_CV * wait if self.union_age_sd is None else 12 * self.union_age_sd
        shares = whole_months(wait, sd)[: self.months]
        return (1 - self.celibacy) * np.pad(shares, (0, self.months - len(shares)))

    def amenorrhoea_months(self) -> Floats:
        """The share of births followed by 0, 1, 2, ... months without risk."""
        return whole_months(self.amenorrhoea, self.amenorrhoea * self.amenorrhoea_cv)

    def method_shares(self) -> Floats:
        """A row for spacing and a row for stopping. Nobody waits by means of a permanent method."""
        rows = [[m.spacing_share * (not m.permanent) for m in self.methods], [m.stopping_share for m in self.methods]]
        return np.array(rows, float)


def shares_of(weights: Mapping[float, float] | Mapping[int, float]) -> tuple[Floats, Floats]:
    """The values that have any weight, in order, and their shares."""
    values, shares = np.array(sorted(item for item in weights.items() if item[1]), float).T
    return values, shares / shares.sum()


def whole_months(mean: float, sd: float) -> Floats:
    """A Gamma distribution on 0, 1, 2, ... months.

    A duration between two whole months is split between them so that the mean is kept: the share at k
    is the second difference of E max(X - k, 0). The last month holds the tail.
    """
    if sd > 0 and mean > 0:
        shape, scale = (mean / sd) ** 2, sd**2 / mean
        k = np.arange(-1, min(scale * special.gammainccinv(shape + 1, _NEGLIGIBLE), _LONGEST) + 2)
        x = np.maximum(k, 0) / scale
        excess = mean * special.gammaincc(shape + 1, x) - k * special.gammaincc(shape, x)
    else:
        excess = np.maximum(mean - np.arange(-1, np.ceil(mean) + 2), 0)
    shares = np.maximum(np.diff(excess, 2), 0)
    shares[-1] += max(1 - shares.sum(), 0)
    return shares / shares.sum()
