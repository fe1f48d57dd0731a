"""Columns that only some indicators rest on. A fault in one costs those indicators, and stops nothing."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

import numpy as np

from fecunda.errors import FecundaError, nearest
from fecunda.mapping.language.mapping import Mapping, Rules
from fecunda.mapping.language.rules import Rule
from fecunda.mapping.recoding.codes import Unmapped
from fecunda.mapping.recoding.records import Records
from fecunda.mapping.recoding.values import Values
from fecunda.mapping.tables.frames import frame
from fecunda.mapping.tables.scope import not_asked
from fecunda.survey.canonical import COLUMNS, PROBLEM, Column
from fecunda.survey.needs import in_words
from fecunda.survey.tables import Tables

Result = TypeVar("Result")


def attempt(tables: Tables, what: str, lost: str, records: Records, read: Callable[[Records], Result]) -> Result | None:
    """What `read` gives, unless it meets a fault. `what` is then absent, and the user is told of what is `lost`."""
    apart, result = Unmapped(), None
    try:
        result, why = read(replace(records, unmapped=apart)), ""
    except FecundaError as error:
        why = str(error)
    if why := " ".join(apart.messages()) or why:
        tables.absent[what] = "it could not be read"
        tables.ledger.leave_out(lost, why, notable=True)
        return None
    records.unmapped.overruled.update(apart.overruled)
    return result


def usable(
    tables: Tables, what: str, lost: str, records: Records, rule: Rule, optional: bool, also: Sequence[str] = ()
) -> Rule | None:
    """The part of the rule that the file can serve, if it has that and the variables `also`, and they are not blank."""
    names = list(records.data)
    blank = _blank_steps(records, rule.within(names))
    found = rule.within([name for name in names if name not in blank])
    lacking = [name for name in dict.fromkeys([*([] if found else rule.variables()), *also]) if name not in names]
    if found and not lacking and not records.is_empty(found):
        return records.choose(found)
    tables.absent[what] = (
        ", ".join(lacking) or f"{', '.join(dict.fromkeys(blank or (found or rule).variables()))}: blank"
    )
    if not optional:
        hint = nearest(lacking[0], records.codebook) if lacking else ""
        why = f"{records.path} lacks {tables.absent[what]}. {hint if hint.startswith('Did') else 'Correct the rule.'}"
        tables.ledger.leave_out(lost, why, notable=True)
    return None


def _blank_steps(records: Records, rule: Rule | None) -> list[str]:
    """The variables of `first_known` that are blank throughout. The other steps would answer for a select few only."""
    if rule is None:
        return []
    empty = [part for part in rule.first_known if part.blank is None and records.is_empty(part)]
    deeper = [name for part in (*rule.first_of, *rule.first_known) for name in _blank_steps(records, part)]
    return [*(name for part in empty for name in part.variables()), *deeper]


def readable(records: Records, rule: Rule, column: Column, target: str, most: float = np.inf) -> Values:
    """The rule's values. One that is no number, below 0 or above `most` is taken for a code that the rule lacks."""
    values = records.values(rule, column, target)
    if (odd := values.unreadable | (values.data < 0) | ((values.data > most) & ~values.imputed)).any():
        names = list(dict.fromkeys(rule.variables()))
        example = ", ".join(str(records.raw(name).iloc[odd.argmax()]).removesuffix(".0") for name in names)
        raise FecundaError(
            f"{records.path}: {', '.join(names)} (for {target}) has {odd.sum():,} impossible values, such as "
            f"{example}. List such codes under the rule's `missing`, or give their value under `codes`."
        )
    return values


def add_dispensable(tables: Tables, mapping: Mapping, records: Records) -> None:
    """Those of `women`. A date with no month is put in the middle of its year."""
    columns = {}
    for name, given in mapping.women.items():
        if name in COLUMNS["women"] and (column := COLUMNS["women"][name]).dispensable:
            what = f"women.{name}"
            if not (rule := usable(tables, what, _all_on(what), records, given, given.optional)):
                continue
            read = partial(readable, rule=rule, column=column, target=what)
            if (values := attempt(tables, what, _all_on(what), records, read)) is not None:
                values.narrow(latest=records.woman["interview"])
                values.data += values.slack // 2
                values.fill(not_asked(records, name, [rule], mapping), Values.plain(np.full(len(records), np.nan)))
                columns[name], tables.stated.variables[name] = values, ", ".join(dict.fromkeys(rule.variables()))
    more = frame("women", columns, {}, len(records), tables.ledger).drop(columns=PROBLEM)
    tables.frames["women"] = tables.frames["women"].assign(**more)


def sound_slots(tables: Tables, table: str, slots: list[Rules], records: Records) -> list[Rules]:
    """A history's rules, less those of its dispensable columns that cannot be read."""
    for name in [name for name in slots[0] if COLUMNS[table][name].dispensable]:
        what = f"{table}.{name}"
        for rule in [rules[name] for rules in slots if name in rules]:
            read = partial(readable, rule=rule, column=COLUMNS[table][name], target=what)
            if attempt(tables, what, _all_on(what), records.unwatched(), read) is None:
                slots = [{key: it for key, it in rules.items() if key != name} for rules in slots]
                break
    return slots


def _all_on(what: str) -> str:
    return f"all that rests on {in_words(what)}"
