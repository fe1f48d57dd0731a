"""Fixed-width files, and the dictionaries and labels that describe them."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from survey_files import wfs_card, wfs_value

from fecunda.errors import FecundaError
from fecunda.read import formats
from fecunda.read.codebook import Variable
from fecunda.read.dictionaries import dhs_map, spss_syntax, stata_dictionary, wfs_dictionary
from fecunda.read.files import locate
from fecunda.read.layout import Layout, Position

RECORDS = "007 1512.5 A1\n008 49 -3  1B\n009\n"
INFIX = """infix dictionary using "x.dat" {
* a comment
1 lines
  str id 1: 1-3
  byte AGE 5-6  float score 7-10
  str cal 11-14
}"""
INFILE = """infile dictionary {
  _column(1) str3 id %3s "The id"
  _skip(1) byte AGE:agelbl %2f "Age" /* in years */
  float score %4f
  _column(11) str4 cal %4s "Calendar"
}"""
COLUMNS = """* Read the women's file.
data list file='C:\\DATA\\x.dat' fixed records=1
  /1 ID 1-3 (A) AGE 5 - 6
  score 7-10 cal 11-14 (a).
EXECUTE."""
FORTRAN = "DATA LIST FILE=in / id (A3) age score (1X, F2.0, F4.0) cal (T11, A4)"


def read(path, *names, **options):
    file = locate(str(path), **options)
    return formats.read(file, names or list(formats.describe(file)))


@pytest.mark.parametrize("dictionary", [INFIX, INFILE, COLUMNS, FORTRAN])
@pytest.mark.parametrize(("encoding", "ending"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")])
def test_fixed_width(folder, dictionary, encoding, ending):
    for name, text in (("X.DCT", dictionary), ("x.dat", RECORDS + "  \n")):
        (folder.path / name).write_bytes(text.replace("\n", ending).encode(encoding))
    data = read(folder.path / "x.dat")
    assert list(data.id) == ["007", "008", "009"]
    np.testing.assert_array_equal(data[["age", "score"]], [[15, 12.5], [49, -3], [np.nan, np.nan]])
    assert list(data.cal.fillna("")) == [" A1", " 1B", ""]
    assert data.attrs["skipped"] == {"empty_rows": 1}


CARDS = Layout({"A": Position(0, 2), "b": Position(0, 4, decimals=2, line=1)}, lines=2, skipped_lines=1)


def test_several_cards_with_a_blank_one_and_implied_decimals(folder):
    data = read(folder.write("x.dat", "title\n11\n0125\n22\n\n\n33\n 1.5\n44\n -25\n"), layout=CARDS)
    np.testing.assert_array_equal(data, [[11, 1.25], [22, np.nan], [33, 1.5], [44, -0.25]])
    assert data.attrs["skipped"] == {"title_lines": 1, "empty_rows": 1}


def test_cards_stay_in_step_across_blocks(folder, monkeypatch):
    monkeypatch.setattr("fecunda.read.text.BLOCK", 501)
    numbers = np.arange(9999)
    data = read(folder.write("x.dat", "title\n" + "".join(f"{n % 100:2}\n{n:4}\n" for n in numbers)), layout=CARDS)
    np.testing.assert_array_equal(data.T, [numbers % 100, numbers / 100])


def test_a_missing_card_is_refused(folder):
    with pytest.raises(FecundaError, match="3 lines are not whole records of 2 lines"):
        read(folder.write("x.dat", "title\n11\n0125\n22\n"), layout=CARDS)


@pytest.mark.parametrize(
    "content",
    ["León  15\nPuebla49\n".encode("cp1252"), "León  15\nPuebla49\n".encode(), "León 15\nPuebla49\n".encode()],
    ids=["legacy", "characters", "bytes"],
)
def test_accents_do_not_shift_the_columns(tmp_path, content):
    (tmp_path / "x.dat").write_bytes(content)
    data = read(tmp_path / "x.dat", layout=Layout({"town": Position(0, 6, True), "age": Position(6, 2)}))
    assert data.to_dict("list") == {"town": ["León", "Puebla"], "age": [15, 49]}


@pytest.mark.parametrize(
    ("records", "cause"),
    [("00  \n01 1\n", "lines end at column 4, but age starts at 5"), ("007 A 1 2 A1\n008 B 3 4 B1\n", "age, score")],
)
def test_a_dictionary_for_another_file(folder, records, cause):
    folder.write("x.dct", INFIX)
    with pytest.raises(FecundaError, match=f"x.dat: the dictionary .*x.dct does not fit this file.*{cause}"):
        read(folder.write("x.dat", records))


def test_a_dictionary_may_cover_only_the_start_of_the_lines_but_this_is_counted(folder):
    folder.write("x.dct", "infix dictionary {\na 1-2 b 3-4\n}")
    data = read(folder.write("x.dat", "112233\n445566\n"))
    assert (list(data.b), data.attrs["warnings"]) == ([22, 55], {"lines_longer_than_dictionary": 2})


def test_spss_runs_of_variables_labels_and_missing_values():
    syntax = """DATA LIST RECORDS=2 SKIP=1 / B3$01 TO B3$03 1-12 /2 w 1-8 (F,6) x y (2(F2.0,1X))
