"""Insusceptibility, Léridon's tables 12 to 20 from a survey, and what keeps a figure within its range."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from test_biometry_truth import NOW, assert_near, measured, survey_of

from fecunda.design.settings import SmallCells
from fecunda.design.totals import Totals
from fecunda.stages.biometry.postpartum_status import mean_insusceptibility, postpartum_cautions, postpartum_tallies
from support import AGES, one, pick


def mothers(size, age_at_birth=300):
    """With one birth each in the last 40 months, and its exact age at the interview."""
    random = np.random.default_rng(0)
    born = NOW - random.integers(0, 40, size)
    since = NOW - born + random.random(size) - random.random(size)
    born, since = born[since > 0], since[since > 0]
    return random, NOW - born + age_at_birth, {"woman": np.arange(len(born)), "end": born}, since


def for_models(survey):
    tallies = postpartum_tallies(survey)
    return mean_insusceptibility(Totals(survey.design, **tallies).value), postpartum_cautions(survey, tallies)


@pytest.mark.parametrize("table", ["women", "pregnancies"])
def test_insusceptibility_lasts_as_long_as_the_longer_state(table):
    """The larger of independent exponential times with means 4 and 5 has a mean of 4 + 5 - 20 / 9."""
    random, age, births, since = mothers(40_000)
    still = {
        name: random.exponential(mean, len(age)) > since for name, mean in (("amenorrhoeic", 4), ("abstaining", 5))
    }
    survey = survey_of(age, births, **still) if table == "women" else survey_of(age, births | still)
    found = measured(survey)["postpartum"]
    assert_near(found, 5, indicator="abstinence_mean")
    assert_near(found, 9 - 20 / 9, indicator="insusceptibility_mean")
    assert_near(found, 20 / (27.5 - 20 / 9), indicator="postpartum_index")
    assert for_models(survey) == (approx(one(found, indicator="insusceptibility_mean").estimate), [])


def test_amenorrhoea_stands_in_with_a_flag_where_abstinence_is_not_known():
    _, age, births, since = mothers(4000)
    survey = survey_of(age, births, amenorrhoeic=since < 9.5, abstaining=pd.array([None] * len(age), "boolean"))
    assert one(measured(survey)["postpartum"], indicator="postpartum_index").flag == "amenorrhoea_only;partial_ages"
    assert for_models(survey) == (approx(9.5, abs=0.3), ["amenorrhoea_only"])
    assert "abstinence by current status" in survey.ledger.left_out


def test_the_models_get_no_suppressed_mean_and_know_of_a_truncated_one():
    survey = survey_of(np.full(18, 300), {"woman": range(18), "end": NOW - np.arange(0, 36, 2)}, amenorrhoeic=True)
    assert postpartum_tallies(survey) is None
    survey = replace(survey, small_cells=SmallCells(suppress_cases=10))
    assert for_models(survey) == (approx(35.5), ["caution", "amenorrhoea_only", "truncated"])


@pytest.mark.parametrize(("drawn", "kept"), [(0.4, True), (0.6, False)])
def test_current_status_needs_the_months_of_most_births(drawn, kept):
    _, age, births, since = mothers(400)
    survey = survey_of(age, births, amenorrhoeic=since < 9)
    survey.tables.ledger.count("pregnancies", "imputed", "end", int(drawn * len(age)), len(age))
    assert ("postpartum" in measured(survey)) == (postpartum_tallies(survey) is not None) == kept
    assert ("postpartum states by current status" in survey.ledger.left_out) != kept


def test_amenorrhoea_by_age_gives_back_table_20():
    printed, size = np.array([7.4, 9.4, 10.7, 12.3, 12.9, 13.9]), 30_000
    random, age, births, since = mothers(size, 0)
    group = random.integers(0, 6, len(age))
    still = printed[group] * random.uniform(0, 2, len(age)) > since
    table = measured(survey_of(age + 235 + 60 * group, births, amenorrhoeic=still))["postpartum"]
    for label, mean in zip(AGES, printed, strict=False):
        assert_near(table, mean, indicator="amenorrhoea_by_age", age=label)


def test_amenorrhoea_by_length_of_breastfeeding():
    """The fifth birth is too recent, the sixth has no duration, and the last two are twins."""
    records = {
        "woman": [0, 1, 2, 3, 4, 5, 6, 6],
        "end": NOW - np.array([40, 40, 40, 40, 10, 40, 40, 40]),
        "breastfeeding_months": [0, 0.5, 3, 8, 3, 3, 2, 11],
        "amenorrhoea_months": [1, 2, 3, 5, 1, np.nan, 7, 7],
    }
    survey = survey_of(np.full(7, 300), records, weight=[3.0, 1, 1, 1, 1, 1, 1])
    found = pick(measured(survey)["postpartum"], indicator="amenorrhoea_by_breastfeeding").set_index("months")
    assert found.estimate.to_dict() == {"0-0": 1.25, "3-3": 3, "6-11": 6}
    assert survey.ledger.counts["pregnancies", "excluded", "amenorrhoea_by_breastfeeding_unknown"][0] == 1


def test_intervals_by_age_at_weaning_and_at_death():
    """The fourth child died at the breast, and the fifth's interval is too recent."""
    following, began = np.array([28, 30, 35, 20, 12]), NOW - np.array([100, 100, 100, 100, 30])
    records = {
        "woman": np.tile(np.arange(5), 2),
        "end": np.append(began, began + following),
        "breastfeeding_months": [15, 17, 24, 2, 15, *[np.nan] * 5],
        "age_at_death": [np.nan, np.nan, 40, 2, *[np.nan] * 6],
    }
    found = measured(survey_of(np.full(5, 400), records))["postpartum"].set_index(["indicator", "months"]).estimate
    assert found["interval_by_weaning"].to_dict() == {"15-17": 29, "24-26": 35}
    assert found["interval_by_death"].to_dict() == {"0-2": 20, "36+": 35}


