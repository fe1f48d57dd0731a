"""Fit a mapping to the variables that the files have, before any record is read."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count, takewhile

from fecunda.errors import nearest, raise_all
from fecunda.mapping.language.mapping import Calendar, History, Mapping, Rules, womens_files
from fecunda.mapping.language.misfits import misfits
from fecunda.mapping.language.rules import Rule, in_slot
from fecunda.mapping.recoding.boxes import box_rules
from fecunda.read.codebook import fold_name
from fecunda.read.files import DataFile
from fecunda.survey.canonical import COLUMNS, SLOT_KEYS, UNDATED, Column, group_column, is_dispensable
from fecunda.survey.groupings import parts_of
from fecunda.survey.needs import in_words
from fecunda.survey.settings import Where
from fecunda.vocabulary import BREAKDOWNS

_MOST_SLOTS = 600
_NUMBERS = {"age": "age", "children": "children", "parity": "children"}
"""The canonical columns that `by` can band."""


@dataclass
class Resolved:
    women: Rules = field(default_factory=dict)
    histories: dict[str, tuple[str, list[Rules]]] = field(default_factory=dict)
    """For each history, its file and the rules of each slot."""
    calendar: Calendar | None = None
    months: int = 0
    """The calendar's number of months; 0 when it is a string."""
    absent: dict[str, str] = field(default_factory=dict)
    """The optional tables and columns that the files lack, with the variables that were looked for."""
    filters: list[str] = field(default_factory=list)
    """The variables that say who is in scope, who was asked what, and which survey this is."""
    further: list[str] = field(default_factory=list)
    """The variables of dispensable columns and of indicators, which the files may lack."""
    has_indicators: bool = False

    def variables(self) -> dict[str, list[str]]:
        """The variables to read from each file."""
        wanted = {"women": [*_variables(self.women), *self.filters, *self.further]}
        for file, slots in self.histories.values():
            wanted.setdefault(file, []).extend(name for rules in slots for name in _variables(rules))
        if self.calendar:
            for month in range(1, max(self.months, 1) + 1):
                wanted["women"] += _variables(_in_month(self.calendar, month))
        return {file: list(dict.fromkeys(names)) for file, names in wanted.items()}

    def essential(self) -> "Resolved":
        """Without what only some indicators rest on."""
        histories = {
            table: (file, [essential(table, it) for it in slots]) for table, (file, slots) in self.histories.items()
        }
        return replace(self, histories=histories, further=[])

    def supplied(self) -> set[str]:
        """The tables, and the columns as `table.column`, that the files promise."""
        columns = {f"women.{name}" for name in self.women} | {*["indicators"] * self.has_indicators}
        for table, (_, slots) in self.histories.items():
            columns |= {table, *(f"{table}.{name}" for rules in slots for name in rules)}
        if self.calendar:
            columns |= {"calendar", "episodes"}
            if "reason" in self.calendar.columns or "pregnancies.conception" in columns:
                columns.add("episodes.reason")
        return columns


def essential(table: str, rules: Rules) -> Rules:
    return {name: rule for name, rule in rules.items() if not is_dispensable(table, name)}


