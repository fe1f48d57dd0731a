"""`fecunda inspect`, and the way from a file with no preset to its results."""

import re

import numpy as np
import pandas as pd
import pyreadstat
import pytest
import yaml
from typer.testing import CliRunner

from fecunda import api
from fecunda.commands.main import app
from fecunda.errors import FecundaError
from fecunda.mapping.language.mapping import load_mapping
from fecunda.read.yaml_file import read_yaml
from invented import births, invented
from mapped import dhs_survey, stata, women
from support import SMALL_MAPPING, load, small_survey

LABELS = {
    "p1": "Folio del cuestionario",
    "p3": "Factor de expansión",
    "p5": "Unidad primaria de muestreo",
    "p7": "Estrato",
    "p9": "Mes de la entrevista",
    "p11": "Año de la entrevista",
    "p13": "¿En qué mes nació usted?",
    "p15": "¿En qué año nació usted?",
    "p17": "Estado conyugal",
    "p19": "Método que usa actualmente",
    "h_1": "Fecha de nacimiento del hijo 1",
    "h_2": "Fecha de nacimiento del hijo 2",
}
CODES = {"p17": {0: "Soltera", 1: "Casada"}, "p19": {1: "Píldora", 2: "Cuenta los días"}}


def inspect(*words):
    done = CliRunner().invoke(app, ["inspect", *map(str, words)], catch_exceptions=False)
    return done.output


