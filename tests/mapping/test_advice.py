"""Each mistake gets a message that names a fix, and the fix gives the right number.

The advice about who was asked and about the checks of the whole is in survey/test_universe.py.
"""

import pandas as pd
import pytest

from fecunda import api
from fecunda.errors import FecundaError
from invented import births, by_hand, invented, share
from mapped import dhs_survey
from support import one

WOMEN = invented(1200)
SLOTS = births(WOMEN)
LONG = WOMEN.melt("caseid", SLOTS, value_name="born").dropna().drop(columns="variable")
YEAR, MONTH = 1900 + (WOMEN.v011 - 1) // 12, (WOMEN.v011 - 1) % 12 + 1
METHOD = {"variable": "v312", "codes": {0: "none", 1: "pill", 2: "iud", 5: "condom", 9: "withdrawal"}}
COLUMNS = {"id": "caseid", "weight": "v005", "interview": "v008", "birth": "v011", "method": METHOD}
APART = {"file": "pregnancies", "columns": {"woman_id": "caseid", "end": "born"}}
TICKED = WOMEN.assign(boxa=(WOMEN.v312 == 1) * 1, boxb=(WOMEN.v312 > 1) * 1)
BOXES = {"variables": "box?", "methods": {"boxa": "pill", "boxb": "iud"}}


def attempt(folder, frame=WOMEN, women=(), file=(), long=None, by=(), where=None, name="w.csv", **mapping):
    """`women` are changes to that table's rules, and `file` to the options of its file."""
    path = folder.path / name
    path.write_bytes(frame if isinstance(frame, bytes) else frame.to_csv(index=False).encode())
    files = {"women": {"path": str(path), **dict(file)}}
    if long is not None:
        files["pregnancies"] = folder.write("births.csv", long)
    columns = {name: rule for name, rule in (COLUMNS | dict(women)).items() if rule is not None}
    mapping = {"women": columns, "pregnancies": {"columns": {"end": "b3_##"}}} | mapping
    return api.load_survey(files, mapping=folder.write("mapping.yaml", mapping), by=by, where=where)


def told(action):
    """The error, or else what the survey's accounts say."""
    try:
        survey = action()
    except FecundaError as error:
        return str(error)
    return " ".join([*survey.left_out.reason, *survey.universe.statement])


def fixed_width(width=8):
    numbers = WOMEN[["caseid", "v005", "v008", "v011", "v312", *SLOTS]]
    text = numbers.astype("Int64").astype("string").fillna("").apply(lambda column: column.str.rjust(width))
    places = {name: f"{width * at + 1}-{width * (at + 1)}" for at, name in enumerate(numbers)}
    dictionary = "infix dictionary {\n" + "".join(f"  long {name} {at}\n" for name, at in places.items()) + "}\n"
    return "\n".join(text.sum(axis=1)).encode() + b"\n", places, dictionary


FLAT, PLACES, DICTIONARY = fixed_width()
FROM_ZERO = WOMEN.rename(columns={name: f"b3_{at:02}" for at, name in enumerate(SLOTS)})
TWO_ROUNDS = pd.concat([WOMEN.assign(wave=1), WOMEN.assign(wave=2)])
TWO_ROUNDS_BIRTHS = pd.concat([LONG.assign(round=1), LONG[::2].assign(round=2)])
WAVE = {"frame": TWO_ROUNDS, "long": TWO_ROUNDS_BIRTHS, "where": {"wave": [1]}, "pregnancies": APART}
IN_PARTS = {"frame": WOMEN.assign(y=YEAR, m=MONTH)}
DAYS = {"frame": WOMEN.assign(dob="01/" + MONTH.map("{:02}".format) + "/" + YEAR.astype(str))}

# The advice, the mistake, and what the advice changes.
MISTAKES = {
    "Add `pregnancies: PATH`": ({"pregnancies": APART}, {"long": LONG}),
    "Give both": ({"pregnancies": APART, "long": LONG, "women": {"id": None}}, {"women": {}}),
    "name the same variables": (
        {"pregnancies": APART, "long": LONG.assign(caseid=LONG.caseid + 9000, mother=LONG.caseid)},
        {"pregnancies": APART | {"columns": {"woman_id": "mother", "end": "born"}}},
    ),
    "a variable that tells them apart": (
        WAVE,
        {
            "women": {"id": ["wave", "caseid"]},
            "pregnancies": APART | {"columns": {"woman_id": ["round", "caseid"], "end": "born"}},
        },
    ),
    "List the slots under `each`": (
        {"frame": FROM_ZERO},
        {"pregnancies": {"each": [{"end": name} for name in births(FROM_ZERO)]}},
    ),
    "needs its `year`": (
        IN_PARTS | {"women": {"birth": {"month": "m"}}},
        {"women": {"birth": {"month": "m", "year": "y"}}},
    ),
    "`format: dd/mm/yyyy`": (
        DAYS | {"women": {"birth": "dob"}},
        {"women": {"birth": {"variable": "dob", "format": "dd/mm/yyyy"}}},
    ),
    "`by_age: {": (
        {"women": {"all_women_factor": {"variable": "v012", "codes": {"15..49": 1}}}},
        {"women": {"all_women_factor": {"by_age": {"15-49": 1}}}},
    ),
    "Remove the bands": (
        {
            "women": {"residence": {"variable": "v025", "codes": {1: "urban", 2: "rural"}}},
            "by": [{"residence": [1, 2]}],
        },
        {"by": ["residence"]},
    ),
    "give two bands or more": ({"by": [{"v201": ["0+"]}]}, {"by": [{"v201": [0, "1-2", "3+"]}]}),
    "Move it under `women`": ({"breakdowns": {"region": "v023"}}, {"breakdowns": {}, "women": {"region": "v023"}}),
    "Remove `sheet`": ({"file": {"sheet": "women"}}, {"file": {}}),
    "Remove `member`": ({"file": {"member": "w.csv"}}, {"file": {}}),
    "name its `dictionary`": ({"frame": FLAT, "name": "w.q7"}, {"file": {"dictionary": "positions.dct"}}),
    "remove the `layout`": (
        {
            "frame": FLAT,
            "name": "w.dat",
            "file": {"dictionary": "positions.dct"},
            "layout": {"women": {"variables": PLACES | {"v312": "33-39"}}},
        },
        {"layout": {}},
    ),
    "state its `encoding`": (
        {"frame": WOMEN.assign(town="Güémez ü").to_csv(index=False).encode("cp850"), "by": ["town"]},
        {"file": {"encoding": "cp850"}},
    ),
    "Correct `method_boxes`": (
        {"frame": TICKED, "method_boxes": BOXES | {"variables": "bx?"}},
        {"method_boxes": BOXES},
    ),
    "or set it to null": ({"method_boxes": BOXES}, {"method_boxes": None}),
    "`method_boxes: {methods: {": (
        {"frame": TICKED, "method_boxes": {"variables": "box?"}},
        {"method_boxes": BOXES},
    ),
    "give `women.method` too": (
        {"frame": TICKED, "method_boxes": BOXES, "women": {"method": None}},
        {"women": {"method": {"constant": "none"}}},
    ),
}


