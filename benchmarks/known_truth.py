"""Bias and interval coverage against known truth: python benchmarks/known_truth.py

A large population is simulated, many samples are drawn from it, and Fecunda's estimators are run on each.
The command fails if an interval's coverage is below 93 % by more than chance explains.
"""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import numpy as np
import pandas as pd
from known_population import Frame
from known_values import WINDOW, Truth

from fecunda.examples.population import draw
from fecunda.periods import Period
from fecunda.stages.continuation.life_tables import continuation
from fecunda.stages.continuation.settings import ContinuationSettings
from fecunda.stages.coverage.use_and_need import coverage
from fecunda.stages.determinants.use_and_fertility import survey_baseline
from fecunda.stages.effectiveness.effectiveness_tables import effectiveness
from fecunda.stages.fertility.rates import fertility
from fecunda.stages.fertility.settings import RatesSettings
from fecunda.stages.impact.births_averted import Impact
from fecunda.stages.impact.programme import Programme
from fecunda.stages.projection.projection_tables import project
from fecunda.stages.projection.settings import ProjectionSettings
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES

TARGET, SLOPE = 0.6, 0.931
"""The projection's coverage in 1990, and Medrano's slope for the isolated effect."""
ACCEPTORS = pd.DataFrame({"year": 1982, "method": ["pill", "iud"], "acceptors": [100_000.0, 50_000.0]})
YEARS = 3

_USE = {"indicator": "current_use", "population": "in_union", "method": "any"}
_AT_12 = {"indicator": "discontinuation", "month": 12}
_PEARL = {"indicator": "pearl", "age": "all"}
_AVERTED = {"indicator": "births_averted", "age": "all", "model": "lee_isbister", "period": "1983-1985"}
ROWS: dict[str, tuple[str, dict[str, Any]]] = {
    "Coverage in union": ("coverage", _USE | {"age": "all"}),
    "TFR": ("fertility", {"indicator": "tfr"}),
    "Discontinuation, 12 months": ("continuation", _AT_12 | {"method": "any", "reason": "any"}),
    "Failure, 12 months": ("continuation", _AT_12 | {"method": "any", "reason": "failure"}),
    "Pearl index": ("effectiveness", _PEARL | {"method": "any"}),
    "Projected TFR": ("projection", {"indicator": "tfr", "model": "isolated"}),
    "Births averted": ("impact", _AVERTED),
    "Coverage at 15-19": ("coverage", _USE | {"age": "15-19"}),
    "IUD failure, 12 months": ("continuation", _AT_12 | {"method": "iud", "reason": "failure"}),
    "IUD Pearl index": ("effectiveness", _PEARL | {"method": "iud"}),
    "Fertility at 45-49": ("fertility", {"indicator": "asfr", "age": "45-49"}),
}
"""The seven main figures, then four that rest on few cases."""


def true_values(truth: Truth) -> list[float]:
    """In the order of `ROWS`. Births averted are Bocaz's accounting applied to the true inputs."""
    level, rates, methods = truth.coverage(), truth.rates(), ACCEPTORS["method"]
    at_12 = {method: truth.life_table(method, 12).iloc[-1] for method in ("any", "iud")}
    averted = _impact(
        pd.concat([truth.life_table(method, 12 * YEARS) for method in methods]).drop(columns="failure"),
        pd.concat([pd.DataFrame({"method": m, "age": AGES, "share": truth.acceptor_ages(m)}) for m in methods]),
        pd.DataFrame({"age": AGES, "rate": truth.rates(marital=True)}),
    )
    return [
        level,
        5 * rates.sum(),
        1 - at_12["any"]["continuation"],
        at_12["any"]["failure"],
        truth.pearl("any"),
        5 * rates.sum() * (1 - SLOPE * TARGET) / (1 - SLOPE * level),
        _row(averted, _AVERTED)[0],
        truth.coverage(under_age=20),
        at_12["iud"]["failure"],
        truth.pearl("iud"),
        rates[-1],
    ]


