"""Published tables and YAML, as people really save them."""

import pytest
import survey_files

from fecunda.errors import FecundaError
from fecunda.read.typed.table_forms import Field, TableForm, read_each, read_typed
from fecunda.read.yaml_file import read_yaml
from fecunda.stages.published.forms import PUBLISHED_FORMS

CLEAN = "# Según CONAPO\nage,coverage,se,n\n15-19,0.142,0.011,1200\n20-24,0.452,0.02,950\nall,0.3,0.009,2150\n"
ROWS = [["15-19", 0.142, 0.011, 1200], ["20-24", 0.452, 0.02, 950], ["all", 0.3, 0.009, 2150]]


def coverage(folder, content, encoding="utf-8"):
    (folder.path / "x.csv").write_bytes(content.encode(encoding))
    return read_typed(folder.path / "x.csv", PUBLISHED_FORMS["coverage"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "content",
    [
        CLEAN.replace("\n", "\r\n\r\n"),
        CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200").replace("2150", "2.150"),
        CLEAN.replace(",", "\t").replace("1200", "1,200").replace("2150", "2 150"),
        CLEAN.replace("15-19", "15 - 19").replace("20-24", "De 20 a 24 años").replace("all", "TOTAL"),
        CLEAN.replace("0\n", "0,checked\n").replace(",n\n", ",n,Remarks\n"),
        "Cuadro 5, mujeres unidas,,,\n,,,\n" + CLEAN.replace("age,coverage", " Age , COVERAGE"),
    ],
)
def test_a_table_as_people_save_it(folder, content, encoding):
    table = coverage(folder, content, encoding)
    assert (table.rows.to_numpy().tolist(), table.citation, table.notes) == (ROWS, "Según CONAPO", ())


@pytest.mark.parametrize(
    "content",
    [
        "age,coverage,se,n\n15-19,14.2,1.1,1200\n20-24,45.2,2,950\nall,30,0.9,2150\n",
        "age;coverage (%);se;n\n15-19;14,2;1,1;1200\n20-24;45,2;2;950\nall;30;0,9;2150\n",
        "age,coverage,se,n\n15-19,14.2%,1.1%,1200\n20-24,45.2 %,2%,950\nall,30%,0.9%,2150\n",
    ],
)
def test_percentages_become_proportions_and_the_user_is_told(folder, caplog, content):
    table = coverage(folder, content)
    assert table.rows.to_numpy().tolist() == ROWS
    for told in (table.citation, caplog.text):
        assert "In x.csv, coverage was given in percentages, and was divided by 100." in told


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("age,coverage\n15-19,0.8\n20-24,45.2\n", r"line 3: coverage is '45.2'.*'coverage \(%\)'"),
        ("age,coverage,se\n15-19,14.2,0.011\n", "line 2: se is '0.011' but may be a proportion"),
        ("age,coverage\n15-19,0,8\n", "line 2: the row does not have the header's 2 cells"),
        ("age,coverage\n15-19,0.8\n20-24\n", "line 3: the row does not have"),
        ("age,coverage\n19-15,0.8\n", "line 2: age is '19-15' but must be made of five-year groups"),
        ("age,coverage\n15-19,0.8\n15 a 19,0.7\n", "line 3: another row has the same age"),
        ("age,coverage\n15-19,\n", "line 2: coverage is '' but must be a proportion"),
        ("age,coverage\n15-19,0.8\n#REF!,0.7\n", "line 3: age is '#REF!'"),
        ("age,coverge\n15-19,0.8\n", "Did you mean 'coverage'"),
    ],
)
def test_what_is_doubtful_or_wrong_is_named(folder, content, cause):
    with pytest.raises(FecundaError, match=cause):
        coverage(folder, content)


