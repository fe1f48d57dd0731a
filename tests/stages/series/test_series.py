"""Series: errors of changes against R's survey 4.1.1, like ages with like, and what is said when that cannot be."""

import contextlib

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

from fecunda.errors import FecundaError
from fecunda.publish.tables import assemble
from fecunda.steps import run as run_job
from fecunda.workflow import Plan
from support import AGES, SMALL_MAPPING, Folder, one, pick, small_survey

STEPS = ("simulate_survey", "ingest_survey", "validate_survey", "tabulate_published", "compare_rounds")
USE = {"indicator": "current_use", "population": "in_union", "method": "any", "age": "all"}
RATES = [0.1, 0.2, 0.2, 0.15, 0.1, 0.04, 0.01]


def run(folder, **config):
    """The tables of a config's one series, by the jobs that they need and no others."""
    with contextlib.chdir(folder.configure(**config).path):
        jobs = Plan({}).jobs.of(*STEPS)
        for job in jobs:
            run_job(job)
        files = jobs[-1].folder.glob("*.parquet")
        return {path.stem: assemble(path.stem, [pd.read_parquet(path)]).fillna({"flag": ""}) for path in files}


def sample(size, seed):
    return small_survey(size, seed).assign(zone=np.where(np.arange(size) % 3, "south", "north"))


def survey(folder, name, women, mapping=SMALL_MAPPING, **keys):
    folder.write(f"{name}.csv", women)
    folder.write(f"{name}.yaml", mapping)
    return {"mapping": f"{name}.yaml", "files": {"women": f"{name}.csv"}, **keys}


def printed(folder, name, date, **tables):
    return {"date": date} | {kind: folder.write(f"{name}_{kind}.csv", text).name for kind, text in tables.items()}


def schedule(*periods):
    lines = (f"{period},{age},{rate},0.01" for period in periods for age, rate in zip(AGES, RATES, strict=True))
    return "\n".join(["period,age,rate,se", *lines])


@pytest.fixture(scope="module")
def rounds(tmp_path_factory):
    """A table of 15-49 in 2000; a survey of 15-44 in 2008; and one of 15-49 in 2010, marked synthetic."""
    folder, young = Folder(tmp_path_factory.mktemp("series")), sample(900, 1).query("doi - dob < 540")
    young = young.assign(**{column: young[column] - 24 for column in ("doi", "dob", "born_1")})
    surveys = {
        "a": survey(folder, "a", young, by=["zone"]),
        "b": survey(folder, "b", sample(1100, 2), by=["zone"], synthetic=True),
    }
    table = printed(folder, "p", "2000-01", coverage="age,coverage\n20-24,0.2\nall,0.25", fertility=schedule(1999))
    return run(folder, surveys=surveys, published={"p": table}, series={"s": ["b", "p", "a"]})


def test_changes_have_the_errors_of_r(rounds):
    # d stacks the two samples, with r = 0 and 1, strata of their own, and age in months.
    # options(survey.replicates.mse = TRUE)
    # s <- as.svrepdesign(svydesign(~psu, strata = ~stratum, weights = ~w, data = d, nest = TRUE), type = "JKn")
    # svyglm(I(1 * (using > 0)) ~ r, subset(s, age < 540 & status == 1))
    # svyglm(I(1 * (using == 1)) ~ r, subset(s, age < 540 & zone == "north"))
    # lo <- 180 + 60 * 0:5
    # E <- outer(d$age, lo, function(x, l) pmax(pmin(x, l + 60) - pmax(x - 36, l), 0) / 12) * (d$age < 540)
    # B <- outer(d$born_1 - d$dob, lo, function(x, l) x >= l & x < l + 60) *
    #   (d$doi - d$born_1) %in% 1:36 * (d$age < 540)
    # B[is.na(B)] <- 0; tfr <- function(w) 5 * sum(colSums(w * B) / colSums(w * E))
    # withReplicates(s, function(w, x) tfr(w * x$r) - tfr(w * (1 - x$r)))
    changes = pick(rounds["series_changes"], earlier="a", later="b", by=["total", "zone"])
    use, tfr = one(changes, **USE), one(changes, indicator="tfr")
    pill = one(changes, by="zone", group="north", population="all", method="pill")
    assert [use.estimate, use.se] == approx([-0.02059982083, 0.02820517797], abs=1e-10)
    assert [pill.estimate, pill.se] == approx([-0.01971946088, 0.05489702974], abs=1e-10)
    assert [tfr.estimate, tfr.se] == approx([0.021629504, 0.33772], abs=5e-6)
    assert {use.ages, pill.ages, tfr.ages} == {"15-44"} and "partial_ages" in use.flag
    assert one(rounds["series"], survey="b", **USE).ages == "15-49"


