"""A calendar with no reasons, against what the woman says elsewhere."""

import pandas as pd
import pytest

from fecunda import api
from support import load, one, pick

METHODS = {"o": "none", "p": "pill", "S": "female_sterilisation"}


def survey(folder, months, now="o", conceived=1000, used=None, stopped=None):
    """One woman, whose calendar starts in month 1291. She miscarries two months after conceiving."""
    women = pd.DataFrame([{"id": 1, "dob": 800, "now": now} | {f"m{n}": it for n, it in enumerate(months, 1)}])
    losses = pd.DataFrame([{"id": 1, "began": conceived, "ended": conceived + 2, "used": used, "stopped": stopped}])
    answers = {"conception": "began", "end": "ended", "used_method": "used", "stopped_use": "stopped"}
    mapping = {
        "women": {"id": "id", "interview": 1300, "birth": "dob", "method": {"variable": "now", "codes": METHODS}},
        "pregnancies": {"file": "losses", "columns": answers | {"woman_id": "id", "outcome": {"constant": "loss"}}},
        "calendar": {"columns": {"first_month": 1291, "method": {"variable": "m#", "codes": METHODS}}},
    }
    return load(folder, mapping, women=women, losses=losses)


def spells(found):
    episodes = found._survey.tables.frames["episodes"]
    return [(it.start, it.end, it.reason if it.stopped else "censored") for it in episodes.itertuples()]


@pytest.mark.parametrize(
    ("conceived", "used", "stopped", "reason", "counted"),
    [
        (1294, 1, None, "failure", []),
        (1294, None, None, "failure", ["failure_on_the_calendar_alone"]),
        (1294, 0, None, "other", ["failure_denied_by_the_woman"]),
        (1294, 0, 0, "other", ["failure_denied_by_the_woman"]),
        (1294, 1, 1, "other", ["failure_denied_by_the_woman"]),
        (1295, 1, None, "failure", ["conception_in_last_month_of_use"]),
        (1295, 0, 0, "other", []),
        (1296, 1, None, "other", ["use_at_conception_not_in_calendar"]),
    ],
)
def test_her_own_account_of_a_conception_prevails(folder, conceived, used, stopped, reason, counted):
    found = survey(folder, "opppoooooo", conceived=conceived, used=used, stopped=stopped)
    assert spells(found) == [(1292, 1294, reason)]
    noted = pick(found.data_quality, table="calendar").query("reason != 'any'")
    assert dict(zip(noted.reason, noted.estimate, strict=True)) == dict.fromkeys(counted, 1)


def test_a_sterilised_woman_has_no_gaps(folder):
    found = survey(folder, "oSSoopSSoo", now="S")
    assert spells(found) == [(1292, 1300, "censored")]
    assert one(found.data_quality, reason="months_after_sterilisation").estimate == 5


def test_a_sterilisation_can_fail_and_be_done_again(folder):
    found = survey(folder, "oSSSSooSoo", now="S", conceived=1293, used=1)
    assert spells(found) == [(1292, 1293, "failure"), (1298, 1300, "censored")]


def test_a_sterilisation_that_she_no_longer_reports_is_censored(folder):
    found = survey(folder, "oSSooppppp", now="p")
    assert spells(found) == [(1292, 1293, "censored"), (1296, 1300, "censored")]
    assert one(found.data_quality, reason="end_of_sterilisation_censored").estimate == 1
    table = api.continuation(found, window=(0, 9))
    assert set(pick(table, method="female_sterilisation", indicator="continuation").estimate) == {1}
