"""The example surveys against Mexico's published figures: the population, and each default sample."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from fecunda.examples.population import draw
from support import one, pick

# Coverage in union; the TFR of Medrano's table 5.4, and Soto's for 1982.
PUBLISHED = {"emf1976": (0.306, 5.42), "enp1979": (0.378, 4.63), "end1982": (0.477, 4.00)}
# Soto, chapter IV.1: the ever users of four methods in 1982.
METHOD_MIX = {"pill": 0.55, "injectable": 0.16, "iud": 0.20, "rhythm": 0.09}


@pytest.mark.parametrize("name", PUBLISHED)
def test_the_population_is_calibrated(name):
    """A sample so large that its own error is a small part of the tolerance."""
    sample = draw(name, seed=1, women=100_000)
    women, episodes = sample.women, sample.episodes
    using = women.index.isin(episodes.woman[episodes.reason.isna()])
    assert np.average(using[women.in_union], weights=women.weight[women.in_union]) == approx(
        PUBLISHED[name][0], abs=0.015
    )
    births = sample.pregnancies.query("live").join(women, on="woman").query("1 <= interview - end <= 36")
    by_age = births.weight.groupby((births.end - births.birth) // 60).sum()
    ages = (women.interview - women.birth).to_numpy()[:, None] - np.arange(1, 37)
    years = pd.Series(np.bincount(ages.ravel() // 60, women.weight.repeat(36)) / 12)
    assert 5 * (by_age / years).sum() == approx(PUBLISHED[name][1], abs=0.15)
    if name == "end1982":
        users = episodes.drop_duplicates(["woman", "method"]).join(women, on="woman").groupby("method").weight.sum()
        users = users[list(METHOD_MIX)]
        assert (users / users.sum()).to_dict() == approx(METHOD_MIX, abs=0.01)


@pytest.mark.parametrize("name", PUBLISHED)
def test_the_default_samples_give_the_published_figures(example_run, name):
    keys = {"survey": name, "age": "all"}
    use = one(example_run.table("coverage"), population="in_union", method="any", indicator="current_use", **keys)
    assert use.estimate == approx(PUBLISHED[name][0], abs=0.02)
    assert use.deff > 1.1
    tfr = one(example_run.table("fertility"), period="1-36", indicator="tfr", **keys)
    assert tfr.estimate == approx(PUBLISHED[name][1], abs=0.2)


def test_the_default_sample_of_1982_has_sotos_method_mix(example_run):
    keys = {"survey": "end1982", "age": "all", "population": "all", "indicator": "ever_use"}
    users = pick(example_run.table("coverage"), method=list(METHOD_MIX), **keys).set_index("method").estimate
    assert (users / users.sum()).to_dict() == approx(METHOD_MIX, abs=0.02)


def test_samples_have_strata_unequal_weights_and_psus_of_about_thirty():
    women = draw("enp1979", seed=1, women=3000).women
    assert women.stratum.nunique() == 8
    assert women.psu.nunique() == 100
    assert (women.groupby("psu").stratum.nunique() == 1).all()
    assert women.weight.max() > 2 * women.weight.min()
