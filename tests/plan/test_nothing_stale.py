"""No result stands under a digest, a number or a name that is not its own."""

import json
import shutil
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

import pytest

from fecunda import progress
from fecunda.errors import FecundaError
from fecunda.plan import ending
from fecunda.plan.job import stamp_of
from fecunda.plan.origins import out_of_date
from fecunda.plan.unchanged import as_planned
from fecunda.steps import run
from fecunda.workflow import Plan
from support import SMALL_MAPPING, Folder, one, small_survey

USE = "age,coverage\nall,{}\n"
PUBLISHED = {"printed": {"date": "1979-10", "coverage": "use.csv"}}
FERTILITY = "period,age,rate\n" + "".join(f"1979,{age}-{age + 4},0.1\n" for age in range(15, 50, 5))


def bring_up_to_date(target=None):
    """Run what Snakemake would for this target: the jobs behind it that have no current result."""
    jobs = Plan({}).jobs
    asked = {}

    def make(job):
        for folder in job.upstream:
            make(jobs.planned[Path(folder)])
        if stamp_of(job.folder) != job.digest:
            run(job)
        asked[job.folder] = job

    make(jobs.find("publish_stage", target) if target else jobs.find("publish_release", "all"))
    progress.said.clear()
    ending.print_cautions(asked.values())
    ending.print_results(asked.values(), jobs)
    return "\n".join(progress.said)


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("released"))
    folder.write("use.csv", USE.format(0.3))
    return folder.configure(surveys={}, published=PUBLISHED).run_steps(publish=True)


@pytest.fixture
def done(released, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(released.path, tmp_path / "copy"))
    return Folder(Path.cwd())


def test_a_raw_file_replaced_after_planning(folder, monkeypatch):
    monkeypatch.chdir(folder.path)
    folder.write("a.csv", small_survey())
    folder.write("a.yaml", SMALL_MAPPING)
    folder.configure(surveys={"a": {"mapping": "a.yaml", "files": {"women": "a.csv"}}})
    job = Plan({}).jobs.find("ingest_survey", "a")
    folder.write("a.csv", small_survey().assign(using=1))
    with pytest.raises(FecundaError, match=r"a\.csv changed during the run"):
        run(job)
    assert not job.folder.exists()
    bring_up_to_date("coverage")
    assert (
        one(folder.table("coverage"), population="all", age="all", method="any", indicator="current_use").estimate == 1
    )


def test_a_file_changed_and_put_back_while_its_job_runs_or_deleted(done):
    job = Plan({}).jobs.find("tabulate_published", "printed")
    with pytest.raises(FecundaError, match=r"use\.csv changed"), as_planned(job):
        Path("use.csv").rename("kept.csv")
        done.write("use.csv", USE.format(0.3))
    Path("use.csv").unlink()
    with pytest.raises(FecundaError, match=r"use\.csv changed"):
        run(job)


def test_code_changed_after_planning(done):
    with pytest.raises(FecundaError, match="code has changed"):
        run(replace(Plan({}).jobs.find("tabulate_published", "printed"), code="0" * 64))


def test_a_release_has_the_digest_of_the_config_that_was_planned(done):
    planned = Path("config/config.yaml").read_bytes()
    job = Plan({}).jobs.find("publish_release", "all")
    done.configure(surveys={})
    shutil.rmtree("results")
    run(job)
    package = json.loads(Path("results/releases/v0001/datapackage.json").read_text("utf-8"))
    assert package["fecunda"]["config_file_sha256"] == sha256(planned).hexdigest()


def test_the_tables_of_a_projection_that_was_removed_go(done):
    before = set(Path("results/tables").iterdir())
    done.write("rates.csv", FERTILITY)
    done.write("base.csv", USE.format(0.3) + "".join(f"{age}-{age + 4},0.3\n" for age in range(15, 50, 5)))
    base = {"base": {"date": "1979-10", "coverage": "base.csv", "fertility": "rates.csv"}}
    plan = {"base": "base", "years": [1985], "coverage": {1985: 0.5}}
    done.configure(surveys={}, published=PUBLISHED | base, projections={"plan": plan})
    bring_up_to_date("projection")
    assert Path("results/tables/fertility_projection.csv").exists()
    done.configure(surveys={}, published=PUBLISHED)
    bring_up_to_date()
    assert set(Path("results/tables").iterdir()) == before
    assert done.releases() == ["v0001"]


def test_a_stage_says_what_it_leaves_out_of_date(done):
    assert "Out of date" not in bring_up_to_date("rates")
    done.write("use.csv", USE.format(0.4))
    assert "tables: coverage" in bring_up_to_date("rates")
    assert {"report.html", "tables.xlsx", "tables/coverage.csv"} <= set(ending.NOTICE.read_text().splitlines())
    stale = bring_up_to_date("coverage").partition("Out of date")[2]
    assert "report.html" in stale and "coverage" not in stale
    assert "Out of date" not in bring_up_to_date()
    assert not ending.NOTICE.exists() and out_of_date(Plan({}).jobs) == []


def test_a_damaged_release_is_no_run_s_result(done):
    Path("results/releases/v0001/coverage.csv").unlink()
    for _ in range(2):
        printed = bring_up_to_date()
        assert printed.index("v0001/coverage.csv is missing") < printed.index("results/releases/v0002")
    assert done.releases() == ["v0001", "v0002"]


@pytest.mark.parametrize("deleted", ["results/releases/v0001", "results/releases"])
def test_a_deleted_release_s_number_is_not_used_again(done, deleted):
    shutil.rmtree(deleted)
    bring_up_to_date()
    assert done.releases() == ["v0002"]
