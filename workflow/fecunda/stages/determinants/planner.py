"""A job for each survey, and one for each pair of surveys."""

from fecunda.plan.jobs import Jobs
from fecunda.stages.determinants.settings import NEEDS, Keys


def plan(jobs: Jobs, config: Keys) -> None:
    shared = {"period": config.determinants.period, **config.measuring}
    jobs.add_for_each_survey("estimate_determinants", NEEDS, **shared)
    for pair in dict.fromkeys(tuple(sorted(pair)) for pair in config.determinants.changes):
        for survey in pair:
            jobs.check_survey("determinants.changes", survey)
        jobs.add_for_surveys("estimate_determinants", f"{pair[0]!r} and {pair[1]!r}", pair, pair=pair, **shared)
