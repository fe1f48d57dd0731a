"""Effectiveness, union, insusceptibility and the method mix over the years, from the base's to a scenario's."""

from dataclasses import dataclass

import numpy as np

from fecunda.arrays import Floats, Mask, ratio
from fecunda.design.totals import Named
from fecunda.stages.biometry.models.current_status import postpartum_index
from fecunda.stages.determinants.use_and_fertility import CELLS
from fecunda.stages.projection.settings import Conditions
from fecunda.stages.projection.starting_figures import by_age, mix_of


@dataclass(frozen=True)
class Course:
    """Each array has axes for replicate, year, and the age groups and then all ages."""

    effectiveness: Floats
    union: Floats
    """Over the base's."""
    postpartum: Floats
    """Over the base's."""


def course(base: Named, end: Conditions, progress: Floats) -> Course:
    """Each moves in a straight line as `progress` goes from 0 to 1. Effectiveness gains as much at every age."""
    start = base["effectiveness"]
    gain = np.reshape(_final_effectiveness(base, end) - start[:, -1], (-1, 1))
    postpartum = np.ones(1)
    if end.insusceptible_months is not None:
        postpartum = postpartum_index(np.asarray(end.insusceptible_months)) / base["postpartum_index"]
    return Course(
        np.clip(between(start, start + gain, progress), 0, 1),
        between(np.ones((1, CELLS)), _union_change(base, end), progress),
        between(np.ones((1, CELLS)), postpartum[:, None], progress),
    )


def between(start: Floats, end: Floats, progress: Floats) -> Floats:
    """With an axis for the years, after that of the replicates."""
    return start[:, None] + (end - start)[:, None] * progress.reshape(-1, *[1] * (start.ndim - 1))


def method_mix(base: Named, end: Conditions, progress: Floats) -> Floats:
    """With axes for replicate, year, age group and method."""
    return between(base["mix"], mix_of(end.method_mix)[None, None] if end.method_mix else base["mix"], progress)


def fault_in(base: Named, end: Conditions, has_rate: Mask) -> str | None:
    """What the base lacks for these conditions, and the fix."""
    if end.method_mix and not end.effectiveness and "method_effectiveness" not in base:
        return "`method_mix` needs each method's effectiveness, which the base lacks. Give `effectiveness` too."
    if end.in_union:
        known = base.get("in_union", np.nan) > 0
        if not has_rate.any() or (np.isfinite(by_age(end.in_union)) & ~known).any():
            return (
                "`in_union` needs the base's rates, and its proportion in union at each of those ages. "
                "Give it under `base_values`, or give `union_index` instead."
            )
    return None


def _final_effectiveness(base: Named, end: Conditions) -> Floats | float:
    if end.effectiveness:
        return end.effectiveness
    return base["method_effectiveness"] @ mix_of(end.method_mix) if end.method_mix else base["effectiveness"][:, -1]


def _union_change(base: Named, end: Conditions) -> Floats:
    """By age, and for all ages as it changes Cm when the marital rates are held."""
    if not end.in_union:
        return (end.union_index / base["union_index"] if end.union_index else np.ones(1))[:, None]
    change = np.nan_to_num(ratio(by_age(end.in_union), base["in_union"]), nan=1.0)
    return np.column_stack([change, ratio((base["asfr"] * change).sum(axis=-1), base["asfr"].sum(axis=-1), 1)])
