"""A published source as a round of a series. Its rates can be summed over fewer ages; its other figures are fixed."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from fecunda.arrays import Mask
from fecunda.design import intervals
from fecunda.design.rows import rows, with_flags
from fecunda.design.variance import Estimate
from fecunda.periods import Period
from fecunda.stages.series.rounds import GROUP_AGES, USUAL_AGES, Ages, Scope, ages_in, decimal_year, label
from fecunda.stages.series.settings import SeriesSettings
from fecunda.survey.ledger import Ledger
from fecunda.vocabulary import AGE_WIDTH, AGES, TOTAL

_COLUMNS = ["indicator", "estimate", "se", "ci_low", "ci_high", "n", "flag"]
_LEAST_OF_A_TOTAL = frozenset(range(20, 45))


def _ages_of(group: str) -> Ages:
    """Of `15-19`, `15` or `45+`; none for `all`."""
    if not (found := re.fullmatch(r"(\d+)(?:-(\d+)|(\+))?", group)):
        return frozenset()
    return frozenset(range(int(found[1]), (max(USUAL_AGES) if found[3] else int(found[2] or found[1])) + 1))


def _ages_of_total(groups: pd.Series) -> Ages:
    """Those of a table's age groups, if they are enough to make up a total, and otherwise 15-49."""
    printed = frozenset().union(*map(_ages_of, groups))
    return printed if printed >= _LEAST_OF_A_TOTAL else USUAL_AGES


class PrintedRound:
    source = "published"

    def __init__(
        self, name: str, month: int, tables: dict[str, pd.DataFrame], settings: SeriesSettings, ledger: Ledger
    ) -> None:
        self.name, self._tables = name, tables
        self._month = settings.month_of(name) or month
        self.date = decimal_year(self._month)
        limits = settings.ages.get(name)
        self._stated = frozenset(range(limits[0], limits[1] + 1)) if limits else None
        self._schedules = {}
        if (rates := tables.get("fertility")) is not None:
            rates = rates[rates["indicator"].isin(["asfr", "tfr"])]
            self._schedules = {str(period): block for period, block in rates.groupby("period", sort=False)}
        middles = {period: middle for period in self._schedules if (middle := self._middle(period))}
        for period in self._schedules:
            if period not in middles:
                ledger.leave_out(f"rates for {period}, {name}", "the period is neither years nor months", True)
        self._period = (
            settings.period if settings.period in middles else max(middles, key=middles.__getitem__, default="")
        )
        self.years = {
            int(it): self._parts(it) for it in middles if re.fullmatch(r"\d{4}", it) and self._parts(it).any()
        }
        covered = self._total_ages(self._period) if self._period else frozenset()
        self.whole_groups = np.array([ages <= covered for ages in GROUP_AGES])
        printed = _ages_of_total(tables["coverage"]["age"]) if "coverage" in tables else USUAL_AGES
        self.scope = Scope(self._stated or printed, self.whole_groups)

    def _middle(self, text: str) -> float | None:
        try:
            period = Period.parse(text)
        except ValueError:
            return None
        middle = (period.first + period.last) / 2
        return middle + 0.5 if period.in_years else decimal_year(self._month - middle)

    def _total_ages(self, period: str) -> Ages:
        block = self._schedules[period]
        printed = frozenset().union(*map(_ages_of, block["age"]))
        summed_in_part = block["flag"].str.contains("partial_ages").any()
        return USUAL_AGES & (printed if summed_in_part or printed >= _LEAST_OF_A_TOTAL else self._stated or USUAL_AGES)

    def _parts(self, period: str) -> Mask:
        ages = set(self._schedules[period]["age"])
        return np.array([*(age in ages for age in AGES), "all" in ages and self._total_ages(period) == USUAL_AGES])

    def figures(self, scope: Scope) -> pd.DataFrame:
        parts = [*self._use(scope.ages), *self._rates(scope.groups), *self._discontinuation()]
        return (
            pd.concat(parts, ignore_index=True).assign(by=TOTAL, group=TOTAL, freedom=np.inf)
            if parts
            else pd.DataFrame()
        )

    def _use(self, ages: Ages) -> Iterator[pd.DataFrame]:
        if (table := self._tables.get("coverage")) is not None:
            total, age = label(self.scope.ages), table["age"]
            if ages >= _LEAST_OF_A_TOTAL and (age == label(ages)).any():
                total, table = label(ages), table[age != "all"]
                age = table["age"].replace(total, "all")
            keys = {"age": age, "ages": age.replace("all", total), "reference_date": self.date}
            yield table[[*_COLUMNS, "population", "method"]].assign(**keys)

    def _rates(self, groups: Mask) -> Iterator[pd.DataFrame]:
        if not self._period:
            return
        block, has = self._schedules[self._period], self._parts(self._period)[:-1]
        keys = {"population": "all", "method": "any", "reference_date": self._middle(self._period)}
        total = self._total_ages(self._period)
        if groups.any() and ages_in(groups) != total and has[groups].all():
            summed = self._summed([block[block["age"].isin(np.array(AGES)[groups])]])
            yield summed.assign(age="all", ages=label(ages_in(groups)), **keys)
            block = block[block["age"] != "all"]
        yield block[[*_COLUMNS, "age"]].assign(ages=block["age"].replace("all", label(total)), **keys)

    def _discontinuation(self) -> Iterator[pd.DataFrame]:
        if (table := self._tables.get("continuation")) is not None:
            table = table.loc[(table["indicator"] == "discontinuation") & (table["month"] == 12), [*_COLUMNS, "method"]]
            keys = {"population": "all", "age": "all", "ages": label(self.scope.ages), "reference_date": self.date}
            yield with_flags(table.assign(**keys), ["own_definition"])

    def mean_tfr(self, years: dict[int, Mask]) -> pd.DataFrame:
        blocks = [(self._schedules[str(year)], np.array([*AGES, "all"])[parts]) for year, parts in years.items()]
        return self._summed([block[block["age"].isin(ages)] for block, ages in blocks])

    @staticmethod
    def _summed(schedules: list[pd.DataFrame]) -> pd.DataFrame:
        """Their mean TFR. Printed errors are taken as independent, and one that is missing leaves the sum with none."""
        table = pd.concat(schedules)
        weights = np.where(table["age"] == "all", 1, AGE_WIDTH) / len(schedules)
        value, se = (table[column].to_numpy(float) * weights for column in ("estimate", "se"))
        found = Estimate(np.asarray(value.sum()), np.asarray(np.linalg.norm(se)), np.inf, sampled=False)
        return rows("tfr", intervals.rate(found), freedom=np.inf)
