"""The estimators on surveys small enough to work out by hand."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from fecunda import api
from support import SMALL_MAPPING, by_age, load, one, pick, small_survey

DATES = {"interview": "doi", "birth": "dob"}
BIRTHS = {"pregnancies": {"columns": {"end": "born_#"}}}


def test_exposure_is_split_exactly_and_the_interview_month_is_left_out(folder):
    # She turns 20 in month 1240; the window is 1224 to 1259, so 16 months at 15-19 and 20 at 20-24.
    women = pd.DataFrame({"doi": [1260], "dob": 1000, "born_1": 1223, "born_2": 1239, "born_3": 1259, "born_4": 1260})
    table = api.fertility(load(folder, {"women": DATES, **BIRTHS}, women=women), periods=["1-36", "2003", "2004-2005"])
    assert by_age(table, ["15-19", "20-24"], period="1-36", indicator="asfr") == approx([12 / 16, 12 / 20])
    assert by_age(table, ["15-19", "20-24"], period="2003", indicator="asfr") == approx([12 / 3, 0])
    cut = one(table, period="2004-2005", age="20-24", indicator="asfr")
    assert (cut.estimate, cut.flag) == (approx(12 / 11), "suppress;partial_period")


def test_marital_rates_start_at_the_first_union(folder):
    women = pd.DataFrame(
        {"doi": 1300, "dob": 1010, "wed": [1288, None], "born_1": [1270, 1290], "born_2": [1298, None]}
    )
    table = api.fertility(load(folder, {"women": DATES | {"first_union": "wed"}, **BIRTHS}, women=women))
    assert one(table, period="1-36", age="20-24", indicator="marital_asfr").estimate == approx(1)
    assert one(table, period="1-36", age="20-24", indicator="asfr").estimate == approx(3 / 6)


def test_an_all_women_factor_inflates_denominators_only(folder):
    women = small_survey().assign(status=1, factor=125, zone=np.arange(400) % 2)
    rules = SMALL_MAPPING["women"]
    plain = load(folder, SMALL_MAPPING | {"women": rules | {"ever_married_sample": False}}, women=women)
    factor = {"all_women_factor": {"variable": "factor", "divide_by": 100}}
    inflated = load(folder, SMALL_MAPPING | {"women": rules | factor}, by=["zone"], women=women)
    tfr = {"period": "1-36", "indicator": "tfr"}
    use = {"age": "all", "method": "any", "indicator": "current_use"}
    rates, coverage = api.fertility(inflated), api.coverage(inflated)
    assert one(rates, **tfr).estimate == approx(one(api.fertility(plain), **tfr).estimate / 1.25)
    assert one(coverage, population="all", **use).estimate == approx(
        np.average(women.using > 0, weights=women.w) / 1.25
    )
    assert one(coverage, population="in_union", **use).estimate == approx(np.average(women.using > 0, weights=women.w))
    assert pick(rates, by="zone").empty
    assert "all_women_factor_zone" in one(inflated.left_out, analysis="rates of all women by zone").reason


def test_a_sample_with_no_single_women_gives_no_rates_for_all_women(folder):
    survey = load(folder, SMALL_MAPPING, women=small_survey().assign(status=1))
    assert api.fertility(survey).empty
    assert "ever-married" in one(survey.left_out, analysis="rates of all women").reason


def test_coverage_categories_and_populations(folder):
    women = pd.DataFrame(
        [
            ("current", "pill", 1, 0, 0),
            ("current", "rhythm", 0, 0, 0),
            ("current", "none", 1, 1, 0),
            ("current", "none", 0, 0, 1),
            ("current", "none", 0, 0, 0),
            ("never", "none", 0, 0, 0),
        ],
        columns=["union", "method", "ever_used", "pregnant", "infecund"],
    )
    survey = load(folder, {"women": DATES | {name: name for name in women}}, women=women.assign(doi=1300, dob=1000))
    table = pick(api.coverage(survey), age="all")
    indicators = ["current_use", "former_use", "ever_use", "never_use"]
    for population, counts in {"all": [2, 1, 3, 3], "in_union": [2, 1, 3, 2], "exposed": [2, 0, 2, 1]}.items():
        found = [one(table, population=population, method="any", indicator=name).estimate for name in indicators]
        assert found == approx(np.array(counts) / (counts[2] + counts[3]))
    assert one(table, population="all", method="modern", indicator="method_mix").estimate == approx(0.5)
    assert one(survey.data_quality, reason="using_but_never_used").estimate == 1


CALENDAR = {
    "length": 12,
    "newest": "right",
    "columns": {
        "first_month": 1289,
        "method": {"variable": "cal", "codes": {0: "none", 1: "pill", 2: "iud", "P": "pregnant"}, "missing": ["?"]},
        "reason": {"variable": "why", "codes": {1: "failure", 2: "side_effects", 3: "more_effective"}},
    },
}


def from_calendars(folder, *rows, **options):
    women = pd.DataFrame(rows, columns=["cal", "why"]).assign(doi=1300, dob=1000)
    return load(folder, {"women": DATES, "calendar": CALENDAR}, women=women, **options)


@pytest.fixture
def calendars(folder):
    return from_calendars(
        folder,
        ("011PPPPPPPP0", "  1"),
        ("011222222222", "  2"),
        ("011102222222", "   3"),
        ("011111111111", ""),
        ("01111?111000", "        2"),
        ("111000000000", "  2"),
    )


def test_a_life_table_by_hand(calendars):
    """Five pill episodes with a known start: two end in month 2, one in month 3, and two are censored."""
    table = pick(api.continuation(calendars, window=(0, 11)), method="pill")
    assert list(pick(table, indicator="continuation", month=[1, 2, 3, 4]).estimate) == approx([1, 0.6, 0.4, 0.4])
    assert list(pick(table, indicator="continuation", month=[1, 3, 5]).at_risk) == [5, 3, 1]
    assert table.month.max() == 11
    third = pick(table, month=3)
    assert one(third, indicator="discontinuation", reason="failure").estimate == approx(0.2)
    assert one(third, indicator="net_discontinuation", reason="failure").estimate == approx(1 / 5)
    assert one(third, indicator="switching").estimate == approx(0.4)
    other_form = api.continuation(calendars, window=(0, 11), single_decrement="soto")
    net = one(other_form, method="pill", month=3, indicator="net_discontinuation", reason="failure")
    assert net.estimate == approx(1 / 4)


def test_the_pearl_index_and_success_by_hand(calendars):
    table = pick(api.effectiveness(calendars, window=(0, 11)), method="pill", age="all")
    assert one(table, indicator="pearl").estimate == approx(1200 / (2 + 2 + 3 + 11 + 4 + 3 + 3))
    assert one(table, indicator="abandonment").estimate == approx(4 / 6)
    assert one(table, indicator="success").estimate == approx(2 / 6)


def test_a_calendar_that_has_shifted_is_quarantined(folder):
    survey = from_calendars(folder, ("011111111111", ""), ("0111111111", ""), max_bad_share=1)
    assert set(zip(survey.quarantine.row, survey.quarantine.reason, strict=True)) == {
        (2, "calendar_not_ending_at_interview")
    }


def test_late_entry_and_the_median_recover_a_constant_hazard(folder):
    random = np.random.default_rng(5)
    start = 1300 - random.integers(0, 100, 30_000)
    end = start + random.geometric(0.04, len(start)) - 1
    women = pd.DataFrame({"doi": 1300, "dob": 950, "from": start, "to": np.where(end < 1300, end, np.nan)})
    spells = {"columns": {"method": {"constant": "pill"}, "start": "from", "end": "to"}}
    folder.write("women.csv", women)
    folder.write("mapping.yaml", {"women": DATES, "episodes": spells})
    survey = {"mapping": "mapping.yaml", "files": {"women": "women.csv"}}
    folder.configure(surveys={"s": survey}, continuation={"window": [3, 20]}).run_steps()
    table = pick(folder.table("continuation"), method="pill", indicator="continuation", month=[6, 18, 36])
    assert (abs(table.estimate - 0.96**table.month) < 3 * table.se).all()
    assert list(table.deff) == approx([1, 1, 1], abs=0.02)
    median = one(folder.table("duration_of_use"), method="pill")
    assert median.ci_low < np.log(0.5) / np.log(0.96) < median.ci_high < median.ci_low + 2


def test_failures_come_from_conceptions_when_a_calendar_has_no_reasons(folder):
    months = {f"m{month}": [int(month > 1)] * 2 for month in range(1, 13)}
    women = pd.DataFrame({"id": [1, 2], "doi": 1300, "dob": 1000, **months})
    losses = pd.DataFrame({"id": [1, 2], "conceived": 1292, "ended": 1295, "stopped": [0, 1]})
    columns = {"woman_id": "id", "conception": "conceived", "end": "ended", "stopped_use": "stopped"}
    mapping = {
        "women": DATES | {"id": "id"},
        "pregnancies": {"file": "losses", "columns": columns | {"outcome": {"constant": "loss"}}},
        "calendar": {"columns": {"first_month": 1289, "method": {"variable": "m#", "codes": {0: "none", 1: "pill"}}}},
    }
    survey = load(folder, mapping, women=women, losses=losses)
    pearl = one(api.effectiveness(survey, window=(0, 11)), method="pill", age="all", indicator="pearl")
    assert pearl.estimate == approx(1200 / (2 * (3 + 5)))
    assert one(survey.data_quality, reason="months_of_use_while_pregnant").estimate == 6
