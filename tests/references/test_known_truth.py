"""A quick form of benchmarks/known_truth.py, with limits as wide as its few samples need."""

import importlib

import numpy as np
import pytest
from pytest import approx

from fecunda.examples.population import draw
from support import ROOT


@pytest.fixture
def known(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    return importlib.import_module("known_truth")


def test_a_census_gives_the_truth(known):
    """Estimators and truth are separate code, so they must meet exactly when there is no sampling."""
    population = draw("end1982", 1, 12_000)
    truth = known.true_values(known.Truth(population))
    assert known.estimates(known.Frame(population).census())[:, 0] == approx(truth, rel=1e-9)


def test_samples_are_unbiased_and_their_intervals_cover(known):
    found = known.study(women=60_000, samples=24, psus=100, seed=1)
    assert (found.bias.abs() < 3.5 * found.bias_se).all()
    assert found.se_ratio.between(0.6, 1.7).all()
    assert found.se_ratio.median() == approx(1, abs=0.15)
    assert found.covered.min() >= 19 / 24
    assert found.covered.mean() >= 0.92


def test_the_weights_matter(known):
    """Otherwise the study would pass an estimator that ignored them."""
    population = draw("end1982", 1, 60_000)
    women = known.Frame(population).sample(400, np.random.default_rng(1)).women.query("union == 'current'")
    using, truth = women.method != "none", known.Truth(population).coverage()
    assert np.average(using, weights=women.weight) == approx(truth, abs=0.02)
    assert using.mean() < truth - 0.02