@pytest.mark.parametrize("advice", MISTAKES)
def test_the_fix_gives_the_survey_s_rates_and_use(folder, monkeypatch, advice):
    monkeypatch.chdir(folder.path)
    folder.write("positions.dct", DICTIONARY)
    mistake, fix = MISTAKES[advice]
    assert advice in told(lambda: attempt(folder, **mistake))
    survey = attempt(folder, **mistake | fix)
    assert one(api.fertility(survey, recent_years=0), indicator="tfr").estimate == by_hand(WOMEN)
    use = one(api.coverage(survey), indicator="current_use", method="any", age="all", population="all")
    assert use.estimate == share(WOMEN, WOMEN.v312 > 0)


CHILDREN = {"mean": "v201", "unit": "children"}
CODED = WOMEN.assign(v201=WOMEN.v201.mask(WOMEN.v201 == 0, -7))
INDICATORS = {
    "give their value under `codes`": (
        {"frame": CODED, "indicators": {"born": CHILDREN}},
        {"indicators": {"born": CHILDREN | {"mean": {"variable": "v201", "codes": {-7: 0}}}}},
    ),
    "Remove it, or `among`": (
        {"indicators": {"born": CHILDREN | {"zero_if_single": True, "among": {"v008": [1326]}}}},
        {"indicators": {"born": CHILDREN | {"among": {"v008": [1326]}}}},
    ),
    "choose another name": ({"indicators": {"births_wanted_then": CHILDREN}}, {"indicators": {"born": CHILDREN}}),
}


@pytest.mark.parametrize("advice", INDICATORS)
def test_the_fix_gives_the_indicator(folder, advice):
    mistake, fix = INDICATORS[advice]
    assert advice in told(lambda: attempt(folder, **mistake))
    found = one(api.indicators(attempt(folder, **mistake | fix)), indicator="born", age="all")
    assert found.estimate == share(WOMEN, WOMEN.v201)


DHS = dhs_survey().assign(began=1297, months=6)
SPELL = {"method": {"constant": "pill"}, "start": "began"}
SPELLS = {
    "Set `length`": ({"calendar": {"length": 60}}, {"calendar": {"length": 80}}),
    "not both": (
        {"calendar": {"length": 80}, "episodes": {"columns": SPELL | {"duration": "months"}}},
        {"episodes": None},
    ),
    "give each spell's `end` or `duration`": (
        {"calendar": None, "episodes": {"columns": SPELL}},
        {"episodes": {"columns": SPELL | {"duration": "months"}}},
    ),
}


@pytest.mark.parametrize("advice", SPELLS)
def test_the_fix_gives_the_spells_of_six_months(folder, advice):
    def load(changes):
        mapping = folder.write("mapping.yaml", {"extends": "dhs"} | changes)
        return api.load_survey({"women": folder.write("w.csv", DHS)}, mapping=mapping)

    mistake, fix = SPELLS[advice]
    assert advice in told(lambda: load(mistake))
    table = api.continuation(load(mistake | fix))
    assert [one(table, method="pill", month=month, indicator="continuation").estimate for month in (5, 6)] == [1, 0]


def test_a_birth_dated_from_an_age(folder):
    assert "`years_ago: VARIABLE`" in told(lambda: attempt(folder, women={"birth": {"age": "v012"}}))
    survey = attempt(folder, women={"birth": {"years_ago": "v012"}})
    young = WOMEN.query("v012 < 20")
    use = one(api.coverage(survey), indicator="current_use", method="any", age="15-19", population="all")
    assert use.estimate == share(young, young.v312 > 0)


def test_wives_who_were_stated_to_be_all_women(folder):
    wives = WOMEN.query("v502 > 0")
    union = {"variable": "v502", "codes": {1: "current", 2: "former"}}
    given = {"frame": wives, "women": {"union": union, "ever_married_sample": False}}
    assert "`universe: {women: ever_married}`" in told(lambda: attempt(folder, **given))
    table = api.coverage(attempt(folder, **given, universe={"women": "ever_married"}))
    united = wives.query("v502 == 1")
    use = one(table, indicator="current_use", method="any", age="all", population="in_union")
    assert use.estimate == share(united, united.v312 > 0)
    assert "all" not in set(table.population)