def test_an_amount_that_nothing_settles_is_refused(folder):
    form = TableForm({"age": Field("age"), "women": Field("amount")}, ("age",))
    with pytest.raises(FecundaError, match=r"line 3: women is '1.234', which is ambiguous"):
        read_typed(folder.write("x.csv", "age;women\n0-14;12\n15-24;1.234\n"), form)
    rows = read_typed(folder.write("x.csv", "age;women\n0 a 14;12,5\n50 y más;1.234\n"), form).rows
    assert rows.to_numpy().tolist() == [["0-14", 12.5], ["50+", 1234]]


def test_a_footnote_is_passed_over_with_a_note(folder):
    table = coverage(folder, CLEAN + "Fuente: CONAPO,,,\n")
    assert table.rows.to_numpy().tolist() == ROWS
    assert table.notes == ("In x.csv, line 6 was taken for a footnote ('Fuente: CONAPO').",)


def test_one_workbook_can_hold_a_source(tmp_path):
    sheets = {
        "notes": [["Read me"]],
        "Cuadro 1": [["# Según CONAPO"], [], [None, "Age", "Coverage", "SE", "N"], *([None, *row] for row in ROWS)],
        "fertility": [["period", "age", "rate"], [1976, "Total", 5.491]],
    }
    path = str(survey_files.xlsx(sheets, tmp_path / "x.xlsx"))
    tables = read_each({"coverage": path, "fertility": path}, PUBLISHED_FORMS)
    assert (tables["coverage"].rows.to_numpy().tolist(), tables["coverage"].citation) == (ROWS, "Según CONAPO")
    assert tables["fertility"].rows.iloc[0, :3].tolist() == ["1976", "all", 5.491]


def test_an_old_workbook_and_methods_in_any_case(tmp_path):
    path = survey_files.xls([["method", "month", "continuation"], ["Female Condom", 12, 0.5]], tmp_path / "x.xls")
    assert read_typed(path, PUBLISHED_FORMS["continuation"]).rows.iloc[0, :3].tolist() == ["female_condom", 12, 0.5]


def test_yaml_keeps_keys_and_codes_as_typed(folder):
    assert read_yaml(folder.write("x.yaml", "no: [010, 10, 1979-10-01]\n07: yes\na: [1,2,3]")) == {
        "no": ["010", 10, "1979-10-01"],
        "07": True,
        "a": [1, 2, 3],
    }


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_yaml_as_people_save_it(tmp_path, encoding):
    text = "a:\r\n\xa0\xa015 a 19: 35%\r\n\xa0\xa020 - 24: 45,2 %\r\nb: “año”\r\nlabels: {15 a 19: 20%}\r\nc: '0,5'\r\n"
    (tmp_path / "x.yaml").write_bytes(text.encode(encoding))
    expected = {"a": {"15-19": 0.35, "20-24": 0.452}, "b": "año", "labels": {"15 a 19": "20%"}, "c": "0,5"}
    assert read_yaml(tmp_path / "x.yaml") == expected


@pytest.mark.parametrize(
    ("typed", "date"), [("octubre de 1979", "1979-10"), ("Ene. 1982", "1982-01"), ("Aug 1976", "1976-08")]
)
def test_a_date_in_yaml_may_name_its_month(folder, typed, date):
    assert read_yaml(folder.write("x.yaml", f"date: {typed}\ntitle: {typed}")) == {"date": date, "title": typed}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a: 2", "'a' is given twice"),
        ("b: 0,35", "comma in '0,35' is ambiguous"),
        ("b: {2025: 0,35, 2030: 0,4}", "comma in '0,35'"),
        ("b: [0,35, 0,40]", "comma in '0,35'"),
        ("missing: 98,99", r"a list as \[98, 99\]"),
        ("\tb: 1", "spaces, not tabs"),
        ('b: "C:\\Users\\x.dta"', "Windows path"),
    ],
)
def test_a_slip_in_yaml_is_named_with_its_fix(folder, line, cause):
    with pytest.raises(FecundaError, match=f"line 2.*{cause}"):
        read_yaml(folder.write("x.yaml", f"a: 1\n{line}\n"))
