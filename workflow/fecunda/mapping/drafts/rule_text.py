"""One guessed rule as lines of YAML, with the file's codes, labels and counts beside it."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from textwrap import wrap

import pandas as pd

from fecunda.mapping.drafts.clues import Variables
from fecunda.mapping.drafts.evidence import NO_EVENT, NOT_KNOWN, Guess
from fecunda.mapping.language.unfinished import FILL_IN, GUESS
from fecunda.mapping.recoding.glossary import known_labels, section
from fecunda.periods import year_of
from fecunda.read.codebook import code_text
from fecunda.spelling import fold, printable
from fecunda.survey.canonical import Column

_MOST_CODES = 40


def quoted(text: str) -> str:
    """As a YAML scalar that stays text."""
    if re.fullmatch("[a-z][a-z0-9_]*|0|[1-9][0-9]*", text) and not re.fullmatch("yes|no|on|off|true|false|null", text):
        return text
    escaped = json.dumps(text, ensure_ascii=False)
    return "".join(letter if letter.isprintable() else f"\\U{ord(letter):08x}" for letter in escaped)


def tally(column: pd.Series) -> Counter[str]:
    """The cases of each code; a blank is ''."""
    counts: Counter[str] = Counter()
    for value, cases in column.value_counts(dropna=False).sort_index().items():
        counts["" if pd.isna(value) else code_text(value)] += cases
    return counts


@dataclass(frozen=True)
class RuleWriter:
    variables: Variables
    data: pd.DataFrame

    def lines(self, guess: Guess, column: Column) -> Iterator[str]:
        labels = [self.variables.codebook[self.variables.members(name)[0]].label or name for name in guess.values()]
        yield f"{GUESS}: {quoted(printable('; '.join(labels), 90))}"
        for key, name in guess.items():
            if key == "variable":
                yield f"variable: {quoted(name)}"
                yield from self._details(name, key, column)
            else:
                details = [f"variable: {quoted(name)}", *self._special(name, key)]
                yield f"{key}: {{{', '.join(details)}}}" if details[1:] else f"{key}: {quoted(name)}"

    def _counts(self, name: str) -> Counter[str]:
        return sum((tally(self.data[member]) for member in self.variables.members(name)), Counter())

    def _details(self, name: str, key: str, column: Column) -> Iterator[str]:
        if column.values or column.kind == "flag":
            yield from self._codes(name, column)
        elif column.kind == "date":
            if not self.variables.codebook[self.variables.members(name)[0]].date_count:
                yield from _date_format(
                    [code for code in self._counts(name) if code not in ("", *NOT_KNOWN[key], *NO_EVENT)]
                )
            yield from self._special(name, key)
        elif column.kind == "integer":
            yield from self._special(name, "count")

    def _special(self, name: str, key: str) -> Iterator[str]:
        """The codes present that usually mean not known, or no such event."""
        counts = self._counts(name)
        usual = {
            "missing": NOT_KNOWN.get(key, ("98", "99")),
            "absent": NO_EVENT if key in ("year", "variable") else (),
        }
        if key == "year" and ("98" in counts or "1" in counts):
            usual = {}  # Two-digit years around 2000: 99 and 0 are years.
        if key == "age":
            usual["absent"] = ("0", "88")
        for meaning, codes in usual.items():
            if present := [code for code in codes if code in counts]:
                yield f"{meaning}: [{', '.join(present)}]"

    def _codes(self, name: str, column: Column) -> Iterator[str]:
        counts, known = self._counts(name), known_labels(column)
        labels = self.variables.codebook[self.variables.members(name)[0]].value_labels
        blank = counts.pop("", 0)
        lines: list[str] = []
        special: dict[str, list[str]] = {"missing": [], "absent": []}
        for code in list(counts)[:_MOST_CODES]:
            label = fold(labels.get(code, code))
            if (kind := section("special").get(label)) and not (kind == "absent" and column.universal):
                special[kind].append(quoted(code))
            else:
                meaning = str(known[label]).lower() if label in known else FILL_IN
                note = f"{printable(labels.get(code, ''), 70)} (n = {counts[code]:,})".lstrip()
                lines.append(f"  {quoted(code)}: {meaning}  # {note}")
        if any(f": {FILL_IN}  #" in line for line in lines):
            choices = f"Choose from: {', '.join(column.values or ('true', 'false'))}. Or list the code under `missing`."
            yield from wrap(choices, 110, initial_indent="# ", subsequent_indent="# ")
        yield from ["codes:", *lines] if lines else []
        yield from (f"{kind}: [{', '.join(codes)}]" for kind, codes in special.items() if codes)
        if blank and column.universal:
            yield f"blank: {FILL_IN}  # {blank:,} are blank: give the value that this means, or `unknown`"


def _date_format(codes: list[str]) -> Iterator[str]:
    typical = codes[len(codes) // 2] if codes else "0"
    if re.fullmatch("(19|20)[0-9]{4}([0-9]{2})?", typical):
        yield f"format: {'yyyymmdd'[: len(typical)]}"
    elif re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", typical) and not 0 <= float(typical) <= 1600:
        yield f"format: {FILL_IN}  # {typical} is no century-month code: yymm, mmyy, stata_days, spss_seconds, ...?"
    elif codes and typical.isdecimal():
        yield f"# Read as century months: {typical} is in {year_of(int(typical))}. If not, give a `format`."
