"""Medrano's (1983) tables 3.1, 4.2, 4.3, 5.2, 5.4, 6.2 and 6.3, which need no run of the workflow."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from fecunda.design.settings import SmallCells
from fecunda.stages.coverage.models.beta_curve import BetaCurve
from fecunda.stages.projection.age_patterns import TABLE_3_1
from fecunda.stages.published.printed_rows import published_tables
from projecting import Projection, source
from support import AGES, ROOT, by_age, one, pick

PATTERNS = pd.read_csv(TABLE_3_1, comment="#", index_col="population")


@pytest.fixture(scope="module")
def mexico():
    then = source("then", "1976-10", 0.306, [], None)
    later = pd.read_csv(ROOT / "raw/published/mexico_later_surveys.csv", comment="#")
    return Projection(source(), then, years=[1990], curve=["then", "now"], files={"hindsight": later})


def test_table_3_1():
    legible = PATTERNS[~PATTERNS.damage.str.contains("unknown cell|cannot be read", na=False)]
    assert len(legible) == 25
    curve = BetaCurve.fit(legible[AGES].to_numpy())
    assert curve.mean == approx(legible["mean"].to_numpy(), abs=0.001)
    assert curve.cv == approx(legible["cv"].to_numpy(), abs=0.001)


@pytest.mark.parametrize(
    ("population", "printed", "fitted"),
    [
        ("Indonesia", [0.737, 0.772, -5.404, 17.085, 0.993], [0.130, 0.257, 0.320, 0.338, 0.314, 0.245, 0.119]),
        ("Belgium 1966", [0.373, 0.395, -2.447, 16.988, 1.0], [0.48, 0.68, 0.76, 0.78, 0.75, 0.66, 0.455]),
    ],
)
def test_table_3_1_s_other_columns(population, printed, fitted):
    curve = BetaCurve.fit(PATTERNS.loc[population, AGES].to_numpy(float))
    assert [curve.alpha - 1, curve.beta - 1, curve.log_k, curve.mode, curve.r_squared] == approx(printed, abs=0.001)
    assert curve.fitted == approx(fitted, abs=0.005)


def test_tables_4_2_and_4_3(mexico):
    table, ages = mexico["projection_slopes"], [*AGES[1:], "all"]
    printed = {
        "implied_effectiveness": ([0.50, 0.76, 0.88, 0.88, 0.96, 0.91, 0.863], 0.005),
        "lactation_effect": ([-0.606, -0.396, -0.262, -0.225, -0.193, -0.283, -0.349], 1e-9),
        # The table has 0.016 at 45-49, but its row adds up, and gives its 1.1 %, only with 0.018.
        "marriage_effect": ([0.842, 0.250, 0.081, 0.033, -0.009, 0.018, 0.317], 1e-9),
        "marriage_share": ([1.121, 0.393, 0.110, 0.041, -0.008, 0.011, 0.353], 0.0005),
    }
    for name, (values, rounding) in printed.items():
        assert by_age(table, ages, indicator=name) == approx(values, abs=rounding)


def summaries(rates):
    table = published_tables({"fertility": rates.assign(se=np.nan, n=np.nan)}, SmallCells())["fertility"]
    return dict(list(pick(table, age="all").groupby("indicator")))


def test_table_5_4():
    found = summaries(pd.read_csv(ROOT / "raw/published/enp1979_fertility.csv", comment="#", dtype={"period": str}))
    assert list(found["tfr"].estimate) == approx([6.72, 6.67, 6.40, 6.13, 5.94, 5.42, 5.37, 4.82, 4.63], abs=0.005)
    # The first mean is printed as 24.09, and the fifth CV as 25.5.
    means = [29.09, 28.94, 28.80, 28.82, 28.85, 28.60, 28.80, 28.05, 28.73]
    assert list(found["mean_age"].estimate) == approx(means, abs=0.005)
    assert list(100 * found["cv"].estimate) == approx([25.1, 25.2, 25.3, 25.1, 25.7, 25.4, 24.9, 25.6, 25.1], abs=0.05)
    assert list(found["peak_ratio"].peak_type) == ["broad", "late", "late", "broad", *["early"] * 5]


def test_table_5_2():
    """Before 1975 the last group is 40-49. The printed mean ages give it half of its weight, and so are not ours."""
    printed = {
        "1938-1940": [0.1225, 0.3176, 0.3195, 0.2371, 0.1557, 0.0589],
        "1951-1954": [0.1200, 0.3020, 0.3135, 0.2586, 0.1625, 0.0637],
        "1959-1961": [0.1048, 0.2993, 0.3175, 0.2693, 0.2008, 0.0516],
        "1970": [0.0890, 0.2788, 0.3186, 0.2695, 0.2014, 0.0776],
        "1975": [0.0989, 0.2964, 0.2941, 0.2359, 0.1840, 0.0793, 0.0165],
    }
    found = summaries(
        pd.concat(
            pd.DataFrame({"period": period, "age": AGES if len(rates) == 7 else [*AGES[:5], "40-49"], "rate": rates})
            for period, rates in printed.items()
        )
    )
    # The fourth is printed as 6.532.
    assert list(found["tfr"].estimate) == approx([6.351, 6.420, 6.474, 6.562, 6.025], abs=0.001)
    assert list(found["peak_ratio"].peak_type) == ["broad", "late", "late", "late", "broad"]
    assert (found["mean_age"].estimate.iloc[-1], 100 * found["cv"].estimate.iloc[-1]) == approx((29.22, 24.6), abs=0.05)
    middles, early = [17.5, 22.5, 27.5, 32.5, 37.5, 45], list(printed.values())[:4]
    assert [np.average(middles, weights=rates) for rates in early] == approx([28.29, 28.58, 28.88, 29.47], abs=0.005)
    in_full = [np.average(middles, weights=np.multiply(rates, [1, 1, 1, 1, 1, 2])) for rates in early]
    assert list(found["mean_age"].estimate[:4]) == approx(in_full)


def test_table_6_2(mexico):
    """Two of the 30 sums are blank in the scan and one is damaged, so the fourth digits may differ."""
    table = mexico["projection_parameters"].set_index("indicator")
    printed = {"mean_slope": -0.3271, "mean_correlation": -0.5667, "cv_correlation": 0.8404}
    assert table.estimate[list(printed)].to_dict() == approx(printed, abs=0.001)
    assert table.estimate["mean_intercept"] == approx(18.62, abs=0.005)
    assert list(table.estimate[["cv_intercept", "cv_slope"]]) == approx([0.4180, 0.0257], abs=0.0001)
    assert table.ci_high["mean_slope"] < 0 < table.ci_low["cv_slope"]


def test_table_6_3_is_the_rule_rounded(mexico):
    table = pick(mexico["proposed_scenarios"], scenario=["younger_narrow", "older_wide"])
    assert list(pick(table, indicator="mean_age").estimate - 15) == approx([16.75, 18.0], abs=0.25)
    assert list(pick(table, indicator="cv").estimate) == approx([0.49, 0.53], abs=0.0051)


def test_hindsight(mexico):
    for year, projected, observed in ((1982, 0.436, 0.477), (1987, 0.502, 0.527)):
        table = pick(mexico["hindsight"], year=year)
        assert one(table, indicator="projected_coverage").estimate == approx(projected, abs=0.0005)
        assert one(table, indicator="coverage_error").estimate == approx(projected - observed, abs=0.0005)
