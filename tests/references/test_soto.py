"""Effectiveness against Soto's tables, Tietze's, Kost's, and R's survey and survival packages."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

from fecunda import api
from fecunda.design.settings import SmallCells
from fecunda.errors import FecundaError
from fecunda.stages.continuation.life_tables import continuation
from fecunda.stages.continuation.settings import ContinuationSettings
from fecunda.stages.effectiveness.clinic_life_table import clinic_life_table
from fecunda.stages.effectiveness.effectiveness_tables import effectiveness, effectiveness_tables
from fecunda.stages.effectiveness.forms import read_clinic, read_users
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from fecunda.stages.effectiveness.user_distribution import published_distribution
from support import ROOT, by_age, one, pick

USERS = ROOT / "raw/published/end1982_users.csv"


@pytest.fixture(scope="module")
def distribution():
    return published_distribution(read_users(USERS).rows, SmallCells())


@pytest.mark.parametrize(
    ("method", "reason", "printed"),
    [
        ("pill", None, [3.94, 19.20, 25.68, 21.03, 15.77, 9.62, 4.74]),
        ("injectable", None, [7.99, 24.29, 24.45, 20.22, 13.95, 7.68, 1.41]),
        ("iud", None, [1.97, 21.42, 28.78, 23.39, 13.00, 6.70, 4.73]),
        ("rhythm", None, [0.54, 11.14, 18.21, 20.93, 25.27, 14.13, 9.78]),
        ("pill", "any", [3.15, 18.50, 25.59, 18.11, 10.24, 15.75, 8.66]),
        ("injectable", "any", [20.45, 15.91, 27.27, 6.82, 18.18, 9.09, 2.27]),
        ("iud", "any", [4.76, 17.46, 26.98, 17.46, 7.94, 7.94, 17.46]),
    ],
)
def test_the_last_columns_of_sotos_tables_3_to_9(distribution, method, reason, printed):
    indicator = "abandoners_by_age" if reason else "users_by_age"
    found = by_age(distribution, method=method, indicator=indicator, reason="any")
    assert [100 * share for share in found] == approx(printed, abs=0.01)


def test_the_shares_in_sotos_text(distribution):
    assert list(pick(distribution, indicator="users_by_method").estimate.round(2)) == [0.20, 0.16, 0.55, 0.09]
    assert list(pick(distribution, indicator="abandoners_by_reason", method="iud").estimate.round(2)) == [
        0.22,
        0.1,
        0.68,
    ]
    schooled = one(distribution, by="schooling", group="3_years_or_more", indicator="users_by_group", method="pill")
    assert schooled.estimate == approx(0.6577, abs=5e-5)
    assert pick(distribution, method="rhythm", indicator=["abandoners_by_age", "abandoners_by_reason"]).empty


def test_tietzes_iud_table(folder, survey_files):
    """Closures are the exits. A segment that ends without closing the case is censored, and a reinsertion enters."""
    tietze = pd.read_stata(survey_files / "wfs-colombia-1976/tietze.dta")
    closures = tietze.eval("failure = cap\nexpulsion = cfe + cle\nhealth = crm\nother = crp + cric").iloc[:, -4:]
    censored = tietze.cont + tietze.terms - closures.sum(axis=1)
    counts = closures.assign(month=tietze.month, started=tietze.ins, entered=tietze.reins, censored=censored)
    folder.write("tietze.csv", counts)
    settings = {"clinics": {"1967": "tietze.csv"}, "distributions": {"1967": str(USERS)}}
    folder.configure(surveys={}, effectiveness=settings).run_steps()
    table = pick(folder.table("clinic_life_table"), month=12)
    assert one(table, indicator="continuation").estimate == approx(0.76702, abs=5e-6)
    assert one(table, indicator="discontinuation", reason="failure").estimate == approx(0.04427, abs=5e-6)
    alone = one(table, indicator="net_discontinuation", reason="failure")
    assert (alone.estimate, alone.form) == (approx(0.05005, abs=5e-6), "actuarial")
    assert set(folder.table("user_distribution").source) == {"published"}


def test_with_no_censoring_a_clinics_errors_are_binomial(folder):
    text = "group,month,started,failure,other\na,3,200,4,20\na,12,,6,30\nb,12,100,0,100\n"
    table = clinic_life_table(read_clinic(folder.write("clinic.csv", text)).rows, SmallCells())
    for indicator, reason, share in (("continuation", "any", 0.7), ("discontinuation", "failure", 0.05)):
        row = one(table, group="a", month=12, indicator=indicator, reason=reason)
        assert (row.estimate, row.se) == approx((share, np.sqrt(share * (1 - share) / 200)), rel=1e-4)
    assert one(table, group="a", month=12, indicator="pearl").estimate == approx(1200 * 10 / (3 * 188 + 9 * 158))
    assert one(table, group="b", indicator="pearl").ci_high == approx(-np.log(0.025) * 1200 / 600)
    assert one(table, group="b", indicator="continuation").ci_high == approx(1 - 0.025 ** (1 / 100))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("month,started,failure\n1,10,4\n2,,7", "line 3: more have left"),
        ("month,failure\n1,0", "give `started`"),
        ("month,started,censored\n1,10,1", "counts no exits"),
        ("month,started,failure\n0,10,1", "run from 1"),
        ("month,started,falure\n1,10,1", "Did you mean 'failure'"),
        ("method,month,started,failure\nany,1,10,1\n,1,10,1", "same method"),
    ],
)
def test_faulty_clinic_counts_are_refused(folder, text, message):
    with pytest.raises(FecundaError, match=message):
        read_clinic(folder.write("clinic.csv", text))


@pytest.fixture(scope="module")
def model(survey_files):
    return api.load_survey({"women": survey_files / "dhs-model/ZZIR62FL.DTA"}, preset="dhs", by=["schooling"])._survey


@pytest.fixture(scope="module")
def model_tables(model):
    return effectiveness_tables(model, (3, 62), EffectivenessSettings(), "soto")


def test_differences_match_r_survey(model_tables):
    """From withReplicates, svyglm and regTermTest, on a JKn design.

    R allows the design's 209 degrees of freedom; Fecunda counts only the PSUs that have users, a few less.
    """
    table = model_tables["effectiveness_differences"]
    methods = one(table, measure="pearl", method="injectable", versus="pill")
    assert (methods.estimate, methods.se) == approx((-1.744353, 0.81087), rel=1e-5)
    groups = one(table, by="schooling", measure="abandonment", method="any", group="secondary", versus="higher")
    assert (groups.estimate, groups.se) == approx((-0.07927476, 0.04967711), rel=1e-6)
    assert groups.p_value_all == approx(stats.f.sf(1.8263613 * 207 / 209, 3, 207), rel=1e-2)
    few = table[table.flag.str.contains("few_events")]
    assert len(few) and few.p_value.isna().all()


def test_greenwoods_error_matches_r_survfit(model):
    frames = model.tables.frames | {"women": model.women.assign(weight=1.0)}
    unweighted = replace(model, by=(), tables=replace(model.tables, frames=frames))
    table = effectiveness(unweighted, (3, 62), single_decrement="kaplan_meier")
    life_table = continuation(unweighted, ContinuationSettings(months=12, single_decrement="kaplan_meier"))
    for row in (
        one(table, indicator="cumulative_failure", method="any", age="all"),
        one(life_table, indicator="net_discontinuation", reason="failure", method="any", month=12),
    ):
        assert (row.estimate, row.se_greenwood) == approx((1 - 0.985228681, 0.00291578685), rel=1e-6)


def test_every_figure_has_an_interval_and_distributions_add_up(model_tables):
    for table in model_tables.values():
        assert ((table.ci_low <= table.estimate + 1e-9) & (table.estimate <= table.ci_high + 1e-9)).all()
    shares = model_tables["user_distribution"]
    for indicator, keys in (
        ("users_by_age", ["group", "method"]),
        ("users_by_group", ["method"]),
        ("users_by_method", ["group"]),
        ("abandoners_by_age", ["group", "method", "reason"]),
        ("abandoners_by_reason", ["group", "method"]),
    ):
        assert set(shares[shares.indicator == indicator].groupby(keys).estimate.sum().round(9)) == {1}


def test_nsfg_failure_rates_stand_beside_the_published_ones(real_run):
    table = real_run.table("failure_comparison").set_index("method")
    assert set(table.survey) == {"us2002"}
    assert table.note.str.contains("unreported abortions").all()
    assert table.published["condom"] == 0.174
    assert set(table.form) == {"kaplan_meier"}
    assert table.ci_high["reversible"] < table.published["reversible"]
    pearl = one(real_run.table("effectiveness"), survey="us2002", indicator="pearl", method="pill", age="all")
    assert pearl.flag == "abortions_unreported"
