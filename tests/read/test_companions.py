"""Files of labels, comments in syntax, and which dictionary serves a file."""

import gzip

import pytest

from fecunda.errors import FecundaError
from fecunda.read import formats
from fecunda.read.codebook import Variable
from fecunda.read.dictionaries import spss_syntax, stata_do
from fecunda.read.files import locate
from fecunda.read.layout import Layout, Position

DICTIONARY = "infix dictionary {\nzone 1 use 2\n}"
DO = """/* label define ZONE 1 "old"
   label values use ZONE */
infix using "x.dct"
label variable zone "Place; of http://residence"
* label values use ZONE
#delimit ;
label define ZONE
     1 "Urban; city"
     2 "Rural"
;
#delimit cr
cap la de yesno 0 No 1 `"Said "yes""' /// and
   -1 "Don't know" .a "Refused" // last
label define ZONE 2 "Country", modify
label values zone ZONE
lab val ever_* a-b yesno
label values grouped yesno
recode grouped (1/5 = 1)
replace a = . if a == 9
"""


def test_a_do_file():
    answers = Variable("", {"0": "No", "1": 'Said "yes"', "-1": "Don't know", ".a": "Refused"}, (".a",))
    assert stata_do.parse(DO, ["zone", "use", "ever_1", "a", "mid", "b", "grouped"], "x.do") == {
        "zone": Variable("Place; of http://residence", {"1": "Urban; city", "2": "Country"}),
        **dict.fromkeys(["ever_1", "a", "mid", "b"], answers),
        "grouped": Variable(),
    }
    with pytest.raises(FecundaError, match=r"x\.do, line 2: 'two"):
        stata_do.parse('\nlabel define a 1 One two "Two"', [], "x.do")


def test_setup_files_are_found_beside_their_data(folder):
    folder.write("WomenSetup.dct", DICTIONARY)
    (folder.path / "WomenSetup.do.gz").write_bytes(gzip.compress(DO.encode()))
    file = locate(str(folder.write("WomenData.dat", "10\n21\n")))
    assert formats.describe(file)["zone"].value_labels == {"1": "Urban; city", "2": "Country"}
    assert [path.name for path in file.paths] == ["WomenData.dat", "WomenSetup.dct", "WomenSetup.do.gz"]
    with pytest.raises(FecundaError, match="needs a dictionary"):
        locate(str(folder.write("MenData.dat", "10\n21\n")))


def test_an_analysis_beside_the_data_is_no_companion(folder):
    folder.write("x.dct", DICTIONARY)
    folder.write("x.do", "tabulate zone\n")
    assert locate(str(folder.write("x.dat", "10\n"))).labels is None


def test_a_table_of_labels(folder):
    table = 'Variable;variable_label;code;label\nP8;Uso;01;Sí\np8;Uso;2;"No; nunca"\nage;Edad;;\n'
    file = locate(str(folder.write("x.csv", "p8,p8_1,age\n1,2,15\n")), labels=str(folder.write("l.csv", table)))
    expected = {"p8": Variable("Uso", {"1": "Sí", "2": "No; nunca"}), "p8_1": Variable(), "age": Variable("Edad")}
    assert formats.describe(file) == expected
    folder.write("l.csv", table + "p8;Uso;1;No\n")
    with pytest.raises(FecundaError, match="line 5: the code 1 of p8 has a second label"):
        formats.describe(file)


@pytest.mark.parametrize(
    "comment",
    [
        "* See the\n  DATA LIST above, and\n  MISSING VALUES a (1).",
        "COMMENT Restore\n  MISSING VALUES a (1).",
        "* See the\nDATA LIST above, which gives the columns.",
        "* Restore\n  MISSING VALUES a (1)\n",
        "/* Restore\nMISSING VALUES a (1).\n*/",
        "* A heading with no full stop",
    ],
)
@pytest.mark.parametrize("stop", [".", ""])
def test_an_spss_comment_runs_no_command(comment, stop):
    layout = spss_syntax.parse(f"DATA LIST / a 1 b 2{stop}\n{comment}\nVALUE LABELS a 1 'Yes'{stop}\n", "x.sps")
    assert (list(layout.positions), layout.codebook) == (["a", "b"], {"a": Variable("", {"1": "Yes"})})


def test_missing_values_that_may_be_part_of_a_comment():
    syntax = "DATA LIST / a 1.\n* Codes{}\nMISSING VALUES a (9).\n"
    with pytest.raises(FecundaError, match=r"line 3: .*End that comment"):
        spss_syntax.parse(syntax.format(""), "x.sps")
    assert spss_syntax.parse(syntax.format("."), "x.sps").codebook["a"].missing == ("9",)


@pytest.mark.parametrize("is_named", [True, False])
def test_a_layout_adds_to_a_dictionary_and_may_not_contradict_it(folder, is_named):
    dictionary, path = folder.write("y.dct" if is_named else "x.dct", DICTIONARY), folder.write("x.dat", "107\n218\n")

    def read(**positions):
        file = locate(str(path), str(dictionary) if is_named else None, layout=Layout(positions))
        return formats.read(file, list(formats.describe(file))).to_dict("list")

    with pytest.raises(FecundaError, match=r"use has columns 3-3 in the mapping's `layout`, but columns 2-2"):
        read(use=Position(2, 1))
    assert read(use=Position(1, 1), extra=Position(2, 1)) == {"zone": [1, 2], "use": [0, 1], "extra": [7, 8]}
