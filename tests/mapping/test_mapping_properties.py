"""Seeded property tests: the calendar parser round-trips, and damaged inputs give a result or a clear error."""

import contextlib
import copy
from itertools import groupby

from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from fecunda.errors import FecundaError
from fecunda.survey.validation import validate
from mapped import BARE, listed, tables, women

SEEDED = settings(suppress_health_check=[HealthCheck.function_scoped_fixture], phases=[Phase.generate])
LETTERS = {"0": "none", "1": "pill", "2": "iud", "τ": "ring", "P": "pregnant", "B": "birth", "T": "loss"}
REASONS = {"1": "failure", "W": "other"}
RUNS = st.lists(
    st.tuples(st.sampled_from(list(LETTERS)), st.integers(1, 6), st.sampled_from("1W")), min_size=1, max_size=6
)


@settings(SEEDED, max_examples=15)
@given(st.lists(RUNS, min_size=1, max_size=8), st.sampled_from(["left", "right"]))
def test_spells_written_as_a_calendar_are_read_back(folder, lives, newest):
    rows, expected = [], []
    for woman, life in enumerate(lives):
        months = [(letter, why) for letter, length, why in life for _ in range(length)]
        states = reasons = ""
        for letter, group in groupby(months, lambda month: month[0]):
            run, first = list(group), 900 + len(states)
            states += letter * len(run)
            why = run[-1][1] if letter in "12τ" and len(states) < len(months) else " "
            reasons += why.rjust(len(run))
            if letter in "12τ":
                expected.append([woman, LETTERS[letter], first, 899 + len(states), REASONS.get(why), first > 900])
        texts = [text.ljust(40)[:: -1 if newest == "left" else 1].rstrip() for text in (states, reasons)]
        rows.append((899 + len(months), *texts))
    columns = {
        "first_month": 900,
        "method": {"variable": "c", "codes": LETTERS},
        "reason": {"variable": "r", "codes": REASONS},
    }
    data = women(**dict(zip(["doi", "c", "r"], map(list, zip(*rows, strict=True)), strict=True)))
    mapping = {"women": BARE, "calendar": {"newest": newest, "length": 40, "columns": columns}}
    data.to_parquet(folder.path / "women.parquet")
    checked = validate(tables(folder, mapping, women=folder.path / "women.parquet"), 0)
    found = checked.tables.frames["episodes"][["woman", "method", "start", "end", "reason", "start_known"]]
    assert [listed(row) for row in found.to_numpy(object)] == expected
    assert not checked.faults


MAPPING = {
    "seed": 1,
    "date_offset": {"variable": "country", "starts_with": {"ET": 92}},
    "women": {
        "id": ["psu", "id"],
        "weight": {"variable": "w", "divide_by": 10},
        "psu": {"first_of": ["psu", "id"]},
        "interview": {"variable": "when", "format": "yymm"},
        "birth": {"first_known": [{"month": {"variable": "m", "missing": [99]}, "year": "y"}, {"years_ago": "age"}]},
        "age": "age",
        "first_union": {"earliest_of": [{"age": "wed"}, "dob"]},
        "method": {"variable": "using", "codes": {0: "none", "1..2": "pill"}, "blank": "unknown"},
        "all_women_factor": {"by_age": {"15-49": 1.5}},
        "residence": "area",
        "region": "psu",
    },
    "pregnancies": {"columns": {"end": {"year": "born_#"}, "conception": {"years_ago": "ago"}}},
    "episodes": {
        "each": [{"method": {"constant": "pill"}, "start": {"year": "from"}, "duration": "used", "reason": "why"}]
    },
    "method_history": {
        "columns": {"method": {"constant": "iud"}, "used": {"variable": "using", "codes": {0: False, "1..2": True}}}
    },
}
DATA = women(
    using=[0, 1, 2, 1], psu=[1, 1, 2, 2], w=12, when=7910, m=[99, 1, 2, 3], y=50, age=29, wed=20, ago=5
).assign(born_1=1974, born_2=1976, used=6, why="costo", area="urbano", country="MX", **{"from": 1977})
ODD_VALUES = [
    None,
    "",
    "x",
    "é\x1b#",
    "1e999",
    "nan",
    "²",
    -1,
    0,
    1.5,
    99,
    1e12,
    -1e300,
    10**30,
    True,
    "1979-13",
    "5..1",
]
ODD_YAML = [
    *ODD_VALUES,
    [],
    {},
    [None],
    ["age", "w"],
    "area",
    "born_#",
    {"variable": "why"},
    {"year": "w"},
    {"constant": 3},
]


def places(node, path=()):
    for key in list(node) if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else []:
        yield (*path, key)
        yield from places(node[key], (*path, key))


def survives(folder, mapping, data):
    with contextlib.suppress(FecundaError):
        checked = validate(tables(folder, mapping, ["residence", "region"], women=data), 1)
        counts = checked.tables.ledger.counts
        for table in checked.tables.frames:
            assert (
                counts[table, "read", "any"][0]
                == counts[table, "kept", "any"][0] + counts[table, "quarantined", "any"][0]
            )
        return True
    return False


def test_the_survey_to_be_damaged_is_sound(folder):
    assert survives(folder, MAPPING, DATA)


@settings(SEEDED, max_examples=40)
@given(st.sampled_from(list(places(MAPPING))), st.sampled_from([*ODD_YAML, ...]))
def test_a_damaged_mapping_gives_a_result_or_a_clear_error(folder, place, value):
    node = mapping = copy.deepcopy(MAPPING)
    for key in place[:-1]:
        node = node[key]
    if value is ...:
        del node[place[-1]]
    else:
        node[place[-1]] = value
    survives(folder, mapping, DATA)


@settings(SEEDED, max_examples=15)
@given(
    st.lists(
        st.tuples(st.sampled_from(list(DATA)), st.integers(0, 4), st.sampled_from(ODD_VALUES)), min_size=1, max_size=4
    )
)
def test_damaged_cells_give_a_result_or_a_clear_error(folder, changes):
    data = DATA.astype(object)
    for column, row, value in changes:
        data.loc[row if row < 4 else slice(None), column] = value
    survives(folder, MAPPING, data)
