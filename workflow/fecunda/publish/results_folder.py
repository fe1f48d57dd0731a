"""Bringing results/ up to date, so that a kill or a full disk leaves no file half written."""

import json
import shutil
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path

from fecunda.disk import lock
from fecunda.plan.job import RESULTS, WORK, Job
from fecunda.publish.planner import RECEIPT

Files = dict[Path, bytes | None]
"""What each file should hold; None for one that should not be there."""


@contextmanager
def drafts_folder() -> Iterator[Path]:
    """Sole use of results/, and an empty folder on its disk. What a killed run left there is cleared."""
    drafts = RESULTS / ".drafts"
    with lock(WORK / "results.lock", "Waiting for another job that is writing results/."):
        shutil.rmtree(drafts, ignore_errors=True)
        drafts.mkdir(parents=True)
        try:
            yield drafts
        finally:
            shutil.rmtree(drafts, ignore_errors=True)


def quarantines(job: Job) -> Files:
    """Each survey's bad records, which stay out of the releases."""
    files: Files = dict.fromkeys((RESULTS / "quarantine").glob("*.csv"))
    for folder in map(Path, job.upstream):
        if (folder / "quarantine.csv").exists():
            files[RESULTS / "quarantine" / f"{folder.name}.csv"] = (folder / "quarantine.csv").read_bytes()
    return files


def table_files(contents: dict[str, bytes], names: Collection[str]) -> Files:
    return {RESULTS / "tables" / f"{name}.csv": contents.get(name) for name in names}


@contextmanager
def updating(files: Files, drafts: Path) -> Iterator[None]:
    """Write all that differs to `drafts`; if that and the block succeed, move it into place."""
    moves = {}
    for number, (path, content) in enumerate(files.items()):
        if content is not None and not (path.is_file() and path.read_bytes() == content):
            moves[path] = drafts / str(number)
            moves[path].write_bytes(content)
    yield
    for path, content in files.items():
        if content is None:
            path.unlink(missing_ok=True)
        elif path in moves:
            path.parent.mkdir(exist_ok=True)
            moves[path].replace(path)


def write_receipt(files: Files, out: Path) -> None:
    """The planner checks this, and publishes again when a file has gone, changed or come back."""
    digests = {
        path.as_posix(): None if content is None else sha256(content).hexdigest() for path, content in files.items()
    }
    (out / RECEIPT).write_text(json.dumps(digests), "utf-8")
