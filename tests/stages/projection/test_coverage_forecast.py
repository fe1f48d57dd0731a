"""The forecast of the level of use: against synthetic paths, a closed form, and awkward histories."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import special

from fecunda import api
from fecunda.stages.projection.coverage_forecast import draw, fitted, trends
from fecunda.stages.projection.coverage_history import checked_history
from fecunda.stages.projection.models.coverage_trend import Surveys

RISING = pd.DataFrame({"date": [2000.5, 2005.5, 2010.5, 2015.5], "coverage": [0.30, 0.36, 0.42, 0.47], "kind": "DHS"})
ORDER = ["survey_low", "pi_low", "estimate", "pi_high", "survey_high"]


def history(date, coverage, **columns):
    return pd.DataFrame({"date": date, "coverage": coverage, **columns})


def row(table, year=2020, **keys):
    return api.forecast_coverage(table, [year], **keys).iloc[0]


def synthetic_logits(trend, countries, months, random):
    """The manual's equations from 1990 on, a month at a time, with a pace and a ceiling that are on no grid."""
    d, prior = trend.dynamics, trend.prior
    pace = np.exp(random.normal(prior.log_pace, prior.log_pace_sd, countries))
    ceiling = random.normal(prior.ceiling, prior.ceiling_sd, countries)
    x, r, path = random.uniform(-2.5, 0.5, countries), random.normal(0, d.rate_sd, countries), []
    for month in range(months):
        path.append(x)
        z, (first, second) = np.exp(d.sharpness * (x - ceiling)), random.standard_normal((2, countries))
        now = pace * np.exp(d.period * (month / 12 - 10)) * (2 * special.expit(x)) ** d.take_off
        noise = np.exp(-d.tilt * np.clip(x, -3, 2)) * (r / 12 + d.level_sd * first / np.sqrt(12))
        x = x + now * (1 - z) / (1 + d.brake * z) / 12 + noise
        r = r * (1 - 1 / 12 / d.rate_years) + d.rate_sd * np.sqrt(2 / 12 / d.rate_years) * second
    return np.array(path).T


@pytest.mark.slow
def test_intervals_hold_synthetic_paths_as_often_as_they_say():
    trend, random, countries = fitted("any").trend(None), np.random.default_rng(1), 400
    trend = replace(trend, dynamics=replace(trend.dynamics, damping=1.0, widening=1.0))
    errors, truth = trend.errors, synthetic_logits(trend, countries, 361, random)
    kind = random.choice(4, truth.shape, p=np.divide(errors.kind_share, sum(errors.kind_share)))
    share, level = errors.outlier_share, special.expit(truth)
    outlier = errors.outlier_sd * random.choice([0, 1, 4], truth.shape, p=[1 - 1.1 * share, share, share / 10])
    own = np.array(errors.kind_sd)[kind] * np.exp(-errors.tilt * np.clip(truth, -3, 2))
    seen = special.expit(random.normal(truth, np.sqrt(errors.usual_se**2 / level / (1 - level) + own**2 + outlier**2)))
    surveyed, asked = np.array([0, 60, 132, 180]), np.array([90, 181, 240, 360])
    ranks = []
    for at in range(countries):
        surveys = Surveys(1990 + surveyed / 12, seen[at, surveyed], np.full(4, np.nan), kind[at, surveyed])
        paths = trend.paths(surveys, 1990 + asked / 12, 400, at)
        ranks.append(
            [(paths < level[at, asked]).mean(axis=0), (errors.found(paths, at) < seen[at, asked]).mean(axis=0)]
        )
    for nominal in (0.5, 0.95):
        inside = (np.abs(np.array(ranks) - 0.5) < nominal / 2).mean(axis=0)
        assert inside == pytest.approx(nominal, abs=3 * np.sqrt(nominal * (1 - nominal) / countries))


def test_with_no_drift_or_outliers_the_paths_are_the_gaussian_process_posterior():
    trend = fitted("any").trend(None)
    # A period effect this strong leaves no pace after 2000.
    dynamics = replace(trend.dynamics, period=-5.0, tilt=0.0, widening=1.0, rate_sd=0.05, rate_years=4, level_sd=0.03)
    errors = replace(trend.errors, outlier_share=0.0, kind_sd=(0.0,) * 4)
    dates, level, se = np.array([2006.0, 2010.0, 2014.0]), np.array([0.4, 0.5, 0.45]), np.array([0.01, 0.03, 0.02])
    asked = np.array([2003.0, 2006.0, 2008.0, 2014.0, 2024.0])
    surveys = Surveys(dates, level, se, np.zeros(3, int))
    early = replace(trend, dynamics=replace(dynamics, damping=0.0), errors=errors)
    logits = special.logit(early.paths(surveys, asked, 40_000))

    def covariance(a, b):
        lag = np.abs(a[:, None] - b)
        return 1e3 - 0.05**2 * 4**2 * (lag / 4 - 1 + np.exp(-lag / 4)) - 0.03**2 * lag / 2

    gain = covariance(asked, dates) @ np.linalg.inv(covariance(dates, dates) + np.diag((se / level / (1 - level)) ** 2))
    variance = np.diag(covariance(asked, asked) - gain @ covariance(dates, asked))
    assert logits.mean(axis=0) == pytest.approx(gain @ special.logit(level), abs=1e-3)
    assert logits.std(axis=0) == pytest.approx(np.sqrt(variance), rel=0.02)


