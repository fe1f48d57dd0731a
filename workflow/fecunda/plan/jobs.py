"""The jobs planned so far."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from pydantic_core import to_jsonable_python

from fecunda.errors import FecundaError, nearest
from fecunda.plan.code_digests import module_digest, module_of
from fecunda.plan.file_digests import Memory
from fecunda.plan.job import Job
from fecunda.read.files import existing
from fecunda.survey.needs import Needs
from fecunda.survey.settings import SurveyKeys


class Jobs:
    def __init__(self, config: SurveyKeys) -> None:
        self.config = config
        self.memory = Memory()
        self.planned: dict[Path, Job] = {}
        self.inputs: dict[str, str] = {}
        """The SHA-256 of every file of the user's that the run depends on."""
        self.supplied: dict[str, set[str]] = {}
        """For each survey, the tables and columns that its files promise."""

    def add(
        self, step: str, name: str, after: Iterable[Job] = (), reads: Iterable[Path] = (), /, **settings: Any
    ) -> Job:
        """Plan `step` for `name`. It reruns when its code, settings, files or upstream jobs change."""
        upstream = {job.folder.as_posix(): job.digest for job in after}
        job = Job(step, name, module_digest(module_of(step)), to_jsonable_python(settings), self.note(reads), upstream)
        self.planned[job.folder] = job
        return job

    def add_for_surveys(
        self, step: str, name: str, sources: Iterable[str], reads: Iterable[Path] = (), /, **settings: Any
    ) -> Job:
        """Plan a job that opens, with `open_survey`, those of its `sources` that are surveys."""
        surveys = [self.find("validate_survey", source) for source in sources if source in self.config.surveys]
        if surveys:
            settings |= {"variance": self.config.variance, "small_cells": self.config.small_cells}
        return self.add(step, name, surveys, reads, **settings)

    def add_for_each_survey(self, step: str, needs: Needs, **settings: Any) -> None:
        """A survey that lacks the analysis's inputs gets no job."""
        for name, survey in self.config.surveys.items():
            if not needs.lack(self.supplied[name], {}):
                self.add_for_surveys(step, name, [name], preset=survey.preset, **settings)

    def add_for_surveys_or_tables(
        self, step: str, name: str, named: dict[str, str], files: list[Path], **settings: Any
    ) -> Job:
        """`named` has the config keys that name a survey or else a table."""
        surveys = list(dict.fromkeys(source for source in named.values() if source in self.config.surveys))
        for key, source in named.items():
            if source in surveys:
                continue
            if not Path(source).suffix and not Path(source).expanduser().is_file():
                raise FecundaError(
                    f"{key} in the config: '{source}' is neither a file nor under `surveys`. "
                    + nearest(source, self.config.surveys)
                )
            files = [*files, existing(source)]
        return self.add_for_surveys(step, name, surveys, files, surveys=surveys, **settings)

    def check_survey(self, key: str, name: str) -> None:
        """Refuse a key of the config that should name a survey and does not."""
        if name not in (surveys := self.config.surveys):
            raise FecundaError(f"{key} in the config: '{name}' is not under `surveys`. {nearest(name, surveys)}")

    def note(self, paths: Iterable[Path]) -> dict[str, str]:
        """Record files as inputs of the run."""
        digests = {str(path): self.inputs.get(str(path)) or self.memory.sha256(path) for path in paths}
        self.inputs |= digests
        return digests

    def of(self, *steps: str) -> list[Job]:
        return [job for job in self.planned.values() if job.step in steps]

    def find(self, step: str, name: str) -> Job:
        return next(job for job in self.of(step) if job.name == name)
