"""From layers of settings to the models' parameters, and which models can hold them."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import asdict
from math import log1p
from typing import Any

import pandas as pd

from fecunda.stages.simulation.models.reproduction import GESTATION, NEVER, Method, Parameters
from fecunda.stages.simulation.settings import SHORT_METHODS, MethodSettings, ModelName
from fecunda.vocabulary import FIRST_AGE

Layer = tuple[str, Mapping[str, Any]]
"""Where some settings come from, and the settings."""


def resolve(layers: Sequence[Layer]) -> tuple[Parameters, dict[str, str]]:
    """The parameters, and the origin of each one that is not a default. Later layers win."""
    values: dict[str, Any] = {}
    origins: dict[str, str] = {}
    short: dict[str, MethodSettings] = {}
    for origin, layer in layers:
        given = {key: value for key, value in layer.items() if key not in SHORT_METHODS}
        if "methods" in given:
            short = {}
        for key, use in SHORT_METHODS.items():
            if key in layer:
                short[use] = MethodSettings.model_validate({"effectiveness": layer[key], "use": use})
                given["methods"] = short
        values |= given
        origins |= dict.fromkeys(given, origin)
    if isinstance(values.get("losses"), float):
        values["losses"] = {FIRST_AGE: values["losses"]}
    if isinstance(values.get("desired_children"), int):
        values["desired_children"] = {values["desired_children"]: 1.0}
    values["methods"] = tuple(_method(name, method) for name, method in values.get("methods", {}).items())
    return Parameters(**values), origins


def _method(name: str, given: MethodSettings) -> Method:
    """The two reasons' yearly probabilities become competing monthly ones."""
    hazards = [-log1p(-given.side_effects), -log1p(-given.inconvenience)]
    monthly = 1 - ((1 - given.side_effects) * (1 - given.inconvenience)) ** (1 / 12)
    side_effects, inconvenience = (monthly * hazard / sum(hazards) if hazard else 0.0 for hazard in hazards)
    shares = (given.share * (given.use != "stopping"), given.share * (given.use != "spacing"))
    permanent = name.endswith(("sterilisation", "sterilization")) if given.permanent is None else given.permanent
    return Method(name, given.effectiveness, *shares, side_effects, inconvenience, permanent)


def contradictions(parameters: Parameters) -> Iterator[str]:
    """What makes the parameters impossible together, or one of them void without the user's knowing."""
    if parameters.beta and min(parameters.beta) <= 0:
        yield "no Beta distribution has this `fecundability` and `fecundability_cv`. Lower one of them."
    if parameters.union_age >= parameters.until_age:
        yield "`union_age` is not below `until_age`. Lower the first or raise the second."
    if parameters.union_age == 15 and parameters.union_age_sd:
        yield "no union begins before 15, so a mean of 15 has no spread. Raise `union_age` or remove `union_age_sd`."
    stops = NEVER not in parameters.desired_children
    waits = parameters.delay > 0 or parameters.spacing > GESTATION + 1
    if parameters.abortion and not stops:
        yield "`abortion` applies beyond the desired family size. Add `desired_children`."
    for method, (spacing, stopping) in zip(parameters.methods, parameters.method_shares().T, strict=True):
        if method.permanent and method.side_effects + method.inconvenience:
            yield f"the method '{method.name}' is permanent, so nobody gives it up. Set `permanent: false`."
        if not ((spacing and waits) or (stopping and stops)):
            needs = ["`spacing` (over 10 months) or `delay`"] * bool(spacing) + ["`desired_children`"] * bool(stopping)
            yield f"nobody would use the method '{method.name}'. Add {', or '.join(needs) or '`use: stopping`'}."


def idle(scenarios: Collection[Parameters]) -> Iterator[str]:
    """Waits that do nothing in any scenario. In some they may: one without contraception can share the keys."""
    if any(it.delay or it.spacing for it in scenarios) and not any(it.method_shares()[0].any() for it in scenarios):
        yield "`delay` and `spacing` need a method to wait with. Add `spacing_effectiveness` or `methods`."


def obstacles(model: ModelName, parameters: Parameters) -> list[str]:
    """The assumptions that a model cannot hold."""
    methods = parameters.methods
    beyond_fermod = {
        "separation": parameters.separation > 0,
        "several methods for one purpose": ((parameters.method_shares() > 0).sum(axis=1) > 1).any(),
        "abandonment": any(method.side_effects + method.inconvenience for method in methods),
        "gradual uptake": methods and min(parameters.spacing_uptake, parameters.stopping_uptake) < 1,
        "spacing_cv": methods and parameters.spacing_cv > 0,
    }
    control = {"contraception": bool(methods), "abortion": parameters.abortion > 0}
    found: dict[str, Any] = {
        "simula": {},
        "fermod": beyond_fermod,
        "renewal": control | {"separation": parameters.separation > 0},
        "markov": control,
    }
    return [name for name, present in found[model].items() if present]


def parameter_rows(parameters: Parameters, origins: Mapping[str, str], flags: Mapping[str, str]) -> pd.DataFrame:
    """Every value that the models read, with its origin."""
    found = []
    for name, value in vars(parameters).items():
        about = origins.get(name, "default"), flags.get(name, "")
        if name == "methods":
            for method in map(asdict, value):
                label = method.pop("name")
                found += [(f"method_{key}", label, float(number), *about) for key, number in method.items()]
        elif isinstance(value, Mapping):
            found += [(name, f"{at:g}", share, *about) for at, share in sorted(value.items()) if at != NEVER]
        elif value is not None and not (name == "fecundability_cv" and isinstance(parameters.fecundability, Mapping)):
            found.append((name, "all", value, *about))
    return pd.DataFrame(found, columns=["parameter", "item", "estimate", "origin", "flag"]).assign(indicator="value")
