"""The values of the variables that a table might be drawn from, and the guesses that stand so far."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Ints, Mask
from fecunda.mapping.drafts.clues import Variables
from fecunda.mapping.language.rules import DATE_COUNTS
from fecunda.mapping.recoding.codes import Distinct
from fecunda.mapping.recoding.dates import counted_dates, month_numbers, patterned_dates
from fecunda.mapping.recoding.glossary import section
from fecunda.periods import century_month
from fecunda.spelling import fold

Guess = dict[str, str]
"""The variable for each of a rule's keys: `variable`, or `month` and `year`, or `age`, or `years_ago`."""

NOT_KNOWN = {"month": ("0", "98", "99"), "year": ("99", "9997", "9998", "9999"), "variable": ("9997", "9998", "9999")}
NO_EVENT = ("0", "8888")

_NO_DATE = (*NOT_KNOWN["variable"], *NO_EVENT, "98", "99", "999998", "999999", "99999998", "99999999")
# Those that few other numbers would pass for come first.
_FORMATS = ("cmc", "yyyymm", "dd/mm/yyyy", "mm/dd/yyyy", "mmyyyy", "yymm", "mmyy", *DATE_COUNTS[1:], "yymmdd", "ddmmyy")
_LAST_CENTURY_MONTH = 2400


@dataclass
class Evidence:
    """Arrays have an entry for each record; in a wide history, for each slot of each woman."""

    table: str
    variables: Variables
    data: pd.DataFrame
    women: "Evidence | None" = None
    """For a history, the women whom it is of."""
    guesses: dict[str, Guess] = field(default_factory=dict)
    dates: dict[str, Floats] = field(default_factory=dict)
    """The dates that stand, as century months."""

    def values(self, name: str) -> pd.Series:
        return pd.concat([self.data[member] for member in self.variables.members(name)], ignore_index=True)

    def guessed(self, column: str) -> pd.Series | None:
        return self.values(self.guesses[column]["variable"]) if column in self.guesses else None

    def distinct(self, name: str) -> tuple[Distinct, Ints]:
        """The distinct values, with those that the file says are not known made blank."""
        distinct, position = Distinct.of(self.values(name))
        variable = self.variables.codebook[self.variables.members(name)[0]]
        special = [code for code, label in variable.value_labels.items() if fold(label) in section("special")]
        distinct.blank |= distinct.among([*special, *variable.missing]) | np.isinf(distinct.numbers)
        distinct.numbers = np.where(distinct.blank, np.nan, distinct.numbers)
        return distinct, position

    def numbers(self, name: str) -> Floats:
        distinct, position = self.distinct(name)
        return distinct.numbers[position]

    def labels(self, name: str) -> pd.Series:
        """Each record's folded label, or its text where a file holds labels in place of codes; else null."""
        distinct, position = self.distinct(name)
        given = self.variables.codebook[self.variables.members(name)[0]].value_labels
        texts = distinct.texts.where(np.isnan(distinct.numbers), "")
        found = [fold(given.get(distinct.code(at), text)) or None for at, text in enumerate(texts)]
        return pd.Series(found, dtype=object).mask(distinct.blank).take(position)

    def date(self, column: str, size: int) -> Floats:
        """A date that stands, of the record or else of its woman; NaN where there is none."""
        own = self.dates.get(column)
        if own is not None and len(own) == size:
            return own
        if self.women is None or column not in self.women.dates:
            return np.full(size, np.nan)
        hers = self.women.dates[column]
        if self.women.data is self.data:
            return np.resize(hers, size)
        ids, mothers = self.women.guessed("id"), self.guessed("woman_id")
        if ids is None or mothers is None:
            return np.full(size, np.nan)
        by_id = pd.Series(hers, as_keys(ids))
        return by_id[~by_id.index.duplicated()].reindex(as_keys(mothers)).to_numpy(float)

    def readings(self, guess: Guess) -> Iterable[Floats]:
        """The dates that a guess could stand for, in each format.

        One that lacks its month is put in mid-year, and one that cannot be read is infinite.
        """
        if "year" in guess:
            return self._from_parts(guess)
        ((key, name),) = guess.items()
        if key != "variable":
            years = self.numbers(name)
            months = 12 * np.where((years > 0) & (years < 88), years, np.nan) + 6
            anchor, sign = ("birth", 1) if key == "age" else ("interview", -1)
            return [self.date(anchor, len(months)) + sign * months]
        distinct, position = self.distinct(name)
        real = ~(distinct.blank | distinct.among(_NO_DATE))
        found = _formats(distinct, real)
        return (np.where(real, np.where(np.isnan(dates), np.inf, dates), np.nan)[position] for dates in found)

    def _from_parts(self, guess: Guess) -> list[Floats]:
        years = self.numbers(guess["year"])
        real = np.where(np.isin(years, np.array(_NO_DATE, float)), np.nan, years)
        years = years if np.isnan(real).all() else real
        months = np.full(len(years), 6.0)
        if "month" in guess:
            distinct, position = self.distinct(guess["month"])
            given = month_numbers(distinct)[position]
            if len(given) != len(years) or not np.any(given <= 12):
                return []
            months = np.where((given >= 1) & (given <= 12), given, np.where((given > 12) & (given < 77), np.inf, 6))
        return [century_month(full, months) for full in _full_years(years)]


def as_keys(ids: pd.Series) -> pd.Series:
    """Ids that match whether a file holds them as 7, 7.0 or '007'."""
    return ids.astype("str").str.strip().str.replace(r"^0+|\.0$", "", regex=True)


def _formats(distinct: Distinct, real: Mask) -> Iterator[Floats]:
    """Small numbers would pass for days of 1960, so they are read only as century months."""
    if np.all((distinct.numbers[real] > 0) & (distinct.numbers[real] <= _LAST_CENTURY_MONTH)):
        yield distinct.numbers
        return
    for form in _FORMATS:
        if form in DATE_COUNTS:
            yield counted_dates(distinct, form)
        else:
            months, years = patterned_dates(distinct, form)
            months = np.where(months > 12, np.inf, np.nan_to_num(months, nan=6))
            yield from (century_month(full, months) for full in _full_years(years))


def _full_years(years: Floats) -> list[Floats]:
    """Two digits are a year of 1900-1999, or of 1950-2049."""
    return [np.where((years >= 0) & (years < 100), last - (last - years) % 100, years) for last in (1999, 2049)]
