"""A draft takes the best candidate that the values allow, and none rather than one that cannot be."""

import numpy as np
import pandas as pd
import pytest
import yaml

from fecunda.mapping.drafts.draft import draft
from fecunda.read import formats
from fecunda.read.files import locate

SIZE = 300
RANDOM = np.random.default_rng(3)
ROW = np.arange(SIZE)
DOI = 1326 + ROW % 3
AGE = RANDOM.integers(15, 50, SIZE)
DOB = DOI - 12 * AGE - RANDOM.integers(0, 12, SIZE)
ADULT = DOB + 12 * 14 + RANDOM.integers(0, 12 * (AGE - 14))
FLAG = (ROW % 50 == 0).astype(int)
YES_NO = {1: "Yes", 2: "No"}

# A synthetic survey: each column's label, values and value labels.
SOUND = {
    "id": ("Case id of the woman interviewed", ROW + 1),
    "weight": ("Weight to be applied", RANDOM.uniform(0.3, 3, SIZE)),
    "stratum": ("Stratum", 10 + ROW % 5),
    "psu": ("Cluster as drawn", 100 + ROW % 30),
    "interview": ("Date on which interview took place", DOI),
    "birth": ("Date on which she was born", DOB),
    "age": ("Age, completed years", AGE),
    "first_union": ("Date on which marriage took place", ADULT),
    "children": ("Children she has", (AGE - 15) // 7),
    "union": ("Marital status", 1 + ROW % 3, {1: "Single", 2: "Married", 3: "Widowed"}),
    "method": ("Method used", 1 + ROW % 3, {1: "None", 2: "Pill", 3: "Copper IUD"}),
    "schooling": ("Schooling completed", ROW % 9),
}
# Each is worded at least as well as the sound variable.
DECOYS = [
    ("id", "Id", ROW // 3),
    ("weight", "Weight", RANDOM.normal(62, 9, SIZE).round()),
    ("weight", "Weight", RANDOM.normal(150, 30, SIZE).round()),
    ("weight", "Weight", 1 + ROW % 2),
    ("weight", "Factor", RANDOM.normal(0, 1, SIZE)),
    ("psu", "Cluster", 100 + ROW // 10),
    ("interview", "Interview date", 1 + ROW % 32),
    ("interview", "Interview date", ADULT),
    ("birth", "Birth date", DOI - ROW % 60),
    ("age", "Age", AGE // 5 - 2),
    ("age", "Age", AGE[::-1]),
    ("first_union", "Marriage date", DOB + 24),
    ("children", "Children", FLAG),
    ("children", "Children", (49 - AGE) // 7),
    ("union", "Marital", FLAG),
    ("method", "Method", 1 + ROW % 2, YES_NO),
    ("method", "Method", 1 + ROW % 3, {1: "Face to face", 2: "Telephone", 3: "Web"}),
    ("schooling", "Schooling", FLAG),
]


def write(folder, name, variables):
    path = folder.path / f"{name}.dta"
    pd.DataFrame({name: spec[1] for name, spec in variables.items()}).to_stata(
        path,
        write_index=False,
        variable_labels={name: spec[0] for name, spec in variables.items()},
        value_labels={name: spec[2] for name, spec in variables.items() if spec[2:]},
    )
    return locate(str(path))


def guesses(women, pregnancies=None):
    """The variable, or the year, that each column is drawn from."""
    drafted = yaml.safe_load(draft(women, formats.describe(women), pregnancies))
    rules = drafted["women"] | drafted.get("pregnancies", {}).get("columns", {})
    return {
        column: rule.get("variable") or rule.get("year") or rule["years_ago"]
        for column, rule in rules.items()
        if isinstance(rule, dict)
    }


NAMES = {column: f"q{letter}" for column, letter in zip(SOUND, "bcdefghijklm", strict=True)}
SURVEY = {NAMES[column]: spec for column, spec in SOUND.items()}


@pytest.mark.parametrize("decoy", DECOYS, ids=lambda decoy: decoy[0])
def test_a_decoy_is_passed_over_and_is_not_taken_for_want_of_better(folder, decoy):
    column, *spec = decoy
    variables = {"decoy": spec} | SURVEY
    assert guesses(write(folder, "both", variables)) == NAMES
    del variables[NAMES[column]]
    assert "decoy" not in guesses(write(folder, "alone", variables)).values()


def test_psus_may_be_numbered_within_strata_but_not_cut_across_them(folder):
    within = guesses(write(folder, "within", SURVEY | {NAMES["psu"]: ("PSU", 1 + ROW % 2)}))
    assert within == NAMES
    across = guesses(write(folder, "across", SURVEY | {NAMES["psu"]: ("PSU", 100 + ROW // 10)}))
    assert NAMES.keys() - across.keys() == {"psu", "stratum"}


@pytest.mark.parametrize(
    "written",
    [
        lambda cmc: (1900 + (cmc - 1) // 12) * 100 + (cmc - 1) % 12 + 1,
        lambda cmc: ((cmc - 1) // 12 - 30) * 100 + (cmc - 1) % 12 + 1,
        lambda cmc: ((cmc - 720.5) * 30.4375).round(),
        lambda cmc: [f"15/{(month - 1) % 12 + 1}/{1900 + (month - 1) // 12}" for month in cmc],
    ],
    ids=["yyyymm", "yymm", "stata_days", "dd/mm/yyyy"],
)
def test_dates_are_tested_in_their_own_format(folder, written):
    dates = {NAMES[c]: (SOUND[c][0], written(SOUND[c][1])) for c in ("interview", "birth", "first_union")}
    assert guesses(write(folder, "women", SURVEY | dates)) == NAMES


def test_births_fall_in_the_mothers_life(folder):
    wide = {f"sib_{n}": ("Date of birth", DOB + 20 * n) for n in (1, 2)}
    wide |= {f"kid_{n}": ("Date of birth of each child", ADULT - n) for n in (1, 2)}
    assert guesses(write(folder, "wide", SURVEY | wide))["end"] == "kid_#"
    long = {
        "line": ("Id", np.arange(2 * SIZE) + 1000),
        "key": ("Id of her record", np.tile(ROW + 1, 2)),
        "own": ("Date of birth", np.tile(DOB, 2)),
        "kid": ("Date of birth of each child", np.concatenate([ADULT - 10, ADULT])),
    }
    found = guesses(write(folder, "women", SURVEY), write(folder, "births", long))
    assert (found["woman_id"], found["end"]) == ("key", "kid")


def test_the_file_is_read_once(folder, monkeypatch):
    reads, read = [], formats.read
    monkeypatch.setattr(formats, "read", lambda file, names: reads.append(names) or read(file, names))
    guesses(write(folder, "women", SURVEY | {"other": ("Owns a radio", FLAG)}))
    assert [set(names) for names in reads] == [set(SURVEY)]


def test_real_files(survey_files):
    """The variables that may serve are those of NCHS's and INEGI's documentation."""
    stem = survey_files / "nsfg-later/2011_2013_Fem"
    found = guesses(*(locate(f"{stem}{part}Data.dat.gz", f"{stem}{part}Setup.dct") for part in ("Resp", "Preg")))
    right = {
        "id": "caseid",
        "weight": "wgt2011_2013",
        "interview": "cmintvw",
        "birth": "cmbirth",
        "age": "ager age_r age_a",
        "union": "rmarital marstat",
        "first_union": "cmmarrhx mardat01",
        "children": "parity",
        "pregnant": "rcurpreg currpreg pregnowq",
        "method": "constat1",
        "ever_used": "anymthd everused",
        "residence": "metro",
        "schooling": "educat hieduc",
        "woman_id": "caseid",
        "end": "datend",
        "outcome": "outcome",
    }
    assert found.keys() == right.keys()  # No design: the dictionary's labels of stratum and PSU are swapped.
    assert not {column: name for column, name in found.items() if name not in right[column].split()}
    assert guesses(locate(str(survey_files / "enadid-2018/mujeres.csv.gz"))) == {
        "id": "llave_per",
        "weight": "fac_per",
        "psu": "upm_dis",
        "stratum": "est_dis",
        "region": "ent",
    }
