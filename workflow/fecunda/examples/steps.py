"""A function for each rule, which fills the job's folder."""

from pathlib import Path

from fecunda.examples.catalogue import find_example
from fecunda.examples.population import draw
from fecunda.examples.writers import write_example
from fecunda.plan.job import Job


def simulate_survey(job: Job, out: Path) -> None:
    """Simulate an example survey and write it as survey files."""
    example = job.settings["example"]
    write_example(find_example(example), draw(example, job.settings["seed"]), out)
