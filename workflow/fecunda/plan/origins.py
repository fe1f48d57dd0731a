"""Which job each file in results/ came from, and so which of them are out of date."""

import json
from pathlib import Path

from fecunda.disk import sha256_of, write_atomically
from fecunda.plan.job import RESULTS, WORK
from fecunda.plan.jobs import Jobs

_FILE = WORK / "origins.json"
_PUBLISHED = ("report.html", "tables.xlsx", "figures/*--*", "tables/*.csv", "quarantine/*.csv")


def record_origins(origins: dict[Path, str]) -> None:
    """For each file, the digest of a job that would change whenever the file might."""
    new = {path.as_posix(): [digest, sha256_of(path)] for path, digest in origins.items()}
    write_atomically(_FILE, json.dumps(_recorded() | new).encode())


def out_of_date(jobs: Jobs) -> list[Path]:
    """The files that are not known to come from the present inputs, config and code."""
    recorded, planned = _recorded(), {job.digest for job in jobs.planned.values()}

    def is_current(path: Path) -> bool:
        digest, sha256 = recorded.get(path.as_posix(), ("", ""))
        return digest in planned and jobs.memory.sha256(path) == sha256

    return [path for pattern in _PUBLISHED for path in sorted(RESULTS.glob(pattern)) if not is_current(path)]


def _recorded() -> dict[str, list[str]]:
    try:
        return dict(json.loads(_FILE.read_text("utf-8")))
    except (OSError, ValueError):
        return {}
