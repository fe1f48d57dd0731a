"""Fecundability from the wait between the first union and the first birth (Léridon 1977, sessions I.4 and II).

Only live births are seen, so this is effective fecundability. A birth before the union removes the woman.
One in the union's first months was conceived before it: it counts in the quotients, but not in the models.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design import intervals
from fecunda.design.totals import Named, Tally
from fecunda.design.variance import Estimate
from fecunda.stages.biometry.counts_and_rows import Counts, Sheet, estimate
from fecunda.stages.biometry.models.waiting_fit import WaitingFit, fit_groups
from fecunda.stages.biometry.models.waiting_time import at_risk, beta_by_moments, describe, still_waiting, wait_moments
from fecunda.stages.biometry.settings import BiometrySettings
from fecunda.stages.biometry.unions import Unions
from fecunda.survey.survey import Survey

_MODELS = {
    "geometric": (False, False),
    "geometric_sterile": (False, True),
    "beta_geometric": (True, False),
    "beta_geometric_sterile": (True, True),
}
_PROPORTIONS = ("mean_fecundability", "sterile", "conceive_in_year")
_MONTHS_SHOWN = 36
_FEWEST_CONCEPTIONS = 10
_MONTHS_FOR_MOMENTS = 60


def fecundability(survey: Survey, unions: Unions, settings: BiometrySettings, sheet: Sheet) -> None:
    women = np.flatnonzero(unions.lasting)
    wait, last = unions.first_birth[women], settings.gestation + settings.longest_wait
    # The interview month is not whole, and so is not observed.
    observed = np.minimum(unions.months[women], last)
    born, waiting = (wait >= 0) & (wait < observed), wait >= observed
    tallies = {
        "events": Tally(women[born], wait[born].astype(np.int64), (last + 1,)),
        "censored": Tally(women[waiting], observed[waiting], (last + 1,)),
        "mothers": Tally(women, (wait < 0).astype(np.int64), (2,)),
    }
    for totals, here in unions.classes(survey, sheet, tallies):
        if here.is_whole:
            quotient_rows(totals, here, _MONTHS_SHOWN)
        _premarital_births(totals, here.into("fecundability", model="observed"))
        fecundability_rows(totals, settings.gestation, here)


def quotient_rows(counts: Counts, sheet: Sheet, months: int | None = None, first: int = 0) -> None:
    """The life table by month of union; the counts begin at month `first`."""

    def statistic(totals: Named) -> Named:
        exposed, events = (part[..., :months] for part in _exposure(totals))
        ended = np.where(exposed > 0, 1 - still_waiting(exposed, events)[..., 1:], np.nan)
        return {"quotient": ratio(events, exposed), "cumulative": ended}

    n = _exposure(counts.unweighted)[0][:, :months]
    for name, found in estimate(statistic, counts).items():
        sheet.into("first_births").share(name, found, n, {"union_month": range(first, first + n.shape[1])})


def fecundability_rows(counts: Counts, gestation: int, sheet: Sheet) -> None:
    """Every model of the counts from position `gestation` on, which is the first month of exposure."""
    sheet = sheet.into("fecundability")
    cases, conceptions = _exposure(counts.unweighted)
    if gestation:
        found = estimate(lambda t: {"": 1 - still_waiting(*_exposure(t))[..., : gestation + 1][..., -1]}, counts)[""]
        sheet.at(model="observed").share("premarital_conceptions", found, cases[:, 0])
    enough = conceptions[:, gestation:].sum(axis=1) >= _FEWEST_CONCEPTIONS
    why = f"under {_FEWEST_CONCEPTIONS} first conceptions fall within the union"
    sheet.where(~enough).leave_out("fecundability", why)
    if not enough.any():
        return

    def waits(totals: Named) -> tuple[Floats, Floats]:
        exposed, events = _exposure(totals)
        return exposed[..., gestation:], events[..., gestation:]

    n, sheet = cases[:, gestation:].max(axis=1), sheet.where(enough)
    _by_moments(counts, waits, n, sheet)
    for model, (heterogeneous, with_sterile) in _MODELS.items():
        fits, reasons = fit_groups(*waits(counts.value), enough, heterogeneous, with_sterile)
        failed = np.isnan(fits.parameters[:, 0])
        sheet.at(model=model).where(failed).leave_out("fecundability", reasons)
        figures = estimate(lambda t, *fit: describe(*WaitingFit(*fit).refit(*waits(t))), counts, *fits)
        _, alike, none_sterile = fits.at_bound.T
        for name, fixed in (("fecundability_variance", alike), ("sterile", none_sterile)):
            figures[name] = replace(figures[name], se=np.where(fixed, np.nan, figures[name].se))
        model_sheet = sheet.at(model=model).flagged("at_bound", fits.at_bound.any(axis=1))
        model_rows(figures, n, model_sheet, heterogeneous, with_sterile)


def model_rows(
    figures: dict[str, Estimate], n: ArrayLike, sheet: Sheet, heterogeneous: bool = True, with_sterile: bool = False
) -> None:
    assumed = {"fecundability_variance": not heterogeneous, "sterile": not with_sterile}
    for name, found in figures.items():
        if name in _PROPORTIONS and not assumed.get(name):
            sheet.add(name, intervals.proportion(found), n)
        elif not assumed.get(name):
            sheet.quantity(name, found, n, within=(1 if name == "mean_wait" else 0, np.inf))


def _exposure(totals: Named) -> tuple[Floats, Floats]:
    events = totals["events"]
    return at_risk(events, totals["censored"], totals.get("exits", 0.0), totals.get("entries", 0.0)), events


def _premarital_births(counts: Counts, sheet: Sheet) -> None:
    found = estimate(lambda t: {"": ratio(t["mothers"][..., 1], t["mothers"].sum(axis=-1))}, counts)[""]
    sheet.share("premarital_births", found, counts.unweighted["mothers"].sum(axis=1))


def _by_moments(counts: Counts, waits: Callable[[Named], tuple[Floats, Floats]], n: Floats, sheet: Sheet) -> None:
    """The moments are those of the waits that end, so the table must be long enough to see nearly all of them."""
    waiting = still_waiting(*waits(counts.value))
    months = np.isfinite(waiting).sum(axis=1) - 1
    left = waiting[np.arange(len(months)), months]
    short = (months < _MONTHS_FOR_MOMENTS) & (left > 0.05)
    why = "{:.0%} are still waiting when observation ends, after {} months"
    sheet.where(short).leave_out("fecundability by moments", list(map(why.format, left, months)))
    sheet = sheet.where(~short).flagged("truncated", left > 0.01)

    def moments(totals: Named) -> tuple[Floats, Floats]:
        return wait_moments(still_waiting(*waits(totals)))

    def geometric(totals: Named) -> Named:
        mean = ratio(1, moments(totals)[0])
        return describe(mean, 0 * mean, 0 * mean)

    def beta(totals: Named, varied: Mask) -> Named:
        mean, spread = beta_by_moments(*moments(totals))
        return describe(mean, np.where(varied, spread, np.nan), 0 * mean)

    model_rows(estimate(geometric, counts), n, sheet.at(model="geometric_moments"), heterogeneous=False)
    sheet, varied = sheet.at(model="beta_geometric_moments"), beta_by_moments(*moments(counts.value))[1] > 0
    model_rows(estimate(beta, counts, varied), n, sheet.where(varied))
    sheet.where(~varied).leave_out("fecundability", "the waits vary no more than if all women were alike")
