"""In-union coverage by age, as the models take it, and its Beta curve (Medrano 1983, table 5.6)."""

import numpy as np
import pandas as pd

from fecunda.arrays import Mask, ratio
from fecunda.design import intervals
from fecunda.design.rows import add_flag, rows
from fecunda.design.totals import Named, Tally, Totals
from fecunda.design.variance import Derived, Source, estimate
from fecunda.stages.coverage.models.beta_curve import SPAN, BetaCurve
from fecunda.stages.coverage.printed_ages import FIVE_YEAR, AgeGroups
from fecunda.stages.coverage.use_and_need import in_union
from fecunda.survey.methods import membership
from fecunda.survey.survey import Survey
from fecunda.vocabulary import AGES, FIRST_AGE

NEEDS = ("women.method", "women.union")


def coverage_tallies(survey: Survey) -> dict[str, Tally]:
    method = survey.women["method"]
    known = in_union(survey) & method.notna().to_numpy() & (survey.age_group >= 0)
    members = {"in_union": known, "users": known & membership(method, ["any"])[:, 0]}
    return {name: Tally(np.flatnonzero(mask), survey.age_group[mask], (len(AGES),)) for name, mask in members.items()}


def coverage_of(totals: Named) -> Named:
    """The `level` of use among women in union, and its `coverage` by age."""
    users, women = totals["users"], totals["in_union"]
    return {"level": ratio(users.sum(axis=-1), women.sum(axis=-1)), "coverage": ratio(users, women)}


def groups_to_fit(survey: Survey, totals: Totals) -> Mask:
    """Those with users. The fit is unweighted, so a group too small to report is left out if four others remain."""
    used = totals.unweighted["users"] > 0
    large = used & (totals.unweighted["in_union"] >= survey.small_cells.suppress_cases)
    return large if large.sum() >= 4 else used


def coverage_fit(survey: Survey) -> pd.DataFrame:
    """The `coverage_fit` table."""
    if not survey.allows("Beta curve", *NEEDS):
        return survey.table([])
    totals = Totals(survey.design, **coverage_tallies(survey))
    n, fitted = totals.unweighted["in_union"].sum(), groups_to_fit(survey, totals)
    groups = Derived(totals, lambda sums: {"groups": np.where(fitted, coverage_of(sums)["coverage"], np.nan)})
    fit = beta_fit(groups, FIVE_YEAR, n, str(survey.flag_cases(n)))
    if fit.empty:
        survey.ledger.leave_out("Beta curve", "needs users in union in three age groups or more, along such a curve")
    return survey.table([fit.assign(**survey.everyone.keys)], "union", "ages_to_49", *survey.in_union_parts("method"))


def beta_fit(source: Source, ages: AgeGroups, n: float = np.nan, flag: str = "") -> pd.DataFrame:
    """The rows of `coverage_fit`, from the coverage of the source's `groups`; none when no curve fits."""

    def statistic(values: Named) -> Named:
        curve = BetaCurve.fit(values["groups"], ages.middles)
        return {
            "alpha": curve.alpha,
            "beta": curve.beta,
            "log_k": curve.log_k,
            "mean_age": FIRST_AGE + curve.mean,
            "mean": curve.mean,
            "mode": curve.mode,
            "sd": curve.cv * curve.mean,
            "cv": curve.cv,
            "r_squared": curve.r_squared,
            "fitted_coverage": np.minimum(curve.fitted, 1),
        }

    found = estimate(statistic, source)
    if np.isnan(found["mean_age"].value):
        return pd.DataFrame()
    flags = add_flag(flag, "partial_ages", ages.widths[source.value["groups"] > 0].sum() < SPAN)
    by_age = found.pop("fitted_coverage")
    limits = {"r_squared": (0, 1), "log_k": (-np.inf, np.inf)}
    parts = [
        rows(name, intervals.symmetric(value, *limits.get(name, (0, np.inf))), n=n, flag=flags, age="all")
        for name, value in found.items()
    ]
    capped = add_flag(flags, "capped", by_age.value >= 1)
    return pd.concat([*parts, rows("fitted_coverage", intervals.proportion(by_age), {"age": AGES}, n, capped)])
