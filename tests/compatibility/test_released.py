"""What was released keeps working. Each format_N/ holds what the commit of that format version made.

In format_1/ (commit 6545070): a working folder with a synthetic survey, its release, and the public surface.
Never make them again: a later format gets a folder of its own.
"""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from compatibility.surface import surface
from support import Folder

FORMATS = sorted(Path(__file__).parent.glob("format_*"))


@pytest.fixture(scope="module", params=FORMATS, ids=lambda path: path.name)
def upgraded(request, tmp_path_factory):
    """The stored folder, after a run by this version."""
    folder = Folder(shutil.copytree(request.param / "folder", tmp_path_factory.mktemp("stored") / "study"))
    subprocess.run(["tar", "-xf", request.param / "results.tar.xz"], cwd=folder.path, check=True)
    folder.run()
    return folder


@pytest.mark.parametrize("released", FORMATS, ids=lambda path: path.name)
def test_nothing_of_the_public_surface_is_gone(released):
    assert set((released / "surface.txt").read_text("utf-8").splitlines()) - set(surface()) == set()


def test_a_stored_folder_runs_verifies_and_diffs(upgraded):
    assert upgraded.fecunda("verify") == "v0001: intact\nv0002: intact\n"
    printed = upgraded.fecunda("diff", "1", "2")
    assert "Inputs: no change" in printed and "the table was removed" not in printed


@pytest.mark.parametrize("table", ["coverage", "continuation", "fertility"])
def test_a_stored_folder_gives_its_figures_again(upgraded, table):
    old, new = (upgraded.path / "results/releases" / name for name in ("v0001", "v0002"))
    resources = json.loads((old / "datapackage.json").read_text("utf-8"))["resources"]
    keys = next(it["schema"]["primaryKey"] for it in resources if it["name"] == table)
    before, after = (pd.read_csv(it / f"{table}.csv", index_col=keys)[["estimate", "se"]] for it in (old, new))
    # Version 1 counted the time after a union's end as marital, and had Soto's net probabilities by default.
    names = before.index.to_frame()
    corrected = names.indicator.str.startswith("marital_")
    corrected |= (names.indicator == "net_discontinuation") & (names.get("reason") != "any")
    before = before[~corrected]
    pd.testing.assert_frame_equal(after.reindex(before.index), before, rtol=1e-9)


def test_a_step_runs_without_snakemake(upgraded):
    (job,) = upgraded.path.glob("work/jobs/estimate_rates/study.*.json")
    rows = upgraded.path / "work/estimate_rates/study/fertility.parquet"
    expected = pd.read_parquet(rows)
    shutil.rmtree(rows.parent)
    subprocess.run([sys.executable, "-m", "fecunda.steps", job, "step.log"], cwd=upgraded.path, check=True)
    pd.testing.assert_frame_equal(pd.read_parquet(rows), expected)
