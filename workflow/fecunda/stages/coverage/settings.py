"""Coverage has no keys in the config."""

from fecunda.survey.needs import Needs

NEEDS = Needs("coverage", ("women.method", "women.ever_used", "method_history"))
