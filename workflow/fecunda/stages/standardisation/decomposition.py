"""A rate's fall between two dates, split into composition and the rest (Bocaz 1976, chapter I; Das Gupta 1993)."""

from collections.abc import Iterator
from math import prod

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, ratio
from fecunda.design import intervals
from fecunda.design.rows import add_flag, rows
from fecunda.design.totals import Named
from fecunda.design.variance import estimate
from fecunda.errors import FecundaError
from fecunda.stages.standardisation.cross_tables import CrossTable, Levels, PrintedDate, SurveyDate
from fecunda.stages.standardisation.models import composition as model
from fecunda.stages.standardisation.settings import StandardisationSettings
from fecunda.survey.ledger import Ledger
from fecunda.vocabulary import AGES

Date = PrintedDate | SurveyDate

_LEVELS = ("before", "after", "adjusted")
_MOST_CELLS = 100_000


def standardise(
    settings: StandardisationSettings, before: Date, after: Date, ledger: Ledger
) -> dict[str, pd.DataFrame]:
    """The tables `standardisation` and `empty_cells`, but for the columns `standardisation` and `source`."""
    dates = (before, after)
    groups = [group for group in before.age_groups if group in after.age_groups]
    levels = _levels(settings, before, after, groups)
    results, gaps = [], []
    for age in _ages(before, after):
        tables = [date.cross_table(age, levels, groups) for date in dates]
        empty = pd.concat(_empty_cells(settings, dates, tables, levels))
        flag = next((flag for flag in ("suppress", "caution") if flag in [table.flag for table in tables]), "")
        flags = add_flag(flag, "empty_cells", len(empty) > 0)
        flags = add_flag(flags, "partial_ages", age == "all" and len(groups) < len(AGES))
        results += [part.assign(age=age) for part in _rows(settings, tables, str(flags), ledger)]
        gaps.append(empty.assign(age=age, policy=settings.empty_cells))
    return {"standardisation": pd.concat(results), "empty_cells": pd.concat(gaps)}


def _ages(before: Date, after: Date) -> list[str]:
    shared = [age for age in before.ages if age in after.ages]
    for date, other in ((before, after), (after, before)):
        alone = [age for age in date.ages if age not in shared]
        if not shared or (alone and isinstance(date, PrintedDate)):
            raise FecundaError(
                f"{date.name} has the age '{', '.join(alone)}', and {other.name} does not. Give both the same ages."
            )
    return shared


def _levels(settings: StandardisationSettings, before: Date, after: Date, groups: list[str]) -> Levels:
    levels = {}
    for factor in settings.factors:
        first, second = before.labels(factor, groups), after.labels(factor, groups)
        # A group may appear, or vanish; both at once is a change of labels.
        gone, new = [it for it in first if it not in second], [it for it in second if it not in first]
        if (gone and new) or not (first and second):
            raise FecundaError(
                f"The groups of '{factor}' differ: only {before.name} has {gone[:5]}, and only {after.name} has "
                f"{new[:5]}. Give both the same groups, under the same labels."
            )
        levels[factor] = first + new
    if (cells := prod(len(labels) + 1 for labels in levels.values())) > _MOST_CELLS:
        raise FecundaError(f"The factors make {cells:,} cells and totals. Use fewer factors, or wider groups.")
    return levels


def _empty_cells(
    settings: StandardisationSettings, dates: tuple[Date, Date], tables: list[CrossTable], levels: Levels
) -> Iterator[pd.DataFrame]:
    """The cells that have no rate at one date, and women at the other."""
    every = tuple(range(len(levels)))
    rates, shares = ([table.figures.value[name][None] for table in tables] for name in ("rates", "shares"))
    if np.isnan(model.margin(rates[0], every)).all():
        raise FecundaError(f"{dates[0].name}: the first date needs a `rate` for each cell. Add them.")
    if np.isnan(shares[1]).all():
        raise FecundaError(f"{dates[1].name}: the second date needs the `women` in each cell. Add them.")
    for at, date in enumerate(("before", "after")):
        own, share = model.margin(rates[at], every)[0], model.margin(shares[1 - at], every)[0]
        empty = np.isnan(own) & (share > 0) & ~np.isnan(own).all()
        names = [
            ", ".join(f"{factor}={levels[factor][level]}" for factor, level in zip(levels, cell, strict=True))
            for cell in np.argwhere(empty)
        ]
        if names and settings.empty_cells == "refuse":
            raise FecundaError(
                f"{dates[at].name} has no rate for {len(names)} cell(s) with women at the other date, such as "
                f"{names[0]}. Use wider groups, or set `empty_cells` to additive or zero."
            )
        assumed = model.margin(model.filled(rates[at], settings.empty_cells != "zero"), every)[0]
        for indicator, values in (("assumed_rate", assumed), ("share", share)):
            yield pd.DataFrame({"cell": names, "estimate": values[empty], "date": date, "indicator": indicator})


def _statistics(settings: StandardisationSettings, first: Named, second: Named) -> dict[tuple[str, str], Floats]:
    """By indicator and factor; NaN for what the tables cannot give."""
    factors, every = settings.factors, tuple(range(len(settings.factors)))
    rates = [model.filled(date["rates"], settings.empty_cells != "zero") for date in (first, second)]
    before, after = (model.margin(table, ()).ravel() for table in rates)
    adjusted = model.adjusted(rates[0], second["shares"])
    rate_effect, effects = model.das_gupta(rates, [first["shares"], second["shares"]])
    whole = {
        "before": before,
        "after": after,
        "adjusted": adjusted[every],
        "fall": before - after,
        "composition_effect": before - adjusted[every],
        "rate_effect": adjusted[every] - after,
        "composition_share": ratio((before - adjusted[every]) * np.sign(before - after), np.abs(before - after)),
        "c_e": 1 - ratio(adjusted[every], before),
        "c_o": 1 - ratio(after, adjusted[every]),
        "das_gupta_rate_effect": rate_effect,
        "das_gupta_effect": sum(effects, 0 * rate_effect),
    }
    found = {(name, "all"): value for name, value in whole.items()}
    for subset in list(model.subsets(every))[1:]:
        label = " x ".join(factors[factor] for factor in subset)
        found["interaction" if len(subset) > 1 else "main_effect", label] = model.term(adjusted, subset)
    for at, factor in enumerate(factors):
        found["c_sequential", factor] = model.sequential(adjusted, at)
        found["das_gupta_effect", factor] = effects[at] + 0 * rate_effect
    return found


def _rows(
    settings: StandardisationSettings, tables: list[CrossTable], flag: str, ledger: Ledger
) -> Iterator[pd.DataFrame]:
    keys: list[tuple[str, str]] = []

    def statistic(first: Named, second: Named) -> Named:
        found = _statistics(settings, first, second)
        keys[:] = found
        return {"all": np.stack(np.broadcast_arrays(*found.values()), axis=-1)}

    found = estimate(statistic, *(table.figures for table in tables))["all"]
    sizes = [table.n for table in tables if np.isfinite(table.n)]
    for at, (indicator, factor) in enumerate(keys):
        if np.isnan(found.value[at]) and indicator.startswith("das_gupta"):
            ledger.leave_out("Das Gupta's decomposition", "needs `rate` and `women` for each cell at both dates")
        elif np.isnan(found.value[at]) and indicator in ("main_effect", "interaction"):
            ledger.leave_out(f"the term for {factor}", "needs the first date's `women`, or its rates' totals")
        interval = intervals.symmetric(found[at], 0 if indicator in _LEVELS else -np.inf)
        yield rows(indicator, interval, n=sum(sizes) or np.nan, flag=flag, factor=factor)
