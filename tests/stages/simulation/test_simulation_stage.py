"""Simulations as a user meets them: the config, a survey's parameters and the result tables."""

import pandas as pd
import pytest
from leridon import CONSTANT, run
from pytest import approx

from fecunda.errors import FecundaError
from fecunda.examples.population import PARAMETERS
from support import one, pick

QUICK = {"until_age": 25, "women": 200, "models": ["simula"]}


def values(tables, scenario="base"):
    return pick(tables["simulation_parameters"], scenario=scenario).set_index(["parameter", "item"]).sort_index()


def test_a_simulation_needs_no_survey_and_keeps_its_names(folder):
    scenarios = {"sin método": {}, "píldora, 2": {"methods": {"píldora": 0.95}, "desired_children": 2}}
    folder.configure(surveys={}, simulations={"Año 1": {"until_age": 25, "women": 1000, "scenarios": scenarios}})
    table = folder.run_steps().table("simulated_fertility")
    assert set(table.source) == {"synthetic"}
    assert set(table.simulation) == {"Año 1"}
    assert table.groupby("scenario").model.agg(set).to_dict() == {
        "sin método": {"renewal", "fermod", "simula"},
        "píldora, 2": {"fermod", "simula"},
    }
    assert (table.se.notna() == (table.model == "simula")).all()
    assert set(table.age) == {"15-19", "20-24", "all"}


def test_the_monte_carlo_error_is_that_of_a_mean():
    tables = run(**QUICK | {"women": 20_000})
    final = pick(tables["simulated_parity"], indicator="final_parity")
    found = one(tables["simulated_fertility"], indicator="children_of_married")
    assert found.estimate == approx(final.estimate @ final.parity)
    assert found.se == approx((final.estimate @ (final.parity - found.estimate) ** 2 / found.n) ** 0.5, rel=0.2)


def test_a_last_group_of_fewer_than_five_years_has_its_own_rate():
    table = run(**CONSTANT, union_age=15, until_age=32, losses=0.1, models=["renewal"])["simulated_fertility"]
    *_, before, last = pick(table, indicator="asfr").estimate
    assert last == approx(before, rel=0.02)


def test_a_scenario_overrides_the_simulation():
    scenarios = {"better": {"stopping_effectiveness": 0.99}, "none": {"methods": {}, "amenorrhoea": 0}}
    control = {"desired_children": 2, "spacing": 24, "spacing_effectiveness": 0.5, "stopping_effectiveness": 0.9}
    tables = run(**QUICK, **control, scenarios=scenarios)
    better, none = values(tables, "better"), values(tables, "none")
    assert better.estimate["method_effectiveness"].to_dict() == {"spacing": 0.5, "stopping": 0.99}
    assert "method_effectiveness" not in none.estimate
    assert [tuple(it.loc["amenorrhoea", "all"][["estimate", "origin"]]) for it in (better, none)] == [
        (7, "default"),
        (0, "config"),
    ]


def test_yearly_abandonment_becomes_monthly():
    methods = {"pill": {"effectiveness": 0.95, "side_effects": 0.2, "inconvenience": 0.1}, "male_sterilisation": 1}
    found = values(run(**QUICK, desired_children=0, methods=methods)).estimate
    side_effects, inconvenience = found["method_side_effects", "pill"], found["method_inconvenience", "pill"]
    assert (1 - side_effects - inconvenience) ** 12 == approx(0.8 * 0.9)
    assert 1 - (1 - side_effects) ** 12 == approx(0.2, abs=0.002)
    assert found["method_permanent"].to_dict() == {"pill": 0, "male_sterilisation": 1}


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"fecundabilty": 0.2}, "Did you mean 'fecundability'"),
        ({"fecundability": 25}, "fecundability.*less than or equal to 1"),
        ({"fecundability": {0.1: 0.5, 0.2: 0.2}}, "add up to 0.7"),
        ({"fecundability": 0.9}, "no Beta distribution"),
        ({"sterility": "hihg"}, "Did you mean 'high'"),
        ({"sterility": {20: 0.2, 30: 0.1}}, "cannot fall with age"),
        ({"union_age": 30}, "not below `until_age`"),
        ({"stopping_effectiveness": 0.9}, "nobody would use.*`desired_children`"),
        ({"spacing_effectiveness": 0.9, "spacing": 3}, "nobody would use.*`spacing`"),
        ({"spacing": 36}, "need a method to wait with"),
        ({"abortion": 0.5}, "Add `desired_children`"),
        ({"methods": {"pill": 0.9}, "stopping_effectiveness": 0.9}, "either `methods`"),
        ({"separation": 0.01, "models": ["fermod"]}, "'fermod' cannot hold separation"),
        ({"scenarios": {"a": {"women": 5}}}, "scenarios.a: unknown key 'women'"),
    ],
)
def test_mistakes_are_named(given, message):
    with pytest.raises(FecundaError, match=message):
        run(**QUICK | given)


def test_an_unknown_survey_stops_the_plan(folder, capsys):
    folder.configure(surveys={"mine": {"example": "emf1976"}}, simulations={"a": {"survey": "mien"}})
    with pytest.raises(SystemExit):
        folder.run_steps()
    assert "simulations.a.survey in the config: 'mien' is not under `surveys`" in capsys.readouterr().err


