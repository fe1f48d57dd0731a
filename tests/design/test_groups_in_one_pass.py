"""All groups in one pass, against a jackknife that reweights the records for each replicate of each group."""

import numpy as np
from pytest import approx

from fecunda.design.sample import Design
from fecunda.design.totals import GroupTotals, Tally, Totals
from fecunda.design.variance import estimate, estimate_groups

RANDOM = np.random.default_rng(3)
PSU = RANDOM.integers(0, 24, 600)
STRATUM_OF = np.array([0, 1, 2, *np.repeat([3, 4, 5], 7)])
WEIGHT, Y = RANDOM.uniform(0.5, 2, 600), RANDOM.poisson(2, 600).astype(float)
# A whole stratum, a lonely PSU with part of another stratum, two groups that cut across the rest, and an empty one.
GROUP = np.select([STRATUM_OF[PSU] == 3, np.isin(PSU, [0, 10, 11])], [0, 1], 2 + np.arange(600) % 2)
DESIGN = Design.build(WEIGHT, PSU, STRATUM_OF[PSU])


def tallies(records):
    return {"y": Tally(records, 0, (1,), Y[records]), "n": Tally(records, 0, (1,))}


def statistic(totals):
    return {"mean": np.divide(totals["y"], np.where(totals["n"] > 0, totals["n"], np.nan)), "total": totals["y"]}


def by_hand(members):
    """The variances of the mean and of the total. A lonely PSU gives way to the mean of all PSUs."""
    sums = np.array([[(WEIGHT * it)[members & (psu == PSU)].sum() for it in (Y, 1)] for psu in range(24)])
    whole, variance = sums.sum(axis=0), np.zeros(2)
    for psu, stratum in enumerate(STRATUM_OF):
        own = sums[stratum == STRATUM_OF]
        n = len(own)
        instead = sums.mean(axis=0) if n == 1 else (own.sum(axis=0) - sums[psu]) * n / (n - 1)
        y, size = whole - own.sum(axis=0) + instead
        variance += ((n - 1) / n or 1) * np.array([y / size - whole[0] / whole[1], y - whole[0]]) ** 2
    return variance


def test_each_group_gets_what_it_would_alone():
    found = estimate_groups(statistic, GroupTotals(DESIGN, GROUP, 5, tallies(np.arange(600))))
    for group in range(4):
        alone = estimate(statistic, Totals(DESIGN, **tallies(np.flatnonzero(group == GROUP))))
        for name, variance in zip(("mean", "total"), by_hand(group == GROUP), strict=True):
            own = found[name][group]
            assert own.se**2 == approx(variance, rel=1e-10)
            assert np.array([own.value, own.se, own.degrees_of_freedom]) == approx(
                np.array([alone[name].value, alone[name].se, [alone[name].degrees_of_freedom]]), rel=1e-10
            )
    assert np.isnan(found["mean"].value[4]) and np.isnan(found["total"].se[4])


def test_each_layer_gets_what_it_would_alone():
    layers = [Y > 0, PSU < 5, Y > 99, Y < 3]
    found = estimate_groups(statistic, GroupTotals(DESIGN, GROUP, 5, *(tallies(np.flatnonzero(it)) for it in layers)))
    compared = 0
    for at, members in enumerate(layer & (group == GROUP) for layer in layers for group in range(5)):
        psus, total = len(set(PSU[members])), found["total"][at]
        assert total.value == approx((WEIGHT * Y)[members].sum())
        if psus > 1:
            assert total.se**2 == approx(by_hand(members)[1], rel=1e-10)
            assert total.degrees_of_freedom == approx(min(psus - 1, DESIGN.effective_freedom))
            compared += 1
    assert compared == 4 + 3 + 0 + 4