@pytest.fixture
def encuesta(folder):
    """`small_survey` as a Spanish questionnaire would hold it."""
    d = small_survey()
    dates = [part for name in ("doi", "dob") for part in ((d[name] - 1) % 12 + 1, 1900 + (d[name] - 1) // 12)]
    columns = [d.id, d.w, d.psu, d.stratum, *dates, d.status, d.using.replace(0, np.nan), d.born_1, d.id * np.nan]
    data = pd.DataFrame(dict(zip(LABELS, columns, strict=True))).astype(float)
    pyreadstat.write_sav(data, folder.path / "encuesta.sav", column_labels=LABELS, variable_value_labels=CODES)
    return folder.path / "encuesta.sav"


def test_a_draft_is_refused_until_it_is_reviewed_and_then_gives_the_right_numbers(folder, encuesta):
    path = folder.path / "config/mappings/mine.yaml"
    assert "No preset fits" in inspect(encuesta, "-o", path)
    drafted = read_yaml(path)
    assert all("guess" in rule for rule in [*drafted["women"].values(), *drafted["pregnancies"]["columns"].values()])
    path.write_text(
        path.read_text("utf-8").replace("2: FILL_IN", "2: rhythm").replace("blank: FILL_IN", "blank: none"), "utf-8"
    )
    with pytest.raises(FecundaError, match=r"(?s)mine.yaml is not finished.*women.weight.*pregnancies.end"):
        api.load_survey({"women": encuesta}, mapping=path)
    path.write_text(re.sub(r" *guess:.*\n", "", path.read_text("utf-8")), "utf-8")
    mine = api.load_survey({"women": encuesta}, mapping=path)
    expected = load(folder, SMALL_MAPPING, women=small_survey())
    for table in (api.coverage, api.fertility):
        pd.testing.assert_frame_equal(table(mine), table(expected))
    with pytest.raises(FecundaError, match="already exists"):
        inspect(encuesta, "-o", path)


def test_listing_and_searching(encuesta):
    assert re.search(r"p19 +Método que usa actualmente +\[1 Píldora, 2 Cuenta los días\]", inspect(encuesta))
    found = inspect(encuesta, "--search", "PILDORA")
    assert re.search(rf"1 +{(small_survey().using == 1).sum()} +Píldora", found)
    assert "p17" not in found


def test_english_names_with_a_file_of_births_and_no_design(folder):
    mothers = folder.write(
        "women.csv", pd.DataFrame({"caseid": [1, 2], "interview_date": "1979-10-02", "age": [20, 30]})
    )
    births = folder.write(
        "births.csv", pd.DataFrame({"caseid": [2, 2], "birth_month": [3, 99], "birth_year": [72, 75]})
    )
    inspect(mothers, "--pregnancies", births, "-o", folder.path / "mine.yaml")
    drafted = read_yaml(folder.path / "mine.yaml")
    assert drafted["women"]["birth"]["years_ago"] == "age"
    assert [drafted["women"][name] for name in ("weight", "psu", "stratum")] == ["FILL_IN"] * 3
    end = drafted["pregnancies"]["columns"]["end"]
    assert (end["month"], end["year"]) == ({"variable": "birth_month", "missing": [99]}, "birth_year")


def test_a_file_of_births_has_its_own_dictionary_and_labels(folder):
    mothers = folder.write("women.csv", pd.DataFrame({"caseid": [1, 2], "interview_date": 958, "age": [20, 30]}))
    births, positions, labels = (folder.path / name for name in ("births.dat", "positions.dct", "words.sps"))
    births.write_text("2 9001\n2 9302\n")
    positions.write_text(
        'infile dictionary {\n_column(1) byte caseid %1f "Id"\n_column(3) int p2 %3f "Date pregnancy ended"\n'
        '_column(6) byte p3 %1f "Outcome"\n}\n'
    )
    labels.write_text("VALUE LABELS p3 1 'Born alive' 2 'Born dead'.\n")
    theirs = ["--pregnancies-dictionary", positions, "--pregnancies-labels", labels]
    with pytest.raises(FecundaError, match="add --pregnancies FILE"):
        inspect(mothers, *theirs)
    printed = inspect(mothers, "--pregnancies", births, *theirs, "-o", folder.path / "mine.yaml")
    files = yaml.safe_load(printed.split("In config/config.yaml:")[1])["surveys"]["mine"]["files"]
    assert files["pregnancies"] == {"path": str(births), "dictionary": str(positions), "labels": str(labels)}
    columns = read_yaml(folder.path / "mine.yaml")["pregnancies"]["columns"]
    assert columns["end"]["variable"] == "p2"
    assert columns["outcome"]["codes"] == {"1": "live_birth", "2": "stillbirth"}


def test_a_preset_is_recognised(folder):
    assert "preset: dhs" in inspect(stata(folder, dhs_survey()), "-o", folder.path / "mine.yaml")
    assert load_mapping(mapping=str(folder.path / "mine.yaml")) == load_mapping("dhs")


def test_labels_stay_plain_text(folder):
    odd = 'x\n  seed: 5\r\u2028 \x1b[2J\u202e"[red]{a}: #'
    path = folder.path / "odd.dta"
    labels = {"variable_labels": {"metodo": f"Método {odd}"}, "value_labels": {"metodo": {1: odd}}}
    women(metodo=[1]).to_stata(path, write_index=False, version=118, **labels)
    for printed in (inspect(path), inspect(path, "-s", "metodo")):
        assert all(line.isprintable() for line in printed.split("\n"))
        assert '"[red]{a}: #' in printed
    inspect(path, "-o", folder.path / "mine.yaml")
    drafted = read_yaml(folder.path / "mine.yaml")["women"]
    assert drafted["method"]["codes"] == {"1": "FILL_IN"}
    assert "seed" not in drafted


@pytest.mark.parametrize("name", ["enp1979", "end1982"])
def test_a_copied_template_names_its_gaps_and_is_a_mapping_once_filled(folder, name):
    path = folder.path / "mine.yaml"
    inspect("--template", name, "-o", path)
    with pytest.raises(FecundaError, match=r"Replace FILL_IN.*women.birth"):
        load_mapping(mapping=str(path))
    filled = re.sub(r"FILL_IN_(\d+)", r"\1", path.read_text("utf-8")).replace("[FILL_IN]", "[99]")
    path.write_text(filled.replace("FILL_IN", "x"), "utf-8")
    assert load_mapping(mapping=str(path)).women["method"].codes["2"] == "pill"


@pytest.mark.slow
def test_a_preset_fits_only_if_the_records_pass(folder):
    women = invented(500)
    assert "The preset dhs fits" in inspect(folder.write("a.csv", women))
    for frame, why in [
        (women.assign(v008=women.v008 - 60), "stated ages contradict"),
        (women.drop(columns="v005"), "v005"),
    ]:
        printed = inspect(folder.write("a.csv", frame))
        assert "dhs is a near miss" in printed and why in printed and "dhs fits" not in printed


def test_a_births_file_is_named_as_one(folder):
    women = invented(500)
    rows = women.melt([name for name in women if name not in births(women)], value_name="b3").dropna()
    printed = inspect(folder.write("a.csv", rows))
    assert "This is a births file" in printed and "fits" not in printed
