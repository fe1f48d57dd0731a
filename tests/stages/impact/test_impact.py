"""Programme impact: closed forms, properties, the link to surveys, targets, commodities and bad input."""

import contextlib
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from fecunda.errors import FecundaError
from fecunda.periods import Period
from fecunda.stages.impact.births_averted import Impact
from fecunda.stages.impact.programme import Programme
from fecunda.survey.settings import CHECKS
from fecunda.survey.survey import Survey
from fecunda.survey.tables import Tables
from fecunda.workflow import Plan
from support import AGES, ROOT, SMALL_MAPPING, Folder, by_age, load, one, pick, small_survey

LEE = "lee_isbister"
FILES = {
    "acceptors": "year,acceptors\n1978,1000\n1979,2000\n",
    "continuation": "month,continuation\n1,0.9\n12,0.9\n",
    "ages": "age,share\n20-24,1\n",
    "potential_fertility": "age,rate\n" + "".join(f"{age},0.3\n" for age in AGES),
}
PUBLISHED = {
    kind: str(ROOT / f"raw/published/enp1979_{kind}.csv") for kind in ("coverage", "fertility", "continuation")
}


def configured(folder, files=(), config=(), **keys):
    files = {key: text for key, text in (FILES | dict(files)).items() if text}
    for key, text in files.items():
        folder.write(f"{key}.csv", text)
    programme = {key: f"{key}.csv" for key in files} | keys
    return folder.configure(**{"surveys": {}} | dict(config), programmes={"p": programme})


def evaluated(folder, *given, **keys):
    return configured(folder, *given, **keys).run_steps()


def total(folder, period, indicator="protection_years", table="impact", model=LEE, **keys):
    return one(folder.table(table), period=period, indicator=indicator, age="all", model=model, **keys)


def in_memory(counts, shares, continuing, **keys):
    return Programme(
        "p",
        pd.DataFrame({"year": 2000 + np.arange(len(counts)), "method": "any", "acceptors": counts}),
        pd.DataFrame({"method": "any", "month": [1, 12, 24], "continuation": continuing}),
        pd.DataFrame({"method": "any", "age": AGES, "share": shares}),
        pd.DataFrame({"age": AGES, "rate": np.linspace(0.5, 0.02, 7)}),
        **keys,
    )


@settings(max_examples=20)
@given(
    st.lists(st.integers(0, 10**6), min_size=1, max_size=8).filter(any),
    st.lists(st.integers(0, 9), min_size=7, max_size=7).filter(any),
    st.lists(st.integers(0, 20), min_size=3, max_size=3),
)
def test_doubling_acceptors_doubles_births_averted(counts, shares, continuing):
    continuing = np.sort(continuing)[::-1] / 20
    once, twice = (Impact(in_memory(np.array(counts) * times, shares, continuing)) for times in (1, 2))
    single, double = (pick(it.totals(), indicator="births_averted") for it in (once, twice))
    assert len(single) == 2 * len(once.periods) * 8
    assert list(double.estimate) == approx(list(2 * single.estimate))
    cohorts = pick(once.by_cohort(), indicator="births_averted")
    assert cohorts.estimate.sum() == approx(single.estimate.sum())


def test_constant_continuation(folder):
    evaluated(folder)
    for model in ("couple_protection", LEE):
        assert total(folder, "1980", model=model).estimate == approx(0.9 * (1000 + 2000 * 11 / 12))
        assert total(folder, "1985", "births_averted", model=model).estimate == approx(0.9 * 2000 * 0.3)
    spread = pick(folder.table("impact_range"), model=LEE, period="1985", indicator="births_averted")
    assert dict(zip(spread.multiplier, spread.estimate, strict=True)) == approx(
        {0.5: 270, 0.75: 405, 1: 540, 1.25: 675}
    )


def test_sterilisation_protects_until_50_and_couples_die(folder):
    files = {
        "acceptors": "Year,Pill,Female sterilization\n1978,1000,\n1979,0,100\n",
        "continuation": "method,month,continuation\npill,1,1\npill,12,0.5\n",
        "ages": "age,share\n30-34,1\n",
        "survival": "age,survival\n" + "".join(f"{age},0.99\n" for age in AGES),
    }
    evaluated(folder, files, periods=["1979-2030"])
    keys = {"table": "impact_by_method", "period": "1979-2030"}
    sterilised = keys | {"method": "female_sterilisation"}
    assert total(folder, model="couple_protection", **sterilised).estimate == approx(100 * (18 - 1 / 12))
    lives = np.mean([(1 - 0.99**years) / 0.01 for years in range(16, 21)])
    assert total(folder, **sterilised).estimate == approx(100 * (lives - 1 / 12))
    r = np.log(2) / 11
    pill = total(folder, model="couple_protection", method="pill", **keys)
    assert pill.estimate == approx(1000 * (1 - np.exp(-71 * r)) / (12 * r))


