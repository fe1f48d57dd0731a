"""Raw files and a mapping to canonical tables, not yet validated."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from fecunda.arrays import Floats
from fecunda.errors import FecundaError, raise_all
from fecunda.mapping.language.mapping import Calendar, Mapping, Rules
from fecunda.mapping.language.positions import card_variable
from fecunda.mapping.language.resolve import Resolved, resolve
from fecunda.mapping.recoding.codes import Unmapped
from fecunda.mapping.recoding.records import Records
from fecunda.mapping.tables.calendar import build_calendar
from fecunda.mapping.tables.date_offset import move_dates
from fecunda.mapping.tables.histories import build_history
from fecunda.mapping.tables.ids_and_groups import identifiers, keys_of_answers, keys_of_ids
from fecunda.mapping.tables.unknown_months import Draws, Keys
from fecunda.mapping.tables.women import build_women
from fecunda.read import formats
from fecunda.read.codebook import Codebook, fold_name
from fecunda.read.files import DataFile
from fecunda.survey.canonical import COLUMNS, ROW, SYNTHETIC_MARK, WOMAN, YOUNGEST_MOTHER
from fecunda.survey.ledger import Kind
from fecunda.survey.tables import Tables
from fecunda.survey.universe import note_restricted_sample

_READERS_COUNTS: dict[str, Kind] = {"skipped": "excluded", "warnings": "warning"}


def ingest(mapping: Mapping, files: dict[str, DataFile], by: Sequence[str] = ()) -> Tables:
    codebooks = {role: formats.describe(file) for role, file in files.items()}
    resolved = resolve(mapping, files, dict(codebooks), by)
    wanted = resolved.variables()
    if (country := fold_name(mapping.date_offset.variable or "")) in codebooks["women"]:
        wanted["women"].append(country)
    unmapped = Unmapped()
    records = {role: _read(files[role], codebooks[role], names, unmapped) for role, names in wanted.items()}

    tables = _build(mapping, resolved, records, None)
    if (born_by := _born_by(tables)) is not None:
        unmapped.clear()
        tables = _build(mapping, resolved, records, born_by)
    raise_all("The mapping needs correcting", unmapped.messages())
    move_dates(tables, mapping.date_offset, records["women"].data)
    note_restricted_sample(tables)
    for role, read in records.items():
        table = next((table for table, (file, _) in resolved.histories.items() if file == role != "women"), "women")
        for key, kind in _READERS_COUNTS.items():
            for reason, lines in read.data.attrs.get(key, {}).items():
                tables.ledger.count(table, kind, reason, lines, len(read))
    tables.synthetic = mapping.synthetic or any(SYNTHETIC_MARK in codebook for codebook in codebooks.values())
    return tables


def _read(file: DataFile, codebook: Codebook, names: list[str], unmapped: Unmapped) -> Records:
    layout = file.layout
    cards = [card_variable(card + 1) for card in range(layout.lines)] if layout else []
    cards = [name for name in cards if name in codebook]
    # With nothing but constants to read, one variable still tells how many records there are.
    data = formats.read(file, list(dict.fromkeys([*names, *cards])) or list(codebook)[:1])
    for card, name in enumerate(cards, 1):
        if (odd := pd.factorize(data[name], use_na_sentinel=False)[0] > 0).any():
            raise FecundaError(
                f"{file.source}: card {card} of record {odd.argmax() + 1:,} has another card's number, so a card "
                f"is lost or out of place there. Give every record its {len(cards)} cards, in order."
            )
    return Records(file.source, data, codebook, unmapped)


def _build(mapping: Mapping, resolved: Resolved, records: dict[str, Records], born_by: Floats | None) -> Tables:
    own = records["women"]
    tables = Tables({}, {"women": str(own.path)}, dict(resolved.absent))
    rules = _filled("women", [resolved.women], own, tables)[0]
    draws = Draws(mapping.seed, lambda: _keys(own, rules, resolved))
    women = build_women(own, rules, born_by, draws, tables.ledger)
    tables.frames["women"] = women.assign(**{ROW: np.arange(1, len(women) + 1)})
    for table, (role, slots) in resolved.histories.items():
        slots = _filled(table, slots, records[role], tables)
        history = build_history(table, records[role], slots, women, role != "women", draws, tables.ledger)
        if history.empty and mapping.histories[table].optional:
            tables.absent[table] = "its variables are blank"
        else:
            tables.frames[table], tables.files[table] = history, str(records[role].path)
    if mapping.episodes and mapping.episodes.partial and (episodes := tables.frames.get("episodes")) is not None:
        episodes["partial_history"] = pd.array(np.ones(len(episodes), bool))
        reason = "only_some_spells_were_asked_about_so_continuation_is_overstated"
        tables.ledger.count("episodes", "warning", reason, len(episodes), len(episodes))
    if resolved.calendar:
        _add_calendar(tables, resolved.calendar, resolved.months, own, draws)
    return tables


def _keys(own: Records, rules: Rules, resolved: Resolved) -> Keys:
    if "id" in rules:
        return keys_of_ids(identifiers(own, rules["id"]))
    # Asking for another breakdown must not change a date.
    mapped = replace(resolved, women={name: rule for name, rule in rules.items() if name in COLUMNS["women"]})
    return keys_of_answers(own.data[mapped.variables()["women"]])


def _born_by(tables: Tables) -> Floats | None:
    """The latest month of birth that each woman's pregnancies allow, if some drawn month is later."""
    pregnancies, women = tables.frames.get("pregnancies"), tables.frames["women"]
    if pregnancies is None or ("women", "imputed", "birth") not in tables.ledger.counts:
        return None
    first = pregnancies.groupby(WOMAN)["end"].min().reindex(range(len(women))).to_numpy(float, na_value=np.nan)
    limit = first - 12 * YOUNGEST_MOTHER
    late = women["birth"].to_numpy(float, na_value=np.nan) - limit
    return np.where(late > 0, limit, np.nan) if ((late > 0) & (late < 12)).any() else None


def _add_calendar(tables: Tables, calendar: Calendar, months: int, own: Records, draws: Draws) -> None:
    method = calendar.columns["method"]
    if calendar.optional and own.is_empty(method.for_slot(1)):
        tables.absent["episodes"] = f"{method.variable} is blank"
        return
    if not months:
        calendar = calendar.model_copy(update={"columns": _filled("episodes", [calendar.columns], own, tables)[0]})
    frames = build_calendar(own, calendar, months, tables.frames, draws, tables.ledger)
    if calendar.optional and frames["episodes"].empty:
        tables.absent["episodes"] = f"{method.variable} shows no month of use"
        del frames["episodes"]
    tables.frames |= frames
    tables.files |= dict.fromkeys(frames, tables.files["women"])


def _filled(table: str, slots: list[Rules], records: Records, tables: Tables) -> list[Rules]:
    """The rules less the optional columns that are blank throughout: the survey did not ask for them."""
    blank = set()
    for name, rule in slots[0].items():
        if rule.optional and all(records.is_empty(rules[name]) for rules in slots if name in rules):
            blank.add(name)
            tables.absent[f"{table}.{name}"] = f"{', '.join(rule.variables())}: blank"
    return [{name: rule for name, rule in rules.items() if name not in blank} for rules in slots]
