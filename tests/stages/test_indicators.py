"""Defined indicators, demand, further rates and breakdowns, on small files whose answers are known."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from fecunda import api
from fecunda.errors import FecundaError
from fecunda.stages.indicators.models.median_age import median_age
from mapped import cmc, dhs_survey, stata
from support import one, pick

SIZE = 420
NUMBER = np.arange(SIZE)
NOW = cmc(2010, 6)


def women(**columns):
    """Twelve of each age from 15 to 49. Every fourth is single, and every third takes the pill."""
    age = 15 + NUMBER // 12
    frame = {"v001": NUMBER % 12, "v002": NUMBER, "v003": 1, "v005": 1_000_000, "v008": NOW, "v012": age}
    frame |= {"v011": NOW - 12 * age - 6, "v024": NUMBER % 3 + 1, "v025": NUMBER % 2 + 1}
    frame |= {"v502": (NUMBER % 4 > 0) * 1, "v312": (NUMBER % 3 == 0) * 1, "v201": NUMBER % 4 * (NUMBER % 2 + 1)}
    return pd.DataFrame(frame | columns)


def load(folder, frame, by=(), **mapping):
    file = folder.write("women.csv", frame) if isinstance(frame, pd.DataFrame) else frame
    return api.load_survey({"women": file}, mapping=folder.write("m.yaml", {"extends": "dhs", **mapping}), by=by)


def reasons(survey):
    return " ".join(survey.left_out.query("flag == 'notable'").reason)


def test_a_share_and_a_mean_of_ones_own_with_their_errors(folder):
    frame = women(v001=NUMBER, v024=1, v025=1, job=NUMBER % 5 == 0, hours=NUMBER % 7).astype(int)
    own = {
        "working": {"share": "job", "among": {"women.union": ["current"]}, "ages": "20-29"},
        "hours": {"mean": "hours", "unit": "hours", "among": {"job": [1]}},
    }
    table = api.indicators(load(folder, frame, indicators=own))
    wives = frame.query("v502 == 1 and 20 <= v012 <= 29")
    assert pick(table, indicator="working").age.tolist() == ["20-24", "25-29", "20-29"]
    found = one(table, indicator="working", age="20-29")
    assert (found.estimate, found.n) == approx((wives.job.mean(), len(wives)))
    found, hours = one(table, indicator="hours", age="all"), frame.hours[frame.job == 1]
    assert (found.estimate, found.unit) == (approx(hours.mean()), "hours")
    assert (found.se, found.deff) == approx((hours.sem(), 1), rel=0.03)


def test_a_median_age_is_interpolated_with_those_who_never_had_the_event():
    events = np.zeros((2, 30))
    events[:, [17, 18]] = [[30, 40], [20, 20]]
    assert median_age(events, np.array([100.0, 100.0])) == approx([18.5, np.nan], nan_ok=True)


def test_women_who_were_not_asked_are_left_out_and_flagged(folder):
    survey = load(folder, women(v613=np.where(NUMBER % 2, 4, np.nan), v531=np.where(NUMBER % 2, 17, np.nan)))
    table = api.indicators(survey)
    ideal, sex = (
        one(table, indicator="ideal_children", age="all"),
        one(table, indicator="median_age_first_sex", age="25-49"),
    )
    assert (ideal.estimate, ideal.n, ideal.flag) == (4, SIZE / 2, "not_all_asked")
    assert (sex.estimate, sex.flag) == (approx(17.5), "not_all_asked")


def test_a_blank_step_of_a_definition_is_like_an_absent_one(folder):
    """With no time since the last period, only the pregnant would have an answer, and none would be menopausal."""
    frame = women(v213=(NUMBER % 5 == 0) * 1, v405=0, v226=np.nan)
    assert "menopausal" not in set(api.indicators(load(folder, frame)).indicator)
    found = api.indicators(load(folder, frame.assign(v213=0, v226=NUMBER % 12)))
    assert one(found, indicator="menopausal", age="30-49").estimate == approx(0.5)


def test_an_ever_married_sample_is_inflated_or_flagged(folder):
    wives = women(v502=1 + (NUMBER % 10 == 0), v020=1, v613=3, v201=(NUMBER % 2), v213=0)
    table = api.indicators(load(folder, wives.assign(awfactt=400)))
    assert one(table, indicator="teenage_childbearing").estimate == approx(0.5 / 4)
    assert one(table, indicator="ideal_children", age="all").flag == "ever_married_only"
    survey = load(folder, wives)
    assert "teenage_childbearing" not in set(api.indicators(survey).indicator)
    assert "all-women factor" in reasons(survey)


def test_an_unknown_code_costs_only_its_indicators_until_it_is_mapped(folder):
    frame = women(v605=np.where(NUMBER % 4 == 1, 15, 2), v218=np.where(NUMBER == 7, -9, 1), v613=3)
    survey = load(folder, frame)
    assert "v605 (for women.desire) has codes that the mapping does not know (15: 105 cases)" in reasons(survey)
    assert "v218 (for indicators.living_children) has 1 impossible values, such as -9" in reasons(survey)
    given = set(api.indicators(survey).indicator)
    assert "ideal_children" in given and not given & {"want_no_more", "living_children"}
    assert one(api.coverage(survey), indicator="current_use", population="all", age="all", method="any").n == SIZE
    mended = {
        "women": {"desire": {"codes": {15: "no_more"}}},
        "indicators": {"living_children": {"mean": {"missing": -9}}},
    }
    table = api.indicators(load(folder, frame, **mended))
    assert one(table, indicator="want_no_more", age="all").estimate == approx(1 / 3)
    assert one(table, indicator="living_children", age="all").estimate == 1


def test_a_contradicting_label_or_a_misspelt_variable_is_told(folder):
    file = stata(folder, women(v605=NUMBER % 2 * 3 + 2), v605={2: "Wants no more", 5: "Wants after 2+ years"})
    survey = load(folder, file, indicators={"mine": {"mean": "v2011"}})
    assert "labels contradict" in reasons(survey) and "lacks v2011. Did you mean 'v201'" in reasons(survey)
    assert "want_later" not in set(api.indicators(survey).indicator)


def test_files_that_disagree_on_a_preference_still_run(folder):
    one_file, other = women(v613=2), women(v613=3)[["v001", "v002", "v003", "v613"]]
    survey = api.load_survey({"women": [folder.write("a.csv", one_file), folder.write("b.csv", other)]}, preset="dhs")
    assert "v613 differs" in reasons(survey)
    assert "ideal_children" not in set(api.indicators(survey).indicator)


def test_an_indicator_does_not_move_a_drawn_date(folder):
    frame = women(v613=NUMBER % 5, v605=2).drop(columns=["v002", "v011"])
    with_them, without = (load(folder, it)._survey.women.birth for it in (frame, frame.drop(columns=["v613", "v605"])))
    assert with_them.tolist() == without.tolist()


@pytest.mark.parametrize(
    ("definition", "said"),
    [
        ({"share": "a", "mean": "a"}, "exactly one of share"),
        ({"median_age": "a"}, "Add `ages: 25-49`"),
        ({"mean": "a", "ages": "49-15"}, "no span of ages"),
        ({"mean": "women.childern"}, "Did you mean 'children'"),
        ({"mean": "a", "among": {"women.union": "married"}}, "not a value of women.union"),
    ],
)
def test_a_faulty_definition_is_refused(folder, definition, said):
    with pytest.raises(FecundaError, match=said):
        load(folder, women(), indicators={"mine": definition})


def test_demand_numbers_and_the_women_at_risk(folder):
    """Of every twelve: 4 use the pill, 1 withdraws, 2 have a need, 3 want a child soon, 1 is pregnant, 1 infecund."""
    kind = NUMBER % 12
    frame = women(v502=1, v005=250_000_000, v312=np.select([kind < 4, kind == 4], [1, 9], 0), v213=(kind == 10) * 1)
    frame["v626a"] = np.select([kind < 5, kind < 7], [3, 1], 7)
    frame["v605"], frame["v602"] = np.select([kind < 7, kind < 11], [2, 1], 7), np.where(kind == 11, 5, 1)
    table = api.coverage(load(folder, frame, weights_count_women=True, accept=["weight_unit"]))
    found = pick(table, population="in_union", age="all", method="any").set_index("indicator").estimate
    assert found[["demand", "demand_satisfied", "demand_satisfied_modern"]].tolist() == approx([7 / 12, 5 / 7, 4 / 7])
    assert found[["users", "women_with_unmet_need"]].tolist() == approx([35 * 5 * 250, 35 * 2 * 250])
    use = pick(table, indicator="current_use", age="all", method="any").set_index("population").estimate
    assert use[["exposed", "at_risk"]].tolist() == approx([5 / 10, 5 / 7])
    assert "users" not in set(api.coverage(load(folder, frame, accept=["weight_unit"])).indicator)


def questions(**columns):
    """Fecund wives who had a wanted birth three years ago. Those who do not use a method want to wait."""
    answers = {"v502": 1, "v509": NOW - 48, "v302a": 1, "v213": 0, "v605": 2, "v215": 110, "v222": 36, "m10_1": 1}
    frame = women(**answers | {"m6_1": 6, "v225": np.nan} | columns)
    frame.loc[0, ["v213", "v225", "v215"]] = 1, 1, 994
    return frame


def test_unmet_need_of_a_subsample_leaves_out_its_users_too(folder):
    def need(frame):
        return one(api.coverage(load(folder, frame)), indicator="unmet_need", population="in_union", age="all")

    assert need(questions()).estimate == approx(2 / 3)
    found = need(questions(v605=np.where(NUMBER % 2, 2, np.nan)))
    assert (found.estimate, found.n) == approx((2 / 3, SIZE / 2))
    assert "not_all_asked" in found.flag


def test_unmet_need_from_the_questions_of_mics6(folder):
    """A synthetic file, with a line for each way through the definition."""
    usual = {"mstatus": 1, "cp1": 2, "cp2": 2, "cp3": 1, "un14u": 1, "un14n": 10, "sb1": 18, "sb2u": 1, "sb2n": 3}
    amenorrhoeic = {"wdoblc": NOW - 5, "mn35": 2, "un14u": 9, "un14n": 94, "un7": 2}
    cases = [
        ({"un7": 1, "un8u": 2, "un8n": 3}, "spacing"),
        ({"un7": 1, "un8u": 1, "un8n": 3}, "none"),
        ({"un7": 8}, "spacing"),
        ({"un7": 2}, "limiting"),
        ({"un7": 2, "cp2": 1, "cp4e": "E"}, "none"),
        ({"un7": 2, "un14u": 3, "un14n": 7}, "none"),
        ({"un7": 2, "un14u": 2, "un14n": 7}, "limiting"),
        ({"un7": 2, "cp3": 2}, "none"),
        ({"un7": 2, "mstatus": 2, "sb2u": 3}, "none"),
        ({"un7": 2, "mstatus": 2}, "limiting"),
        ({"cp1": 1, "cp2": None, "un2": 2, "un4": 1}, "spacing"),
        (amenorrhoeic | {"db2": 1}, "none"),
        (amenorrhoeic | {"db2": 2, "db4": 2}, "limiting"),
    ]
    frame = pd.DataFrame([usual | answers for answers, _ in cases])
    frame = frame.assign(hh1=frame.index, hh2=1, ln=1, wmweight=1, wdoi=NOW, wb4=30, wdom=NOW - 100)
    mapping = folder.write("m.yaml", {"extends": "mics6", "method_boxes": {"methods": {"cp4e": "implant"}}})
    survey = api.load_survey({"women": folder.write("wm.csv", frame)}, mapping=mapping)
    assert survey._survey.women.unmet_need.tolist() == [need for _, need in cases]


def test_crossed_and_banded_breakdowns(folder):
    frame = women()
    frame.loc[5, "v201"] = 99
    parity = {"parity": [0, "1-2", "3+"]}
    table = api.coverage(load(folder, frame, by=[["region", "residence"], parity, [parity, "residence"]]))
    use = table.query("indicator == 'current_use' and population == 'all' and age == 'all' and method == 'any'")
    found = use.set_index(["by", "group"])
    assert found.loc["region x residence"].index.tolist()[:3] == ["1 x urban", "1 x rural", "2 x urban"]
    assert found.loc["region x residence"].estimate.tolist() == [1, 1, 0, 0, 0, 0]
    assert found.loc["parity"].n.to_dict() == {"0": 105, "1-2": 209, "3+": 105, "unknown": 1}
    assert found.loc["parity x residence"].n["1-2 x urban"] == 105
    assert set(api.coverage(load(folder, frame, by=["region x residence"])).by) == {"total", "region x residence"}


@pytest.mark.parametrize(
    ("by", "said"),
    [
        ([{"parity": ["0-2", "2+"]}], "overlap"),
        ([{"parity": [0, "many"]}], "is not a band"),
        ([{"residence": [1, 2]}], "groups of its own"),
        ([{"v201": [0, "1+"]}, "v201 x residence"], "different bands"),
        ([["region", "residense"]], "Did you mean 'residence'"),
    ],
)
def test_faulty_breakdowns_are_refused(folder, by, said):
    with pytest.raises(FecundaError, match=said):
        load(folder, women(), by=by)


def test_rates_under_15_and_before_union_against_a_count_month_by_month(folder):
    frame = women(v201=0, v502=(NUMBER % 4 > 0) * 1)
    frame["v011"] -= NUMBER % 6
    frame["v509"] = np.where(frame.v502 == 1, NOW - NUMBER % 30, np.nan)
    frame["b3_01"] = np.where(NUMBER % 5 == 0, NOW - 1 - NUMBER % 36, np.nan)
    frame["v201"] = frame.b3_01.notna() * 1
    rates = api.fertility(
        load(folder, frame, universe={"history_months": 36}, accept=["months_without_births"]), recent_years=0
    )
    months = frame.merge(pd.Series(NOW - np.arange(1, 37), name="month"), how="cross")
    months = months.assign(age=(months.month - months.v011) // 12, born=12.0 * (months.month == months.b3_01))
    young = months[months.age < 15].groupby("age").born.mean().sum() / 5
    found = one(rates, indicator="adolescent_birth_rate", age="10-14")
    assert young > 0 and found.estimate == approx(young)
    single = months[~(months.month >= months.v509) & (months.age >= 15)]
    assert pick(rates, indicator="nonmarital_asfr").estimate.tolist() == approx(
        single.groupby(single.age // 5).born.mean().tolist()
    )
    assert "10-14" not in set(pick(rates, indicator="asfr").age)


def test_the_workflow_gives_the_table(folder):
    folder.write("women.csv", dhs_survey().assign(v613=3, v201=lambda it: it.b3_01.notna() * 1))
    by = [[{"parity": [0, "1+"]}, "residence"]]
    folder.write("m.yaml", {"extends": "dhs", "indicators": {"mine": {"mean": "v613", "unit": "goats"}}})
    survey = {"mapping": "m.yaml", "files": {"women": "women.csv"}, "by": by}
    table = folder.configure(surveys={"a": survey}, language="es").run_steps(publish=True).table("indicators")
    assert one(table, indicator="mine", age="all").estimate == approx(3)
    found = one(table, indicator="children_ever_born", by="parity x residence", group="1+ x urban", age="all")
    assert found.estimate == 1
    assert "needs v531" in one(folder.table("left_out"), analysis="indicator median_age_first_sex").reason
