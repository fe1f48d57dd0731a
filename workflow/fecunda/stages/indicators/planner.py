"""A job for each survey."""

from fecunda.plan.jobs import Jobs
from fecunda.stages.indicators.settings import NEEDS
from fecunda.survey.settings import SurveyKeys


def plan(jobs: Jobs, config: SurveyKeys) -> None:
    jobs.add_for_each_survey("estimate_indicators", NEEDS)
