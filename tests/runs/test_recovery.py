"""A kill, a full disk or a second run leaves no partial release, and the next run needs no help."""

import contextlib
import errno
import os
import shutil
import signal
import subprocess
import sys
import time
from itertools import count
from pathlib import Path

import pytest

from fecunda.disk import lock
from fecunda.publish.release import damage_in, releases_in
from fecunda.steps import main, run
from fecunda.workflow import Plan
from support import Folder, one


def configure(folder, level):
    folder.write("use.csv", f"age,coverage\nall,{level}\n")
    return folder.configure(surveys={}, published={"printed": {"date": "1979-10", "coverage": "use.csv"}})


def assert_whole(folder):
    entries = list((folder.path / "results/releases").iterdir())
    assert sorted(entries) == releases_in(folder.path / "results/releases")
    assert [fault for release in entries for fault in damage_in(release)] == []


def assert_recovered(folder):
    assert_whole(folder)
    assert folder.releases() == ["v0001", "v0002"]
    assert one(Folder(folder.path).table("coverage")).estimate == 0.4
    assert not list((folder.path / "results").glob(".*"))


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    return configure(Folder(tmp_path_factory.mktemp("released")), 0.3).run_steps(publish=True)


@pytest.fixture
def changed(released, tmp_path):
    """One release made, and then an input changed."""
    return configure(Folder(shutil.copytree(released.path, tmp_path / "copy")), 0.4)


@pytest.fixture
def publishing(changed, monkeypatch):
    """The last job of the second run, ready to go."""
    monkeypatch.chdir(changed.path)
    plan = Plan({})
    *earlier, last = (job for job in plan.jobs.planned.values() if job.step != "publish_stage")
    for job in earlier:
        run(job)
    return last


def fail_at(number, fail, monkeypatch):
    """Call `fail` in place of the write, sync or rename that comes `number`th."""
    calls = count(1)

    def guarded(original):
        return lambda *given, **named: fail() if next(calls) == number else original(*given, **named)

    for name in ("write_bytes", "write_text", "rename", "replace"):
        monkeypatch.setattr(Path, name, guarded(getattr(Path, name)))
    monkeypatch.setattr(os, "fsync", guarded(os.fsync))


def each_write(folder, job):
    """Count up, with results/ as it was before each turn and recovered after it."""
    results = folder.path / "results"
    before = shutil.copytree(results, folder.path / "before")
    for number in count(1):
        yield number
        assert_whole(folder)
        assert one(Folder(folder.path).table("coverage")).estimate in (0.3, 0.4)
        run(job)
        assert_recovered(folder)
        shutil.rmtree(results)
        shutil.copytree(before, results)


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_a_kill_at_every_write_of_the_release(changed, publishing, monkeypatch):
    for number in each_write(changed, publishing):
        if not (child := os.fork()):
            try:
                fail_at(number, lambda: os.kill(os.getpid(), signal.SIGKILL), monkeypatch)
                run(publishing)
            finally:
                os._exit(0)
        if not os.WIFSIGNALED(os.waitpid(child, 0)[1]):
            break
    assert number > 12
    assert_recovered(changed)


def test_a_full_disk_at_every_write_of_the_release(changed, publishing, monkeypatch):
    def full():
        raise OSError(errno.ENOSPC, "No space left on device")

    before = changed.snapshot()
    for number in each_write(changed, publishing):
        with monkeypatch.context() as patch, contextlib.suppress(OSError):
            fail_at(number, full, patch)
            run(publishing)
            break
        if changed.releases() == ["v0001"]:
            assert changed.snapshot() == before
    assert number > 12
    assert_recovered(changed)


def test_a_full_disk_gets_a_plain_message(publishing, monkeypatch, caplog):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    job_file = Plan({}).inputs(publishing.step)(publishing)["job"]
    monkeypatch.setattr(os, "fsync", full)
    monkeypatch.setattr("logging.Logger.addHandler", lambda *_: None)
    assert main(job_file) == 1
    assert "No space left on device" in caplog.text and "Traceback" not in caplog.text


def test_a_folder_that_cannot_be_written_while_planning_gets_a_plain_message(folder):
    folder.write("work/jobs", "a file where a folder must go")
    assert "free space and permissions" in configure(folder, 0.3).run(succeed=False)


def start(folder, *words):
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "fecunda", "run", "-d", folder.path, *words],
        env=os.environ | {"PYTHONPATH": str(folder.library)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
        # A suite that runs in the background would pass on its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


@pytest.mark.parametrize("kill", [os.killpg, os.kill], ids=["with its jobs", "leaving its jobs running"])
def test_the_run_after_a_killed_one_needs_no_clean_up(changed, kill):
    running = start(changed)
    while running.poll() is None and not (changed.path / "work/assemble_tables/.all.draft").exists():
        time.sleep(0.01)
    kill(running.pid, signal.SIGKILL)
    assert running.wait() == -signal.SIGKILL
    assert changed.releases() == ["v0001"]
    changed.run()
    running.communicate()
    assert_recovered(changed)


def test_of_two_runs_at_once_one_waits(changed):
    runs = [start(changed), start(changed)]
    printed = "".join(running.communicate()[0] for running in runs)
    assert [running.returncode for running in runs] == [0, 0], printed
    assert "Waiting" in printed and "Nothing to be done" in printed
    assert_recovered(changed)


def test_ctrl_c_ends_the_run_in_one_line(changed):
    running = start(changed)
    while running.poll() is None and not (changed.path / "work/assemble_tables/.all.draft").exists():
        time.sleep(0.01)
    os.killpg(running.pid, signal.SIGINT)
    printed = running.communicate()[0]
    assert running.returncode == 130
    assert "Stopped." in printed and "Traceback" not in printed and "Error" not in printed
    assert "Traceback" not in (changed.path / "logs/assemble_tables/all.log").read_text()
    assert changed.releases() == ["v0001"]


def test_a_question_does_not_wait_for_a_run(changed):
    with lock(changed.path / "work/run.lock", ""):
        asking = start(changed, "--summary")
        try:
            printed = asking.communicate(timeout=60)[0]
        finally:
            asking.kill()
    assert "work/publish_release/all" in printed and "Main findings" not in printed
