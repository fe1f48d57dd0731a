"""The last words of a run: why it failed, its cautions and headline figures, and what it left out of date."""

import json
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from textwrap import fill

from fecunda.disk import write_atomically
from fecunda.errors import FecundaError, explain
from fecunda.plan.job import CAUTIONS, RESULTS, Job, stamp_of
from fecunda.plan.jobs import Jobs
from fecunda.plan.origins import out_of_date
from fecunda.progress import say
from fecunda.spelling import printable

LOGS = Path("logs")
ERROR_MARK = "Error: "
SUMMARY = "summary.txt"
"""In the folder of a job that publishes."""
NOTICE = RESULTS / "OUT_OF_DATE.txt"
_MOST_CAUTIONS, _MOST_TABLES = 8, 30


@contextmanager
def plain_errors() -> Iterator[None]:
    """End the process on a user's mistake or a full disk, before Snakemake can print a traceback for it."""
    try:
        yield
    except (FecundaError, OSError) as error:
        say(f"{ERROR_MARK}{explain(error)}")
        raise SystemExit(1) from None


def explain_failures(since: float) -> None:
    """Repeat the failed jobs' messages, which are hidden, or which Snakemake's own output has pushed up the screen."""
    for log in sorted(LOGS.glob("*/*.log")):
        if log.stat().st_mtime >= since:
            _, mark, message = f"\n{log.read_text('utf-8', 'replace')}".partition(f"\n{ERROR_MARK}")
            if mark:
                say(mark + message.rstrip())


def print_cautions(jobs: Collection[Job]) -> None:
    """Of every result that the run used, new or not. Warnings come first."""
    files = (job.folder / CAUTIONS for job in jobs if stamp_of(job.folder) == job.digest)
    logged = [item for file in files if file.exists() for item in json.loads(file.read_text("utf-8"))]
    cautions = list(dict.fromkeys(text for _, text in sorted(logged, key=lambda item: -item[0])))
    write_atomically(LOGS / "cautions.txt", "".join(f"{text}\n" for text in cautions).encode())
    lines = [f"! {printable(text, 900)}" for text in cautions[:_MOST_CAUTIONS]]
    if len(cautions) > _MOST_CAUTIONS:
        lines.append(f"  and {len(cautions) - _MOST_CAUTIONS} more in {LOGS / 'cautions.txt'}")
    if lines:
        say("\n".join(["", *lines]))


def print_results(asked: Collection[Job], jobs: Jobs) -> None:
    """What the run published, and which other files in results/ it did not bring up to date."""
    publishing = [job for job in asked if job.step in ("publish_stage", "publish_release")]
    done = [job for job in publishing if stamp_of(job.folder) == job.digest]
    is_whole = any(job.step == "publish_release" for job in done)
    for job in done:
        report = (RESULTS / "report.html").resolve() if job.step == "publish_release" else ""
        say(f"\n{(job.folder / SUMMARY).read_text('utf-8')}{report}")
    if not asked:
        return
    stale = [] if is_whole else [path.relative_to(RESULTS) for path in out_of_date(jobs)]
    if not stale:
        NOTICE.unlink(missing_ok=True)
        return
    heading = f"Out of date in {RESULTS}/, until a run with no target succeeds:"
    say(f"\n{heading}\n{_listed(stale)}")
    # A run that published nothing leaves results/ exactly as it was.
    if done:
        NOTICE.write_text("".join(f"{line}\n" for line in (heading, *stale)), "utf-8")


def _listed(paths: list[Path]) -> str:
    tables = [path.stem for path in paths if path.parent.name == "tables"]
    if len(tables) > _MOST_TABLES:
        tables[_MOST_TABLES:] = [f"and {len(tables) - _MOST_TABLES} more"]
    others = dict.fromkeys(path.parts[0] for path in paths if path.parent.name != "tables")
    lines = [", ".join(others), f"tables: {', '.join(tables)}" if tables else ""]
    return "\n".join(fill(line, 100, initial_indent="  ", subsequent_indent="    ") for line in lines if line)
