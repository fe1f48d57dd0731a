"""Users' tables of grouped counts."""

import re
from itertools import compress, product
from math import prod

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
from support import ROOT, one, pick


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


def test_rates_scaled_to_one_level(folder):
    """Stevenson's rows of Léridon's tables 11 to 14."""
    rates = {"0-19,": 137, "20-24,": 109, "25-29,": 116, "30-34,": 163, "35-39,": 183, "40+,": 275}
    rates |= {",1": 107, ",2": 101, ",3": 154, ",4": 168, ",5": 197, ",6": 217, ",7+": 210, ",": 144}
    text = " ".join(["age,pregnancy_order,births,losses", *(f"{key},{1000 - n},{n}" for key, n in rates.items())])
    scaled = pick(results(folder, "outcomes", text)["intrauterine_mortality"], indicator="loss_rate_scaled")
    assert (1000 * scaled.estimate).round().tolist() == [
        143,
        114,
        121,
        170,
        191,
        286,
        111,
        105,
        160,
        175,
        205,
        226,
        219,
    ]


def test_fecundability_from_daily_chances(folder):
    """Against every pattern of intercourse on Barrett and Marshall's six days, taken one by one."""
    text = (ROOT / "raw/published/leridon_daily_chances.csv").read_text("utf-8").split("\n", 1)[1].replace(" ", "_")
    table = results(folder, "daily_chances", text)["fecundability"]
    found = pick(table, by="population", indicator="mean_fecundability").set_index("group").estimate
    misses = [0.87, 0.80, 0.83, 0.70, 0.86, 0.93]
    by_pattern = [1 - prod(compress(misses, days)) for days in product([0, 1], repeat=6)]
    assert found[["every_day", "one_day_in_two"]].tolist() == approx([by_pattern[-1], sum(by_pattern) / 64])


def test_counts_of_the_insusceptible_give_the_index(folder):
    text = "first_month,last_month,births,amenorrhoeic,abstaining,insusceptible 0,11,100,50,40,80 12,35,100,0,5,5"
    found = figures(results(folder, "current_status", text)["postpartum"], months="all")
    expected = {"amenorrhoea_mean": 5.75, "abstinence_mean": 5.8, "postpartum_index": 20 / (18.5 + 10.4)}
    assert found[list(expected)].to_dict() == approx(expected)


def test_sterility_is_never_negative(folder):
    table = results(folder, "marital", "age,births,years,fertile_births,fertile_years 20-24,330,600,250,500")
    found = table["sterility"].set_index("indicator")
    assert tuple(found.loc["sterile", ["estimate", "flag"]]) == (0, "cut_to_range")
    assert tuple(found.loc["henry_ratio", ["estimate", "flag"]]) == (approx(1.1), "outside_model")


def test_a_suppressed_rate_enters_neither_the_fit_nor_the_sum(folder):
    """Natural fertility exactly, but for 5 births in 10 years at 45-49."""
    text = "age,births,years 20-24,460,1000 25-29,431,1000 30-34,395,1000 35-39,322,1000 40-44,167,1000 45-49,5,10"
    found = pick(results(folder, "marital", text)["marital_fertility"], age="all").set_index("indicator").drop("rate")
    assert found.estimate.tolist() == approx([5 * 1.775, 1, 0], abs=1e-9)
    assert set(found.flag) == {"partial_ages"}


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
        ("current_status", "first_month,last_month,births 0,1,9", "give one or more of"),
        ("current_status", "first_month,last_month,births,abstaining,insusceptible 0,1,9,5,4", "from the larger"),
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