def test_acceptors_counted_by_age_keep_each_years_ages(folder):
    evaluated(folder, {"acceptors": "year,age,acceptors\n1978,20-24,1000\n1979,35-39,1200\n", "ages": None})
    ours = by_age(folder.table("impact"), model=LEE, period="1980", indicator="protection_years")
    assert ours == approx([0, 720, 180, 0, 990, 0, 0])


def test_one_workbook_with_years_across_and_percentages(folder):
    sheets = {
        "Ages": [["Age", "Share (%)"], ["20 - 24", 60], ["25 - 29", 40]],
        "Acceptors": [["New acceptors", None, None], ["Method", 1978, 1979], ["Pill", 1000, 2000], ["IUD", None, 600]],
        "Continuation": [["month", "continuation"], [1, 0.9], [12, 0.9]],
        "Population": [["year", "age", "births"], ["1979-1980", "Total", 5000], [1981, "Total", 2000]],
    }
    with pd.ExcelWriter(folder.path / "book.xlsx") as book:
        for name, cells in sheets.items():
            pd.DataFrame(cells).to_excel(book, sheet_name=name, header=False, index=False)
    keys = dict.fromkeys(map(str.lower, sheets), "book.xlsx")
    evaluated(folder, dict.fromkeys(keys), periods=["1979-1981"], **keys)
    averted = 0.3 * 0.9 * (1000 * (3 - 1 / 12) + 2600 * (2 - 1 / 12))
    assert total(folder, "1979-1981", "births_reduction").estimate == approx(averted / (averted + 7000))


def test_a_printed_life_tables_errors_are_cumulative():
    """With no exits after month 1, the errors at later months are that one error, not new ones."""
    programme = in_memory([1000], [0, 1, 0, 0, 0, 0, 0], [0.8] * 3, years_of_protection=2)
    programme = replace(programme, continuation=programme.continuation.assign(se=0.04))
    row = one(Impact(programme).totals(), model=LEE, period="2001-2002", age="all", indicator="protection_years")
    assert row.se / row.estimate == approx(0.04 / 0.8)


def test_what_is_missing_is_left_out_and_listed(folder):
    evaluated(folder, {"potential_fertility": None})
    assert "births_averted" not in set(folder.table("impact").indicator)
    assert "potential_fertility" in one(folder.table("left_out"), analysis="births averted").reason


def test_a_published_source_and_a_borrowed_life_table(folder):
    published = {"enp": {"date": "1979-10", **PUBLISHED}}
    files = {"acceptors": "year,method,acceptors\n1979,iud,100\n", "continuation": None}
    evaluated(folder, files, {"published": published}, continuation="enp")
    assert total(folder, "1981").estimate == approx(100 * (0.885 - 0.751) / np.log(0.885 / 0.751))
    files["continuation"] = "method,month,continuation\npill,12,0.5\nany,12,0.6\n"
    assert total(evaluated(folder, files), "1980").flag == "borrowed"


