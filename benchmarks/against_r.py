"""Fecunda against R's survey and survival packages, on the DHS model survey, with the data in memory.

    python benchmarks/against_r.py [ZZIR62FL.DTA]

Both sides start from the canonical tables and give an estimate with its stratified jackknife error. The
numbers must agree before the times count. Times are the least CPU time of several runs. Fecunda's include
building the design; R's do not include making its replicate weights.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from fecunda import api
from fecunda.design.totals import Named, Totals
from fecunda.design.variance import Estimate, estimate
from fecunda.periods import Period
from fecunda.stages.continuation.life_tables import life_table_totals, risk_and_exits
from fecunda.stages.continuation.models.life_table import cumulative_incidence, survival
from fecunda.stages.continuation.spells import spells
from fecunda.stages.fertility.rates import experience, rates_of
from fecunda.survey.survey import Survey

HERE = Path(__file__).resolve().parent
DATA = HERE.parent / os.environ.get("FECUNDA_TEST_DATA", "../shared/data")
COLUMNS = {
    "women": ["weight", "psu", "stratum", "interview", "birth"],
    "episodes": ["woman", "start", "end", "stopped", "start_known", "reason"],
    "pregnancies": ["woman", "end"],
}


def discontinuation(survey: Survey) -> Estimate:
    """At twelve months, for any reason and for failure, with all reasons competing."""
    observed = spells(survey, (3, 62))
    totals = life_table_totals(survey, observed, np.flatnonzero(observed.start_known), 12)

    def statistic(values: Named) -> Named:
        at_risk, exits, by_reason = risk_and_exits(values)
        stopped = cumulative_incidence(at_risk, survival(at_risk, exits), by_reason)[..., -1]
        return {"stopped": np.column_stack([stopped.sum(axis=-1), stopped[:, observed.reasons.index("failure")]])}

    return estimate(statistic, totals)["stopped"]


def plain_curve(survey: Survey) -> Estimate:
    """For any reason only, which R does far faster."""
    observed = spells(survey, (3, 62))
    totals = life_table_totals(survey, observed, np.flatnonzero(observed.start_known), 12, by_reason=False)
    return estimate(lambda t: {"stopped": 1 - survival(*risk_and_exits(t)[:2])[..., -1]}, totals)["stopped"]


def tfr(survey: Survey) -> Estimate:
    size = len(survey.women)
    totals = Totals(survey.design, **experience(survey, Period(1, 36)).tallies(np.arange(size), np.ones(size)))
    return estimate(lambda t: {"tfr": 5 * rates_of(t).sum(axis=-1)}, totals)["tfr"]


# Each of R's tasks, Fecunda's counterpart, and how many times faster that must be.
TARGETS = {"discontinuation": (discontinuation, 200), "plain_curve": (plain_curve, 1), "tfr": (tfr, 1)}


def in_r(survey: Survey) -> dict[str, list[float]]:
    with tempfile.TemporaryDirectory() as folder:
        for table, columns in COLUMNS.items():
            frame = survey.tables.frames[table][columns]
            flags = dict.fromkeys(frame.select_dtypes(["bool", "boolean"]), int)
            frame.astype(flags).to_csv(Path(folder, f"{table}.csv"), index=False)
        command = ["Rscript", str(HERE / "against_r.R"), folder]
        printed = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return {name: list(map(float, numbers)) for name, *numbers in map(str.split, printed.splitlines())}


def timed(task: Callable[[Survey], Estimate], survey: Survey) -> float:
    fresh = replace(survey)
    began = time.process_time()
    task(fresh)
    return time.process_time() - began


def main() -> int:
    if not shutil.which("Rscript"):
        sys.exit("This benchmark needs R, with the packages survey and survival.")
    path = Path(sys.argv[1]) if len(sys.argv) > 1 else DATA / "dhs-model/ZZIR62FL.DTA"
    survey = api.load_survey({"women": path}, preset="dhs")._survey
    theirs, missed = in_r(survey), False
    for name, (task, target) in TARGETS.items():
        found, (*numbers, seconds) = task(survey), theirs[name]
        ours = np.append(found.value, found.se)
        if not np.allclose(ours, numbers, rtol=1e-8, atol=0):
            sys.exit(f"{name}: Fecunda's estimates and errors are {ours}, but R's are {numbers}.")
        own = min(timed(task, survey) for _ in range(10))
        missed |= seconds / own < target
        print(
            f"{name}: both {found.value.round(7)} (SE {found.se.round(6)}). R {seconds:.3f} s, Fecunda {own:.4f} s: "
            f"{seconds / own:.0f} times faster (target {target})."
        )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
