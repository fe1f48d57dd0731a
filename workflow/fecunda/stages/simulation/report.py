"""The stage's part of the report."""

from collections.abc import Iterator

from fecunda.publish.report.parts import Chart, Extract, Section, Series
from fecunda.publish.results import Results, each, where
from fecunda.publish.texts import Texts

_MOST_SCENARIOS = 6


def _simulations(results: Results, texts: Texts) -> Iterator[Chart]:
    for name, rows in each(results.pick("simulated_fertility", indicator="asfr"), "simulation"):
        model = "simula" if (rows["model"] == "simula").any() else rows["model"].iloc[0]
        series = [
            Series(texts.name("scenario", scenario), part)
            for scenario, part in each(where(rows, model=model), "scenario")
        ]
        yield Chart("simulated", name, "age", series[:_MOST_SCENARIOS], 1000, "simulation")


SECTION = Section(
    "biometry",
    [Extract("simulated", "simulated_fertility", ("simulation", "scenario"), "model", {"indicator": "tfr"})],
    [_simulations],
    annex=True,
)
