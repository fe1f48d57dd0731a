"""The ways that files give a date, to century-month codes. A date with no month becomes a range of months."""

import re

import numpy as np

from fecunda.arrays import Floats
from fecunda.mapping.recoding.codes import Distinct
from fecunda.mapping.recoding.glossary import section
from fecunda.mapping.recoding.values import Values
from fecunda.periods import century_month
from fecunda.spelling import fold

# For each count of days or seconds: its day 0, and its units in a day.
_EPOCHS = {
    "stata_days": ("1960-01-01", 1),
    "sas_days": ("1960-01-01", 1),
    "spss_seconds": ("1582-10-14", 86_400),
    "excel_days": ("1899-12-30", 1),
    "excel_1904_days": ("1904-01-01", 1),
    "sas_seconds": ("1960-01-01", 86_400),
    "stata_milliseconds": ("1960-01-01", 86_400_000),
}
_STATA_MONTH_0 = 721
_ISO = re.compile(r"(\d{4})(?:[-/](\d\d?)(?:[-/]\d\d?(?:[ T].*)?)?|(\d\d)\d\d)")
_MONTH_AND_YEAR = re.compile(r"(\d\d?)[-/](\d{4})")
_TIME = re.compile(r"[ T]\d\d?:\d\d.*")
_MONTH_NOT_KNOWN = (0, 98, 99)
_LAST_TWO_DIGIT_INTERVIEW = 2049


def century_months(month: Values, year: Values, interview: Floats | None) -> Values:
    """A two-digit year is the latest that is at most ten years after the interview, which is in 1950-2049."""
    last = _LAST_TWO_DIGIT_INTERVIEW if interview is None else 1910 + (interview - 1) // 12
    years = np.where((year.data >= 0) & (year.data < 100), last - (last - year.data) % 100, year.data)
    real_month = (month.data >= 1) & (month.data <= 12)
    absent = year.absent & ~real_month
    impossible = month.unreadable | (month.known & ~real_month) | (years < 1000) | (years > 2999)
    unreadable = year.unreadable | (impossible & ~absent)
    data = np.where(unreadable, np.nan, century_month(years, np.nan_to_num(month.data, nan=1)))
    vague = ~month.known & ~np.isnan(data)
    return Values(
        data, absent, unreadable, month.imputed | year.imputed | vague, np.where(vague, 11, 0).astype(np.int8)
    )


def counted_from(anchor: Floats, count: Values, months_in_unit: int) -> Values:
    """The date so many completed units after the anchor, or before it if the unit is negative."""
    spread = abs(months_in_unit) - 1
    unreadable = count.unreadable | (count.data < 0)
    data = np.where(unreadable, np.nan, anchor + count.data * months_in_unit - spread * (months_in_unit < 0))
    slack = np.where(np.isnan(data), 0, spread).astype(np.int8)
    return Values(data, count.absent, unreadable, count.imputed | (slack > 0), slack)


def month_numbers(distinct: Distinct) -> Floats:
    """Numbers as they are, and the months' names as 1 to 12."""
    names = distinct.texts.map(lambda text: float(section("month").get(fold(text), "nan")))
    return np.where(np.isnan(distinct.numbers), names.to_numpy(float), distinct.numbers)


def counted_dates(distinct: Distinct, count: str) -> Floats:
    """Numbers in one of the counts, and what can be read in one way only: 1979-10-21, 19791021, octubre 1979."""
    dates = distinct.numbers + (_STATA_MONTH_0 if count == "stata_months" else 0)
    if count in _EPOCHS:
        day_0, per_day = _EPOCHS[count]
        sound = np.abs(dates) < 1e6 * per_day
        days = np.datetime64(day_0) + (np.where(sound, dates, 0) // per_day).astype("timedelta64[D]")
        dates = np.where(sound, (days.astype("datetime64[M]") - np.datetime64("1899-12")).astype(float), np.nan)
    packed = (count == "cmc") & (distinct.numbers >= 19000101) & (distinct.numbers <= 21001231)
    for position in np.flatnonzero(packed | (np.isnan(distinct.numbers) & ~distinct.blank)).tolist():
        month, year = _plain_date(distinct.code(position))
        if 1 <= month <= 12:
            dates[position] = century_month(year, month)
    return dates


def patterned_dates(distinct: Distinct, pattern: str, count: str = "") -> tuple[Floats, Floats]:
    """The months and years of dates written as, say, `yymm` or `dd/mm/yyyy`. Months 0, 98 and 99 are not known.

    With a `count`, the pattern is only for the cells that are not numbers.
    """
    fields = re.findall("yyyy|yy|mm|dd", pattern)
    found = np.array([_patterned(distinct.code(at), fields) for at in range(len(distinct.counts))], float)
    months, years = found.reshape(-1, 2).T
    if count:
        years_since, month = np.divmod(counted_dates(distinct, count) - 1, 12)
        is_text = np.isnan(distinct.numbers)
        months, years = np.where(is_text, months, month + 1), np.where(is_text, years, 1900 + years_since)
    return np.where(np.isin(months, _MONTH_NOT_KNOWN), np.nan, months), years


def _words(text: str) -> list[str]:
    return [word for word in re.findall("[0-9]+|[a-z]+", fold(text)) if word not in ("de", "del", "of")]


def _plain_date(text: str) -> tuple[float, float]:
    if iso := _ISO.fullmatch(text):
        return float(iso[2] or iso[3]), float(iso[1])
    if short := _MONTH_AND_YEAR.fullmatch(text):
        return float(short[1]), float(short[2])
    words = _words(text)
    months = [section("month")[word] for word in words if word in section("month")]
    years = [word for word in words if word.isdigit() and len(word) == 4]
    return (float(months[0]), float(years[0])) if len(months) == len(years) == 1 else (np.nan, np.nan)


def _patterned(text: str, fields: list[str]) -> tuple[float, float]:
    words, width = _words(_TIME.sub("", text)), len("".join(fields))
    if text.isascii() and text.isdigit() and len(text) <= width:
        digits = iter(text.zfill(width))
        words = ["".join(next(digits) for _ in field) for field in fields]
    if len(words) != len(fields) or (len(words[0]) == 4 and words[0].isdigit() and fields[0][0] != "y"):
        return _plain_date(text)
    parts = {field[0]: section("month").get(word, word) for field, word in zip(fields, words, strict=True)}
    return (float(parts["m"]), float(parts["y"])) if (parts["m"] + parts["y"]).isdigit() else (np.nan, np.nan)
