"""Every format gives the same survey, and the cases that have tripped other readers."""

import gzip
import struct
import zipfile
from itertools import product

import numpy as np
import openpyxl
import pandas as pd
import pyreadstat
import pytest
import survey_files
from survey_files import MAPPING, WRITERS, synthetic_survey

from fecunda import api
from fecunda.errors import FecundaError
from fecunda.read import formats
from fecunda.read.files import locate

SURVEY = synthetic_survey()


def read(path, *names, **options):
    file = locate(str(path), **options)
    return formats.read(file, names or list(formats.describe(file)))


def describe(path, **options):
    return formats.describe(locate(str(path), **options))


ONE_A_READER = ["single.dta", "x.sav", "x.dbf", "x.csv", "x.xlsx", "x.xls", "x.parquet", "spss.dat"]


@pytest.mark.parametrize(("name", "packing"), [*product(WRITERS, [""]), *product(ONE_A_READER, [".gz", ".zip"])])
def test_every_format_gives_the_same_values(tmp_path, name, packing):
    data = read(survey_files.write(SURVEY, tmp_path, name, packing))
    # A WFS dictionary has no text variables.
    expected = SURVEY.astype({"id": float}) if name == "wfs.dat" else SURVEY
    pd.testing.assert_frame_equal(data, expected, check_dtype=False, check_exact=True)
    assert data.attrs == {"skipped": {}, "warnings": {}}


@pytest.mark.slow
def test_every_format_gives_identical_tables(folder):
    mapping, frame = folder.write("mapping.yaml", MAPPING), synthetic_survey(200)

    def tables(name):
        survey = api.load_survey({"women": survey_files.write(frame, folder.path, name)}, mapping=mapping)
        return pd.concat([api.coverage(survey), api.fertility(survey), survey.data_quality])

    expected = tables("x.csv")
    assert expected["estimate"].notna().sum() > 100
    versions = [name for name in WRITERS if name.endswith(".dta") and name != "single.dta"]
    for name in sorted(WRITERS.keys() - {"x.csv", *versions}):
        pd.testing.assert_frame_equal(tables(name), expected, check_exact=True, obj=name)


@pytest.mark.parametrize("name", ["v13.dta", "x.sav", "x.por", "x.sas7bdat", "v5.xpt", "x.dbf", "x.xlsx", "x.csv"])
def test_the_content_outranks_a_wrong_ending(tmp_path, name):
    path = survey_files.write(SURVEY, tmp_path, name)
    moved = path.rename(path.with_suffix(".dta" if name == "x.csv" else ".csv"))
    assert list(read(moved, "dob").dob) == list(SURVEY.dob)


def test_an_archive_of_several_files_needs_a_member(tmp_path):
    path = tmp_path / "survey.zip"
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in {"a/MUJERES.csv": "id\n1\n", "a/hijos.csv": "id\n2\n", "__MACOSX/a/._x.csv": "?"}.items():
            archive.writestr(name, content)
    with pytest.raises(FecundaError, match=r"several files \(a/MUJERES.csv, a/hijos.csv\).*member"):
        read(path)
    with pytest.raises(FecundaError, match=r"Did you mean 'a/hijos.csv'"):
        read(path, member="a/hijo.csv")
    assert [read(path, member=name).id[0] for name in ("mujeres.csv", "a/hijos.csv")] == [1, 2]


def stata(tmp_path, frame, version=114, swap=(), **options):
    """`swap` replaces bytes with as many others, for text that pandas would not write."""
    path = tmp_path / "x.dta"
    pd.DataFrame(frame).to_stata(path, write_index=False, version=version, **options)
    for old, new in dict(swap).items():
        assert len(old) == len(new) and old in path.read_bytes()
        path.write_bytes(path.read_bytes().replace(old, new))
    return path


@pytest.mark.parametrize("long_strings", [[], ["state"]])
def test_a_stata_13_file_that_holds_utf8(tmp_path, long_strings):
    options = {"variable_labels": {"x": "A##o"}, "value_labels": {"x": {1: "Uni%%n"}}, "convert_strl": long_strings}
    swap = {b"##": "ñ".encode(), b"%%": "ó".encode(), b"&&": "é".encode()}
    path = stata(tmp_path, {"x": [1], "state": ["M&&xico"]}, 117, swap, **options)
    assert (describe(path)["x"].label, describe(path)["x"].value_labels) == ("Año", {"1": "Unión"})
    assert read(path).state[0] == "México"


