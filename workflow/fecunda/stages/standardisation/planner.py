"""A job for each standardisation."""

from fecunda.errors import FecundaError, nearest
from fecunda.plan.jobs import Jobs
from fecunda.stages.standardisation.settings import Keys
from fecunda.survey.groupings import parts_of

_OWN_FACTORS = ("age", "union")


def plan(jobs: Jobs, config: Keys) -> None:
    for name, settings in config.standardisations.items():
        for source in (settings.before, settings.after):
            if survey := config.surveys.get(source):
                known = [*_OWN_FACTORS, *(part.lower() for by in survey.by for part in parts_of(by))]
                if unknown := [factor for factor in settings.factors if factor not in known]:
                    raise FecundaError(
                        f"standardisations.{name}.factors in the config: the survey '{source}' is not broken down by "
                        f"'{unknown[0]}'. Add it to that survey's `by`, or correct it. {nearest(unknown[0], known)}"
                    )
        named = {f"standardisations.{name}.{key}": getattr(settings, key) for key in ("before", "after")}
        jobs.add_for_surveys_or_tables("standardise_rates", name, named, [], standardisation=settings)
