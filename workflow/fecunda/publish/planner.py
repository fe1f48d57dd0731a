"""The jobs that write into results/."""

import json
from pathlib import Path

from fecunda.disk import sha256_of
from fecunda.plan.job import STAMP, Job
from fecunda.plan.jobs import Jobs
from fecunda.stage_list import Stage

RECEIPT = "receipt.json"
"""In a publishing job's folder, the SHA-256 of each file that it left in results/, or null for one it cleared."""


def plan_publishing(jobs: Jobs, stages: dict[Stage, list[Job]], config_file: str | None) -> None:
    """Files in results/ are no job's Snakemake output, which Snakemake would delete before a job that may fail."""
    publishing = [
        jobs.add("publish_stage", target, (job for stage in stages if target in stage.targets for job in stages[stage]))
        for target in dict.fromkeys(target for stage in stages for target in stage.targets)
    ]
    language = jobs.config.language
    tables = jobs.add("assemble_tables", "all", (job for members in stages.values() for job in members))
    figures = jobs.add("draw_figures", "all", [tables], language=language)
    report = jobs.add("write_report", "all", [tables, figures], language=language)
    workbook = jobs.add("write_workbook", "all", [tables], language=language)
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
