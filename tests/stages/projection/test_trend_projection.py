"""Projections that follow a trend, and the intervals of prediction of every projection."""

import json

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

from fecunda import api
from fecunda.errors import FecundaError
from fecunda.stages.projection import fertility_forecast
from fecunda.stages.projection.settings import ProjectionSettings
from projecting import COVERAGE, TFR, Projection, flagged, source
from support import AGES, by_age, one, pick

HISTORY = pd.DataFrame(
    {"survey": ["first", "", "same"], "date": [1970.5, 1976.8, 1979.9], "coverage": [0.15, 0.303, 0.38]}
).assign(modern=[0.1, 0.23, 0.32], se=np.nan, kind=["", "WFS", "DHS"])
TREND = {"history": "history.csv", "region": "Central America"}
LINK = json.loads(fertility_forecast.PARAMETERS.read_text())["isolated"]


@pytest.fixture(scope="module")
def forecast():
    women = pd.DataFrame({"year": np.nan, "age": AGES, "women": 1000.0, "in_union": 0.5})
    files, goal = {"history": HISTORY, "population": women}, {"year": 1995, "tfr": 3.5}
    return Projection(source(level_se=0.01), files=files, years=[1985, 1995], trend=TREND, goal=goal)


def log_tfr(level, years):
    """Its mean and standard deviation, by the manual's formulas."""
    change = np.log((1 - 0.931 * level) / (1 - 0.931 * 0.378))
    mean = np.log(TFR) + change * (1 + LINK["response"]) + LINK["drift"] * years
    return mean, np.sqrt(LINK["floor_sd"] ** 2 + LINK["walk_sd"] ** 2 * years)


def test_the_level_is_the_library_s_forecast_with_the_base_counted_once(forecast):
    surveys = HISTORY.assign(
        date=[1970.5, 1976.8, 1979 + 9.5 / 12], coverage=[0.15, 0.303, 0.378], se=[None, None, 0.01]
    )
    alone = api.forecast_coverage(surveys, [1985, 1995], "Central America", method="any")
    rows, columns = (
        pick(forecast["coverage_projection"], age="all", indicator="coverage"),
        ["estimate", "pi_low", "pi_high"],
    )
    assert rows[columns].to_numpy() == approx(alone[columns].to_numpy())
    assert (rows.pi_low < rows.ci_low).all() and (rows.se > 0).all() and (rows.se < 0.015).all()
    assert "counts once" in one(forecast["left_out"], analysis="same in the trend's history").reason
    modern, every = (
        pick(forecast["level_curve"], indicator=name).estimate.to_numpy() for name in ("modern_coverage", "coverage")
    )
    assert (modern < every).all()


def test_the_paths_and_the_link_s_error_both_reach_fertility_births_and_the_goal(forecast):
    level, years = one(forecast["coverage_projection"], year=1995, age="all", indicator="coverage"), 16.2
    random = np.random.default_rng(0)
    logits = stats.logistic.ppf([level.pi_low, level.estimate, level.pi_high])
    z = random.standard_normal(100_000)
    levels = stats.logistic.cdf(logits[1] + z / 1.96 * np.where(z < 0, logits[1] - logits[0], logits[2] - logits[1]))
    drawn = np.exp(random.normal(*log_tfr(levels, years)))
    tfr, births = (
        one(forecast["fertility_projection"], year=1995, headline=1, age="all", indicator=it)
        for it in ("tfr", "births")
    )
    assert [tfr.pi_low, tfr.pi_median, tfr.pi_high] == approx(np.quantile(drawn, [0.025, 0.5, 0.975]), rel=0.03)
    assert [births.pi_low, births.pi_high] == approx([200 * tfr.pi_low, 200 * tfr.pi_high])
    chance = one(forecast["coverage_goal"], model="isolated", indicator="chance")
    assert chance.estimate == approx(np.mean(drawn <= 3.5), abs=0.02)
    users = one(forecast["users_projection"], year=1995, age="all", indicator="users")
    assert users.pi_high / users.estimate == approx(level.pi_high / level.estimate, rel=0.05)


