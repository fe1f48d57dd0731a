"""A job for each survey."""

from fecunda.plan.jobs import Jobs
from fecunda.stages.continuation.settings import NEEDS, Keys


def plan(jobs: Jobs, config: Keys) -> None:
    jobs.add_for_each_survey("estimate_continuation", NEEDS, continuation=config.continuation)
