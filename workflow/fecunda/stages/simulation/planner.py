"""A job for each simulation. One that takes parameters from a survey follows the jobs that estimate them."""

from fecunda.plan.jobs import Jobs
from fecunda.stages.simulation.settings import Keys


def plan(jobs: Jobs, config: Keys) -> None:
    for name, simulation in config.simulations.items():
        after = []
        if survey := simulation.survey:
            jobs.check_survey(f"simulations.{name}.survey", survey.name)
            of_methods = ["estimate_continuation", "estimate_effectiveness"] if "methods" in (survey.take or ()) else []
            after = [job for job in jobs.of("estimate_biometry", *of_methods) if job.name == survey.name]
        jobs.add("simulate_cohort", name, after, simulation=simulation)
