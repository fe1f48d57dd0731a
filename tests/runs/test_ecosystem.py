"""Conda, clusters, and the layout that the Snakemake workflow catalogue asks for."""

import os
import re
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


def test_no_group_of_jobs_waits_for_a_later_one(folder, monkeypatch):
    """A cluster runs a group as one job, so two that waited for each other would never start."""
    rules = "".join(path.read_text("utf-8") for path in (ROOT / "workflow/rules").glob("*.smk"))
    order = ["survey", "models", "publishing"]
    rank = {step: order.index(group) for step, group in re.findall(r'step\(\s*"(\w+)",\s*"(\w+)"', rules)}
    folder.fecunda("init", ".")
    monkeypatch.chdir(folder.path)
    waits = {(job.step, after.split("/")[1]) for job in Plan({}).jobs.planned.values() for after in job.upstream}
    assert ("compare_rounds", "tabulate_published") in waits
    assert {(step, after) for step, after in waits if rank[after] > rank[step]} == set()
