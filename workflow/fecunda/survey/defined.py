"""An indicator that a mapping defines, once its rules have been applied to the women."""

from dataclasses import dataclass

OUTSIDE, NEVER = -1.0, 999.0
"""In its column of `women`: not in its universe, and for an age at an event, not yet. NaN is no answer."""


@dataclass
class Defined:
    kind: str
    """`share`, `mean` or `median_age`."""
    unit: str
    ages: list[str]
    zero_if_single: bool
    parts: list[str]
    """The parts of the questionnaire, or histories, that it rests on."""
    in_union: bool
    """Whether its universe has only women who are in union, or have been."""


def indicator_column(name: str) -> str:
    return f"indicator_{name}"
