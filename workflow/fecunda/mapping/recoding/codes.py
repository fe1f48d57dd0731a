"""One variable's codes to canonical values. The work is done on its distinct values, never on its records."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Ints, Mask
from fecunda.mapping.language.rules import UNKNOWN, Rule, Value, code_range
from fecunda.mapping.recoding.glossary import known_labels, section
from fecunda.mapping.recoding.values import Values
from fecunda.read.codebook import Variable, code_text
from fecunda.spelling import fold
from fecunda.survey.canonical import Column

_MOST_WORDS = 1000
_LARGEST = 1e15
_LARGEST_WHOLE = 1e6


@dataclass
class Unmapped:
    """Codes that a mapping gives no meaning, gathered over all slots and months for one message."""

    found: dict[str, tuple[str, Counter[str]]] = field(default_factory=dict)
    other: list[str] = field(default_factory=list)
    """Messages about blanks that need a meaning."""
    conflicts: dict[str, tuple[str, dict[str, None]]] = field(default_factory=dict)
    """Likewise, codes whose label says something else than their rule."""
    overruled: Counter[str] = field(default_factory=Counter)
    """By canonical column, the cases that were read by their label and against the rule's code."""

    def place(self, target: str, where: str) -> Counter[str]:
        """The codes met for one canonical column, which are reported `where` the first of them was."""
        return self.found.setdefault(target, (where, Counter()))[1]

    def messages(self) -> Iterator[str]:
        for where, codes in self.found.values():
            listed = [f"{code}: {n:,} {'case' if n == 1 else 'cases'}" for code, n in codes.most_common(20)]
            more = f"; and {len(codes) - 20:,} more codes" if len(codes) > 20 else ""
            yield (
                f"{where} has codes that the mapping does not know ({'; '.join(listed)}{more}). "
                "Add each under `codes`, or under `missing` if it means not known."
                " To add to a preset, write a mapping that `extends` it."
            )
        for where, listed_conflicts in self.conflicts.values():
            yield (
                f"{where}: the file's labels contradict the mapping "
                f"({'; '.join(list(listed_conflicts)[:10])}). Correct the "
                "rule's `codes`, or add to it `trust: labels` to go by the labels, or `trust: codes` if they are wrong."
                " To change a preset, write a mapping that `extends` it."
            )
        yield from self.other


class Distinct:
    """A variable's distinct values, as numbers and as trimmed text, and how many records have each."""

    def __init__(self, values: pd.Series, counts: Ints) -> None:
        self.counts = counts
        if pd.api.types.is_numeric_dtype(values):
            self.numbers: Floats = values.to_numpy(float, na_value=np.nan)
            self.texts = pd.Series("", index=values.index, dtype="str")
        else:
            self.texts = values.astype("str").fillna("").str.strip()
            self.numbers = pd.to_numeric(self.texts, errors="coerce").to_numpy(float, na_value=np.nan)
        self.blank: Mask = np.isnan(self.numbers) & (self.texts == "").to_numpy()

    @classmethod
    def of(cls, raw: pd.Series) -> tuple["Distinct", Ints]:
        """The distinct values of a column, and each record's position among them."""
        position, values = pd.factorize(raw, use_na_sentinel=False)
        return cls(pd.Series(values), np.bincount(position, minlength=len(values))), position

    def code(self, position: int) -> str:
        return code_text(self.texts.iloc[position] or self.numbers[position])

    def among(self, codes: Iterable[str]) -> Mask:
        found = np.zeros(len(self.numbers), bool)
        for code in codes:
            try:
                found |= self.numbers == float(code)
            except ValueError:
                found |= (self.texts == code).to_numpy()
            if limits := code_range(code):
                found |= (self.numbers >= limits[0]) & (self.numbers <= limits[1])
        return found

    def labelled(self, variable: Variable) -> dict[str, list[str]]:
        """The codes that carry each folded label. A file may also hold the labels themselves."""
        codes = defaultdict(list)
        words = self.texts[np.isnan(self.numbers) & ~self.blank].head(_MOST_WORDS)
        for code, label in [*variable.value_labels.items(), *zip(words, words, strict=True)]:
            codes[fold(label)].append(code)
        return codes


