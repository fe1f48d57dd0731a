"""Bocaz (1976), tables 1-24, from the example config and raw/published/. The figures are as printed."""

import shutil

import numpy as np
import pytest
import yaml
from pytest import approx

from support import AGES, ROOT, Folder, by_age, one, pick

PAP, LEE = "couple_protection", "lee_isbister"
FIRST, SECOND = range(1964, 1969), range(1969, 1974)


@pytest.fixture(scope="module")
def chile(tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("chile"))
    shutil.copytree(ROOT / "raw/published", folder.path / "raw/published")
    example = yaml.safe_load((ROOT / "config/config.yaml").read_text("utf-8"))
    sections = {key: {"chile": example[key]["chile"]} for key in ("programmes", "standardisations")}
    return folder.configure(surveys={}, **sections).run_steps()


def numbers(text):
    return np.array([line.split() for line in text.strip().splitlines()], float)


def of_cohorts(chile, cohorts, period, model=PAP, indicator="protection_years"):
    """By age and cohort."""
    rows = pick(chile.table("impact_by_cohort"), model=model, period=period, indicator=indicator)
    return rows.pivot_table("estimate", "age", "cohort").reindex(index=AGES, columns=cohorts).fillna(0).to_numpy()


TERMS = [
    ("main_effect", "schooling"),
    ("main_effect", "urbanisation"),
    ("main_effect", "activity"),
    ("interaction", "schooling x urbanisation"),
    ("interaction", "activity x urbanisation"),
    ("interaction", "schooling x activity"),
    ("interaction", "schooling x activity x urbanisation"),
]


@pytest.mark.parametrize(
    ("age", "printed", "recomputed", "c_e", "c_o"),
    [
        ("20-24", [0.143, 0.066, -0.010, 0.058, 0.006, 0.007, 0.010], [0.143, 0.066, -0.009, 2.389], 0.053, 0.095),
        ("45-49", [0.180, 0.192, 0.019, 0.139, 0.004, 0.045, 0.035], [0.180, 0.191, 0.017, 6.814], 0.034, 0.258),
    ],
)
def test_tables_1_to_5_standardisation(chile, age, printed, recomputed, c_e, c_o):
    table = pick(chile.table("standardisation"), age=age)
    terms = [one(table, indicator=indicator, factor=factor).estimate for indicator, factor in TERMS]
    assert [*terms[:3], one(table, indicator="adjusted").estimate] == approx(recomputed, abs=0.001)
    # The source's terms lead to 2.385 where its own tables give 2.389, so they are no closer than that.
    assert terms == approx(printed, abs=2.389 - 2.385)
    assert [one(table, indicator=name).estimate for name in ("c_e", "c_o")] == approx([c_e, c_o], abs=0.001)
    empty = one(chile.table("empty_cells"), age=age, indicator="assumed_rate")
    assert (empty.cell, empty.estimate) == ("schooling=7-9, activity=active, urbanisation=rural", 0)
    assert "Das Gupta's decomposition" in set(chile.table("left_out").analysis)


def test_tables_6_and_19_yearly_protection(chile):
    table = chile.table("yearly_protection")
    assert list(pick(table, model=PAP).estimate) == approx([0.8223, 0.7303, 0.5890, 0.4751, 0.3832, 0.3090], abs=5e-5)
    assert list(pick(table, model=LEE).estimate) == approx([0.8223, 0.7465, 0.6366, 0.5379, 0.4449, 0.3680], abs=5e-5)
    assert list(pick(table, model=LEE).flag) == [""] * 4 + ["extrapolated"] * 2


def test_table_8_ageing(chile):
    printed = numbers("""
        .0329 .0180 .0085 .0037 .0012 .0000
        .2467 .1870 .1216 .0730 .0375 .0124
        .2384 .2180 .1790 .1454 .1168 .0926
        .1727 .1662 .1441 .1241 .1058 .0896
        .0987 .1010 .0925 .0835 .0742 .0648
        .0329 .0364 .0366 .0367 .0370 .0370
        .0000 .0036 .0065 .0089 .0108 .0124""")
    ours = [of_cohorts(chile, [1964], str(year), indicator="protection_per_acceptor") for year in range(1965, 1971)]
    assert np.hstack(ours) == approx(printed, abs=0.0002)


def test_table_10_women_protected(chile):
    in_1969 = numbers("""
          14   76  286  817  1527
         421 1492 4100 8490 11452
        1316 2976 6030 9892 11072
        1192 2538 4854 7550  8017
         836 1708 3116 4587  4582
         416  751 1233 1652  1527
         122  182  219  163     0""")
    acceptors = np.array([11264, 20467, 33686, 45375, 46422])
    assert of_cohorts(chile, FIRST, "1969") / acceptors == approx(in_1969 / acceptors, abs=0.0002)


@pytest.mark.parametrize(
    ("cohorts", "period", "years", "births"),
    [
        (FIRST, "1965-1969", 268_155, 101_961),
        (FIRST, "1970-1974", 251_647 - 44_254 + 44_695, 83_278 + (44_695 - 44_254) * 0.1936),
        (SECOND, "1970-1974", 434_076, 163_348),
        (SECOND, "1975-1979", 346_012, 114_536),
    ],
)
def test_tables_12_and_13_by_cohort(chile, cohorts, period, years, births):
    assert of_cohorts(chile, cohorts, period).sum() == approx(years, rel=0.001)
    assert of_cohorts(chile, cohorts, period, indicator="births_averted").sum() == approx(births, rel=0.001)


