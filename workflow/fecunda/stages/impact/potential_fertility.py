"""The fertility that a programme's acceptors would have had, from a survey's marital rates.

Bocaz takes those rates as they are (table 11), since few Chilean couples used a method. Where many do, the rates
are divided by what contraception leaves of fertility at each age.
"""

import numpy as np

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design.cautions import either, on
from fecunda.design.totals import Named
from fecunda.stages.biometry.models.coale_trussell import NATURAL
from fecunda.stages.coverage.beta_fit import NEEDS, coverage_of, coverage_tallies
from fecunda.stages.coverage.models.beta_curve import SPAN
from fecunda.stages.determinants.models.bongaarts_indices import MOST_BIRTHS
from fecunda.stages.determinants.models.bongaarts_kirmeyer import (
    CITED_SLOPES,
    FECUND,
    implied_effectiveness,
    unprotected,
)
from fecunda.stages.effectiveness.mix_effectiveness import CITED_FAILURE, MixEffectiveness
from fecunda.stages.fertility.rates import experience, marital_cautions, months_of, rates_of
from fecunda.stages.impact.programme import Programme
from fecunda.stages.impact.survey_figure import Sample
from fecunda.survey.needs import describe_lack
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES

_SCHEDULE = np.append(0.411, NATURAL)
"""Coale and Trussell's natural marital fertility, from 15-19 on."""
_HIGHEST_RATE = MOST_BIRTHS / SPAN
_RECENT_MONTHS = 60
_NET = "potential fertility without contraception"


def potential_fertility(programme: Programme, survey: Survey) -> Sample:
    """`potential` in the programme's form; and `other_potential`, if the survey gives both forms.

    An age group that was not observed has none. One that is suppressed follows the nearest that is not.
    """
    lived = experience(survey, programme.potential_period, marital=True)
    years = lived.years.sum(axis=0)
    if not years.any():
        raise programme.refusal(
            "potential_fertility",
            f"no woman was married, 15-49 and observed in {programme.potential_period}. Change `potential_period`.",
        )
    tallies, doubts = lived.tallies(np.arange(len(lived.years)), np.ones(len(lived.years))), survey.universe.cautions
    flags = [*doubts("pregnancies", "months_of_births"), *marital_cautions(survey)]
    flags += ["partial_ages"] * bool(lived.lacks_ages(years))
    sound = (survey.flag_exposure(years) != "suppress") & (years > 0)
    thin = (years > 0) & ~sound
    cautions = either(
        on(flags, "potential"), on(["model_schedule" if sound.any() else "suppress"], "potential", where=thin)
    )
    has_use = _knows_use(programme, survey)
    mix = MixEffectiveness.of(survey, programme.window, programme.effectiveness) if has_use else None
    tallies |= (coverage_tallies(survey) if has_use else {}) | (mix.tallies if mix else {})
    is_net = has_use and programme.potential_form == "natural"

    def figures(totals: Named) -> Named:
        rates = np.nan_to_num(rates_of(totals))
        marital = _filled(rates, sound, thin)
        if not has_use:
            return {"potential": marital}
        cited = {name: value[None] for name, value in CITED_FAILURE.value.items()}
        e = mix.figures(totals | cited)["effectiveness"] if mix else implied_effectiveness(CITED_SLOPES["isolated"])
        left = unprotected(np.nan_to_num(coverage_of(totals)["coverage"]), e[..., :-1], FECUND[:-1])
        natural = np.maximum(
            np.minimum(_filled(ratio(rates, left, _HIGHEST_RATE), sound, thin), _HIGHEST_RATE), marital
        )
        return {"potential": natural if is_net else marital, "other_potential": marital if is_net else natural}

    if is_net:
        of_e = [flag for flag, name in mix.cautions if name == "effectiveness"] if mix else ["assumed_effectiveness"]
        cautions = either(cautions, on([*of_e, *doubts(*survey.in_union_parts("method"))], "potential"))
    else:
        cautions = either(cautions, on(["users_included"], "potential"))
    return Sample(tallies, figures, cautions, np.full(len(programme.methods), years.sum()))


def _knows_use(programme: Programme, survey: Survey) -> bool:
    """Whether use at the interview can stand for use in the period."""
    ago = survey.women["interview"].to_numpy(np.int64) - months_of(survey, programme.potential_period)[1]
    if lacking := [need for need in NEEDS if not survey.has(need)]:
        why = describe_lack(lacking, survey.tables.absent)
    elif ago.mean() > _RECENT_MONTHS:
        why = "needs a period that reaches into the five years before the survey"
    else:
        return True
    programme.ledger.leave_out(_NET, why)
    return False


def _filled(rates: Floats, sound: Mask, thin: Mask) -> Floats:
    if not sound.any():
        return rates
    ages = np.arange(len(AGES))
    nearest = ages[sound][np.abs(ages[:, None] - ages[sound]).argmin(axis=1)]
    return np.where(thin, rates[..., nearest] * _SCHEDULE / _SCHEDULE[nearest], rates)
