"""Apply rules to the records of one file."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Ints, Mask
from fecunda.errors import FecundaError
from fecunda.mapping.language.rules import Rule, Value
from fecunda.mapping.recoding.codes import Distinct, Unmapped, as_number, recode
from fecunda.mapping.recoding.date_forms import date_form
from fecunda.mapping.recoding.dates import century_months, counted_dates, counted_from, month_numbers, patterned_dates
from fecunda.mapping.recoding.meanings import NOT_KNOWN, conflicts, meanings_of_labels
from fecunda.mapping.recoding.values import Values, earliest, first_known
from fecunda.read.codebook import Codebook, Variable, fold_name
from fecunda.read.source import Source
from fecunda.spelling import fold, printable
from fecunda.survey.canonical import Column

_MOST_UNMAPPED = 1000
_LONGEST_COUNT = 1200
_WHOLE, _NUMBER, _MONTH = Column("integer"), Column("number"), Column("integer")


@dataclass(frozen=True)
class Records:
    path: Source
    data: pd.DataFrame
    codebook: Codebook
    unmapped: Unmapped
    rows: Ints | None = None
    """The rows in view; None for all."""
    woman: dict[str, Floats] = field(default_factory=dict)
    """For every row, its woman's `interview`, `birth` and `age`, as each becomes known."""
    numbers: Ints | None = None
    """Each row's number in the file, from 1, if some rows were left out."""
    unasked: dict[str, Mask] = field(default_factory=dict)
    """By variable, the women who are not in the file that has it."""

    def __len__(self) -> int:
        return len(self.data if self.rows is None else self.rows)

    def only(self, rows: Ints) -> "Records":
        return replace(self, rows=rows)

    def in_file(self, rows: Ints) -> Ints:
        """The numbers in the file, from 1, of these rows."""
        return rows + 1 if self.numbers is None else self.numbers[rows]

    def keeping(self, kept: Mask) -> "Records":
        """Without the other rows, for good."""
        if kept.all():
            return self
        unasked = {name: women[kept] for name, women in self.unasked.items()}
        data = self.data[kept].reset_index(drop=True)
        return replace(self, data=data, numbers=self.in_file(np.flatnonzero(kept)), unasked=unasked)

    def unwatched(self) -> "Records":
        """For a first look at a variable whose unmapped codes a later one will count."""
        return replace(self, unmapped=Unmapped())

    def raw(self, variable: str) -> pd.Series:
        column = self.data[fold_name(variable)]
        return column if self.rows is None else column.take(self.rows).reset_index(drop=True)

    def has_code(self, variable: str, codes: Sequence[str]) -> Mask:
        """The rows with one of the codes, or of their labels."""
        distinct, position = Distinct.of(self.raw(variable))
        labelled = distinct.labelled(self.codebook[fold_name(variable)])
        by_label = [code for word in codes if word.strip()[:1].isalpha() for code in labelled.get(fold(word), [])]
        return distinct.among([*codes, *by_label])[position]

    def is_empty(self, rule: Rule) -> bool:
        """Whether the rule's variables are blank throughout, as unused ones are in a DHS file."""
        columns = [self.raw(variable) for variable in rule.variables()]
        return bool(columns) and all(_is_blank(column) for column in columns)

    def choose(self, rule: Rule) -> Rule:
        """Of `first_of`, the first alternative that varies; failing that, the first that is filled."""
        if not rule.first_of:
            return rule
        filled = [self.choose(part) for part in rule.first_of if not self.is_empty(part)]
        varied = (part for part in filled if any(self.raw(name).nunique() > 1 for name in part.variables()))
        return next(varied, (filled or rule.first_of)[0])

    def values(self, rule: Rule, column: Column, target: str) -> Values:
        """A number, date, flag or category. `target` names the canonical column in messages."""
        rule = self.choose(rule)
        if rule.when:
            rows = np.flatnonzero(np.all([self.has_code(*condition) for condition in rule.when.items()], axis=0))
            values, chosen = Values.nothing(len(self)), self.only(rows if self.rows is None else self.rows[rows])
            for name, part in vars(chosen._variable(rule, column, target)).items():
                getattr(values, name)[rows] = part
            return values
        if rule.variable:
            return self._variable(rule, column, target)
        if rule.constant is not None:
            constant = pd.Series([as_number(rule.constant, column)])
            values, _ = recode(Distinct.of(constant)[0], Rule(variable="constant"), _as_numbers(column), Variable())
            return values.take(np.zeros(len(self), np.int64))
        if rule.by_age:
            return self._by_age(rule.by_age, target)
        if parts := rule.first_known or rule.earliest_of:
            return (first_known if rule.first_known else earliest)([self.values(p, column, target) for p in parts])
        return self._date(rule, target)

    def _of_woman(self, name: str) -> Floats:
        return self.woman[name] if self.rows is None else self.woman[name][self.rows]

    def _variable(self, rule: Rule, column: Column, target: str) -> Values:
        distinct, position = Distinct.of(self.raw(rule.variable or ""))
        count, pattern = date_form(rule, column, distinct, self.data, self.codebook, self.path)
        if pattern:
            months, years = patterned_dates(distinct, pattern, count)
            year = self.recoded(distinct, rule, _WHOLE, target, years)
            return self._century_months(
                Values.plain(np.where(year.known, months, np.nan)[position]), year.take(position)
            )
        numbers = counted_dates(distinct, count) if column.kind == "date" else None
        numbers = month_numbers(distinct) if column is _MONTH else numbers
        return self.recoded(distinct, rule, column, target, numbers).take(position)

    def _date(self, rule: Rule, target: str) -> Values:
        if rule.year:
            month = self.values(rule.month, _MONTH, target) if rule.month else Values.nothing(len(self))
            return self._century_months(month, self.values(rule.year, _WHOLE, target))
        count = self.values(rule.parts[0], _NUMBER, target)
        count.unreadable |= np.abs(count.data) > _LONGEST_COUNT
        count.data = np.floor(count.data)
        if rule.age:
            return counted_from(self._of_woman("birth"), count, 12)
        return counted_from(self._of_woman("interview"), count, -12 if rule.years_ago else -1)

    def _century_months(self, month: Values, year: Values) -> Values:
        return century_months(month, year, self._of_woman("interview") if "interview" in self.woman else None)

    def _by_age(self, factors: dict[str, float], target: str) -> Values:
        ages, position = Distinct.of(pd.Series(self._of_woman("age")))
        data = np.full(len(ages.counts), np.nan)
        for group, factor in factors.items():
            data[ages.among([group])] = factor
        # An age that no eligible woman has is a bad record's, which validation will set aside.
        if len(lacking := np.sort(ages.numbers[np.isnan(data) & (ages.numbers >= 15) & (ages.numbers < 50)])):
            raise FecundaError(
                f"{self.path}: {target} has no factor for women aged {', '.join(f'{age:.0f}' for age in lacking)}. "
                "Add their ages under `by_age`, with a factor of 1 where all women were eligible."
            )
        return Values.plain(data[position])

    def recoded(
        self, distinct: Distinct, rule: Rule, column: Column, target: str, numbers: Floats | None = None
    ) -> Values:
        """The values for a variable's distinct codes; those that the rule lacks are put on record."""
        name = fold_name(rule.variable or "")
        variable = self.codebook[name]
        where = f"{self.path}: {name} (for {target})"
        values, uncovered = recode(distinct, rule, column, variable, numbers)
        if variable.value_labels and rule.trust != "codes":
            uncovered |= self._against_labels(distinct, rule, column, values, target, where)
        for position in np.flatnonzero(uncovered)[:_MOST_UNMAPPED]:
            code = distinct.code(position)
            label = f" '{variable.value_labels[code]}'" if code in variable.value_labels else ""
            self.unmapped.place(target, where)[printable(code + label, 100)] += int(distinct.counts[position])
        return values

    def _against_labels(
        self, distinct: Distinct, rule: Rule, column: Column, values: Values, target: str, where: str
    ) -> Mask:
        """Put on record the codes that the file's labels contradict or, if those are trusted, go by them.

        A file that has other codes than the rule expects may do so where its labels are not understood too,
        and those codes are returned.
        """
        labels = self.codebook[fold_name(rule.variable or "")].value_labels
        codes = {distinct.code(at): at for at in np.flatnonzero(distinct.among(labels) & ~values.absent).tolist()}
        if column.values or column.kind == "flag":
            understood = meanings_of_labels(rule, column, target.rpartition(".")[2])
            named: Sequence[Value] = column.values or (False, True)
            known = values.known & ~values.imputed
            made = {code: named[int(values.data[at])] if known[at] else NOT_KNOWN for code, at in codes.items()}
        else:
            # A number that was saved as a factor has its value in its label.
            understood = {label: float(label) for label in labels.values() if label.isascii() and label.isdigit()}
            made = {code: distinct.numbers[at] for code, at in codes.items() if code not in rule.codes}
        found = list(conflicts(made, labels, understood))
        if not found:
            return np.zeros(len(values.data), bool)
        if rule.trust != "labels":
            self.unmapped.conflicts.setdefault(target, (where, {}))[1].update(
                {printable(str(it)): None for it in found}
            )
            return np.zeros(len(values.data), bool)
        for conflict in found:
            at, meaning = codes[conflict.code], conflict.by_label
            values.data[at] = np.nan if meaning == NOT_KNOWN else as_number(meaning, column) / rule.divide_by
            self.unmapped.overruled[target] += int(distinct.counts[at])
        return values.known & distinct.among(code for code in made if fold(labels[code]) not in understood)


def _is_blank(column: pd.Series) -> bool:
    if pd.api.types.is_numeric_dtype(column):
        return bool(column.isna().all())
    return bool((column.dropna().str.strip() == "").all())


def _as_numbers(column: Column) -> Column:
    return column if column.kind in ("integer", "date") else _NUMBER
