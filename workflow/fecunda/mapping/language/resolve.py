"""Fit a mapping to the variables that the files have, before any record is read."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count, takewhile

from fecunda.errors import nearest, raise_all
from fecunda.mapping.language.mapping import Calendar, History, Mapping, Rules
from fecunda.mapping.language.rules import Rule, in_slot
from fecunda.read.codebook import fold_name
from fecunda.read.files import DataFile
from fecunda.survey.canonical import COLUMNS, SLOT_KEYS, group_column
from fecunda.survey.needs import in_words
from fecunda.vocabulary import BREAKDOWNS

_MOST_SLOTS = 600


@dataclass
class Resolved:
    women: Rules = field(default_factory=dict)
    histories: dict[str, tuple[str, list[Rules]]] = field(default_factory=dict)
    """For each history, its file and the rules of each slot."""
    calendar: Calendar | None = None
    months: int = 0
    """The calendar's number of monthly variables; 0 when it is a string."""
    absent: dict[str, str] = field(default_factory=dict)
    """The optional tables and columns that the files lack, with the variables that were looked for."""

    def variables(self) -> dict[str, list[str]]:
        """The variables to read from each file."""
        wanted = {"women": _variables(self.women)}
        for file, slots in self.histories.values():
            wanted.setdefault(file, []).extend(name for rules in slots for name in _variables(rules))
        if self.calendar:
            patterns = [*_variables(self.calendar.columns), *self.calendar.other_mentions]
            wanted["women"] += [in_slot(fold_name(name), n + 1) for name in patterns for n in range(self.months or 1)]
        return {file: list(dict.fromkeys(names)) for file, names in wanted.items()}

    def supplied(self) -> set[str]:
        """The tables, and the columns as `table.column`, that the files promise."""
        columns = {f"women.{name}" for name in self.women}
        for table, (_, slots) in self.histories.items():
            columns |= {table, *(f"{table}.{name}" for rules in slots for name in rules)}
        if self.calendar:
            columns |= {"calendar", "episodes"}
            if "reason" in self.calendar.columns or "pregnancies.conception" in columns:
                columns.add("episodes.reason")
        return columns


def resolve(
    mapping: Mapping, files: dict[str, DataFile], names: dict[str, Collection[str]], by: Sequence[str]
) -> Resolved:
    """Raises one error for all the required variables that are missing."""
    resolver = _Resolver(files, names)
    resolved = resolver.resolved
    women = {name: rule for name, rule in mapping.women.items() if name not in BREAKDOWNS}
    resolved.women = resolver.rules("women", "women", women) | dict(resolver.breakdowns(mapping, by))
    roles = {"women", *(history.file for history in mapping.histories.values())}
    for role in files.keys() - roles:
        resolver.faults.append(f"`files` has '{role}', which the mapping does not use. {nearest(role, roles)}")
    for table, history in mapping.histories.items():
        if slots := resolver.slots(table, history):
            resolved.histories[table] = (history.file, slots)
    if mapping.calendar:
        resolver.calendar(mapping.calendar)
    raise_all("The files do not fit the mapping. Check the preset or mapping, and the files", resolver.faults)
    return resolved


