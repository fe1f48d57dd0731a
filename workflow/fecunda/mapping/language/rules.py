"""A rule: how one canonical column comes from a file's variables. It is data, and runs no code."""

import re
from collections import Counter
from collections.abc import Container, Iterator
from itertools import combinations
from typing import Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from fecunda.read.codebook import code_text, fold_name
from fecunda.settings import Settings
from fecunda.survey.groupings import band_limits
from fecunda.survey.settings import Where

Value = bool | float | str

_RANGE = re.compile(r"(-?\d+(?:\.\d+)?)\s*(?:\.\.|-)\s*(-?\d+(?:\.\d+)?)")
_SLOT = re.compile(r"#+")
_YEAR_AND_MONTH = re.compile(r"(\d{4})-(\d\d)")
_DATE_PATTERN = re.compile(r"(?=.*yy)(?=.*mm)(?:(?:yyyy|yy|mm|dd)[-/. ]?){2,3}")
_LISTS = ("combine", "first_of", "first_known", "earliest_of")
_RECODES = (
    "codes",
    "labels",
    "known_labels",
    "unlabelled",
    "trust",
    "missing",
    "absent",
    "blank",
    "assume",
    "subtract",
    "divide_by",
    "when",
    "bands",
)

DATE_PARTS = ("month", "year", "age", "years_ago", "months_ago")
ORIGINS = ("variable", "constant", *DATE_PARTS[1:], *_LISTS, "by_age")
"""A rule has exactly one of these keys."""
DATE_COUNTS = ("cmc", "stata_days", "stata_months", "sas_days", "spss_seconds", "excel_days")
UNKNOWN = "unknown"
"""As the meaning of a blank: a value that exists but is not known."""


def code_range(code: str) -> tuple[float, float] | None:
    """The limits of a code written as `1..5` or `1-5`."""
    found = _RANGE.fullmatch(code.strip())
    return (float(found[1]), float(found[2])) if found else None


def in_slot(variable: str, slot: int | None) -> str:
    """`b3_##` in slot 4 is `b3_04`, and in a file with a row a record, `b3`."""
    if slot is None:
        return re.sub("[_$]?#+", "", variable)
    return _SLOT.sub(lambda marks: str(slot).zfill(len(marks[0])), variable)


