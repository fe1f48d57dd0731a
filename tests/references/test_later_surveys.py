"""The other real surveys, through their bare presets and all their stages, against their publishers' figures."""

import numpy as np
import pytest
from pytest import approx

from fecunda.publish.catalogue import catalogue
from support import Folder, one, pick


@pytest.fixture(scope="module")
def later(survey_files, tmp_path_factory):
    def file(name):
        path = survey_files / name
        setup = path.with_name(path.name.replace("Data.dat.gz", "Setup.dct"))
        return {"path": str(path), "dictionary": str(setup)} if setup != path else str(path)

    def survey(preset, *names, by=()):
        return {
            "preset": preset,
            "files": dict(zip(["women", "pregnancies"], map(file, names), strict=False)),
            "by": list(by),
        }

    surveys = {
        "enadid2018": survey("enadid2018", "enadid-2018/mujeres.csv.gz", by=["recent_sex"]),
        "endes2024": survey("dhs", "endes/endes2024_women.csv.gz", "endes/endes2024_births.csv.gz"),
        **{f"endes{year}": survey("dhs", f"endes/endes{year}_women.csv.gz") for year in (2018, 2021)},
        **{name: survey("dhs", f"dhs-examples/{name}.dta", by=["residence"]) for name in ("AWIR70", "EMIR70")},
    }
    for year in (2011, 2015):
        names = (f"nsfg-later/{year}_{year + 2}_Fem{part}Data.dat.gz" for part in ("Resp", "Preg"))
        surveys[f"nsfg{year}"] = survey(f"nsfg{year}", *names)
    folder = Folder(tmp_path_factory.mktemp("later"))
    folder.write("acceptors.csv", "year,pill,condom\n2010,1000,500\n")
    return folder.configure(
        surveys=surveys,
        projections={"us": {"base": "nsfg2015", "years": [2030], "trend": {"surveys": ["nsfg2011"]}}},
        programmes={
            "us": {"acceptors": "acceptors.csv", "continuation": "nsfg2011", "potential_fertility": "nsfg2011"}
        },
    ).run_steps()


def use(run, survey, population, method, indicator="current_use", **group):
    keys = {"survey": survey, "population": population, "method": method, "age": "all"}
    return one(run.table("coverage"), indicator=indicator, **keys, **group)


def test_no_check_raises_a_false_alarm(later):
    assert pick(later.table("universe"), basis="check").empty
    assert pick(later.table("left_out"), flag="notable").empty


_HIGHEST = {"births per woman": 21, "births per woman-year": 0.6, "months": 420, "years": 50, "abortions per woman": 7}
_INDICES = {"union_index": 1, "postpartum_index": 1, "henry_ratio": 1, "sterile": 1, "pearl": 1200, "pearl_henry": 1200}


@pytest.mark.parametrize("run", ["later", "real_run"])
def test_no_unflagged_figure_is_impossible_and_no_sample_s_interval_lacks_width(run, request):
    """Publishing has already refused negative figures, and proportions above 1."""
    folder, faults = request.getfixturevalue(run), []
    for path in sorted(folder.path.glob("results/tables/*.csv")):
        table, entry = folder.table(path.stem), catalogue().tables[path.stem]
        highest = {name: _INDICES.get(name, _HIGHEST.get(it.unit, np.inf)) for name, it in entry.indicators.items()}
        impossible = (table.estimate > table.indicator.map(highest) + 1e-9) & (table.flag == "")
        flat = table.ci_high - table.ci_low <= 1e-12
        if path.stem == "coverage_projection":
            flat &= table.age != "all"  # The level is a stated target.
        faults += [(path.stem, name) for name in table.indicator[impossible | flat].unique()]
    assert not faults


def test_what_rests_on_nsfg_s_abortions_is_flagged(real_run):
    determinants = pick(real_run.table("proximate_determinants"), survey="us2002", age="all").set_index("indicator")
    flagged = determinants.flag.str.contains("abortions_unreported")
    assert flagged[["abortion_index", "effectiveness", "total_fecundity"]].all() and not flagged["union_index"]
    assert (
        "abortions_unreported"
        in one(real_run.table("projection_assumptions"), projection="us", indicator="effectiveness").flag
    )
    marital = one(real_run.table("fertility"), survey="us2002", period="1-36", indicator="marital_tfr").estimate
    tfr = one(real_run.table("fertility"), survey="us2002", period="1-36", indicator="tfr").estimate
    assert tfr / determinants.estimate["union_index"] == approx(marital)


def test_enadid_2018(later):
    """The United Nations' compilation, and R's survey package."""
    assert list(use(later, "enadid2018", "in_union", "any")[["estimate", "se"]]) == approx(
        [0.731001, 0.002710], abs=5e-7
    )
    assert use(later, "enadid2018", "in_union", "modern").estimate == approx(0.697571, abs=5e-7)
    assert use(later, "enadid2018", "sexually_active", "any").estimate == approx(0.754535, abs=5e-7)
    assert use(later, "enadid2018", "all", "any").estimate == approx(0.534436, abs=5e-7)
    assert use(later, "enadid2018", "all", "any", by="recent_sex", group="last_month").estimate == approx(
        0.754535, abs=5e-7
    )


@pytest.mark.parametrize(("name", "published"), [("endes2018", [76.3, 55.0, 6.3]), ("endes2021", [78.1, 57.0, 5.5])])
def test_endes_use_and_need(later, name, published):
    """The United Nations' compilation."""
    rows = [use(later, name, "in_union", *keys) for keys in (["any"], ["modern"], ["any", "unmet_need"])]
    assert [100 * row.estimate for row in rows] == approx(published, abs=0.05)
    assert not any(row.flag for row in rows)


def test_endes_2024(later):
    """Recomputed from the same extract by another program; not an official figure."""
    assert one(later.table("fertility"), survey="endes2024", indicator="tfr", period="1-36").estimate == approx(
        1.764, abs=5e-4
    )


@pytest.mark.parametrize(("name", "expected"), [("AWIR70", [4.011, 3.197, 4.573]), ("EMIR70", [2.404, 1.654, 2.562])])
def test_the_examples_of_dhs_rates(later, name, expected):
    rows = pick(later.table("fertility"), survey=name, indicator="tfr", period="1-36", by=["total", "residence"])
    assert rows.set_index("group").estimate[["total", "urban", "rural"]].tolist() == approx(expected, abs=5e-4)


@pytest.mark.parametrize(("name", "published"), [("nsfg2011", [61.7, 16.0]), ("nsfg2015", [64.9, 12.6])])
def test_nsfg_use(later, name, published):
    """NCHS Data Briefs 173 and 327."""
    assert [100 * use(later, name, "all", method).estimate for method in ("any", "pill")] == approx(published, abs=0.05)


@pytest.mark.parametrize("name", ["nsfg2011", "nsfg2015"])
def test_an_nsfg_calendar_ends_in_the_current_method(later, name):
    """A calendar read from the wrong month, or with another cycle's codes, would not."""
    differing = one(later.table("data_quality"), survey=name, reason="current_method_differs_from_calendar")
    assert differing.estimate < 0.03 * differing.n


def test_nsfg_2015_gives_nothing_unflagged_that_needs_a_pregnancy_s_month(later):
    assert pick(later.table("fertility"), survey="nsfg2015").flag.str.contains("imputed_dates").all()
    assert set(pick(later.table("continuation"), survey="nsfg2015", indicator="discontinuation").reason) == {"any"}
