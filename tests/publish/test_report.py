"""The report and the workbook, as their readers get them."""

import base64
import contextlib
import json
import os
import re
import shutil
from io import BytesIO
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pandas as pd
import pytest
from matplotlib.figure import Figure
from playwright.sync_api import sync_playwright
from pytest import approx

from fecunda import progress
from fecunda.errors import FecundaError
from fecunda.plan.job import CAUTIONS
from fecunda.publish.catalogue import catalogue
from fecunda.publish.printing import other_flags
from fecunda.publish.report import fonts
from fecunda.publish.report.areas import read_areas
from fecunda.publish.report.drawing import draw
from fecunda.publish.report.findings import findings
from fecunda.publish.report.page import page as page_of
from fecunda.publish.report.sections import charts
from fecunda.publish.report_settings import MapSettings
from fecunda.publish.results import Results
from fecunda.publish.texts import texts_in
from fecunda.publish.workbook import workbook_bytes
from fecunda.workflow import Plan
from support import SMALL_MAPPING, Folder, one, pick, small_survey, unavailable

SECTIONS = ["findings", "over_time", "coverage", "fertility", "groups", "continuation", "effectiveness", "projection"]
SECTIONS += ["quality", "biometry", "detail", "exercises"]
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
    folder.write("zones.json", squares([*FORMULAS, "unsampled"]))
    report = {
        "map": {"file": "zones.json", "by": "zone"},
        "titles": {"zone": {"en": "area", "es": "zona"}, "zome": "x"},
    }
    return folder.configure(surveys={NAME: survey}, language="es", report=report).run_steps(publish=True)


def squares(keys, key="zone"):
    """A GeoJSON file of squares in a row."""
    corners = ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))
    features = [
        {
            "properties": {key: value, "name": f"Area {at}"},
            "geometry": {"type": "Polygon", "coordinates": [[[at + x, y] for x, y in corners]]},
        }
        for at, value in enumerate(keys)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})


def words_in(page, about):
    """The texts of the figure that is described so, as the browser got it."""
    address = page.locator(f'img[alt^="{about}"]').first.get_attribute("src")
    svg = ElementTree.fromstring(base64.b64decode(address.partition(",")[2]))
    return [text.text for text in svg.iterfind(".//{*}text")]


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
    for section in set(SECTIONS) - {"findings", "quality", "detail"}:
        assert page.locator(f"#{section} img").count() > 0, section
    assert page.evaluate(
        "[...document.images].every(image => image.naturalWidth > 0 && image.alt && image.width > 300)"
    )
    page.eval_on_selector_all("details", "all => all.forEach(details => details.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    tfr = one(example_run.table("fertility"), survey="end1982", period="1-36", indicator="tfr")
    said = page.locator("#findings article", has_text="Synthetic 1982").inner_text()
    assert f"{tfr.estimate:.2f} ({tfr.ci_low:.2f}–{tfr.ci_high:.2f}) births per woman" in said


def test_the_example_s_findings_and_figures_say_what_its_sources_print(browser, example_run):
    page, _ = visit(browser, example_run, 1280)
    said = " ".join(page.inner_text("#findings").split())
    assert "Since ENADID 2018, total fertility went from 2.07 to 1.60: a change that cannot be tested" in said
    assert "a clear rise" in said and "wish for a pregnancy" in said and "foresaw none of that fall" in said
    assert "_" not in said and "Medrano" not in said
    keys = {"projection": "mexico_today", "year": 2035, "age": "all", "indicator": "coverage"}
    use = one(example_run.table("coverage_projection"), **keys)
    assert f"({100 * use.pi_low:.1f}–{100 * use.pi_high:.1f}) of women in union" in said
    assert {"30.6", "37.8", "47.7"} <= set(words_in(page, "Current use over time: Mexico"))
    assert {"Synthetic 1976", "Synthetic 1979", "Synthetic 1982", "Pill"} <= set(words_in(page, "Method mix"))
    assert "Curve of Medrano (1983)" in words_in(page, "Forecast of use: Mexico to 2035")
    ranked = [
        it for it in words_in(page, "Groups compared") if it in ("Rural", "Urban", "Under 3 years", "3 years or more")
    ]
    assert ranked == ["Urban", "Rural", "3 years or more", "Under 3 years"]
    assert page.locator('#exercises img[alt*="Chile"]').count() == 1


def test_print_has_the_findings_on_one_page_and_every_table_open_and_within_the_margins(browser, example_run):
    width, height = 680, 1000  # A4 less the margins, in CSS pixels
    page, _ = visit(browser, example_run, width)
    page.emulate_media(media="print")
    assert page.evaluate("document.querySelector('#findings').getBoundingClientRect().bottom") < height
    fits = "all => all.every(it => it.checkVisibility() && it.getBoundingClientRect().right <= innerWidth + 1)"
    assert page.eval_on_selector_all("table, img", fits)


def test_thin_groups_look_thin_in_the_dots_and_on_the_map(browser, hostile):
    page, _ = visit(browser, hostile, 1280)
    women = small_survey().assign(uses=lambda it: it.w * (it.using > 0))
    suppressed, thin, plain = (
        f"{100 * part.uses.sum() / part.w.sum():.1f}"
        for part in (women[start:end].query("status == 1") for start, end in ((0, 20), (20, 60), (60, 400)))
    )
    dots = words_in(page, "Comparación entre grupos")
    assert {"Zona", "*", f"({thin})", plain, "Pocos casos"} <= set(dots) and suppressed not in dots
    assert {"Sin datos o con muy pocos casos", "Pocos casos"} <= set(words_in(page, "Diferencias territoriales"))


def test_a_map_or_a_title_reruns_no_estimate_and_a_misspelt_name_is_a_caution(hostile, tmp_path):
    assert (
        "nothing is called 'zome'. Did you mean 'zone'?"
        in (hostile.path / "work/write_report/all" / CAUTIONS).read_text()
    )
    copy = Folder(shutil.copytree(hostile.path, tmp_path / "copy"))

    def digests():
        with contextlib.chdir(copy.path):
            return {(job.step, job.digest) for job in Plan({}).jobs.planned.values()}

    config = (copy.path / "config/config.yaml").read_text("utf-8")
    for name, content in (("zones.json", squares(FORMULAS)), ("config/config.yaml", config.replace("zona", "área"))):
        before = digests()
        copy.write(name, content)
        changed = {step for step, _ in digests() - before}
        assert changed == {"draw_figures", "write_report", "write_workbook", "publish_release"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("PK\x03", "this is not JSON"),
        ('{"type": "Topology"}', "it has no `features`"),
        (squares([1]).replace("Polygon", "LineString"), "feature 1 is not a sound Polygon"),
        (squares([1]).replace("[1, 1]", "[1]"), "feature 1 is not a sound Polygon"),
        (squares([1], "ZONE"), "has no property 'zone'. Set report.map.key .* Did you mean 'ZONE'"),
    ],
)
def test_a_faulty_map_is_explained(folder, content, message):
    with pytest.raises(FecundaError, match=f"m.json: .*{message}"):
        read_areas(folder.write("m.json", content), MapSettings(file="m.json", by="zone"))


