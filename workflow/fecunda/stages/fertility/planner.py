"""A job for each survey."""

from fecunda.plan.jobs import Jobs
from fecunda.stages.fertility.settings import NEEDS, Keys


def plan(jobs: Jobs, config: Keys) -> None:
    jobs.add_for_each_survey("estimate_rates", NEEDS, rates=config.rates)
