"""A quick form of benchmarks/known_truth.py, with limits as wide as its few samples need."""

import importlib
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from fecunda.examples.population import draw
from support import ROOT

NOT_EXACT = ["Amenorrhoea", "Total fecundity"]
"""Their truth is the durations themselves, of which even a census sees only the current status."""


@pytest.fixture(scope="module")
def known():
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(ROOT / "benchmarks")
        yield importlib.import_module("known_truth")


@pytest.fixture(scope="module")
def population():
    return draw("end1982", 1, 12_000)


@pytest.fixture(scope="module")
def frame(known, population, tmp_path_factory):
    files = known.answers(population)
    return lambda plan: known.Frame(population, files, plan, tmp_path_factory.mktemp("samples"))


@pytest.fixture(scope="module")
def figures(known, population):
    return known.figures(known.Truth(population))


def test_a_census_read_from_files_gives_the_truth(known, frame, figures):
    """Estimators and truth are separate code, so they must meet when there is no sampling."""
    found = known.estimates(frame(known.DESIGNS["clustered"]).census(), figures).set_index("figure")
    exact = found.drop([*NOT_EXACT, *(name for name, figure in figures.items() if figure.p_value)])
    assert exact.estimate.to_dict() == approx(exact.truth.to_dict(), rel=1e-6)
    assert found.covered[NOT_EXACT].eq(1).all()
    assert found.covered.notna().all()
    assert found.deff["TFR"] > 3


def test_the_intervals_of_samples_cover(known, frame, figures):
    few = frame(known.DESIGNS["few"])
    found = pd.concat(known.estimates(few.sample(np.random.default_rng(seed)), figures) for seed in range(6))
    errors = (found.estimate - found.truth) / found.se.where(found.se > 0)
    assert found.covered.mean() >= 0.88
    assert errors.abs().median() == approx(0.674, abs=0.2)


def test_the_weights_matter(known, frame, figures):
    """Otherwise the study would pass an estimator that ignored them."""
    plain = frame(replace(known.DESIGNS["plain"], psus=60))
    samples = (plain.sample(np.random.default_rng(seed)).women for seed in range(4))
    women = pd.concat(samples).query("union == 'current'")
    using, truth = women.method != "none", figures["Coverage in union"].truth
    assert np.average(using, weights=women.weight) == approx(truth, abs=0.02)
    assert using.mean() < truth - 0.02
