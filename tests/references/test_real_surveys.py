"""The real surveys, through the installed workflow, against official tables and other implementations."""

import pandas as pd
import pytest
from pytest import approx

from support import AGES, by_age, one, pick

USE = {"indicator": "current_use", "method": "any"}


def test_dhs_rates_match_the_official_tables(real_run):
    rates = pick(real_run.table("fertility"), survey="model", period="1-36")
    assert [round(1000 * rate) for rate in by_age(rates, indicator="asfr")] == [119, 207, 216, 188, 125, 60, 28]
    tfr = one(rates, indicator="tfr")
    assert (tfr.estimate, tfr.se) == approx((4.718102, 0.193199), abs=5e-7)
    assert 1000 * one(rates, indicator="gfr").estimate == approx(163.1, abs=0.05)
    assert tfr.n == 22861
    assert sum(by_age(rates, indicator="woman_years")) == approx(22998, abs=0.5)


def test_the_dhs_form_of_the_jackknife(folder, survey_files):
    survey = {"preset": "dhs", "files": {"women": str(survey_files / "dhs-model/ZZIR62FL.DTA")}}
    folder.configure(surveys={"model": survey}, variance="dhs").run("rates")
    assert one(folder.table("fertility"), period="1-36", indicator="tfr").se == approx(0.217022, abs=5e-7)
    assert not (folder.path / "results/releases").exists()


def test_dhs_coverage_matches_the_official_tables(real_run):
    table = pick(real_run.table("coverage"), survey="model")
    assert one(table, population="all", age="all", **USE).estimate == approx(0.237, abs=5e-4)
    in_union = pick(table, population="in_union")
    use = one(in_union, age="all", **USE)
    assert (use.estimate, use.se) == approx((0.1753876, 0.009729), abs=5e-7)
    assert use.deff == approx(3.52065571)  # R survey 4.1, deff = "replace"
    assert one(in_union, age="all", indicator="current_use", method="modern").estimate == approx(0.162, abs=5e-4)
    assert by_age(in_union, **USE) == approx([0.067, 0.146, 0.159, 0.213, 0.236, 0.200, 0.126], abs=5e-4)
    assert one(in_union, age="all", indicator="unmet_need").estimate == approx(0.250, abs=5e-4)


def test_subpopulation_errors_match_r_survey(real_run):
    table = pick(real_run.table("coverage"), survey="model", by="schooling", population="in_union", age="all", **USE)
    assert list(table.group) == ["none", "primary", "secondary", "higher"]
    assert list(table.estimate) == approx([0.151930253, 0.183098572, 0.244262029, 0.414563154])
    assert list(table.se) == approx([0.009654267, 0.018995718, 0.024610220, 0.075668756])


REASONS = ["failure", "wants_pregnancy", "other_fertility", "side_effects", "more_effective", "other_method", "other"]


@pytest.mark.parametrize(
    ("method", "per_cent", "switching", "episodes"),
    [
        ("pill", [3.1, 5.6, 0.0, 9.4, 3.0, 2.8, 3.0, 26.9], 6.0, 678),
        ("injectable", [1.0, 4.3, 0.5, 14.5, 2.3, 0.6, 1.8, 24.9], 5.2, 1157),
        ("implant", [0.0, 1.4, 0.0, 5.4, 0.0, 1.0, 0.8, 8.5], 0.3, 381),
        ("any", [1.6, 4.4, 0.5, 10.4, 2.2, 1.6, 3.4, 24.2], 5.7, 2697),
    ],
)
def test_dhs_discontinuation_matches_the_official_table(real_run, method, per_cent, switching, episodes):
    table = pick(real_run.table("continuation"), survey="model", method=method, month=12)
    found = [100 * one(table, indicator="discontinuation", reason=reason).estimate for reason in [*REASONS, "any"]]
    assert found == approx(per_cent, abs=0.05)
    assert 100 * one(table, indicator="switching").estimate == approx(switching, abs=0.05)
    assert round(one(table, indicator="continuation").weighted_n) == episodes


def test_discontinuation_errors_match_r_survfit(real_run):
    table = pick(real_run.table("continuation"), survey="model", method="any", month=12, indicator="discontinuation")
    for reason, expected in {"any": (0.2417299, 0.018404), "failure": (0.0157865, 0.004512)}.items():
        row = one(table, reason=reason)
        assert (row.estimate, row.se) == approx(expected, abs=5e-7)
        assert row.n == 2356


