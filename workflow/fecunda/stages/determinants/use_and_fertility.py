"""A source as the models see it: coverage in union, fertility and its other determinants, with their replicates."""

from dataclasses import dataclass, field

import numpy as np

from fecunda.arrays import Floats, Ints, ratio
from fecunda.design.cautions import on
from fecunda.design.condensed import keep
from fecunda.design.totals import Named, Tally, Totals
from fecunda.design.variance import Source
from fecunda.errors import FecundaError
from fecunda.periods import Period, year_of
from fecunda.stages.coverage.beta_fit import NEEDS, coverage_of, coverage_tallies, groups_to_fit
from fecunda.stages.coverage.models.beta_curve import BetaCurve
from fecunda.stages.determinants.determinant_totals import Determinants, Measuring
from fecunda.stages.determinants.flags import Flag, from_small_cells
from fecunda.stages.effectiveness.mix_effectiveness import CITED_FAILURE
from fecunda.stages.fertility.rates import Experience, experience, rates_of, weakest_exposure
from fecunda.survey.methods import membership
from fecunda.survey.needs import describe_lack
from fecunda.survey.shares_by_age import with_all_ages
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGE_WIDTH, AGES

CELLS = len(AGES) + 1


@dataclass(frozen=True)
class Baseline:
    """Its arrays run over the age groups and then all ages."""

    name: str
    source: str
    cmc: float
    """The month of the survey, taken at its end."""
    figures: Source
    """Always `level`, `coverage` and those of `shape_of`. With fertility, `tfr` and `asfr`. What else is measured."""
    cases: Floats = field(default_factory=lambda: np.full(CELLS, np.nan))
    """Unweighted women in union."""
    exposure: Floats = field(default_factory=lambda: np.full(CELLS, np.nan))
    """Unweighted woman-years."""
    coverage_flags: Ints = field(default_factory=lambda: np.zeros(CELLS, np.int64))
    rate_flags: Ints = field(default_factory=lambda: np.zeros(CELLS, np.int64))
    """The flags of size and reach, of which a sum does not take its parts'. The others travel with `figures`."""

    kind: str = "other"
    """Its series of surveys, which tells how far it may err beyond sampling."""

    @property
    def date(self) -> float:
        """As a decimal year."""
        return 1900 + (self.cmc - 0.5) / 12

    @property
    def year(self) -> int:
        return year_of(round(self.cmc))


def shape_of(curve: BetaCurve) -> Named:
    return {"mean": curve.mean, "cv": curve.cv, "fitted": curve.fitted}


def lack_for_baseline(survey: Survey, with_fertility: bool) -> str | None:
    """Why the survey cannot give a baseline, if it cannot."""
    needs = [*NEEDS, *(["pregnancies"] if with_fertility else [])]
    if lacking := [need for need in needs if not survey.has(need)]:
        return describe_lack(lacking, survey.tables.absent)
    if not np.size(coverage_tallies(survey)["in_union"].records):
        return "needs women of 15-49 in union whose method is known"
    if with_fertility and survey.all_women_factor(survey.everyone, "rates of all women") is None:
        return survey.ledger.left_out["rates of all women"]
    if "women.interview" in survey.tables.absent:
        return describe_lack(["women.interview"], survey.tables.absent)
    return None


def survey_baseline(survey: Survey, period: Period | None = None, measuring: Measuring | None = None) -> Baseline:
    """Coverage; with a `period`, fertility; with `measuring` too, the other determinants.

    All come from one set of totals, so that they keep their covariances.
    """
    if lack := lack_for_baseline(survey, bool(period)):
        raise FecundaError(
            f"The survey '{survey.name}' cannot feed a projection: {lack}. "
            "Choose another source, or map what is missing."
        )
    tallies: dict[str, Tally] = coverage_tallies(survey)
    users = np.asarray(tallies["users"].records)
    tallies["modern"] = Tally(users[membership(survey.women["method"], ["modern"])[users, 0]], 0, (1,))
    doubts, others = survey.universe.cautions, None
    cautions = on(
        doubts("union", *survey.in_union_parts("method")),
        "level",
        "modern",
        "coverage",
        "weights",
        "mean",
        "cv",
        "fitted",
    )
    exposure, rate_flags = np.full(CELLS, np.nan), np.zeros(CELLS, np.int64)
    if period:
        factor = survey.all_women_factor(survey.everyone, "rates of all women")
        assert factor is not None
        lived = experience(survey, period)
        tallies |= lived.tallies(np.arange(len(factor)), factor)
        exposure = with_all_ages(lived.years.sum(axis=0), 0)
        rate_flags = _rate_flags(survey, lived, exposure[:-1]) | Flag.PARTIAL_PERIOD.where(lived.cut_short)
        cautions |= on(doubts("pregnancies", "months_of_births", "all_women"), "asfr", "tfr")
        if measuring:
            others = Determinants(survey, period, factor, measuring)
            tallies, cautions = tallies | others.tallies, cautions | others.cautions
    totals = Totals(survey.design, **tallies)
    fitted = groups_to_fit(survey, totals)
    cases = with_all_ages(totals.unweighted["in_union"], 0)
    usable = survey.flag_cases(cases[:-1]) != "suppress"

    def figures(sums: Named) -> Named:
        found = coverage_of(sums)
        found |= shape_of(BetaCurve.fit(np.where(fitted, found["coverage"], np.nan)))
        found["coverage"] = np.where(usable, found["coverage"], np.nan)
        found["modern"] = ratio(sums["modern"][..., 0], sums["in_union"].sum(axis=-1))
        found["weights"] = ratio(sums["in_union"], sums["in_union"].sum(axis=-1, keepdims=True))
        if period:
            found |= {"asfr": rates_of(sums), "tfr": AGE_WIDTH * np.nansum(rates_of(sums), axis=-1)}
        return found | (others.figures(sums) if others else {})

    coverage_flags = from_small_cells(survey.flag_cases(cases))
    partial = survey.universe.partial_groups
    coverage_flags |= Flag.PARTIAL_AGES.where(np.append(partial, partial.any() or not cases.all()))
    return Baseline(
        survey.name,
        survey.source,
        np.average(survey.women["interview"].to_numpy(float), weights=survey.design.weight),
        keep(totals, figures, *[CITED_FAILURE] * ("e_users" in tallies), cautions=cautions),
        cases,
        exposure,
        coverage_flags,
        rate_flags,
    )


def _rate_flags(survey: Survey, lived: Experience, years: Floats) -> Ints:
    """As in the `fertility` table: the TFR is as weak as the thinnest of the five youngest groups."""
    flags = from_small_cells(survey.flag_exposure(np.append(years, weakest_exposure(years))))
    return flags | Flag.PARTIAL_AGES.where(np.append(lived.partial, lived.lacks_ages(years)))
