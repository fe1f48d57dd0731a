"""Dates in every form, and the rule for unknown months."""

import numpy as np
import pandas as pd
import pytest

from fecunda.errors import FecundaError
from fecunda.survey.validation import validate
from mapped import BARE, cmc, listed, stata, tables, women

MONTH_AND_YEAR = {"month": {"variable": "m", "missing": [99]}, "year": "y"}


def first_union(folder, rule, **columns):
    return tables(folder, {"women": BARE | {"first_union": rule}}, women=women(**columns))


@pytest.mark.parametrize(
    ("rule", "columns"),
    [
        ("x", {"x": [903]}),
        ("x", {"x": ["1975-03-21"]}),
        ("x", {"x": ["21 de Marzo de 1975"]}),
        (MONTH_AND_YEAR, {"m": [3], "y": [1975]}),
        (MONTH_AND_YEAR, {"m": ["03"], "y": [75]}),
        (MONTH_AND_YEAR, {"m": ["MARZO"], "y": [1975]}),
        (MONTH_AND_YEAR, {"m": ["Mar."], "y": [1975]}),
        ({"variable": "x", "format": "yymm"}, {"x": [7503]}),
        ({"variable": "x", "format": "mmyy"}, {"x": [375]}),
        ({"variable": "x", "format": "yyyymmdd"}, {"x": [19750321]}),
        ({"variable": "x", "format": "dd/mm/yyyy"}, {"x": ["1/3/1975"]}),
        ({"variable": "x", "format": "mm/dd/yyyy"}, {"x": ["3/1/75"]}),
        ({"variable": "x", "format": "mm-yy"}, {"x": ["mar-75"]}),
        # 21 March 1975 is 15 x 365 + 4 + 79 days after 1 January 1960, which is Excel's day 21,916.
        ({"variable": "x", "format": "stata_days"}, {"x": [5558]}),
        ({"variable": "x", "format": "excel_days"}, {"x": [21916 + 5558]}),
        ({"variable": "x", "format": "spss_seconds"}, {"x": [(137775 + 5558) * 86400]}),
        ({"variable": "x", "format": "stata_months"}, {"x": [182]}),
        ({"months_ago": "x"}, {"x": [55]}),
        ("1975-03", {"x": [0]}),
    ],
)
def test_march_1975_in_every_form(folder, rule, columns):
    found = first_union(folder, rule, **columns)
    assert listed(found.frames["women"].first_union) == [903]
    assert ("women", "imputed", "first_union") not in found.ledger.counts


def test_two_digit_years_across_the_turn_of_the_century(folder):
    rules = {"interview": {"month": 6, "year": "i"}, "birth": {"month": 6, "year": "b"}}
    found = tables(folder, {"women": rules}, women=women(i=[3, 99, 23], b=[60, 55, 1])).frames["women"]
    assert listed(found.interview) == [cmc(2003, 6), cmc(1999, 6), cmc(2023, 6)]
    assert listed(found.birth) == [cmc(1960, 6), cmc(1955, 6), cmc(2001, 6)]


def test_an_impossible_month_is_quarantined_not_imputed(folder):
    found = first_union(folder, MONTH_AND_YEAR, m=[13, "marzzo", 3, None], y=[1975, 1975, 975, None])
    assert listed(found.frames["women"].problem) == ["unreadable_first_union"] * 3 + [None]


@pytest.mark.parametrize(
    ("rule", "first", "last"),
    [
        (MONTH_AND_YEAR, cmc(1975, 1), cmc(1975, 12)),
        ({"year": "y"}, cmc(1975, 1), cmc(1975, 12)),
        ({"year": 1979}, cmc(1979, 1), cmc(1979, 10)),
        ({"age": 20}, cmc(1970, 1), cmc(1970, 12)),
        ({"years_ago": 2}, cmc(1976, 11), cmc(1977, 10)),
        ({"first_known": [{"year": "y"}, {"years_ago": 4}]}, cmc(1975, 1), cmc(1975, 10)),
        ({"first_known": [{"year": "blank"}, {"age": 20}]}, cmc(1970, 1), cmc(1970, 12)),
    ],
)
def test_unknown_months_are_spread_evenly_over_the_possible_ones_and_counted(folder, rule, first, last):
    found = first_union(folder, rule, m=[99] * 2400, y=1975, blank=None)
    cases = found.frames["women"].first_union.value_counts().sort_index()
    assert list(cases.index) == list(range(first, last + 1))
    assert (abs(cases - cases.mean()) < 4 * np.sqrt(cases.mean())).all()
    assert found.ledger.counts["women", "imputed", "first_union"] == (2400, 2400)