@pytest.mark.parametrize(
    ("key", "text", "message"),
    [
        ("acceptors", "year,acceptors\n1978,5\n1980,5\n", "the year 1979 is missing"),
        ("acceptors", "year,pill,iud\n1978,5,5\n1979,5,\n", "1979 is missing for 'iud'"),
        ("acceptors", "year,acceptors\n1978,-5\n", "line 2: acceptors is '-5'"),
        ("acceptors", "year,acceptors\n78,5\n", "written in full"),
        ("acceptors", "year,acceptors\n1978,0\n", "no acceptors in any year"),
        ("acceptors", "year,pill,total\n1978,5,5\n", "count them twice"),
        ("acceptors", "year,method,acceptors\n1978,pill,5\n1978,Pill,5\n", "given twice"),
        ("acceptors", "year,age,acceptors\n1978,20-24,5\n", "by age already"),
        ("ages", "age,share\n20-24,0.5\n25-29,0.4\n", "must sum to 1"),
        ("continuation", "month,continuation\n1,0.8\n12,0.9\n", "line 3: continuation cannot rise"),
        ("continuation", "month,continuation\n1,0.8\n", "a month after the first"),
        ("continuation", "method,month,continuation\npill,12,0.8\n", "acceptors of 'any', but no rows"),
        ("potential_fertility", "age,rate\n20-24,0.3\n", "a row for each of the ages"),
        ("potential_fertility", FILES["potential_fertility"].replace("0.3", "300"), "per woman-year"),
        ("survival", "year_of_use,age,share\n1,25-29,1\n", "must start from the shares"),
        ("survival", "year_of_use,age,share\n1,20-24,1\n", "the table ends at 1"),
        ("population", "year,age,women\n1980,20-24,400\n", "more women than there are"),
        ("population", "year,age,women,births\n1980,20-24,400,80000\n", "more births than women"),
        ("population", "year,age,births\n1980s,20-24,800\n", "written as in 1965"),
        ("commodities", "year,pills\n1980,400\n", "Did you mean 'pill'"),
    ],
)
def test_a_faulty_table_is_refused_by_name(folder, key, text, message):
    with pytest.raises(FecundaError, match=message) as refusal:
        evaluated(folder, {key: text})
    assert f"{key}.csv" in str(refusal.value)


def test_couple_years_with_the_shipped_factors_and_ones_own(folder):
    files = dict.fromkeys(FILES) | {
        "commodities": "year,pill,condom,IUD,sponge\n2020,1500,1200,10,30\n",
        "cyp_factors": "commodity,cyp_per_unit\niud,3.5\nsponge,0.1\n",
    }
    table = evaluated(folder, files).table("couple_years")
    expected = {"pill": 100, "condom": 10, "iud": 35, "sponge": 3, "all": 148}
    assert dict(zip(table.commodity, table.estimate, strict=True)) == approx(expected)


def with_target(level=0.5):
    published = {"enp": {"date": "1979-10", **PUBLISHED}}
    return {"published": published, "projections": {"plan": {"base": "enp", "coverage": {1983: 0.4, 1990: level}}}}


def test_the_acceptors_needed_reach_the_target(folder):
    files = {"continuation": "month,continuation\n1,0.95\n12,0.7\n24,0.6\n"}
    folder.write("women.csv", "year,women\n1980,100000\n2000,200000\n")
    target = {"projection": "plan", "women_in_union": "women.csv", "share": 0.6}
    table = evaluated(folder, files, with_target(), target=target).table("acceptors_needed")
    needed = pick(table, indicator="acceptors_needed")
    assert list(needed.year) == list(range(1980, 1991))
    files["acceptors"] = FILES["acceptors"] + needed[["year", "estimate"]].round().to_csv(header=False, index=False)
    evaluated(folder, files)
    assert [total(folder, year).estimate for year in ("1984", "1991")] == approx([0.24 * 115_000, 0.3 * 150_000], abs=3)


def test_a_target_takes_its_users_from_the_projections_population(folder):
    folder.write("women.csv", "age,women,in_union\n" + "".join(f"{age},50000,0.6\n" for age in AGES))
    config = with_target()
    config["projections"]["plan"]["population"] = "women.csv"
    evaluated(folder, (), config, target={"projection": "plan", "share": 0.5})
    users = one(folder.table("users_projection"), year=1990, age="all", method="any", indicator="users")
    assert one(folder.table("acceptors_needed"), year=1990, indicator="users_needed").estimate == users.estimate / 2


def test_a_surplus_needs_no_acceptors(folder):
    evaluated(folder, (), with_target(), target={"projection": "plan", "women_in_union": 1000})
    first = one(folder.table("acceptors_needed"), indicator="acceptors_needed", year=1980)
    assert first.estimate == 0 and "surplus" in first.flag


def test_a_changed_projection_reruns_the_target_but_not_the_evaluation(folder):
    def digests(level):
        configured(folder, (), with_target(level), target={"projection": "plan", "women_in_union": 1000})
        with contextlib.chdir(folder.path):
            return [job.digest for job in Plan({}).jobs.of("evaluate_programme", "target_acceptors")]

    first, second = digests(0.5), digests(0.6)
    assert first[0] == second[0] and first[1] != second[1]


@pytest.fixture(scope="module")
def surveyed(tmp_path_factory):
    files = dict.fromkeys(FILES) | {"acceptors": "year,pill,iud,female_sterilisation\n1979,1200,600,100\n"}
    config = {"surveys": {"s": {"example": "enp1979"}}}
    keys = {"continuation": "s", "potential_fertility": "s", "potential_form": "marital"}
    return evaluated(Folder(tmp_path_factory.mktemp("surveyed")), files, config, **keys)