@pytest.mark.parametrize("name", ["v15.dta", "long_strings.dta", "x.sav", "x.sas7bdat", "v8.xpt", "x.xls", "x.dbf"])
def test_accents_in_text(tmp_path, name):
    path = survey_files.write(SURVEY.assign(vcal_1="Nuevo León"), tmp_path, name)
    assert set(read(path, "vcal_1").vcal_1) == {"Nuevo León"}


def test_an_spss_file_that_is_not_in_the_encoding_it_declares(tmp_path):
    frame = pd.DataFrame({"año": ["M#xico"]})
    pyreadstat.write_sav(frame, path := tmp_path / "x.sav", column_labels=["Regi%n"])
    path.write_bytes(path.read_bytes().replace(b"M#x", b"M\xe9x").replace(b"i%n", b"i\xf3n"))
    assert (describe(path)["año"].label, read(path)["año"][0]) == ("Región", "México")


def test_a_file_read_in_several_passes(tmp_path, monkeypatch):
    monkeypatch.setattr("fecunda.read.formats.statistical._CELLS_A_PASS", 3 * len(SURVEY))
    pd.testing.assert_frame_equal(read(survey_files.write(SURVEY, tmp_path, "x.sav")), SURVEY, check_dtype=False)


def test_a_stata_7_file(tmp_path):
    """Its format, 111, has the layout of 113."""
    path = survey_files.write(SURVEY.drop(columns="born_1"), tmp_path, "v8.dta")
    path.write_bytes(bytes([111]) + path.read_bytes()[1:])
    pd.testing.assert_frame_equal(read(path), SURVEY.drop(columns="born_1"), check_dtype=False, check_exact=True)


def test_a_calendar_that_excel_took_for_a_number_does_not_pass_for_one(tmp_path):
    path = survey_files.xlsx({"a": [["id", "vcal"], [1, "00BPP"], [2, float("1" * 60)]]}, tmp_path / "x.xlsx")
    assert list(read(path).vcal) == ["00BPP", "1.11111111111111e+59"]


@pytest.mark.parametrize("name", ["x.txt", "x.dat", "x"])
def test_text_with_names_and_no_dictionary_is_delimited(folder, name):
    assert read(folder.write(name, "id\tage\n1\t15\n")).age[0] == 15


def test_an_older_stata_file_with_curly_quotes(tmp_path):
    labels = {"x": {1: "Don##t know", 2: "Café"}}
    path = stata(tmp_path, {"x": [1]}, swap={b"##t know": b"\x92t know\0"}, value_labels=labels)
    assert describe(path)["x"].value_labels == {"1": "Don’t know", "2": "Café"}


def test_two_codes_that_share_a_label_stay_apart(tmp_path):
    path = stata(tmp_path, {"x": [1, 2]}, value_labels={"x": {1: "other", 2: "other"}})
    assert list(read(path).x) == [1, 2]
    assert describe(path)["x"].value_labels == {"1": "other", "2": "other"}


def test_an_int8_age_times_12(tmp_path):
    assert list(read(stata(tmp_path, {"Age": np.array([15, 49], "int8")})).age * 12) == [180, 588]


@pytest.mark.parametrize("version", [8, 12, 15])
def test_a_labelled_stata_missing_value_is_a_code_and_the_others_are_blank(tmp_path, version):
    frame = pd.DataFrame({"x": [1, "a", "b", np.nan]})
    options = {"missing_user_values": {"x": ["a", "b"]}, "variable_value_labels": {"x": {1: "yes", "a": "refused"}}}
    pyreadstat.write_dta(frame, tmp_path / "x.dta", version=version, **options)
    assert list(read(tmp_path / "x.dta").x.fillna("")) == ["1", ".a", "", ""]
    assert describe(tmp_path / "x.dta")["x"].missing == (".a",)


def test_spss_missing_codes_dollar_names_and_trimmed_blanks(tmp_path):
    frame = pd.DataFrame({"B3$01": [1300, 9998, 9999, np.nan], "VCAL$1": ["  1B  ", "0", "?", ""]})
    missing = {"B3$01": [{"lo": 9997, "hi": 9998}, 9999], "VCAL$1": ["?"]}
    pyreadstat.write_sav(frame, path := tmp_path / "x.sav", missing_ranges=missing)
    assert {name: v.missing for name, v in describe(path).items()} == {
        "b3_01": ("9997..9998", "9999"),
        "vcal_1": ("?",),
    }
    assert read(path).fillna({"b3_01": -1, "vcal_1": ""}).to_dict("list") == {
        "b3_01": [1300, 9998, 9999, -1],
        "vcal_1": ["  1B", "0", "?", ""],
    }