@pytest.mark.parametrize(
    ("period", "averted", "reductions"),
    [
        ("1965-1969", 101_961, [2.3, 8.6, 8.4, 7.3, 4.1, 1.8, 0.2, 6.7]),
        ("1970-1974", 246_630, [3.5, 15.9, 19.5, 19.9, 15.2, 7.0, 1.8, 15.4]),
    ],
)
def test_tables_14_15_and_17_reduction_in_births(chile, period, averted, reductions):
    table = pick(chile.table("impact"), programme="chile", model=PAP, period=period)
    assert one(table, age="all", indicator="births_averted").estimate == approx(averted, rel=0.001)
    assert by_age(table, [*AGES, "all"], indicator="births_reduction") == approx(np.array(reductions) / 100, abs=0.001)
    assert set(table.source) == {"published"} and table.se.isna().all()


def test_table_16_degree_of_protection(chile):
    table = pick(chile.table("impact"), model=PAP, period="1965-1969")
    assert one(table, age="all", indicator="acceptor_years").estimate == approx(376_418)
    printed = [0.7658, 0.7389, 0.7099, 0.7022, 0.6940, 0.6791, 0.7124]
    assert by_age(table, [*AGES[:-1], "all"], indicator="degree_of_protection") == approx(printed, abs=0.001)
    # At 45-49, rounding table 8 to four decimals is worth up to 11 of the 1,228 years.
    oldest = [one(table, age="45-49", indicator=name).estimate for name in ("protection_years", "acceptor_years")]
    assert oldest == approx([1228, 2169], abs=0.00005 * (376_418 - 157_214))


def test_the_protection_matrices(chile):
    m11 = numbers("""
        .0643 .0631 .0594 .0509 .0329
        .6658 .6284 .5555 .4338 .2467
        .8977 .7809 .6355 .4565 .2385
        .7130 .6072 .4832 .3391 .1727
        .4500 .3758 .2923 .1998 .0987
        .1795 .1426 .1059 .0693 .0329
        .0298 .0190 .0101 .0036 .0000""")
    m12 = numbers("""
        .0000 .0013 .0054 .0146 .0330
        .0143 .0569 .1382 .2685 .4588
        .1073 .2399 .4017 .5947 .8162
        .1032 .2229 .3605 .5142 .6830
        .0742 .1577 .2499 .3483 .4508
        .0419 .0830 .1233 .1620 .1987
        .0137 .0255 .0351 .0419 .0455""")
    # For 25-29 in the third year, the source has 0.1930 where its 0.3003 x 0.6368 is 0.1912.
    m12[2, 3:] -= 0.1930 - 0.1912
    keys = {"indicator": "protection_per_acceptor"}
    assert of_cohorts(chile, FIRST, "1965-1969", **keys) == approx(m11, rel=0.001, abs=0.0002)
    assert of_cohorts(chile, FIRST, "1970-1974", LEE, **keys) == approx(m12, rel=0.002, abs=0.0002)


@pytest.mark.parametrize(
    ("period", "printed"),
    [
        ("1965-1969", [7957, 71452, 81289, 61622, 37176, 13512, 1281]),
        ("1970-1974", [14528, 151500, 217480, 174854, 111444, 46093, 8540]),
    ],
)
def test_lee_isbister_protection(chile, period, printed):
    ours = by_age(chile.table("impact"), model=LEE, period=period, indicator="protection_years")
    assert ours == approx(printed, rel=0.002)


@pytest.mark.parametrize(
    ("model", "period", "expected"),
    [
        (PAP, "1965-1969", [80.9, 214.8, 229.6, 208.3, 146.4, 65.1, 11.2]),
        (PAP, "1970-1974", [76.7, 166.3, 158.4, 123.8, 95.2, 46.3, 8.4]),
        (LEE, "1965-1969", [80.9, 214.4, 229.1, 208.0, 146.2, 65.1, 11.2]),
        # The last three rows of table 24 add the wrong vectors.
        (LEE, "1970-1974", [76.6, 165.1, 156.6, 122.7]),
    ],
)
def test_tables_20_to_24_expected_rates(chile, model, period, expected):
    table = pick(chile.table("impact_rates"), model=model, period=period, baseline="period_start")
    assert by_age(table, indicator="potential_ratio") == approx([6.41, 2.35, 1.52, 1.30, 1.24, 1.26, 1.33], abs=0.005)
    ours = by_age(table, AGES[: len(expected)], indicator="expected_asfr")
    assert ours == approx(np.array(expected) / 1000, abs=0.0001)
    assert table.flag.str.contains("programme_under_way").all() == (period == "1970-1974")


def test_equation_22_splits_the_whole_fall(chile):
    """At 25-29 in 1970-74: 82.91 thousand births averted and 342.7 observed, among 382,400 women (tables 17, 22)."""
    table = pick(chile.table("impact_rates"), model=PAP, period="1970-1974", baseline="programme_start", age="25-29")
    programme, fall = 82_910 / (5 * 382_400), 0.2478 - 342_700 / (5 * 382_400)
    ours = [one(table, indicator=name).estimate for name in ("programme_fall_asfr", "other_fall_asfr")]
    assert ours == approx([programme, fall - programme], rel=0.001)
    assert one(table, indicator="programme_share").estimate == approx(programme / fall, rel=0.001)
