"""Heaping: how far reported ages and durations pile up on round numbers. An index of 1 means not at all."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fecunda.arrays import Ints, Mask, ratio
from fecunda.design import intervals
from fecunda.design.rows import rows
from fecunda.design.totals import Tally, Totals
from fecunda.design.variance import estimate
from fecunda.survey.survey import Survey


def heaping(survey: Survey) -> pd.DataFrame:
    """The `heaping` table. Each index is Whipple's: the share at the centre of some runs of values, over its due.

    For ages the runs are 18-22, ..., 43-47. For completed spells of use they are 5-7, 11-13, ..., 35-37 months.
    """
    age = survey.women["age"].to_numpy(np.int64)
    women = np.flatnonzero((age >= 18) & (age <= 47))
    parts = list(_index(survey, "age_heaping", women, age[women] % 5 == 0, 5))
    if survey.has("episodes"):
        episodes = survey.tables.frames["episodes"]
        episodes = episodes[episodes["stopped"] & episodes["start_known"]]
        months = (episodes["end"] - episodes["start"] + 1).to_numpy(np.int64)
        near = (months >= 5) & (months <= 37) & ((months + 1) % 6 <= 2)
        parts += _index(survey, "duration_heaping", episodes["woman"].to_numpy()[near], months[near] % 6 == 0, 3)
    return survey.table(parts, "ages_to_44")


def _index(survey: Survey, indicator: str, women: Ints, centred: Mask, run: int) -> Iterator[pd.DataFrame]:
    if len(women):
        totals = Totals(survey.design, cases=Tally(women, centred.astype(int), (2,)))
        found = estimate(lambda t: {"share": ratio(t["cases"][:, 1], t["cases"].sum(axis=1))}, totals)["share"]
        share = intervals.proportion(found, len(women))
        index = share.times(run)
        yield rows(indicator, index, n=len(women), flag=survey.flag_cases(len(women)), **survey.everyone.keys)