def test_groups_find_their_areas_by_key_name_or_label_and_the_rest_are_named(folder, caplog):
    settings = MapSettings(file="m.json", by="zone", key="ZONE", label="name")
    areas = read_areas(folder.write("m.json", squares(["01", 2.0, "Yucatán", "x"], "ZONE")), settings)
    groups = {"1": "1", "AREA 1": "AREA 1", "yucatan": "yucatan", "north": "x", "south": "south"}
    assert areas.keys_of("a", groups) == {"1": "1", "AREA 1": "2", "yucatan": "yucatan", "north": "x"}
    assert "no area matches 1 of the 5 groups of 'zone' in a (south)" in caplog.text
    with pytest.raises(FecundaError, match="no area matches 1 of the 1 groups"):
        areas.keys_of("a", {"south": "south"})


@pytest.fixture
def districts(tmp_path):
    """The table of a synthetic survey of 707 districts, in which use is the district's number per 1,000."""
    keys = {"source": "synthetic", "survey": "a", "population": "in_union", "age": "all", "method": "any"}
    use = pd.DataFrame({"by": "district", "group": map(str, range(708)), "estimate": np.arange(708) / 1000})
    use.loc[0] = "total", "total", 0.35
    use = use.assign(**keys, indicator="current_use", ci_low=np.nan, ci_high=np.nan, flag="")
    use.loc[707, "flag"] = "suppress"
    need = use.assign(indicator="unmet_need", estimate=0.2)
    pd.concat([use, need, *[use.assign(indicator="ever_use")] * 50]).to_parquet(tmp_path / "coverage.parquet")
    return Results(tmp_path)


def test_of_707_districts_the_report_shows_the_ends_and_says_so(districts):
    texts = texts_in("en")
    drawn = {chart.kind: chart for _, chart in charts(districts, texts)}
    assert list(drawn["groups"].series[0].rows["group"]) == [*map(str, [*range(706, 691, -1), *range(15, 0, -1)])]
    assert "Of the 707 groups by district, the 30 highest and lowest" in drawn["groups"].notes[0]
    assert "Unmet need" in draw(drawn["need"], texts)["svg"].decode()
    html = page_of(districts, findings(districts, texts), [], [], texts)
    assert "use runs from 0.1\xa0% (1) to 70.6\xa0% (706)" in html and html.count("<tr") < 100


def test_the_workbook_opens_with_a_report_s_tables_and_leaves_the_bulk_to_the_csv_file(districts):
    book = openpyxl.load_workbook(BytesIO(workbook_bytes(districts, texts_in("en"))))
    assert book.sheetnames[:2] == ["Contents", "1 Use"]
    links = [cell.hyperlink.location for cell in book["Contents"]["A"] if cell.hyperlink]
    assert links == [f"'{name}'!A1" for name in book.sheetnames[1:]]
    use = {row[1]: row[2] for row in book["1 Use"].values if row[0] == "district"}
    assert len(use) == 707 and use["250"] == approx(25) and use["707"] == "*"
    assert "district. They are in coverage.csv" in book["coverage"]["A2"].value and book["coverage"].max_row < 20


def test_a_missing_font_is_named(caplog, monkeypatch):
    monkeypatch.setattr(fonts, "_installed", list)
    figure = Figure()
    figure.text(0, 0, "Año, Москва")
    fonts.supply_fonts(figure)
    assert caplog.text == ""
    figure.text(0, 0, "ᏣᎳᎩ")
    fonts.supply_fonts(figure)
    assert "Install Noto Sans Cherokee" in caplog.text


def test_labels_stay_text_in_the_page(browser, hostile):
    page, events = visit(browser, hostile, 360)
    assert events == []
    assert page.locator("script").count() == 0
    assert page.locator("#findings article h3").inner_text() == NAME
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
