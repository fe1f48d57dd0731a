"""Files that others may be using: whole writes, locks that end with their process, and digests."""

import fcntl
import os
from hashlib import file_digest
from pathlib import Path
from typing import BinaryIO

from fecunda.errors import FecundaError
from fecunda.progress import say


def write_atomically(path: Path, content: bytes) -> None:
    """A reader sees the old content or the new, never a part."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def lock(path: Path, waiting: str) -> BinaryIO:
    """Take the lock, saying `waiting` if another process has it. Closing the result lets it go."""
    path.parent.mkdir(parents=True, exist_ok=True)
    handle = path.open("ab")
    try:
        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        say(waiting)
        fcntl.flock(handle, fcntl.LOCK_EX)
    except OSError as error:
        say(f"{path} cannot be locked ({error.strerror}). Start only one run at a time here.")
    return handle


def sha256_of(path: Path) -> str:
    try:
        with path.open("rb") as stream:
            return file_digest(stream, "sha256").hexdigest()
    except PermissionError:
        raise FecundaError(f"{path}: you may not read this file. Change its permissions.") from None
