"""The shares of women that a series follows. One more is a line of `SHARES`, with its unit in the catalogue."""

from collections.abc import Callable, Iterator

import pandas as pd

from fecunda.arrays import Mask
from fecunda.survey.methods import membership, reported_methods
from fecunda.survey.shares_by_age import Share
from fecunda.survey.survey import Survey
from fecunda.vocabulary import MODERN

Traits = tuple[list[str], Mask]
"""Methods, and for each a column of the women who have the trait."""


def _using(women: pd.DataFrame) -> Traits:
    methods = reported_methods(women["method"])
    return methods, membership(women["method"], methods)


def _among(column: str, *values: str) -> Callable[[pd.DataFrame], Traits]:
    return lambda women: (["any"], women[column].isin(values).to_numpy()[:, None])


def _has_demand(women: pd.DataFrame) -> pd.Series:
    return (women["method"] != "none") | women["unmet_need"].isin(["spacing", "limiting"])


# Each has the columns that a woman must have answered, her trait, and any further condition for being in the base.
SHARES: dict[str, tuple[list[str], Callable[[pd.DataFrame], Traits], Callable[[pd.DataFrame], pd.Series] | None]] = {
    "current_use": (["method"], _using, None),
    "demand_satisfied_modern": (["method", "unmet_need"], _among("method", *MODERN), _has_demand),
    "unmet_need": (["unmet_need"], _among("unmet_need", "spacing", "limiting"), None),
}


def shares_of(survey: Survey) -> Iterator[Share]:
    women = survey.women
    for indicator, (columns, traits, condition) in SHARES.items():
        if survey.has(*(f"women.{column}" for column in columns)):
            base = women[columns].notna().all(axis=1) & (condition(women) if condition else True)
            yield Share(
                indicator, *traits(women), base.to_numpy(bool)[:, None], of_all_women=not condition, part=columns[-1]
            )