def test_the_table_has_a_row_for_the_end_of_each_year_whatever_else_is_asked():
    table = api.forecast_coverage(RISING, [2030, 1995, 2008, 2020])
    assert list(table) == ["year", "estimate", "pi_low", "pi_high", "survey_low", "survey_high"]
    assert table["year"].tolist() == [2030, 1995, 2008, 2020]
    assert table["estimate"][2] == pytest.approx(0.402, abs=0.01)
    assert table.iloc[3].tolist() == pytest.approx(row(RISING[::-1]).tolist())
    paths, _ = draw(trends(None, None), checked_history(RISING, "It"), [2021.0])
    assert np.median(paths) == pytest.approx(table["estimate"][3])
    assert (np.diff((table["pi_high"] - table["pi_low"])[[2, 3, 0]]) > 0).all()


@pytest.mark.parametrize(
    "table",
    [
        history([2015.5], 0.4),
        history([2015.2, 2015.8], [0.38, 0.42]),
        history([2015.5, 2015.5], [0.38, 0.42], se=[0.0, np.nan], kind=["WFS", None]),
        history([2010.5, 2015.5], [0.0, 0.001], se=0.01),
        history([2010.5, 2015.5], [0.995, 1.0]),
        history(["2015.5"], "0.4", se="", kind="National survey", note="x"),
    ],
)
def test_an_awkward_history_gives_ordered_limits_near_its_last_survey(table):
    found = api.forecast_coverage(table, [2015, 1900, 2030, 2200])
    assert (np.diff(found[ORDER]) >= 0).all() and found[ORDER].stack().between(0, 1, "neither").all()
    assert found["estimate"][0] == pytest.approx(float(table["coverage"].iloc[-1]), abs=0.025)


@pytest.mark.parametrize("at", range(5))
def test_an_outlier_moves_the_forecast_little(at):
    steady = history(np.arange(2003.5, 2016, 3), 0.6)
    spoilt = steady.assign(coverage=np.where(steady.index == at, 0.25, 0.6))
    assert row(spoilt)["estimate"] == pytest.approx(row(steady)["estimate"], abs=0.035)


def test_a_survey_counts_by_its_error_and_its_kind():
    def middle(**columns):
        return row(history([2015.9, 2015.9], [0.40, 0.44], **columns), 2015)["estimate"]

    assert middle(se=[0.005, 0.04]) < 0.415 < 0.425 < middle(se=[0.04, 0.005])
    assert middle(kind=["DHS", "MICS"]) < 0.415 < 0.425 < middle(kind=["MICS", "DHS"])


def test_a_plateau_stays_and_a_fall_is_followed():
    dates = np.arange(1995.5, 2021, 5)
    assert row(history(dates, 0.55, kind="DHS"), 2030)["estimate"] == pytest.approx(0.55, abs=0.03)
    assert row(history(dates, np.linspace(0.75, 0.55, 6), kind="DHS"), 2025)["estimate"] < 0.56


def test_region_and_method_change_what_is_borrowed():
    one = history([2015.5], 0.3)
    east, west = (row(one, 2030, region=region)["estimate"] for region in ("eastern africa", "Western Africa"))
    assert east > west
    low, high = sorted(row(one, 2030, region="Southern Europe", method=own)["estimate"] for own in ("any", "modern"))
    assert low < row(one, 2030, region="Southern Europe")["estimate"] < high


def test_every_region_and_kind_of_the_un_files_is_known(survey_files):
    for name, regions, kinds in (
        ("holdout_2010.csv", "name_sub_region", "data_series_type"),
        ("contraceptive_use_15_49.csv", "subregion", "series"),
    ):
        table = pd.read_csv(survey_files / "world" / name)
        assert all(len(trends(None, region)) == 2 for region in set(table[regions]))
        assert set(checked_history(history(2000, 0.5, kind=table[kinds]), name).kind) == {0, 1, 2, 3}


@pytest.mark.parametrize(
    ("table", "message", "fix"),
    [
        (
            RISING.assign(coverage=[30, 36, 42, 47]),
            "row 1 .and 3 more.*divide",
            lambda t: t.assign(coverage=t.coverage / 100),
        ),
        (RISING.assign(se=0.9), "`se` is '0.9'.*leave it empty", lambda t: t.assign(se=None)),
        (RISING.assign(kind="ENADID"), "'ENADID'. Choose from: dhs", lambda t: t.assign(kind="dhs")),
        (RISING.rename(columns={"kind": "Kind"}), "Rename it `kind`", lambda t: t.rename(columns=str.lower)),
        (RISING.rename(columns={"date": "year"}), "no column `date`", lambda t: t.rename(columns={"year": "date"})),
        (pd.concat([RISING, history([2018], None)]), "row 5: `coverage`.*remove the row", lambda t: t[:4]),
        (RISING.assign(date=pd.Timestamp("2015-06-01")), "decimal year", lambda t: t.assign(date=RISING.date)),
        (RISING[:0], "no rows", lambda t: RISING),
        (RISING.to_dict(), "not a table", pd.DataFrame),
    ],
)
def test_a_faulty_history_is_refused_with_a_fix_that_works(table, message, fix):
    with pytest.raises(api.FecundaError, match=message):
        row(table)
    assert row(fix(table)).equals(row(RISING))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"region": "Mexico"}, "not a UN subregion.*Central America"),
        ({"method": "moderno"}, "Did you mean 'modern'"),
        ({"years": []}, "empty"),
        ({"years": [2030.5]}, "whole years"),
        ({"years": [30]}, "whole years"),
        ({"years": "2030"}, "whole years"),
    ],
)
def test_a_faulty_argument_is_refused(keys, message):
    with pytest.raises(api.FecundaError, match=message):
        api.forecast_coverage(RISING, **{"years": [2030]} | keys)