VARIABLE LABELS w 'Woman''s ' + "weight" / x "Método".
VALUE LABELS
 x y 1 'Sí' -1 "No / nunca"
 /B3$01 TO B3$02 (9998) 'No sabe'.
ADD VALUE LABELS y 2 'Tal vez'.
MISSING VALUES B3$01 (9997 THRU HI) / x, y (8, 9)."""
    layout = spss_syntax.parse(syntax, "x.sps")
    assert (layout.lines, layout.skipped_lines) == (2, 1)
    assert [(name, at.line, at.start, at.width, at.decimals) for name, at in layout.positions.items()] == [
        *((f"b3_0{n + 1}", 0, 4 * n, 4, 0) for n in range(3)),
        ("w", 1, 0, 8, 6),
        ("x", 1, 8, 2, 0),
        ("y", 1, 11, 2, 0),
    ]
    assert layout.codebook["w"].label == "Woman's weight"
    assert layout.codebook["x"] == Variable("Método", {"1": "Sí", "-1": "No / nunca"}, ("8", "9"))
    assert layout.codebook["y"].value_labels == {"1": "Sí", "-1": "No / nunca", "2": "Tal vez"}
    assert layout.codebook["b3_01"] == Variable("", {"9998": "No sabe"}, ("9997..1000000000000000",))


def test_a_wfs_dictionary_is_told_from_a_stata_one_by_its_content(folder):
    cards = [
        "* Standard recode",
        "V702        1  1   1   2   8    9  Type of place                        00000010",
        "                                      1    Urban                        00000020",
        "V703        2  2   1   2  88   97  Childhood place                V702  00000030",
    ]
    folder.write("x.dct", "\n".join(cards))
    path = folder.write("x.dat", "1 2\n288\n")
    assert read(path).to_dict("list") == {"v702": [1, 2], "v703": [2, 88]}
    assert formats.describe(locate(str(path)))["v703"] == Variable("Childhood place", {"1": "Urban"}, ("88", "97..99"))


def map_line(name, label):
    return f"{name:23}{label:47} {304:4} {1:4}    N    I   20    0   No   No"


def test_the_labels_of_a_map_serve_every_slot_and_any_format(folder):
    labels = folder.write("x.MAP", f"{map_line('B4', 'Sex')}\n{'':31}1  Male\n{'':27}(m) 9  Missing\n")
    codebook = formats.describe(locate(str(folder.write("x.csv", "B4$01,B4$02\n1,2\n")), labels=str(labels)))
    assert codebook == dict.fromkeys(["b4_01", "b4_02"], Variable("Sex", {"1": "Male", "9": "Missing"}, ("9",)))


seeded = settings(max_examples=40, derandomize=True, deadline=None, database=None)
names = st.builds("{}{}".format, st.sampled_from(["v", "b3_", "x", "int", "to"]), st.integers(0, 99))
labels = st.text("abcÑé 019'\"/.*(){}-", min_size=1, max_size=20).map(str.strip).filter(bool)
value_labels = st.dictionaries(st.integers(-9, 999).map(str), labels, max_size=3)


def layouts(is_text=st.booleans(), decimals=st.integers(0, 6), line=st.integers(0, 2), label=labels):  # noqa: B008
    position = st.builds(Position, st.integers(0, 9000), st.integers(1, 99), is_text, decimals, line, label)
    return st.dictionaries(names, position, min_size=1, max_size=6)


@seeded
@given(layouts(decimals=st.just(0), label=st.just("")), st.sampled_from([" ", "\n", "\n* note\n"]))
def test_infix_round_trip(positions, gap):
    items = (f"{'str' * at.is_text} {n.upper()} {at.line + 1}:{at.start + 1}-{at.end}" for n, at in positions.items())
    assert stata_dictionary.parse(f"infix dictionary {{ 3 lines {gap.join(items)} }}", "x") == Layout(positions, 3)


@seeded
@given(layouts())
def test_infile_round_trip(positions):
    items = (
        f'_line({at.line + 1}) _column({at.start + 1}) {n} %{at.width}.{at.decimals}{"fs"[at.is_text]} "{at.label}"\n'
        for n, at in positions.items()
    )
    assert stata_dictionary.parse(f"dictionary {{\n_lines(3)\n{''.join(items)}}}", "x") == Layout(positions, 3)


@seeded
@given(layouts(label=st.just("")), labels, value_labels, st.sampled_from("'\""), st.booleans())
def test_spss_round_trip(positions, label, values, quote, by_columns):
    def quoted(text):
        return quote + text.replace(quote, 2 * quote) + quote

    def place(at):
        if by_columns:
            return f"{at.start + 1}-{at.end} ({'FA'[at.is_text]},{at.decimals})"
        return f"(T{at.start + 1},{'FA'[at.is_text]}{at.width}.{at.decimals})"

    last = list(positions)[-1]
    syntax = [
        "DATA LIST RECORDS=3",
        *(f" /{at.line + 1} {name.upper().replace('_', '$')} {place(at)}" for name, at in positions.items()),
        f".\nVARIABLE LABELS {last} {quoted(label)}.\nVALUE LABELS {last}",
        *(f" {code} {quoted(text)}" for code, text in values.items()),
        f".\nMISSING VALUES {last} (-1, 97 THRU 99).",
    ]
    expected = Layout(positions, 3, 0, {last: Variable(label, values, ("-1", "97..99"))})
    assert spss_syntax.parse("\n".join(syntax), "x") == expected


@seeded
@given(layouts(st.just(False), st.just(0), st.just(0)), value_labels, st.booleans())
def test_wfs_round_trip(positions, values, numbered):
    cards = ["% comment"]
    for name, at in positions.items():
        cards += [
            wfs_card(name.upper(), at.start + 1, at.width, label=at.label),
            *map(wfs_value, values, values.values()),
        ]
    text = "\n".join(f"{card:72}{n:08}" if numbered else card.rstrip() for n, card in enumerate(cards))
    codebook = {name: Variable(at.label, values) for name, at in positions.items()}
    assert wfs_dictionary.parse(text, "x") == Layout(positions, codebook=codebook)


@seeded
@given(st.dictionaries(names, st.builds(Variable, labels, value_labels), max_size=5))
def test_map_round_trip(codebook):
    lines = []
    for name, variable in codebook.items():
        lines += [map_line(name.upper(), variable.label), f"{'':31}1:12  ", f"{'':26}(na)    Not applicable"]
        lines += [f"{'':31}{code:4}  {label}" for code, label in variable.value_labels.items()]
    assert dhs_map.parse("\n".join(lines)) == codebook
