"""The measures of biometry from tables of grouped counts, in the forms of forms.py."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd

from fecunda.arrays import Floats
from fecunda.design.settings import SmallCells
from fecunda.design.totals import Named
from fecunda.stages.biometry import amenorrhoea, birth_intervals, fecundability, intrauterine, sterility
from fecunda.stages.biometry.counts_and_rows import ALL, Sheet, estimate, grouped
from fecunda.stages.biometry.forms import STATES
from fecunda.stages.biometry.marital_fertility import marital_rows
from fecunda.stages.biometry.models.waiting_time import beta_by_moments, describe, from_daily_chances, mixture
from fecunda.survey.ledger import Ledger
from fecunda.vocabulary import AGES, TOTAL

_SHORTEST_INTERVAL_TABLE = 85


def grouped_biometry(
    name: str, tables: dict[str, pd.DataFrame], gestation: int, small_cells: SmallCells
) -> dict[str, pd.DataFrame]:
    """One source's result tables, with `left_out`. Each `population` of a table is a group of its own."""
    sheet = Sheet(name, "published", small_cells, Ledger())
    measures: dict[str, Callable[[pd.DataFrame, Sheet], None]] = {
        "first_births": partial(_waiting, column="births", first=0, gestation=gestation),
        "conceptions": partial(_waiting, column="conceptions", first=1, gestation=0),
        "waits": _waits,
        "subgroups": _subgroups,
        "daily_chances": _daily_chances,
        "pregnancies": _pregnancies,
        "outcomes": _outcomes,
        "current_status": _current_status,
        "mean_intervals": _mean_intervals,
        "parities": _parities,
        "intervals": _intervals,
        "marital": _marital,
    }
    for kind, table in tables.items():
        for population, rows in table.groupby("population", sort=False):
            measures[kind](rows, sheet.at(by="population", group=population) if population else sheet)
    results = sheet.tables()
    if sheet.ledger.left_out:
        results["left_out"] = sheet.ledger.omitted().assign(survey=name, source="published", by=TOTAL, group=TOTAL)
    return results


def _each(rows: pd.DataFrame, key: str, sheet: Sheet) -> Iterator[tuple[pd.DataFrame, Sheet]]:
    for label, block in rows.groupby(key, sort=False):
        yield block, sheet.at(**{key: label or ALL})


def _filled(rows: pd.DataFrame, *columns: str) -> Floats:
    """Columns of counts, in which a blank is none."""
    return rows[list(columns)].fillna(0).to_numpy(float).T


def _waiting(rows: pd.DataFrame, sheet: Sheet, column: str, first: int, gestation: int) -> None:
    columns = {"events": column, "censored": "censored", "exits": "exits", "entries": "entries"}
    for block, here in _each(rows, "union_age", sheet):
        months = block["month"].to_numpy(np.int64) - first
        by_month = (np.bincount(months, counts) for counts in _filled(block, *columns.values()))
        counts = grouped(**dict(zip(columns, by_month, strict=True)))
        fecundability.quotient_rows(counts, here, first=first)
        fecundability.fecundability_rows(counts, gestation, here)


def _waits(rows: pd.DataFrame, sheet: Sheet) -> None:
    def beta(given: Named) -> Named:
        mean, spread = beta_by_moments(given["mean_wait"], given["wait_variance"])
        size = given["a"] + given["b"]
        stated = np.isfinite(size)
        return describe(np.where(stated, given["a"] / size, mean), np.where(stated, 1 / size, spread), np.zeros(1))

    figures = estimate(beta, grouped(**rows.iloc[0][["a", "b", "mean_wait", "wait_variance"]]))
    sheet = sheet.into("fecundability", union_age=ALL)
    fecundability.model_rows(figures, np.nan, sheet.at(model="beta"))
    mean = grouped(mean=figures["mean_fecundability"].value[0])
    alike = estimate(lambda given: describe(given["mean"], np.zeros(1), np.zeros(1)), mean)
    fecundability.model_rows(alike, np.nan, sheet.at(model="homogeneous"), heterogeneous=False)


def _subgroups(rows: pd.DataFrame, sheet: Sheet) -> None:
    residual = rows["fecundability"] * (1 - rows["effectiveness"].fillna(0))
    given = grouped(shares=rows["share"], fecundability=residual, non_susceptible=rows["non_susceptible_months"])
    figures = estimate(lambda columns: mixture(**columns), given)
    fecundability.model_rows(figures, np.nan, sheet.into("fecundability", union_age=ALL, model="mixture"))


