"""A job for each series."""

from fecunda.errors import FecundaError, nearest
from fecunda.plan.jobs import Jobs
from fecunda.stages.series.settings import Keys


def plan(jobs: Jobs, config: Keys) -> None:
    steps = dict.fromkeys(config.surveys, "validate_survey") | dict.fromkeys(config.published, "tabulate_published")
    for name, series in config.series.items():
        if unknown := [source for source in series.sources if source not in steps]:
            raise FecundaError(
                f"series.{name} in the config: '{unknown[0]}' is under neither `surveys` nor `published`. "
                + nearest(unknown[0], steps)
            )
        if surveys := [source for source in series.ages if source in config.surveys]:
            raise FecundaError(
                f"series.{name}.ages in the config: '{surveys[0]}' is a survey, whose ages are those of its "
                "universe. Remove it from `ages`."
            )
        jobs.add(
            "compare_rounds",
            name,
            [jobs.find(steps[source], source) for source in series.sources],
            series=series,
            published={source: config.published[source].cmc for source in series.sources if source in config.published},
            window=config.continuation.window,
            variance=config.variance,
            small_cells=config.small_cells,
        )
