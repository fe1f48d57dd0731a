"""Run one job, with or without Snakemake: python -m fecunda.steps JOB_FILE [LOG]."""

import gc
import logging
import os
import shutil
import sys
from importlib import import_module
from pathlib import Path

from fecunda import progress
from fecunda.disk import lock
from fecunda.errors import FecundaError, explain
from fecunda.plan.code_digests import module_of
from fecunda.plan.job import STAMP, Job, stamp_of

log = logging.getLogger("fecunda")


def run(job: Job) -> None:
    """The job's folder appears whole, stamped with its digest, or not at all."""
    if stale := [folder for folder, digest in job.upstream.items() if stamp_of(Path(folder)) != digest]:
        raise FecundaError(f"{stale[0]} is missing, or was made with other settings. Run the workflow again.")
    draft, guard = (job.folder.with_name(f".{job.folder.name}.{ending}") for ending in ("draft", "lock"))
    # A killed run may have left this job's process behind, still working.
    with lock(guard, f"{job.label}: waiting for an earlier run's job to end."):
        shutil.rmtree(draft, ignore_errors=True)
        draft.mkdir()
        try:
            with progress.reporting(job.label):
                getattr(import_module(module_of(job.step)), job.step)(job, draft)
            (draft / STAMP).write_text(job.digest, "ascii")
            shutil.rmtree(job.folder, ignore_errors=True)
            draft.rename(job.folder)
        finally:
            shutil.rmtree(draft, ignore_errors=True)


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
    except Exception:
        log.exception("Fecunda failed in %s. This is a fault of its own; please report it.", job.label)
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
