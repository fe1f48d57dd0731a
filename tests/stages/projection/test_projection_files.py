"""Projections from files, through the workflow's steps."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from fecunda.errors import FecundaError
from projecting import RATES, flagged, populations
from support import AGES, by_age, one, pick

TARGET = {"coverage": {1990: 0.5}}


def configure(folder, **projection):
    folder.write("use.csv", "age,coverage\n15-24,0.3\n25-34,0.47\n35-44,0.38\n15-44,0.39\nall,0.378\n")
    folder.write("rates.csv", pd.DataFrame({"period": 1979, "age": [*AGES[:5], "40-49"], "rate": RATES[:6]}))
    published = {"now": {"date": "1979-10", "coverage": "use.csv", "fertility": "rates.csv"}}
    return folder.configure(surveys={}, published=published, projections={"p": {"base": "now"} | TARGET | projection})


def test_files_of_unequal_age_groups_and_every_small_table(folder):
    folder.write("women.csv", pd.DataFrame({"age": AGES, "women": 1000}))
    folder.write("lx.csv", "age,survivors\n0,1\n15,0.9\n50,0.9\n")
    folder.write("slopes.csv", populations(fertility=lambda u: 7 * (1 - 0.5 * u)))
    files = {"population": "women.csv", "life_table": "lx.csv", "slopes": "slopes.csv"}
    configure(folder, **files).run_steps()
    fitted = by_age(folder.table("coverage_fit"), indicator="fitted_coverage")
    terms = [np.column_stack([x**0, np.log(x), np.log(35 - x)]) for x in (np.array([5, 15, 25]), np.arange(2.5, 35, 5))]
    assert fitted == approx(np.exp(terms[1] @ np.linalg.solve(terms[0], np.log([0.3, 0.47, 0.38]))))
    assert flagged(pick(folder.table("coverage_projection"), age=AGES), "fitted_coverage").sum() == 7
    table = pick(folder.table("fertility_projection"), model="global", age="all").set_index("indicator").estimate
    tfr = 5 * (sum(RATES[:6]) + RATES[5]) * 0.75 / (1 - 0.5 * 0.378)
    assert list(table[["tfr", "births", "nrr"]]) == approx([tfr, 200 * tfr, 0.9 * tfr / 2.05])
    assert "in_union" in one(folder.table("left_out"), analysis="users in projection p").reason


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"period": "1975"}, "without `fertility` rates for 1975"),
        ({"life_table": "lx.csv"}, "ages 0, 15 and 50"),
        ({"population": "nowhere.csv"}, "nowhere.csv: there is no such file"),
        ({"method_mix": {"pil": 1}}, "Did you mean 'pill'"),
        ({"method_mix": {"pill": 0.5}}, "add up to 0.5"),
        ({"hindsight": ["now"]}, "not held out"),
        ({"curve": ["now", "now"]}, "two or more different"),
    ],
)
def test_mistakes_in_the_config_and_files(folder, capsys, settings, message):
    folder.write("lx.csv", "age,survivors\n15,0.9\n50,0.8\n")
    with pytest.raises((FecundaError, SystemExit)) as refusal:
        configure(folder, **settings).run_steps()
    assert message in str(refusal.value) + capsys.readouterr().err
