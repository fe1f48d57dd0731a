"""What a run tells its user as it goes. A long step logs a line every few seconds."""

import logging
import sys
import threading
import time
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import TextIO, TypeVar

Item = TypeVar("Item")

_positions: dict[str, str] = {}

screen: TextIO | None = None
"""The user's terminal, while `fecunda run` keeps standard error from it."""
said: list[str] = []


def say(text: str) -> None:
    said.append(text)
    print(text, file=screen or sys.stderr, flush=True)


def track(items: Collection[Item], unit: str) -> Iterator[Item]:
    """Go through `items`, so that the next progress line can say how far the work has got."""
    try:
        for number, item in enumerate(items, 1):
            _positions[unit] = f"{unit} {number:,} of {len(items):,}"
            yield item
    finally:
        _positions.pop(unit, None)


@contextmanager
def reporting(label: str, every: float = 10) -> Iterator[None]:
    """Log a line every so many seconds until the block ends. A quick block prints nothing."""
    started, finished = time.monotonic(), threading.Event()

    def report() -> None:
        while not finished.wait(every):
            where = ", ".join(_positions.copy().values()) or "working"
            logging.getLogger(__name__).info("%s: %s, after %.0f s", label, where, time.monotonic() - started)

    thread = threading.Thread(target=report, daemon=True)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        thread.join()
