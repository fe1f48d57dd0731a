"""Medrano's Beta curve of coverage by age, y = k x^(alpha - 1) (35 - x)^(beta - 1), x in years since 15.

Medrano (1983), section 3.6 and appendix A.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from fecunda.arrays import Floats, ratio
from fecunda.vocabulary import AGE_WIDTH, AGES

SPAN = float(AGE_WIDTH * len(AGES))
_EDGES = np.linspace(0, SPAN, len(AGES) + 1)
MIDDLES = (_EDGES[:-1] + _EDGES[1:]) / 2
_FEWEST_GROUPS = 3
_TINY = 1e-9


def _terms(x: Floats) -> Floats:
    return np.column_stack([np.ones(len(x)), np.log(x), np.log(SPAN - x)])


@dataclass(frozen=True)
class BetaCurve:
    log_k: Floats
    alpha: Floats
    beta: Floats
    r_squared: Floats

    @classmethod
    def fit(cls, coverage: Floats, middles: Floats = MIDDLES) -> "BetaCurve":
        """Least squares of ln y on ln x and ln(35 - x), over the groups whose coverage is positive.

        The groups may have any widths: `middles` holds each one's x. NaN with fewer than three such
        groups, or where the fit is no Beta curve (a shape not above 0).
        """
        if len(middles) < _FEWEST_GROUPS:
            return cls(*np.full((4, *coverage.shape[:-1]), np.nan))
        used = coverage > 0
        enough = used.sum(axis=-1) >= _FEWEST_GROUPS
        used = used | ~enough[..., None]
        logs = np.log(np.where(coverage > 0, coverage, 1.0))
        terms = _terms(middles) * used[..., None]
        transposed = np.swapaxes(terms, -1, -2)
        solution = np.linalg.solve(transposed @ terms, transposed @ logs[..., None])[..., 0]
        mean = (logs * used).sum(axis=-1, keepdims=True) / used.sum(axis=-1, keepdims=True)
        fitted = solution @ _terms(middles).T
        residual, total = ((((logs - centre) * used) ** 2).sum(axis=-1) for centre in (fitted, mean))
        valid = np.where(enough & (solution[..., 1:] > -1).all(axis=-1), 1.0, np.nan)
        log_k, first, second = np.moveaxis(solution, -1, 0) * valid
        return cls(log_k, first + 1, second + 1, np.clip(1 - ratio(residual, total), 0, 1) * valid)

    @property
    def mean(self) -> Floats:
        return SPAN * self.alpha / (self.alpha + self.beta)

    @property
    def mode(self) -> Floats:
        """NaN where the curve has no peak within the ages."""
        peaked = (self.alpha > 1) & (self.beta > 1)
        return SPAN * ratio(self.alpha - 1, np.where(peaked, self.alpha + self.beta - 2, 0))

    @property
    def cv(self) -> Floats:
        return np.sqrt(self.beta / (self.alpha * (self.alpha + self.beta + 1)))

    @property
    def fitted(self) -> Floats:
        """The curve at the middle of each five-year age group."""
        return np.exp(np.stack([self.log_k, self.alpha - 1, self.beta - 1], axis=-1) @ _terms(MIDDLES).T)


def widest_cv(mean: Floats) -> Floats:
    """No Beta curve with this mean has this CV, or a greater one."""
    return np.sqrt((SPAN - mean) / mean)


def age_shares(mean: Floats, cv: Floats) -> Floats:
    """The Beta distribution's mass in each age group (a new last axis), which is never quite 0.

    Equations 3 to 5 of chapter 6, with the difference of the distribution function across the group.
    A mean or CV that no curve has gives the nearest curve.
    """
    mean = np.clip(mean, _TINY, SPAN - _TINY)
    alpha = np.maximum((SPAN - mean) / (SPAN * np.maximum(cv, _TINY) ** 2) - mean / SPAN, _TINY)
    beta = alpha * (SPAN - mean) / mean
    return np.maximum(np.diff(special.betainc(alpha[..., None], beta[..., None], _EDGES / SPAN), axis=-1), _TINY)
