"""The default run against the tables that Medrano (1983) and Soto print."""

import pytest
from pytest import approx

from support import AGES, by_age, one, pick


@pytest.mark.parametrize(
    ("survey", "parameters", "fitted"),
    [
        ("emf1976", [1.798, 1.849, -5.656, 17.258, 16.965, 0.470, 0.989], [139, 291, 369, 390, 358, 273, 123]),
        ("enp1979", [1.712, 1.780, -5.015, 17.155, 16.691, 0.481, 0.997], [193, 370, 455, 475, 437, 338, 162]),
    ],
)
def test_medrano_table_5_6(example_run, survey, parameters, fitted):
    table = pick(example_run.table("coverage_fit"), survey=f"{survey}_published")
    names = ["alpha", "beta", "log_k", "mean", "mode", "cv", "r_squared"]
    assert [one(table, indicator=name).estimate for name in names] == approx(parameters, abs=0.001)
    assert [1000 * value for value in by_age(table, indicator="fitted_coverage")] == approx(fitted, abs=1)


def test_medrano_table_6_1(example_run):
    parameters = pick(example_run.table("projection_parameters"), projection="mexico")
    assert [one(parameters, indicator=name).estimate for name in ("asymptote", "b")] == approx(
        [0.811, 10.556], abs=0.001
    )
    curve = pick(example_run.table("level_curve"), projection="mexico")
    printed = [0, 4, 24, 58, 98, 140, 179, 217, 251, 282, 311, 336, 360, 381, 401, 419, 436, 451, 465, 478, 490]
    printed += [502, 512, 522, 532]
    assert list(1000 * pick(curve, indicator="coverage").estimate) == approx(printed, abs=1)
    assert list(pick(curve, indicator="coverage_sum", year=[1985, 1990]).estimate) == approx([3.213, 3.575], abs=0.002)


TABLE_6_5 = {
    ("I", 1985): [254, 505, 616, 636, 576, 436, 192],
    ("I", 1990): [293, 574, 693, 708, 634, 472, 202],
    ("II", 1985): [299, 507, 586, 597, 552, 445, 232],
    ("II", 1990): [388, 574, 632, 633, 587, 489, 283],
    ("III", 1985): [252, 469, 569, 603, 576, 482, 266],
    ("III", 1990): [291, 502, 600, 641, 631, 560, 360],
    ("IV", 1985): [299, 472, 542, 565, 548, 484, 314],
    ("IV", 1990): [391, 506, 549, 569, 572, 552, 469],
}


@pytest.mark.parametrize(("scenario", "year"), TABLE_6_5)
def test_medrano_table_6_5(example_run, scenario, year):
    table = pick(example_run.table("coverage_projection"), projection="mexico", scenario=scenario, year=year)
    found = [1000 * value for value in by_age(table, indicator="coverage")]
    assert found == approx(TABLE_6_5[scenario, year], abs=1 if scenario == "I" else 7)


TABLE_7_1 = {
    "I": [
        [105, 190, 182, 156, 116, 42, 8],
        [96, 174, 168, 140, 106, 39, 7],
        [125, 202, 171, 142, 106, 39, 7],
        [124, 192, 151, 120, 92, 35, 7],
    ],
    "II": [
        [89, 190, 188, 164, 120, 42, 7],
        [63, 174, 179, 157, 114, 38, 6],
        [101, 202, 179, 154, 112, 38, 7],
        [78, 192, 167, 143, 103, 33, 5],
    ],
    "III": [
        [88, 198, 191, 163, 116, 38, 6],
        [57, 191, 185, 155, 107, 31, 5],
        [104, 207, 183, 153, 106, 34, 6],
        [81, 202, 175, 141, 92, 25, 4],
    ],
    "IV": [
        [71, 198, 196, 171, 121, 38, 5],
        [24, 190, 195, 170, 117, 32, 3],
        [82, 206, 190, 164, 112, 34, 5],
        [34, 202, 188, 163, 107, 26, 1],
    ],
}
COLUMNS_7_1 = {("global", 1985): 3.998, ("global", 1990): 3.657, ("isolated", 1985): 3.963, ("isolated", 1990): 3.604}


@pytest.mark.parametrize("scenario", TABLE_7_1)
def test_medrano_table_7_1(example_run, scenario):
    table = pick(example_run.table("fertility_projection"), projection="mexico", scenario=scenario)
    assert set(table.source) == {"published"}
    assert table.se.notna().eq(table.model == "nortman").all()
    for ((model, year), tfr), printed in zip(COLUMNS_7_1.items(), TABLE_7_1[scenario], strict=True):
        assert one(table, model=model, year=year, indicator="tfr").estimate == approx(tfr, abs=0.005)
        rates = [1000 * rate for rate in by_age(table, model=model, year=year, indicator="asfr")]
        assert rates[1:] == approx(printed[1:], abs=3)
        assert rates[0] == approx(printed[0], abs=7)


def test_the_1979_schedule(example_run):
    table = pick(example_run.table("fertility"), survey="enp1979_published", period="1979", age="all")
    mean, cv = (one(table, indicator=name).estimate for name in ("mean_age", "cv"))
    assert (one(table, indicator="tfr").estimate, mean, mean * cv) == approx((4.628, 28.732, 7.203), abs=0.001)


@pytest.mark.parametrize(
    ("method", "ages", "schooling", "users"),
    [
        ("pill", [10, 11, 12, 10, 8, 20, 22, 12], [17, 9], 2130),
        ("injectable", [18, 5, 8, 2, 9, 8, 11, 7], [8, 6], 638),
        ("iud", [20, 7, 8, 6, 5, 10, 31, 8], [9, 8], 761),
    ],
)
def test_soto_tables_10_to_15(example_run, method, ages, schooling, users):
    table = example_run.table("effectiveness")
    keys = {"survey": "end1982_published", "method": method}
    assert [round(100 * p) for p in by_age(table, [*AGES, "all"], indicator="abandonment", **keys)] == ages
    assert [round(100 * p) for p in by_age(table, [*AGES, "all"], indicator="success", **keys)] == [
        100 - p for p in ages
    ]
    assert [round(100 * p) for p in pick(table, by="schooling", indicator="abandonment", **keys).estimate] == schooling
    assert one(table, age="all", indicator="success", **keys).n == users


def test_synthetic_figures_are_marked_everywhere(example_run):
    marked = 0
    for path in (example_run.path / "results/tables").glob("*.csv"):
        table = example_run.table(path.stem)
        for column, names in {"survey": ["emf1976", "enp1979", "end1982"], "projection": ["synthetic_plan"]}.items():
            if column in table:
                simulated = table[table[column].isin(names)]
                assert (simulated.source == "synthetic").all(), path.name
                marked += len(simulated) > 0
    assert marked >= 8