def test_the_test_is_welch_s(rounds):
    """Each sample has 20 PSUs in 4 strata, of much the same weight: nearly the 16 degrees of freedom of 17 cases."""
    keys = USE | {"age": "25-29"}
    sides = (one(rounds["series"], survey=name, **keys) for name in "ba")
    welch = stats.ttest_ind_from_stats(
        *(x for it in sides for x in (it.estimate, it.se * 17**0.5, 17)), equal_var=False
    )
    assert one(rounds["series_changes"], earlier="a", later="b", **keys).p_value == approx(welch.pvalue, rel=1e-3)


def test_a_table_is_compared_only_on_its_own_ages(rounds):
    changes = pick(rounds["series_changes"], earlier="p")
    whole = one(changes, **USE)
    assert (whole.later, whole.span, whole.ages, whole.flag) == ("b", "first_to_last", "15-49", "no_test")
    assert np.isnan([whole.se, whole.ci_low, whole.p_value]).all()
    assert "current_use (all)" in one(rounds["left_out"], flag="notable").analysis
    # Women of 15-44 show only part of the last three years' exposure at 40-44.
    tfr = one(changes, later="a", indicator="tfr")
    assert (tfr.ages, tfr.earlier_estimate) == ("15-39", approx(5 * sum(RATES[:5])))
    own = pick(rounds["series"], survey="a", indicator="asfr", age=AGES[:5])
    assert tfr.later_estimate == approx(5 * own.estimate.sum()) and tfr.se > (5 * 0.05**2) ** 0.5


def test_sources_and_dates(rounds):
    levels, changes = rounds["series"], rounds["series_changes"]
    assert set(zip(levels.survey, levels.source, strict=True)) == {
        ("p", "published"),
        ("a", "microdata"),
        ("b", "synthetic"),
    }
    assert set(zip(changes.later, changes.source, strict=True)) == {("a", "microdata"), ("b", "synthetic")}
    tfr = one(levels, survey="b", indicator="tfr")
    assert [tfr.survey_date, tfr.reference_date] == approx([2010 + 5.5 / 12, 2010 + (5.5 - 18.5) / 12])


