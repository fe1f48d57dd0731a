"""The base as the chain starts from it: what it lacks is stated, fitted or cited, and flagged."""

from dataclasses import dataclass, replace

import numpy as np

from fecunda.arrays import Floats, Ints, Mask
from fecunda.design.cautions import on
from fecunda.design.condensed import keep
from fecunda.design.totals import Named
from fecunda.design.variance import Source
from fecunda.stages.biometry.models.current_status import postpartum_index
from fecunda.stages.coverage.models.beta_curve import BetaCurve, age_shares
from fecunda.stages.determinants.determinant_totals import measured
from fecunda.stages.determinants.flags import Flag
from fecunda.stages.determinants.models.bongaarts_indices import marital_rates, typical_indices, union_index
from fecunda.stages.determinants.models.bongaarts_kirmeyer import CITED_SLOPES, implied_effectiveness
from fecunda.stages.determinants.use_and_fertility import CELLS, Baseline, shape_of
from fecunda.stages.projection.age_patterns import typical
from fecunda.stages.projection.models import coverage_path
from fecunda.stages.projection.settings import BaseValues, Conditions
from fecunda.vocabulary import AGE_WIDTH, AGES, METHODS

_MOST_FITTED = 0.99
_ASSUMED = {
    "effectiveness": "assumed_effectiveness",
    "union_index": "assumed_union",
    "postpartum_index": "assumed_postpartum",
}


@dataclass(frozen=True)
class Start:
    figures: Source
    """With no gaps in `coverage`, `asfr`, `mean`, `cv`, `weights`, `effectiveness` or the two indices."""
    has_coverage: Mask
    """The age groups that the results have."""
    has_rate: Mask
    pattern_flags: Ints


def with_patterns(base: Baseline, stated: BaseValues) -> Baseline:
    """For a base that has only its level and its TFR."""

    def figures(given: Named) -> Named:
        found = dict(given)
        if pattern := stated.coverage_pattern:
            found["coverage"] = np.minimum(given["level"][:, None] * by_age(pattern) / pattern["all"], _MOST_FITTED)
            found |= shape_of(BetaCurve.fit(found["coverage"]))
        if stated.fertility_pattern and "tfr" in given:
            rates = by_age(stated.fertility_pattern)
            found["asfr"] = given["tfr"][:, None] * rates / rates.sum() / AGE_WIDTH
        return found

    names = ["coverage", "mean", "cv"] * bool(stated.coverage_pattern) + ["asfr"] * bool(stated.fertility_pattern)
    return (
        replace(base, figures=keep(base.figures, figures, cautions=on(["assumed_pattern"], *names))) if names else base
    )


def start_from(base: Baseline, stated: Conditions) -> Start:
    point = base.figures.value
    observed, has_rate = np.isfinite(point["coverage"]), np.isfinite(point["asfr"])
    has_coverage = observed | has_rate | ~(has_rate.any() or observed.any())
    if not has_rate.any() and measured(point, "fitted"):
        has_coverage = np.ones(len(AGES), bool)
    known = _with_stated({name: value[None] for name, value in point.items()}, stated, has_rate)

    def figures(given: Named) -> Named:
        given = _with_stated(given, stated, has_rate)
        union, postpartum = typical_indices(given["level"])
        cited = {
            "weights": has_coverage / has_coverage.sum(),
            "effectiveness": implied_effectiveness(CITED_SLOPES["isolated"]),
        }
        found = {name: _for_each(given, value) for name, value in cited.items()}
        found |= {"union_index": union, "postpartum_index": postpartum}
        found |= {name: value for name, value in given.items() if measured(known, name)}
        return found | _pattern(given, measured(point, "mean")) | {"asfr": np.nan_to_num(given["asfr"])}

    filled = Flag.FITTED_COVERAGE.where(~observed) | Flag.ZERO_COVERAGE.where(point["coverage"] == 0)
    assumed = {(flag, name): True for name, flag in _ASSUMED.items() if not measured(known, name)}
    return Start(
        keep(base.figures, figures, cautions=assumed),
        has_coverage,
        has_rate,
        filled | Flag.TYPICAL_PATTERN.where(not measured(point, "mean")),
    )


def mix_of(shares: dict[str, float]) -> Floats:
    return np.array([shares.get(method, 0) for method in METHODS]) / sum(shares.values())


def by_age(values: dict[str, float]) -> Floats:
    return np.array([values.get(age, np.nan) for age in AGES])


def _for_each(figures: Named, value: Floats | float) -> Floats:
    """The same in every replicate."""
    return np.broadcast_to(value, (len(figures["level"]), *np.shape(value)))


def _with_stated(figures: Named, stated: Conditions, has_rate: Mask) -> Named:
    """The config's values in place of the measured ones, and the indices that follow from either."""
    found = dict(figures)
    if stated.method_mix:
        mix = mix_of(stated.method_mix)
        found["mix"] = _for_each(figures, np.tile(mix, (len(AGES), 1)))
        if "method_effectiveness" in found:
            found["effectiveness"] = np.repeat((found["method_effectiveness"] @ mix)[:, None], CELLS, axis=1)
    if stated.effectiveness:
        found["effectiveness"] = _for_each(figures, np.full(CELLS, stated.effectiveness))
    if stated.in_union:
        given = _for_each(figures, by_age(stated.in_union))
        found["in_union"] = np.where(np.isnan(given), found.get("in_union", np.nan), given)
    if stated.union_index:
        found["union_index"] = _for_each(figures, stated.union_index)
    elif stated.in_union and np.isfinite(found["in_union"][:, has_rate]).all():
        found["union_index"] = union_index(found["asfr"], marital_rates(found["asfr"], found["in_union"]))
    if stated.insusceptible_months is not None:
        found["insusceptible_months"] = _for_each(figures, stated.insusceptible_months)
    if "insusceptible_months" in found:
        found["postpartum_index"] = postpartum_index(found["insusceptible_months"])
    return found


def _pattern(figures: Named, has_curve: bool) -> Named:
    """Gaps take the Beta curve's coverage. Where no curve fits, the one typical of the level stands in."""
    level = figures["level"]
    mean, cv = (figures[name] if has_curve else typical(name, level) for name in ("mean", "cv"))
    fitted = figures["fitted"] if has_curve else coverage_path.unanchored(level, age_shares(mean, cv)).coverage
    coverage = np.where(np.isnan(figures["coverage"]), np.minimum(fitted, _MOST_FITTED), figures["coverage"])
    return {"mean": mean, "cv": cv, "coverage": coverage}
