"""One date of a standardisation: rates and shares of the population by some factors, printed or from a survey."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from math import prod

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design.condensed import Condensed
from fecunda.design.totals import Named, Tally, Totals
from fecunda.design.variance import Derived, Source, Stated
from fecunda.errors import FecundaError
from fecunda.periods import Period
from fecunda.stages.fertility.rates import experience
from fecunda.stages.standardisation.models.composition import margin, with_totals
from fecunda.stages.standardisation.settings import StandardisationSettings
from fecunda.survey.canonical import UNKNOWN_GROUP, group_column
from fecunda.survey.needs import describe_lack
from fecunda.survey.sampled import births_of
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES

Levels = dict[str, list[str]]
"""Each factor's labels."""

_ROUNDING = 0.02
_MANY_PSUS = 2000
_FEW_CELLS = 1000
"""Condensing pays with many PSUs, while the cells' covariance matrix is small."""


@dataclass(frozen=True)
class CrossTable:
    figures: Source
    """`rates` and `shares`, with their totals; NaN where they are not known."""
    n: float = np.nan
    flag: str = ""


def _figures(totals: Named) -> Named:
    events, exposure = with_totals(totals["events"]), with_totals(totals["exposure"])
    return {"rates": ratio(events, exposure), "shares": ratio(exposure, margin(exposure, ()))}


class PrintedDate:
    age_groups = AGES

    def __init__(self, name: str, table: pd.DataFrame, factors: Sequence[str]) -> None:
        self.name, self._table = name, table
        self._stratum = pd.Series("all", table.index) if "age" in factors else table["age"]
        self.ages = list(self._stratum.unique())

    def labels(self, factor: str, _: Collection[str]) -> list[str]:
        return [label for label in self._table[factor].unique() if label != "all"]

    def cross_table(self, age: str, levels: Levels, _: Collection[str]) -> CrossTable:
        """Margins follow from the cells if those have both rates and women; otherwise they are as printed."""
        block = self._table[self._stratum == age]
        rates, women = np.full((2, 1, *(len(labels) + 1 for labels in levels.values())), np.nan)
        at = tuple(pd.Index([*labels, "all"]).get_indexer(block[name]) for name, labels in levels.items())
        rates[0][at], women[0][at] = block["rate"], block["women"]
        every = tuple(range(len(levels)))
        cells, counts = margin(rates, every), margin(women, every)
        figures = _figures({"events": np.nan_to_num(cells * counts), "exposure": np.nan_to_num(counts)})
        where = f"{self.name}{'' if age == 'all' else f', age {age}'}"
        if np.isfinite(counts).any():
            self._check_totals(where, "women", women, with_totals(np.nan_to_num(counts)))
        if np.isfinite(cells).any() and np.isfinite(counts).any():
            if (np.isnan(cells) & (counts > 0)).any() or (np.isfinite(cells) & np.isnan(counts)).any():
                raise FecundaError(f"{where}: a cell has women but no rate, or a rate but no women. Give both.")
            self._check_totals(where, "rate", rates, figures["rates"])
            rates = figures["rates"]
        if np.isnan(margin(rates, ())).any():
            raise FecundaError(f"{where}: there is no overall rate. Add it, in a row with `all` for every factor.")
        return CrossTable(Stated({"rates": rates[0], "shares": figures["shares"][0]}))

    @staticmethod
    def _check_totals(where: str, column: str, printed: Floats, computed: Floats) -> None:
        gaps = np.abs(printed - computed)
        if (wrong := gaps > _ROUNDING * margin(computed, ())).any():
            raise FecundaError(
                f"{where}: a total of `{column}` is {printed[wrong][0]:g}, but its cells give "
                f"{computed[wrong][0]:g}. Look for a missing or mistyped row."
            )


