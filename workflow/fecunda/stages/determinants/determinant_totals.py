"""What a survey measures of union, effectiveness, the method mix, insusceptibility and abortion, as totals."""

from dataclasses import dataclass, field

import numpy as np

from fecunda.arrays import Floats, ratio
from fecunda.design.totals import Named, Tally
from fecunda.periods import Period
from fecunda.stages.biometry.postpartum_status import SOURCES, mean_amenorrhoea, postpartum_tallies
from fecunda.stages.coverage.use_and_need import in_union
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from fecunda.stages.effectiveness.tietze import effectiveness_of, effectiveness_tallies
from fecunda.stages.fertility.rates import months_of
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


def determinant_tallies(survey: Survey, period: Period, factor: Floats, measuring: Measuring) -> dict[str, Tally]:
    """As many as the survey allows. `factor` inflates an ever-married sample to all women."""
    group, ages = survey.age_group, (len(AGES),)
    known = np.flatnonzero(survey.women["union"].notna().to_numpy() & (group >= 0))
    united = known[in_union(survey)[known]]
    tallies = {"women": Tally(known, group[known], ages, factor[known]), "united": Tally(united, group[united], ages)}
    if measuring.method_mix:
        row, method = np.nonzero(membership(survey.women["method"], METHODS)[united])
        tallies["mix"] = Tally(united[row], group[united[row]] * len(METHODS) + method, (len(AGES), len(METHODS)))
    tallies |= effectiveness_tallies(survey, measuring.window, measuring.effectiveness) or {}
    return tallies | (postpartum_tallies(survey) or {}) | _abortions(survey, period)


def _abortions(survey: Survey, period: Period) -> dict[str, Tally]:
    """None for a survey in which no pregnancy at all is called induced: it did not ask."""
    pregnancies = survey.tables.frames["pregnancies"]
    if "outcome" not in pregnancies or not (is_induced := pregnancies["outcome"] == "induced").any():
        return {}
    induced = pregnancies[is_induced & pregnancies["end"].notna()]
    woman, end = induced["woman"].to_numpy(), induced["end"].to_numpy(np.int64)
    first, last, _ = months_of(survey, period)
    inside = (end >= first[woman]) & (end <= last[woman])
    group = age_group_at(survey.women["birth"].to_numpy(np.int64)[woman[inside]], end[inside])
    return {"abortions": Tally(woman[inside], group, (len(AGES) + 1,))}


def determinants_of(totals: Named, settings: EffectivenessSettings) -> Named:
    """The figures that the totals allow. `effectiveness` is by age and then for all ages."""
    found = {}
    if "united" in totals:
        found["in_union"] = ratio(totals["united"], totals["women"])
    if "mix" in totals:
        by_age, overall = totals["mix"], totals["mix"].sum(axis=-2, keepdims=True)
        by_age = np.where(by_age.sum(axis=-1, keepdims=True) > 0, by_age, overall)
        found["mix"] = ratio(by_age, by_age.sum(axis=-1, keepdims=True))
    if "e_users" in totals:
        e = effectiveness_of(totals, settings)
        found["effectiveness"] = np.concatenate([e["e_by_age"], e["e"][..., None]], axis=-1)
        found["method_effectiveness"] = e["e_by_method"]
    if totals.keys() & SOURCES.keys():
        found["insusceptible_months"] = mean_amenorrhoea(totals)
    if "abortions" in totals:
        found["abortions"] = AGE_WIDTH * ratio(totals["abortions"][..., :-1], totals["years"], 0).sum(axis=-1)
    return found


def measured(figures: Named, name: str) -> bool:
    return name in figures and bool(np.isfinite(figures[name]).any())