def estimates(survey: Survey) -> np.ndarray:
    """For each of `ROWS`: the estimate, its standard error and its interval."""
    projection = ProjectionSettings(base=survey.name, years=[1990], coverage={1990: TARGET})
    tables = {
        "coverage": coverage(survey),
        "fertility": fertility(survey, RatesSettings(recent_years=0)),
        "continuation": continuation(survey, ContinuationSettings(window=WINDOW, months=12)),
        "effectiveness": effectiveness(survey, WINDOW),
        "projection": project("study", projection, [survey_baseline(survey, Period(1, 36))])["fertility_projection"],
        "impact": _impact(survey, survey, survey),
    }
    return np.array([_row(tables[table], keys) for table, keys in ROWS.values()])


def _impact(*inputs: Survey | pd.DataFrame) -> pd.DataFrame:
    return Impact(Programme("study", ACCEPTORS, *inputs, years_of_protection=YEARS, window=WINDOW)).totals()


def _row(table: pd.DataFrame, keys: dict[str, Any]) -> np.ndarray:
    (row,) = np.flatnonzero(np.all([table[key] == value for key, value in keys.items()], axis=0))
    return table.iloc[row][["estimate", "se", "ci_low", "ci_high"]].to_numpy(float)


def _estimated(frame: Frame, psus: int, seeds: list[np.random.SeedSequence]) -> np.ndarray:
    return np.array([estimates(frame.sample(psus, np.random.default_rng(seed))) for seed in seeds])


def study(women: int, samples: int, psus: int, seed: int, processes: int = 1) -> pd.DataFrame:
    """A row for each figure. The result does not depend on `processes`."""
    population = draw("end1982", seed, women)
    truth, frame = np.array(true_values(Truth(population))), Frame(population)
    seeds = np.random.SeedSequence(seed).spawn(samples)
    if processes == 1:
        found = _estimated(frame, psus, seeds)
    else:
        with ProcessPoolExecutor(processes) as pool:
            parts = [
                pool.submit(_estimated, frame, psus, seeds[at::processes]) for at in range(min(processes, samples))
            ]
            found = np.concatenate([part.result() for part in parts])
    value, se, low, high = found.transpose(2, 0, 1)
    spread = value.std(axis=0, ddof=1)
    columns = {
        "truth": truth,
        "bias": value.mean(axis=0) / truth - 1,
        "bias_se": spread / truth / np.sqrt(samples),
        "se_ratio": np.sqrt((se**2).mean(axis=0)) / spread,
        "covered": ((low <= truth) & (truth <= high)).mean(axis=0),
        "too_low": (high < truth).mean(axis=0),
        "too_high": (low > truth).mean(axis=0),
    }
    return pd.DataFrame(columns, list(ROWS))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--women", type=int, default=1_000_000, help="in the population")
    parser.add_argument("--samples", type=int, default=1000)
    parser.add_argument("--psus", type=int, default=200, help="in each sample, of about 30 women")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--processes", type=int, default=1)
    options = parser.parse_args()
    print(f"{options.samples:,} samples of {options.psus} PSUs from {options.women:,} synthetic women\n", flush=True)
    found, chance = study(**vars(options)), np.sqrt(0.95 * 0.05 / options.samples)
    print("| Figure | Truth | Bias, % (its SE) | SE / true SD | Covered, % | Too low, too high, % |\n|" + "---|" * 6)
    for name, row in found.iterrows():
        truth, percent = f"{row.truth:,.{0 if row.truth > 1000 else 4}f}", 100 * row
        print(
            f"| {name} | {truth} | {percent.bias:+.2f} ({percent.bias_se:.2f}) | {row.se_ratio:.2f} "
            f"| {percent.covered:.1f} | {percent.too_low:.1f}, {percent.too_high:.1f} |"
        )
    print(f"\nThe Monte Carlo error of a coverage of 95 % is {100 * chance:.1f} points.")
    return int((found["covered"] < min(0.93, 0.95 - 3 * chance)).any())


if __name__ == "__main__":
    sys.exit(main())