def test_a_drawn_birth_agrees_with_her_age_and_her_first_child(folder):
    mapping = {"women": {"interview": "doi", "birth": {"year": 1950}, "age": "age"}}
    mapping["pregnancies"] = {"columns": {"end": "child"}}
    data = women(age=[28, 29] * 100, child=[None, cmc(1960, 3)] * 100)
    births = tables(folder, mapping, women=data).frames["women"].birth
    assert set(births[::2]) == {cmc(1950, 11), cmc(1950, 12)}
    assert set(births[1::2]) == {cmc(1950, 1), cmc(1950, 2), cmc(1950, 3)}


def test_an_interview_with_no_month(folder):
    mapping = {"women": BARE | {"interview": MONTH_AND_YEAR}}
    found = tables(folder, mapping, women=women(m=[9, 10, 11, 99], y=1979))
    assert found.frames["women"].interview[3] == cmc(1979, 10)
    with pytest.raises(FecundaError, match="no interview has a month"):
        tables(folder, mapping, women=women(m=[99], y=1979))


@pytest.mark.parametrize("ids", [{"id": "id"}, {}])
def test_draws_depend_on_the_seed_but_not_on_format_or_order(folder, ids):
    data = women(tag=np.arange(300), age=np.arange(300) % 20 + 25, y_1=1972, y_2=1974 + np.arange(300) % 5)
    rules = {"interview": "doi", "birth": {"years_ago": "age"}, "children": "tag"} | ids
    mapping = {"women": rules, "pregnancies": {"columns": {"end": {"year": "y_#"}}}}

    def dates(mapping, file):
        found = tables(folder, mapping, women=file).frames
        ends = found["pregnancies"].end.to_numpy(int).reshape(-1, 2)
        return np.column_stack([found["women"].birth, ends])[np.argsort(found["women"].children)]

    shuffled = data.sample(frac=1, random_state=1).assign(id=lambda d: d.id.astype(str).str.zfill(5))
    assert (dates(mapping, data) == dates(mapping, stata(folder, shuffled))).all()
    assert (dates(mapping, data) != dates(mapping | {"seed": 1}, data)).mean() > 0.8


def test_births_with_only_a_year_keep_their_distance_unless_they_are_twins(folder):
    births = {"m_1": [99] * 200, "y_1": 1972, "m_2": 99, "y_2": 1972, "m_3": 3, "y_3": 1973, "m_4": 99, "y_4": 1973}
    end = {"month": {"variable": "m_#", "missing": 99}, "year": "y_#"}
    found = tables(folder, {"women": BARE, "pregnancies": {"columns": {"end": end}}}, women=women(**births))
    first, twin, known, last = found.frames["pregnancies"].end.to_numpy(int).reshape(-1, 4).T
    assert (first == twin).all()
    assert set(known - first) == set(range(9, 15))
    assert set(last) == {cmc(1973, 12)}


def test_hiding_months_of_a_possible_history_never_makes_it_impossible(folder):
    random, spells, interviews = np.random.default_rng(1), [], []
    for woman in range(1, 2001):
        month = cmc(1965, 1) + random.integers(12)
        for method in random.permutation(["pill", "iud", "condom", "rhythm", "ring"]):
            start, month = month + np.cumsum(random.choice([0, 1, 3, 8, 14], 2))
            dates = [(random.choice([99, (at - 1) % 12 + 1]), 1900 + (at - 1) // 12) for at in (start, month)]
            spells.append((woman, method, *dates[0], *dates[1]))
        interviews.append(month + 1)
    date = {name: {"month": {"variable": f"{name}_m", "missing": 99}, "year": f"{name}_y"} for name in ("start", "end")}
    episodes = {"file": "spells", "columns": {"woman_id": "id", "method": "method"} | date}
    found = tables(
        folder,
        {"women": BARE | {"id": "id"}, "episodes": episodes},
        women=women(doi=interviews),
        spells=pd.DataFrame(spells, columns=["id", "method", "start_m", "start_y", "end_m", "end_y"]),
    )
    assert validate(found, 1).quarantine.empty
    assert listed(1900 + (found.frames["episodes"].end - 1) // 12) == [spell[-1] for spell in spells]