class _Resolver:
    def __init__(self, files: dict[str, DataFile], names: dict[str, Collection[str]]) -> None:
        self.files, self.names = files, names
        self.resolved = Resolved()
        self.faults: list[str] = []

    def rules(self, table: str, file: str, rules: Rules) -> Rules:
        usable = {name: found for name, rule in rules.items() if (found := rule.within(self.names[file]))}
        for name, rule in rules.items():
            if name not in usable:
                self.lack(f"{table}.{name}", file, rule, rule.optional)
        return usable

    def lack(self, what: str, file: str, rule: Rule, optional: bool) -> None:
        lacking = list(dict.fromkeys(name for name in rule.variables() if name not in self.names[file]))
        self.resolved.absent.setdefault(what, ", ".join(lacking))
        if not optional:
            hint = nearest(lacking[0], self.names[file])
            self.faults.append(
                f"{self.files[file].source} has no variable {', '.join(lacking)}, needed for {in_words(what)} ({what})."
                + (f" {hint}" if hint.startswith("Did") else "")
            )

    def breakdowns(self, mapping: Mapping, by: Sequence[str]) -> Iterator[tuple[str, Rule]]:
        named = {name: rule for name, rule in mapping.women.items() if name in BREAKDOWNS}
        named |= {name.lower(): rule for name, rule in mapping.breakdowns.items()}
        for asked in by:
            name = asked.lower()
            rule = named.get(name) or Rule(variable=name)
            if found := rule.within(self.names["women"]):
                yield group_column(name), found
            elif name in named and name not in BREAKDOWNS:
                self.lack(f"women.{group_column(name)}", "women", rule, rule.optional)
            elif name in BREAKDOWNS:
                self.lack(f"women.{group_column(name)}", "women", rule, optional=True)
            else:
                self.faults.append(
                    f"`by` has '{asked}', which is neither a breakdown nor a variable of "
                    f"{self.files['women'].source}. {nearest(asked, [*BREAKDOWNS, *named, *self.names['women']])}"
                )

    def slots(self, table: str, history: History) -> list[Rules]:
        if history.file not in self.files:
            self.resolved.absent[table] = f"files.{history.file}"
            if not history.optional:
                self.faults.append(f"The {table} are in a file of their own. Add `{history.file}: PATH` to `files`.")
            return []
        slots = []
        for entry in history.each or [{}]:
            rules = history.columns | entry
            key = rules[SLOT_KEYS[table]]
            if any(rule.is_wide for name, rule in rules.items() if name == SLOT_KEYS[table] or name == "used"):
                key = key if key.is_wide else rules["used"]
                numbers = range(1, max(self.consecutive(key, history.file), 1) + 1)
                slots += [{name: rule.for_slot(n) for name, rule in rules.items()} for n in numbers]
            else:
                slots.append(rules)
        key = slots[0].get("used") or slots[0][SLOT_KEYS[table]]
        if history.optional and not key.within(self.names[history.file]):
            self.lack(table, history.file, key, optional=True)
            return []
        usable = [self.rules(table, history.file, rules) for rules in slots]
        for name in COLUMNS[table]:
            if any(name in rules for rules in usable):
                self.resolved.absent.pop(f"{table}.{name}", None)
        return usable

    def consecutive(self, rule: Rule, file: str) -> int:
        """How many slots the file has, counted from 1. A gap would lose the records beyond it."""
        names = self.names[file]

        def has(slot: int) -> bool:
            return any(in_slot(variable, slot) in names for variable in rule.variables() if "#" in variable)

        total = sum(1 for _ in takewhile(has, count(1)))
        if total and any(map(has, range(total + 2, _MOST_SLOTS))):
            gap = ", ".join(name for name in rule.for_slot(total + 1).variables() if name not in names)
            self.faults.append(f"{self.files[file].source} has no variable {gap}, but has later ones of the series.")
        if total and has(0):
            self.faults.append(
                f"{self.files[file].source}: `#` counts from 1, so {', '.join(rule.for_slot(0).variables())} would be "
                "left out. List the slots under `each`."
            )
        return total

    def calendar(self, calendar: Calendar) -> None:
        method = calendar.columns["method"]
        if calendar.optional and not method.for_slot(1).within(self.names["women"]):
            self.lack("episodes", "women", method.for_slot(1), optional=True)
            return
        months = self.consecutive(method, "women") if method.is_wide else 0
        mentions = {f"mention {n + 2}": Rule(variable=name) for n, name in enumerate(calendar.other_mentions)}
        usable = set(calendar.columns)
        for month in range(1, max(months, 1) + 1):
            rules = {name: rule.for_slot(month) for name, rule in (calendar.columns | mentions).items()}
            usable &= self.rules("calendar", "women", rules).keys()
        if "calendar.reason" in self.resolved.absent:
            self.resolved.absent["episodes.reason"] = self.resolved.absent["calendar.reason"]
        columns = {name: rule for name, rule in calendar.columns.items() if name in usable}
        self.resolved.calendar = calendar.model_copy(update={"columns": columns})
        self.resolved.months = months


def _variables(rules: Rules) -> list[str]:
    return [name for rule in rules.values() for name in rule.variables()]
