"""What the rules call: the plan of a whole run, as Snakemake input and resource functions."""

import atexit
import json
import os
import shlex
import sys
import time
from collections.abc import Callable
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

from fecunda import progress
from fecunda.config import as_typed, load_config
from fecunda.disk import lock, write_atomically
from fecunda.errors import FecundaError, nearest
from fecunda.examples.planner import plan_examples
from fecunda.home import PACKAGE
from fecunda.plan import ending, resources
from fecunda.plan.job import WORK, Job, stamp_of
from fecunda.plan.jobs import Jobs
from fecunda.publish.planner import plan_publishing
from fecunda.stage_list import IN_RESULTS, STAGES
from fecunda.survey.settings import SurveyKeys

_lock_for_this_process = cache(lock)


class Plan:
    def __init__(self, given: dict[str, Any], settings: Any = None, in_charge: bool = False) -> None:
        """`given` is Snakemake's config, and `settings` its command line's part. A mistake ends the process
        with its message and no traceback.

        The process `in_charge` of a run holds the working folder until it ends, and then has the last word.
        A dry run, a question such as --summary, and a cluster's job do not.
        """
        self._asked: dict[str, Job] = {}
        with ending.plain_errors():
            files = settings.configfiles if settings else ()
            config, file = load_config(as_typed(given, settings) if files else given, files)
            if in_charge:
                _lock_for_this_process(WORK.resolve() / "run.lock", "Another run is using this folder. Waiting for it.")
            self.jobs = _plan(config, file)
        if in_charge:
            atexit.register(self._finish, Path.cwd(), time.time() - 0.1)
        # Jobs must import this copy of the library, wherever another is installed.
        paths = [str(PACKAGE.parent), *filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))]
        os.environ["PYTHONPATH"] = os.pathsep.join(dict.fromkeys(paths))

    def command(self, in_conda: bool = False) -> str:
        """Every rule's shell command. With `--sdm conda`, the Python is that of the environment."""
        words = (
            ["python", "-P", str(PACKAGE / "plan/launch.py")]
            if in_conda
            else [sys.executable, "-P", "-m", "fecunda.steps"]
        )
        return shlex.join(words).replace("{", "{{").replace("}", "}}") + " {input.job:q} {log:q}"

    def inputs(self, step: str) -> Callable[[Any], dict[str, Any]]:
        """A rule's inputs: the `job` file that describes it in full, and the `upstream` folders."""

        def inputs(wildcards: Any) -> dict[str, Any]:
            with ending.plain_errors():
                if not (job := self.jobs.planned.get(folder := WORK / step / wildcards.name)):
                    raise FecundaError(f"there is no target '{folder}'. {nearest(str(folder), self.outputs(step))}")
                self._asked[file := _job_file(job)] = job
            return {"job": file, "upstream": list(job.upstream)}

        return inputs

    @property
    def resources(self) -> dict[str, Callable[..., int]]:
        """Every rule's memory and time, which follow the size of its data and double with each attempt."""

        def sized(amount: Callable[[float, int], int]) -> Callable[..., int]:
            def resource(wildcards: Any, input: Any, attempt: int) -> int:
                return amount(resources.megabytes_behind(self._asked[input.job], self.jobs.planned), attempt)

            return resource

        return {"mem_mb": sized(resources.memory_mb), "runtime": sized(resources.minutes)}

    def outputs(self, step: str, name: str | None = None) -> list[str]:
        return [job.folder.as_posix() for job in self.jobs.of(step) if name in (None, job.name)]

    def _finish(self, folder: Path, started: float) -> None:
        if folder.is_dir():
            os.chdir(folder)
            try:
                if progress.screen and self._asked:
                    ending.print_cautions(self._asked.values())
                ending.print_results(self._asked.values(), self.jobs)
            except (FecundaError, OSError) as error:
                progress.say(f"The run's summary could not be made: {error}")
            ending.explain_failures(started)


def _plan(config: SurveyKeys, config_file: str | None) -> Jobs:
    jobs, own = Jobs(config), {}
    plan_examples(jobs)
    for stage in STAGES:
        before = len(jobs.planned)
        stage.part("planner", "plan")(jobs, config)
        own[stage] = list(jobs.planned.values())[before:]
    plan_publishing(jobs, {stage: own[stage] for stage in IN_RESULTS if stage.targets}, config_file)
    jobs.memory.save()
    return jobs


def _job_file(job: Job) -> str:
    """The file's name holds the job's digest, and it is rewritten while the result is out of date.

    So Snakemake sees a changed job both as another input and as a newer one, and needs no record of
    its own to notice. The user's names and paths travel in this file, never through a shell.
    """
    path = WORK / "jobs" / job.step / f"{job.folder.name}.{job.digest[:16]}.json"
    if stamp_of(job.folder) != job.digest or not path.exists():
        # Snakemake passes over a newer input whose bytes it knows, hence the time in the file.
        write_atomically(path, json.dumps({"planned": time.time(), "job": asdict(job)}, indent=1).encode())
    return path.as_posix()
