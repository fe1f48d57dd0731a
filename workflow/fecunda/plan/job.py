"""A job: everything that one step's result depends on, under one digest."""

import json
import re
from dataclasses import asdict, dataclass, field
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import Any

WORK = Path("work")
RESULTS = Path("results")
STAMP = "job.sha256"
"""In a finished job's folder, the digest of the job that made it."""
CAUTIONS = ".cautions.json"
"""In a job's folder, what its step logged, if anything."""
FIGURES = "figures.json"
"""In the folder of the job that draws them, what each figure shows."""
CITATIONS = "citations.json"
"""In a job's folder, the sources of the published tables that it read."""


def digest_of(content: Any) -> str:
    return sha256(json.dumps(content, ensure_ascii=True).encode()).hexdigest()


def slug(name: str) -> str:
    """A user's name as a safe, distinct file name."""
    if re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,59}", name):
        return name
    return f"{re.sub(r'[^A-Za-z0-9]+', '_', name).strip('_')[:40] or 'x'}-{digest_of(name)[:8]}"


@dataclass(frozen=True)
class Job:
    step: str
    name: str
    code: str
    """The digest of the modules that the step imports."""
    settings: dict[str, Any] = field(default_factory=dict)
    """The step's own slice of the config."""
    files: dict[str, str] = field(default_factory=dict)
    """The SHA-256 of each of the user's files that it reads."""
    upstream: dict[str, str] = field(default_factory=dict)
    """The folder and the digest of each job whose result it reads."""

    @cached_property
    def digest(self) -> str:
        return digest_of(asdict(self))

    @property
    def folder(self) -> Path:
        return folder_of(self.step, self.name)

    @property
    def label(self) -> str:
        return f"{self.name} ({self.step.replace('_', ' ')})"

    @classmethod
    def load(cls, path: Path) -> "Job":
        return cls(**json.loads(path.read_text("utf-8"))["job"])


def folder_of(step: str, name: str) -> Path:
    return WORK / step / slug(name)


def stamp_of(folder: Path) -> str | None:
    try:
        return (folder / STAMP).read_text("ascii")
    except OSError:
        return None
