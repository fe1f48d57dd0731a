"""Published tables as result rows. They have no error but the one they print."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from fecunda.design import intervals
from fecunda.design.rows import add_flag, joined, rows, small_cell
from fecunda.design.settings import SmallCells
from fecunda.design.variance import Estimate, estimate
from fecunda.stages.coverage.beta_fit import beta_fit
from fecunda.stages.coverage.printed_ages import AgeGroups
from fecunda.stages.fertility.models.schedule import summarise
from fecunda.stages.fertility.schedule_rows import SUMMARIES, summary_rows
from fecunda.vocabulary import TOTAL

_WHOLE = {"by": TOTAL, "group": TOTAL}


def published_tables(tables: dict[str, pd.DataFrame], small_cells: SmallCells) -> dict[str, pd.DataFrame]:
    results = {}
    if (table := tables.get("coverage")) is not None:
        keys = {"population": "in_union", "method": "any", **_WHOLE}
        results["coverage"] = _proportions("current_use", table, table["coverage"], ["age"], **keys)
        ages, groups = AgeGroups.of(table, "coverage")
        results["coverage_fit"] = beta_fit(groups, ages).assign(**_WHOLE)
    if (table := tables.get("fertility")) is not None:
        results["fertility"] = pd.concat(_schedules(table)).assign(**_WHOLE)
    if (table := tables.get("continuation")) is not None:
        shares = {"continuation": table["continuation"], "discontinuation": 1 - table["continuation"]}
        results["continuation"] = pd.concat(
            _proportions(name, table, share, ["method", "month"], reason="any", **_WHOLE)
            for name, share in shares.items()
        )
    if (table := tables.get("abandonment")) is not None:
        table = table.assign(se=np.nan, n=table["users"])
        share = table["abandoned"] / table["users"]
        flag = small_cell(table["n"], small_cells.suppress_cases, small_cells.caution_cases)
        results["effectiveness"] = pd.concat(
            _proportions(name, table, values, ["method", "by", "group", "age"], flag=flag)
            for name, values in (("abandonment", share), ("success", 1 - share))
        )
    return results


def _as_printed(table: pd.DataFrame, values: pd.Series) -> Estimate:
    return Estimate(values.to_numpy(float), table["se"].to_numpy(float), np.inf, sampled=False)


def _proportions(indicator: str, table: pd.DataFrame, values: pd.Series, keys: list[str], **more: Any) -> pd.DataFrame:
    columns = {key: table[key].to_numpy() for key in keys} | more
    return rows(indicator, intervals.proportion(_as_printed(table, values)), n=table["n"], **columns)


def _schedules(table: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """A printed TFR stands; where there is none, it is the sum of the rates."""
    for period, block in table.groupby("period", sort=False):
        is_total = block["age"] == "all"
        for indicator, part in (("asfr", block[~is_total]), ("tfr", block[is_total])):
            interval = intervals.rate(_as_printed(part, part["rate"]))
            yield rows(indicator, interval, n=part["n"], age=part["age"].to_numpy(), period=period)
        yield from _summaries(block, str(period), with_tfr=not is_total.any())


def _summaries(block: pd.DataFrame, period: str, with_tfr: bool) -> Iterator[pd.DataFrame]:
    """A wider group's rate holds in each of its years."""
    ages, groups = AgeGroups.of(block, "rate")
    missing = np.isnan(ages.five_year(groups.value["groups"]))
    if not missing.all():
        found = estimate(lambda figures: summarise(np.nan_to_num(ages.five_year(figures["groups"]))), groups)
        flag = add_flag("", "partial_ages", missing.any())
        yield from joined(summary_rows(found, ("tfr", *SUMMARIES) if with_tfr else SUMMARIES, flag=flag, period=period))
