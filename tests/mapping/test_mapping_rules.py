"""Recoding, spells of use, joins, layouts and `extends`."""

import contextlib

import pandas as pd
import pyreadstat
import pytest
from pytest import approx

from fecunda import api
from fecunda.errors import FecundaError
from fecunda.mapping.language.mapping import load_mapping
from fecunda.survey.validation import validate
from fecunda.workflow import Plan
from mapped import BARE, cmc, listed, stata, tables, women
from support import SMALL_MAPPING, load, one, small_survey


def methods(folder, rule, codes, labels):
    file = stata(folder, women(x=codes), x=labels)
    return listed(tables(folder, {"women": BARE | {"method": rule}}, women=file).frames["women"].method)


def test_labels_are_matched_without_case_or_accents_and_codes_outrank_them(folder):
    rule = {"variable": "x", "labels": {"pildora": "pill", "OTRO": "other"}, "codes": {"3..5": "rhythm", 4: "none"}}
    labels = {1: "Píldora", 2: "otro", 3: "Otro"}
    assert methods(folder, rule, [1, 2, 3, 4, 5], labels) == ["pill", "other", "rhythm", "none", "rhythm"]


def test_plain_labels_need_no_codes(folder):
    labels = {0: "No usa", 1: "PASTILLAS", 2: "Inyección", 3: "Female sterilisation", 9: "No especificado"}
    assert methods(folder, "x", list(labels), labels) == ["none", "pill", "injectable", "female_sterilisation", None]
    file = stata(folder, women(x=[0, 1]), x={0: "Sí", 1: "No"})
    assert listed(tables(folder, {"women": BARE | {"pregnant": "x"}}, women=file).frames["women"].pregnant) == [
        True,
        False,
    ]


def test_an_unknown_label_is_listed_with_its_code_and_count(folder):
    with pytest.raises(FecundaError, match=r"7 'Té de ruda \[2J': 2 cases"):
        methods(folder, "x", [0, 7, 7], {0: "No usa", 7: "Té de ruda\x1b[2J"})


def test_a_usual_meaning_gives_way_to_the_file_s_label(folder):
    rule = {"variable": "x", "unlabelled": {1: "pill", 2: "iud"}}
    assert methods(folder, rule, [1, 2], {1: "Condom"}) == ["condom", "iud"]
    with pytest.raises(FecundaError, match="1 'Specific method'"):
        methods(folder, rule, [1, 2], {1: "Specific method"})


def test_codes_that_the_file_declares_or_labels_missing_are_not_numbers(folder):
    path = folder.path / "women.sav"
    data = women(kids=[2, 97, 99, 88], using=[0, 1, 9, 8])
    declared = {"kids": [{"lo": 97, "hi": 99}], "using": [8, 9]}
    pyreadstat.write_sav(data, path, missing_ranges=declared, variable_value_labels={"kids": {88: "No sabe"}})
    method = {"variable": "using", "codes": {0: "none", 1: "pill", 8: "none"}}
    found = tables(folder, {"women": BARE | {"children": "kids", "method": method}}, women=path)
    assert listed(found.frames["women"].children) == [2, None, None, None]
    assert listed(found.frames["women"].method) == ["none", "pill", None, "none"]
    assert found.ledger.counts["women", "unknown", "children"] == (3, 4)


def test_a_question_that_non_users_skipped_must_be_given_a_meaning(folder):
    data = women(using=[1] * 30 + [2] * 69 + [9], which=[1] * 30 + [None] * 70)
    which = {"variable": "which", "codes": {1: "pill"}}
    with pytest.raises(FecundaError, match=r"blank or not applicable for 70 of 100 women.*blank: none"):
        load(folder, {"women": BARE | {"method": which}}, women=data)
    rule = {"first_known": [which, {"variable": "using", "codes": {2: "none"}, "missing": [1, 9]}]}
    coverage = api.coverage(load(folder, {"women": BARE | {"method": rule}}, women=data))
    assert one(coverage, population="all", age="all", method="any", indicator="current_use").estimate == approx(30 / 99)


def test_a_breakdown_of_the_mapping_s_own(folder):
    mapping = {"women": BARE, "breakdowns": {"Religión": {"variable": "x", "codes": {1: "católica", "2..9": "otra"}}}}
    found = tables(folder, mapping, ["religión"], women=women(x=[1, 5, None]))
    assert listed(found.frames["women"]["by_religión"]) == ["católica", "otra", "unknown"]


