"""Users' tables of grouped counts."""

import re

import pytest
from pytest import approx

from fecunda.design.settings import SmallCells
from fecunda.errors import FecundaError
from fecunda.publish.tables import assemble
from fecunda.read.typed.table_forms import read_each
from fecunda.settings import parse
from fecunda.stages.biometry.forms import FORMS
from fecunda.stages.biometry.from_grouped_counts import grouped_biometry
from fecunda.stages.biometry.settings import BiometrySettings
from support import one, pick


def results(folder, kind, text):
    """`text` has a space between lines."""
    read = read_each({kind: folder.write("counts.csv", text.replace(" ", "\n"))}, FORMS)
    tables = grouped_biometry("mine", {kind: read[kind].rows}, 9, SmallCells())
    return {name: assemble(name, [rows]) for name, rows in tables.items()}


def figures(table, **keys):
    return pick(table, **keys).set_index("indicator").estimate


def test_a_beta_distribution_from_the_moments_of_the_wait(folder):
    """Jain's row of Léridon's table 7."""
    found = figures(results(folder, "waits", "mean_wait,wait_variance 8.2137,139.32")["fecundability"], model="beta")
    assert found[["beta_a", "beta_b"]].tolist() == approx([3.48, 17.89], abs=0.005)


def test_exact_counts_give_back_the_model_by_age_at_union(folder):
    """A tenth are sterile, and the rest have a fecundability of a half."""
    rows = [f"25-29,{month},{9216 / 2**month}," for month in range(1, 7)]
    text = " ".join(["union_age,month,conceptions,censored", *rows, "25-29,7,0,1168"])
    table = results(folder, "conceptions", text)["fecundability"]
    found = figures(table, union_age="25-29", model="geometric_sterile")
    assert found[["mean_fecundability", "sterile"]].tolist() == approx([0.5, 0.1])


def test_pregnancies_with_no_entries_are_observed_from_the_start(folder):
    tables = results(folder, "pregnancies", "week,losses,induced,births 20,9,0,72 4,10,18,0")
    found = figures(tables["intrauterine_mortality"])
    assert found.to_dict() == approx({"life_table_loss": 0.2, "loss_rate": 19 / 91, "induced_share": 18 / 109})


def test_outcomes(folder):
    table = results(folder, "outcomes", "age,previous_outcome,births,losses 20-24,,90,10 ,loss,30,10")
    rates = table["intrauterine_mortality"].set_index(["age", "previous_outcome"]).estimate
    assert rates.to_dict() == {("20-24", "all"): 0.1, ("all", "loss"): 0.25}


def test_current_status_in_uneven_groups(folder):
    text = "first_month,last_month,births,breastfeeding 0,2,100,90 3,11,200,100 12,23,300,30 24,35,300,0"
    found = figures(results(folder, "current_status", text)["postpartum"], months="all")
    assert found["breastfeeding_mean"] == approx(2.5 * 0.9 + 9 * 0.5 + 12 * 0.1)
    # 1.753 exp(0.1396 x 7.95 - 0.001872 x 7.95^2)
    assert found["amenorrhoea_from_breastfeeding"] == approx(4.725, abs=0.001)
    assert found["postpartum_index"] == approx(20 / 23.225, abs=1e-4)


def test_intervals(folder):
    tables = results(
        folder, "intervals", "birth_order,first_month,last_month,closed,open 2,20,20,50,0 2,30,39,0,25 2,40,40,50,0"
    )
    assert figures(tables["birth_intervals"], interval_kind="closed", months="all")[["mean", "sd"]].tolist() == [30, 10]
    assert figures(tables["birth_intervals"], interval_kind="straddling")["expected_mean"] == approx(30 + 100 / 30)
    assert figures(tables["birth_intervals"], interval_kind="open")["mean"] == approx(34.5)
    assert one(tables["interval_life_tables"], birth_order="2", months="0-35").estimate == approx(0.4)


def test_marital_counts_by_duration_and_henry_s_ratio(folder):
    header = "age,union_duration,births,years,fertile_births,fertile_years"
    tables = results(folder, "marital", f"{header} 20-24,0-4,300,600,280,500 20-24,5-9,160,400,120,300")
    rates = pick(tables["marital_fertility"], age="20-24").set_index("union_duration").estimate
    assert rates.to_dict() == approx({"0-4": 0.5, "5-9": 0.4, "all": 0.46})
    assert figures(tables["sterility"])["sterile"] == approx(0.08)
    assert one(tables["left_out"]).analysis == "Coale and Trussell's model"


@pytest.mark.parametrize(
    ("kind", "text", "words"),
    [
        ("first_births", "month,births 9,50 12,30", "line 3: the month before is missing"),
        ("conceptions", "month,conceptions 0,50", "the month must be from 1"),
        ("conceptions", "month,conceptions,entries 1,5,0 2,5,90", "more women enter"),
        ("waits", "a,mean_wait 3,8", "give either a and b"),
        ("waits", "mean_wait,wait_variance 8,50", "a variance above m (m - 1)"),
        ("subgroups", "subgroup,share,fecundability x,0.5,0.2", "add up to 1"),
        ("pregnancies", "week,entries,losses 4,10,2 8,0,9", "line 3: more pregnancies have ended"),
        ("pregnancies", "week,losses 4,2 8,9", "losses alone"),
        ("current_status", "first_month,last_month,births,amenorrhoeic 0,1,9,9 4,5,9,3", "no gap"),
        ("current_status", "first_month,last_month,births,amenorrhoeic 0,1,9,85", "cannot exceed births"),
        ("current_status", "first_month,last_month,births 0,1,9", "give amenorrhoeic, breastfeeding or both"),
        ("mean_intervals", "first_interval 17", "with second_interval"),
        ("parities", "children,women 1,30 2,40", "every number of children from 0"),
        ("intervals", "first_month,last_month,closed 12,24,5 24,36,5", "overlap"),
        ("marital", "age,rate 20-24,435", "divide a rate per 1,000"),
        ("marital", "age,births 20-24,435", "give births and years"),
        ("marital", "age,union_duration,births,years 20-24,0-4,4,9 20-24,,4,9", "leave out totals"),
        ("outcomes", "age,births,losses all,9,1 ,8,1", "Leave the cell blank"),
    ],
)
def test_a_faulty_table_is_refused(folder, kind, text, words):
    with pytest.raises(FecundaError, match=rf"(?s)counts\.csv.*{re.escape(words)}"):
        results(folder, kind, text)


@pytest.mark.parametrize(
    ("files", "words"),
    [({}, "names no file"), ({"pregnancies": "a", "outcomes": "b"}, "two names"), ({"wait": "a"}, "'waits'")],
)
def test_a_faulty_source_is_refused(files, words):
    with pytest.raises(FecundaError, match=words):
        parse(BiometrySettings, {"tables": {"mine": files}}, "config")
