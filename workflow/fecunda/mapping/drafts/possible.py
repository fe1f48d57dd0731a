"""Whether the values allow a guess, given the guesses that already stand.

The bounds are wide, since real files are dirty: they turn down what cannot be, and leave the doubtful to the user.
"""

from collections.abc import Callable

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Mask
from fecunda.mapping.drafts import clues
from fecunda.mapping.drafts.evidence import Evidence, Guess, as_keys
from fecunda.mapping.recoding.glossary import known_labels, section
from fecunda.periods import century_month
from fecunda.survey.canonical import COLUMNS, OLDEST_MOTHER, YOUNGEST_MOTHER

_NEARLY_ALL = 0.9
_ENOUGH = 30
"""Fewer records than this need not vary as a sample does."""
_SURVEYS = (century_month(1950, 1), century_month(2100, 1))
_LONGEST_FIELDWORK = 72
_AGES = (9, 99)
_MEDIAN_AGES = (15, 55)
_MOST_CHILDREN = 30
_MOST_CODES = {"union": 12, "residence": 8, "region": 200, "schooling": 40, "outcome": 12, "method": 60, "reason": 60}
_ASKED_OF_ALL = ("birth", "age", "id", "weight", "psu", "stratum", "union", "residence", "region", "woman_id")


def allowed(found: Evidence, column: str, guess: Guess) -> bool:
    """A date that is allowed is kept in `found`, for later guesses to be tested against."""
    distinct, position = found.distinct(name := [*guess.values()][-1])
    filled = np.mean(~distinct.blank[position])
    if not filled or (column in _ASKED_OF_ALL and filled < 0.5):
        return False
    if COLUMNS[found.table][column].kind != "date":
        return _TESTS.get(column, _codes)(found, column, name)
    if guess.keys() & {"age", "years_ago"}:
        years = found.numbers(name)
        if not (_are_ages(years) if "years_ago" in guess else _within(years[years > 0], *_AGES)):
            return False
        if np.isnan(found.date("birth" if "age" in guess else "interview", len(years))).all():
            return True
    for dates in found.readings(guess):
        if _DATES.get(column, _event)(found, column, dates):
            found.dates[column] = np.where(np.isinf(dates), np.nan, dates)
            return True
    return False


def _mostly(holds: Mask | pd.Series) -> bool:
    return bool(np.sum(holds) >= _NEARLY_ALL * len(holds))


def _known(values: Floats) -> Floats:
    return values[~np.isnan(values)]


def _within(values: Floats, low: float, high: float) -> bool:
    """Nearly all that are known; so true if none is."""
    known = _known(values)
    return _mostly((known >= low) & (known <= high))


def _span(values: Floats) -> float:
    return float(np.ptp(np.percentile(values[np.isfinite(values)], [5, 95])))


def _one_to_each(groups: pd.Series, values: pd.Series) -> bool:
    """Whether nearly every group holds a single value."""
    return _mostly(values.groupby(groups).nunique() <= 1)


def _are_ages(years: Floats) -> bool:
    known = _known(years)
    if not len(known) or not _within(known, *_AGES):
        return False
    return len(known) < _ENOUGH or (_MEDIAN_AGES[0] <= float(np.median(known)) <= _MEDIAN_AGES[1] and _span(known) >= 3)


def _interview(found: Evidence, column: str, dates: Floats) -> bool:
    return bool(np.isfinite(dates).any()) and _within(dates, *_SURVEYS) and _span(dates) <= _LONGEST_FIELDWORK


def _in_living_memory(dates: Floats) -> bool:
    return bool(np.isfinite(dates).any()) and _within(dates, _SURVEYS[0] - 12 * 40, _SURVEYS[1])


def _birth(found: Evidence, column: str, dates: Floats) -> bool:
    if "interview" in found.dates:
        return _are_ages((found.dates["interview"] - dates) / 12)
    return _in_living_memory(dates) and (len(dates) < _ENOUGH or 36 <= _span(dates) <= 12 * _AGES[1])


def _event(found: Evidence, column: str, dates: Floats) -> bool:
    """In her adult life, and by the interview; with a year's grace for a date that has no month."""
    birth, interview, start = (found.date(name, len(dates)) for name in ("birth", "interview", "start"))
    mothers = found.guessed("woman_id")
    if mothers is not None and (later := mothers.duplicated()).sum() >= _ENOUGH:
        repeated = pd.DataFrame({"mother": mothers, "date": dates}).duplicated()
        if _mostly(repeated[later]):
            return False  # The same for all her pregnancies, so it is a date of her own.
    return (
        _in_living_memory(dates)
        and _within((dates - birth) / 12, YOUNGEST_MOTHER - 1, _AGES[1] if column == "first_union" else OLDEST_MOTHER)
        and _within(interview - dates, -12, np.inf)
        and _within(dates - start, -12, np.inf)
    )


