"""Tietze's e for each method and for the methods in use, as the models take it.

A model must have a value for every method that a scenario may name, and a survey sees few months of most. So a failure
rate that would be suppressed gives way to a cited one. One that is thin, or has no failure, is shrunk towards it.
"""

from dataclasses import dataclass

import numpy as np

from fecunda.arrays import Floats, ratio
from fecunda.design.cautions import Cautions, on
from fecunda.design.totals import Named, Tally
from fecunda.design.variance import Stated
from fecunda.stages.continuation.spells import spells
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from fecunda.stages.effectiveness.tietze import exposure, tietze
from fecunda.survey.methods import membership
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES, METHODS, MODERN

_TYPICAL_USE = {
    # Per cent failing in twelve months. Medians of 43 DHS countries: Polis et al. 2016, Contraception 94: 11-17.
    "implant": 0.6,
    "iud": 1.4,
    "injectable": 1.7,
    "pill": 5.5,
    "condom": 5.4,
    "withdrawal": 13.4,
    "rhythm": 13.9,
    # The United States: Trussell 2011, Contraception 83: 397-404.
    "female_sterilisation": 0.5,
    "male_sterilisation": 0.15,
    "patch": 9,
    "ring": 9,
    "diaphragm": 12,
    "female_condom": 21,
    "spermicide": 28,
}
_LIKE = {"standard_days": "rhythm", "emergency": "rhythm"}
_PER_CENT = np.array(
    [_TYPICAL_USE.get(it) or _TYPICAL_USE[_LIKE.get(it, "pill" if it in MODERN else "rhythm")] for it in METHODS]
)
_MONTHLY = 1 - (1 - _PER_CENT / 100) ** (1 / 12)
CITED_FAILURE = Stated({"cited_failure": _MONTHLY}, {"cited_failure": _MONTHLY / 3})
"""The error, a third of the rate, is an assumption: it stands for how far a population may be from the typical."""

_NOTABLE_SHARE = 0.1


@dataclass(frozen=True)
class MixEffectiveness:
    tallies: dict[str, Tally]
    """Their names start with `e_`, so that they can join others."""
    own_weight: Floats
    """By method, that of the survey's failure rate against the cited one."""
    stated_fecundability: float | None
    cautions: Cautions

    @classmethod
    def of(cls, survey: Survey, window: tuple[int, int], settings: EffectivenessSettings) -> "MixEffectiveness | None":
        """None, with the reason in the ledger, if the survey does not measure it."""
        analysis = "effectiveness of the method mix"
        if not survey.allows(analysis, "women.method", "women.union", "episodes.reason"):
            return None
        if (found := exposure(survey, spells(survey, window), window, settings)) is None:
            return None
        users, non_users, limits = found.users, found.non_users, survey.small_cells
        counted = (survey.women["union"] == "current").to_numpy() & (survey.age_group >= 0)
        woman, method = np.nonzero(membership(survey.women["method"], METHODS) & counted[:, None])
        tallies = {
            "e_failures": Tally(users.woman, users.method, (len(METHODS),), users.conceived),
            "e_months": Tally(users.woman, users.method, (len(METHODS),), users.months),
            "e_users": Tally(woman, survey.age_group[woman] * len(METHODS) + method, (len(AGES), len(METHODS))),
        }
        flags = [found.flag, *survey.universe.cautions("episodes", "abortions")]
        if non_users is not None:
            if (size := str(survey.flag_cases(non_users.conceived.sum()))) == "suppress":
                why = "too few non-users conceived; state effectiveness.natural_fecundability"
                survey.ledger.leave_out(analysis, why)
                return None
            flags.append(size)
            tallies["e_conceptions"] = Tally(non_users.woman, 0, (1,), non_users.conceived)
            tallies["e_exposure"] = Tally(non_users.woman, 0, (1,), non_users.months)
        years, failures = (np.bincount(users.method, it, len(METHODS)) for it in (users.months / 12, users.conceived))
        thin = (years < limits.caution_exposure) | (failures == 0)
        weight = np.where(thin, ratio(years, years + max(limits.caution_exposure, 1)), 1) * (
            years >= limits.suppress_exposure
        )
        in_use = np.bincount(method, survey.design.weight[woman], len(METHODS))
        cautions = on(filter(None, flags), "effectiveness", "method_effectiveness")
        cautions |= on(["cited_failure"], "method_effectiveness", where=thin)
        cautions |= on(["cited_failure"], "effectiveness", where=in_use @ (1 - weight) > _NOTABLE_SHARE * in_use.sum())
        return cls(tallies, weight, settings.stated_fecundability, cautions)

    def figures(self, totals: Named) -> Named:
        """From the tallies' totals and `CITED_FAILURE`.

        `method_effectiveness` is in the order of `METHODS`, and 0 at least. `effectiveness` is its mean over current
        users in union, by age and then for all ages. An age group with no users takes the overall mean.
        """
        own, users = ratio(totals["e_failures"], totals["e_months"], 0), totals["e_users"]
        residual = self.own_weight * own + (1 - self.own_weight) * totals["cited_failure"]
        natural = self.stated_fecundability or ratio(totals["e_conceptions"], totals["e_exposure"])
        by_method = np.maximum(tietze(residual, natural), 0)
        protected, using = (users * by_method[..., None, :]).sum(axis=-1), users.sum(axis=-1)
        mean = ratio(protected.sum(axis=-1), using.sum(axis=-1))[..., None]
        by_age = np.where(using > 0, ratio(protected, using), mean)
        return {"method_effectiveness": by_method, "effectiveness": np.concatenate([by_age, mean], axis=-1)}