def test_a_surveys_own_life_table_and_rates_are_used(surveyed):
    curve = pick(surveyed.table("continuation"), method="pill", indicator="continuation", month=list(range(12, 25)))
    second = one(surveyed.table("yearly_protection"), model=LEE, method="pill", year_of_use=2)
    assert (second.estimate, second.n) == approx((np.trapezoid(curve.estimate) / 12, curve.n.iloc[0]), rel=0.001)
    table = pick(surveyed.table("impact"), model=LEE, period="1981")
    marital = by_age(surveyed.table("fertility"), indicator="marital_asfr", period="1-36")
    years, births = (np.array(by_age(table, indicator=name)) for name in ("protection_years", "births_averted"))
    assert births == approx(years * marital)
    assert "users_included" in total(surveyed, "1981", "births_averted").flag
    averted = total(surveyed, "1980-1984", "births_averted")
    assert averted.source == "synthetic" and averted.ci_low < averted.estimate < averted.ci_high
    assert "extrapolated" in total(surveyed, "1985").flag


def test_the_error_of_births_averted_is_that_of_redoing_everything_without_each_psu(surveyed):
    """The PSUs are merged into 12, so that this takes 12 evaluations."""
    tables = Tables.load(surveyed.path / "work/validate_survey/s/canonical", {"women", "episodes", "pregnancies"})
    women = tables.frames["women"]
    women = women.assign(psu=pd.factorize(women.psu)[0] % 12, stratum="one")
    acceptors = pd.DataFrame({"year": 1979, "method": ["pill", "iud"], "acceptors": [1200, 600]})

    def averted(weight):
        survey = Survey(
            "s", "synthetic", replace(tables, frames=tables.frames | {"women": women.assign(weight=weight)})
        )
        table = Impact(Programme("p", acceptors, survey, survey, survey, None, 3), [Period(1980, 1982)]).totals()
        return one(table, model=LEE, period="1980-1982", age="all", indicator="births_averted")

    whole = averted(women.weight)
    moved = np.array([averted(women.weight * (women.psu != psu)).estimate for psu in range(12)])
    assert whole.se == approx(np.sqrt(11 / 12 * np.sum((moved - whole.estimate) ** 2)), rel=0.02)


def test_potential_fertility_is_that_of_women_who_use_nothing(folder):
    """Non-users bear 0.3 a year. Users bear half of that, since the e of Medrano's table 4.2 is 0.5 at 20-24."""
    random, size = np.random.default_rng(5), 30_000
    age, using = random.integers(15 * 12, 30 * 12, size), random.random(size) < 0.6
    born = {f"born_{n}": 1326 - 12 * n + 6 for n in (1, 2, 3)}
    had = {name: (random.random(size) < np.where(using, 0.15, 0.3)) & (age > 220) for name in born}
    women = small_survey(size).assign(dob=1326 - age, status=1, using=using * 1, wed=1326 - age + 170)
    women = women.assign(**{name: pd.array(np.where(had[name], date, None), "Int64") for name, date in born.items()})
    mapping = SMALL_MAPPING | {"women": SMALL_MAPPING["women"] | {"first_union": "wed"}, "accept": list(CHECKS)}
    survey = load(folder, mapping, women=women)._survey
    acceptors = pd.DataFrame({"year": [2010], "method": "any", "acceptors": 1000.0})
    table = pd.DataFrame({"method": "any", "month": [1, 12], "continuation": [1.0, 1.0], "se": np.nan})
    ages = pd.DataFrame({"method": "any", "age": ["20-24"], "share": 1.0})

    def impact(form):
        return Impact(Programme("p", acceptors, table, ages, survey, None, 1, potential_form=form))

    def per_year(form):
        rows = pick(impact(form).totals(), model=LEE, period="2011", age="20-24")
        return one(rows, indicator="births_averted").estimate / one(rows, indicator="protection_years").estimate

    assert (per_year("marital"), per_year("natural")) == approx((0.4 * 0.3 + 0.6 * 0.15, 0.3), rel=0.04)
    for form, other in (("natural", "marital"), ("marital", "natural")):
        spanned = pick(
            impact(form).over_range([0.9, 1.1]), model=LEE, period="2011", indicator="births_averted"
        ).estimate
        averted = one(impact(other).totals(), model=LEE, period="2011", age="all", indicator="births_averted").estimate
        assert spanned.min() <= averted <= spanned.max()