def test_the_never_breastfed_alone_make_no_table_of_weaning():
    records = {"woman": [0, 0], "end": NOW - np.array([100, 80]), "breastfeeding_months": [0, np.nan]}
    survey = survey_of(np.array([400]), records)
    assert "postpartum" not in measured(survey)
    assert "intervals by age at weaning" in survey.ledger.left_out


def test_losses_by_earlier_losses_show_the_selection_of_women_who_differ():
    """With risks from Beta(2, 8), a second pregnancy is lost with chance 2/11 after a birth, and 3/11 after a loss."""
    random, size = np.random.default_rng(1), 30_000
    lost = random.random((size, 2)) < random.beta(2, 8, (size, 1))
    records = {
        "woman": np.arange(2 * size) // 2,
        "end": np.tile([NOW - 60, NOW - 30], size),
        "outcome": np.where(lost.ravel(), "miscarriage", "live_birth"),
    }
    table = measured(survey_of(np.full(size, 340), records))["intrauterine_mortality"]
    for label, truth in {"none": 0.2, "losses_0": 2 / 11, "losses_1": 3 / 11, "losses_1+": 3 / 11}.items():
        assert_near(table, truth, indicator="loss_rate", previous_outcome=label)


def test_earlier_losses_are_counted_past_births_and_rates_scale_to_150():
    outcomes = ["miscarriage", "live_birth", "miscarriage", "miscarriage", "live_birth", "live_birth", "live_birth"]
    records = {"woman": [0] * 5 + [1] * 2, "end": NOW - np.array([90, 70, 50, 30, 10, 40, 20]), "outcome": outcomes}
    table = measured(survey_of(np.full(2, 400), records))["intrauterine_mortality"]
    rates = pick(table, indicator="loss_rate").set_index("previous_outcome").estimate
    assert rates[["losses_0", "losses_1", "losses_2", "losses_3+", "losses_1+"]].tolist() == [0, 0.5, 1, 0, 0.5]
    assert one(table, indicator="loss_rate_scaled", pregnancy_order="1").estimate == approx(0.15 * 0.5 / (3 / 7))


def test_a_negative_duration_is_cut_and_flagged_and_equal_cases_give_no_interval():
    union = np.full(60, NOW - 200)
    records = {"woman": np.tile(np.arange(60), 2), "end": np.append(union + 30, union + 50)}
    survey = survey_of(np.full(60, 500), records, first_union=union, ever_used=False)
    tables = measured(survey)
    found = one(tables["postpartum"], indicator="amenorrhoea_from_first_intervals")
    assert (found.estimate, found.flag) == (0, "cut_to_range;partial_ages")
    assert not any((table.ci_high - table.ci_low < 1e-9).any() for table in tables.values())


def test_an_index_above_one_is_flagged():
    _, age, births, _ = mothers(400)
    survey = survey_of(age, births, amenorrhoeic=False, abstaining=False)
    found = one(measured(survey)["postpartum"], indicator="postpartum_index")
    assert (found.estimate, found.flag) == (approx(20 / 18.5), "outside_model;partial_ages")
