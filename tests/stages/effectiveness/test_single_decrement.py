"""The forms of the single decrement against known truth, and what the tables say beside their failures."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from fecunda import api
from support import load, one, pick

FAILING, STOPPING = 0.012, 0.12
"""Monthly hazards, about those of condom users in NSFG 2002."""
TRUTH = 1 - np.exp(-12 * FAILING)
FAILURE = {"indicator": "net_discontinuation", "reason": "failure", "method": "condom", "month": 12}


def synthetic(folder, by_cycle, size=150_000, **mapping):
    """Failure and stopping are independent. By cycle, she who stops has run the whole risk of her last month."""
    random = np.random.default_rng(1)
    fails, stops = (random.exponential(1 / hazard, size) for hazard in (FAILING, STOPPING))
    stops = np.ceil(stops) if by_cycle else stops
    end = 1280 + np.minimum(fails, stops).astype(int) - (by_cycle & (stops < fails))
    women = pd.DataFrame({"to": end, "why": (fails < stops).astype(int)}).where(pd.Series(end < 1300), axis=0)
    reason = {"variable": "why", "codes": {0: "other", 1: "failure"}}
    episodes = {"columns": {"method": {"constant": "condom"}, "start": "from", "end": "to", "reason": reason}}
    women = women.assign(**{"from": 1280, "doi": 1300, "dob": 950, "psu": np.arange(size) % 50})
    mapping |= {"women": {"interview": "doi", "birth": "dob", "psu": "psu"}, "episodes": episodes}
    return load(folder, mapping, women=women)


@pytest.mark.parametrize(
    ("by_cycle", "default_over_truth", "soto_over_truth"), [(True, 1, 1.117), (False, 0.946, 1.058)]
)
def test_the_default_is_right_by_cycle_and_no_worse_in_continuous_time(
    folder, by_cycle, default_over_truth, soto_over_truth
):
    """The ratios are each form's closed-form limit over the truth."""
    survey = synthetic(folder, by_cycle)
    default = one(api.continuation(survey, months=12), **FAILURE)
    soto = one(api.continuation(survey, months=12, single_decrement="soto"), **FAILURE)
    assert (default.form, soto.form) == ("kaplan_meier", "soto")
    assert default.estimate == approx(TRUTH * default_over_truth, abs=3 * default.se)
    assert soto.estimate == approx(TRUTH * soto_over_truth, abs=3 * soto.se)
    assert soto.ci_low > TRUTH


@pytest.mark.parametrize("form", ["kaplan_meier", "soto"])
def test_the_config_sets_the_form_of_every_table(folder, form):
    synthetic(folder, True, 500)
    survey = {"mapping": "mapping.yaml", "files": {"women": "women.csv"}}
    folder.configure(surveys={"s": survey}, continuation={"single_decrement": form}).run_steps()
    keys = {"indicator": "cumulative_failure", "method": "condom"}
    found = [
        one(folder.table("continuation"), **FAILURE),
        one(folder.table("effectiveness"), age="all", **keys),
        one(folder.table("effectiveness_by_duration"), month=12, **keys),
    ]
    assert {(row.form, round(row.estimate, 9)) for row in found} == {(form, round(found[0].estimate, 9))}


@pytest.mark.parametrize("unreported", [True, False])
def test_any_mapping_can_say_that_abortions_go_unreported(folder, unreported):
    survey = synthetic(folder, True, 500, universe={"abortions_unreported": unreported})
    life_table, measures = api.continuation(survey), api.effectiveness(survey)
    for table, counts_failures in (
        (life_table, life_table.reason == "failure"),
        (measures, measures.indicator != "continuation"),
    ):
        assert list(table.flag.str.contains("abortions_unreported", na=False)) == list(counts_failures & unreported)
    assert set(pick(measures, form="kaplan_meier").indicator) == {"cumulative_failure"}
