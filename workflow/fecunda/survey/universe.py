"""Whether a sample left out single women, when its mapping does not say."""

import numpy as np
import pandas as pd

from fecunda.survey.canonical import WOMAN
from fecunda.survey.tables import Tables

_FEWEST_YOUNG_WOMEN = 30
_FEWEST_SINGLE = 0.05


def note_restricted_sample(tables: Tables) -> None:
    """In a sample of all women, many of those under 20 are single and childless.

    If hardly any is, the young were eligible only if ever in union or mothers, and rates of all women
    need a factor. So it was in many countries of the World Fertility Survey, and at 15-19 in Mexico.
    """
    women = tables.frames["women"]
    young = women["age"].between(15, 19).to_numpy(bool, na_value=False)
    if young.sum() < _FEWEST_YOUNG_WOMEN or not ("union" in women or "first_union" in women):
        return
    if (_single(women) & _childless(tables))[young].mean() < _FEWEST_SINGLE:
        if "ever_married_sample" not in women:
            women["ever_married_sample"] = pd.array(np.ones(len(women), bool))
        if not ("all_women_factor" in women and women["ever_married_sample"].any()):
            reason = "hardly_any_single_childless_woman_under_20"
            tables.ledger.count("women", "warning", reason, young.sum(), len(women))


def _single(women: pd.DataFrame) -> np.ndarray:
    return (women["union"] == "never" if "union" in women else women["first_union"].isna()).to_numpy()


def _childless(tables: Tables) -> np.ndarray:
    size = len(tables.frames["women"])
    if (pregnancies := tables.frames.get("pregnancies")) is None:
        children = tables.frames["women"].get("children", pd.Series(np.zeros(size)))
        return children.to_numpy(float, na_value=0) == 0
    return ~np.isin(np.arange(size), pregnancies[WOMAN][pregnancies["outcome"] == "live_birth"])
