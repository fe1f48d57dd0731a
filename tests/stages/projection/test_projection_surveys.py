"""Projections and proximate determinants from microdata."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from fecunda import api
from fecunda.periods import Period
from fecunda.stages.determinants.determinant_totals import Measuring
from fecunda.stages.determinants.indices import change_between, determinants
from fecunda.stages.determinants.models.bongaarts_indices import split_change
from fecunda.stages.determinants.use_and_fertility import survey_baseline
from projecting import MODELS, Projection, flagged
from support import AGES, SMALL_MAPPING, by_age, load, one, pick, small_survey


def baseline(survey):
    return survey_baseline(survey._survey, Period(1, 36), Measuring(method_mix=True))


@pytest.fixture(scope="module")
def model(survey_files):
    return api.load_survey({"women": survey_files / "dhs-model/ZZIR62FL.DTA"}, preset="dhs", name="model")


@pytest.fixture(scope="module")
def nsfg(survey_files):
    files = {"women": "2002FemResp.dat.gz", "pregnancies": "2002FemPreg.dat.gz"}
    return api.load_survey({role: survey_files / "nsfg-2002" / name for role, name in files.items()}, preset="nsfg2002")


def by_hand(women, weight):
    """The TFR and the level of `small_survey`, month by month."""
    ages = (np.arange(1290, 1326) - women.dob.to_numpy()[:, None]) // 60 - 3
    born = np.arange(1290, 1326) == women.born_1.to_numpy(float, na_value=np.nan)[:, None]
    tfr = sum(60 * (weight @ (born & (ages == at)).sum(1)) / (weight @ (ages == at).sum(1)) for at in range(7))
    return tfr, np.average(women.using > 0, weights=weight * women.status)


def test_the_error_is_that_of_redoing_the_chain_without_each_psu(folder):
    women = small_survey()
    women = women[~(women.born_1 - women.dob < 180).fillna(False)]
    found = Projection(baseline(load(folder, SMALL_MAPPING, women=women)), coverage={2020: 0.6})

    def projected(weight):
        tfr, level = by_hand(women, weight.to_numpy())
        return tfr * (1 - 0.931 * 0.6) / (1 - 0.931 * level)

    whole = projected(women.w)
    without = [
        projected(women.w * (women.psu != psu) * np.where(women.stratum == psu % 4, 1.25, 1)) for psu in range(20)
    ]
    row = one(found["fertility_projection"], model="isolated", indicator="tfr")
    assert (row.estimate, row.se) == approx((whole, np.sqrt(0.8 * np.square(np.array(without) - whole).sum())))


def test_many_replicates_are_condensed_with_their_covariances(folder, monkeypatch):
    mapping = SMALL_MAPPING | {
        "women": {k: v for k, v in SMALL_MAPPING["women"].items() if k not in ("psu", "stratum")}
    }
    survey = load(folder, mapping, women=small_survey(3000).query("dob > 1326 - 540"))
    errors = []
    for most in (10**6, 1000):
        monkeypatch.setattr("fecunda.design.condensed.MOST_REPLICATES", most)
        errors.append(
            pick(Projection(baseline(survey), coverage={2020: 0.5})["fertility_projection"], indicator="asfr").se
        )
    assert list(errors[1]) == approx(list(errors[0]), rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "target", "ages"), [("model", {2025: 0.35}, AGES), ("nsfg", {2010: 0.78}, AGES[:6])])
def test_real_surveys_give_valid_numbers_with_intervals(request, name, target, ages):
    survey = request.getfixturevalue(name)
    population = pd.DataFrame({"year": np.nan, "age": ages, "women": 1000.0, "in_union": np.nan})
    found = Projection(baseline(survey), coverage=target, files={"population": population})
    rates = pick(found["fertility_projection"], model=MODELS)
    for table in (rates, pick(found["coverage_projection"], age=ages), pick(found["users_projection"], method="any")):
        assert ((table.ci_low > 0) & (table.ci_low < table.estimate) & (table.estimate < table.ci_high)).all()
        assert set(table.age) - {"all"} == set(ages)
    before = by_age(api.fertility(survey), ages, period="1-36", indicator="asfr")
    for model in MODELS:
        change = np.array(by_age(rates, ages, model=model, indicator="asfr")) / before
        assert ((change > 1 / 3) & (change < 1)).all()
    assert not flagged(rates, "assumed_effectiveness").any()
    assert flagged(one(rates, model="global", indicator="tfr").to_frame().T, "partial_ages").all() == (name == "nsfg")
    users = pick(found["users_projection"], age="20-24", indicator="users").set_index("method").estimate
    mix = one(api.coverage(survey), population="in_union", age="20-24", indicator="method_mix", method="pill")
    assert users["pill"] / users["any"] == approx(mix.estimate)


def test_no_change_gives_back_the_survey_s_own_rates(nsfg):
    base = baseline(nsfg)
    found = Projection(base, years=[base.year, 2010], coverage={2010: 0.8})["fertility_projection"]
    measured = pick(api.fertility(nsfg), period="1-36", indicator="asfr")[["estimate", "se", "ci_low", "ci_high"]]
    for model in MODELS:
        rows = pick(found, model=model, year=base.year, indicator="asfr")[measured.columns]
        assert rows.to_numpy() == approx(measured.to_numpy())


def test_a_method_mix_sets_effectiveness(model):
    base = baseline(model)
    found = Projection(base, coverage={2025: 0.35}, method_mix={"pill": 0.5, "injectable": 0.5})
    of_methods = pick(api.effectiveness(model), indicator="use_effectiveness", age="all", method=["pill", "injectable"])
    assert one(found["projection_assumptions"], indicator="effectiveness").estimate == approx(
        of_methods.estimate.mean()
    )


def test_the_determinants_of_the_dhs_model_survey(model):
    table = determinants(baseline(model), model._survey.ledger).query("age == 'all'").set_index("indicator")
    marital = one(api.fertility(model), period="1-36", indicator="marital_tfr").estimate
    contraception = 1 - table.estimate["effectiveness"] * 0.1753876 / 0.927
    postpartum = 20 / (18.5 + table.estimate["insusceptible_months"])
    names = [
        "union_index",
        "contraception_index",
        "postpartum_index",
        "total_fecundity",
        "marital_tfr_without_lactation",
    ]
    expected = [
        4.718102 / marital,
        contraception,
        postpartum,
        marital / (contraception * postpartum),
        marital / postpartum,
    ]
    assert list(table.estimate[names]) == approx(expected)
    assert (table.se > 0).all()
    assert table.flag["total_fecundity"] == "without_abortion;cited_failure"
    assert "induced" in one(model.left_out, analysis="abortion index").reason


def test_with_no_dates_of_union_every_birth_counts_as_marital_and_total_fecundity_is_higher(model):
    """15.4 is an independent recomputation in this form."""
    survey = model._survey
    frames = survey.tables.frames | {"women": survey.women.drop(columns="first_union")}
    undated = api.LoadedSurvey(replace(survey, tables=replace(survey.tables, frames=frames)), model.quarantine)
    table = determinants(baseline(undated), survey.ledger)
    row = one(table, indicator="total_fecundity")
    assert row.estimate == approx(15.4, abs=0.1) and "all_births_as_marital" in row.flag


def test_births_outside_a_union_are_not_marital(folder):
    """Half are wives, of whom a fifth give birth in a year. The divorced and the single give birth twice as often."""
    woman = np.arange(1200)
    status, had = woman % 4, woman // 4 % 5 < np.where(woman % 4 < 2, 3, 5)
    women = small_survey(1200).assign(
        dob=1326 - 299, w=1, status=status, born_1=pd.array(np.where(had, 1290 + woman // 20 % 36, None), "Int64")
    )
    union = {"variable": "status", "codes": {"0..1": "current", 2: "former", 3: "never"}}
    mapping = SMALL_MAPPING | {"women": SMALL_MAPPING["women"] | {"union": union, "first_union": "wed"}}
    survey = load(folder, mapping, women=women.assign(wed=pd.array(np.where(status < 3, 1260, None), "Int64")))
    assert one(api.fertility(survey), period="1-36", age="20-24", indicator="marital_asfr").estimate == approx(0.2)


def test_thin_methods_lean_on_cited_rates_and_say_so(model):
    """Polis and others have 13.4 and 13.9 % failing in a year. The survey has 29 woman-years, and no failure."""
    mixes = {"old": {"method_mix": {"withdrawal": 0.5, "rhythm": 0.5}}, "new": {"method_mix": {"implant": 1}}}
    found = Projection(baseline(model), coverage={2025: 0.5}, scenarios=mixes)
    natural = one(api.effectiveness(model), indicator="natural_fecundability", age="all").estimate
    old, new = (one(found["projection_assumptions"], indicator="effectiveness", scenario=name) for name in mixes)
    assert old.estimate == approx(1 - (1 - (1 - 0.1365) ** (1 / 12)) / natural, abs=1e-3)
    assert old.ci_low < old.estimate < old.ci_high < new.ci_low < new.ci_high < 1
    tfr = pick(found["fertility_projection"], indicator="tfr", model="general")
    assert tfr.estimate.is_monotonic_decreasing and set(tfr.flag) == {"cited_failure"}


def test_the_abortion_index(folder):
    women = small_survey(100).assign(dob=1326 - 348, w=1, status=[0, 0] + [1] * 98, using=[0, 1] * 50, born_1=1310)
    mapping = SMALL_MAPPING | {
        "pregnancies": {
            "columns": {"end": "born_#", "outcome": {"variable": "how_#", "codes": {1: "live_birth", 2: "induced"}}}
        }
    }
    survey = load(folder, mapping, women=women.assign(how_1=[2] * 20 + [1] * 80))
    table = determinants(baseline(survey), survey._survey.ledger).set_index("indicator").estimate
    assert table["abortions"] == approx(5 * 20 / 300)
    assert table["abortion_index"] == approx(80 / (80 + 0.4 * 1.5 * 20))


def test_the_parts_of_a_change_are_in_proportion_to_the_logarithms():
    assert split_change(np.array(8.0), np.array(1.0), np.array([0.5, 0.25, 2])) == approx(
        np.array([-1, -2, 1, -1]) * 7 / 3
    )
    assert split_change(np.array(4.0), np.array(4.0), np.array([0.5, 2])) == approx(np.array([-4, 4, 0]) * np.log(2))


def test_a_survey_compared_with_itself_has_no_clear_change(model):
    base = baseline(model)
    table = change_between(base, base)
    assert one(table, determinant="all").se == approx(np.sqrt(2) * 0.193199, abs=1e-6)
    assert list(pick(table, indicator="tfr_change").estimate) == [0] * 5


def test_the_change_between_two_surveys(folder, capsys):
    earlier = small_survey().assign(using=lambda d: d.using * (d.id % 2))
    later = small_survey(seed=2).assign(doi=1386, dob=lambda d: d.dob + 60, born_1=lambda d: d.born_1 + 60)
    folder.write("m.yaml", SMALL_MAPPING)
    surveys = {}
    for name, women in {"old": earlier, "new": later}.items():
        surveys[name] = {"mapping": "m.yaml", "files": {"women": str(folder.write(f"{name}.csv", women))}}
    folder.configure(surveys=surveys, determinants={"changes": [["new", "old"]]}).run_steps()
    table = pick(folder.table("fertility_change"), earlier="old", later="new", indicator="tfr_change")
    old, new = pick(folder.table("fertility"), period="1-36", indicator="tfr").estimate
    levels = pick(folder.table("coverage"), population="in_union", age="all", method="any", indicator="current_use")
    before, after = 1 - 0.931 * levels.estimate
    row = one(table, determinant="contraception")
    assert row.estimate == approx((new - old) * np.log(after / before) / np.log(new / old))
    assert row.flag == "assumed_effectiveness"
    assert table.estimate.sum() == approx(2 * (new - old))
    with pytest.raises(SystemExit):
        folder.configure(surveys=surveys, determinants={"changes": [["new", "olde"]]}).run_steps()
    assert "Did you mean 'old'" in capsys.readouterr().err
