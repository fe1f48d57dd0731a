import fcntl
import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from hypothesis import is_hypothesis_test, settings

from support import ROOT, Folder, unavailable

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Whole runs, the real surveys, property tests and a test's cases after its first are slow.

    The longest files go first, so that workers end together.
    """
    seen = set()
    for item in items:
        apart = item.path.parent.name in ("compatibility", "references", "runs")
        uses = {*item.fixturenames, *item.function.__code__.co_names}
        runs = uses & {"example_run", "real_run", "survey_files", "hostile", "run", "run_steps"}
        if apart or runs or is_hypothesis_test(item.function) or item.function in seen:
            item.add_marker("slow")
        seen.add(item.function)
    items.sort(key=lambda item: item.path.parent.name not in ("runs", "references"))


@pytest.fixture
def folder(tmp_path):
    return Folder(tmp_path)


@pytest.fixture(scope="session")
def survey_files():
    """The real survey files, which may not be redistributed and so stay outside the repository."""
    path = (ROOT / os.environ.get("FECUNDA_TEST_DATA", "../shared/data")).resolve()
    if not path.is_dir():
        unavailable(f"the survey files are not in {path}")
    return path


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """Make a folder once for all of pytest-xdist's workers."""
    base = tmp_path_factory.getbasetemp()
    base = base.parent if os.environ.get("PYTEST_XDIST_WORKER") else base

    def make(name, fill):
        with (base / f"{name}.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not (base / f"{name}.done").exists():
                (base / name).mkdir(exist_ok=True)
                fill(base / name)
                (base / f"{name}.done").touch()
        return base / name

    return make


def outside(command, *words, cwd):
    """Run an installed `fecunda` where it cannot see the checkout."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run([command, *words], cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.fixture(scope="session")
def example_run(once, wheel_command):
    """`fecunda init`, then `fecunda run`, from an installed wheel. Tests must not change it."""

    def fill(path):
        outside(wheel_command, "init", ".", cwd=path)
        outside(wheel_command, "run", cwd=path)

    return Folder(once("example", fill))


@pytest.fixture(scope="session")
def install(once):
    """Install Fecunda in a new environment, which borrows this one's other packages, and give its command."""

    def installed(name, requirement):
        def fill(path):
            venv.create(path, symlinks=True)
            packages = sysconfig.get_path("purelib", vars={"base": str(path)})
            Path(packages, "borrowed.pth").write_text(sysconfig.get_path("purelib"))
            pip = [path / "bin/python", "-m", "pip", "install", "--quiet", "--no-deps", "--no-build-isolation"]
            subprocess.run([*pip, "--no-index", "--ignore-installed", requirement(path)], check=True)

        return once(name, fill) / "bin/fecunda"

    return installed


@pytest.fixture(scope="session")
def wheel_command(install):
    def build(path):
        subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", path, ROOT], check=True)
        return next(path.glob("*.whl"))

    return install("wheel", build)


@pytest.fixture(scope="session")
def real_run(once, survey_files, wheel_command):
    """Every real survey in one config, run from an installed wheel outside the checkout. Tests must not change it."""

    def files(folder, **names):
        return {role: str(survey_files / folder / name) for role, name in names.items()}

    def fill(path):
        by = ["residence", "schooling", "region"]
        nsfg = files("nsfg-2002", women="2002FemResp.dat.gz", pregnancies="2002FemPreg.dat.gz")
        enadid = files("enadid-2014", women="mujeres.csv.gz", pregnancies="nacimientos.csv.gz")
        Folder(path).configure(
            surveys={
                "model": {"preset": "dhs", "files": files("dhs-model", women="ZZIR62FL.DTA"), "by": by},
                "flat": {"preset": "dhs", "files": files("dhs-model", women="ZZIR62FL.DAT.gz"), "by": by},
                "us2002": {"preset": "nsfg2002", "files": nsfg},
                "mx2014": {"preset": "enadid2014", "files": enadid},
                "co1976": {"preset": "wfs", "files": files("wfs-colombia-1976", women="cofertx.dta")},
            },
            projections={
                "plan": {"base": "model", "years": [2020, 2025], "coverage": {2025: 0.35}},
                "likely": {"base": "model", "years": [2030], "trend": {"region": "Western Africa"}},
                "us": {"base": "us2002", "years": [2010], "coverage": {2010: 0.78}},
            },
        )
        outside(wheel_command, "run", "-d", path, cwd=path.parent)

    return Folder(once("real", fill))
