"""Soto's measures on calendars worked by hand, and on synthetic ones whose truth is known."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

from fecunda.design.totals import Totals
from fecunda.design.variance import estimate
from fecunda.errors import FecundaError
from fecunda.publish.tables import assemble
from fecunda.settings import parse
from fecunda.stages.effectiveness.effectiveness_tables import effectiveness, effectiveness_tables
from fecunda.stages.effectiveness.mix_effectiveness import CITED_FAILURE, MixEffectiveness
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from fecunda.vocabulary import METHODS
from support import Folder, load, one, pick

CODES = {0: "none", 1: "pill", 2: "condom"}
WOMEN = {
    "interview": "doi",
    "birth": "dob",
    "first_union": "wed",
    "union": {"variable": "status", "codes": {0: "former", 1: "current"}},
    "method": {"variable": "using", "codes": CODES},
}


def from_calendars(folder, rows, by=(), **columns):
    """Calendars run from left to right, and end in the month of the interview."""
    women = pd.DataFrame(rows, columns=["cal", "why"])
    length = len(women.cal[0])
    using = women.cal.str[-1].where(women.cal.str[-1].isin(["1", "2"]), "0")
    women = women.assign(**{"doi": 1300, "dob": 965, "wed": 1200, "status": 1, "using": using} | columns)
    calendar = {
        "first_month": 1301 - length,
        "method": {"variable": "cal", "codes": CODES | {"P": "pregnant", "B": "birth", "T": "loss"}, "missing": ["?"]},
        "reason": {"variable": "why", "codes": {1: "failure", 2: "side_effects", 3: "wants_pregnancy", 4: "subfecund"}},
    }
    mapping = {"women": WOMEN, "calendar": {"newest": "right", "length": length, "columns": calendar}}
    return load(folder, mapping, women=women, by=by)._survey


def tables(survey, window=(0, 60), form="soto", **settings):
    found = effectiveness_tables(survey, window, EffectivenessSettings(**settings), form)
    return {name: assemble(name, [rows]).fillna({"flag": ""}) for name, rows in found.items() if len(rows)}


@pytest.fixture(scope="module")
def by_hand(tmp_path_factory):
    rows = [
        ("0111PPPPPPPPB000", "   1"),  # fails in month 3
        ("0112222222222222", "  2"),  # changes method after month 2
        ("011100PPPPPPPPB0", "   2"),  # stops in month 3, and conceives in month 5
        ("011000PPPPPPPPB0", "  3"),  # stops in month 2 in order to conceive
        ("0111111111111111", ""),
        ("111111111111111P", "              1"),  # began before the calendar
    ]
    return from_calendars(Folder(tmp_path_factory.mktemp("by_hand")), rows)


def test_the_pearl_index_by_length_of_observation(by_hand):
    found = tables(by_hand, months=[2, 3, 12])
    overall = pick(found["effectiveness"], method="pill", age="all")
    assert one(overall, indicator="pearl").estimate == approx(1200 * 2 / (3 + 2 + 3 + 2 + 15 + 15))
    assert one(overall, indicator="pearl_henry").estimate == approx(1200 / (3 + 2 + 3 + 2 + 12))
    lengths = pick(found["effectiveness_by_duration"], method="pill", indicator="pearl")
    assert list(lengths.estimate) == approx([0, 1200 / 13, 1200 / 22])
    assert (lengths.ci_low.iloc[0], lengths.ci_high.iloc[0]) == approx((0, 1200 * stats.chi2.ppf(0.975, 2) / 2 / 10))
    assert one(overall, indicator="accidental_pregnancy").estimate == approx(2 / 6)


@pytest.mark.parametrize(("form", "exposed"), [("soto", 2), ("kaplan_meier", 3)])
def test_cumulative_failure_and_greenwoods_error(by_hand, form, exposed):
    row = one(tables(by_hand, form=form)["effectiveness"], method="pill", age="25-29", indicator="cumulative_failure")
    assert row.estimate == approx(1 / exposed)
    assert row.se_greenwood == approx(np.sqrt(row.estimate * (1 - row.estimate) / exposed))


def test_acceptors_are_followed_through_switches_and_after_stopping(by_hand):
    table = pick(tables(by_hand, months=[2, 3, 5, 36])["effectiveness_by_duration"], method="pill")
    expected = {
        "first_method_continuation": [3 / 5, 1 / 5, 1 / 5],
        "all_method_continuation": [4 / 5, 2 / 5, 2 / 5],
        "extended_failure": [0, 1 / 4, 1 / 2],
        "cumulative_abandonment": [1 / 4, 3 / 4, 3 / 4],
    }
    for indicator, values in expected.items():
        assert list(pick(table, indicator=indicator).estimate) == approx(values), indicator


def test_tietzes_e_by_hand(by_hand):
    """Two conceptions in five newly exposed months; 2 in 40 on the pill; 2 in the 34 of acceptors' first year."""
    table = pick(tables(by_hand)["effectiveness"], age="all")
    assert one(table, indicator="natural_fecundability").estimate == approx(2 / 5)
    assert one(table, indicator="use_effectiveness", method="pill").estimate == approx(1 - 2 / 40 / 0.4)
    assert one(table, indicator="extended_use_effectiveness", method="pill").estimate == approx(1 - 2 / 34 / 0.4)


