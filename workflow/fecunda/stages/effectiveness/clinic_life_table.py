"""Life tables from a clinic's grouped counts, by Tietze's actuarial conventions.

Those who enter or are censored within an interval count for half of it. For a reason acting alone, so
do those who stop for other reasons. Errors take the cases to be independent.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, ratio
from fecunda.design import intervals
from fecunda.design.rows import rows, small_cell
from fecunda.design.settings import SmallCells
from fecunda.design.totals import Named
from fecunda.design.variance import Estimate, Stated, estimate
from fecunda.stages.continuation.models import life_table
from fecunda.vocabulary import REASONS


def clinic_life_table(table: pd.DataFrame, small_cells: SmallCells) -> pd.DataFrame:
    """The `clinic_life_table` table. The reasons are the columns that have any count."""
    reasons = [reason for reason in REASONS if table[reason].notna().any()]
    parts = [
        part
        for (method, group), block in table.sort_values("month", kind="stable").groupby(["method", "group"], sort=False)
        for part in _rows(block.fillna(0), reasons, small_cells, {"method": method, "group": group})
    ]
    return pd.concat(parts, ignore_index=True)


def _rows(block: pd.DataFrame, reasons: list[str], small: SmallCells, keys: dict[str, Any]) -> Iterator[pd.DataFrame]:
    month, started, entered, censored = (block[name].to_numpy() for name in ("month", "started", "entered", "censored"))
    exits = block[reasons].to_numpy().T
    ended, moved = exits.sum(axis=0), entered - censored
    left = np.cumsum(started + moved - ended)
    # Those who enter and stop within one interval may outnumber the half for which they count.
    at_risk = np.maximum(left + ended - moved / 2, ended)
    continuing = life_table.survival(at_risk, ended)
    seen = life_table.is_observed(at_risk, continuing)
    n = (started + entered).sum()
    flag = small_cell(n, small.suppress_exposure, small.caution_exposure)
    shared = keys | {"n": n, "at_risk": np.round(at_risk)}
    flags = np.where((at_risk < small.suppress_cases) & (flag == ""), "caution", flag)
    cases = np.where(continuing == 0, ended.cumsum(), at_risk)

    def table(indicator: str, found: Estimate, names: list[str]) -> pd.DataFrame:
        interval = intervals.proportion(replace(found, value=np.where(seen, found.value, np.nan), sampled=True), cases)
        return rows(indicator, interval, {"reason": names, "month": list(month)}, flag=flags, **shared)

    def greenwood(staying: Floats, exposed: Floats) -> Estimate:
        return Estimate(1 - staying, np.sqrt(life_table.greenwood_variance(staying, exposed)), np.inf)

    stopping, exposed = greenwood(continuing[None], at_risk), at_risk - (ended - exits) / 2
    yield table("continuation", replace(stopping, value=continuing[None]), ["any"])
    yield table("discontinuation", stopping, ["any"])
    yield table("discontinuation", _competing(at_risk, exits), reasons)
    yield table("net_discontinuation", greenwood(life_table.survival(exposed, exits), exposed), reasons).assign(
        form="actuarial"
    )
    if "failure" in reasons:
        centuries = np.cumsum((at_risk - ended / 2) * np.diff(month, prepend=0)) / 1200
        failures = exits[reasons.index("failure")].cumsum()
        pearl = Estimate(ratio(failures, centuries), ratio(np.sqrt(failures), centuries), np.inf)
        flag = small_cell(100 * centuries, small.suppress_exposure, small.caution_exposure)
        columns = shared | {"n": 100 * centuries, "flag": flag, "reason": "failure"}
        yield rows("pearl", intervals.rate(pearl, centuries), {"month": list(month)}, **columns)


def _competing(at_risk: Floats, exits: Floats) -> Estimate:
    """By the delta method: each interval's exits are binomial, and so is a reason's share of them."""
    ended = exits.sum(axis=0)
    trials = {"leaving": at_risk, "share": ended}
    shares = {"leaving": ratio(ended, at_risk, 0), "share": ratio(exits, ended, 0)}
    errors = {name: np.sqrt(ratio(share * (1 - share), trials[name], 0)) for name, share in shares.items()}

    def incidence(values: Named) -> Named:
        leaving, whole = values["leaving"], np.ones(len(at_risk))
        by_reason = values["share"] * leaving[..., None, :]
        return {"incidence": life_table.cumulative_incidence(whole, life_table.survival(whole, leaving), by_reason)}

    return estimate(incidence, Stated(shares, errors))["incidence"]
