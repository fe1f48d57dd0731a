"""Run one job, with or without Snakemake: python -m fecunda.steps JOB_FILE [LOG]."""

import gc
import json
import logging
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from logging.handlers import BufferingHandler
from pathlib import Path

from fecunda import progress
from fecunda.disk import lock
from fecunda.errors import FecundaError, explain
from fecunda.plan.code_digests import module_of
from fecunda.plan.job import CAUTIONS, STAMP, Job
from fecunda.plan.unchanged import as_planned

log = logging.getLogger("fecunda")


def run(job: Job) -> None:
    """The job's folder appears whole, stamped with its digest, or not at all."""
    draft, guard = (job.folder.with_name(f".{job.folder.name}.{ending}") for ending in ("draft", "lock"))
    # A killed run may have left this job's process behind, still working.
    with lock(guard, f"{job.label}: waiting for an earlier run's job to end."):
        shutil.rmtree(draft, ignore_errors=True)
        draft.mkdir()
        try:
            with as_planned(job), progress.reporting(job.label), _keeping_cautions(draft):
                getattr(import_module(module_of(job.step)), job.step)(job, draft)
            (draft / STAMP).write_text(job.digest, "ascii")
            shutil.rmtree(job.folder, ignore_errors=True)
            draft.rename(job.folder)
        finally:
            shutil.rmtree(draft, ignore_errors=True)


@contextmanager
def _keeping_cautions(folder: Path) -> Iterator[None]:
    """They stay with the result, so that every run that uses it can repeat them."""
    kept = BufferingHandler(sys.maxsize)
    log.addHandler(kept)
    try:
        yield
    finally:
        log.removeHandler(kept)
    if cautions := [[record.levelno, record.getMessage()] for record in kept.buffer if record.name == log.name]:
        (folder / CAUTIONS).write_text(json.dumps(cautions), "utf-8")


def main(job_file: str, log_file: str | None = None) -> int:
    # A job has one core. Idle BLAS threads would spin on those of other jobs, and may change the last bits.
    for library in ("OPENBLAS", "OMP", "MKL"):
        os.environ[f"{library}_NUM_THREADS"] = "1"
    logging.raiseExceptions = False
    log.setLevel(logging.INFO)
    log.addHandler(logging.StreamHandler())
    job = Job.load(Path(job_file))
    try:
        if log_file:
            log.addHandler(logging.FileHandler(log_file, "w", "utf-8"))
        run(job)
    except (FecundaError, OSError) as error:
        log.error("Error: %s: %s", job.label, explain(error))
    except KeyboardInterrupt:
        return 130
    except Exception:
        log.exception("Error: Fecunda failed in %s. This is a fault of its own; please report it.", job.label)
    else:
        return 0
    return 1


if __name__ == "__main__":
    # A job is short, so collecting cycles while it imports, and tearing pandas down, are a tenth of its time each.
    gc.set_threshold(1_000_000)
    status = main(*sys.argv[1:])
    logging.shutdown()
    sys.stdout.flush()
    os._exit(status)
