"""Where Medrano's models break, and the properties that hold everywhere."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from fecunda.errors import FecundaError
from fecunda.stages.coverage.models.beta_curve import age_shares
from fecunda.stages.determinants.models import bongaarts_kirmeyer as bongaarts
from fecunda.stages.projection.models import coverage_path
from projecting import COVERAGE, MODELS, RATES, TFR, Projection, flagged, source
from support import AGES, by_age, one, pick

HIGH = [0.55, 0.62, 0.7, 0.76, 0.8, 0.8, 0.7]

proportions = st.integers(0, 1000).map(lambda thousandths: thousandths / 1000)
coverages = st.lists(proportions, min_size=7, max_size=7)
schedules = st.lists(st.integers(0, 350).map(lambda births: births / 1000), min_size=7, max_size=7).filter(any)


def test_past_the_line_s_end_a_rate_follows_the_bounded_model():
    found = Projection(source(level=0.72, coverage=HIGH), coverage={1990: 0.78})
    table = pick(found["fertility_projection"], model="isolated")
    old, new = 0.7, one(found["coverage_projection"], age="45-49").estimate
    e = 1.898 * 0.48
    change = (1 - e + e * (1 - new) ** (1 / 0.48)) / (1 - e + e * (1 - old) ** (1 / 0.48))
    assert one(table, age="45-49").estimate == approx(RATES[-1] * change)
    marked = table[flagged(table, "outside_model")]
    assert set(marked.age) == {"15-19", "40-44", "45-49", "all"}
    assert set(pick(marked, age="all").indicator) == {"tfr_20_49", "mean_age", "sd_age", "cv", "peak_ratio"}
    assert not flagged(pick(found["fertility_projection"], model="bounded"), "outside_model").any()


def test_a_rate_that_no_population_reaches_is_flagged():
    table = pick(
        Projection(source(level=0.72, coverage=HIGH), coverage={1990: 0}, union_index=1)["fertility_projection"],
        model="bounded",
    )
    rates = pick(table, indicator="asfr")
    assert (flagged(rates, "outside_model") == (rates.estimate > 0.6)).all()
    assert flagged(pick(table, indicator="tfr"), "outside_model").all()


def test_a_negative_residual_gives_way_to_the_group_s_own_coverage():
    rates = [0.005, *RATES[1:]]
    table = Projection(source(rates=rates), coverage={1990: 0.55}, mean_age=35)["fertility_projection"]
    table = pick(table, model="global")
    found = by_age(table, indicator="asfr")
    assert 5 * sum(found) == approx(5 * sum(rates) * (1 - 0.899 * 0.55) / (1 - 0.899 * 0.378))
    assert 0.003 < found[0] < 0.005
    assert set(table[~flagged(table, "rescaled")].indicator) == {"tfr", "grr"}


def test_coverage_that_would_pass_1_is_bent_and_still_meets_the_level():
    found = Projection(coverage={1990: 0.9}, anchor=False)
    coverage = pick(found["coverage_projection"], age=AGES)
    assert coverage.estimate.sum() == approx(-0.03559 + 6.79102 * 0.9)
    assert 0.9 < coverage.estimate.max() < 1
    assert flagged(coverage, "capped").all()
    assert flagged(pick(found["fertility_projection"], indicator="asfr"), "capped").all()
    tfr = pick(found["fertility_projection"], indicator="tfr")
    assert list(tfr[flagged(tfr, "capped")].model) == ["bounded"]


def through(earlier, **curve):
    then = source("then", "1976-10", earlier, [], None)
    return Projection(source(), then, years=[1990], curve={"through": ["then", "now"]} | curve)


@pytest.mark.parametrize(("earlier", "message"), [(0.4, "does not rise"), (0.1, "passes a coverage of 1 by 1990")])
def test_a_curve_that_falls_or_passes_1_is_refused_and_the_logistic_is_not(earlier, message):
    with pytest.raises(FecundaError, match=f"{message}.*form: logistic"):
        through(earlier)
    level = one(through(earlier, form="logistic", ceiling=0.8)["level_curve"], year=1990, indicator="coverage")
    odds = [share / (0.8 - share) for share in (earlier, 0.378, level.estimate)]
    assert odds[2] == approx(odds[1] * (odds[1] / odds[0]) ** ((11 + 2 / 12) / 3))


def test_an_asymptote_above_1_marks_every_figure_that_rests_on_the_curve():
    found = through(0.27)
    for name in ("level_curve", "coverage_projection", "fertility_projection"):
        assert flagged(found[name], "asymptote_above_one").all()


def test_a_group_with_no_users_gains_some_and_is_flagged():
    found = Projection(source(coverage=[*COVERAGE[:6], 0]), coverage={1990: 0.5})
    coverage = found["coverage_projection"]
    assert list(coverage[flagged(coverage, "zero_coverage")].age) == ["45-49"]
    assert 0 < one(coverage, age="45-49").estimate < 0.15
    rates = pick(found["fertility_projection"], model="global", indicator="asfr")
    assert list(rates[flagged(rates, "zero_coverage")].age) == ["15-19", "45-49"]


def test_a_source_that_stops_at_44():
    found = Projection(source(coverage=COVERAGE[:6], rates=RATES[:6]), coverage={1990: 0.5})
    table = pick(found["fertility_projection"], model=MODELS)
    assert set(table.age) == set(found["coverage_projection"].age) == {*AGES[:6], "all"}
    assert (flagged(table, "partial_ages") == (table.age == "all")).all()
    assert one(table, model="global", indicator="tfr").estimate == approx((TFR - 5 * RATES[6]) * 0.5505 / 0.660178)


@settings(max_examples=25)
@given(proportions, coverages, schedules)
def test_no_change_in_coverage_gives_no_change_in_fertility(level, coverage, rates):
    tables = Projection(source(level=level, coverage=coverage, rates=rates), coverage={1990: level}).tables
    assert by_age(tables["coverage_projection"]) == approx(coverage, abs=1e-9)
    found = pick(tables["fertility_projection"], indicator="asfr")
    assert list(found.estimate) == approx(rates * len(MODELS), abs=1e-9)


@settings(max_examples=25)
@given(proportions, coverages, schedules, proportions, st.booleans())
def test_any_projection_is_in_range_and_adds_up(level, coverage, rates, target, anchor):
    base = source(level=level, coverage=coverage, rates=rates)
    tables = Projection(base, coverage={1990: target}, anchor=anchor).tables
    assert pick(tables["coverage_projection"], indicator="coverage").estimate.between(0, 1).all()
    found = pick(tables["fertility_projection"], indicator="asfr").estimate.to_numpy().reshape(len(MODELS), 7)
    assert ((found > 0) == (np.array(rates) > 0)).all()
    assert 5 * found.sum(axis=1) == approx(list(pick(tables["fertility_projection"], indicator="tfr").estimate))


@settings(max_examples=10)
@given(st.floats(0.02, 0.98), st.sampled_from(MODELS), st.sampled_from([(0.378, COVERAGE), (0.72, HIGH)]))
def test_goal_seeking_inverts_projection(target, model, start):
    base, conditions = source(level=start[0], coverage=start[1]), {"effectiveness": 0.95, "insusceptible_months": 5}
    forward = Projection(base, coverage={1990: target}, **conditions).tables
    tfr = one(forward["fertility_projection"], model=model, indicator="tfr").estimate
    back = Projection(base, goal={"year": 1990, "tfr": tfr, "model": model}, **conditions).tables
    expected = list(pick(forward["coverage_projection"], indicator="coverage").estimate)
    assert list(pick(back["coverage_goal"], model=model, indicator="coverage").estimate) == approx(expected, abs=1e-8)
    assert one(back["fertility_projection"], model=model, indicator="tfr").estimate == approx(tfr)


@given(coverages, schedules, proportions, st.floats(12, 23), st.floats(0.3, 0.6))
def test_coverage_by_age_averages_to_the_level(coverage, women, target, mean, cv):
    weights, base = np.array(women) / sum(women), np.array(coverage)
    shares = age_shares(np.array([17.0, mean]), np.array([0.48, cv]))
    found = coverage_path.anchored(np.array(target), shares[1], weights @ base, shares[0], base, weights).coverage
    assert weights @ found == approx(target, abs=1e-9)


@given(st.sampled_from(MODELS), st.floats(0.5, 0.999))
def test_fertility_falls_with_coverage_and_never_jumps_or_reaches_0(model, effectiveness):
    state = bongaarts.State(np.linspace(0, 1, 2001)[:, None] * np.ones(8), np.full(8, effectiveness), np.ones(8))
    factor, _ = bongaarts.relative_fertility(bongaarts.MODELS[model], bongaarts.CITED_SLOPES, state)
    assert (factor > 0).all()
    assert np.abs(np.diff(factor, axis=0)).max() < 0.003
    assert (np.diff(factor[:, -1]) < 0).all()
