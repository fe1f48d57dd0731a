"""The variance method and the small-cell limits."""

from typing import Literal

from pydantic import Field

from fecunda.settings import Settings

Variance = Literal["jackknife", "dhs"]


class SmallCells(Settings):
    suppress_cases: int = Field(default=25, ge=0)
    caution_cases: int = Field(default=50, ge=0)
    suppress_exposure: int = Field(default=125, ge=0)
    """In woman-years for a rate, in episodes for a life table."""
    caution_exposure: int = Field(default=250, ge=0)
