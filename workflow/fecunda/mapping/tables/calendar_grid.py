"""A calendar's variables to a grid of codes: a row a woman, a column a month, the oldest first."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from fecunda.errors import FecundaError
from fecunda.mapping.language.mapping import Calendar
from fecunda.mapping.language.rules import Rule, in_slot
from fecunda.mapping.recoding.codes import Distinct
from fecunda.mapping.recoding.records import Records
from fecunda.mapping.recoding.values import Values
from fecunda.survey.canonical import CALENDAR_INPUTS

Grid = NDArray[np.int8]

# A cell is a position among the column's values, or one of these.
UNKNOWN = 100
BLANK = 101
_SPARE_BYTES = range(14, 26)


def read_grid(records: Records, calendar: Calendar, name: str, months: int) -> Grid:
    rule, target = calendar.columns[name], f"calendar.{name}"
    if not months:
        return _from_string(records, rule, name, calendar)
    column = CALENDAR_INPUTS[name]
    further = [rule.model_copy(update={"variable": v, "blank": None}) for v in calendar.other_mentions]
    mentions = [rule, *further] if name == "method" else [rule]
    grid = np.empty((len(records), months), np.int8)
    for month in range(months):
        # Methods are numbered from the most effective, so the least of the mentions is the one that counts.
        cells = [_cells(records.values(mention.for_slot(month + 1), column, target)) for mention in mentions]
        grid[:, month] = np.min(cells, axis=0)
    return grid


def _from_string(records: Records, rule: Rule, name: str, calendar: Calendar) -> Grid:
    variable = in_slot(rule.variable or "", 1)
    raw = records.raw(variable)
    if pd.api.types.is_numeric_dtype(raw):
        raise FecundaError(f"{records.path}: the calendar {variable} is stored as a number. Save it as text.")
    text = pc.utf8_rtrim(pa.array(raw.fillna(""), pa.large_string()), " ")
    text = text.combine_chunks() if isinstance(text, pa.ChunkedArray) else text
    text, letters = _in_ascii(text)
    longest = pc.max(pc.binary_length(text)).as_py()
    if longest > calendar.length or not pc.all(pc.string_is_ascii(text)).as_py():
        raise FecundaError(
            f"{records.path}: the calendar {variable} must be at most {calendar.length} characters, one a month "
            f"(the longest takes {longest}). Set `length` in the mapping's calendar, or check the variable."
        )
    # Files drop trailing blanks; leading ones place the months and must be there.
    padded = pc.ascii_rpad(text, calendar.length)
    characters = np.frombuffer(padded.buffers()[2], np.uint8, len(raw) * calendar.length)
    counts = sum(np.bincount(part, minlength=128) for part in np.array_split(characters, len(raw) // 50_000 + 1))
    present = np.flatnonzero(counts)
    distinct = Distinct(
        pd.Series([letters.get(code) or chr(code) for code in present.tolist()], dtype="str"),
        np.asarray(counts)[present],
    )
    lookup = np.zeros(128, np.int8)
    lookup[present] = _cells(records.recoded(distinct, rule, CALENDAR_INPUTS[name], f"calendar.{name}"))
    grid = lookup[characters].reshape(len(raw), calendar.length)
    return np.ascontiguousarray(grid[:, ::-1]) if calendar.newest == "left" else grid


def _in_ascii(text: pa.Array) -> tuple[pa.Array, dict[int, str]]:
    """Countries add letters such as ß. Each gives way to a control character, so that a month is one byte."""
    foreign = pc.replace_substring_regex(text.filter(pc.invert(pc.string_is_ascii(text))), "[[:ascii:]]", "")
    letters = dict(zip(_SPARE_BYTES, sorted(set("".join(pc.unique(foreign).to_pylist()))), strict=False))
    for code, letter in letters.items():
        text = pc.replace_substring(text, letter, chr(code))
    return text, letters


def _cells(values: Values) -> Grid:
    return np.where(values.absent, BLANK, np.nan_to_num(values.data, nan=UNKNOWN)).astype(np.int8)
