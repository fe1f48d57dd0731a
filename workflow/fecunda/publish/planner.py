"""The jobs that write into results/."""

import json
from pathlib import Path

from fecunda.disk import sha256_of
from fecunda.errors import FecundaError, nearest
from fecunda.plan.job import STAMP, Job
from fecunda.plan.jobs import Jobs
from fecunda.publish.report_settings import MapSettings, ReportKeys
from fecunda.read.files import existing
from fecunda.stage_list import Stage
from fecunda.survey.groupings import name_of, parts_of

RECEIPT = "receipt.json"
"""In a publishing job's folder, the SHA-256 of each file that it left in results/, or null for one it cleared."""


def plan_publishing(jobs: Jobs, stages: dict[Stage, list[Job]], config_file: str | None) -> None:
    """Files in results/ are no job's Snakemake output, which Snakemake would delete before a job that may fail."""
    publishing = [
        jobs.add("publish_stage", target, (job for stage in stages if target in stage.targets for job in stages[stage]))
        for target in dict.fromkeys(target for stage in stages for target in stage.targets)
    ]
    assert isinstance(jobs.config, ReportKeys)
    wording = {"language": jobs.config.language, "report": jobs.config.report}
    reads = [_map_file(jobs, jobs.config.report.map)] if jobs.config.report.map else []
    tables = jobs.add("assemble_tables", "all", (job for members in stages.values() for job in members))
    figures = jobs.add("draw_figures", "all", [tables], reads, **wording)
    report = jobs.add("write_report", "all", [tables, figures], reads, **wording, unknown=_unknown(jobs.config))
    workbook = jobs.add("write_workbook", "all", [tables], reads, **wording)
    about = {
        "config": jobs.config,
        "config_file_sha256": sha256_of(Path(config_file)) if config_file else None,
        "inputs": jobs.inputs,
        "stages": {job.name: job.digest for job in publishing},
    }
    publishing.append(
        jobs.add(
            "publish_release",
            "all",
            [*jobs.of("simulate_survey", "validate_survey"), tables, figures, report, workbook],
            **about,
        )
    )
    for job in publishing:
        if not _is_intact(jobs, job):
            (job.folder / STAMP).unlink(missing_ok=True)


def _unknown(config: ReportKeys) -> list[str]:
    """A caution for each name under `report` that the rest of the config does not have."""
    sections = config.model_dump(exclude={"report"})
    known = [part for survey in config.surveys.values() for by in survey.by for part in (name_of(by), *parts_of(by))]
    known += _keys(sections)
    known += [f"{key}.{name}" for key, section in sections.items() if isinstance(section, dict) for name in section]
    return [
        f"report.{key} in the config: nothing is called '{name}'. {nearest(name, known)}"
        for key in ("titles", "labels", "annex")
        for name in getattr(config.report, key)
        if name not in known
    ]


def _keys(settings: object) -> list[str]:
    return (
        [it for key, value in settings.items() for it in (str(key), *_keys(value))]
        if isinstance(settings, dict)
        else []
    )


def _map_file(jobs: Jobs, settings: MapSettings) -> Path:
    breakdowns = dict.fromkeys(name_of(by).lower() for survey in jobs.config.surveys.values() for by in survey.by)
    if settings.by.lower() not in breakdowns:
        raise FecundaError(
            f"report.map.by in the config: no survey has '{settings.by}' in its `by`. Add it there. "
            + (nearest(settings.by, breakdowns) if breakdowns else "")
        )
    return existing(settings.file)


def _is_intact(jobs: Jobs, job: Job) -> bool:
    """Whether what the job published is still there, unchanged, and what it cleared has not come back."""
    try:
        receipt = json.loads((job.folder / RECEIPT).read_text("utf-8"))
        return all(
            jobs.memory.sha256(Path(path)) == digest if digest else not Path(path).exists()
            for path, digest in receipt.items()
        )
    except (OSError, ValueError):
        return False
