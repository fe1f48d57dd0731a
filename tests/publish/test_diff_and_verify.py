import json
import shutil

import pytest

from fecunda.plan.code_digests import code_digests
from support import Folder

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    """Two releases: between them a published figure moves by three of its standard errors, and a setting changes."""
    folder = Folder(tmp_path_factory.mktemp("released"))
    published = {"printed": {"date": "1979-10", "coverage": "use.csv"}}
    folder.write("use.csv", "age,coverage,se\nall,0.30,0.01\n15-19,0.1,0.02\n20-24,0.2,\n")
    folder.configure(surveys={}, published=published).run_steps(publish=True)
    folder.write("use.csv", "age,coverage,se\nall,0.33,0.01\n15-19,0.11,0.02\n25-29,0.2,\n")
    return folder.configure(surveys={}, published=published, variance="dhs").run_steps(publish=True)


def test_diff_names_inputs_settings_and_moves(released):
    printed = released.fecunda("diff", "v0001", "2", "-d", released.path)
    assert "use.csv: changed" in printed
    assert "variance: jackknife -> dhs" in printed
    assert "Code: no change" in printed
    assert "2 of 2 estimates moved; 1 by more than 1.96 standard errors; 1 rows added; 1 rows removed" in printed
    assert printed.index("0.3 -> 0.33 (+3.00 SE)") < printed.index("0.1 -> 0.11 (+0.50 SE)")


def test_a_release_does_not_differ_from_itself(released):
    assert released.fecunda("diff", "1", "results/releases/v0001").count("no change") == 4


def test_diff_names_a_changed_module(released, tmp_path, monkeypatch):
    folder = Folder(shutil.copytree(released.path, tmp_path / "copy"))
    monkeypatch.setitem(code_digests(), "fecunda/arrays.py", "0" * 64)
    printed = folder.run_steps(publish=True).fecunda("diff", "2", "3")
    assert "fecunda/arrays.py: changed" in printed and "Estimates: no change" in printed


def test_an_unknown_release(released):
    assert "no release 'v0009'" in released.fecunda("diff", "1", "v0009", succeed=False)


def test_verify_finds_every_kind_of_damage(released, tmp_path):
    assert released.fecunda("verify") == "v0001: intact\nv0002: intact\n"
    folder = Folder(shutil.copytree(released.path, tmp_path / "copy"))
    release = folder.path / "results/releases/v0002"
    package = json.loads((release / "datapackage.json").read_text("utf-8"))
    package["fecunda"]["inputs"][0]["sha256"] = "0" * 64
    for name in ("datapackage.json", "coverage.csv", "report.html"):
        (release / name).unlink()
    for name, text in {"datapackage.json": json.dumps(package), "coverage.csv": "edited", "extra.csv": ""}.items():
        (release / name).write_text(text)
    printed = folder.fecunda("verify", succeed=False)
    for part in ("v0001: intact", "coverage.csv has changed", "report.html is missing", "extra.csv", "fingerprint"):
        assert part in printed
    assert folder.run_steps(publish=True).releases() == ["v0001", "v0002", "v0003"]
