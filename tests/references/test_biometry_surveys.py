"""Biometry from the real surveys, against the official tables and R."""

import pytest
from pytest import approx

from fecunda import api
from fecunda.design.totals import Totals
from fecunda.design.variance import estimate
from fecunda.stages.biometry.from_survey import biometry
from fecunda.stages.biometry.postpartum_status import mean_insusceptibility, postpartum_tallies
from fecunda.stages.biometry.settings import BiometrySettings
from fecunda.stages.simulation.settings import SimulationSettings
from fecunda.stages.simulation.simulation_tables import simulation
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


@pytest.fixture(scope="module")
def nsfg(nsfg_survey):
    return biometry(nsfg_survey, BiometrySettings())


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


def test_dhs_insusceptibility(dhs):
    """The medians are the official ones. The mean, its error and the index were recomputed outside Fecunda."""
    found = pick(dhs["postpartum"], months="all", age="all").set_index("indicator")
    assert found.estimate[["abstinence_median", "insusceptibility_median"]].tolist() == approx([16.9, 17.7], abs=0.05)
    assert found.loc["insusceptibility_mean", ["estimate", "se"]].tolist() == approx([17.35, 0.37], abs=0.005)
    assert tuple(found.loc["postpartum_index", ["estimate", "flag"]]) == (approx(0.558, abs=0.0005), "")


def test_the_projection_gets_the_mean_that_is_published(dhs, dhs_survey):
    totals = Totals(dhs_survey.design, **postpartum_tallies(dhs_survey))
    found = estimate(lambda t: {"mean": mean_insusceptibility(t)}, totals)["mean"]
    mean = one(dhs["postpartum"], indicator="insusceptibility_mean")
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


def test_breastfeeding_stands_in_for_amenorrhoea(nsfg_survey, nsfg):
    assert list(postpartum_tallies(nsfg_survey)) == ["postpartum_breastfeeding"]
    table = nsfg["postpartum"]
    assert one(table, indicator="postpartum_index").flag == "from_breastfeeding"
    assert "women.amenorrhoeic" in nsfg_survey.ledger.left_out["amenorrhoea by current status"]


def test_what_rests_on_nsfg_s_abortions_says_that_many_go_unreported(nsfg):
    table = nsfg["intrauterine_mortality"]
    crude = table.indicator.str.startswith("loss_rate") & (table.pregnancy_order + table.previous_outcome == "allall")
    assert (table.flag.str.contains("abortions_unreported") != crude).all()
    assert nsfg["intrauterine_table"].flag.str.contains("abortions_unreported").all()


def test_drawn_months_of_birth_flag_every_table_and_rule_out_current_status(survey_files):
    def file(part):
        stem = survey_files / f"nsfg-later/2015_2017_Fem{part}"
        return {"path": f"{stem}Data.dat.gz", "dictionary": f"{stem}Setup.dct"}

    survey = api.load_survey({"women": file("Resp"), "pregnancies": file("Preg")}, preset="nsfg2015")._survey
    tables = biometry(survey, BiometrySettings())
    assert tables.keys() >= {"marital_fertility", "parity_progression", "intervals_by_family_size", "sterility"}
    assert all(table.flag.str.contains("imputed_dates").all() for table in tables.values())
    assert pick(tables["postpartum"], indicator=["breastfeeding_share", "postpartum_index"]).empty
    assert postpartum_tallies(survey) is None


@pytest.mark.parametrize(
    ("name", "mean"), [("dhs", "insusceptibility_mean"), ("nsfg", "amenorrhoea_from_breastfeeding")]
)
def test_a_cohort_simulated_from_a_survey_does_not_pass_for_natural_fertility(request, name, mean):
    estimates = request.getfixturevalue(name)
    months = one(estimates["postpartum"], indicator=mean).estimate
    tables = simulation("a", SimulationSettings(survey={"name": name}, women=200, until_age=25), estimates)
    assert one(tables.pop("simulation_parameters"), parameter="amenorrhoea").estimate == months
    assert all(table.flag.str.contains("contraception").all() for table in tables.values())
    for table in (*estimates.values(), *tables.values()):
        assert not (table.ci_high - table.ci_low < 1e-9).any()
        assert (table.estimate[table.indicator != "coale_trussell_control"] >= 0).all()
