"""Bongaarts' proximate determinants in a survey, and each one's share of the change between two."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, ratio
from fecunda.design import intervals
from fecunda.design.rows import rows
from fecunda.design.totals import Named
from fecunda.design.variance import estimate
from fecunda.periods import Period
from fecunda.stages.biometry.counts_and_rows import with_width
from fecunda.stages.biometry.models.current_status import postpartum_index
from fecunda.stages.determinants.determinant_totals import Measuring, measured
from fecunda.stages.determinants.flags import Flag, of_any, worded
from fecunda.stages.determinants.models.bongaarts_indices import (
    MOST_BIRTHS,
    abortion_index,
    contraception_index,
    split_change,
)
from fecunda.stages.determinants.models.bongaarts_kirmeyer import CITED_SLOPES, implied_effectiveness
from fecunda.stages.determinants.use_and_fertility import Baseline, lack_for_baseline, survey_baseline
from fecunda.stages.fertility.rates import lack_for_period
from fecunda.survey.ledger import Ledger
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGE_WIDTH, AGES, joint_source

ANALYSIS = "proximate determinants"
_CITED_EFFECTIVENESS = implied_effectiveness(CITED_SLOPES["isolated"])[-1]
_OPTIONAL = {
    "abortion": (Flag.WITHOUT_ABORTION, "needs pregnancies.outcome with induced abortions"),
    "postpartum": (
        Flag.WITHOUT_POSTPARTUM,
        "needs current amenorrhoea or breastfeeding, and enough recent births with known months",
    ),
}


def measured_baseline(survey: Survey, period: Period, measuring: Measuring) -> Baseline | None:
    """None, with the reason in the ledger, if the survey cannot give the determinants."""
    if not (lack := lack_for_baseline(survey, with_fertility=True) or lack_for_period(survey, period)):
        baseline = survey_baseline(survey, period, measuring)
        if baseline.figures.value["tfr"] > 0:
            return baseline
    survey.ledger.leave_out(ANALYSIS, lack or "needs births in the period")
    return None


def determinants_table(survey: Survey, period: Period, measuring: Measuring) -> pd.DataFrame:
    baseline = measured_baseline(survey, period, measuring)
    parts = [determinants(baseline, survey.ledger)] if baseline else []
    return survey.table(parts).assign(period=str(period), **survey.everyone.keys)


def determinants(survey: Baseline, ledger: Ledger) -> pd.DataFrame:
    """The rows of `proximate_determinants`. An index that is not measured stays within total fecundity."""
    has_effectiveness = measured(survey.figures.value, "effectiveness")
    flags = _flags(survey, has_effectiveness)

    def statistic(figures: Named) -> Named:
        indices = _indices(figures, has_effectiveness)
        fecundity = ratio(figures["tfr"], np.prod(list(indices.values()), axis=0))
        inputs: Named = {name: figures[name] for name in ("insusceptible_months", "abortions") if name in figures}
        inputs["effectiveness"] = _effectiveness(figures, has_effectiveness)
        return {f"{name}_index": index for name, index in indices.items()} | {"total_fecundity": fecundity} | inputs

    for name, (_, lack) in _OPTIONAL.items():
        if name not in flags:
            ledger.leave_out(f"{name} index", lack)
    estimates = estimate(statistic, survey.figures)
    impossible = Flag.OUTSIDE_MODEL if estimates["total_fecundity"].value > MOST_BIRTHS else 0
    bits = {f"{name}_index": flag for name, flag in flags.items()} | {
        "total_fecundity": _of_the_rest(flags) | impossible,
        "effectiveness": flags["contraception"] & ~int(Flag.OUTSIDE_MODEL),
        "insusceptible_months": 0,
        "abortions": flags["union"],
    }
    bounded = ("union_index", "contraception_index", "abortion_index", "effectiveness")
    parts = [
        rows(
            name,
            with_width(intervals.symmetric(found, 0, 1 if name in bounded else np.inf)),
            n=survey.cases[-1],
            flag=worded(bits[name]),
        )
        for name, found in estimates.items()
    ]
    return pd.concat(
        [pd.concat(parts).assign(age="all"), *(_without_lactation(survey) if "postpartum" in flags else ())]
    )


def _without_lactation(survey: Baseline) -> Iterator[pd.DataFrame]:
    """Marital fertility over Ci, which serves for every age (Medrano 1983, chapter 2)."""

    def statistic(figures: Named) -> Named:
        rates = figures["marital_asfr"] / postpartum_index(figures["insusceptible_months"])[:, None]
        return {"asfr": rates, "tfr": AGE_WIDTH * rates.sum(axis=-1)}

    found, flags, cases = (
        estimate(statistic, survey.figures),
        worded(survey.rate_flags | survey.coverage_flags),
        survey.cases,
    )
    rates = intervals.rate(found["asfr"], survey.exposure[:-1])
    yield rows("marital_asfr_without_lactation", rates, {"age": AGES}, cases[:-1], flags[:-1], cases[:-1] > 0)
    yield rows("marital_tfr_without_lactation", intervals.rate(found["tfr"]), n=cases[-1], flag=flags[-1], age="all")


def change_between(earlier: Baseline, later: Baseline) -> pd.DataFrame:
    """The rows of `fertility_change`. Only what both surveys measure is used, so that they are alike."""
    has_effectiveness = all(measured(survey.figures.value, "effectiveness") for survey in (earlier, later))
    first, second = (_flags(survey, has_effectiveness) for survey in (earlier, later))
    flags = {name: first[name] | second[name] for name in first if name in second}

    def statistic(before: Named, after: Named) -> Named:
        old, new = (_indices(figures, has_effectiveness) for figures in (before, after))
        parts = split_change(
            before["tfr"], after["tfr"], np.stack([ratio(new[name], old[name]) for name in flags], axis=-1)
        )
        whole = (after["tfr"] - before["tfr"])[:, None]
        return {"change": np.column_stack([parts, whole]), "share": parts / np.where(whole == 0, np.nan, whole)}

    found = estimate(statistic, earlier.figures, later.figures)
    change = intervals.symmetric(found["change"])
    bits = np.array([*flags.values(), _of_the_rest(flags), earlier.rate_flags[-1] | later.rate_flags[-1]])
    unclear = Flag.NO_CLEAR_CHANGE.where(not change.low[-1] * change.high[-1] > 0)
    names, n = [*flags, "other"], earlier.cases[-1] + later.cases[-1]
    parts = [
        rows("tfr_change", change, {"determinant": [*names, "all"]}, n, worded(bits)),
        rows("share", intervals.symmetric(found["share"]), {"determinant": names}, n, worded(bits[:-1] | unclear)),
    ]
    source = joint_source(earlier.source, later.source)
    return pd.concat(parts).assign(earlier=earlier.name, later=later.name, source=source)


def _effectiveness(figures: Named, is_measured: bool) -> Floats:
    return figures["effectiveness"][..., -1] if is_measured else np.full_like(figures["level"], _CITED_EFFECTIVENESS)


def _indices(figures: Named, has_effectiveness: bool) -> Named:
    level = figures["level"]
    indices = {
        "union": figures["union_index"],
        "contraception": contraception_index(level, _effectiveness(figures, has_effectiveness))[0],
    }
    if "abortions" in figures:
        indices["abortion"] = abortion_index(figures["tfr"], figures["abortions"], level)
    if "insusceptible_months" in figures:
        indices["postpartum"] = postpartum_index(figures["insusceptible_months"])
    return indices


def _flags(survey: Baseline, has_effectiveness: bool) -> dict[str, int]:
    """Of each index that the survey has."""
    point, of_rates = survey.figures.value, survey.rate_flags[-1]
    beyond = contraception_index(point["level"], _effectiveness(point, has_effectiveness))[1]
    assumed = Flag.ASSUMED_EFFECTIVENESS.where(not has_effectiveness)
    flags = {
        "union": of_rates,
        "contraception": survey.coverage_flags[-1] | assumed | Flag.OUTSIDE_MODEL.where(beyond),
        "abortion": of_rates,
        "postpartum": 0,
    }
    return {name: int(flags[name]) for name in _indices(point, has_effectiveness)}


def _of_the_rest(flags: dict[str, int]) -> int:
    """Of what the indices leave unexplained."""
    lacking = [flag for name, (flag, _) in _OPTIONAL.items() if name not in flags]
    return int(of_any(np.array([*flags.values(), *lacking])))
