"""What the tests share: working folders, small survey files, and ways to pick a result."""

import contextlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml

from fecunda import api
from fecunda.steps import run as run_job
from fecunda.workflow import Plan

ROOT = Path(__file__).resolve().parent.parent
AGES = ["15-19", "20-24", "25-29", "30-34", "35-39", "40-44", "45-49"]


class Folder:
    """A working folder."""

    def __init__(self, path, library=ROOT / "workflow"):
        self.path, self.library = Path(path), library
        self._tables = {}

    def write(self, name, content):
        """Text as it is, a DataFrame as CSV, anything else as YAML."""
        path = self.path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, pd.DataFrame):
            content = content.to_csv(index=False)
        elif not isinstance(content, str):
            content = yaml.safe_dump(content, sort_keys=False, allow_unicode=True)
        path.write_text(content, "utf-8")
        return path

    def configure(self, **config):
        self.write("config/config.yaml", config)
        return self

    def fecunda(self, *words, succeed=True):
        """Run the command as a user would, and return all that it printed."""
        done = subprocess.run(
            [sys.executable, "-P", "-m", "fecunda", *map(str, words)],
            env=os.environ | {"PYTHONPATH": str(self.library)},
            cwd=self.path,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert (done.returncode == 0) == succeed, done.stdout
        assert "Traceback" not in done.stdout, done.stdout
        return done.stdout

    def run(self, *words, succeed=True):
        """The workflow, through Snakemake."""
        self._tables = {}
        return self.fecunda("run", "-d", self.path, *words, succeed=succeed)

    def pending(self, *words):
        """The (rule, name) of every job that a run would do now."""
        printed = self.fecunda("run", "-d", self.path, "--dry-run", *words)
        return set(re.findall(r"^\s+output: work/(\w+)/([\w-]+)", printed, re.M))

    def run_steps(self, publish=False):
        """The jobs of a whole run, in this process: much quicker than Snakemake. A job's FecundaError is raised.

        Without `publish`, only results/tables/ is written: no report, workbook or release.
        """
        self._tables = {}
        with contextlib.chdir(self.path):
            for job in Plan({}).jobs.planned.values():
                if job.step != "publish_stage":
                    run_job(job)
                if job.step == "assemble_tables" and not publish:
                    shutil.rmtree("results/tables", ignore_errors=True)
                    shutil.copytree(job.folder, "results/tables", ignore=shutil.ignore_patterns("*.parquet"))
                    break
        return self

    def table(self, name):
        if name not in self._tables:
            path = self.path / "results/tables" / f"{name}.csv"
            text = dict.fromkeys(["group", "period", "survey", "flag"], str)
            self._tables[name] = pd.read_csv(path, dtype=text, low_memory=False).fillna({"flag": ""})
        return self._tables[name]

    def releases(self):
        return sorted(path.name for path in (self.path / "results/releases").iterdir())

    def snapshot(self):
        """Every file in results/, with its bytes and time stamp."""
        files = (path for path in (self.path / "results").rglob("*") if path.is_file())
        return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in files}


def unavailable(why):
    """Skip a test for what this machine lacks; in CI, fail it."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(why)


def pick(table, /, **keys):
    """The rows with these keys (a list allows any of its values); of the whole sample unless `by` is given."""
    keys = ({"by": "total"} if "by" in table else {}) | keys
    chosen = np.ones(len(table), bool)
    for column, wanted in keys.items():
        chosen &= table[column].isin(wanted if isinstance(wanted, list) else [wanted]).to_numpy()
    return table[chosen]


def one(table, /, **keys):
    rows = pick(table, **keys)
    assert len(rows) == 1, f"{len(rows)} rows for {keys}"
    return rows.iloc[0]


def by_age(table, ages=AGES, **keys):
    return [one(table, age=age, **keys).estimate for age in ages]


def load(folder, mapping, by=(), max_bad_share=0.05, variance="jackknife", **files):
    """Write DataFrames as CSV files and a mapping as YAML, and load them as a survey."""
    paths = {role: folder.write(f"{role}.csv", frame) for role, frame in files.items()}
    path = folder.write("mapping.yaml", mapping)
    return api.load_survey(paths, mapping=path, by=by, max_bad_share=max_bad_share, variance=variance)


SMALL_MAPPING = {
    "women": {
        "id": "id",
        "weight": "w",
        "psu": "psu",
        "stratum": "stratum",
        "interview": "doi",
        "birth": "dob",
        "union": {"variable": "status", "codes": {0: "never", 1: "current"}},
        "method": {"variable": "using", "codes": {0: "none", 1: "pill", 2: "rhythm"}, "missing": [9]},
    },
    "pregnancies": {"columns": {"end": "born_#"}},
}


def small_survey(size=400, seed=1):
    """A synthetic survey for `SMALL_MAPPING`, interviewed in June 2010."""
    random = np.random.default_rng(seed)
    age = random.integers(180, 600, size)
    psu = np.arange(size) % 20
    return pd.DataFrame(
        {
            "id": np.arange(size) + 1,
            "w": random.uniform(0.5, 2, size).round(3),
            "psu": psu,
            "stratum": psu % 4,
            "doi": 1326,
            "dob": 1326 - age,
            "status": (random.random(size) < np.where(age < 240, 0.4, 0.85)).astype(int),
            "using": random.choice(3, size, p=[0.65, 0.25, 0.1]),
            "born_1": pd.array(np.where(random.random(size) < 0.6, 1326 - random.integers(0, 50, size), None), "Int64"),
        }
    )
