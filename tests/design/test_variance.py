"""The variance engine against R's survey package, closed forms and the jackknife done the slow way."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from fecunda.arrays import ratio
from fecunda.design import intervals, totals
from fecunda.design.rows import small_cell
from fecunda.design.sample import Design
from fecunda.design.totals import Tally, Totals
from fecunda.design.variance import Estimate, Stated, estimate

STRATUM = np.array([1, 1, 1, 1, 1, 1, 2, 2, 2, 2])
PSU = np.array([1, 1, 2, 2, 3, 3, 1, 1, 2, 2])
WEIGHT = np.array([1, 2, 1.5, 1, 3, 1, 2, 2, 1, 0.5])
Y = np.array([1, 0, 1, 1, 0, 0, 1, 0, 1, 1])
GROUP = np.array([1, 1, 1, 0, 0, 0, 1, 1, 0, 0], bool)


def sums(design, y, among=None):
    rows = np.flatnonzero(np.ones(len(y)) if among is None else among)
    return Totals(design, y=Tally(rows, 0, (), y[rows]), n=Tally(rows, 0, ()))


def mean_and_total(design, y, among=None):
    return estimate(lambda t: {"mean": ratio(t["y"], t["n"]), "total": t["y"]}, sums(design, y, among))


def test_means_and_totals_match_r_survey():
    """as.svrepdesign(type = "JKn", mse = TRUE), with PSUs numbered within their strata."""
    design = Design.build(WEIGHT, PSU, STRATUM)
    whole, part = mean_and_total(design, Y), mean_and_total(design, Y, GROUP)
    assert (whole["mean"].value, whole["mean"].se) == approx((0.466666666667, 0.192981232860))
    assert (part["mean"].value, part["mean"].se) == approx((0.529411764706, 0.157324820462))
    assert (part["total"].value, part["total"].se) == approx((4.5, 2.39791576166))


@pytest.mark.parametrize("cells_per_chunk", [2, 14, 1 << 17])
def test_a_sparse_subpopulation_matches_reweighting_every_replicate(monkeypatch, cells_per_chunk):
    monkeypatch.setattr(totals, "_CELLS_PER_CHUNK", cells_per_chunk)
    random = np.random.default_rng(3)
    psu = random.integers(40, size=200)
    stratum, weight, y, among = psu % 7, random.uniform(1, 3, 200), random.normal(size=200), random.random(200) < 0.1
    full, variance = np.average(y[among], weights=weight[among]), 0
    for dropped in np.unique(psu):
        same = stratum == dropped % 7
        size = len(np.unique(psu[same]))
        weights = weight * np.where(same, size / (size - 1), 1) * (psu != dropped)
        variance += (size - 1) / size * (np.average(y[among], weights=weights[among]) - full) ** 2
    assert mean_and_total(Design.build(weight, psu, stratum), y, among)["mean"].se == approx(np.sqrt(variance))


def test_with_no_design_the_error_of_a_mean_is_the_textbook_one():
    y = np.random.default_rng(0).normal(size=200_000)
    assert mean_and_total(Design.build(np.ones(len(y))), y)["mean"].se == approx(stats.sem(y))


def test_a_lonely_psu_is_centred_on_the_grand_mean():
    design = Design.build(np.ones(5), psu=[1, 2, 1, 2, 1], stratum=[1, 1, 2, 2, 3])
    assert design.lonely_strata == 1
    found = mean_and_total(design, np.array([1.0, 3, 2, 7, 12]))["total"]
    assert found.se**2 == approx((1 - 3) ** 2 + (2 - 7) ** 2 + (12 - 5) ** 2)


def test_cases_in_one_psu_have_no_error_and_a_wide_interval():
    found = mean_and_total(Design.build(WEIGHT, PSU, STRATUM), Y, (STRATUM == 2) & (PSU == 1))["mean"]
    interval = intervals.proportion(found, 2)
    assert np.isnan(found.se)
    assert interval.low < 0.01 and interval.high > 0.99


def test_independent_sources_add_their_variances():
    survey = sums(Design.build(WEIGHT, PSU, STRATUM), Y, GROUP)
    table = Stated({"x": np.array([2.0, 5.0])}, {"x": np.array([0.5, np.nan])})
    found = estimate(lambda t, s: {"sum": t["y"] + 3 * s["x"][:, 0] + s["x"][:, 1]}, survey, table)["sum"]
    assert (found.value, found.se) == approx((15.5, np.hypot(2.39791576166, 1.5)))


def test_a_table_with_no_errors_gives_none():
    found = estimate(lambda s: {"x": 2 * s["x"]}, Stated({"x": np.array(0.25)}))["x"]
    assert found.value == 0.5
    assert np.isnan([found.se, intervals.proportion(found, 100).low, intervals.rate(found, 100).high]).all()


@given(st.floats(0, 1), st.floats(0, 5), st.integers(1, 10_000), st.integers(1, 1000))
def test_intervals_stay_in_range(value, se, cases, freedom):
    found = Estimate(np.array(value), np.array(se), freedom)
    share, rate = intervals.proportion(found, cases), intervals.rate(found, cases)
    assert 0 <= share.low <= value <= share.high <= 1
    assert 0 <= rate.low <= value <= rate.high < np.inf


def test_no_events_give_the_exact_upper_limits():
    none = Estimate(np.array(0.0), np.array(0.0), 100)
    assert intervals.proportion(none, 40).high == approx(stats.binomtest(0, 40).proportion_ci().high)
    assert intervals.rate(none, 200).high == approx(stats.chi2.ppf(0.975, 2) / 2 / 200)


def test_a_poisson_count_gets_its_exact_interval():
    interval = intervals.rate(Estimate(np.array(10.0), np.sqrt(np.array(10.0)), np.inf))
    assert (interval.low, interval.high) == approx((4.7954, 18.3904), abs=1e-4)


def test_small_cell_limits():
    assert list(small_cell([24, 25, 49, 50], 25, 50)) == ["suppress", "caution", "caution", ""]


def test_few_heavy_psus_give_few_degrees_of_freedom():
    """Satterthwaite's for two strata of like PSUs, whose variances are as 9 to 1: (9 + 1)^2 / (81 / 4 + 1 / 4)."""
    psu = np.arange(10)
    assert Design.build(np.ones(10), psu, psu // 5).effective_freedom == 8
    assert Design.build(np.where(psu < 5, 3, 1), psu, psu // 5).effective_freedom == approx(100 / 20.5)
