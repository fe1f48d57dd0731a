"""A calendar's variables to a grid of codes: a row a woman, a column a month, the oldest first."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from fecunda.arrays import Ints
from fecunda.errors import FecundaError
from fecunda.mapping.language.mapping import Calendar
from fecunda.mapping.language.rules import Rule, in_slot
from fecunda.mapping.recoding.codes import Distinct
from fecunda.mapping.recoding.records import Records
from fecunda.mapping.recoding.values import Values
from fecunda.mapping.tables.calendar_letters import by_current_method, in_this_survey, with_unlisted
from fecunda.survey.canonical import CALENDAR_INPUTS
from fecunda.survey.ledger import Ledger

Grid = NDArray[np.int8]

# A cell is a position among the column's values, or one of these.
UNKNOWN = 100
BLANK = 101
_SPARE_BYTES = range(14, 26)
_USUAL_LENGTH, _LONGEST = 80, 600


def read_variables(records: Records, calendar: Calendar, months: int) -> tuple[Grid, Grid | None]:
    """The states and any reasons, from numbered variables."""

    def cells(rule: Rule, name: str) -> Grid:
        return _cells(records.values(rule, CALENDAR_INPUTS[name], f"calendar.{name}"))

    numbers, reason = range(1, months + 1), calendar.columns.get("reason")
    # Methods are numbered from the most effective, so the least of the mentions is the one that counts.
    states = [np.min([cells(rule, "method") for rule in calendar.mentions(month)], axis=0) for month in numbers]
    reasons = np.column_stack([cells(reason.for_slot(month), "reason") for month in numbers]) if reason else None
    return np.column_stack(states), reasons


def read_texts(
    records: Records, calendar: Calendar, women: pd.DataFrame, current: Ints, ledger: Ledger
) -> tuple[Grid, Grid | None]:
    """The same from a text with a letter a month. `current` is the column of each woman's interview."""
    texts = {name: _text(records, calendar, name) for name in ("method", "reason") if name in calendar.columns}
    states = texts["method"][0]
    lengths = pc.binary_length(states).to_numpy()
    # A text with a letter for every month up to the interview can lie in one place only.
    bare = pc.ascii_ltrim(states, " ")
    whole = (pc.binary_length(bare).to_numpy() == current + 1) & (lengths > 0) & (calendar.newest == "left")
    longest = max(pc.max(pc.binary_length(text)).as_py() for text, _ in texts.values())
    is_plain = whole.sum() > (lengths > 0).sum() / 2 and np.ptp(lengths[whole]) == 0
    length = calendar.length or (longest if is_plain else max(longest, _USUAL_LENGTH))
    ledger.count("women", "warning", "calendar_realigned", (whole & (lengths != length)).sum(), len(records))
    texts["method"] = pc.if_else(whole, pc.ascii_lpad(bare, length), states), texts["method"][1]

    grids = {}
    for name, (text, foreign) in texts.items():
        # Files drop trailing blanks.
        characters = np.frombuffer(pc.ascii_rpad(text, length).buffers()[2], np.uint8, len(records) * length)
        counts = sum(np.bincount(part, minlength=128) for part in np.array_split(characters, len(text) // 50_000 + 1))
        present = np.flatnonzero(counts)
        letters = np.array([foreign.get(code) or chr(code) for code in range(128)])
        distinct = Distinct(pd.Series(letters[present], dtype="str"), np.asarray(counts)[present])
        grid = characters.reshape(len(records), length)[:, :: -1 if calendar.newest == "left" else 1]
        rule = in_this_survey(records, calendar, name)
        if name == "reason":
            rule = with_unlisted(rule, distinct, calendar.unlisted_reason, ledger)
        elif "method" in women:
            dated = np.flatnonzero((current >= 0) & (current < length))
            now = pd.DataFrame({"letter": letters[grid[dated, current[dated]]], "method": women["method"].array[dated]})
            rule = by_current_method(records, rule, now, ledger)
        lookup = np.zeros(128, np.int8)
        lookup[present] = _cells(records.recoded(distinct, rule, CALENDAR_INPUTS[name], f"calendar.{name}"))
        grids[name] = np.ascontiguousarray(lookup[grid])
    return grids["method"], grids.get("reason")


def _text(records: Records, calendar: Calendar, name: str) -> tuple[pa.Array, dict[int, str]]:
    variable = in_slot(calendar.columns[name].variable or "", 1)
    raw = records.raw(variable)
    if pd.api.types.is_numeric_dtype(raw):
        raise FecundaError(f"{records.path}: the calendar {variable} is stored as a number. Save it as text.")
    text = pc.utf8_rtrim(pa.array(raw.fillna(""), pa.large_string()), " ")
    text, foreign = _in_ascii(text.combine_chunks() if isinstance(text, pa.ChunkedArray) else text)
    longest, most = pc.max(pc.binary_length(text)).as_py(), calendar.length or _LONGEST
    if longest > most or not pc.all(pc.string_is_ascii(text)).as_py():
        raise FecundaError(
            f"{records.path}: the calendar {variable} must be at most {most} characters, one a month "
            f"(the longest takes {longest}). Set `length` in the mapping's calendar, or check the variable."
        )
    return text, foreign


def _in_ascii(text: pa.Array) -> tuple[pa.Array, dict[int, str]]:
    """Countries add letters such as ß. Each gives way to a control character, so that a month is one byte."""
    foreign = pc.replace_substring_regex(text.filter(pc.invert(pc.string_is_ascii(text))), "[[:ascii:]]", "")
    letters = dict(zip(_SPARE_BYTES, sorted(set("".join(pc.unique(foreign).to_pylist()))), strict=False))
    for code, letter in letters.items():
        text = pc.replace_substring(text, letter, chr(code))
    return text, letters


def _cells(values: Values) -> Grid:
    return np.where(values.absent, BLANK, np.nan_to_num(values.data, nan=UNKNOWN)).astype(np.int8)