def _daily_chances(rows: pd.DataFrame, sheet: Sheet) -> None:
    given = grouped(chances=rows["chance"], intercourse=rows["intercourse"])
    figures = estimate(lambda columns: describe(from_daily_chances(**columns), np.zeros(1), np.zeros(1)), given)
    sheet = sheet.into("fecundability", union_age=ALL, model="daily_chances")
    fecundability.model_rows(figures, np.nan, sheet, heterogeneous=False)


def _pregnancies(rows: pd.DataFrame, sheet: Sheet) -> None:
    """With no `entries`, every pregnancy is observed from the first week."""
    rows = rows.sort_values("week")
    entries, losses, births, induced, exits = _filled(rows, "entries", "losses", "births", "induced", "exits")
    from_start = 0 if entries.any() else (losses + births + induced + exits).sum()
    counts = grouped(entries=np.append(from_start, entries), losses=losses, births=births, exits=exits + induced)
    intrauterine.table_rows(counts, rows["week"].astype(int).tolist(), sheet)
    if births.any():
        outcomes = grouped(outcomes=[births.sum(), losses.sum(), induced.sum()])
        intrauterine.rate_rows(outcomes, sheet, {}, rows["induced"].notna().any())


def _outcomes(rows: pd.DataFrame, sheet: Sheet) -> None:
    """A row with no label is that of all pregnancies, and gives the level from which the others are scaled."""
    counts = _filled(rows, "births", "losses", "induced").T
    is_whole = (rows[list(intrauterine.WHOLE)] == "").all(axis=1).to_numpy()
    for row, outcomes, whole in zip(rows.to_dict("records"), counts, is_whole, strict=True):
        keys = {key: row[key] or ALL for key in intrauterine.WHOLE}
        overall = {"overall": counts[is_whole][0]} if is_whole.any() and not whole else {}
        intrauterine.rate_rows(grouped(outcomes=outcomes, **overall), sheet.at(**keys), {}, np.isfinite(row["induced"]))


def _current_status(rows: pd.DataFrame, sheet: Sheet) -> None:
    rows = rows.sort_values("first_month")
    columns = dict(zip(amenorrhoea.NAMES, STATES, strict=True))
    given = {state: rows[column] for state, column in columns.items() if rows[column].notna().all()}
    counts = grouped(**{state: np.array([rows["births"] - still, still]) for state, still in given.items()})
    amenorrhoea.status_rows(counts, np.append(rows["first_month"], rows["last_month"].max() + 1), sheet)


def _mean_intervals(rows: pd.DataFrame, sheet: Sheet) -> None:
    means = rows.iloc[0].drop("population").dropna()
    amenorrhoea.contrast_rows(grouped(False, **{kind: [1, mean] for kind, mean in means.items()}), sheet)


def _parities(rows: pd.DataFrame, sheet: Sheet) -> None:
    """The highest number of children stands for that many or more."""
    for block, here in _each(rows, "union_age", sheet):
        women = np.bincount(block["children"].astype(int), block["women"])
        sterility.progression_rows(grouped(women=women), here)
        if here.keys["union_age"] != ALL:
            sterility.childless_rows(grouped(childless=[women[1:].sum(), women[0]]), here)


def _intervals(rows: pd.DataFrame, sheet: Sheet) -> None:
    """A row's intervals are spread evenly over its months."""
    for block, here in _each(rows, "birth_order", sheet):
        first, last = block[["first_month", "last_month"]].to_numpy().T[..., None]
        months = np.arange(max(last.max() + 2, _SHORTEST_INTERVAL_TABLE))
        closed, opened = _filled(block, "closed", "open") @ (
            ((months >= first) & (months <= last)) / (last - first + 1)
        )
        for kind, lengths in (("closed", closed), ("open", opened)):
            powers = lengths @ months[:, None] ** birth_intervals.POWERS
            birth_intervals.length_rows(grouped(lengths=lengths, powers=powers), kind, here)
        if block["open"].notna().any():
            birth_intervals.life_table_rows(grouped(events=closed, censored=opened), here)


def _marital(rows: pd.DataFrame, sheet: Sheet) -> None:
    """Rates that come with no exposure weigh alike in the fit."""
    counted = bool(rows["years"].notna().all())
    if not counted:
        rows = rows.assign(births=rows["rate"], years=1.0)
    durations = [duration for duration in rows["union_duration"].unique() if duration]

    def by_age(column: str) -> Floats:
        cells = rows.pivot(index="union_duration", columns="age", values=column)
        return cells.reindex(index=durations or [""], columns=AGES).fillna(0).to_numpy(float)

    marital_rows(grouped(counted, births=by_age("births"), years=by_age("years")), durations, sheet)
    if rows["fertile_years"].notna().any():
        columns = ("births", "years", "fertile_births", "fertile_years")
        sterility.henry_rows(grouped(**{column: by_age(column).sum(axis=0) for column in columns}), sheet)
