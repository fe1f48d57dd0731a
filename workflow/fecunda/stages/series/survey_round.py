"""A survey as a round of a series. Its figures can be estimated afresh on fewer ages, with the whole design."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
import pyarrow as pa

from fecunda.arrays import Floats, Mask
from fecunda.design import intervals
from fecunda.design.cautions import join_flags
from fecunda.design.groups import side_by_side
from fecunda.design.rows import add_flag, joined, rows, with_flags
from fecunda.design.totals import Named, Tally, Totals
from fecunda.design.variance import estimate, estimate_groups
from fecunda.errors import FecundaError
from fecunda.periods import Period, year_of
from fecunda.stages.continuation.life_tables import life_table_tallies, risk_and_exits
from fecunda.stages.continuation.models import life_table
from fecunda.stages.continuation.spells import count_unknown_starts, spells, with_cautions
from fecunda.stages.fertility.rates import Experience, experience, lack_for_period, rates_of, weakest_exposure
from fecunda.stages.series.rounds import GROUP_AGES, USUAL_AGES, Ages, Scope, ages_in, decimal_year, label
from fecunda.stages.series.settings import SeriesSettings
from fecunda.stages.series.shares import shares_of
from fecunda.survey.canonical import UNDATED
from fecunda.survey.ledger import Ledger
from fecunda.survey.methods import membership, reported_methods
from fecunda.survey.shares_by_age import Population, share_rows
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGE_WIDTH, AGES, AGES_AND_ALL

_YEAR = 12
_OF_BIRTHS = ("pregnancies", "months_of_births", "all_women")


class SurveyRound:
    def __init__(self, survey: Survey, settings: SeriesSettings, window: tuple[int, int], ledger: Ledger) -> None:
        self.survey, self.name, self.source = survey, survey.name, survey.source
        self._window, self._period = window, Period.parse(settings.period)
        self._month = self._fieldwork(settings.month_of(self.name))
        self.date = decimal_year(self._month)
        self._lived: Experience | None = None
        self.whole_groups = groups = np.zeros(len(AGES), bool)
        self.years: dict[int, Mask] = {}
        sampled = frozenset(survey.universe.ages)
        strays = ~self._aged(sampled)
        survey.ledger.count("women", "excluded", "series_outside_ages_sampled", strays.sum(), len(strays))
        if survey.has("pregnancies"):
            if lack := lack_for_period(survey, self._period):
                ledger.leave_out(f"rates for {self._period}, {self.name}", lack)
            else:
                self._lived = experience(survey, self._period)
                groups = self._lived.years.any(axis=0) & np.array([bool(sampled & ages) for ages in GROUP_AGES])
                self.whole_groups = groups & ~self._lived.partial
            self._tally_years(settings.years, ledger)
        self.scope = Scope(sampled, groups, sampled)

    def _fieldwork(self, stated: int | None) -> float:
        """The weighted mean month of the interviews."""
        survey = self.survey
        own = float(np.average(survey.women["interview"].to_numpy(float), weights=survey.design.weight))
        if stated is None and (survey.women["interview"] == UNDATED).all():
            raise FecundaError(
                f"The survey '{self.name}' has no dates, and a series needs one. Give the series its `sources` and "
                f"the month of the fieldwork, as in `dates: {{{self.name}: 2018-09}}`."
            )
        if stated and abs(stated - own) > _YEAR and (survey.has("pregnancies") or survey.has("episodes")):
            raise FecundaError(
                f"The series dates '{self.name}' in {year_of(stated)}, but its histories run to interviews in "
                f"{year_of(round(own))}. Remove it from `dates`, or correct `interview` in its mapping."
            )
        return stated or own

    def _aged(self, ages: Ages) -> Mask:
        return np.isin(self.survey.women["age"].to_numpy(np.int64), list(ages))

    def figures(self, scope: Scope) -> pd.DataFrame:
        parts = [*self._shares(scope.ages & USUAL_AGES), *self._rates(scope), *self._discontinuation(scope.ages)]
        return pd.concat(parts, ignore_index=True) if parts else pd.DataFrame()

    def _shares(self, ages: Ages) -> Iterator[pd.DataFrame]:
        """For all ages together, and by age for any method."""
        survey, aged = self.survey, self._aged(ages)
        populations = {"all": (aged, "all_women")}
        if survey.has("women.union"):
            populations["in_union"] = aged & (survey.women["union"] == "current").to_numpy(), "union"
        covered = dict(zip(AGES_AND_ALL, (label(ages & own) for own in [*GROUP_AGES, USUAL_AGES]), strict=True))
        for breakdown, share, population in product(survey.breakdowns, list(shares_of(survey)), populations):
            (among, rests_on), of_all = populations[population], population == "all"
            factor = survey.all_women_factor(breakdown, "coverage of all women", share.part) if of_all else None
            if (of_all and factor is None) or not (base := among & share.base.any(axis=1)).any():
                continue
            freedoms = breakdown.totals(base=Tally(np.flatnonzero(base), 0, (1,))).freedoms
            freedom = pd.Series(np.maximum(freedoms, 1), breakdown.groups)
            own = Population(population, among, survey.universe.cautions(rests_on), factor)
            for table in joined(share_rows(survey, share, breakdown, own)):
                kept = table[(table["age"] == "all") | (table["method"] == "any")].drop(columns="deff")
                yield kept.assign(
                    ages=kept["age"].map(covered), freedom=kept["group"].map(freedom), reference_date=self.date
                )

    def _rates(self, scope: Scope) -> Iterator[pd.DataFrame]:
        survey, lived, groups = self.survey, self._lived, scope.groups
        if lived is None or not groups.any():
            return
        counted = self._aged(scope.mothers or self.scope.ages)
        lived = replace(lived, years=lived.years * counted[:, None] * groups)
        woman, age = np.nonzero(lived.years)

        def statistics(totals: Named) -> Named:
            return {"asfr": (asfr := rates_of(totals)), "tfr": AGE_WIDTH * np.nansum(asfr, axis=-1)}

        parts: list[pa.Table] = []
        for breakdown in survey.breakdowns:
            if (factor := survey.all_women_factor(breakdown, "rates of all women")) is None:
                continue
            totals = breakdown.totals(**lived.tallies(np.flatnonzero(counted), factor))
            found, freedom = estimate_groups(statistics, totals), np.maximum(totals.freedoms, 1)
            years = breakdown.count(woman, lived.years[woman, age], age, len(AGES))
            flags = add_flag(survey.flag_exposure(years), "partial_ages", lived.partial)
            asfr = intervals.rate(found["asfr"], years)
            parts.append(breakdown.rows("asfr", asfr, {"age": AGES}, years, flags, ages=AGES, freedom=freedom[:, None]))
            n, flags = years.sum(axis=-1), survey.flag_exposure(weakest_exposure(years))
            flags = add_flag(flags, "partial_ages", (lived.partial & groups).any())
            tfr = intervals.rate(found["tfr"], n / (AGE_WIDTH * groups.sum()))
            ages = [label(ages_in(own > 0)) for own in years]
            parts.append(breakdown.rows("tfr", tfr, {}, n, flags, n > 0, age="all", ages=ages, freedom=freedom))
        middle = decimal_year(self._month - (self._period.first + self._period.last) / 2)
        for table in joined(parts):
            table = table.assign(population="all", method="any", reference_date=middle)
            yield with_flags(table, survey.universe.cautions(*_OF_BIRTHS))

    def _discontinuation(self, ages: Ages) -> Iterator[pd.DataFrame]:
        """Within twelve months of starting, for any reason."""
        survey = self.survey
        if not survey.has("episodes"):
            return
        observed = spells(survey, self._window)
        count_unknown_starts(survey, observed)
        methods = reported_methods(observed.method)
        counted = observed.start_known & self._aged(ages)[observed.woman]
        members = membership(observed.method, methods) & counted[:, None]

        def stopped(totals: Named) -> Named:
            return {"": 1 - life_table.survival(*risk_and_exits(totals)[:2])}

        parts = []
        for breakdown, (method, own) in product(survey.breakdowns, zip(methods, members.T, strict=True)):
            if not own.any():
                continue
            totals = breakdown.totals(**life_table_tallies(observed, np.flatnonzero(own), _YEAR, by_reason=False))
            found, at_risk = estimate_groups(stopped, totals)[""], risk_and_exits(totals.unweighted)[0]
            seen = life_table.is_observed(at_risk, 1 - found.value)[:, -1]
            n, left = breakdown.count(observed.woman[own])[:, 0], at_risk[:, -1]
            flags = join_flags(
                survey.flag_exposure(n), np.where(left < survey.small_cells.suppress_cases, "caution", "")
            )
            interval = intervals.proportion(found[:, -1], np.where(found.value[:, -1] == 1, n, left))
            freedom = np.maximum(totals.freedoms, 1)
            parts.append(
                breakdown.rows("discontinuation", interval, {}, n, flags, seen, method=method, freedom=freedom)
            )
        middle = decimal_year(self._month - sum(self._window) / 2)
        for table in with_cautions(survey, joined(parts)):
            yield table.assign(population="all", age="all", ages=label(ages), reference_date=middle)

    def _tally_years(self, count: int, ledger: Ledger) -> None:
        """The last whole calendar years before the fieldwork, in one set of totals, which keeps their covariance."""
        survey = self.survey
        factor = survey.all_women_factor(survey.breakdowns[0], "rates of all women")
        if factor is None:
            return
        first_interview, everyone = year_of(int(survey.women["interview"].min())), np.arange(len(factor))
        tallies, exposure, beyond = [], [], []
        for year in range(first_interview - count, first_interview):
            if lack_for_period(survey, Period(year, year)):
                beyond.append(year)
                continue
            lived = experience(survey, Period(year, year))
            if (whole := lived.years.any(axis=0) & ~lived.partial).any():
                self.years[year] = np.append(whole, whole.all())
                tallies.append(lived.tallies(everyone, factor))
                exposure.append(lived.years.sum(axis=0))
        if beyond:
            why = f"the birth history goes back only {survey.universe.history_reach}"
            ledger.leave_out(f"rates for {label(beyond)}, {self.name}", why)
        if tallies:
            self._yearly, self._exposure = Totals(survey.design, **side_by_side(tallies)), np.array(exposure)

    def mean_tfr(self, years: dict[int, Mask]) -> pd.DataFrame:
        parts = np.array([years.get(year, np.zeros(len(AGES) + 1, bool)) for year in self.years])
        chosen = parts[:, :-1] | parts[:, -1:]

        def mean(totals: Named) -> dict[str, Floats]:
            return {"": AGE_WIDTH * np.nansum(rates_of(totals)[:, chosen], axis=-1) / len(years)}

        found, exposure = estimate(mean, self._yearly)[""], (self._exposure * chosen).sum(axis=0)
        interval = intervals.rate(found, exposure.sum() / (AGE_WIDTH * (exposure > 0).sum()))
        flag = self.survey.flag_exposure(weakest_exposure(exposure))
        row = rows("tfr", interval, n=exposure.sum(), flag=flag, freedom=found.degrees_of_freedom)
        return with_flags(row, self.survey.universe.cautions(*_OF_BIRTHS))