def test_a_portable_file_keeps_its_missing_codes(tmp_path):
    pyreadstat.write_por(pd.DataFrame({"X": [1, 9]}), path := tmp_path / "x.por")
    # The record `8`, with the value 9, goes between the variable and the data, which `F` opens.
    stream = path.read_bytes().replace(b"\r\n", b"").replace(b"F1/9/", b"89/F1/9/")
    path.write_bytes(b"".join(stream[at : at + 80].ljust(80, b"Z") + b"\r\n" for at in range(0, len(stream), 80)))
    assert (describe(path)["x"].missing, list(read(path).x)) == (("9",), [1, 9])


@pytest.mark.parametrize(
    ("writer", "form"),
    [(pyreadstat.write_sav, "DATE11"), (pyreadstat.write_dta, "%td"), (pyreadstat.write_xport, "DATE9.")],
)
def test_a_column_formatted_as_dates_keeps_its_numbers_even_out_of_range(tmp_path, writer, form):
    writer(pd.DataFrame({"x": [1326, 1e15]}), tmp_path / "x", variable_format={"x": form})
    assert list(read(tmp_path / "x").x) == [1326, 1e15]


def test_excel_dates_titles_and_other_sheets(tmp_path):
    rows = [["Encuesta 1979"], [], ["ID", "doi", "w"], ["007", 1326, 1.234], [], ["008", 9e9, "2,5"]]
    path = survey_files.xlsx({"notes": [["Read me"]], "Datos": rows}, tmp_path / "x.xlsx")
    book = openpyxl.load_workbook(path)
    book["Datos"]["B4"].number_format = book["Datos"]["B6"].number_format = "dd/mm/yyyy"
    book.save(path)
    data = read(path)
    assert data.to_dict("list") == {"id": ["007", "008"], "doi": [1326, 9e9], "w": [1.234, 2.5]}
    assert data.attrs["skipped"] == {"title_lines": 1, "empty_rows": 1}


def test_a_workbook_with_two_tables_needs_a_sheet(tmp_path):
    path = survey_files.xlsx({"a": [["x", "y"], [1, 2]], "B": [["x", "y"], [3, 4]]}, tmp_path / "x.xlsx")
    with pytest.raises(FecundaError, match=r"several sheets hold a table \(a, B\)"):
        read(path)
    assert read(path, sheet="b").x[0] == 3


def test_a_formula_that_was_never_calculated_is_not_a_blank(tmp_path):
    with pytest.raises(FecundaError, match=r"formulas.*B2"):
        read(survey_files.xlsx({"a": [["x", "y"], [1, "=A2*2"]]}, tmp_path / "x.xlsx"))


@pytest.mark.parametrize(("encoding", "driver"), [("cp850", 2), ("cp850", 0), ("cp1252", 3), ("cp1252", 0)])
def test_dbase_code_pages_and_deleted_records(tmp_path, encoding, driver):
    frame = pd.DataFrame({"estado": ["México", "gone", "Nuevo León"], "x": [1, 2, -3.5]})
    survey_files.dbase(frame, tmp_path / "x.dbf", encoding, driver, deleted=[1])
    data = read(tmp_path / "x.dbf")
    assert data.to_dict("list") == {"estado": ["México", "Nuevo León"], "x": [1, -3.5]}
    assert data.attrs["skipped"] == {"deleted_records": 1}


def test_dbase_asterisks_are_blanks_and_are_counted(tmp_path):
    survey_files.dbase(pd.DataFrame({"x": [1.5, 777]}), path := tmp_path / "x.dbf")
    path.write_bytes(path.read_bytes().replace(b"777", b"***"))
    data = read(path)
    assert (list(data.x.fillna(-1)), data.attrs["warnings"]) == ([1.5, -1], {"asterisks_read_as_blank": 1})


def test_parquet_keeps_ids_that_a_float_cannot_hold(tmp_path):
    pd.DataFrame({"id": [2**53 + 1, 2**53], "flag": [True, False]}).to_parquet(tmp_path / "x.parquet")
    assert read(tmp_path / "x.parquet").to_dict("list") == {"id": [str(2**53 + 1), str(2**53)], "flag": [1, 0]}


CLEAN = "id,state,w\n007,México,1234.5\n008,León,0.25\n"


