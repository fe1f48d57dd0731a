"""A job for each survey, and one for all the grouped tables."""

from fecunda.errors import FecundaError
from fecunda.plan.jobs import Jobs
from fecunda.read.files import existing
from fecunda.stages.biometry.settings import NEEDS, Keys


def plan(jobs: Jobs, config: Keys) -> None:
    jobs.add_for_each_survey("estimate_biometry", NEEDS, biometry=config.biometry.model_dump(exclude={"tables"}))
    if tables := config.biometry.tables:
        if both := sorted(tables.keys() & config.surveys.keys()):
            raise FecundaError(f"'{both[0]}' is under both `surveys` and `biometry.tables`. Rename one of them.")
        reads = [existing(path) for source in tables.values() for path in source.files.values()]
        settings = config.biometry.model_dump(include={"gestation", "tables"})
        jobs.add("tabulate_biometry", "all", (), reads, biometry=settings, small_cells=config.small_cells)
