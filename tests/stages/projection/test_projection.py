"""The projection's models and options, against Medrano's equations worked by hand."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import optimize, stats

from fecunda.errors import FecundaError
from projecting import COVERAGE, MODELS, RATES, TFR, Projection, flagged, populations, source
from support import AGES, by_age, one, pick

ISOLATED = np.array([0.515, 0.782, 0.916, 0.988, 1.286, 1.898])
FECUND = np.array([0.98, 0.97, 0.96, 0.89, 0.75, 0.48])
UNION = np.array([0.818, 0.329, 0.139, 0.038, -0.066, -0.084])
POSTPARTUM = np.array([0.918, 0.820, 0.759, 0.759, 0.781, 1.083])


def corrections(u, union=0.501, postpartum=0.843):
    return (1 - union * u) * (1 + postpartum * u)


@pytest.fixture(scope="module")
def changing():
    """Effectiveness goes from 0.8 to 0.9, Cm from 0.7 to 0.63, and insusceptibility from 11.5 to 6.5 months."""
    before = {"effectiveness": 0.8, "union_index": 0.7, "insusceptible_months": 11.5}
    after = {"effectiveness": 0.9, "union_index": 0.63, "insusceptible_months": 6.5}
    return Projection(coverage={1989: 0.5}, years=[1984, 1989], base_values=before, **after)


EQUATION_7 = (1 - 0.9 * 0.5 / 0.927) / (1 - 0.8 * 0.378 / 0.927)


@pytest.mark.parametrize(
    ("model", "change"),
    [
        ("isolated", 0.5345 / 0.648082),
        ("global", 0.5505 / 0.660178),
        ("effectiveness", EQUATION_7),
        ("general", EQUATION_7 * 0.9 * 30 / 25),
        ("corrected", 0.5345 / 0.648082 * corrections(0.5) / corrections(0.378)),
        ("corrected_effectiveness", EQUATION_7 * corrections(0.5) / corrections(0.378)),
    ],
)
def test_the_aggregate_equations(changing, model, change):
    table = pick(changing["fertility_projection"], model=model, year=1989)
    assert one(table, indicator="tfr").estimate == approx(TFR * change)
    assert 5 * sum(by_age(table, indicator="asfr")) == approx(TFR * change)


def test_the_equations_by_age(changing):
    old, new = np.array(COVERAGE[1:]), np.array(by_age(changing["coverage_projection"], AGES[1:], year=1989))
    isolated = (1 - ISOLATED * new) / (1 - ISOLATED * old)
    effective = (1 - 0.9 * new / FECUND) / (1 - 0.8 * old / FECUND)
    corrected = corrections(new, UNION, POSTPARTUM) / corrections(old, UNION, POSTPARTUM)
    changes = {
        "isolated": isolated,
        "effectiveness": effective,
        "general": effective * 0.9 * 30 / 25,
        "corrected": isolated * corrected,
        "corrected_effectiveness": effective * corrected,
        "bounded": (0.1 + 0.9 * (1 - new) ** (1 / FECUND)) / (0.2 + 0.8 * (1 - old) ** (1 / FECUND)) * 0.9 * 30 / 25,
    }
    table = pick(changing["fertility_projection"], year=1989, indicator="asfr")
    for model, change in changes.items():
        assert by_age(table, AGES[1:], model=model) == approx(RATES[1:] * change), model


def test_conditions_move_in_a_straight_line(changing):
    table = pick(changing["projection_assumptions"], year=1984)
    found = [one(table, indicator=name).estimate for name in ("effectiveness", "union_index", "postpartum_index")]
    assert found == approx([0.85, 0.665, (20 / 30 + 20 / 25) / 2])
    assert not flagged(changing["fertility_projection"], "assumed_effectiveness").any()


def test_cited_values_are_flagged_where_they_count():
    table = Projection(coverage={1990: 0.378}, union_index=0.6)["fertility_projection"]
    assert set(table[flagged(table, "assumed_union")].model) == {"general", "bounded"}
    assert not flagged(table, "assumed_effectiveness").any(), "with no change in coverage, it cancels"
    moved = Projection(coverage={1990: 0.5})["fertility_projection"]
    assert set(moved[~flagged(moved, "assumed_effectiveness")].model) == {"isolated", "global", "corrected", "nortman"}
    assert one(table, model="general", indicator="tfr").estimate == approx(TFR * 0.6 / (0.796 - 0.399 * 0.378))


def test_a_change_in_union_at_one_age():
    base = {"in_union": {"20-24": 0.6}}
    table = Projection(coverage={1990: 0.378}, in_union={"20-24": 0.45}, base_values=base)["fertility_projection"]
    assert by_age(table, model="general", indicator="asfr") == approx([RATES[0], 0.75 * RATES[1], *RATES[2:]])


def test_nortman_s_line():
    row = one(Projection(coverage={1990: 0.5})["fertility_projection"], model="nortman")
    assert 1000 * row.estimate == approx(46.9 - 0.42 * 50)


def test_a_printed_error_is_carried_by_the_delta_method():
    table = Projection(source(level_se=0.01), coverage={1990: 0.5})["fertility_projection"]
    tfr = one(table, model="isolated", indicator="tfr")
    assert tfr.se == approx(tfr.estimate * 0.931 / (1 - 0.931 * 0.378) * 0.01, rel=1e-4)


def test_scenarios_have_their_own_targets_and_inherit_the_rest():
    scenarios = {"low": {"coverage": {1990: 0.4}}, "high": {"coverage": {1990: 0.6}, "effectiveness": 0.95}}
    found = Projection(scenarios=scenarios, effectiveness=0.9)
    assert list(pick(found["coverage_projection"], age="all", indicator="coverage").estimate) == [0.4, 0.6]
    assert list(pick(found["projection_assumptions"], indicator="effectiveness").estimate) == approx([0.9, 0.95])


def test_the_base_scenario_follows_table_6_2_and_four_more_are_proposed():
    found = Projection(coverage={1990: 0.532}, propose_scenarios=True)
    used = pick(found["projection_assumptions"], indicator="use_mean_age").set_index("scenario").estimate
    assert used["base"] == approx(32.155 - 0.3271 * 6.791 * (0.532 - 0.378), abs=0.002)
    proposed = pick(found["proposed_scenarios"], indicator="mean_age").set_index("scenario").estimate
    assert used.drop("base").to_dict() == approx(proposed.drop("typical").to_dict())


@pytest.mark.parametrize("form", ["medrano", "logistic"])
def test_a_curve_through_three_surveys_is_least_squares(form):
    levels, x = np.array([0.378, 0.306, 0.2]), np.array([14, 11, 8]) - 2 / 12
    others = source("b", "1976-10", 0.306, [], None), source("a", "1973-10", 0.2, [], None)
    found = Projection(source(), *others, years=[1990], curve={"through": ["a", "b", "now"], "form": form})
    if form == "medrano":
        expected = np.exp(np.polyval(np.polyfit(1 / x, np.log(levels), 1), 1 / 25))
    else:
        expected = stats.logistic.cdf(np.polyval(np.polyfit(x, stats.logistic.ppf(levels), 1), 25))
    assert one(found["coverage_projection"], age="all", indicator="coverage").estimate == approx(expected)


def test_a_base_with_totals_only_gives_the_aggregate_equations():
    found = Projection(source(coverage=[], rates={"all": 4.0}), coverage={1990: 0.5})
    table = found["fertility_projection"]
    assert one(table, model="isolated", indicator="tfr").estimate == approx(4 * 0.5345 / 0.648082)
    assert set(pick(table, indicator="tfr").model) == set(MODELS)
    assert set(table.age) == {"all"}
    assert flagged(pick(found["coverage_projection"], age=AGES), "typical_pattern").sum() == 7
    assert "by age" in one(found["left_out"]).reason


def test_births_users_and_reproduction_rates():
    women = np.array([7, 6, 5, 4, 3, 2, 1]) * 1000.0
    population = pd.DataFrame({"year": np.repeat([1980, 1990], 7), "age": AGES * 2, "women": [*women, *(2 * women)]})
    life_table = pd.DataFrame({"age": [0, 15, 50], "survivors": [1000, 900, 830]})
    found = Projection(
        coverage={1985: 0.378},
        years=[1985, 1995],
        base_values={"method_mix": {"pill": 0.75, "rhythm": 0.25}},
        files={"population": population.assign(in_union=0.5), "life_table": life_table},
    )
    table = pick(found["fertility_projection"], model="global", year=1985, age="all")
    assert one(table, indicator="births").estimate == approx(1.5 * women @ RATES)
    assert one(table, indicator="grr").estimate == approx(TFR / 2.05)
    assert one(table, indicator="nrr").estimate == approx(5 * np.linspace(0.895, 0.835, 7) @ RATES / 2.05)
    users = pick(found["users_projection"], year=1985, age="all", indicator="users").set_index("method").estimate
    shares = {"any": 1, "modern": 0.75, "traditional": 0.25, "pill": 0.75, "rhythm": 0.25}
    assert (users / (0.75 * women @ COVERAGE)).to_dict() == approx(shares)
    births = pick(found["fertility_projection"], indicator="births")
    assert (flagged(births, "population_held") == (births.year == 1995)).all()


def test_slopes_from_a_table_of_populations():
    table = populations(
        union_index=lambda u: 0.8 * (1 - 0.4 * u),
        postpartum_index=lambda u: 0.6 * (1 + 0.7 * u),
        fertility=lambda u: 15 * (1 - 0.8 * u) * 0.8 * (1 - 0.4 * u) * 0.6 * (1 + 0.7 * u),
    )
    found = Projection(coverage={1990: 0.5}, slopes="mine.csv", files={"slopes": table})
    tfr = one(found["fertility_projection"], model="corrected", indicator="tfr").estimate
    assert tfr == approx(TFR * 0.6 * corrections(0.5, 0.4, 0.7) / (1 - 0.8 * 0.378) / corrections(0.378, 0.4, 0.7))
    slopes = pick(found["projection_slopes"], indicator="global_slope")
    assert list(slopes.flag) == ["cited"] * 6 + [""]
    # The same line, fitted in the form a (1 - s U), gives the slope's error directly.
    (_, slope), covariance = optimize.curve_fit(lambda u, a, s: a * (1 - s * u), table.coverage, table.fertility)
    assert (slopes.estimate.iloc[-1], slopes.se.iloc[-1]) == approx((slope, np.sqrt(covariance[1, 1])), rel=1e-5)


def test_a_goal_is_met_by_equation_6_turned_round():
    found = Projection(goal={"year": 1990, "tfr": 3, "model": "isolated"})
    needed = (1 - 3 / TFR * (1 - 0.931 * 0.378)) / 0.931
    goal = pick(found["coverage_goal"], model="isolated", indicator="coverage")
    assert one(goal, age="all").estimate == approx(needed)
    assert by_age(found["coverage_projection"], indicator="coverage") == approx(by_age(goal))


def test_a_goal_that_no_coverage_reaches():
    table = pick(Projection(coverage={1990: 0.5}, goal={"year": 1990, "tfr": 0.3})["coverage_goal"], model="global")
    assert set(table.flag) >= {"unreachable"}
    assert "coverage" not in set(table.indicator)
    assert one(table, indicator="reachable").estimate == 0
    assert one(table, indicator="lowest_tfr").estimate == approx(TFR * 0.101 / (1 - 0.899 * 0.378))


def test_hindsight_adds_the_two_surveys_variances():
    later = source("later", "1987-03", 0.527, [], {"all": 3.8}, level_se=0.02)
    found = Projection(source(level_se=0.03), later, coverage={1995: 0.578}, hindsight=["later"])
    error = one(found["hindsight"], indicator="coverage_error")
    assert (error.estimate, error.se) == approx((0.478 - 0.527, np.hypot(0.02, 0.015)))
    error = one(found["hindsight"], indicator="tfr_error", model="isolated")
    assert error.estimate == approx(TFR * (1 - 0.931 * 0.478) / (1 - 0.931 * 0.378) - 3.8)


TARGET = {"coverage": {1990: 0.5}}
TWO_AGES = pd.DataFrame({"year": np.nan, "age": AGES[:2], "women": 10.0, "in_union": np.nan})
EARLY = pd.DataFrame({"survey": ["old"], "year": 1978, "coverage": 0.4, "tfr": np.nan})


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"coverage": {1975: 0.5}}, "is of 1979"),
        ({"goal": {"year": 1990, "tfr": 0.2}}, "no coverage reaches a TFR of 0.2 in 1990"),
        ({"goal": {"year": 1990, "tfr": 9}}, "7.14 with no use"),
        (TARGET | {"scenarios": {"wide": {"cv": 1.5}}}, "scenario 'wide'"),
        (TARGET | {"method_mix": {"pill": 1}}, "Give `effectiveness` too"),
        (TARGET | {"in_union": {"15-19": 0.1}}, "under `base_values`"),
        (TARGET | {"population": "women.csv", "files": {"population": TWO_AGES}}, "women.csv lacks the women of 25-29"),
        (TARGET | {"files": {"hindsight": EARLY}}, "after 1979, and 'old' is of 1978"),
        (TARGET | {"slopes": "s.csv", "files": {"slopes": populations(fertility=lambda u: 4 + u)}}, "fall along it"),
        (TARGET | {"slopes": "s.csv", "files": {"slopes": populations(fertility=lambda u: 4 - u)[:2]}}, "three pop"),
    ],
)
def test_refusals(settings, message):
    with pytest.raises(FecundaError, match=message):
        Projection(**settings)
