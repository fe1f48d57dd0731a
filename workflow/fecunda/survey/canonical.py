"""The columns of the canonical tables. Dates are century-month codes: 12 (year - 1900) + month."""

from dataclasses import dataclass
from typing import Literal

from fecunda.survey.groupings import name_of
from fecunda.vocabulary import BREAKDOWNS, METHODS, OUTCOMES, REASONS


@dataclass(frozen=True)
class Column:
    kind: Literal["text", "number", "integer", "date", "flag", "category", "group"]
    """A `category` takes fixed values; a `group` takes the mapping's own, or the file's labels."""
    values: tuple[str, ...] = ()
    required: bool = False
    """Whether a mapping must give it."""
    mapped: bool = True
    """False for what is derived from other columns."""
    universal: bool = False
    """Whether every woman has one, so that a blank cannot mean that there is nothing to know."""
    dispensable: bool = False
    """Whether a fault in it costs only the indicators that rest on it, and neither the run nor a record."""


UNUSED = ("none", "pregnant", "birth", "loss")
CALENDAR_STATES = ("using", *UNUSED, "unknown")
DESIRES = ("soon", "later", "unsure_when", "undecided", "no_more", "sterilised", "infecund", "no_answer")
_WANTED = Column("category", ("then", "later", "no_more", "no_answer"), dispensable=True)

COLUMNS = {
    "women": {
        "id": Column("text"),
        "weight": Column("number"),
        "psu": Column("text"),
        "stratum": Column("text"),
        "round": Column("text"),
        "interview": Column("date", required=True),
        "birth": Column("date", required=True),
        "age": Column("integer"),
        "union": Column("category", ("never", "current", "former"), universal=True),
        "first_union": Column("date"),
        "children": Column("integer"),
        "pregnant": Column("flag"),
        "infecund": Column("flag"),
        "amenorrhoeic": Column("flag"),
        "abstaining": Column("flag"),
        "method": Column("category", ("none", *METHODS), universal=True),
        "ever_used": Column("flag", universal=True),
        "unmet_need": Column("category", ("none", "spacing", "limiting"), universal=True),
        "desire": Column("category", DESIRES, dispensable=True),
        "ideal_children": Column("number", dispensable=True),
        "sexually_active": Column("flag", dispensable=True),
        "pregnancy_wanted": _WANTED,
        "months_pregnant": Column("number", dispensable=True),
        "last_birth": Column("date", dispensable=True),
        "last_birth_wanted": _WANTED,
        "no_period_since_birth": Column("flag", dispensable=True),
        "months_since_period": Column("number", dispensable=True),
        "periods_stopped": Column("category", ("menopause", "before_last_birth", "never_began"), dispensable=True),
        "says_menopausal": Column("flag", dispensable=True),
        "ever_married_sample": Column("flag"),
        "all_women_factor": Column("number"),
        **{f"all_women_factor_{name}": Column("number") for name in BREAKDOWNS},
        **{name: Column("group") for name in BREAKDOWNS},
        "residence": Column("group", ("urban", "rural")),
    },
    "pregnancies": {
        "woman_id": Column("text"),
        "end": Column("date", required=True),
        "outcome": Column("category", OUTCOMES),
        "births": Column("integer"),
        "conception": Column("date"),
        "weeks": Column("number"),
        "entry_week": Column("number"),
        "stopped_use": Column("flag"),
        "used_method": Column("flag"),
        "child_alive": Column("flag"),
        "age_at_death": Column("number"),
        "breastfeeding": Column("flag"),
        "breastfeeding_months": Column("number"),
        "amenorrhoeic": Column("flag"),
        "amenorrhoea_months": Column("number"),
        "abstaining": Column("flag"),
        "wanted": _WANTED,
    },
    "episodes": {
        "woman_id": Column("text"),
        "method": Column("category", METHODS, required=True),
        "start": Column("date", required=True),
        "end": Column("date"),
        "duration": Column("number"),
        "reason": Column("category", REASONS),
        "stopped": Column("flag"),
        "start_known": Column("flag", mapped=False),
        "observed_from": Column("date", mapped=False),
        "partial_history": Column("flag", mapped=False),
    },
    "method_history": {
        "woman_id": Column("text"),
        "method": Column("category", METHODS, required=True),
        "used": Column("flag"),
        "reason": Column("category", REASONS),
    },
    "calendar": {
        "woman_id": Column("text", mapped=False),
        "state": Column("category", CALENDAR_STATES, mapped=False),
        "start": Column("date", mapped=False),
        "end": Column("date", mapped=False),
    },
}

HISTORIES = ("pregnancies", "episodes", "method_history")

# What a mapping's `calendar` section gives.
CALENDAR_INPUTS = {
    "method": Column("category", (*METHODS, *UNUSED), required=True),
    "reason": Column("category", REASONS),
    "first_month": Column("date", required=True),
    "first_start": Column("date"),
}

# In a wide history, the column whose being empty shows that a slot holds no record.
SLOT_KEYS = {"pregnancies": "end", "episodes": "start", "method_history": "method"}

YOUNGEST_MOTHER = 10
OLDEST_MOTHER = 60

UNDATED = 1200
"""Stands for the interview of a survey that has no dates, and so no histories."""

SYNTHETIC_MARK = "fecsyn"
"""A variable of this name marks a file as synthetic, whatever mapping reads it."""

PROBLEM = "problem"
"""Between ingest and validation, why a record could not be read; empty for a sound one."""


WOMAN = "woman"
"""Each record's row in `women`; -1 for an orphan."""

ROW = "row"
"""Each record's row in its raw file, from 1. Only the quarantine keeps it."""

UNKNOWN_GROUP = "unknown"

DTYPES = {"text": "str", "number": "float64", "integer": "Int32", "date": "Int32", "flag": "boolean"}


def group_column(by: str) -> str:
    """The column of `women` that holds a breakdown."""
    return f"by_{name_of(by).lower()}"


def asked_column(table: str) -> str:
    """The column of `women` that says who was asked for a history, if not all were."""
    return f"asked_{table}"


def is_dispensable(table: str, name: str) -> bool:
    return name in COLUMNS[table] and COLUMNS[table][name].dispensable


def is_factor(name: str) -> bool:
    return name.startswith("all_women_factor")


def womens_column(name: str) -> Column:
    """Also of a user's own breakdowns, and of their all-women factors."""
    if name.startswith("by_"):
        return COLUMNS["women"][name[3:]] if name[3:] in BREAKDOWNS else Column("group")
    return COLUMNS["women"].get(name, Column("number"))
