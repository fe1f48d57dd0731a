"""The report and the workbook, as their readers get them."""

import base64
import os
import re
import shutil

import openpyxl
import pytest
from playwright.sync_api import sync_playwright
from pytest import approx

from fecunda import progress
from fecunda.publish.catalogue import catalogue
from fecunda.publish.printing import other_flags
from fecunda.publish.texts import texts_in
from support import SMALL_MAPPING, Folder, one, pick, small_survey, unavailable

SECTIONS = ["findings", "quality", "coverage", "fertility", "continuation", "effectiveness", "over_time", "projection"]
SECTIONS += ["impact", "biometry"]
NAME = "<script>alert(1)</script> $x$ & año"
FORMULAS = ["=1+1", "@SUM(A1)", "+cmd|x"]


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not path:
        unavailable("there is no Chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="module")
def hostile(tmp_path_factory):
    """A run in Spanish whose survey's name is markup, and whose groups are formulas of 20, 40 and 340 women."""
    folder = Folder(tmp_path_factory.mktemp("hostile"))
    zones = [FORMULAS[0]] * 20 + [FORMULAS[1]] * 40 + [FORMULAS[2]] * 340
    folder.write("a.csv", small_survey().assign(zone=zones))
    folder.write("a.yaml", SMALL_MAPPING)
    survey = {"mapping": "a.yaml", "files": {"women": "a.csv"}, "by": ["zone"]}
    return folder.configure(surveys={NAME: survey}, language="es").run_steps(publish=True)


def visit(browser, folder, width):
    """The page, and everything that it fetched, complained of or popped up."""
    page, events = browser.new_page(viewport={"width": width, "height": 800}, offline=True), []
    for event in ("console", "dialog", "pageerror"):
        page.on(event, lambda what: events.append(what))
    page.on("request", lambda request: request.is_navigation_request() or events.append(request.url))
    page.goto((folder.path / "results/report.html").as_uri())
    return page, events


@pytest.mark.parametrize("width", [1280, 360])
def test_the_page_works_offline_wide_and_narrow(browser, example_run, width):
    page, events = visit(browser, example_run, width)
    assert events == []
    assert page.eval_on_selector_all("section", "all => all.map(section => section.id)") == SECTIONS
    for section in SECTIONS[2:]:
        assert page.locator(f"#{section} img").count() > 0, section
    assert page.evaluate(
        "[...document.images].every(image => image.naturalWidth > 0 && image.alt && image.width > 300)"
    )
    page.eval_on_selector_all("details", "all => all.forEach(details => details.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    tfr = one(example_run.table("fertility"), survey="end1982", period="1-36", indicator="tfr")
    card = page.locator("#findings article", has_text="end1982 synthetic").inner_text()
    assert f"{tfr.estimate:.2f}" in card and f"{tfr.ci_low:.2f}–{tfr.ci_high:.2f}" in card


def test_labels_stay_text_in_the_page(browser, hostile):
    page, events = visit(browser, hostile, 360)
    assert events == []
    assert page.locator("script").count() == 0
    assert page.locator("#findings h3").inner_text() == NAME
    assert page.get_attribute("html", "lang") == "es"
    assert page.locator("#findings h2").inner_text() == "Hallazgos principales"


def test_figures_are_saved_twice_and_marked_when_synthetic(example_run):
    page = (example_run.path / "results/report.html").read_text("utf-8")
    shown = {base64.b64decode(data) for data in re.findall(r'base64,([^"]+)"', page)}
    figures = list((example_run.path / "results/releases/v0001/figures").glob("*.svg"))
    assert {path.read_bytes() for path in figures} == shown
    for path in figures:
        assert path.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
        subject = path.stem.partition("--")[2]
        simulated = subject in ("emf1976", "enp1979", "end1982") or "synthetic" in subject
        assert ("SYNTHETIC DATA" in path.read_text("utf-8")) == simulated or path.stem.startswith("simul"), path.name


def test_the_workbook_marks_small_cells_and_holds_no_formula(hostile):
    book = openpyxl.load_workbook(hostile.path / "results/tables.xlsx")
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    lines = [row for row in book["coverage"] if [cell.value for cell in row[2:4]] == ["todas", "todas"]]
    suppressed, cautious, plain = (next(row[4] for row in lines if row[1].value == zone) for zone in FORMULAS)
    assert suppressed.value == "*"
    assert cautious.number_format.startswith("(") and not plain.number_format.startswith("(")
    keys = {"population": "all", "age": "all", "method": "any", "indicator": "current_use"}
    assert plain.value == approx(100 * one(hostile.table("coverage"), by="zone", group="'+cmd|x", **keys).estimate)


def test_no_csv_cell_is_a_formula(hostile):
    assert set(pick(hostile.table("coverage"), by="zone").group) == {f"'{formula}" for formula in FORMULAS}


def keys_of(entry, path=()):
    if not isinstance(entry, dict):
        return {(path, frozenset(re.findall(r"{\w+}", str(entry))))}
    return {key for name, value in entry.items() for key in keys_of(value, (*path, name))}


def test_everything_has_its_spanish():
    english, spanish = (texts_in(language)._texts for language in ("en", "es"))
    for part in english.keys() - {"terms", "titles", "phrases"}:
        assert keys_of(english[part]) == keys_of(spanish[part])
    tables = catalogue().tables
    assert spanish["titles"].keys() == tables.keys()
    words = {word for table in tables.values() for word in (*table.keys, *table.indicators)}
    units = {indicator.unit for table in tables.values() for indicator in table.indicators.values()}
    assert (words | units | english["terms"].keys()) - {"none", "ratio"} - spanish["terms"].keys() == set()


@pytest.mark.slow
@pytest.mark.parametrize("run", ["example_run", "real_run"])
def test_every_flag_is_explained(run, request):
    folder = request.getfixturevalue(run)
    cells = {
        cell for path in folder.path.glob("results/tables/*.csv") for cell in folder.table(path.stem).flag.unique()
    }
    assert {flag for cell in cells for flag in other_flags(cell)} <= texts_in("es").entry("flags").keys()


def test_notes_are_translated_whole_or_not_at_all():
    spanish = texts_in("es")
    assert spanish.phrase("needs a birth history (pregnancies)") == "requiere una historia de nacimientos (pregnancies)"
    assert spanish.phrase("needs something quite new") == "needs something quite new"


def test_a_run_ends_with_its_headlines_and_snakemake_s_report_has_captions(folder):
    folder.write("use.csv", "age,coverage\nall,0.378\n15-19,0.19\n20-24,0.37\n")
    printed = folder.configure(surveys={}, published={"enp": {"date": "1979-10", "coverage": "use.csv"}}).run()
    assert "37.8 %" in printed.rpartition("Main findings")[2]
    assert printed.rstrip().endswith(str(folder.path / "results/report.html"))
    folder.run("--report", "run.html")
    assert "Current use by age" in (folder.path / "run.html").read_text("utf-8")


def test_a_long_step_says_how_far_it_has_got(caplog):
    caplog.set_level("INFO", "fecunda")
    with progress.reporting("survey", every=0.01):
        for number in progress.track([1, 2, 3], "group"):
            while number == 2 and "group 2" not in caplog.text:
                os.sched_yield()
    assert "survey: group 2 of 3" in caplog.text
