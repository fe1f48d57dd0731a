"""A job for each projection."""

from fecunda.plan.jobs import Jobs
from fecunda.read.files import existing
from fecunda.stages.projection.settings import Keys


def plan(jobs: Jobs, config: Keys) -> None:
    for name, projection in config.projections.items():
        published = {source: config.published[source] for source in projection.sources if source in config.published}
        paths = [path for source in published.values() for path in source.files.values()]
        reads = map(existing, [*paths, *projection.files.values()])
        settings: dict[str, object] = {"projection": projection, "published": published}
        surveys = {source: config.surveys[source] for source in projection.sources if source in config.surveys}
        settings["presets"] = {source: survey.preset for source, survey in surveys.items()}
        settings |= config.measuring if projection.base in config.surveys else {}
        jobs.add_for_surveys("project_fertility", name, projection.sources, reads, **settings)
