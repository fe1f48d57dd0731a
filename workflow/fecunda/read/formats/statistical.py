"""Stata, SPSS and SAS files, through pyreadstat. Codes stay codes, dates stay numbers, and labels are kept apart."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import pandas as pd
import pyarrow as pa
import pyreadstat

from fecunda.read import columns, limits
from fecunda.read.codebook import Codebook, Variable, by_name, code_text, missing_range
from fecunda.read.columns import Column
from fecunda.read.files import DataFile
from fecunda.read.formats import stata_records
from fecunda.read.formats.endings import check_ending
from fecunda.read.isolated import isolated
from fecunda.read.signatures import TITLES
from fecunda.read.source import damaged
from fecunda.read.text import decode_label

T = TypeVar("T")


def _read_portable(path: str, **options: Any) -> Any:
    # read_por has no `user_missing`, and so would turn declared codes into blanks.
    return pyreadstat.pyreadstat.parser_entry_point(path, parser_format="por", **options)


_READERS = {
    "stata": pyreadstat.read_dta,
    "spss": pyreadstat.read_sav,
    "spss_portable": _read_portable,
    "sas": pyreadstat.read_sas7bdat,
    "sas_transport": pyreadstat.read_xport,
}
# For each program, the display formats of dates, and what the numbers under them count.
_DATE_FORMATS = {
    "stata": {"%-?t?d.*": "stata_days", "%-?tm.*": "stata_months", "%-?t[cC].*": "stata_milliseconds"},
    "spss": {r"(?:[AEJS]?DATE|DATETIME|YMDHMS|MOYR)[\d.]*": "spss_seconds"},
    "sas": {
        r"(?:DATE|(?:DDMMYY|MMDDYY|YYMMDD|YYMM|MMYY)[BCDNPS]?|MONYY|(?:WORD|WEEK)DAT[EX]|(?:[BE]|IS)8601DA)[\d.]*": (
            "sas_days"
        ),
        r"(?:DATETIME|DATEAMPM|(?:[BE]|IS)8601DT)[\d.]*": "sas_seconds",
    },
}
# Every byte is a character in this encoding, so text can be decoded afterwards, piece by piece.
_BYTES = "ISO-8859-1"
# The portable format's base 30 blurs the last digits of a double.
_PORTABLE_DIGITS = 14
# pyreadstat needs about 20 bytes a cell, so a large file is read a group of variables at a time.
_CELLS_A_PASS = 50_000_000


def describe(file: DataFile) -> Codebook:
    return _with_parser(file, _Parser.codebook)


def read(file: DataFile, names: Sequence[str]) -> pd.DataFrame:
    return columns.as_frame(_with_parser(file, lambda parser: parser.read(names)))


def _with_parser(file: DataFile, task: Callable[["_Parser"], T]) -> T:
    """Trust the encoding that the file declares, if it has one and its text bears it out."""

    def attempt() -> T:
        check_ending(path, file)
        if file.format == "spss_portable" or (file.format in ("spss", "sas") and not file.encoding):
            with suppress(UnicodeError, pyreadstat.ReadstatError):
                return task(_Parser(file, path, None))
        return task(_Parser(file, path, _BYTES))

    with file.source.on_disk() as path:
        return isolated(attempt, path.stat().st_size, lambda why: damaged(file.source, f"{TITLES[file.format]}: {why}"))


@dataclass
class _Parser:
    file: DataFile
    path: Path
    encoding: str | None

    def __post_init__(self) -> None:
        self.meta = self._load(metadataonly=True)[1]
        limits.ROWS.check(self.meta.number_rows or 0, self.file.source)
        stored = self.meta.column_names
        # pyreadstat renames the second of two variables with one name.
        spelt = [re.sub(r"_duplicated\d+$", "", self._text(name or "")) for name in stored]
        self.names = by_name(zip(spelt, stored, strict=True), self.file.source)

    def codebook(self) -> Codebook:
        return {name: self._variable(stored) for name, stored in self.names.items()}

    def read(self, names: Sequence[str]) -> dict[str, Column]:
        if self.file.format == "stata":
            wanted = [self.names[name] for name in names]
            tags = {self.meta.column_names.index(stored): self._tags(stored) for stored in wanted}
            if found := stata_records.read(self.path, self.file, tags):
                return dict(zip(names, found, strict=True))
        step = max(_CELLS_A_PASS // max(self.meta.number_rows or 0, 1), 1)
        passes = (self._read_cells(names[first : first + step]) for first in range(0, len(names), step))
        return {name: column for found in passes for name, column in found.items()}

    def _read_cells(self, names: Sequence[str]) -> dict[str, Column]:
        wanted = {name: self.names[name] for name in names}
        data, meta = self._load(usecols=list(wanted.values()))
        limits.ROWS.check(len(data), self.file.source)
        if len(data) < (meta.number_rows or 0):
            raise damaged(self.file.source, f"{len(data):,} of its {meta.number_rows:,} records are there")
        return {name: self._column(data.pop(stored), stored) for name, stored in wanted.items()}

    def _load(self, **options: Any) -> tuple[pd.DataFrame, Any]:
        if self.file.format not in ("sas", "sas_transport"):
            options["user_missing"] = True
        reader = _READERS[self.file.format]
        return reader(str(self.path.resolve()), encoding=self.encoding, disable_datetime_conversion=True, **options)

    def _text(self, text: str) -> str:
        if text.isascii():
            return text
        if not self.encoding:
            # A file that declares Windows-1252 may hold UTF-8 all the same.
            with suppress(UnicodeError):
                return text.encode("cp1252").decode()
            return text
        return decode_label(text.encode(_BYTES), self.file.source, self.file.encoding)

    def _is_text(self, stored: str) -> bool:
        return bool(self.meta.readstat_variable_types[stored] == "string")

    def _tags(self, stored: str) -> list[str]:
        """Those of Stata's missing values, .a to .z, that have a label and so a meaning. The rest are blanks."""
        codes = self.meta.variable_value_labels.get(stored, {})
        return [] if self._is_text(stored) else [f".{code}" for code in codes if isinstance(code, str)]

    def _code(self, code: str | float, stored: str) -> str:
        if isinstance(code, str):
            return code_text(self._text(code)) if self._is_text(stored) else f".{code}"
        return code_text(code)

    def _variable(self, stored: str) -> Variable:
        labels = self.meta.variable_value_labels.get(stored, {})
        missing = [
            self._code(span["lo"], stored) if self._is_text(stored) else missing_range(*_ends(span["lo"], span["hi"]))
            for span in self.meta.missing_ranges.get(stored, [])
        ]
        return Variable(
            self._text(self.meta.column_names_to_labels.get(stored) or ""),
            {self._code(code, stored): self._text(label) for code, label in labels.items()},
            (*missing, *self._tags(stored)),
            self._date_count(stored),
        )

    def _date_count(self, stored: str) -> str:
        shown, forms = self.meta.original_variable_types.get(stored), _DATE_FORMATS[self.file.format.split("_")[0]]
        return next((count for form, count in forms.items() if re.fullmatch(form, shown or "")), "")

    def _column(self, values: pd.Series, stored: str) -> Column:
        if self._is_text(stored):
            codes, distinct = pd.factorize(values.fillna(""))
            return columns.text(pa.array([self._text(cell) for cell in distinct], pa.large_string())).take(codes)
        floats = pd.to_numeric(values, errors="coerce").to_numpy(float)
        if self.file.format == "spss_portable":
            distinct, codes = np.unique(floats, return_inverse=True)
            floats = np.array([x if x.is_integer() else float(f"{x:.{_PORTABLE_DIGITS}g}") for x in distinct])[codes]
        is_single = self.meta.readstat_variable_types[stored] == "float"
        found = columns.numbers(floats.astype(np.float32) if is_single else floats)
        return columns.with_codes(found, {tag: (values == tag[1:]).to_numpy() for tag in self._tags(stored)})


def _ends(low: float, high: float) -> tuple[float, float]:
    """SPSS's LOWEST and HIGHEST may come as NaN."""
    return -np.inf if np.isnan(low) else low, np.inf if np.isnan(high) else high
