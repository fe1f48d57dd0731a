"""What the planner remembers between starts, so that a dry run reads no raw file again."""

import json
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from fecunda.disk import sha256_of, write_atomically
from fecunda.plan.job import WORK

_FILE = WORK / "memory.json"
# A file changed this recently could change again within one tick of a coarse file-system clock.
_SETTLED_SECONDS = 2


def state_of(path: Path) -> list[int]:
    """Empty for a missing file. The change time moves with every write, even one that restores an older time stamp."""
    try:
        status = path.stat()
    except FileNotFoundError:
        return []
    return [status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino]


class Memory:
    def __init__(self) -> None:
        try:
            self._known: dict[str, list[Any]] = json.loads(_FILE.read_text("utf-8"))
        except (OSError, ValueError):
            self._known = {}
        self._changed = False

    def recall(self, subject: str, state: Any, compute: Callable[[], Any]) -> Any:
        """The last answer about `subject` if its `state` is the same, or else a new one."""
        known = self._known.get(subject)
        if known is None or known[0] != state:
            known = self._known[subject] = [state, compute()]
            self._changed = True
        return known[1]

    def sha256(self, path: Path) -> str:
        if time.time() - path.stat().st_ctime < _SETTLED_SECONDS:
            return sha256_of(path)
        return str(self.recall(f"file {path}", state_of(path), lambda: sha256_of(path)))

    def save(self) -> None:
        if self._changed:
            write_atomically(_FILE, json.dumps(self._known).encode())