@pytest.mark.parametrize(
    ("content", "skipped"),
    [
        (CLEAN.encode("utf-8-sig"), {}),
        (CLEAN.encode("utf-16"), {}),
        (CLEAN.encode("utf-16-be"), {}),
        (CLEAN.encode("cp1252"), {}),
        (CLEAN.replace("\n", "\r").encode(), {}),
        (CLEAN.replace("\n", ",\n").encode(), {}),
        (CLEAN.replace("\n", ",\n", 1).encode(), {}),
        (gzip.compress(CLEAN.encode("utf-16"), mtime=0), {}),
        ('ID,State,W\r\n007,México,"1,234.5"\r\n008,León,0.25\r\n\x1a'.encode(), {}),
        ("id;state;w\n007;México;1.234,5\n008;León;0,25\n".encode(), {}),
        ("sep=;\nid;state;w\n007;México;1 234,5\n008;León;,25\n".encode(), {"title_lines": 1}),
        (f"Encuesta, 1979,\n,,\n# women\n{CLEAN}".encode(), {"title_lines": 2}),
        (CLEAN.replace("5\n", "5\n\n,,\n").encode(), {"empty_rows": 4}),
    ],
)
def test_csv_as_people_save_it(tmp_path, content, skipped):
    (tmp_path / "x.csv").write_bytes(content)
    data = read(tmp_path / "x.csv")
    assert data.to_dict("list") == {"id": ["007", "008"], "state": ["México", "León"], "w": [1234.5, 0.25]}
    assert data.attrs["skipped"] == skipped


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("x,y\n1.234,1\n", [1.234]),
        ("x;y\n1.234;0,5\n", [1234]),
        ("x;y\n1,234;0,5\n", [1.234]),
        ("x;y\n1.234;0.5\n", [1.234]),
        ("x;y\n1.234;1\n1.234.567;1\n", [1234, 1234567]),
        ('x,y\n"1,320",1\n950,1\n', [1320, 950]),
        ("x,y\n1.1,1\n1.10,1\n", ["1.1", "1.10"]),
        ("x,y\n 1 111,1\n1 222,1\n", [" 1 111", "1 222"]),
    ],
)
def test_other_cells_settle_what_a_separator_means(folder, content, expected):
    assert list(read(folder.write("x.csv", content)).x) == expected


@pytest.mark.parametrize("content", ["x;y\n5;1\n\n1.234;1\n", 'x,y\n5,1\n\n"1,234",1\n', "x,y\n950,1\n\n1.234,1\n"])
def test_a_number_that_nothing_settles_is_refused(folder, content):
    with pytest.raises(FecundaError, match=r"x.csv, line 4: x is '1.234', which is ambiguous.*thousands"):
        read(folder.write("x.csv", content))


def test_a_blank_after_each_separator_does_not_shift_a_calendar(folder):
    assert list(read(folder.write("x.csv", "id, vcal\n1,  1B\n2, 00P\n")).vcal) == [" 1B", "00P"]


def test_text_in_another_script_needs_its_encoding(tmp_path):
    (tmp_path / "x.csv").write_bytes("id,town\n1,Бишкек\n".encode("cp1251"))
    with pytest.raises(FecundaError, match="state its `encoding`"):
        read(tmp_path / "x.csv")
    assert read(tmp_path / "x.csv", encoding="cp1251").town[0] == "Бишкек"


def test_a_stray_byte_does_not_spoil_the_accents_round_it(tmp_path):
    (tmp_path / "x.csv").write_bytes("id,town\n1,México León".encode() + b"\x92s\n")
    assert read(tmp_path / "x.csv").town[0] == "México León’s"


def test_csv_across_blocks_with_quoted_line_breaks(folder, monkeypatch):
    monkeypatch.setattr("fecunda.read.text.BLOCK", 1000)
    frame = pd.DataFrame({"x": np.arange(9000), "note": ['a\n"b", c', "d", "é"] * 3000})
    data = read(folder.write("x.csv", frame))
    assert data.to_dict("list") == frame.to_dict("list")
    assert data.attrs["warnings"] == {"line_breaks_inside_cells": 3000}


@pytest.mark.parametrize("from_1904", [False, True])
def test_an_xls_file_tells_its_date_cells_and_their_system(tmp_path, from_1904):
    # DATEMODE, and an XF record that gives every cell the built-in date format 14.
    settings = [(0x22, struct.pack("<H", from_1904)), (0xE0, struct.pack("<HH16x", 0, 14))]
    survey_files.xls([["id", "born"], ["a", 27474]], tmp_path / "x.xls", settings)
    found = describe(tmp_path / "x.xls")
    assert (found["id"].date_count, found["born"].date_count, found["born"].from_1904) == ("", "excel_days", from_1904)
