"""The predictive distribution of the TFR, against the lognormal's closed form and against simulation."""

import numpy as np
import pytest
from scipy import stats

from fecunda.stages.determinants.models.bongaarts_kirmeyer import MODELS
from fecunda.stages.projection.fertility_forecast import HEADLINE, link
from fecunda.stages.projection.models.fertility_link import Link

LINK = Link(drift=-0.01, response=-0.5, floor_sd=0.06, walk_sd=0.02)


def test_an_estimate_gives_a_lognormal():
    found = LINK.predict([2.25], base_tfr=4.0, horizon=9, log_se=0.03)
    expected = stats.lognorm(0.09, scale=3 * np.exp(-0.09))
    assert found.quantile(0.975) == pytest.approx(expected.ppf(0.975))
    assert found.chance_at_most(2.5) == pytest.approx(expected.cdf(2.5))


def test_the_interval_reaches_the_model_s_own_estimate():
    found = LINK.predict([2.25], 4.0, 9, 0.03)
    assert found.quantile(0.025) > 2.25
    assert found.interval(2.25) == pytest.approx((2.25, found.quantile(0.975)))


def test_an_untested_mean_error_widens_and_does_not_move():
    found = LINK.predict([4.0], 4.0, 9, 0.08, tested=False)
    assert found.chance_at_most(4.0) == pytest.approx(0.5)
    assert found.log_sd == pytest.approx(np.sqrt(0.06**2 + 0.06**2 + 0.08**2 + 0.09**2))


def test_draws_give_the_mixture_that_simulation_gives():
    random, horizon = np.random.default_rng(0), np.array([5, 15])
    draws = random.uniform(2, 4, (200, 2))
    logs = np.log(4 * draws) / 2 - 0.01 * horizon
    simulated = np.exp(random.normal(logs, np.sqrt(0.06**2 + 0.02**2 * horizon), (1000, 200, 2))).reshape(-1, 2)
    found = LINK.predict(draws, 4.0, horizon)
    assert found.interval(3.0) == pytest.approx(np.quantile(simulated, [0.025, 0.975], axis=0), rel=0.003)
    assert found.chance_at_most(3.0) == pytest.approx((simulated <= 3).mean(axis=0), abs=0.003)


def test_every_model_has_an_error_that_grows_with_the_horizon():
    assert HEADLINE in MODELS
    for model in MODELS:
        low, high = link(model).predict([3.0], 3.0, 0).interval(3.0)
        later = link(model).predict([[3.0, 3.0]], 3.0, [5, 15]).interval(3.0)
        assert (np.diff([high / low, *later[1] / later[0]]) > 0).all()


def test_a_tfr_of_zero_stays_finite():
    assert np.isfinite(LINK.predict([0.0], 4.0, 10).interval(0.0)).all()
