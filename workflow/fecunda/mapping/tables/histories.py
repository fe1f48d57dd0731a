"""Wide or long histories to the tables `pregnancies`, `episodes` and `method_history`."""

from dataclasses import replace

import numpy as np
import pandas as pd

from fecunda.arrays import Ints, Mask
from fecunda.mapping.language.mapping import Rules
from fecunda.mapping.recoding.records import Records
from fecunda.mapping.recoding.values import Events, Values
from fecunda.mapping.tables.episodes import complete_episodes
from fecunda.mapping.tables.frames import frame
from fecunda.mapping.tables.ids_and_groups import identifiers, join
from fecunda.mapping.tables.pregnancies import complete_pregnancies
from fecunda.mapping.tables.unknown_months import Draws
from fecunda.survey.canonical import COLUMNS, ROW, SLOT_KEYS, WOMAN
from fecunda.survey.ledger import Ledger


def build_history(
    table: str, records: Records, slots: list[Rules], women: pd.DataFrame, own_file: bool, draws: Draws, ledger: Ledger
) -> pd.DataFrame:
    ids = identifiers(records, slots[0]["woman_id"]) if own_file else women["id"]
    woman = join(ids, women["id"], records.path) if own_file else np.arange(len(women))
    dates = {
        name: np.append(women[name].to_numpy(float, na_value=np.nan), np.nan)[woman] for name in ("interview", "birth")
    }
    records = replace(records, woman=dates)
    names = [name for name in COLUMNS[table] if name != "woman_id" and any(name in rules for rules in slots)]
    filled = [_filled_rows(table, records, rules, own_file and len(slots) == 1) for rules in slots]
    rows = np.concatenate(filled)
    order = np.argsort(rows, kind="stable")
    rows = rows[order]
    columns = {
        name: Values.stacked(
            [_slot_values(table, name, records.only(at), rules) for at, rules in zip(filled, slots, strict=True)]
        ).take(order)
        for name in names
    }
    events = Events(columns, rows, woman[rows], dates["birth"][rows], dates["interview"][rows])
    if table == "pregnancies":
        complete_pregnancies(events, draws)
    elif table == "episodes":
        events = complete_episodes(events, draws, ledger)
    else:
        events = _once_each(events, ledger)
    declared = {
        name: {str(value) for rules in slots if name in rules for value in rules[name].values()} for name in names
    }
    return frame(table, events.columns, declared, len(events), ledger).assign(
        woman_id=ids.take(events.row).reset_index(drop=True), **{WOMAN: events.woman, ROW: events.row + 1}
    )


def left_unanswered(records: Records, slots: list[Rules], women: pd.DataFrame) -> Mask:
    """The women who were not asked which methods they had used.

    A list that is blank throughout means none in a file that marks only the methods used, and where
    those women are mostly never-users, who were rightly spared it.
    """
    answers = [_slot_values("method_history", "used", records, rules, quietly=True) for rules in slots]
    blank = np.all([answer.absent for answer in answers], axis=0)
    users = women.get("ever_used", pd.Series(False, women.index)).to_numpy(bool, na_value=False)
    if "method" in women:
        users = users | (women["method"].notna() & (women["method"] != "none")).to_numpy()
    has_noes = any((answer.data == 0).any() for answer in answers)
    return blank & bool(has_noes and blank.any() and users[blank].mean() > users.mean() / 2)


def _filled_rows(table: str, records: Records, rules: Rules, long: bool) -> Ints:
    """The rows in which a slot holds a record. In a long file every row is one."""
    if table == "method_history" and "used" in rules:
        used = _slot_values(table, "used", records, rules, quietly=True)
        return np.flatnonzero((used.data != 0) & ~used.absent)
    if long:
        return np.arange(len(records))
    # An event with no date is still an event, and must reach the quarantine.
    witnesses = [name for name in dict.fromkeys([SLOT_KEYS[table], "outcome", "method"]) if name in rules]
    stated = [name for name in witnesses if rules[name].constant is None] or witnesses
    absent = [_slot_values(table, name, records, rules, quietly=True).absent for name in stated]
    return np.flatnonzero(~np.all(absent, axis=0))


def _slot_values(table: str, name: str, records: Records, rules: Rules, quietly: bool = False) -> Values:
    if name not in rules:
        return Values.nothing(len(records))
    source = records.unwatched() if quietly else records
    return source.values(rules[name], COLUMNS[table][name], f"{table}.{name}")


def _once_each(history: Events, ledger: Ledger) -> Events:
    """A method that is named again, with no other reason for stopping, is one record."""
    columns = history.columns
    used = columns.setdefault("used", Values.plain(np.ones(len(history))))
    reason = columns.get("reason", Values.nothing(len(history))).data
    order = np.lexsort([reason, -used.data, columns["method"].data, history.woman])
    this, before = order[1:], order[:-1]
    same = (history.woman[this] == history.woman[before]) & (history.woman[this] >= 0)
    same &= columns["method"].data[this] == columns["method"].data[before]
    repeats = this[same & (np.isnan(reason[this]) | (reason[this] == reason[before]))]
    ledger.count("method_history", "excluded", "reported_twice", len(repeats), len(history))
    return history.without(repeats)
