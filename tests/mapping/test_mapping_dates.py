"""Dates in every form, and the rule for unknown months."""

from datetime import date

import numpy as np
import openpyxl
import pandas as pd
import pyreadstat
import pytest
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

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


def unions(folder, rule, file):
    return listed(tables(folder, {"women": BARE | {"first_union": rule}}, women=file).frames["women"].first_union)


def workbook(folder, cells, epoch=WINDOWS_EPOCH):
    book = openpyxl.Workbook()
    book.epoch = epoch
    for row in [["doi", "dob", "x"], *([958, 601, cell] for cell in cells)]:
        book.active.append(row)
        # A code for "not known" takes its column's format.
        book.active.cell(book.active.max_row, 3).number_format = "dd/mm/yyyy"
    book.save(folder.path / "x.xlsx")
    return folder.path / "x.xlsx"


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
@pytest.mark.parametrize("form", [{}, {"format": "excel_days"}, {"format": "dd/mm/yyyy"}])
def test_excel_date_cells_in_either_system(folder, epoch, form):
    path = workbook(folder, [date(1975, 3, 31), date(1976, 1, 1), "21/04/1975", 9999], epoch)
    assert unions(folder, {"variable": "x", "missing": 9999} | form, path) == [903, 913, 904, None]


def test_dates_that_excel_has_half_converted(folder):
    with pytest.raises(FecundaError, match=r"in x, .* swapped"):
        unions(folder, "x", workbook(folder, [*(date(1975, 3, day) for day in range(1, 13)), "21/04/1975"]))


@pytest.mark.parametrize(
    ("writer", "form", "number"),
    [
        (pyreadstat.write_dta, "%td", 5558),
        (pyreadstat.write_dta, "%tm", 182),
        (pyreadstat.write_dta, "%tc", 5558 * 86_400_000),
        (pyreadstat.write_sav, "EDATE10", (137775 + 5558) * 86400),
        (pyreadstat.write_xport, "DDMMYY10.", 5558),
        (pyreadstat.write_xport, "DATETIME20.", 5558 * 86400),
        (pyreadstat.write_dta, "%td", 903),
    ],
)
def test_march_1975_under_a_declared_format(folder, writer, form, number):
    writer(women(x=[float(number)]), folder.path / "x", variable_format={"x": form})
    assert unions(folder, "x", folder.path / "x") == [903]


@pytest.mark.parametrize("cells", [["21/03/1975", "1/4/1975"], ["3-21-1975 0:00", "04-01-1975 0:00"]])
def test_the_values_settle_the_order_of_day_and_month(folder, cells):
    assert unions(folder, "x", women(x=[*cells, "1975-05-02"])) == [903, 904, 905]


@pytest.mark.parametrize(
    ("cells", "form"),
    [(["01/03/1975"], "dd/mm/yyyy"), (["21/03/75"], "dd/mm/yy"), (["21/03/1975", "03/22/1975"], "dd/mm/yyyy")],
)
def test_an_order_that_is_not_settled_names_the_format(folder, cells, form):
    with pytest.raises(FecundaError, match=f"x has dates .*`format: {form}`"):
        unions(folder, "x", women(x=cells))
    assert unions(folder, {"variable": "x", "format": form}, women(x=cells))[0] == 903


def test_the_other_slots_settle_a_late_one(folder):
    mapping = {"women": BARE, "pregnancies": {"columns": {"end": "hijo_#"}}}
    found = tables(folder, mapping, women=women(hijo_1=["21/03/1975"], hijo_2=["01/04/1977"]))
    assert listed(found.frames["pregnancies"].end) == [903, cmc(1977, 4)]
