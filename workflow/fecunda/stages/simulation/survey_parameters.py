"""A survey's own estimates as assumptions of the models. Suppressed cells are never used."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from fecunda.errors import FecundaError
from fecunda.stages.biometry.postpartum_status import AMENORRHOEA, BREASTFEEDING, INSUSCEPTIBILITY, STAND_INS
from fecunda.stages.simulation.models.reproduction import Parameters
from fecunda.stages.simulation.settings import MethodSettings, SurveyParameters
from fecunda.stages.simulation.sterility_levels import STERILITY
from fecunda.vocabulary import AGE_WIDTH, AGES, FIRST_AGE, METHODS, TOTAL

_BY_DEFAULT = ("fecundability", "losses", "amenorrhoea")
_MIDDLES = {group: FIRST_AGE + AGE_WIDTH * (at + 0.5) for at, group in enumerate(AGES)}
_UNION_20_TO_24 = 12 * (22.5 - FIRST_AGE)
_ABANDONMENT = ("side_effects", "more_effective", "other_method", "other")
"""The life tables' reasons that the models take as side effects and, the rest, as inconvenience."""
_ALMOST_ALL = 0.999
_INSUSCEPTIBLE = {
    INSUSCEPTIBILITY: "insusceptibility_mean",
    AMENORRHOEA: "amenorrhoea_mean",
    BREASTFEEDING: "amenorrhoea_from_breastfeeding",
}


@dataclass
class Measured:
    given: dict[str, Any] = field(default_factory=dict)
    flags: dict[str, str] = field(default_factory=dict)
    """The cautions of the estimates behind each assumption."""
    lacking: list[str] = field(default_factory=list)


class _Estimates:
    """A survey's result tables, noting the flags of the rows that are read."""

    def __init__(self, tables: Mapping[str, pd.DataFrame]) -> None:
        self._tables = tables
        self.flags: set[str] = set()
        self.suppressed = 0
        """How many of the rows asked for were."""

    def find(self, table: str, indicator: str, column: str = "estimate", **keys: Any) -> float | None:
        rows = self._tables.get(table)
        if rows is None:
            return None
        for key, value in {"by": TOTAL, "indicator": indicator, **keys}.items():
            rows = rows[rows[key] == value]
        if rows.empty:
            return None
        if "suppress" in (flags := rows["flag"].fillna("").iloc[0].split(";")):
            self.suppressed += 1
            return None
        self.flags.update(filter(None, flags))
        return float(rows[column].iloc[0])

    def at_most(self, value: float, highest: float) -> float:
        self.flags.update(["cut_to_range"] * (value > highest))
        return min(value, highest)

    def by_age(self, table: str, indicator: str, **keys: Any) -> dict[float, float]:
        found = {age: self.find(table, indicator, age=group, **keys) for group, age in _MIDDLES.items()}
        return {age: value for age, value in found.items() if value is not None}


def measured(simulation: str, survey: SurveyParameters, tables: Mapping[str, pd.DataFrame]) -> Measured:
    """`tables` are the survey's results, by name."""
    found = Measured()
    for name in dict.fromkeys(survey.take or _BY_DEFAULT):
        estimates = _Estimates(tables)
        given = _READERS[name](estimates)
        found.given |= given
        found.flags |= dict.fromkeys(given, ";".join(sorted(estimates.flags)))
        found.lacking += [] if given else [name]
    if found.lacking and (survey.take or not found.given):
        raise FecundaError(
            f"simulations.{simulation}.survey in the config: '{survey.name}' gives no usable estimate of "
            f"{', '.join(found.lacking)}. Choose another survey, or state the values and list only the rest in `take`."
        )
    return found


def _losses(estimates: _Estimates) -> dict[str, Any]:
    keys = {"pregnancy_order": "all", "previous_outcome": "all"}
    by_age = estimates.by_age("intrauterine_mortality", "loss_rate", **keys)
    if not by_age and (overall := estimates.find("intrauterine_mortality", "loss_rate", age="all", **keys)):
        by_age = {FIRST_AGE: overall}
    return {"losses": {age: estimates.at_most(share, _ALMOST_ALL) for age, share in by_age.items()}} if by_age else {}


def _fecundability(estimates: _Estimates) -> dict[str, Any]:
    """Unions at 20-24 begin at the peak. The survey sees only conceptions that end in a birth."""
    for union_age in ("20-24", "all"):
        for model in ("beta_geometric_sterile", "beta_geometric"):
            keys = {"union_age": union_age, "model": model}
            if mean := estimates.find("fecundability", "mean_fecundability", **keys):
                variance = estimates.find("fecundability", "fecundability_variance", **keys) or 0
                loss = float(Parameters(**_losses(estimates)).loss_at(_UNION_20_TO_24))
                peak = estimates.at_most(mean / (1 - loss), 1)
                return {"fecundability": peak, "fecundability_cv": variance**0.5 / mean}
    return {}


def _amenorrhoea(estimates: _Estimates) -> dict[str, Any]:
    """The models' `amenorrhoea` is all the time without risk after a birth, abstinence included."""
    for state, indicator in _INSUSCEPTIBLE.items():
        if (months := estimates.find("postpartum", indicator, months="all")) is not None:
            estimates.flags.update([STAND_INS[state]] if state in STAND_INS else [])
            return {"amenorrhoea": months}
    return {}


def _sterility(estimates: _Estimates) -> dict[str, Any]:
    """Henry's own shares serve beyond the survey's last age. The whole is made to rise with age."""
    by_age = estimates.by_age("sterility", "sterile", union_age="all")
    if not by_age:
        return {}
    by_age |= {age: share for age, share in STERILITY["low"].items() if age > max(by_age)}
    shares = np.maximum.accumulate(list(by_age.values()))
    return {"sterility": {FIRST_AGE: 0.0} | dict(zip(by_age, shares.tolist(), strict=True))}


def _methods(estimates: _Estimates) -> dict[str, Any]:
    """Shares are those of the episodes, and abandonment the net probability at 12 months.

    A method with any of these suppressed is left out: its abandonment is not known, which is not to say 0.
    """
    methods = {}
    for method in METHODS:
        suppressed, flags = estimates.suppressed, set(estimates.flags)
        effectiveness = estimates.find("effectiveness", "use_effectiveness", method=method, age="all")
        keys: dict[str, Any] = {"method": method, "month": 12}
        episodes = estimates.find("continuation", "continuation", "weighted_n", reason="any", **keys)
        net = [estimates.find("continuation", "net_discontinuation", reason=it, **keys) or 0 for it in _ABANDONMENT]
        if effectiveness is None or not episodes or estimates.suppressed > suppressed:
            estimates.flags = flags
            continue
        staying = 1 - np.minimum(net, _ALMOST_ALL) * (not method.endswith("sterilisation"))
        side_effects, inconvenience = 1 - staying[0], 1 - staying[1:].prod()
        methods[method] = MethodSettings(
            effectiveness=effectiveness, share=episodes, side_effects=side_effects, inconvenience=inconvenience
        )
    total = sum(method.share for method in methods.values())
    shared = {name: method.model_copy(update={"share": method.share / total}) for name, method in methods.items()}
    return {"methods": shared} if shared else {}


_READERS: dict[str, Callable[[_Estimates], dict[str, Any]]] = {
    "fecundability": _fecundability,
    "losses": _losses,
    "amenorrhoea": _amenorrhoea,
    "sterility": _sterility,
    "methods": _methods,
}
