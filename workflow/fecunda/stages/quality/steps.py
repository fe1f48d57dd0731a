"""A function for each rule, which fills the job's folder."""

import json
import logging
from pathlib import Path

from fecunda.disk import write_atomically
from fecunda.errors import raise_all
from fecunda.plan.job import Job, folder_of
from fecunda.publish.csv_text import csv_bytes
from fecunda.stages.job_files import ABOUT, open_survey, save_rows, save_survey_rows
from fecunda.stages.quality.heaping import heaping
from fecunda.stages.quality.universe_rows import note_limits, universe_rows
from fecunda.survey.needs import Needs
from fecunda.survey.survey import Survey
from fecunda.survey.tables import Tables

log = logging.getLogger("fecunda")

_SHOWN = {
    "quarantined": "set aside ({})",
    "warning": "kept with a warning ({})",
    "imputed": "with `{}` imputed",
    "unknown": "with `{}` not known",
    "excluded": "not used ({})",
}
_ALWAYS_SHOWN = ("quarantined", "warning", "imputed")
_MANY = 0.05


def validate_survey(job: Job, out: Path) -> None:
    """Check a survey's canonical tables, and keep the sound records."""
    from fecunda.survey.validation import validate

    checked = validate(Tables.load(folder_of("ingest_survey", job.name)), job.settings["validation"]["max_bad_share"])
    quarantine, rejected = (
        csv_bytes(checked.quarantine),
        Path("logs", job.step, f"{job.folder.name}.rejected.csv"),
    )
    rejected.unlink(missing_ok=True)
    if checked.faults and len(checked.quarantine):
        write_atomically(rejected, quarantine)
        checked.faults.append(f"Every bad record is listed in {rejected}.")
    raise_all("the survey did not pass validation, and results/ is as it was", checked.faults)

    about = {"source": "synthetic" if checked.tables.synthetic else "microdata", "by": job.settings["by"]}
    survey = Survey(job.name, tables=checked.tables, ledger=checked.tables.ledger, **about)
    (out / "canonical").mkdir()
    checked.tables.save(out / "canonical")
    note_limits(survey, [Needs(**needs) for needs in job.settings["needs"]])
    (out / ABOUT).write_text(json.dumps(about), "utf-8")
    (out / "quarantine.csv").write_bytes(quarantine)
    save_survey_rows(out, survey, {"universe": universe_rows(survey)}, counts="data_quality")
    for (table, kind, reason), (records, of) in survey.ledger.counts.items():
        if reason != "any" and (kind in _ALWAYS_SHOWN or records > _MANY * of):
            what = _SHOWN[kind].format(reason if kind in ("imputed", "unknown") else reason.replace("_", " "))
            log.info("%s, %s: %s of %s %s", job.name, table, f"{records:,}", f"{of:,}", what)


def estimate_heaping(job: Job, out: Path) -> None:
    """A survey's heaping of ages and durations."""
    save_rows(out, {"heaping": heaping(open_survey(job, ["episodes"]))})