def recode(
    distinct: Distinct, rule: Rule, column: Column, variable: Variable, numbers: Floats | None = None
) -> tuple[Values, Mask]:
    """The canonical value of each distinct value, and which of them the rule does not cover.

    What the mapping says of a code outranks what the file says. `numbers` stands for the codes' face value.
    """
    numeric = column.kind in ("number", "integer", "date")
    labelled = distinct.labelled(variable)
    data = np.full(len(distinct.numbers), np.nan)
    for codes, value in _meanings(rule, column, variable, labelled):
        data[distinct.among(codes)] = as_number(value, column)
    single = distinct.among(code for code in rule.codes if not code_range(code))
    missing, absent = distinct.among(rule.missing) & ~single, distinct.among(rule.absent) & ~single
    unclaimed = np.isnan(data) & ~missing & ~absent & ~distinct.among(rule.unlabelled)
    said_missing, said_absent = _special(distinct, variable, labelled, column, numeric or _reads_labels(rule))
    missing, absent = missing | (said_missing & unclaimed), absent | (said_absent & unclaimed)
    if numeric:
        with np.errstate(over="ignore"):
            face = (distinct.numbers if numbers is None else numbers) - rule.subtract
            data = np.where(np.isnan(data), face / rule.divide_by, data)
    data[missing | absent] = np.nan
    uncovered = ~((np.abs(data) < _LARGEST) | missing | absent | distinct.blank)
    if column.kind in ("integer", "date"):
        uncovered |= np.isfinite(data) & ((data != np.floor(data)) | (np.abs(data) > _LARGEST_WHOLE))
    data[uncovered] = np.nan
    if rule.blank is None:
        absent = absent | distinct.blank
    elif rule.blank != UNKNOWN:
        data[distinct.blank] = as_number(rule.blank, column)
    values = Values.plain(data)
    values.absent, values.unreadable = absent, uncovered & numeric
    if rule.assume is not None:
        data[missing], values.imputed = as_number(rule.assume, column), missing
    return values, uncovered & (not numeric)


def _is_word(code: str, label: str) -> bool:
    return len(label) > 1 and fold(code) == label


def _reads_labels(rule: Rule) -> bool:
    return rule.known_labels or not (rule.codes or rule.labels)


def _meanings(
    rule: Rule, column: Column, variable: Variable, labelled: dict[str, list[str]]
) -> Iterator[tuple[list[str], Value]]:
    """Codes with their meaning, the weakest claim first."""
    usual = {"0": False, "1": True} if column.kind == "flag" and not (rule.codes or rule.labels) else {}
    for code, value in (usual | rule.unlabelled).items():
        if code_text(code) not in variable.value_labels:
            yield [code], value
    known = known_labels(column)
    for label in filter(known.__contains__, labelled):
        # A file may hold labels in place of codes. They are read whatever codes the rule lists.
        yield [code for code in labelled[label] if _reads_labels(rule) or _is_word(code, label)], known[label]
    yield from ((labelled.get(fold(label), []), value) for label, value in rule.labels.items())
    yield from (([code], rule.codes[code]) for code in sorted(rule.codes, key=lambda code: not code_range(code)))


def _special(
    distinct: Distinct, variable: Variable, labelled: dict[str, list[str]], column: Column, by_label: bool
) -> tuple[Mask, Mask]:
    """The codes that the file itself gives as not known, and as not applicable."""
    special = section("special")
    missing, absent = (
        distinct.among(code for label, codes in labelled.items() if special.get(label) == kind for code in codes)
        for kind in ("missing", "absent")
    )
    declared = distinct.among(variable.missing)
    if not by_label:
        worded = np.isnan(distinct.numbers) & (distinct.texts.str.len() > 1).to_numpy()
        missing, absent = missing & (declared | worded), absent & (declared | worded)
    # Files declare both kinds missing. For what every woman has, the doubt must not hide the women not asked.
    return (missing, absent | (declared & ~missing)) if column.universal else (missing | (declared & ~absent), absent)


def as_number(value: Value, column: Column) -> float:
    return float(column.values.index(str(value)) if column.values else value)