def test_an_all_women_factor_by_age_inflates_exposure(folder):
    data = small_survey().assign(status=1, dob=lambda d: 1326 - 12 * (d.id % 2 * 20 + 19) - 11)
    rules = SMALL_MAPPING["women"] | {"all_women_factor": {"by_age": {"15-19": 4, "20-49": 1.25}}}
    inflated = api.fertility(load(folder, SMALL_MAPPING | {"women": rules}, women=data))
    rules = SMALL_MAPPING["women"] | {"ever_married_sample": False}
    plain = api.fertility(load(folder, SMALL_MAPPING | {"women": rules}, women=data))
    for age, factor in (("15-19", 4), ("35-39", 1.25)):
        keys = {"indicator": "asfr", "period": "1-36", "age": age}
        assert one(inflated, **keys).estimate == approx(one(plain, **keys).estimate / factor)
    with pytest.raises(FecundaError, match="no factor for women aged 39"):
        load(folder, {"women": BARE | {"all_women_factor": {"by_age": {"15-19": 4}}}}, women=data)


def spells(folder, rows, columns=("id", "method", "start", "end", "reason")):
    rules = {name: name for name in columns[1:]} | {"woman_id": "id"}
    mapping = {"women": BARE | {"id": "id"}, "episodes": {"file": "spells", "columns": rules}}
    found = tables(folder, mapping, women=women(x=[0] * 9), spells=pd.DataFrame(rows, columns=columns))
    checked = validate(found, 1)
    kept = checked.tables.frames["episodes"][["woman_id", "start", "end", "stopped"]]
    return list(kept.astype(int).itertuples(index=False, name=None)), checked


def test_a_spell_may_end_in_the_month_that_the_next_begins(folder):
    rows = [(1, "iud", 910, None, None), (1, "pill", 900, 910, "cost"), (1, "condom", 910, 910, "other")]
    kept, checked = spells(folder, [*rows, (2, "pill", 900, 911, "cost"), (2, "iud", 910, None, None)])
    assert kept == [(1, 910, 958, False), (1, 900, 910, True), (1, 910, 910, True)]
    assert list(checked.quarantine.reason) == ["overlapping_episodes"] * 2


def test_a_spell_reported_twice_counts_once(folder):
    current, stopped = (1, "pill", 900, None, None), (2, "iud", 900, 920, "expulsion")
    kept, checked = spells(folder, [current, (1, "pill", 900, 958, None), current, (2, "iud", 900, 920, None), stopped])
    assert kept == [(1, 900, 958, False), (2, 900, 920, True)]
    assert listed(checked.tables.frames["episodes"].reason) == [None, "expulsion"]
    assert checked.tables.ledger.counts["episodes", "excluded", "reported_twice"] == (3, 5)


def test_a_spell_dated_to_the_interview_goes_on_unless_it_has_a_reason(folder):
    kept, _ = spells(folder, [(1, "pill", 900, 958, None), (2, "pill", 900, 958, "cost")])
    assert kept == [(1, 900, 958, False), (2, 900, 958, True)]


def test_spells_by_duration(folder):
    rows = [
        (1, "pill", 900, 6, "cost"),
        (2, "pill", 900, 0, "cost"),
        (3, "pill", 950, 8, None),
        (4, "pill", 900, 6, None),
    ]
    kept, _ = spells(folder, rows, ("id", "method", "start", "duration", "reason"))
    assert kept == [(1, 900, 905, True), (2, 900, 900, True), (3, 950, 958, False), (4, 900, 905, True)]


def test_methods_ever_used_with_no_dates(folder):
    used = {"method": "m_#", "reason": "why_#"}
    data = women(
        m_1=["pill", "pill", "pill", None], why_1=["embarazo", None, "costo", None], m_2=["pill", None, "DIU", None]
    )
    survey = load(folder, {"women": BARE, "method_history": {"columns": used}}, women=data.assign(why_2=None))
    assert survey.quarantine.empty
    ever = one(api.coverage(survey), indicator="ever_use", population="all", age="all", method="pill")
    assert ever.estimate == approx(3 / 4)


def joined(folder, ids, others):
    mapping = {
        "women": BARE | {"id": "id"},
        "pregnancies": {"file": "births", "columns": {"woman_id": "id", "end": 900}},
    }
    files = {"women": stata(folder, women(id=ids)), "births": stata(folder, pd.DataFrame({"id": others}), "births.dta")}
    return listed(tables(folder, mapping, **files).frames["pregnancies"].woman)


def test_ids_join_with_or_without_their_leading_zeros(folder):
    assert joined(folder, ["007", "010", "100"], [10, 7, 100, 1]) == [1, 0, 2, -1]
    assert joined(folder, [7, 10], ["010", "007"]) == [1, 0]
    assert joined(folder, ["07", "7"], ["7", "07"]) == [1, 0]


