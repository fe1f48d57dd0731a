"""A simulation's result tables: every scenario under every model that can hold it."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

import numpy as np
import pandas as pd

from fecunda.arrays import ratio
from fecunda.design import intervals
from fecunda.design.rows import rows, with_flags
from fecunda.design.totals import Named
from fecunda.design.variance import Source, Stated, estimate
from fecunda.errors import raise_all
from fecunda.stages.biometry.counts_and_rows import with_width
from fecunda.stages.simulation import cohort_totals as totals
from fecunda.stages.simulation.models.markov import steady_state
from fecunda.stages.simulation.models.reproduction import GESTATION, NEVER, Parameters
from fecunda.stages.simulation.scenario_parameters import contradictions, idle, obstacles, parameter_rows, resolve
from fecunda.stages.simulation.settings import Assumptions, ModelName, SimulationSettings
from fecunda.stages.simulation.survey_parameters import Measured, measured
from fecunda.vocabulary import AGE_WIDTH, AGES, FIRST_AGE

Table = tuple[str, pd.DataFrame]

_DESIRE = ("below_desired", "at_desired", "above_desired")
_EVENTS = ("losses", "abortions", "failures")
_RAREST_PARITY = 1e-6


def simulation(
    name: str, settings: SimulationSettings, estimates: Mapping[str, pd.DataFrame] | None = None
) -> dict[str, pd.DataFrame]:
    """`estimates` are the result tables of `settings.survey`, by name."""
    survey = measured(name, settings.survey, estimates or {}) if settings.survey else Measured()
    scenarios = {
        scenario: resolve([("survey", survey.given), ("config", settings.given), ("config", own.given)])
        for scenario, own in (settings.scenarios or {"base": Assumptions()}).items()
    }
    faults = [f"scenario '{key}': {fault}" for key, (it, _) in scenarios.items() for fault in _faults(it, settings)]
    faults += idle([parameters for parameters, _ in scenarios.values()])
    raise_all(f"simulations.{name} in the config needs correcting", faults)
    parts: dict[str, list[pd.DataFrame]] = {}
    for scenario, (parameters, origins) in scenarios.items():
        flags = {key: survey.flags[key] for key, origin in origins.items() if origin == "survey"}
        inherited = ["survey_error_omitted"] * bool(flags) + [
            flag for text in flags.values() for flag in text.split(";")
        ]
        results = [(table, with_flags(part, inherited)) for table, part in _run(parameters, settings)]
        flags |= {key: "not_in_survey" for key in survey.lacking if key not in origins}
        for table, part in [("simulation_parameters", parameter_rows(parameters, origins, flags)), *results]:
            parts.setdefault(table, []).append(part.assign(simulation=name, scenario=scenario, source="synthetic"))
    return {table: pd.concat(part, ignore_index=True) for table, part in parts.items()}


def _faults(parameters: Parameters, settings: SimulationSettings) -> Iterator[str]:
    yield from contradictions(parameters)
    for model in settings.models or ():
        if found := obstacles(model, parameters):
            yield f"the model '{model}' cannot hold {', '.join(found)}. Remove it from `models`; 'simula' holds all."


def _run(parameters: Parameters, settings: SimulationSettings) -> Iterator[Table]:
    for model in dict.fromkeys(settings.models or get_args(ModelName)):
        if obstacles(model, parameters):
            continue
        if model == "markov":
            yield from _steady_rows(parameters)
        elif model == "simula":
            source = totals.simula_totals(parameters, settings.women, settings.seed)
            yield from _cohort_rows(parameters, source, model)
        else:
            solve = totals.renewal_totals if model == "renewal" else totals.fermod_totals
            yield from _cohort_rows(parameters, solve(parameters), model)


def _steady_rows(parameters: Parameters) -> Iterator[Table]:
    finite = {name: np.array(value) for name, value in steady_state(parameters).items() if np.isfinite(value)}
    for name, found in estimate(lambda figures: figures, Stated(finite)).items():
        yield "simulated_steady_state", rows(name, intervals.symmetric(found), model="markov")


def _statistics(sums: Named) -> Named:
    women, reaching, births = sums["women"], sums["reaching"], sums["births"].sum(axis=-1)
    married = reaching[..., :1]
    found = {
        "by_age": sums["births"].reshape(-1, len(AGES), AGE_WIDTH).sum(axis=-1) / women[..., None],
        "tfr": births / women,
        "children_of_married": ratio(births, married[..., 0]),
        # A birth falls, on average, in the middle of its month.
        "mean_age": FIRST_AGE + (ratio(sums["birth_months"], births) + 0.5) / 12,
        "against_desire": ratio(sums["against_desire"], married),
        "final_parity": ratio(reaching[..., :-1] - reaching[..., 1:], married),
        "progression": ratio(reaching[..., 1:], reaching[..., :-1]),
    }
    if "interval_months" in sums:
        found |= {name: sums[name] / women for name in (*_EVENTS, "sterilised")}
        found["years_of_use"] = sums["months_of_use"] / 12 / women
        found["next_interval"] = ratio(sums["interval_months"], reaching[..., 1:])
    return found


def _cohort_rows(parameters: Parameters, source: Source, model: str) -> Iterator[Table]:
    found, simulated = estimate(_statistics, source), model == "simula"
    women, reaching = (source.value[name] * (1 if simulated else np.nan) for name in ("women", "reaching"))

    def overall(name: str, interval: intervals.Interval, n: Any = women) -> Table:
        return "simulated_fertility", rows(name, with_width(interval), n=n, model=model, age="all")

    # The last group ends at `until_age`.
    years = np.minimum(parameters.until_age - np.arange(FIRST_AGE, parameters.until_age, AGE_WIDTH), AGE_WIDTH)
    by_age = intervals.rate(found["by_age"][: len(years)], women)
    asfr = with_width(by_age.times(1 / years))
    yield "simulated_fertility", rows("asfr", asfr, {"age": AGES[: len(years)]}, women, model=model)
    yield overall("tfr", intervals.rate(found["tfr"], women))
    yield overall("children_of_married", intervals.rate(found["children_of_married"], reaching[0]), reaching[0])
    yield overall("mean_age", intervals.symmetric(found["mean_age"], 0))
    if NEVER not in parameters.desired_children:
        for at, name in enumerate(_DESIRE):
            yield overall(name, intervals.proportion(found["against_desire"][at], reaching[0]), reaching[0])
    if simulated:
        present = {"losses": True, "abortions": parameters.abortion > 0}
        for name in (*_EVENTS, "years_of_use"):
            if present.get(name, bool(parameters.methods)):
                yield overall(name, intervals.rate(found[name], women))
        if any(method.permanent for method in parameters.methods):
            yield overall("sterilised", intervals.proportion(found["sterilised"], women))

    parities = np.flatnonzero(source.value["reaching"][:-1] > _RAREST_PARITY * source.value["reaching"][0])
    axes = {"parity": list(parities)}
    for name, cases in (("final_parity", reaching[0]), ("progression", reaching[parities])):
        yield (
            "simulated_parity",
            rows(name, intervals.proportion(found[name][parities], cases), axes, cases, model=model),
        )
    if simulated:
        interval = with_width(intervals.symmetric(found["next_interval"][parities], GESTATION))
        yield "simulated_parity", rows("next_interval", interval, axes, reaching[parities + 1], model=model)
