"""Century-month codes (CMC), in which January 1900 is 1, and periods of months or years."""

import re
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import AfterValidator


def century_month(year: Any, month: Any) -> Any:
    """Of numbers, or of arrays."""
    return 12 * (year - 1900) + month


def year_of(cmc: int) -> int:
    return 1900 + (cmc - 1) // 12


_FIRST_YEAR = 1900


@dataclass(frozen=True)
class Period:
    """Months before the interview (`1-36`), or calendar years (`2011-2013`, `2012`)."""

    first: int
    last: int

    @classmethod
    def parse(cls, text: str) -> "Period":
        if found := re.fullmatch(r"\s*(\d+)\s*(?:-\s*(\d+)\s*)?", text):
            period = cls(int(found[1]), int(found[2] or found[1]))
            if 1 <= period.first <= period.last <= (2200 if period.in_years else 600):
                return period
        raise ValueError(
            f"'{text}' is not a period. Give months before the interview, from 1 (as in 1-36), "
            "or calendar years (as in 2011-2013)."
        )

    @property
    def in_years(self) -> bool:
        return self.first >= _FIRST_YEAR

    def __str__(self) -> str:
        return str(self.first) if self.in_years and self.first == self.last else f"{self.first}-{self.last}"


PeriodText = Annotated[str, AfterValidator(lambda text: str(Period.parse(text)))]
