"""Bias and interval coverage against known truth: python benchmarks/known_truth.py

A large population is simulated, many samples are drawn from it under three designs, and each is written to files,
read through a mapping and estimated. The command fails if a figure, where it is not flagged as a small cell, is
covered in under 93 % of samples by more than chance explains.
"""

import argparse
import sys
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from known_estimates import ACCEPTORS, GOAL, TARGET, YEARS, impact, tables
from known_population import DESIGNS, Frame, Plan, answers
from known_values import Truth
from scipy import stats

from fecunda.examples.population import draw
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES

SLOPE, FECUND = 0.931, 0.927
"""Medrano's slope for the isolated effect, and his share of women who can conceive."""
_NUMBERS = ["estimate", "se", "ci_low", "ci_high", "deff"]


class Figure(NamedTuple):
    truth: float
    table: str
    keys: dict[str, Any]
    p_value: str = ""
    """For a test of a true null, its column. It counts as covering when it does not reject at 5 %."""


def figures(truth: Truth) -> dict[str, Figure]:
    def row(value: float, table: str, indicator: str, **keys: Any) -> Figure:
        return Figure(value, table, {"indicator": indicator, **keys})

    level, tfr, marital = truth.coverage(), 5 * truth.rates().sum(), 5 * truth.rates(True).sum()
    any_, iud = (truth.life_table(method).set_index("month").loc[12] for method in ("any", "iud"))
    slope = truth.mix_effectiveness / FECUND
    union, contraception, postpartum = tfr / marital, 1 - slope * level, 20 / (18.5 + truth.amenorrhoea())
    composition, cells = truth.parity_gap()
    wives, everyone = {"population": "in_union", "method": "any"}, {"method": "any", "age": "all"}
    failed = {"month": 12, "method": "any", "reason": "failure"}
    averted = {"indicator": "births_averted", "age": "all", "model": "lee_isbister", "period": "1983-1985"}
    null = row(0, "differences", "difference", compared="group", group="a", versus="b")
    return {
        "Coverage in union": row(level, "coverage", "current_use", **wives, age="all"),
        "Coverage at 15-19": row(truth.coverage(under_age=20), "coverage", "current_use", **wives, age="15-19"),
        "Unmet need": row(truth.unmet_need(), "coverage", "unmet_need", **wives, age="all"),
        "Demand satisfied": row(truth.demand_satisfied(), "coverage", "demand_satisfied", **wives, age="all"),
        "Children at 40-49": row(truth.completed_family(), "indicators", "children_ever_born", age="40-49"),
        "Median age at first birth": row(
            truth.median_age_at_first_birth(), "indicators", "median_age_first_birth", age="25-49"
        ),
        "TFR": row(tfr, "fertility", "tfr"),
        "Fertility at 45-49": row(truth.rates()[-1], "fertility", "asfr", age="45-49"),
        "Marital TFR": row(marital, "fertility", "marital_tfr"),
        "Continuation": row(any_["continuation"], "continuation", "continuation", month=12, method="any"),
        "Median duration, pill": row(truth.median_duration("pill"), "duration", "median_duration"),
        "Failure": row(any_["failure"], "continuation", "discontinuation", **failed),
        "Failure, IUD": row(iud["failure"], "continuation", "discontinuation", **failed | {"method": "iud"}),
        "Net failure, Soto": row(any_["soto"], "continuation", "net_discontinuation", **failed),
        "Net failure, Kaplan-Meier": row(any_["kaplan_meier"], "effectiveness", "cumulative_failure"),
        "Pearl index": row(1200 * truth.failure_rate("any"), "effectiveness", "pearl", **everyone),
        "Pearl index, IUD": row(1200 * truth.failure_rate("iud"), "effectiveness", "pearl", method="iud", age="all"),
        "Tietze's e": row(truth.effectiveness("any"), "effectiveness", "use_effectiveness", **everyone),
        "Success, pill": row(truth.success("pill"), "effectiveness", "success", method="pill", age="all"),
        "Test of two Pearl indices": null._replace(p_value="p_value"),
        "Test of three": null._replace(p_value="p_value_all"),
        "Union index": row(union, "determinants", "union_index"),
        "Contraception index": row(contraception, "determinants", "contraception_index"),
        "Total fecundity": row(tfr / (union * contraception * postpartum), "determinants", "total_fecundity"),
        "Projected TFR": row(tfr * (1 - SLOPE * TARGET) / (1 - SLOPE * level), "projection", "tfr", model="isolated"),
        "Coverage for a goal": row((1 - GOAL / tfr * contraception) / slope, "goal", "coverage", age="all"),
        "Births averted": Figure(_found(_true_impact(truth), averted)["estimate"], "impact", averted),
        "Effect of composition": row(composition, "standardisation", "das_gupta_effect", factor="all"),
        "Effect of rates": row(cells, "standardisation", "das_gupta_rate_effect"),
        "Fecundability": row(truth.fecundability(), "fecundability", "mean_fecundability", model="beta_geometric"),
        "Amenorrhoea": row(truth.amenorrhoea(), "postpartum", "amenorrhoea_mean"),
        "Pregnancy loss": row(
            truth.loss_rate(),
            "intrauterine_mortality",
            "loss_rate",
            **dict.fromkeys(["age", "pregnancy_order", "previous_outcome"], "all"),
        ),
        "Closed birth interval": row(truth.closed_interval(), "birth_intervals", "mean", interval_kind="closed"),
        "Progression from 3 to 4": row(truth.progression(3), "parity_progression", "progression", from_parity=3),
        "Primary sterility": row(truth.primary_sterility(), "sterility", "primary_sterility"),
    }