def estimates():
    def table(*found, **keys):
        return pd.DataFrame(found).assign(by="total", **keys)

    return {
        "fecundability": table(
            {"indicator": "mean_fecundability", "estimate": 0.16},
            {"indicator": "fecundability_variance", "estimate": 0.0064},
            union_age="all",
            model="beta_geometric",
            flag="contraception",
        ),
        "intrauterine_mortality": table(
            {"age": "20-24", "estimate": 0.2, "flag": ""},
            {"age": "45-49", "estimate": 0.9, "flag": "suppress"},
            indicator="loss_rate",
            pregnancy_order="all",
            previous_outcome="all",
        ),
    }


def test_a_surveys_estimates_become_parameters():
    tables = run(estimates(), **QUICK, survey="mine", scenarios={"base": {}, "stated": {"fecundability_cv": 0}})
    found = values(tables)
    assert found.estimate["fecundability", "all"] == approx(0.16 / 0.8)
    assert found.estimate["fecundability_cv", "all"] == approx(0.5)
    assert found.estimate["losses"].to_dict() == {"22.5": 0.2}
    assert tuple(found.loc["fecundability", "all"][["origin", "flag"]]) == ("survey", "contraception")
    assert tuple(found.loc["amenorrhoea", "all"][["origin", "flag"]]) == ("default", "not_in_survey")
    assert values(tables, "stated").origin["fecundability_cv", "all"] == "config"
    assert set(tables["simulated_fertility"].flag) == {"survey_error_omitted;contraception"}


@pytest.mark.parametrize(("flag", "months", "said"), [("", 17, ""), ("suppress", 10, "amenorrhoea_only")])
def test_the_months_without_risk_are_those_of_insusceptibility(flag, months, said):
    means = {"indicator": ["amenorrhoea_mean", "insusceptibility_mean"], "estimate": [10, 17], "flag": ["", flag]}
    found = values(run({"postpartum": pd.DataFrame(means).assign(by="total", months="all")}, **QUICK, survey="mine"))
    assert tuple(found.fillna({"flag": ""}).loc["amenorrhoea", "all"][["estimate", "flag"]]) == (months, said)


def test_a_method_whose_abandonment_is_suppressed_is_not_taken_as_never_abandoned():
    both = pd.DataFrame({"method": ["pill", "iud"], "by": "total", "flag": "", "estimate": 0.9, "month": 12})
    continuing = both.assign(indicator="continuation", reason="any", weighted_n=100)
    net = both.assign(indicator="net_discontinuation", reason="side_effects", estimate=0.2, flag=["", "suppress"])
    tables = {
        "effectiveness": both.assign(indicator="use_effectiveness", age="all", flag=["", "caution"]),
        "continuation": pd.concat([continuing, net]),
    }
    found = run(tables, **QUICK, survey={"name": "mine", "take": ["methods"]}, desired_children=1)
    assert values(found).estimate["method_stopping_share"].to_dict() == {"pill": 1}
    assert set(found["simulated_fertility"].flag) == {"survey_error_omitted"}


def test_women_who_all_fare_alike_give_no_interval_of_no_width():
    tables = run(**QUICK | CONSTANT, union_age=20, union_age_sd=0, fecundability=1, losses=0, amenorrhoea=11)
    assert one(tables["simulated_fertility"], indicator="tfr").estimate == 3
    assert not any((table.ci_high - table.ci_low < 1e-9).any() for table in tables.values())


def test_what_is_asked_of_a_survey_must_be_there():
    with pytest.raises(FecundaError, match="'mine' gives no usable estimate of amenorrhoea"):
        run(estimates(), **QUICK, survey={"name": "mine", "take": ["losses", "amenorrhoea"]})


def test_an_example_survey_gives_back_the_parameters_that_made_it(example_run):
    names = ["fecundability", "intrauterine_mortality", "postpartum", "sterility", "effectiveness", "continuation"]
    tables = {name: pick(example_run.table(name), survey="end1982") for name in names}
    survey = {"name": "end1982", "take": ["fecundability", "losses", "amenorrhoea", "sterility", "methods"]}
    found = values(run(tables, **QUICK, survey=survey, desired_children=2)).estimate
    pill = PARAMETERS.methods[0]
    assert found["method_effectiveness", "pill"] == approx(pill.effectiveness, abs=0.01)
    assert found["method_side_effects", "pill"] == approx(pill.side_effects, rel=0.2)
    assert found["method_inconvenience", "pill"] == approx(pill.inconvenience, rel=0.25)
    assert found["method_stopping_share"].sum() == approx(1)
    assert found["amenorrhoea", "all"] == approx(PARAMETERS.amenorrhoea, abs=1)
    assert found["losses", "27.5"] == approx(0.18, abs=0.03)
    # Those who delay their first child, and those near sterility, bring the measured value below the peak.
    assert 0.7 * PARAMETERS.fecundability < found["fecundability", "all"] < PARAMETERS.fecundability
