"""Wanted fertility, rates before any union, and the birth rates of adolescents (SDG 3.7.2).

Each has an indicator of its own, so that none is summed with the rates of all births at 15-49.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from fecunda.arrays import Floats, Ints, Mask, ratio
from fecunda.design import intervals
from fecunda.design.cautions import Flags, join_flags
from fecunda.design.rows import add_flag
from fecunda.design.totals import Named, Tally
from fecunda.design.variance import Estimate, estimate_groups
from fecunda.stages.fertility.wanted_births import wanted_births
from fecunda.survey.breakdown import Breakdown
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGE_WIDTH, AGES, FIRST_AGE

_GROUPS = FIRST_AGE + AGE_WIDTH * np.arange(len(AGES) + 1)
_UNDER_15 = np.arange(FIRST_AGE - AGE_WIDTH, FIRST_AGE + 1)
_NEVER = 10**6


@dataclass(frozen=True)
class Kind:
    """Some of the births, over the months before each woman's `until`."""

    name: str
    edges: Ints
    """The limits of its age groups."""
    births: Floats
    """By record of the history."""
    until: Ints | int = _NEVER
    parts: Sequence[str] = ()


def further_kinds(survey: Survey) -> list[Kind]:
    women, universe = survey.women, survey.universe
    births = survey.tables.frames["pregnancies"]["births"].to_numpy(float)
    kinds = [Kind("under_15", _UNDER_15, births)]
    needs = ("women.ideal_children", "pregnancies.child_alive", "pregnancies.age_at_death")
    if survey.allows("wanted fertility", *needs):
        if universe.has_whole_histories:
            until = np.where(survey.asked("ideal_children"), _NEVER, -_NEVER)
            kinds.append(Kind("wanted", _GROUPS, wanted_births(survey), until, ["ideal_children"]))
        else:
            survey.ledger.leave_out("wanted fertility", f"the birth history goes back only {universe.history_reach}")
    if survey.allows("non-marital rates", "women.first_union"):
        if universe.women == "all":
            began = women["first_union"].to_numpy(np.int64, na_value=_NEVER)
            undated = (began == _NEVER) & ((women["union"] != "never").to_numpy() if "union" in women else False)
            survey.ledger.count("women", "excluded", "nonmarital_rates_union_not_dated", undated.sum(), len(women))
            kinds.append(Kind("nonmarital", _GROUPS, births, np.where(undated, -_NEVER, began), ["union"]))
        else:
            survey.ledger.leave_out("non-marital rates", "single women were not asked")
    return kinds


@dataclass(frozen=True)
class Lived:
    """A kind's births and exposure in one period, as the women and age groups that have any."""

    kind: Kind
    births: Tally
    woman: Ints
    age: Ints
    years: Floats

    @classmethod
    def of(cls, survey: Survey, kind: Kind, first: Ints, last: Ints) -> "Lived":
        history, birth = survey.tables.frames["pregnancies"], survey.birth
        last, edges = np.minimum(last, kind.until - 1), 12 * kind.edges
        mother, end = history["woman"].to_numpy(), history["end"].to_numpy(np.int64, na_value=-_NEVER)
        begin, stop = np.maximum(first - birth, edges[0]), np.minimum(last + 1 - birth, edges[-1])
        at = end - birth[mother]
        inside = np.flatnonzero((at >= begin[mother]) & (at < stop[mother]))
        cells = np.searchsorted(edges, at[inside], "right") - 1
        exposed = np.flatnonzero(stop > begin)
        months = np.minimum(stop[exposed], edges[1:, None]) - np.maximum(begin[exposed], edges[:-1, None])
        age, row = np.divmod(np.flatnonzero(months > 0), max(len(exposed), 1))
        births = Tally(mother[inside], cells, (len(edges) - 1,), kind.births[inside])
        return cls(kind, births, exposed[row], age, months[age, row] / 12)

    def rates(self, breakdown: Breakdown, factor: Floats) -> tuple[Estimate, Estimate, Floats]:
        """By age group; their sum, in which a group with no exposure counts as 0; and the unweighted exposure."""
        years = Tally(self.woman, self.age, self.births.shape, self.years * factor[self.woman])

        def statistics(totals: Named) -> Named:
            rates = ratio(totals["births"], totals["years"])
            return {"rates": rates, "sum": np.nansum(rates, axis=-1)}

        found = estimate_groups(statistics, breakdown.totals(births=self.births, years=years))
        return found["rates"], found["sum"], breakdown.count(self.woman, self.years, self.age, self.births.shape[0])


def weakest_exposure(years: Floats) -> Floats:
    """A sum of rates is as weak as its weakest part; of the five youngest, since the oldest is thin in every survey."""
    return np.where((years > 0) & (np.cumsum(years > 0, axis=-1) <= 5), years, np.inf).min(axis=-1)


def further_rows(
    survey: Survey, lived: Lived, breakdown: Breakdown, factor: Floats, partial: Mask, cut_short: bool, period: str
) -> Iterator[pa.Table]:
    """`partial` marks the age groups of 15-49 that were lived in part by women who were not sampled."""

    def flags(exposure: Floats, lacking: Mask) -> Flags:
        own = add_flag(add_flag(survey.flag_exposure(exposure), "partial_period", cut_short), "partial_ages", lacking)
        return join_flags(own, ";".join(survey.universe.cautions(*lived.kind.parts)))

    rates, summed, years = lived.rates(breakdown, factor)
    name, total = lived.kind.name, years.sum(axis=-1)
    if name == "under_15":
        # Women of 15 and over lived mostly at 14 of these ages, where most births are. Hence single ages, averaged.
        interval = intervals.rate(summed, total / AGE_WIDTH).times(1 / AGE_WIDTH)
        weakest = years[:, -2:].min(axis=-1)
        flag = flags(weakest, (years[:, -3:] == 0).any(axis=-1))
        yield breakdown.rows(
            "adolescent_birth_rate", interval, {}, total, flag, weakest > 0, age="10-14", period=period
        )
        return
    interval = intervals.rate(rates, years)
    yield breakdown.rows(f"{name}_asfr", interval, {"age": AGES}, years, flags(years, partial), period=period)
    interval = intervals.rate(summed, total / len(AGES)).times(AGE_WIDTH)
    flag = flags(weakest_exposure(years), (partial | (years == 0)).any(axis=-1))
    yield breakdown.rows(f"{name}_tfr", interval, {}, total, flag, total > 0, age="all", period=period)
