"""The TFR year by year, on the ages that a history can show, and whether two sources agree on the same years."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
import pandas as pd

from fecunda.arrays import Mask
from fecunda.design.rows import with_flags
from fecunda.periods import Period
from fecunda.stages.series.rounds import USUAL_AGES, Round, ages_in, differences, label
from fecunda.vocabulary import joint_source

_LEVEL = 0.05


def fertility_by_year(rounds: Sequence[Round]) -> pd.DataFrame:
    """The table `series_by_year`, from rounds in order of date."""
    parts = [row for it in rounds for row in _own(it)]
    parts += [row for pair in combinations(rounds, 2) for row in _agreement(*pair)]
    return pd.concat(parts).drop(columns="freedom", errors="ignore") if parts else pd.DataFrame()


def _widest(parts: Mask) -> Mask:
    """The TFR for 15-49 where there is one, in place of its age groups."""
    return np.append(parts[:-1] & ~parts[-1], parts[-1])


def _keyed(row: pd.DataFrame, years: dict[int, Mask]) -> pd.DataFrame:
    (ages,) = set(map(ages_in, years.values()))
    keys = {"period": str(Period(min(years), max(years))), "reference_date": np.mean(list(years)) + 0.5}
    return with_flags(row.assign(ages=label(ages), **keys), ["partial_ages"] * (ages != USUAL_AGES))


def _own(it: Round) -> Iterator[pd.DataFrame]:
    """Each year on all the ages that it shows, and on those that every year shows, which alone make a trend."""
    for year, parts in sorted(it.years.items()):
        constant = np.all(list(it.years.values()), axis=0)
        for ages, chosen in {ages_in(each): _widest(each) for each in (parts, constant)}.items():
            if ages:
                yield _keyed(it.mean_tfr({year: chosen}), {year: chosen}).assign(
                    survey=it.name, versus="none", source=it.source
                )


def _agreement(before: Round, after: Round) -> Iterator[pd.DataFrame]:
    """Each year that both show, and then their mean, which is the stronger test."""
    shared = {year: before.years[year] & after.years[year] for year in sorted(before.years.keys() & after.years.keys())}
    shared = {year: parts for year, parts in shared.items() if parts.any()}
    spans = [{year: _widest(parts)} for year, parts in shared.items()]
    if len(shared) > 1 and (constant := np.all(list(shared.values()), axis=0)).any():
        spans.append(dict.fromkeys(shared, _widest(constant)))
    for years in spans:
        first, second = before.mean_tfr(years), after.mean_tfr(years)
        row = differences(first, second).assign(
            indicator="tfr_difference",
            survey=after.name,
            versus=before.name,
            source=joint_source(before.source, after.source),
            earlier_estimate=first["estimate"],
            later_estimate=second["estimate"],
        )
        yield _keyed(with_flags(row, ["sources_disagree"], row["p_value"] < _LEVEL), years)