def test_a_stated_target_and_a_goal_have_the_link_s_error():
    projection = Projection(coverage={1990: 0.6}, goal={"year": 1990, "tfr": 3})
    years = 1991 - (1979 + 9.5 / 12)
    tfr = one(projection["fertility_projection"], model="isolated", indicator="tfr")
    assert [tfr.pi_low, tfr.pi_high] == approx(np.exp(stats.norm(*log_tfr(0.6, years)).ppf([0.025, 0.975])))
    goal = pick(projection["coverage_goal"], model="isolated", age="all")
    assert one(goal, indicator="chance").estimate == approx(stats.norm(*log_tfr(0.6, years)).cdf(np.log(3)))
    needed = one(goal, indicator="coverage")
    chances = stats.norm(*log_tfr(np.array([needed.pi_low, needed.pi_high]), years)).cdf(np.log(3))
    assert chances == approx([0.025, 0.975], abs=0.002)


def test_nortman_s_line_has_the_error_that_its_r_squared_implies():
    table = Projection(coverage={1990: 0.2, 1991: 0.6, 1992: 1.0})["fertility_projection"]
    variance = pick(table, model="nortman").se.to_numpy() ** 2
    assert np.diff(variance, 2)[0] / 2 / 0.4**2 == approx(0.042**2 * 0.09 / 0.91 / 35)


def test_each_survey_is_forecast_from_those_before_it(forecast):
    rows = pick(forecast["hindsight"], survey="1976.8")
    alone = api.forecast_coverage(HISTORY[:1], [1975, 1976], "Central America", method="any")
    row = one(rows, indicator="projected_coverage")
    assert (
        alone.estimate[0] < row.estimate < alone.estimate[1]
        and alone.survey_high[0] < row.pi_high < alone.survey_high[1]
    )
    assert one(rows, indicator="coverage_inside").estimate == (row.pi_low <= 0.303 <= row.pi_high)


def test_a_held_out_survey_is_not_in_the_trend_and_can_fall_outside():
    later = source("later", "1985-06", 0.9, rates=[0.02] * 7)
    leaking = pd.concat([HISTORY, HISTORY[-1:].assign(survey="leak", date=1985.5, coverage=0.9)], ignore_index=True)
    keys = {"years": [1985], "trend": TREND, "hindsight": ["later"]}
    one_way, other = (
        Projection(source(), later, files={"history": it}, **keys)["hindsight"] for it in (HISTORY, leaking)
    )
    pd.testing.assert_frame_equal(one_way, other)
    assert set(pick(other, survey="later", indicator=["coverage_inside", "tfr_inside"]).estimate) == {0}


def test_a_base_with_only_totals_takes_stated_patterns():
    patterns = {
        "coverage_pattern": dict(zip(AGES, COVERAGE, strict=True)) | {"all": 0.378},
        "fertility_pattern": dict.fromkeys(AGES, 7),
    }
    projection = Projection(
        source(level=0.189, coverage=[], rates={"all": 3.5}), coverage={1990: 0.189}, base_values=patterns
    )
    assert by_age(projection["coverage_projection"], indicator="coverage") == approx(np.array(COVERAGE) / 2)
    rates = pick(projection["fertility_projection"], indicator="asfr")
    assert rates.estimate.to_numpy() == approx(0.1) and flagged(rates, "assumed_pattern").all()


def test_mistakes_are_named():
    with pytest.raises(FecundaError, match=r"(?s)projections.p.trend.*Atlantis.*Central America"):
        Projection(years=[1990], trend={"region": "Atlantis"})
    with pytest.raises(FecundaError, match=r"(?s)history.csv.*row 1.*decimal year"):
        Projection(years=[1990], trend=TREND, files={"history": HISTORY.assign(date=79.5)})
    with pytest.raises(ValueError, match="give either"):
        ProjectionSettings(base="a", trend={}, coverage={1990: 0.5})
