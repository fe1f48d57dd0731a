"""The microsimulation's speed and memory: python benchmarks/simulation.py [--women N]

The targets, for 1 million women over 420 months: at most 10 times the time that NumPy needs to draw one
random number for each woman-month, and under 2 GB. Times are CPU seconds.
"""

import argparse
import resource
import sys
import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from fecunda.examples.population import PARAMETERS
from fecunda.stages.simulation.cohort_totals import simula_totals
from fecunda.stages.simulation.models.lives import Women
from fecunda.stages.simulation.models.reproduction import Parameters
from fecunda.stages.simulation.models.simula import simulate

MONTHS, MOST_TIMES, MOST_GB = 420, 10, 2
EVERYTHING = replace(PARAMETERS, spacing_uptake=0.06, stopping_uptake=0.1, abortion=0.2)
"""Separation, seven methods with failure and abandonment, sterilisation and abortion."""


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--women", type=int, default=1_000_000)
    size = parser.parse_args().women
    random, women = np.random.default_rng(1), Women(np.arange(size), np.full(size, MONTHS - 1))
    baseline = seconds(lambda: [len(random.random(size)) for _ in range(MONTHS)])
    times = {
        "natural fertility, to totals": seconds(lambda: simula_totals(Parameters(), size, 1)),
        "every feature, to totals": seconds(lambda: simula_totals(EVERYTHING, size, 1)),
        "every feature, keeping all histories": seconds(lambda: simulate(EVERYTHING, women, 1)),
    }
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9
    print(f"{size:,} women over {MONTHS} months\n\n| Work | CPU seconds | Ratio |\n|---|---|---|")
    for name, taken in {"NumPy, a number a woman-month": baseline, **times}.items():
        print(f"| {name} | {taken:.2f} | {taken / baseline:.1f} |")
    met = max(times.values()) <= MOST_TIMES * baseline and peak < MOST_GB
    print(f"\nPeak memory {peak:.2f} GB. Targets ({MOST_TIMES} times, {MOST_GB} GB) {'met' if met else 'MISSED'}.")
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