def test_a_year_s_tfr_is_on_the_ages_that_the_history_shows(rounds):
    women = sample(1100, 2)
    age = np.arange(1297, 1309) - women.dob.to_numpy()[:, None]
    born = (women.born_1 - women.dob).where(women.born_1.between(1297, 1308)).to_numpy(float, na_value=np.nan)
    rates = [
        women.w @ ((born - 180) // 60 == group) / (women.w @ ((age - 180) // 60 == group).mean(axis=1))
        for group in range(7)
    ]
    years = rounds["series_by_year"]
    assert one(years, survey="b", period="2008", ages="15-49").estimate == approx(5 * sum(rates))
    both = one(years, survey="b", versus="a", period="2007")
    assert both.ages == "15-39" and both.source == "synthetic"


def test_published_years_agree_or_not_and_stated_ages_hold(folder):
    published = {
        "x": printed(folder, "x", "2000-06", fertility=schedule(1998, 1999), coverage="age,coverage,se\nall,0.3,0.03"),
        "y": printed(
            folder,
            "y",
            "2005-06",
            fertility="period,age,rate,se\n1998,all,4.1,0.1\n1999,all,5,0.1",
            coverage="age,coverage,se\nall,0.5,0.01\n15-44,0.4,0.04",
        ),
    }
    tables = run(
        folder, surveys={}, published=published, series={"s": {"sources": ["x", "y"], "ages": {"x": [15, 44]}}}
    )
    use = one(tables["series_changes"], **USE)
    assert use.ages == "15-44" and [use.estimate, use.se, use.p_value] == approx([0.1, 0.05, 0.0455], abs=5e-5)
    gaps = pick(tables["series_by_year"], versus="x").set_index("period")
    variance = 7 * 0.05**2 + 0.1**2
    assert gaps.estimate.to_dict() == approx({"1998": 0.1, "1999": 1, "1998-1999": 0.55})
    assert list(gaps.se) == approx(np.sqrt([variance, variance, variance / 2]))
    assert list(gaps.flag) == ["", "sources_disagree", "sources_disagree"]


def test_discontinuation_is_within_twelve_months(folder):
    """The series and the life tables are worked out apart, and the life tables are checked against outside figures."""
    levels = run(folder, surveys={"e": {"example": "end1982"}}, series={"s": ["e"]})["series"]
    with contextlib.chdir(folder.path):
        run_job(job := Plan({}).jobs.find("estimate_continuation", "e"))
        table = pd.read_parquet(job.folder / "continuation.parquet")
    for method in ("any", "pill"):
        keys, columns = {"indicator": "discontinuation", "method": method}, ["estimate", "se", "ci_low", "n"]
        assert list(one(levels, **keys)[columns]) == approx(list(one(table, month=12, reason="any", **keys)[columns]))


def test_a_survey_with_no_dates_needs_one(folder):
    women = small_survey().eval("age = (doi - dob) // 12").drop(columns=["doi", "dob"])
    rules = {"age": "age", "birth": {"years_ago": "age"}, "interview": {"variable": "doi", "optional": True}}
    surveys = {"u": survey(folder, "u", women, {"women": SMALL_MAPPING["women"] | rules})}
    with pytest.raises(FecundaError, match=r"dates: \{u: 2018-09\}"):
        run(folder, surveys=surveys, series={"s": ["u"]})
    tables = run(folder, surveys=surveys, series={"s": {"sources": ["u"], "dates": {"u": "2018-09"}}})
    assert one(tables["series"], **USE).survey_date == approx(2018 + 8.5 / 12)


@pytest.mark.parametrize(
    ("series", "message"),
    [
        (["a", "aa"], "'aa' is under neither"),
        (["a", "a"], "listed twice"),
        ({"sources": ["a"], "dates": {"a": "2018"}}, "not a month"),
        ({"sources": ["a"], "dates": {"a": "2018-01"}}, "histories run to interviews in 2010"),
        ({"sources": ["a"], "ages": {"a": [15, 44]}}, "is a survey"),
    ],
)
def test_mistakes_are_named(folder, capsys, series, message):
    with pytest.raises((FecundaError, SystemExit)) as raised:
        run(folder, surveys={"a": survey(folder, "a", small_survey())}, series={"s": series})
    assert message in f"{raised.value}{capsys.readouterr().err}"


def test_nsfg_changes_have_the_errors_of_r(folder, survey_files):
    # n stacks the three respondent files, with r = 1, 2, 3 and strata of their own; s is its JKn design, as above.
    # m <- svyby(~I(1 * (constat1 < 30)), ~r, subset(s, r < 3 | ager < 45), svymean, covmat = TRUE)
    # svycontrast(m, list(c(-1, 1, 0), c(0, -1, 1), c(-1, 0, 1)))
    def later(year):
        stem = survey_files / f"nsfg-later/{year}_{year + 2}_FemResp"
        return {"path": f"{stem}Data.dat.gz", "dictionary": f"{stem}Setup.dct"}

    files = {2002: str(survey_files / "nsfg-2002/2002FemResp.dat.gz"), 2011: later(2011), 2015: later(2015)}
    surveys = {f"us{year}": {"preset": f"nsfg{year}", "files": {"women": file}} for year, file in files.items()}
    changes = run(folder, surveys=surveys, series={"us": list(surveys)})["series_changes"]
    for (first, second), expected in {
        ("us2002", "us2011"): [-0.00174, 0.01342],
        ("us2011", "us2015"): [0.01782, 0.01708],
        ("us2002", "us2015"): [0.01608, 0.01515],
    }.items():
        row = one(changes, earlier=first, later=second, ages="15-44", **USE | {"population": "all"})
        assert [row.estimate, row.se] == approx(expected, abs=5e-6)


def test_unmet_need_in_peru_is_as_published(folder, survey_files):
    """The United Nations' compilation has 6.3 % in 2018 and 5.5 % in 2021. The extracts have no dates."""
    dates = {"pe2018": "2018-07", "pe2021": "2021-07"}
    files = {name: {"women": str(survey_files / f"endes/endes{name[2:]}_women.csv.gz")} for name in dates}
    surveys = {name: {"preset": "dhs", "files": files[name]} for name in dates}
    changes = run(folder, surveys=surveys, series={"peru": {"sources": list(dates), "dates": dates}})["series_changes"]
    need = one(changes, **USE | {"indicator": "unmet_need"})
    assert [need.earlier_estimate, need.later_estimate] == approx([0.063, 0.055], abs=5e-4)