def _age(found: Evidence, column: str, name: str) -> bool:
    years = found.numbers(name)
    by_dates = (found.date("interview", len(years)) - found.date("birth", len(years))) / 12
    return _are_ages(years) and _within(by_dates - years, -1, 2)


def _children(found: Evidence, column: str, name: str) -> bool:
    """A count, which grows with her age."""
    counts = pd.Series(found.numbers(name)).where(lambda n: ~n.isin([88, 97, 98, 99]))
    if not counts.count() or not _mostly(counts.dropna().isin(range(_MOST_CHILDREN))):
        return False
    if counts.count() < _ENOUGH:
        return True
    births = pd.Series(found.date("birth", len(counts)))
    return counts.nunique() > 2 and not (births.nunique() > 1 and counts.corr(births) > -0.1)


def _id(found: Evidence, column: str, name: str) -> bool:
    return _mostly(~found.values(name).dropna().duplicated(keep=False))


def _woman_id(found: Evidence, column: str, name: str) -> bool:
    ids = found.women.guessed("id") if found.women else None
    return ids is None or _mostly(pd.Index(as_keys(ids).unique()).get_indexer(as_keys(found.values(name))) >= 0)


def _stratum(found: Evidence, column: str, name: str) -> bool:
    values = found.values(name)
    return len(values) < _ENOUGH or values.nunique() <= len(values) / 2


def _psu(found: Evidence, column: str, name: str) -> bool:
    """Each lies in one stratum, or else they are numbered afresh in each."""
    units, strata = found.values(name), found.guessed("stratum")
    if len(units) < _ENOUGH:
        return True
    if not 1 < units.nunique() <= len(units) * _NEARLY_ALL:
        return False
    if strata is None or _one_to_each(units, strata):
        return True
    return _mostly(pd.Series(found.numbers(name)).groupby(strata).min() <= 1)


def _weight(found: Evidence, column: str, name: str) -> bool:
    """Positive, and neither a few codes nor what people weigh, in kilograms or pounds or tenths of them."""
    weights = found.numbers(name)
    known = _known(weights)
    if not len(known) or np.mean(known < 0) > 0.01 or np.mean(known > 0) < 0.5:
        return False
    if clues.has(clues.SAMPLING, found.variables.texts[name]) or len(known) < _ENOUGH or not np.ptp(known):
        return True
    if np.isin(known, range(10)).all():
        return False
    units = found.guessed("psu")
    if units is not None and _one_to_each(units, pd.Series(weights)):
        return True
    low, middle, high = np.percentile(known, [10, 50, 85])
    return not (high < 2.5 * low and (40 <= middle <= 200 or 400 <= middle <= 900))


def _codes(found: Evidence, column: str, name: str) -> bool:
    """A few codes, whose labels speak of this column."""
    target = COLUMNS[found.table][column]
    distinct, position = found.distinct(name)
    counts = distinct.counts[~distinct.blank]
    if len(counts) > _MOST_CODES.get(column, 5):
        return False
    if found.table == "episodes" and len(position) != len(found.dates.get("start", ())):
        return False
    if column in ("union", "schooling", "region") and counts.max() > max(0.95 * counts.sum(), _ENOUGH):
        return False  # A flag, such as one of imputation.
    records = found.labels(name)
    labels = records.dropna().unique()
    if len(labels) < 2:
        return True
    if target.kind == "flag":
        said = records.map({label: _meaning(label, section("flag")) for label in labels})
        return bool(said.notna().any()) and (column != "pregnant" or np.mean(said == "1") < 0.5)
    if all(label in section("flag") for label in labels):
        return column in ("union", "residence")
    if target.kind == "group":
        return True
    meanings = {label: str(value) for label, value in known_labels(target).items() if value not in ("none", "other")}
    return sum(_meaning(label, meanings) is not None for label in labels) >= len(labels) / 4


def _meaning(label: str, meanings: dict[str, str]) -> str | None:
    """That of the longest known phrase within a label."""
    phrases = [phrase for phrase in meanings if f" {phrase} " in f" {label} "]
    return meanings[max(phrases, key=len)] if phrases else None


_DATES: dict[str, Callable[[Evidence, str, Floats], bool]] = {"interview": _interview, "birth": _birth}
_TESTS: dict[str, Callable[[Evidence, str, str], bool]] = {
    "age": _age,
    "children": _children,
    "id": _id,
    "woman_id": _woman_id,
    "stratum": _stratum,
    "psu": _psu,
    "weight": _weight,
}
