"""How much of the fall in a rate is due to a change in the population's composition.

A table has a replicate axis, then an axis for each factor whose last position is the total. `f` are rates, `m` shares
of the population, 0 and 1 the two dates. A subset is a tuple of factors' positions. Positive effects are falls.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import comb, prod

import numpy as np

from fecunda.arrays import Floats, ratio

Subset = tuple[int, ...]


def subsets(factors: Sequence[int]) -> Iterator[Subset]:
    """The smallest first."""
    return (subset for size in range(len(factors) + 1) for subset in combinations(factors, size))


def with_totals(cells: Floats) -> Floats:
    for axis in range(1, cells.ndim):
        cells = np.concatenate([cells, cells.sum(axis=axis, keepdims=True)], axis=axis)
    return cells


def margin(table: Floats, subset: Subset) -> Floats:
    """A view of the table by these factors alone; the others' axes have length 1."""
    return table[:, *(slice(-1) if factor in subset else slice(-1, None) for factor in range(table.ndim - 1))]


def _summed(cells: Floats) -> Floats:
    return cells.reshape(len(cells), -1).sum(axis=-1)


def filled(rates: Floats, additive: bool) -> Floats:
    """Give each empty cell a rate: 0, or the one that its margins imply with no interaction (Bocaz 1976, I.36).

    That rate is never below 0, and is the overall rate if a margin is unknown. A wholly unknown margin stays so.
    """
    rates = rates.copy()
    for subset in subsets(range(rates.ndim - 1)):
        cells = margin(rates, subset)
        empty = np.isnan(cells)
        if empty.any() and not empty.all():
            lower = [part for part in subsets(subset) if part != subset]
            implied = sum(((-1) ** (len(subset) - len(part) + 1) * margin(rates, part) for part in lower), np.zeros(1))
            implied = np.where(np.isnan(implied), margin(rates, ()), np.maximum(implied, 0))
            np.copyto(cells, implied * additive, where=empty)
    return rates


def adjusted(rates_before: Floats, shares_after: Floats) -> dict[Subset, Floats]:
    """For each subset, the sum of f0 m1 over its cells: the rate had only that composition changed (I.6, 18, 30)."""
    every = subsets(range(rates_before.ndim - 1))
    return {subset: _summed(margin(rates_before, subset) * margin(shares_after, subset)) for subset in every}


def term(adjusted_rates: dict[Subset, Floats], subset: Subset) -> Floats:
    """A factor's main effect A, or several factors' interaction I (I.11, 26, 34).

    With alternating signs they add up to the whole adjustment: A1 + A2 + A3 - I12 - I23 - I31 + I123 (I.35).
    """
    return sum(((-1) ** len(part) * adjusted_rates[part] for part in subsets(subset)), np.zeros(1))


def sequential(adjusted_rates: dict[Subset, Floats], factor: int) -> Floats:
    """The relative fall from adjusting for one more factor, after those before it (I.38)."""
    return 1 - ratio(adjusted_rates[tuple(range(factor + 1))], adjusted_rates[tuple(range(factor))])


def das_gupta(rates: Sequence[Floats], shares: Sequence[Floats]) -> tuple[Floats, list[Floats]]:
    """The effect of the rates, and that of each factor, free of order and of interactions (Das Gupta 1993).

    The rates' effect is the sum of (f0 - f1) (m0 + m1) / 2. Each share is a product of one coefficient a factor, and a
    factor's effect is the sum of (f0 + f1) / 2 times the change in that product when its own coefficient changes,
    averaged over every order in which the factors could change.
    """
    factors = tuple(range(rates[0].ndim - 1))
    f0, f1, m0, m1 = (margin(table, factors) for table in (*rates, *shares))
    before, after = _coefficients(shares[0], shares[1]), _coefficients(shares[1], shares[0])
    effects = []
    for factor in factors:
        others = [other for other in factors if other != factor]
        rest = sum(
            _weight(len(changed), len(factors)) * prod((after if it in changed else before)[it] for it in others)
            for changed in subsets(others)
        )
        effects.append(_summed((f0 + f1) / 2 * rest * (before[factor] - after[factor])))
    return _summed((f0 - f1) * (m0 + m1) / 2), effects


def _weight(earlier: int, factors: int) -> float:
    """The share of all orders in which a given set of this size comes just before a given factor."""
    return 1 / (factors * comb(factors - 1, earlier))


def _coefficients(shares: Floats, other_date: Floats) -> list[Floats]:
    """Each factor's distribution given the factors before it, as a geometric mean over every order.

    Within a group that is empty at this date, the distribution is that of the other date.
    """
    factors = range(shares.ndim - 1)

    def given(factor: int, earlier: Subset) -> Floats:
        own, other = (ratio(margin(it, (*earlier, factor)), margin(it, earlier)) for it in (shares, other_date))
        return np.where(np.isnan(own), np.nan_to_num(other), own) ** _weight(len(earlier), len(factors))

    return [
        prod((given(factor, earlier) for earlier in subsets([it for it in factors if it != factor])), start=np.ones(1))
        for factor in factors
    ]
