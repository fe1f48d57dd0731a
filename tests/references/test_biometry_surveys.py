"""Biometry from the real surveys, against the official tables and R."""

import pytest
from pytest import approx

from fecunda import api
from fecunda.design.totals import Totals
from fecunda.design.variance import estimate
from fecunda.stages.biometry.from_survey import biometry
from fecunda.stages.biometry.postpartum_status import mean_insusceptibility, postpartum_tallies
from fecunda.stages.biometry.settings import BiometrySettings
from support import one, pick


@pytest.fixture(scope="module")
def dhs_survey(survey_files):
    return api.load_survey({"women": survey_files / "dhs-model/ZZIR62FL.DTA"}, preset="dhs", by=["residence"])._survey


@pytest.fixture(scope="module")
def dhs(dhs_survey):
    return biometry(dhs_survey, BiometrySettings())


@pytest.fixture(scope="module")
def nsfg_survey(survey_files):
    names = {"women": "2002FemResp.dat.gz", "pregnancies": "2002FemPreg.dat.gz"}
    files = {role: survey_files / "nsfg-2002" / name for role, name in names.items()}
    return api.load_survey(files, preset="nsfg2002")._survey


def test_dhs_birth_intervals(dhs):
    closed = pick(dhs["birth_intervals"], interval_kind="closed", birth_order="all")
    shares = pick(closed, indicator="share").set_index("months").estimate
    official = {"7-17": 4.5, "18-23": 11.8, "24-35": 33.5, "36-47": 21.8, "48-59": 11.6, "60+": 16.8}
    assert (100 * shares).to_dict() == approx(official, abs=0.05)
    assert one(closed, indicator="median").estimate == approx(36.1, abs=0.05)


def test_dhs_amenorrhoea(dhs):
    assert one(dhs["postpartum"], indicator="amenorrhoea_median").estimate == approx(9.7, abs=0.05)
    assert one(dhs["postpartum"], indicator="amenorrhoea_mean_dhs").estimate == approx(11.3, abs=0.05)
    assert len(pick(dhs["postpartum"], by="residence", indicator="amenorrhoea_median")) == 2


def test_the_projection_gets_the_mean_that_is_published(dhs, dhs_survey):
    totals = Totals(dhs_survey.design, **postpartum_tallies(dhs_survey))
    found = estimate(lambda t: {"mean": mean_insusceptibility(t)}, totals)["mean"]
    mean = one(dhs["postpartum"], indicator="amenorrhoea_mean")
    assert (found.value, found.se) == approx((mean.estimate, mean.se))
    assert one(dhs["postpartum"], indicator="postpartum_index").estimate == approx(20 / (18.5 + mean.estimate))


def test_one_newton_step_gives_the_errors_of_r_s_refit_in_every_replicate(dhs):
    fitted = pick(dhs["fecundability"], union_age="all", model="beta_geometric")
    mean, a = (one(fitted, indicator=name) for name in ("mean_fecundability", "beta_a"))
    assert (mean.estimate, a.estimate) == approx((0.050989, 2.084297), rel=1e-4)
    assert (mean.se, a.se) == approx((0.0026, 0.1653), rel=0.02)


def test_a_calendar_s_terminations_are_not_passed_off_as_spontaneous(dhs):
    assert pick(dhs["intrauterine_mortality"], age="all").flag.tolist() == ["includes_induced"] * 2


def test_nsfg_intrauterine_mortality_agrees_with_r(nsfg_survey):
    """svyratio under the jackknife, and survfit's Aalen-Johansen table by single weeks."""
    table = biometry(nsfg_survey, BiometrySettings(week_width=1))["intrauterine_mortality"]
    whole = pick(table, age="all", pregnancy_order="all", previous_outcome="all")
    crude = one(whole, indicator="loss_rate")
    assert (crude.estimate, crude.se, crude.flag) == (approx(0.1900323), approx(0.006424775), "")
    assert one(whole, indicator="life_table_loss").estimate == approx(0.1685579)
    after = pick(table, indicator="loss_rate").set_index("previous_outcome")
    assert after.ci_low["loss"] > after.ci_high["live_birth"]


def test_breastfeeding_stands_in_for_amenorrhoea(nsfg_survey):
    assert list(postpartum_tallies(nsfg_survey)) == ["postpartum_breastfeeding"]
    table = biometry(nsfg_survey, BiometrySettings())["postpartum"]
    assert one(table, indicator="postpartum_index").flag == "from_breastfeeding"
    assert "women.amenorrhoeic" in nsfg_survey.ledger.left_out["amenorrhoea by current status"]
