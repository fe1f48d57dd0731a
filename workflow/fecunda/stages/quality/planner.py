"""Two jobs for each survey. Validation also lists the analyses that the survey cannot give."""

from fecunda.plan.jobs import Jobs
from fecunda.stage_list import STAGES
from fecunda.survey.settings import SurveyKeys


def plan(jobs: Jobs, config: SurveyKeys) -> None:
    needs = [found for stage in STAGES if (found := stage.part("settings", "NEEDS"))]
    for name, survey in config.surveys.items():
        ingested = jobs.find("ingest_survey", name)
        jobs.add("validate_survey", name, [ingested], by=survey.by, validation=config.validation, needs=needs)
    for name in config.surveys:
        jobs.add_for_surveys("estimate_heaping", name, [name])