def resolve(
    mapping: Mapping, files: dict[str, DataFile], names: dict[str, Collection[str]], by: Sequence[str]
) -> Resolved:
    """Raises one error for all the required variables that are missing."""
    parts = womens_files(files)
    resolver = _Resolver(files, names | {"women": dict.fromkeys(name for role in parts for name in names[role])})
    resolved = resolver.resolved
    women = {name.lower(): rule for name, rule in mapping.women.items() if name not in BREAKDOWNS}
    dispensable = {name: women.pop(name) for name in list(women) if is_dispensable("women", name)}
    further = _variables(dispensable)
    further += [name for it in mapping.indicators.values() for name in (*it.rule.variables(), *it.conditions)]
    repeated = {name for role in parts for name in getattr(names[role], "repeated", ())}
    resolved.further = [name for name in further if name in resolver.names["women"] and name not in repeated]
    resolved.has_indicators = bool(mapping.indicators)
    resolved.women = resolver.rules("women", "women", women) | dict(resolver.breakdowns(mapping, by))
    if mapping.method_boxes and "method" in resolved.women:
        ticked, faults = box_rules(mapping.method_boxes, [names[role] for role in parts])
        resolved.women["method"] = Rule(first_known=[*ticked, resolved.women["method"]])
        resolver.faults += [f"{files['women'].source}: {fault}" for fault in faults]
    resolver.filters(
        {"where": mapping.where} | {f"universe.asked.{key}": it for key, it in mapping.universe.asked.items()}
    )
    histories = {
        table: resolver.varied(table, resolver.as_filed(table, history)) for table, history in mapping.histories.items()
    }
    roles = {*parts, *(history.file for history in histories.values())}
    for role in files.keys() - roles:
        resolver.faults.append(f"`files` has '{role}', which the mapping does not use. {nearest(role, roles)}")
    for table, history in histories.items():
        if slots := resolver.slots(table, history):
            resolved.histories[table] = (history.file, slots)
    if mapping.calendar:
        resolver.calendar(mapping.calendar)
    if "interview" not in resolved.women and women["interview"].optional:
        resolver.undated(women["interview"])
    for role in parts * (len(parts) > 1):
        if not ((key := women.get("id")) and key.within(names[role])):
            resolver.faults.append(
                f"Files of women are joined by `women.id`, which {files[role].source} does not have. Map it."
            )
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
        hint = nearest(lacking[0], self.names[file]) if what.startswith("women.by_") or not optional else ""
        self.resolved.absent.setdefault(what, ", ".join(lacking) + (f". {hint}" if hint.startswith("Did") else ""))
        if not optional:
            self.faults.append(
                f"{self.files[file].source} has no variable {', '.join(lacking)}, needed for {in_words(what)} ({what})."
                + (f" {hint}" if hint.startswith("Did") else "")
            )

    def breakdowns(self, mapping: Mapping, by: Sequence[str]) -> Iterator[tuple[str, Rule]]:
        named = {name: rule for name, rule in mapping.women.items() if name in BREAKDOWNS}
        named |= {name.lower(): rule for name, rule in mapping.breakdowns.items()}
        numbers = {name: mapping.women.get(own) for name, own in _NUMBERS.items()}
        for asked, bands in {part: bands for entry in by for part, bands in parts_of(entry).items()}.items():
            name = asked.lower()
            rule = named.get(name) or (numbers.get(name) if bands else None) or Rule(variable=name)
            if bands and (any(misfits(rule, Column("number"), "")) or name == "residence"):
                self.faults.append(f"`by` has bands for '{asked}', which has groups of its own. Remove the bands.")
            elif found := rule.within(self.names["women"]):
                yield group_column(name), found.model_copy(update={"bands": bands}) if bands else found
            elif name in named and name not in BREAKDOWNS:
                self.lack(f"women.{group_column(name)}", "women", rule, rule.optional)
            elif name in BREAKDOWNS:
                self.lack(f"women.{group_column(name)}", "women", rule, optional=True)
            else:
                self.faults.append(
                    f"`by` has '{asked}', which is neither a breakdown nor a variable of "
                    f"{self.files['women'].source}. {nearest(asked, [*BREAKDOWNS, *named, *self.names['women']])}"
                )

    def filters(self, wheres: dict[str, Where]) -> None:
        for key, where in wheres.items():
            for name in map(fold_name, where):
                self.resolved.filters.append(name)
                if name not in self.names["women"]:
                    self.faults.append(
                        f"`{key}` has '{name}', which is no variable of {self.files['women'].source}. "
                        f"{nearest(name, self.names['women'])}"
                    )

    def undated(self, interview: Rule) -> None:
        """Her age is enough for what holds at the interview. A history cannot be placed without its date."""
        resolved = self.resolved
        if resolved.histories or resolved.calendar or "age" not in resolved.women:
            self.lack("women.interview", "women", interview, optional=False)
        else:
            resolved.women.pop("first_union", None)
            resolved.women |= {"interview": Rule(constant=UNDATED), "birth": Rule(years_ago=resolved.women["age"])}

    def as_filed(self, table: str, history: History) -> History:
        """A wide history may come as a file of its own instead, with the same names less their slot numbers."""
        if history.file != "women" or table not in self.files or history.each:
            return history
        if not (key := self.resolved.women.get("id")):
            self.faults.append(
                f"The {table} are joined by `women.id`, which {self.files['women'].source} lacks. Map it."
            )
            return History(file=table, columns={})
        columns = {name: rule.for_slot(None) for name, rule in history.columns.items()} | {"woman_id": key}
        return history.model_copy(update={"file": table, "columns": columns, "optional": False, "variants": []})

    def varied(self, table: str, history: History) -> History:
        names = self.names.get(history.file, ())
        if not (variant := next((it for it in history.variants if fold_name(it.has) in names), None)):
            return history
        columns = history.columns | variant.columns
        for name in (name for name, rule in columns.items() if not rule):
            self.resolved.absent[f"{table}.{name}"] = f"not read in a file with {variant.has}"
        return history.model_copy(update={"columns": {name: rule for name, rule in columns.items() if rule}})

    def slots(self, table: str, history: History) -> list[Rules]:
        if history.file not in self.files:
            self.resolved.absent[table] = f"files.{history.file}"
            if not history.optional:
                self.faults.append(f"The {table} are in a file of their own. Add `{history.file}: PATH` to `files`.")
            return []
        if not (history.columns or history.each):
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
        numbered = self.consecutive(method, "women") if method.is_wide else 0
        months = -(-numbered // calendar.per_month)
        usable = set(calendar.columns)
        for month in range(1, max(months, 1) + 1):
            usable &= self.rules("calendar", "women", _in_month(calendar, month)).keys()
        if calendar.letters and (name := fold_name(calendar.letters.variable)) in self.names["women"]:
            self.resolved.filters.append(name)
        if "calendar.reason" in self.resolved.absent:
            self.resolved.absent["episodes.reason"] = self.resolved.absent["calendar.reason"]
        columns = {name: rule for name, rule in calendar.columns.items() if name in usable}
        self.resolved.calendar = calendar.model_copy(update={"columns": columns})
        self.resolved.months = months


def _in_month(calendar: Calendar, month: int) -> Rules:
    first, *further = calendar.mentions(month)
    rules = {name: rule.for_slot(month) for name, rule in calendar.columns.items()} | {"method": first}
    return rules | {f"mention {n}": rule for n, rule in enumerate(further, 2)}


def _variables(rules: Rules) -> list[str]:
    return [name for rule in rules.values() for part in (rule, rule.crossed_with) if part for name in part.variables()]
