"""The acceptors that a programme needs each year to reach a projection's coverage.

The users at the end of a year are taken as the women protected in the next, by Lee-Isbister. Future acceptors have
the methods and ages of the last cohort. The programme's users move in a straight line from those that it has at the end
of that cohort's year to its goal for each projected year.
"""

import numpy as np
import pandas as pd

from fecunda.arrays import Floats
from fecunda.design import intervals
from fecunda.design.rows import add_flag, rows
from fecunda.design.totals import Named
from fecunda.design.variance import Stated
from fecunda.periods import Period
from fecunda.stages.impact.models import protection
from fecunda.stages.impact.programme import MODELS
from fecunda.stages.impact.programme_figures import Assumptions

_MODEL = MODELS.index("lee_isbister")


def acceptors_needed(assumptions: Assumptions, goals: pd.DataFrame) -> pd.DataFrame:
    """The rows of `acceptors_needed`. `goals` has the users (`estimate`, `se`, `flag`) in some later years, in order.

    Their errors are taken to move together from year to year, as they come from one base, and to be
    independent of the programme's own.
    """
    programme = assumptions.programme
    now = programme.cohorts[-1]
    years = np.arange(now + 1, int(goals["year"].max()) + 1)
    knots = [now, *goals["year"]]
    between = np.array([np.interp(years, knots, row) for row in np.eye(len(knots))])
    falls_in = programme.falls_in([Period(year + 1, year + 1) for year in (now, *years)])
    latest = np.flatnonzero(programme.counts.sum(axis=0))[-1]
    mix = programme.counts[:, latest] / programme.counts[:, latest].sum()
    level, error = goals["estimate"].to_numpy(float), goals["se"].to_numpy(float)

    def statistic(figures: Named) -> Named:
        using: Floats = programme.per_acceptor(figures)[:, _MODEL].sum(axis=-1)
        past = np.einsum("rmcz,mc,czp->rp", using, programme.counts, falls_in, optimize=True)
        users = past[:, :1] * between[0] + (level + figures["deviate"] * np.nan_to_num(error)) @ between[1:]
        staying = np.einsum("rmz,m->rz", using[:, :, min(latest, using.shape[2] - 1)], mix)
        needed = protection.acceptors_needed(users - past[:, 1:], staying)
        return {"acceptors_needed": needed, "users_needed": users, "users_from_past_acceptors": past[:, 1:]}

    deviate = Stated({"deviate": np.zeros(1)}, {"deviate": np.ones(1)} if np.isfinite(error).any() else {})
    found = assumptions.estimate(statistic, deviate)
    inherited = [flag for text in goals["flag"] for flag in text.split(";")]
    own = [str(assumptions.small_cell(mix)), "extrapolated" if assumptions.extrapolated[_MODEL].any() else ""]
    own.append("borrowed" if assumptions.borrowed.any() else "")
    flag = ";".join(filter(None, dict.fromkeys([*own, *inherited])))
    flags = add_flag(flag, "surplus", found["acceptors_needed"].value == 0)
    return pd.concat(
        rows(name, intervals.symmetric(cells, 0), {"year": list(years)}, flag=flags) for name, cells in found.items()
    )
