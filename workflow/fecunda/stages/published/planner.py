"""A job for each published source."""

from fecunda.plan.jobs import Jobs
from fecunda.read.files import existing
from fecunda.stages.published.settings import Keys


def plan(jobs: Jobs, config: Keys) -> None:
    for name, source in config.published.items():
        reads = map(existing, source.files.values())
        jobs.add("tabulate_published", name, (), reads, published=source, small_cells=config.small_cells)
