"""The repository's own promises."""

import re
import tomllib

import pytest

from fecunda import __version__
from fecunda.config import Config
from fecunda.publish.catalogue import catalogue
from fecunda.stage_list import STAGES
from support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def test_the_version_is_pyproject_s():
    assert __version__ == PROJECT["version"]


PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_manual_s_links_lead_somewhere():
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / path if path else page
            assert target.exists() and (not anchor or anchor in anchors(target)), f"{page.name}: {path}#{anchor}"


def test_the_manual_names_every_page_table_and_config_key():
    index, tables, keys = (
        (ROOT / "docs" / name).read_text("utf-8")
        for name in ("index.md", "reference/tables.md", "reference/configuration.md")
    )
    assert [page for page in ROOT.glob("docs/*/*.md") if f"({page.parent.name}/{page.name})" not in index] == []
    assert [name for name in catalogue().tables if f"`{name}`" not in tables] == []
    assert [key for key in Config.model_fields if f"`{key}" not in keys] == []


def test_the_files_that_code_and_manual_name_exist():
    named = [*PAGES, ROOT / "config/config.yaml", *ROOT.glob("workflow/**/*.py"), *ROOT.glob("workflow/**/*.yaml")]
    for file in named:
        for path in re.findall(r"\b(?:docs|tests|benchmarks)/[\w/-]+\.(?:md|py)", file.read_text("utf-8")):
            assert (ROOT / path).exists(), f"{file}: {path}"


@pytest.mark.parametrize("stage", STAGES, ids=lambda stage: stage.name)
def test_a_stage_s_steps_are_its_rules(stage):
    steps = re.findall(r"^def ([a-z]\w+)\(job", (stage.folder / "steps.py").read_text("utf-8"), re.M)
    rules = re.findall(r'^step\("(\w+)"', (ROOT / f"workflow/rules/{stage.name}.smk").read_text("utf-8"), re.M)
    assert set(steps) == set(rules) - {"simulate_survey"}
