"""The indicators have no keys in the config: a mapping defines them."""

from fecunda.survey.needs import Needs

NEEDS = Needs("indicators", ("indicators", "pregnancies.wanted"))