@pytest.mark.parametrize(
    ("ids", "others", "message"),
    [
        (["07", "007"], [7, 7], "leading zeros"),
        (["a", "b"], [1, 2], "none of its ids"),
        (["10000000000000001", "10000000000000002"], [1e16, 1e16], "over 15 digits"),
    ],
)
def test_ids_that_cannot_join(folder, ids, others, message):
    with pytest.raises(FecundaError, match=f"births.dta.*{message}"):
        joined(folder, ids, others)


def test_positions_in_the_mapping_with_two_cards_a_woman(folder):
    variables = {"id": "1-3", "dob": "4-6", "w": {"columns": "7-9", "decimals": 2}}
    variables["b_#"] = {"columns": "4-6", "card": 2, "repeat": 2}
    mapping = {
        "layout": {"women": {"cards": 2, "card_number": 10, "variables": variables}},
        "women": {"id": "id", "weight": "w", "birth": "dob", "interview": "1979-10"},
        "pregnancies": {"columns": {"end": "b_#"}},
    }
    cards = ["0016011251", "0019009202", "0026500801", "002930   2"]
    found = tables(folder, mapping, women=folder.write("cards.dat", "\n".join(cards) + "\n")).frames
    assert listed(found["women"].weight) == approx([1.25, 0.8])
    assert listed(found["women"].interview) == [cmc(1979, 10)] * 2
    assert found["pregnancies"][["woman", "end"]].to_numpy().tolist() == [[0, 900], [0, 920], [1, 930]]
    with pytest.raises(FecundaError, match="card 1 of record 2 has another card's number"):
        tables(folder, mapping, women=folder.write("cards.dat", "\n".join(cards[:2] + cards[:1:-1]) + "\n"))


def test_extends_adds_codes_replaces_rules_and_removes_keys(folder):
    changes = {
        "extends": "dhs",
        "women": {
            "method": {"codes": {19: "ring", 99: "other"}},
            "weight": "w",
            "residence": {"variable": "x"},
            "wealth": None,
        },
        "episodes": {"columns": {"method": "m", "start": "s", "end": "e"}},
    }
    mine = load_mapping(mapping=str(folder.write("mine.yaml", changes)))
    method = mine.women["method"]
    assert (method.variable, method.missing) == ("v312", [])
    assert [method.codes[code] for code in ("1", "19", "99")] == ["pill", "ring", "other"]
    assert (mine.women["weight"].divide_by, mine.women["residence"].codes, mine.calendar) == (1, {}, None)
    assert "wealth" not in mine.women


@pytest.mark.parametrize(
    ("mapping", "message"),
    [
        ({"extends": "dsh"}, "mine.yaml, extends: There is no preset 'dsh'. Did you mean 'dhs'"),
        ({"women": BARE, "breakdowns": {"residence": "x"}}, "Move it under `women`"),
        ({"extends": "mine.yaml"}, "extends itself"),
        ({"extends": "enp1979"}, "is a template.*fecunda inspect --template enp1979"),
        ({"women": BARE | {"birth": {"age": "x"}}}, "years_ago"),
        ({"women": BARE | {"first_union": {"variable": "x", "format": "%Y"}}}, "a pattern such as yymm"),
        ({"women": BARE | {"all_women_factor": {"variable": "age", "codes": {15: 4}}}}, "by_age"),
        ({"women": BARE | {"method": {"variable": "x", "codes": {9: "none"}, "missing": [9]}}}, "9 is given twice"),
        ({"women": BARE, "layout": {"women": {"variables": {"doi": "9-3"}}}}, "not a run of columns"),
        ("women: !!python/object/apply:os.mkdir [made]", "not valid YAML"),
    ],
)
def test_mistakes_in_a_mapping(folder, monkeypatch, mapping, message):
    monkeypatch.chdir(folder.path)
    folder.write("mine.yaml", mapping)
    with pytest.raises(FecundaError, match=f"(?s){message}"):
        load_mapping(mapping="mine.yaml")
    assert not (folder.path / "made").exists()


def test_a_change_in_an_extended_mapping_reruns_what_depends_on_it(folder):
    folder.write("women.csv", small_survey())
    folder.write("mine.yaml", {"extends": "base.yaml"})
    folder.configure(surveys={"a": {"mapping": "mine.yaml", "files": {"women": "women.csv"}}})
    digests = []
    for second in ("rhythm", "none"):
        method = {"variable": "using", "codes": {0: "none", 1: "pill", 2: second}}
        folder.write("base.yaml", {"women": BARE | {"method": method}})
        with contextlib.chdir(folder.path):
            jobs = Plan({}).jobs
        digests.append(jobs.find("estimate_coverage", "a").digest)
        assert {"base.yaml", "mine.yaml"} <= jobs.inputs.keys()
    assert digests[0] != digests[1]
