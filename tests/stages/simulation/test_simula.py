"""The microsimulation's own laws, against closed forms, and its promise about seeds and splitting."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

from fecunda.examples.population import PARAMETERS
from fecunda.stages.simulation.cohort_totals import simula_totals
from fecunda.stages.simulation.models.draws import Draws, Purpose
from fecunda.stages.simulation.models.lives import NONE, REASONS, Access, Lives, Women
from fecunda.stages.simulation.models.reproduction import Method, Parameters, whole_months
from fecunda.stages.simulation.models.simula import simulate

EVERYTHING = replace(PARAMETERS, spacing_uptake=0.06, stopping_uptake=0.1, abortion=0.3)
PLAIN = Parameters(
    union_age=15, fecundability=0.2, fecundability_cv=0, fecundability_at_15=1, sterility={}, losses={15: 0}
)


def cohort(size, months=420):
    return Women(np.arange(size), np.full(size, months - 1))


def assert_same(first, second):
    np.testing.assert_equal(vars(first), vars(second))


@pytest.fixture(scope="module")
def lives():
    return simulate(EVERYTHING, cohort(10_000), seed=1)


def test_the_split_into_chunks_or_jobs_changes_nothing():
    random = np.random.default_rng(0)
    access = Access(random.uniform(0, 3, 600), random.integers(50, size=600), np.linspace(0, 1, 500))
    women = Women(np.arange(600), random.integers(300, size=600), access)
    whole = simulate(EVERYTHING, women, seed=7)
    assert len(whole.episodes["woman"]) > 200
    assert_same(whole, simulate(EVERYTHING, women, seed=7, chunk=257))
    assert_same(whole, Lives.joined([simulate(EVERYTHING, part, seed=7) for part in (women[:1], women[1:])]))
    assert not np.array_equal(whole.first_union, simulate(EVERYTHING, women, seed=8).first_union)


def test_totals_do_not_depend_on_the_chunk():
    short = replace(EVERYTHING, until_age=21)
    np.testing.assert_equal(*(simula_totals(short, 1100, 3, chunk).value for chunk in (101, 5000)))


def test_draws_are_uniform_and_independent():
    draws = [Draws(seed, np.arange(50_000)) for seed in (0, 1)]
    numbers = [it.uniform(purpose, month) for it in draws for purpose in list(Purpose)[:3] for month in (-1, 0, 1)]
    assert stats.kstest(np.ravel(numbers), "uniform").pvalue > 0.001
    neighbours = np.roll(numbers[0], 1)
    assert np.abs(np.corrcoef([*numbers, neighbours]) - np.eye(len(numbers) + 1)).max() < 4.5 / np.sqrt(50_000)


@pytest.mark.parametrize(("mean", "sd"), [(7, 3.5), (2.3, 0), (0, 0), (0.4, 0.8), (120, 0.01)])
def test_durations_keep_their_mean(mean, sd):
    shares = whole_months(mean, sd)
    months = np.arange(len(shares))
    assert shares @ months == approx(mean, abs=1e-5)
    # Splitting between two whole months adds at most a quarter to the variance.
    assert -1e-4 <= shares @ (months - mean) ** 2 - sd**2 <= 0.25


def test_the_wait_for_a_first_conception_is_beta_geometric():
    pregnancies = pd.DataFrame(simulate(replace(PLAIN, fecundability_cv=0.5), cohort(30_000, 24), 1).pregnancies)
    waits = pregnancies.groupby("woman").conception.first()
    # Mean 0.2 and CV 0.5 are Beta(3, 12).
    expected = stats.betanbinom(1, 3, 12).cdf([0, 5, 23])
    assert [(waits <= month).sum() / 30_000 for month in (0, 5, 23)] == approx(expected, abs=0.008)


def test_unions_begin_and_end_at_their_rates():
    given = Parameters(union_age=22, union_age_sd=3, celibacy=0.1, separation=0.2, remarriage=0.4, fecundability=0.01)
    found = simulate(given, cohort(10_000), 1)
    married = found.first_union != NONE
    assert married.mean() == approx(0.9, abs=0.01)
    ages = 15 + found.first_union[married] / 12
    assert (ages.mean(), ages.std()) == approx((22, 3), abs=0.1)
    leave, join = 1 - 0.8 ** (1 / 12), 1 - 0.6 ** (1 / 12)
    assert found.in_union[married].mean() == approx(join / (join + leave), abs=0.015)


def test_sterility_follows_its_table():
    found = simulate(Parameters(sterility={20: 0.1, 30: 0.5}), Women(np.arange(20_000), np.tile([12, 120], 10_000)), 1)
    assert (found.sterile[::2].mean(), found.sterile[1::2].mean()) == approx((0.1, 0.3), abs=0.015)


def test_each_method_has_its_share_failure_and_abandonment():
    methods = (Method("a", 0.9, 0, 3, side_effects=0.03, inconvenience=0.01), Method("b", 0.5, 0, 1))
    given = replace(PLAIN, methods=methods, desired_children={0: 1}, stopping_uptake=0.25)
    first = pd.DataFrame(simulate(given, cohort(40_000, 60), 1).episodes).query("start == 0")
    assert len(first) / 40_000 == approx(0.25, abs=0.008)
    assert (first.method == 0).mean() == approx(0.75, abs=0.015)
    # In each month of use a failure comes first, with probability 0.2 (1 - E).
    for method, monthly in enumerate([(0.02, 0.98 * 0.03, 0.98 * 0.01), (0.1, 0, 0)]):
        episodes = first[first.method == method]
        stops = [(episodes.reason == REASONS.index(it)).sum() for it in ("failure", "side_effects", "inconvenient")]
        assert np.array(stops) / (episodes.end + 1).sum() == approx(monthly, rel=0.08)


def test_histories_are_possible(lives):
    pregnancies, episodes = pd.DataFrame(lives.pregnancies), pd.DataFrame(lives.episodes)
    at_risk_again = (pregnancies.end + pregnancies.amenorrhoea).groupby(pregnancies.woman).shift()
    assert not (pregnancies.conception <= at_risk_again).any()
    assert (pregnancies.conception >= lives.first_union[pregnancies.woman]).all()
    assert (episodes.start <= episodes.end).all()
    assert not (episodes.start <= episodes.groupby("woman").end.shift() + 1).any()
    assert set(episodes.reason) == {NONE, *range(len(REASONS))}
    both = episodes.merge(pregnancies, on="woman", suffixes=("", "_pregnancy"))
    assert not ((both.start <= both.end_pregnancy) & (both.end > both.conception)).any()
    while_using = both[(both.end == both.conception) & (both.end < 419)]
    assert (while_using.reason == REASONS.index("failure")).all()
    assert len(while_using) == (episodes.reason == REASONS.index("failure")).sum()


def test_sterilisation_and_abortion_wait_for_the_desired_family(lives):
    pregnancies, episodes = pd.DataFrame(lives.pregnancies), pd.DataFrame(lives.episodes)
    before = pregnancies.groupby("woman").live.cumsum() - pregnancies.live
    unwanted = before >= lives.desired_children[pregnancies.woman]
    assert not pregnancies.induced[~unwanted].any()
    induced, born = pregnancies[unwanted][["induced", "live"]].sum()
    assert induced / (induced + born) == approx(0.3, abs=0.02)
    sterilised = episodes[episodes.method == [method.permanent for method in EVERYTHING.methods].index(True)]
    assert len(sterilised) > 1000
    assert (sterilised.reason == NONE).all()
    children = pregnancies.groupby("woman").live.sum()
    assert (children[sterilised.woman] >= lives.desired_children[sterilised.woman]).all()
    assert (pregnancies.groupby("woman").conception.max()[sterilised.woman].to_numpy() < sterilised.start).all()
