"""Fecunda installed outside its checkout, and the manual's examples as they stand."""

import os
import re
import shutil
import subprocess
import sys

import pandas as pd
import pytest
from pytest import approx

from support import ROOT, one

OUTSIDE = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


def example_in_the_manual(language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / "docs/guide/library.md").read_text("utf-8"), re.S)[1]


def succeed(*command, cwd, env=OUTSIDE):
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def git_command(install):
    if not shutil.which("git") or not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    return install("git", lambda _: f"git+{ROOT.as_uri()}")


def test_init_from_a_git_url_gives_a_workflow_that_plans(git_command, tmp_path):
    succeed(git_command, "init", "my study", cwd=tmp_path)
    assert "publish_release" in succeed(git_command, "run", "-d", "my study", "--dry-run", cwd=tmp_path)


def test_a_wheel_holds_what_a_git_install_does(wheel_command, git_command):
    """So the runs from the wheel, of the example and of the real surveys, stand for both."""
    if succeed("git", "status", "--porcelain", "workflow", "config", "raw", cwd=ROOT):
        pytest.skip("git installs the last commit, and the library has changed since")

    def files(command):
        packages = next(command.parent.parent.glob("lib/*/site-packages"))
        return {
            path.relative_to(packages)
            for path in packages.glob("fecunda*/**/*")
            if not re.search("-info|__pycache__", str(path))
        }

    assert files(git_command) == files(wheel_command)


def test_the_library_example(survey_files, folder):
    (folder.path / "raw").symlink_to(survey_files / "dhs-model")
    environment = OUTSIDE | {"PYTHONPATH": str(folder.library)}
    printed = succeed(sys.executable, "-c", example_in_the_manual("python"), cwd=folder.path, env=environment)
    assert re.search(r"total\s+4\.718102", printed) and "urban" in printed


def test_the_module_example(wheel_command, example_run, folder):
    folder.write("Snakefile", example_in_the_manual("snakemake"))
    succeed(wheel_command.with_name("python"), "-m", "snakemake", "--cores", "2", cwd=folder.path)
    keys = {"period": "1-36", "indicator": "tfr"}
    expected = one(example_run.table("fertility"), survey="emf1976", **keys).estimate
    assert one(pd.read_csv(folder.path / "my_rates.csv"), **keys).estimate == approx(expected)