class Rule(Settings):
    variable: str | None = None
    constant: Value | None = None
    month: "Rule | None" = None
    year: "Rule | None" = None
    age: "Rule | None" = None
    """A date as the woman's age then, in completed years."""
    years_ago: "Rule | None" = None
    months_ago: "Rule | None" = None
    combine: list["Rule"] = []
    first_of: list["Rule"] = []
    """Alternatives, of which one serves for the whole file."""
    first_known: list["Rule"] = []
    """Alternatives, of which each record takes the first that has a value."""
    earliest_of: list["Rule"] = []
    by_age: dict[str, float] = {}
    crossed_with: "Rule | None" = None
    """For a stratum: what divides it further, if the file has it and it divides no PSU."""

    codes: dict[str, Value] = {}
    labels: dict[str, Value] = {}
    known_labels: bool = False
    """Whether the glossary reads the labels that `codes` and `labels` leave. It does if there are neither."""
    unlabelled: dict[str, Value] = {}
    """The usual meanings of codes, which hold only where the file gives the code no label."""
    trust: Literal["codes", "labels"] | None = None
    """Which is right where the file's label for a code says something else than the rule. By default, neither."""
    missing: list[str] = []
    """Codes for a value that exists but is not known."""
    absent: list[str] = []
    """Codes for something that did not happen. A blank means this too, unless `blank` says otherwise."""
    blank: Value | None = None
    assume: Value | None = None
    """The value to impute for a `missing` code. Each use is counted."""
    subtract: float = 0
    """Taken from a number before it is divided."""
    divide_by: float = Field(default=1, gt=0)
    when: Where = {}
    """The codes that other variables must have. Elsewhere the value is absent."""
    bands: list[str] = []
    """For a breakdown, the spans of a number that make its groups."""
    format: str = "cmc"
    optional: bool = False

    @classmethod
    def expand(cls, short: Any) -> Any:
        if isinstance(short, str):
            date = _YEAR_AND_MONTH.fullmatch(short)
            return {"year": int(date[1]), "month": int(date[2])} if date else {"variable": short}
        if isinstance(short, list):
            return {"combine": short}
        return {"constant": short} if isinstance(short, int | float) else short

    @field_validator("missing", "absent", mode="before")
    @classmethod
    def _as_list(cls, codes: Any) -> Any:
        return codes if isinstance(codes, list) else [codes]

    @field_validator("format")
    @classmethod
    def _known_format(cls, given: str) -> str:
        if given.lower() not in DATE_COUNTS and not _DATE_PATTERN.fullmatch(given.lower()):
            raise ValueError(f"give a pattern such as yymm or dd/mm/yyyy, or one of {', '.join(DATE_COUNTS)}.")
        return given.lower()

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if self.month and not self.year:
            raise ValueError("a `month` needs its `year`. Add it.")
        if sum(getattr(self, name) not in (None, "", [], {}) for name in ORIGINS) != 1:
            raise ValueError(f"say where the values come from, with exactly one of {', '.join(ORIGINS)}.")
        if not self.variable and self.model_fields_set & {*_RECODES, "format"}:
            raise ValueError("codes, labels and the like belong beside the `variable` that they recode.")
        return self

    @model_validator(mode="after")
    def _one_meaning(self) -> Self:
        band_limits(self.bands)
        if any(map(code_range, self.unlabelled)):
            raise ValueError("`unlabelled` takes single codes, not ranges.")
        for codes in (self.codes, self.by_age):
            ranges = [(code, limits) for code in codes if (limits := code_range(code))]
            for (one, (low, high)), (other, (start, end)) in combinations(ranges, 2):
                if low <= end and start <= high:
                    raise ValueError(f"the ranges {one} and {other} overlap. Give each code one meaning.")
        listed = Counter(code_text(code) for code in (*self.codes, *{*self.missing}, *{*self.absent}))
        if twice := [code for code, times in listed.items() if times > 1]:
            raise ValueError(f"the code {twice[0]} is given twice under `codes`, `missing` and `absent`. Keep one.")
        return self

    @property
    def parts(self) -> list["Rule"]:
        dates = [part for name in DATE_PARTS if (part := getattr(self, name))]
        return [*dates, *(part for name in _LISTS for part in getattr(self, name))]

    def variables(self) -> Iterator[str]:
        if self.variable:
            yield from map(fold_name, [self.variable, *self.when])
        for part in self.parts:
            yield from part.variables()

    @property
    def is_wide(self) -> bool:
        return any("#" in variable for variable in self.variables())

    def for_slot(self, slot: int | None) -> "Rule":
        changes: dict[str, Any] = {name: [part.for_slot(slot) for part in getattr(self, name)] for name in _LISTS}
        if self.variable:
            changes["variable"] = in_slot(self.variable, slot)
            changes["when"] = {in_slot(name, slot): codes for name, codes in self.when.items()}
        changes |= {name: part.for_slot(slot) for name in DATE_PARTS if (part := getattr(self, name))}
        return self.model_copy(update=changes)

    def within(self, names: Container[str]) -> "Rule | None":
        """This rule less the alternatives that a file lacks; None if the file cannot supply it."""
        if self.crossed_with:
            own = self.model_copy(update={"crossed_with": None}).within(names)
            return own and own.model_copy(update={"crossed_with": self.crossed_with.within(names)})
        if self.first_of:
            usable = [found for part in self.first_of if (found := part.within(names))]
            return self.model_copy(update={"first_of": usable}) if usable else None
        if self.first_known:
            parts = [part.within(names) for part in self.first_known]
            return self.model_copy(update={"first_known": parts}) if all(parts) else None
        return self if all(variable in names for variable in self.variables()) else None

    def values(self) -> Iterator[Value]:
        """Every value that the rule names as a result."""
        blank = None if self.blank == UNKNOWN else self.blank
        yield from (value for value in (self.constant, blank, self.assume) if value is not None)
        yield from (*self.codes.values(), *self.labels.values(), *self.unlabelled.values())
        for part in (*self.first_of, *self.first_known, *self.earliest_of):
            yield from part.values()
