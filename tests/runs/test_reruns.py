"""A change reruns what depends on it, and nothing else."""

import os
import shutil

import pytest

from support import ROOT, SMALL_MAPPING, Folder, one, small_survey

PUBLISH = {
    (step, "all") for step in ("assemble_tables", "draw_figures", "write_report", "write_workbook", "publish_release")
}
PROJECT = {("project_fertility", "plan")}


def config(surveys="ab", mean_age=32):
    return {
        "surveys": {name: {"mapping": f"{name}.yaml", "files": {"women": f"{name}.csv"}} for name in surveys},
        "projections": {"plan": {"base": "a", "coverage": {2020: 0.5}, "scenarios": {"older": {"mean_age": mean_age}}}},
    }


def jobs_of(survey, done):
    """Every job that the finished run did for one of its surveys, which are all alike."""
    steps = {path.parent.name for path in done.path.glob("work/*/a")}
    assert steps >= {"ingest_survey", "validate_survey", "estimate_coverage", "estimate_rates"}
    return {(step, survey) for step in steps}


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("finished"))
    for seed, name in enumerate("abc"):
        folder.write(f"{name}.csv", small_survey(seed=seed))
        folder.write(f"{name}.yaml", SMALL_MAPPING)
    folder.configure(**config()).run()
    return folder


@pytest.fixture
def done(finished, tmp_path):
    """A copy of a finished run."""
    return Folder(shutil.copytree(finished.path, tmp_path / "copy"))


def test_no_change_reruns_nothing(done):
    before = done.snapshot()
    (done.path / "a.csv").touch()
    printed = done.run()
    assert "Nothing to be done" in printed and "Main findings" in printed and "Out of date" not in printed
    assert done.snapshot() == before


def test_a_changed_scenario_reruns_only_projection_and_publishing(done):
    first = {path: state for path, state in done.snapshot().items() if "v0001" in path.parts}
    done.configure(**config(mean_age=33))
    assert done.pending() == PROJECT | PUBLISH
    printed = done.run()
    assert len(printed.splitlines()) < 60 and "rule " not in printed
    assert printed.index("] 7/7 steps") < printed.index("Main findings") < printed.index("results/report.html")
    assert "rule project_fertility" in max((done.path / ".snakemake/log").iterdir()).read_text()
    assert done.releases() == ["v0001", "v0002"]
    assert first.items() <= done.snapshot().items()
    assert done.pending() == set()


def test_a_change_that_is_undone_reruns_nothing(done):
    assert done.configure(**config(mean_age=33)).pending()
    assert done.configure(**config()).pending() == set()


def test_a_new_survey_reruns_no_other(done):
    assert done.configure(**config("abc")).pending() == jobs_of("c", done) | PUBLISH


def test_a_removed_survey_leaves_the_tables_also_when_one_is_the_target(done):
    printed = done.configure(**config("a")).run("results/tables/coverage.csv", "-p")
    assert "rule assemble_tables" in printed and "-m fecunda.steps" in printed
    assert set(done.table("coverage").survey) == {"a"}
    assert [path.name for path in (done.path / "results/quarantine").iterdir()] == ["a.csv"]


def test_a_raw_file_replaced_by_one_of_the_same_size_and_an_older_time_stamp(done):
    keys = {"survey": "b", "population": "all", "age": "all", "method": "any", "indicator": "current_use"}
    before, path = one(done.table("coverage"), **keys).estimate, done.path / "b.csv"
    size = path.stat().st_size
    done.write("b.csv", small_survey(seed=1).assign(using=1))
    os.utime(path, (1e9, 1e9))
    assert path.stat().st_size == size
    assert done.pending() == jobs_of("b", done) | PUBLISH
    current, _, stale = done.run("coverage").partition("Out of date")
    assert "results/tables/coverage.csv" in current
    assert "report.html" in stale and "fertility," in stale
    assert before < one(done.table("coverage"), **keys).estimate == 1


def test_a_changed_mapping_reruns_its_survey_and_what_rests_on_it(done):
    done.write("a.yaml", SMALL_MAPPING | {"women": SMALL_MAPPING["women"] | {"weight": 1}})
    assert done.pending() == jobs_of("a", done) | PROJECT | PUBLISH


def test_a_change_is_seen_without_snakemake_s_own_records(done):
    shutil.rmtree(done.path / ".snakemake")
    assert done.configure(**config(mean_age=33)).pending() == PROJECT | PUBLISH


def pending_after_changing(module, done, tmp_path):
    shutil.copy(ROOT / "Snakefile", tmp_path)
    done.library = shutil.copytree(ROOT / "workflow", tmp_path / "workflow")
    (tmp_path / "profiles").symlink_to("workflow/profiles")
    with (done.library / "fecunda" / module).open("a") as source:
        source.write("\nCHANGED = True\n")
    return done.pending()


def test_a_changed_model_reruns_only_what_uses_it(done, tmp_path):
    assert pending_after_changing("stages/projection/models/level_curve.py", done, tmp_path) == PROJECT | PUBLISH


def test_a_changed_measure_reruns_its_stage_and_not_the_others(done, tmp_path):
    pending = pending_after_changing("stages/fertility/rates.py", done, tmp_path)
    assert pending >= {("estimate_rates", "a"), ("estimate_rates", "b")} | PROJECT | PUBLISH
    assert not {step for step, _ in pending} & {"ingest_survey", "validate_survey", "estimate_coverage"}


def test_a_changed_reader_reruns_every_survey(done, tmp_path):
    pending = pending_after_changing("read/formats/delimited.py", done, tmp_path)
    assert pending == jobs_of("a", done) | jobs_of("b", done) | PROJECT | PUBLISH


def test_a_deleted_table_comes_back_with_no_new_release(done):
    path = done.path / "results/tables/coverage.csv"
    content = path.read_bytes()
    path.unlink()
    done.run()
    assert path.read_bytes() == content
    assert done.releases() == ["v0001"]


def test_a_failed_run_leaves_the_results_untouched(done):
    before = done.snapshot()
    done.write("b.csv", small_survey().assign(w=-1))
    printed = done.run(succeed=False)
    assert "Error in rule" not in printed and "Out of date" in printed
    for text in (printed, (done.path / "logs/validate_survey/b.log").read_text()):
        assert "b.csv" in text and "400 weight not positive" in text
    assert done.snapshot() == before
