"""A result is kept only if it was made from what its job's digest names."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from fecunda.errors import FecundaError
from fecunda.plan.code_digests import module_digest, module_of
from fecunda.plan.file_digests import Memory, state_of
from fecunda.plan.job import Job, stamp_of


@contextmanager
def as_planned(job: Job) -> Iterator[None]:
    """Refuse code, files and upstream results that have changed since planning, or that change during the block."""
    if module_digest(module_of(job.step)) != job.code:
        raise FecundaError("Fecunda's code has changed since this job was planned. Run the workflow again.")
    _check_upstream(job)
    with same_files(job):
        yield
    _check_upstream(job)


@contextmanager
def same_files(job: Job) -> Iterator[None]:
    """The files' states also show one that was changed and put back."""
    memory, states = Memory(), {file: state_of(Path(file)) for file in job.files}
    _refuse([file for file, sha256 in job.files.items() if not states[file] or memory.sha256(Path(file)) != sha256])
    try:
        yield
    finally:
        _refuse([file for file, state in states.items() if state_of(Path(file)) != state])


def _refuse(changed: list[str]) -> None:
    if changed:
        raise FecundaError(f"{changed[0]} changed during the run. Once it is as you want it, run the workflow again.")


def _check_upstream(job: Job) -> None:
    if stale := [folder for folder, digest in job.upstream.items() if stamp_of(Path(folder)) != digest]:
        raise FecundaError(f"{stale[0]} is missing, or was made with other settings. Run the workflow again.")