def _true_impact(truth: Truth) -> pd.DataFrame:
    """Fecunda's own accounting on the true inputs, which tests the interval and not the definition."""
    methods = ACCEPTORS["method"]
    return impact(
        pd.concat(truth.life_table(m)[["month", "continuation"]][: 12 * YEARS].assign(method=m) for m in methods),
        pd.concat(pd.DataFrame({"method": m, "age": AGES, "share": truth.acceptor_ages(m)}) for m in methods),
        pd.DataFrame({"age": AGES, "rate": truth.rates(True)}),
    )


def _found(table: pd.DataFrame, keys: dict[str, Any]) -> dict[str, Any]:
    """Nothing, if the sample was too thin to give the row."""
    if not keys.keys() <= set(table):
        return {}
    matches = np.flatnonzero(np.all([table[key].to_numpy() == value for key, value in keys.items()], axis=0))
    return table.iloc[matches.item()].to_dict() if len(matches) else {}


def estimates(survey: Survey, wanted: Mapping[str, Figure]) -> pd.DataFrame:
    """A row for each figure. `covered` is NaN where the sample gives no interval or no p-value."""
    results, rows = tables(survey), []
    for name, figure in wanted.items():
        found = _found(results[figure.table], figure.keys)
        numbers = {column: found.get(column, np.nan) for column in _NUMBERS}
        if figure.p_value:
            covered = np.heaviside(found.get(figure.p_value, np.nan) - 0.05, 1)
        else:
            # An empty upper limit is one past the end of a life table.
            covered = np.heaviside(figure.truth - numbers["ci_low"], 1) * (not numbers["ci_high"] < figure.truth)
        rows.append({"figure": name, "truth": figure.truth, **numbers, "covered": covered, "flag": found.get("flag")})
    return pd.DataFrame(rows).fillna({"flag": ""}).assign(freedom=survey.design.degrees_of_freedom)


def study(women: int, seed: int, designs: Mapping[str, Plan] = DESIGNS) -> pd.DataFrame:
    """A row for each design, sample and figure."""
    population = draw("end1982", seed, women)
    wanted, files, found = figures(Truth(population)), answers(population), []
    with TemporaryDirectory() as folder:
        for at, (name, plan) in enumerate(designs.items()):
            frame = Frame(population, files, plan, Path(folder))
            for sample in range(plan.samples):
                survey = frame.sample(np.random.default_rng([seed, at, sample]))
                found.append(estimates(survey, wanted).assign(design=name, sample=sample))
    return pd.concat(found, ignore_index=True)


def summary(found: pd.DataFrame) -> pd.DataFrame:
    """By design and figure, over the samples that give an interval or a p-value. The bias is in SDs of the estimate."""
    given = found[found["covered"].notna()]
    small = given["flag"].str.contains("suppress|caution")
    given = given.assign(error=given["estimate"] - given["truth"], small=small, sound=given["covered"].mask(small))
    groups = given.groupby(["design", "figure"], sort=False)
    columns = {
        "given": groups.size(),
        "bias": groups["error"].mean() / groups["error"].std(),
        **groups[["covered", "small", "deff"]].mean(),
    }
    sound = groups["sound"]
    chance = stats.binom.cdf(sound.sum(), sound.count(), 0.95)
    return pd.DataFrame(columns).assign(short=(sound.mean() < 0.93) & (chance < stats.norm.cdf(-3)))


def report(found: pd.DataFrame) -> str:
    rows, designs = summary(found), found.groupby("design", sort=False)
    lines = [f"| Figure | Truth | {' | '.join(name for name, _ in designs)} |", "|" + "---|" * (2 + len(designs))]
    for name, truth in found.groupby("figure", sort=False)["truth"].first().items():
        own = rows.xs(name, level="figure")
        cells = (
            f"{100 * row.covered:.1f} ({row.bias:+.2f})" + " c" * (row.small > 0.5) + " short" * row.short
            for row in own.itertuples()
        )
        lines.append(f"| {name} | {truth:{',.0f' if truth > 1000 else '.4g'}} | {' | '.join(cells)} |")
    lines.append("\nPer cent covered (bias in SDs). c: mostly flagged as a small cell.")
    for name, part in designs:
        samples, deff = part["sample"].nunique(), rows.loc[name, "deff"]
        lines.append(
            f"{name}: {samples} samples, {100 * part['covered'].mean():.1f} % covered in all; Monte Carlo error "
            f"{100 * np.sqrt(0.95 * 0.05 / samples):.1f} points, and {samples**-0.5:.2f} for the bias; "
            f"design effects {deff['Coverage in union']:.1f} for use and {deff['TFR']:.1f} for the TFR."
        )
    return "\n".join(lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--women", type=int, default=500_000, help="in the population")
    parser.add_argument("--samples", type=int, help="of each design, in place of its own number")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--save", type=Path, help="a CSV file for every sample's estimates")
    options = parser.parse_args()
    designs = {name: replace(plan, samples=options.samples or plan.samples) for name, plan in DESIGNS.items()}
    found = study(options.women, options.seed, designs)
    if options.save:
        found.to_csv(options.save, index=False)
    print(report(found))
    return int(summary(found)["short"].any())


if __name__ == "__main__":
    sys.exit(main())
