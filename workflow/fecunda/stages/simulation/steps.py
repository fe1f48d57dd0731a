"""A function for each rule, which fills the job's folder."""

from pathlib import Path

import pandas as pd

from fecunda.plan.job import Job
from fecunda.stages.job_files import save_rows
from fecunda.stages.simulation.settings import SimulationSettings
from fecunda.stages.simulation.simulation_tables import simulation


def simulate_cohort(job: Job, out: Path) -> None:
    """The scenarios of one simulation, under the models of reproduction."""
    files = (path for folder in map(Path, job.upstream) for path in folder.glob("*.parquet"))
    estimates = {path.stem: pd.read_parquet(path) for path in files}
    save_rows(out, simulation(job.name, SimulationSettings(**job.settings["simulation"]), estimates))