def test_who_counts_as_an_exposed_non_user(folder):
    rows = [
        ("1000000000000000", "2"),  # 12 months newly exposed; the interview's month has no known sequel
        ("PT000PPPPPPPPB00", ""),  # 3 after a loss
        ("000000000000000P", ""),  # 4 since her union began
        ("0000000000000000", ""),  # not newly exposed
        ("100?000000000000", "2"),  # 1, and 11 more that are not new
        ("1000000000000000", "4"),  # stopped as subfecund
        ("B100000000000000", " 2"),  # 1 after the year that follows a birth, and 1 more that is not new
        ("1000000PPPPPPPPB", "2"),  # no longer in union
    ]
    survey = from_calendars(folder, rows, wed=[1200, 1200, 1296, *[1200] * 5], status=[1] * 7 + [0])
    for choice, months in (
        ("newly_exposed", 12 + 3 + 4 + 1 + 1),
        ("non_users", 14 + 3 + 4 + 15 + 12 + 14 + 2),
    ):
        table = effectiveness(survey, (0, 60), EffectivenessSettings(natural_fecundability=choice))
        assert one(table, indicator="natural_fecundability", age="all").estimate == approx(2 / months), choice


def test_all_non_users_stand_in_when_few_are_newly_exposed(folder):
    survey = from_calendars(folder, [("0000PP", ""), ("1111PP", "   1"), ("111111", "")])
    row = one(effectiveness(survey, (0, 60)), indicator="use_effectiveness", method="pill", age="all")
    assert row.estimate == approx(1 - (1 / 10) / (1 / 4))
    assert "all_non_users" in row.flag


def test_a_stated_fecundability_and_an_e_below_zero(by_hand):
    keys = {"indicator": "use_effectiveness", "age": "all"}
    stated = tables(by_hand, natural_fecundability=0.5)["effectiveness"]
    assert one(stated, method="pill", **keys).estimate == approx(0.9)
    never_failed = one(stated, method="condom", **keys)
    assert (never_failed.ci_low, never_failed.ci_high) == approx((1 + np.log(0.025) / 13 / 0.5, 1))
    worse = one(tables(by_hand, natural_fecundability=0.01)["effectiveness"], method="pill", **keys)
    assert (worse.estimate, worse.ci_low) == (0, 0)
    assert worse.flag == "suppress;below_zero;stated_fecundability"


@pytest.mark.parametrize("given", [20, 0, 1.0, "all", True])
def test_a_wrong_fecundability_is_refused(given):
    with pytest.raises(FecundaError, match=r"natural_fecundability.*monthly probability"):
        parse(EffectivenessSettings, {"natural_fecundability": given}, "config")


def test_with_no_conceptions_of_non_users_e_is_left_out(folder):
    survey = from_calendars(folder, [("0111", ""), ("011P", "  1")])
    assert "use_effectiveness" not in set(effectiveness(survey, (0, 60)).indicator)
    assert "state effectiveness.natural_fecundability" in survey.ledger.left_out["Tietze's use-effectiveness"]
    assert tables(survey, window=(50, 60)).keys() == {"effectiveness", "user_distribution"}


