"""Repeated names, headers of years, and texts that look alike."""

import pandas as pd
import pytest
import survey_files

from fecunda.errors import FecundaError
from fecunda.read import formats
from fecunda.read.files import locate
from fecunda.read.typed.small_table import read_small_table
from fecunda.read.yaml_file import read_yaml

LEON = ["Nuevo León", "Nuevo\xa0León", "Nuevo Leo\u0301n", "\u200bNuevo Le\xadón\u202f"]


def read(path, *names):
    file = locate(str(path))
    return formats.read(file, names or list(formats.describe(file))).to_dict("list")


@pytest.mark.parametrize("name", ["v13.dta", "x.sav", "v8.xpt", "x.dbf", "x.csv", "x.xlsx", "x.xls", "x.parquet"])
def test_a_repeated_name_matters_only_if_it_is_asked_for(tmp_path, name):
    frame = pd.DataFrame({"twina": [1.0, 2], "twinb": [3.0, 4], "age": [15.0, 49]})
    if name == "x.parquet":
        frame.rename(columns={"twinb": "TWINA"}).to_parquet(path := tmp_path / name)
    elif name in ("x.xlsx", "x.xls"):
        path = survey_files.write(frame.rename(columns={"twinb": "TWINA"}), tmp_path, name)
    else:
        path = survey_files.write(frame, tmp_path, name)
        path.write_bytes(path.read_bytes().replace(b"twinb", b"twina").replace(b"TWINB", b"TWINA"))
    assert read(path, "age") == {"age": [15, 49]}
    with pytest.raises(FecundaError, match="more than one variable is called twina"):
        read(path, "twina")


def test_a_name_that_a_dictionary_repeats(folder):
    folder.write("x.dct", "infix dictionary {\nfill 1 age 2-3 age 2-3 fill 4\n}")
    path = folder.write("x.dat", "1152\n3494\n")
    assert read(path, "age") == {"age": [15, 49]}
    with pytest.raises(FecundaError, match=r"x\.dct: more than one variable is called fill"):
        read(path, "fill")


def test_a_small_table_may_repeat_its_notes_but_not_its_figures(folder):
    table = read_small_table(folder.write("x.csv", "age,notes,n,notes\n15,a,7,b\n"), ["age", "n"])
    assert table.cells.to_dict("list") == {"age": ["15"], "n": ["7"]}
    with pytest.raises(FecundaError, match="called n "):
        read_small_table(folder.write("x.csv", "age,n,n\n15,6,7\n"), ["age", "n"])


@pytest.mark.parametrize(
    ("head", "first"), [("Users\n", "column_1"), ("Users\nmethod", "method"), ("Users, by year\nmethod", "method")]
)
@pytest.mark.parametrize("separator", ",;\t")
def test_years_as_names_under_a_title(folder, head, first, separator):
    text = f"{head},2001,2002\npill,10,20\niud,30,40\n".replace(",", separator)
    assert read(folder.write("x.csv", text)) == {first: ["pill", "iud"], "2001": [10, 30], "2002": [20, 40]}


def test_a_record_of_years_is_no_header(folder):
    assert read(folder.write("x.csv", "id,born,wed\na,1950,1970\n")) == {"id": ["a"], "born": [1950], "wed": [1970]}


@pytest.mark.parametrize("name", ["v15.dta", "x.sav", "x.csv", "x.xlsx", "x.xls"])
def test_cells_that_look_alike_are_alike(tmp_path, name):
    assert read(survey_files.write(pd.DataFrame({"state": LEON}), tmp_path, name)) == {"state": [LEON[0]] * 4}


def test_names_labels_and_yaml_that_look_alike(folder):
    labels = folder.write("l.csv", "variable,code,label\n" + "".join(f"región,{n},{LEON[n]}\n" for n in range(4)))
    codebook = formats.describe(locate(str(folder.write("x.csv", "id,Regio\u0301n\u200b\n1,2\n")), labels=str(labels)))
    assert codebook["región"].value_labels == dict.fromkeys("0123", LEON[0])
    assert read_yaml(folder.write("x.yaml", {"by\u200b": LEON})) == {"by": [LEON[0]] * 4}


def test_a_path_is_found_however_its_accents_are_stored(folder):
    folder.write("an\u0303o/me\u0301xico.csv", "id,age\n1,15\n")
    assert read(folder.path / "año/méxico.csv", "age") == {"age": [15]}


def test_no_month_of_a_calendar_and_no_column_moves(folder):
    calendar = "\xa0\xa00000\u200b1111BPPPP"
    assert read(folder.write("x.csv", f"id,cal\n1,{calendar}\n"), "cal") == {"cal": ["  0000\u200b1111BPPPP"]}
    folder.write("x.dct", "infix dictionary {\nstr town 1-6 age 7-8\n}")
    assert read(folder.write("x.dat", "Leo\u0301n\xa015\nLeón  49\n")) == {"town": ["León"] * 2, "age": [15, 49]}