def test_the_stata_and_the_flat_file_give_the_same_tables(real_run):
    compared = 0
    for path in (real_run.path / "results/tables").glob("*.csv"):
        table = real_run.table(path.stem)
        # A variable that the Stata file lacks is blank in the flat one, and `left_out` says so.
        table = table.drop(columns="reason") if path.stem == "left_out" else table
        if "survey" in table and "projection" not in table:
            stata, flat = (table[table.survey == name].drop(columns="survey") for name in ("model", "flat"))
            pd.testing.assert_frame_equal(stata.reset_index(drop=True), flat.reset_index(drop=True), check_exact=True)
            compared += len(stata) > 0
    assert compared >= 7


def test_nsfg_current_use_matches_nchs_and_r_survey(real_run):
    table = pick(real_run.table("coverage"), survey="us2002", population="all", age="all", indicator="current_use")
    use = one(table, method="any")
    assert (use.estimate, use.se) == approx((0.6190504, 0.007676), abs=5e-7)
    methods = [one(table, method=method).estimate for method in ("pill", "female_sterilisation", "condom")]
    assert methods == approx([0.189, 0.167, 0.111], abs=5e-4)


def test_what_nsfg_cannot_tell_is_not_filled_with_zeros(real_run):
    assert set(pick(real_run.table("continuation"), survey="us2002").reason) == {"any", "failure", "other"}
    failures = pick(real_run.table("continuation"), survey="us2002", reason="failure")
    assert failures.flag.str.contains("abortions_unreported").all()
    assert "45-49" not in set(pick(real_run.table("coverage"), survey="us2002").age)
    assert one(real_run.table("fertility"), survey="us2002", period="1-36", indicator="tfr").flag == "partial_ages"


def test_enadid_rates_match_inegi_and_dhs_rates(real_run):
    table = pick(real_run.table("fertility"), survey="mx2014")
    rates = [1000 * rate for rate in by_age(table, period="2011-2013", indicator="asfr")]
    assert rates == approx([77.0, 125.9, 113.0, 77.2, 38.1, 10.0, 0.6], abs=0.05)
    assert one(table, period="2011-2013", indicator="tfr").estimate == approx(2.209, abs=5e-4)
    recent = one(table, period="1-36", indicator="tfr")
    assert recent.estimate == approx(2.1125, abs=5e-5)
    assert recent.se == approx(0.02068, rel=0.02)


def test_enadid_bad_births_are_quarantined_and_counted(real_run):
    counts = pick(real_run.table("data_quality"), survey="mx2014", table="pregnancies", indicator="quarantined")
    assert dict(zip(counts.reason, counts.estimate, strict=True)) == {
        "any": 12,
        "after_interview": 8,
        "mother_under_10": 4,
    }
    ids = pd.read_csv(real_run.path / "results/quarantine/mx2014.csv", dtype=str).woman_id
    assert len(ids) == 12
    released = "".join(path.read_text("latin-1") for path in real_run.path.glob("results/releases/v0001/*.*"))
    assert not [woman for woman in ids if woman in released]


def test_colombia_with_no_design(real_run):
    quality = pick(real_run.table("data_quality"), survey="co1976")
    assert one(quality, table="pregnancies", indicator="kept").estimate == 14432
    assert set(pick(quality, indicator="warning").reason) >= {"no_weights", "no_clusters"}
    tfr = one(real_run.table("fertility"), survey="co1976", period="1-36", indicator="tfr")
    assert tfr.estimate == approx(4.536, abs=5e-4)
    assert tfr.deff == approx(1, abs=0.01)
    assert "intervals may be too narrow" in (real_run.path / "results/report.html").read_text("utf-8")


def test_analyses_without_inputs_get_no_job_and_are_listed(real_run):
    assert {path.name for path in real_run.path.glob("work/estimate_coverage/[!.]*")} == {"model", "flat", "us2002"}
    assert "v635" in one(real_run.table("left_out"), survey="co1976", analysis="coverage").reason


def test_a_projection_from_the_dhs_model_survey(real_run):
    table = pick(real_run.table("fertility_projection"), projection="plan", scenario="base", year=2025)
    for model, slope in {"isolated": 0.931, "global": 0.899}.items():
        tfr = one(table, model=model, indicator="tfr")
        assert tfr.estimate == approx(4.718102 * (1 - slope * 0.35) / (1 - slope * 0.1753876), abs=1e-5)
        assert 5 * sum(by_age(table, AGES, model=model, indicator="asfr")) == approx(tfr.estimate)
        assert tfr.ci_low < tfr.estimate < tfr.ci_high
        assert tfr.source == "microdata"
    levels = pick(real_run.table("coverage_projection"), projection="plan", age="all", indicator="coverage")
    assert list(levels.estimate) == approx([(0.1753876 + 0.35) / 2, 0.35], abs=1e-6)