def test_rows_from_a_partial_history_are_flagged(by_hand):
    frames = by_hand.tables.frames | {"episodes": by_hand.tables.frames["episodes"].assign(partial_history=True)}
    for table in tables(replace(by_hand, tables=replace(by_hand.tables, frames=frames))).values():
        assert table.flag.str.contains("partial_history").all()


@pytest.fixture(scope="module")
def synthetic(tmp_path_factory):
    """Fecundability is 0.2, but a fifth are sterile and never use a method. e is 0.95 and 0.8."""
    random, size, length = np.random.default_rng(3), 6000, 60
    fecund = random.random(size) < 0.8
    method, until = np.zeros(size, int), np.full(size, -20)
    states, reasons = np.full((size, length), "0"), np.full((size, length), " ")
    for month in range(length):
        exposed = fecund & (month > until + 12)
        adopts = exposed & (method == 0) & (reasons[:, month - 1] == " ") & (random.random(size) < 0.15)
        method = np.where(adopts, random.integers(1, 3, size), method)
        states[:, month] = np.select([month < until, month == until], ["P", "B"], method.astype(str))
        conceives = exposed & (random.random(size) < 0.2 * np.array([1, 0.05, 0.2])[method])
        stops = (method > 0) & (conceives | (random.random(size) < 0.04)) & (month < length - 1)
        reasons[stops, month] = np.where(conceives, "1", "2")[stops]
        method[stops], until[conceives] = 0, month + 9
    rows = [("".join(state), "".join(reason)) for state, reason in zip(states, reasons, strict=True)]
    folder = Folder(tmp_path_factory.mktemp("synthetic"))
    return from_calendars(folder, rows, by=["coin"], coin=random.integers(10, size=size))


def test_e_recovers_the_truth_despite_sterile_non_users(synthetic):
    table = pick(effectiveness(replace(synthetic, by=()), (3, 58)), age="all")
    for indicator, method, truth in (
        ("natural_fecundability", "none", 0.2),
        ("use_effectiveness", "pill", 0.95),
        ("use_effectiveness", "condom", 0.8),
        ("cumulative_failure", "pill", 1 - 0.99**12),
    ):
        row = one(table, indicator=indicator, method=method)
        assert abs(row.estimate - truth) < 3 * row.se < 0.03, (indicator, method)
    assert row.se_greenwood == approx(row.se, rel=0.05)


def test_the_mix_weights_each_methods_e_by_its_current_users(synthetic):
    settings = EffectivenessSettings()
    mix = MixEffectiveness.of(synthetic, (3, 58), settings)
    found = estimate(lambda t, cited: mix.figures(t | cited), Totals(synthetic.design, **mix.tallies), CITED_FAILURE)
    e = found["effectiveness"]
    found = {"e_by_method": found["method_effectiveness"], "e": e[-1], "e_by_age": e[:-1]}
    users = synthetic.women["method"].value_counts()[["pill", "condom"]]
    assert abs(found["e"].value - np.average([0.95, 0.8], weights=users)) < 3 * found["e"].se < 0.03
    assert found["e_by_age"].value == approx(np.full(7, found["e"].value))
    # Nobody used an IUD. Polis and others give 1.4 % of failures in a year, and non-users conceive at 0.2 a month.
    assert found["e_by_method"].value[METHODS.index("iud")] == approx(1 - 0.014 / 12 / 0.2, abs=0.001)


def test_a_difference_within_one_psu_has_no_error_and_no_test(synthetic):
    frames = synthetic.tables.frames | {"women": synthetic.women.assign(psu="only")}
    survey = replace(synthetic, by=(), tables=replace(synthetic.tables, frames=frames))
    table = tables(survey, (3, 58), months=[12])["effectiveness_differences"]
    assert len(table) and table[["se", "p_value", "p_value_all"]].isna().all(axis=None)


def test_real_differences_are_found_and_chance_ones_are_not(synthetic):
    table = tables(synthetic, (3, 58), months=[12])["effectiveness_differences"]
    methods = one(table, compared="method", measure="use_effectiveness", method="pill", versus="condom")
    assert abs(methods.estimate - 0.15) < 3 * methods.se
    assert methods.p_value < 1e-6
    coins = pick(table, by="coin", method="any", measure="pearl")
    assert len(coins) == 9 and coins.versus.nunique() == 1
    assert coins.p_value_all.min() > 0.01
