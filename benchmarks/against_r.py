"""Fecunda against R's survey and survival packages, on the DHS model survey, with the data in memory.

    python benchmarks/against_r.py [ZZIR62FL.DTA]

Both sides start from the canonical tables and give an estimate with its stratified jackknife error. The
numbers must agree before the times count. Times are the least CPU time of several runs. Fecunda's are those
of a public call, which gives a whole table and builds the design; R's do not include making its replicate weights.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from fecunda import api
from fecunda.survey.survey import Survey

HERE = Path(__file__).resolve().parent
DATA = HERE.parent / os.environ.get("FECUNDA_TEST_DATA", "../shared/data")
COLUMNS = {
    "women": ["weight", "psu", "stratum", "interview", "birth"],
    "episodes": ["woman", "start", "end", "stopped", "start_known", "reason"],
    "pregnancies": ["woman", "end"],
}


_AT_12 = "indicator == 'discontinuation' and method == 'any' and month == 12 and reason"
_LIFE_TABLES = partial(api.continuation, months=12)
# Each of R's tasks, the public call whose table holds its figures, their rows, and how many times faster it must be.
TARGETS = {
    "discontinuation": (_LIFE_TABLES, f"{_AT_12} in ['any', 'failure']", 100),
    "plain_curve": (_LIFE_TABLES, f"{_AT_12} == 'any'", 1),
    "tfr": (partial(api.fertility, recent_years=0), "indicator == 'tfr'", 0),
}


def in_r(survey: Survey) -> dict[str, list[float]]:
    with tempfile.TemporaryDirectory() as folder:
        for table, columns in COLUMNS.items():
            frame = survey.tables.frames[table][columns]
            flags = dict.fromkeys(frame.select_dtypes(["bool", "boolean"]), int)
            frame.astype(flags).to_csv(Path(folder, f"{table}.csv"), index=False)
        command = ["Rscript", str(HERE / "against_r.R"), folder]
        printed = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return {name: list(map(float, numbers)) for name, *numbers in map(str.split, printed.splitlines())}


def timed(task: Callable[[api.LoadedSurvey], pd.DataFrame], survey: api.LoadedSurvey) -> float:
    fresh = api.LoadedSurvey(replace(survey._survey), survey.quarantine)
    began = time.process_time()
    task(fresh)
    return time.process_time() - began


def main() -> int:
    if not shutil.which("Rscript"):
        sys.exit("This benchmark needs R, with the packages survey and survival.")
    path = Path(sys.argv[1]) if len(sys.argv) > 1 else DATA / "dhs-model/ZZIR62FL.DTA"
    survey = api.load_survey({"women": path}, preset="dhs")
    theirs, missed = in_r(survey._survey), False
    for name, (task, rows, target) in TARGETS.items():
        found, (*numbers, seconds) = task(survey).query(rows), theirs[name]
        ours = np.append(found.estimate, found.se)
        if not np.allclose(ours, numbers, rtol=1e-8, atol=0):
            sys.exit(f"{name}: Fecunda's estimates and errors are {ours}, but R's are {numbers}.")
        own = min(timed(task, survey) for _ in range(10))
        missed |= seconds / own < target
        print(
            f"{name}: both {found.estimate.round(7).tolist()} (SE {found.se.round(6).tolist()}). R "
            f"{seconds:.3f} s, Fecunda {own:.4f} s: "
            f"{seconds / own:.1f} times faster (target {target})."
        )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
