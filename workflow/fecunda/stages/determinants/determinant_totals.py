"""What a survey measures of union, effectiveness, the method mix, insusceptibility and abortion, as totals."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from fecunda.arrays import Floats, ratio
from fecunda.design.cautions import on
from fecunda.design.totals import Named, Tally
from fecunda.periods import Period
from fecunda.stages.biometry.postpartum_status import (
    SOURCES,
    mean_insusceptibility,
    postpartum_cautions,
    postpartum_tallies,
)
from fecunda.stages.coverage.use_and_need import in_union
from fecunda.stages.determinants.models.bongaarts_indices import marital_rates, union_index
from fecunda.stages.effectiveness.mix_effectiveness import MixEffectiveness
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from fecunda.stages.fertility.rates import experience, months_of, rates_of
from fecunda.survey.exposure import age_group_at
from fecunda.survey.methods import membership
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGE_WIDTH, AGES, METHODS

TABLES = ("pregnancies", "episodes", "calendar")
"""Those that the survey must be opened with."""


@dataclass(frozen=True)
class Measuring:
    window: tuple[int, int] = (3, 62)
    effectiveness: EffectivenessSettings = field(default_factory=EffectivenessSettings)
    method_mix: bool = False

    @classmethod
    def of(cls, settings: Mapping[str, Any]) -> "Measuring":
        """From the config's `measuring`, if a job has it."""
        if "window" not in settings:
            return cls()
        return cls(tuple(settings["window"]), EffectivenessSettings(**settings["effectiveness"]))


class Determinants:
    """As many as the survey allows. `factor` inflates an ever-married sample to all women."""

    def __init__(self, survey: Survey, period: Period, factor: Floats, measuring: Measuring) -> None:
        group, ages, doubts = survey.age_group, (len(AGES),), survey.universe.cautions
        known = np.flatnonzero(survey.women["union"].notna().to_numpy() & (group >= 0))
        united = known[in_union(survey)[known]]
        self.tallies = {
            "women": Tally(known, group[known], ages, factor[known]),
            "united": Tally(united, group[united], ages),
        }
        self.cautions = on(doubts("union", "all_women"), "in_union")
        if measuring.method_mix:
            row, method = np.nonzero(membership(survey.women["method"], METHODS)[united])
            cells = group[united[row]] * len(METHODS) + method
            self.tallies["mix"] = Tally(united[row], cells, (len(AGES), len(METHODS)))
            self.cautions |= on(doubts("union", *survey.in_union_parts("method")), "mix")
        self._mix = MixEffectiveness.of(survey, measuring.window, measuring.effectiveness)
        if self._mix:
            self.tallies |= self._mix.tallies
            self.cautions |= self._mix.cautions
        if postpartum := postpartum_tallies(survey):
            self.tallies |= postpartum
            self.cautions |= on(postpartum_cautions(survey, postpartum), "insusceptible_months")
        self.tallies |= _abortions(survey, period)
        self.cautions |= on(doubts("pregnancies", "all_women", "abortions"), "abortions")
        self._add_marital_rates(survey, period)

    def _add_marital_rates(self, survey: Survey, period: Period) -> None:
        """Those of the `fertility` table, where they are not suppressed."""
        flags = survey.universe.cautions("pregnancies", "months_of_births", "union", "all_women")
        self._usable = guessed = np.zeros(len(AGES), bool)
        if survey.has("women.first_union"):
            lived = experience(survey, period, marital=True)
            self._usable = survey.flag_exposure(years := lived.years.sum(axis=0)) != "suppress"
            self._usable &= years > 0
            guessed = ~self._usable & (years > 0)
        if self._usable[1]:
            self.tallies |= lived.tallies(np.arange(len(lived.years)), np.ones(len(lived.years)), "marital_")
        self.cautions |= on(flags + ["all_births_as_marital"] * (not self._usable[1]), "union_index", "marital_asfr")
        self.cautions["all_births_as_marital", "marital_asfr"] = guessed | (not self._usable[1])

    def figures(self, totals: Named) -> Named:
        """From the totals of `tallies` and of the rates, and `CITED_FAILURE`."""
        found = {"in_union": ratio(totals["united"], totals["women"])}
        marital = np.where(self._usable, rates_of(totals, "marital_"), np.nan) if "marital_years" in totals else np.nan
        found["marital_asfr"] = marital_rates(rates_of(totals), found["in_union"], marital)
        found["union_index"] = union_index(rates_of(totals), found["marital_asfr"])
        if "mix" in totals:
            by_age, overall = totals["mix"], totals["mix"].sum(axis=-2, keepdims=True)
            by_age = np.where(by_age.sum(axis=-1, keepdims=True) > 0, by_age, overall)
            found["mix"] = ratio(by_age, by_age.sum(axis=-1, keepdims=True))
        if self._mix:
            found |= self._mix.figures(totals)
        if totals.keys() & SOURCES.keys():
            found["insusceptible_months"] = mean_insusceptibility(totals)
        if "abortions" in totals:
            found["abortions"] = AGE_WIDTH * ratio(totals["abortions"][..., :-1], totals["years"], 0).sum(axis=-1)
        return found


def _abortions(survey: Survey, period: Period) -> dict[str, Tally]:
    """None for a survey in which no pregnancy at all is called induced: it did not ask."""
    pregnancies = survey.tables.frames["pregnancies"]
    if "outcome" not in pregnancies or not (is_induced := pregnancies["outcome"] == "induced").any():
        return {}
    induced = pregnancies[is_induced & pregnancies["end"].notna()]
    woman, end = induced["woman"].to_numpy(), induced["end"].to_numpy(np.int64)
    first, last, _ = months_of(survey, period)
    inside = (end >= first[woman]) & (end <= last[woman])
    group = age_group_at(survey.birth[woman[inside]], end[inside])
    return {"abortions": Tally(woman[inside], group, (len(AGES) + 1,))}


def measured(figures: Named, name: str) -> bool:
    return name in figures and bool(np.isfinite(figures[name]).any())
