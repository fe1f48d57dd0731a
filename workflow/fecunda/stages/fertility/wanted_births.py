"""Which births were wanted, by the DHS rule: she had fewer living children, nine months before, than her ideal."""

from typing import Literal

import numpy as np

from fecunda.arrays import Floats
from fecunda.survey.survey import Survey

_GESTATION = 9
_SPAN = 10_000
"""More months than any date has."""


def wanted_births(survey: Survey) -> Floats:
    """For each record of the history. A child whose survival, or age at death, is not known counts as living.

    So does the first of twins, for the second.
    """
    history = survey.tables.frames["pregnancies"]
    mother, births = history["woman"].to_numpy(), history["births"].to_numpy(float)
    born = history["end"].to_numpy(float, na_value=0)
    dead = ~history["child_alive"].to_numpy(bool, na_value=True)
    died = np.where(dead, born + history["age_at_death"].to_numpy(float, na_value=np.nan), np.nan)
    undated = (dead & np.isnan(died)).sum()
    survey.ledger.count("pregnancies", "excluded", "wanted_fertility_death_not_dated", undated, len(history))

    def by_conception(dates: Floats, side: Literal["left", "right"]) -> Floats:
        keys = mother * _SPAN + np.clip(np.nan_to_num(dates, nan=_SPAN), 0, _SPAN - 1)
        order = np.argsort(keys)
        running = np.append(0, np.cumsum(births[order]))
        return running[np.searchsorted(keys[order], mother * _SPAN + born - _GESTATION, side)]

    living = by_conception(born, "right") - by_conception(died, "left")
    living += history.groupby(["woman", "end"], dropna=False)["births"].cumsum().to_numpy(float) - births
    room = np.ceil(survey.women["ideal_children"].to_numpy(float)[mother]) - living
    return np.clip(np.nan_to_num(room), 0, births)
