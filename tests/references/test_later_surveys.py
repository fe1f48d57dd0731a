"""Real surveys through their bare presets, against their publishers' figures or another implementation's."""

from functools import cache

import pytest
from pytest import approx

from fecunda import api
from support import one, pick


@pytest.fixture(scope="module")
def load(survey_files):
    @cache
    def loaded(preset, women, pregnancies=None, by=None):
        def file(name):
            path = survey_files / name
            setup = path.with_name(path.name.replace("Data.dat.gz", "Setup.dct"))
            return {"path": str(path), "dictionary": str(setup)} if setup != path else path

        files = {"women": file(women)} | ({"pregnancies": file(pregnancies)} if pregnancies else {})
        survey = api.load_survey(files, preset=preset, by=[by] if by else [])
        assert pick(survey.universe, basis="check").empty
        assert pick(survey.left_out, flag="notable").empty
        return survey

    return loaded


def nsfg(load, year):
    stem = f"nsfg-later/{year}_{year + 2}_Fem"
    return load(f"nsfg{year}", f"{stem}RespData.dat.gz", f"{stem}PregData.dat.gz")


def use(coverage, population, method, indicator="current_use", **group):
    return one(coverage, indicator=indicator, population=population, method=method, age="all", **group)


def test_enadid_2018(load):
    """The United Nations' compilation, and R's survey package."""
    found = api.coverage(load("enadid2018", "enadid-2018/mujeres.csv.gz", by="recent_sex"))
    assert list(use(found, "in_union", "any")[["estimate", "se"]]) == approx([0.731001, 0.002710], abs=5e-7)
    assert use(found, "in_union", "modern").estimate == approx(0.697571, abs=5e-7)
    assert use(found, "all", "any").estimate == approx(0.534436, abs=5e-7)
    assert use(found, "all", "any", by="recent_sex", group="last_month").estimate == approx(0.754535, abs=5e-7)
    assert use(found, "sexually_active", "any").estimate == approx(0.754535, abs=5e-7)


@pytest.mark.parametrize(("year", "published"), [(2018, [76.3, 55.0, 6.3]), (2021, [78.1, 57.0, 5.5])])
def test_endes_use_and_need(load, year, published):
    """The United Nations' compilation."""
    found = api.coverage(load("dhs", f"endes/endes{year}_women.csv.gz"))
    rows = [
        use(found, "in_union", "any"),
        use(found, "in_union", "modern"),
        use(found, "in_union", "any", "unmet_need"),
    ]
    assert [100 * row.estimate for row in rows] == approx(published, abs=0.05)
    assert not any(isinstance(row.flag, str) for row in rows)


def test_endes_2024(load):
    """Recomputed from the same extract by another program; not an official figure."""
    survey = load("dhs", "endes/endes2024_women.csv.gz", "endes/endes2024_births.csv.gz")
    assert one(api.fertility(survey), indicator="tfr", period="1-36").estimate == approx(1.764, abs=5e-4)


@pytest.mark.parametrize(("name", "expected"), [("AWIR70", [4.011, 3.197, 4.573]), ("EMIR70", [2.404, 1.654, 2.562])])
def test_the_examples_of_dhs_rates(load, name, expected):
    rates = api.fertility(load("dhs", f"dhs-examples/{name}.dta", by="residence"))
    tfr = pick(rates, indicator="tfr", period="1-36", by=["total", "residence"]).set_index("group").estimate
    found = tfr[["total", "urban", "rural"]].tolist()
    assert found == approx(expected, abs=5e-4)


@pytest.mark.parametrize(("year", "published"), [(2011, [61.7, 16.0]), (2015, [64.9, 12.6])])
def test_nsfg_use(load, year, published):
    """NCHS Data Briefs 173 and 327."""
    found = api.coverage(nsfg(load, year))
    assert [100 * use(found, "all", method).estimate for method in ("any", "pill")] == approx(published, abs=0.05)


@pytest.mark.parametrize("year", [2011, 2015])
def test_an_nsfg_calendar_ends_in_the_current_method(load, year):
    """A calendar read from the wrong month, or with another cycle's codes, would not."""
    differing = one(nsfg(load, year).data_quality, reason="current_method_differs_from_calendar")
    assert differing.estimate < 0.03 * differing.n


def test_nsfg_2015_gives_nothing_unflagged_that_needs_a_pregnancy_s_month(load):
    survey = nsfg(load, 2015)
    assert api.fertility(survey).flag.str.contains("imputed_dates").all()
    assert set(pick(api.continuation(survey), indicator="discontinuation").reason) == {"any"}