class SurveyDate:
    """Parity and use are by age at the interview; fertility is by age at the time."""

    def __init__(self, survey: Survey, settings: StandardisationSettings) -> None:
        self.name, self.survey = survey.name, survey
        self._groups = {name: self._column(name) for name in settings.factors if name != "age"}
        part = "method" if settings.measure == "current_use" else "pregnancies"
        chosen = self._population(settings.population, part)
        self.cautions = survey.universe.cautions(
            part, "ages_to_44", "all_women" if settings.population == "all" else "union"
        )
        events, exposure = self._experience(settings)
        known = np.isfinite(events).all(axis=1) & np.all([column.notna() for column in self._groups.values()], axis=0)
        chosen &= exposure.any(axis=1)
        reason = "_".join(["standardisation_unknown", settings.measure, *self._groups, "among", settings.population])
        survey.ledger.count("women", "excluded", reason, (chosen & ~known).sum(), chosen.sum())
        self._woman, self._age = np.nonzero((exposure > 0) & (chosen & known)[:, None])
        if not len(self._woman):
            raise FecundaError(f"No woman of 15-49 in '{self.name}' has the measure and every factor. Change them.")
        self._amounts = {"events": events[self._woman, self._age], "exposure": exposure[self._woman, self._age]}
        self._flag = survey.flag_exposure if settings.measure == "fertility" else survey.flag_cases
        self.age_groups = [AGES[group] for group in np.unique(self._age)]
        self.ages = ["all"] if "age" in settings.factors else [*self.age_groups, "all"]

    def _require(self, *needs: str) -> None:
        if lacking := [need for need in needs if not self.survey.has(need)]:
            why = describe_lack(lacking, self.survey.tables.absent)
            raise FecundaError(f"From the survey '{self.name}', this {why}. Map that, or change the standardisation.")

    def _column(self, factor: str) -> pd.Series:
        column = factor if factor == "union" else group_column(factor)
        self._require(f"women.{column}")
        groups = self.survey.women[column]
        return groups.where(groups != UNKNOWN_GROUP).cat.remove_unused_categories()

    def _population(self, population: str, part: str) -> Mask:
        if population == "in_union":
            self._require("women.union")
            return (self.survey.women["union"] == "current").to_numpy(bool, copy=True)
        if self.survey.universe.women != "all" or part in self.survey.universe.not_of_single_women:
            raise FecundaError(
                f"The survey '{self.name}' has this of ever-married women only, or of "
                "mothers. Set `population: in_union`."
            )
        return np.ones(len(self.survey.women), bool)

    def _experience(self, settings: StandardisationSettings) -> tuple[Floats, Floats]:
        """Each woman's events and exposure, a column an age group. Unknown events are NaN."""
        survey, women = self.survey, self.survey.women
        if settings.measure == "fertility":
            marital = settings.population == "in_union"
            self._require("pregnancies", *["women.first_union"] * marital)
            lived = experience(survey, Period.parse(settings.period), marital)
            return lived.births[:, :-1], lived.years
        if settings.measure == "current_use":
            self._require("women.method")
            amounts = np.where(women["method"].isna(), np.nan, women["method"] != "none")
        elif survey.has("pregnancies") and survey.universe.has_whole_histories and not survey.has("women.children"):
            amounts = np.where(survey.asked("pregnancies"), births_of(survey.tables), np.nan)
        else:
            self._require("women.children")
            amounts = women["children"].to_numpy(float, na_value=np.nan)
        in_group = (survey.age_group[:, None] == np.arange(len(AGES))).astype(float)
        return amounts[:, None] * in_group, in_group

    def labels(self, factor: str, age_groups: Collection[str]) -> list[str]:
        return list(age_groups) if factor == "age" else list(self._groups[factor].cat.categories.str.lower().unique())

    def cross_table(self, age: str, levels: Levels, age_groups: Collection[str]) -> CrossTable:
        kept = np.isin(self._age, [AGES.index(group) for group in (age_groups if age == "all" else [age])])
        woman, positions = self._woman[kept], []
        for factor, labels in levels.items():
            if factor == "age":
                names, codes = pd.Index(AGES), self._age[kept]
            else:
                column = self._groups[factor].cat
                names, codes = column.categories.str.lower(), column.codes.to_numpy()[woman]
            positions.append(pd.Index(labels).get_indexer(names)[codes])
        shape = tuple(map(len, levels.values()))
        cells = np.ravel_multi_index(positions, shape)
        tallies = {name: Tally(woman, cells, shape, amounts[kept]) for name, amounts in self._amounts.items()}
        totals = Totals(self.survey.design, **tallies)
        n = totals.unweighted["exposure"].sum()
        many = self.survey.design.degrees_of_freedom > _MANY_PSUS and prod(shape) <= _FEW_CELLS
        return CrossTable(Derived(Condensed(totals) if many else totals, _figures), n, str(self._flag(n)))
