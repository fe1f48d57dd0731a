"""Raw files and a mapping to canonical tables, not yet validated."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from fecunda.arrays import Floats
from fecunda.errors import FecundaError, raise_all
from fecunda.mapping.language.mapping import Calendar, Mapping, Rules, womens_files
from fecunda.mapping.language.positions import card_variable
from fecunda.mapping.language.resolve import Resolved, essential, resolve
from fecunda.mapping.language.rules import code_range
from fecunda.mapping.recoding.codes import Unmapped
from fecunda.mapping.recoding.records import Records
from fecunda.mapping.tables.calendar import build_calendar
from fecunda.mapping.tables.date_offset import move_dates
from fecunda.mapping.tables.dispensable import add_dispensable, sound_slots
from fecunda.mapping.tables.histories import build_history, left_unanswered
from fecunda.mapping.tables.ids_and_groups import identifiers, keys_of_answers, keys_of_ids
from fecunda.mapping.tables.indicators import add_indicators
from fecunda.mapping.tables.scope import in_scope, not_asked, refuse_rounds
from fecunda.mapping.tables.several_files import joined
from fecunda.mapping.tables.unknown_months import Draws, Keys
from fecunda.mapping.tables.women import build_women
from fecunda.read import formats
from fecunda.read.codebook import Codebook, fold_name
from fecunda.read.files import DataFile
from fecunda.survey.canonical import COLUMNS, ROW, SYNTHETIC_MARK, WOMAN, YOUNGEST_MOTHER, asked_column
from fecunda.survey.ledger import Kind, Ledger
from fecunda.survey.tables import Tables
from fecunda.survey.universe import Stated

_READERS_COUNTS: dict[str, Kind] = {"skipped": "excluded", "warnings": "warning"}


def ingest(mapping: Mapping, files: dict[str, DataFile], by: Sequence[str] = ()) -> Tables:
    codebooks = {role: formats.describe(file) for role, file in files.items()}
    resolved = resolve(mapping, files, dict(codebooks), by)
    read = _read_all(mapping, resolved, files, codebooks)
    scope = Ledger()
    parts = [read[role] for role in womens_files(read)]
    spare = {*resolved.variables()["women"]} - {*resolved.essential().variables()["women"]}
    whole = read | {"women": joined(parts, resolved.women["id"], spare, scope)} if parts[1:] else read
    records = in_scope(whole, mapping, resolved, scope)
    tables = _build(mapping, resolved, records, None)
    if (born_by := _born_by(tables)) is not None:
        tables = _build(mapping, resolved, records, born_by)
    if "several_rounds" not in mapping.accept:
        refuse_rounds(tables.frames["women"], records["women"], resolved.women)
    move_dates(tables, mapping.date_offset, records["women"].data)
    tables.ledger.counts |= scope.counts
    for analysis, why in scope.left_out.items():
        tables.ledger.leave_out(analysis, why, notable=True)
    for role, own in read.items():
        table = next((table for table, (file, _) in resolved.histories.items() if file == role != "women"), "women")
        for key, kind in _READERS_COUNTS.items():
            for reason, lines in own.data.attrs.get(key, {}).items():
                tables.ledger.count(table, kind, reason, lines, len(own))
    tables.synthetic = mapping.synthetic or any(SYNTHETIC_MARK in codebook for codebook in codebooks.values())
    return tables


def _read_all(
    mapping: Mapping, resolved: Resolved, files: dict[str, DataFile], codebooks: dict[str, Codebook]
) -> dict[str, Records]:
    wanted = resolved.variables()
    wanted["women"].append(fold_name(mapping.date_offset.variable or ""))
    wanted = {role: [*names, *map(fold_name, mapping.where)] for role, names in wanted.items()}
    wanted |= dict.fromkeys(womens_files(files), wanted["women"])
    return {
        role: _read(files[role], codebooks[role], [name for name in names if name in codebooks[role]])
        for role, names in wanted.items()
    }


def _read(file: DataFile, codebook: Codebook, names: list[str]) -> Records:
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
    return Records(file.source, data, codebook, Unmapped())


def _build(mapping: Mapping, resolved: Resolved, records: dict[str, Records], born_by: Floats | None) -> Tables:
    unmapped = Unmapped()
    records = {role: replace(it, unmapped=unmapped) for role, it in records.items()}
    own = records["women"]
    tables = Tables({}, {"women": str(own.path)}, dict(resolved.absent))
    rules = _filled("women", [resolved.women], own, tables)[0]
    if "interview" not in rules:
        raise FecundaError(
            f"{own.path}: {tables.absent['women.interview']}. Give the date, as in `interview: 1979-10`."
        )
    draws = Draws(mapping.seed, lambda: _keys(own, rules, resolved))
    unasked = {name: not_asked(own, name, [rule], mapping) for name, rule in rules.items()}
    women = build_women(own, rules, unasked, born_by, draws, tables.ledger)
    tables.frames["women"] = women.assign(**{ROW: own.in_file(np.arange(len(women)))})
    tables.stated = _stated(mapping, own, rules, women)
    for table in [*resolved.histories, *["calendar"] * bool(resolved.calendar)]:
        if table == "pregnancies":
            _add_history(tables, table, mapping, resolved, records, draws)
            continue
        # Nothing else rests on a history of use, so a fault in it costs only its own tables.
        trial, apart = tables.copy(), Unmapped()
        try:
            _add_history(
                trial, table, mapping, resolved, {r: replace(it, unmapped=apart) for r, it in records.items()}, draws
            )
            raise_all("The mapping needs correcting", apart.messages())
            tables = trial
            unmapped.overruled += apart.overruled
        except FecundaError as error:
            # A code with no meaning is the likelier cause of whatever else went wrong.
            why = " ".join(apart.messages()) or str(error)
            if not tables.give_up(table, why):
                raise FecundaError(why) from None
    raise_all("The mapping needs correcting", unmapped.messages())
    add_dispensable(tables, mapping, own)
    add_indicators(tables, mapping, own)
    for target, cases in unmapped.overruled.items():
        table, _, column = target.replace("indicators.", "women.").partition(".")
        tables.ledger.count(
            table, "warning", f"{column}_read_by_its_labels", cases, len(tables.frames.get(table, women))
        )
    if "women.interview" in resolved.absent:
        tables.ledger.counts.pop(("women", "imputed", "birth"), None)
    return tables


def _add_history(
    tables: Tables, table: str, mapping: Mapping, resolved: Resolved, records: dict[str, Records], draws: Draws
) -> None:
    own, women, before = records["women"], tables.frames["women"], set(tables.frames)
    if calendar := (resolved.calendar if table == "calendar" else None):
        role, unasked = "women", not_asked(own, "episodes", [calendar.columns["method"].for_slot(1)], mapping)
        _add_calendar(tables, calendar, resolved.months, own, draws)
    else:
        role, slots = resolved.histories[table]
        slots = sound_slots(tables, table, _filled(table, slots, records[role], tables), records[role])
        unasked = not_asked(own, table, essential(table, slots[0]).values() if role == "women" else (), mapping)
        history = build_history(table, records[role], slots, women, role != "women", draws, tables.ledger)
        if history.empty and mapping.histories[table].optional:
            tables.absent[table] = "its variables are blank"
            return
        tables.frames[table], tables.files[table] = history, str(records[role].path)
        if table == "method_history" and role == "women" and all("used" in rules for rules in slots):
            unasked |= left_unanswered(own, slots, women)
        if table == "episodes" and mapping.episodes and mapping.episodes.partial:
            history["partial_history"] = pd.array(np.ones(len(history), bool))
            reason = "only_some_spells_were_asked_about_so_continuation_is_overstated"
            tables.ledger.count("episodes", "warning", reason, len(history), len(history))
    for name in [name for name in tables.frames if name not in before]:
        frame = tables.frames[name]
        frame[ROW] = records[role].in_file(frame[ROW].to_numpy() - 1)
        if unasked.any():
            stray = np.append(unasked, False)[frame[WOMAN]]
            tables.ledger.count(name, "excluded", "woman_not_asked", stray.sum(), len(frame))
            tables.frames[name] = frame[~stray].reset_index(drop=True)
            tables.frames["women"] = tables.frames["women"].assign(**{asked_column(name): ~unasked})


def _stated(mapping: Mapping, own: Records, rules: Rules, women: pd.DataFrame) -> Stated:
    """A constant `ever_married_sample` is the user's word. A variable is only the file's, which may be an extract."""
    universe, sample = mapping.universe, rules.get("ever_married_sample")
    ages = code_range(universe.ages or "")
    served = {name: ", ".join(own.choose(rule).variables()) for name, rule in rules.items()}
    if (
        (rule := rules.get("stratum"))
        and rule.crossed_with
        and women["stratum"].nunique() > identifiers(own, rule).nunique()
    ):
        served["stratum"] += ", " + ", ".join(own.choose(rule.crossed_with).variables())
    return Stated(
        ages=list(range(int(ages[0]), int(ages[1]) + 1)) if ages else None,
        women=universe.women,
        has_single_women=bool(sample and sample.constant is False and universe.women in (None, "all")),
        history_months=universe.history_months,
        abortions_unreported=universe.abortions_unreported,
        weights_count_women=mapping.weights_count_women and "weight" in rules,
        where="; ".join(f"{name} {', '.join(codes)}" for name, codes in mapping.where.items()),
        variables=served,
        accepted=list(mapping.accept),
    )


def _keys(own: Records, rules: Rules, resolved: Resolved) -> Keys:
    if "id" in rules:
        return keys_of_ids(identifiers(own, rules["id"]))
    # Asking for another breakdown or indicator must not change a date.
    women = {name: rule for name, rule in rules.items() if name in COLUMNS["women"]}
    mapped = replace(resolved.essential(), women=women, filters=[])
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
    elif "reason" not in frames["episodes"] and "pregnancies.conception" in tables.supplied():
        tables.absent["episodes.reason"] = "the months of conception are not known"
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
