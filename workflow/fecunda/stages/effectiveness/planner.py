"""A job for each survey, and one for each source of printed counts."""

from fecunda.plan.jobs import Jobs
from fecunda.read.files import existing
from fecunda.stages.effectiveness.settings import NEEDS, Keys

_COUNTS = {"clinics", "distributions"}


def plan(jobs: Jobs, config: Keys) -> None:
    shared = config.continuation.model_dump(include={"window", "single_decrement"})
    shared["effectiveness"] = config.effectiveness.model_dump(exclude=_COUNTS)
    jobs.add_for_each_survey("estimate_effectiveness", NEEDS, **shared)
    tables = config.effectiveness.model_dump(include=_COUNTS)
    for name in {name: None for paths in tables.values() for name in paths}:
        counts = {kind: paths[name] for kind, paths in tables.items() if name in paths}
        reads = map(existing, counts.values())
        jobs.add("tabulate_counts", name, (), reads, counts=counts, small_cells=config.small_cells)
