"""Conda, and the layout that the Snakemake workflow catalogue asks for."""

import os
import shutil
import subprocess
import sys
import tomllib

import yaml

from fecunda.plan.job import stamp_of
from fecunda.workflow import Plan
from support import ROOT


def dependencies(file):
    python, _, pip = yaml.safe_load((ROOT / file).read_text("utf-8"))["dependencies"]
    return python, pip["pip"]


def test_the_environments_agree_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    python = f"python{project['requires-python']},<3.14"
    assert dependencies("environment.yml") == (python, ["."])
    assert dependencies("workflow/rules/environment.yaml") == (python, project["dependencies"])


def test_under_conda_a_job_runs_this_library_on_the_python_of_the_path(folder, monkeypatch):
    """As Snakemake runs it: the environment first on the PATH, and no PYTHONPATH."""
    monkeypatch.chdir(folder.path)
    folder.write("use.csv", "age,coverage\nall,0.3\n")
    folder.configure(surveys={}, published={"printed": {"date": "1979-10", "coverage": "use.csv"}})
    folder.write("env/bin/python", f'#!/bin/sh\ntouch used\nexec "{sys.executable}" "$@"\n').chmod(0o755)
    plan = Plan({})
    job = plan.jobs.find("tabulate_published", "printed")
    command = plan.command(in_conda=True).replace("{input.job:q} {log:q}", plan.inputs(job.step)(job)["job"])
    path = f"{folder.path / 'env/bin'}{os.pathsep}{os.defpath}"
    subprocess.run([shutil.which("bash"), "-c", command], env={"PATH": path}, check=True)
    assert (folder.path / "used").exists() and stamp_of(job.folder) == job.digest


def test_the_catalogue_s_snakefile_is_the_whole_workflow(folder):
    usage = yaml.safe_load((ROOT / ".snakemake-workflow-catalog.yml").read_text("utf-8"))["usage"]
    assert usage["software-stack-deployment"]["conda"] and (ROOT / "config/README.md").is_file()
    pending = folder.configure(surveys={}).pending("--snakefile", ROOT / "workflow/Snakefile")
    assert ("publish_release", "all") in pending
