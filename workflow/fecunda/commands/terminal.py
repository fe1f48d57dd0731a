"""What `fecunda run` shows of Snakemake: a progress bar, and its own words only on request or for a strange failure."""

import atexit
import logging
import os
import re
import signal
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from types import FrameType
from typing import NoReturn, TextIO

from fecunda import progress
from fecunda.errors import nearest
from fecunda.plan.flags import asks_for_output
from fecunda.stage_list import STAGES

_TARGETS = ("ingest", *dict.fromkeys(target for stage in STAGES for target in stage.targets), "report", "all")
_FILE_TARGETS = ("results/report.html", "results/tables.xlsx")
_BAR_WIDTH, _LINES_OFF_A_TERMINAL, _LINES_OF_FAILURE = 24, 4, 25
_INTERRUPTED = 130


class Watcher(logging.Handler):
    """Follows Snakemake's log records. On a `screen` it draws the bar: in place on a terminal, else as a few lines."""

    def __init__(self, screen: TextIO | None) -> None:
        super().__init__()
        self.screen, self.interrupted = screen, False
        self._live = screen is not None and screen.isatty() and os.environ.get("TERM") != "dumb"
        self._done, self._total, self._lines, self._started = 0, 0, 0, time.monotonic()
        self._running: dict[int, Path] = {}
        self._ended = threading.Event()
        self._ticker = threading.Thread(target=self._tick, daemon=True)
        if self._live:
            self._ticker.start()

    def emit(self, record: logging.LogRecord) -> None:
        about, message = record.__dict__, str(record.msg)
        match getattr(about.get("event"), "value", None):
            case "run_info":
                self._total, self._started = about["stats"].get("total", 0), time.monotonic()
            case "job_info" if about["log"]:
                self._running[about["jobid"]] = Path(about["log"][0])
            case "job_finished" | "job_error":
                self._running.pop(about.get("job_id", about.get("jobid", 0)), None)
            case "progress":
                self._done, self._total = about["done"], about["total"]
                lines = _LINES_OFF_A_TERMINAL * self._done // self._total
                if self.screen and not self._live and lines > self._lines:
                    self._lines = lines
                    progress.say(self._bar())
            case "error" if unknown := re.search(r"No rule to produce (.*?) \(if you", message):
                choices = _FILE_TARGETS if "." in unknown[1] else _TARGETS
                progress.say(f"Error: there is no target '{unknown[1]}'. {nearest(unknown[1], choices)}")
            case _ if self.screen and message.startswith("Nothing to be done"):
                progress.say("Nothing to be done.")

    def interrupt(self, number: int, frame: FrameType | None) -> NoReturn:
        self.interrupted = True
        raise KeyboardInterrupt

    def end(self) -> None:
        self._ended.set()
        if self._live:
            self._ticker.join()
            self._draw("", "\n")

    def _bar(self) -> str:
        filled, seconds = _BAR_WIDTH * self._done // self._total, int(time.monotonic() - self._started)
        return f"[{'#' * filled:-<{_BAR_WIDTH}}] {self._done}/{self._total} steps, {seconds // 60}:{seconds % 60:02}"

    def _tick(self) -> None:
        while not self._ended.wait(0.25):
            self._draw(next((_doing(log) for log in self._running.copy().values()), ""))

    def _draw(self, doing: str, end: str = "") -> None:
        if self.screen and self._total:
            with suppress(OSError):
                width = (os.get_terminal_size(self.screen.fileno()).columns or 80) - 1
                print(f"\r{f'{self._bar()}  {doing}'[:width]}\x1b[K", end=end, file=self.screen, flush=True)


def _doing(log: Path) -> str:
    """A job's name, and how far its log says that it has got."""
    try:
        positions = re.findall(r"\): (.*), after \d+ s$", log.read_text("utf-8", "replace"), re.M)
    except OSError:
        positions = []
    return ": ".join([f"{log.stem} ({log.parent.name.replace('_', ' ')})", *positions[-1:]])


def run_snakemake(words: list[str], folder: Path) -> NoReturn:
    """In this process, so that signals reach it as they would reach `snakemake`."""
    from snakemake.cli import main

    sys.argv = ["snakemake", *words]
    if not asks_for_output():
        _hide_output(folder)
    watcher = Watcher(progress.screen)
    logging.getLogger("snakemake").addHandler(watcher)
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, watcher.interrupt)
    status: str | int | None = 0
    try:
        main(words)
    except SystemExit as ending:
        status = ending.code
    except KeyboardInterrupt:
        status = _INTERRUPTED
    watcher.end()
    if status and watcher.interrupted:
        progress.say("Stopped. The next run goes on from the steps that are done.")
        sys.exit(_INTERRUPTED)
    if not status:
        atexit.unregister(_explain)
    sys.exit(status)


def _hide_output(folder: Path) -> None:
    """Snakemake and the jobs keep logs of their own, so this copy is needed only until the process ends."""
    hidden, name = tempfile.mkstemp()
    Path(name).unlink()
    progress.screen = os.fdopen(os.dup(2), "w", encoding=sys.stderr.encoding, errors="backslashreplace")
    os.dup2(hidden, 2)
    # Registered before the plan's last words, and so called after them.
    atexit.register(_explain, hidden, folder)


def _explain(hidden: int, folder: Path) -> None:
    """A failure that Fecunda has not put in words of its own."""
    if not any(text.lstrip().startswith(("Error: ", "Stopped")) for text in progress.said):
        printed = os.pread(hidden, os.fstat(hidden).st_size, 0).decode("utf-8", "replace")
        progress.say("\n".join(printed.splitlines()[-_LINES_OF_FAILURE:]))
        progress.say(f"Error: the run failed. See {folder / '.snakemake/log'}, or run again with --verbose.")
