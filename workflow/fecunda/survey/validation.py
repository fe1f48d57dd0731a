"""Check the canonical tables, set bad records aside with their reasons, and stop if there are too many."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from pandera.errors import SchemaErrorReason, SchemaErrors

from fecunda.arrays import Mask
from fecunda.survey.canonical import COLUMNS, PROBLEM, ROW, WOMAN
from fecunda.survey.oddities import count_oddities, unmatched_histories
from fecunda.survey.plausibility import Doubt, doubts_about, months_without_births
from fecunda.survey.sampled import universe_of
from fecunda.survey.schemas import schema
from fecunda.survey.tables import Tables
from fecunda.survey.unmet_need import add_unmet_need

QUARANTINE_COLUMNS = ["table", "file", "row", "woman_id", "reason", "record"]

_OUT_OF_SCOPE = ("outside_where", "weight_zero", "woman_out_of_scope", "woman_not_asked")
_ADVICE = {
    "unreadable_": "An unreadable value is no number, or no possible date. If it is a code for not known, list it "
    "under the rule's `missing`; `fecunda inspect FILE --search VARIABLE` shows the codes.",
    "duplicate_id": "The women's file must have one row a woman. If an id is unique only within a cluster or "
    "household, list its parts: `id: [CLUSTER, HOUSEHOLD, LINE]`. A file with a row a birth goes under `pregnancies`.",
    "age_disagrees": "The stated ages contradict the dates. Check the year of interview: the file may be of another "
    "survey than the preset's.",
    "all_women_factor": "A factor is all women over those eligible, so at least 1. Check its `divide_by`.",
    "missing_end": "An event with no year cannot be placed. If the code means that there was no such event, list it "
    "under the rule's `absent`.",
    "after_interview": "If a code such as 8888 or 9999 was read as a date, list it under `absent` or `missing`.",
    "calendar_not_ending": "Check the calendar's `first_month`, `length` and `newest`, and that the file has kept "
    "its leading blanks.",
}


@dataclass
class Validation:
    tables: Tables
    """The sound records."""
    quarantine: pd.DataFrame
    faults: list[str]
    """Why the run must stop; empty if it may go on."""


def validate(tables: Tables, max_bad_share: float) -> Validation:
    result = Validation(tables.copy(), pd.DataFrame(), [])
    ledger = result.tables.ledger
    women = tables.frames["women"]
    kept_women = np.ones(len(women), bool)
    set_aside, spoilt, tolerated = [], {}, []
    for table, frame in tables.frames.items():
        file, size = tables.files[table], len(frame)
        reasons, structural = _reasons(table, frame if table == "women" else _with_women(frame, women))
        result.faults += [f"{file}, {table}: {fault}" for fault in structural]
        own = _any(reasons, size)
        if own.any():
            listed = "; ".join(_summary(reason, frame[ROW][mask]) for reason, mask in reasons.items())
            bad_ones = f"{file}: {own.sum():,} of {size:,} {table} records ({own.mean():.1%}) are bad: {listed}."
            if own.mean() > max_bad_share or (table == "women" and own.all()):
                advice = (advice for start, advice in _ADVICE.items() if any(r.startswith(start) for r in reasons))
                spoilt[table] = [bad_ones, *advice]
            else:
                tolerated.append(bad_ones)
        if table == "women":
            kept_women = ~own
        else:
            reasons["woman_quarantined"] = ~np.append(kept_women, True)[frame[WOMAN]] & ~own
        bad = _any(reasons, size)
        read = size + sum(ledger.counts.get((table, "excluded", reason), (0, 0))[0] for reason in _OUT_OF_SCOPE)
        ledger.count(table, "read", "any", read, read)
        ledger.count(table, "kept", "any", size - bad.sum(), size)
        ledger.count(table, "quarantined", "any", bad.sum(), size)
        for reason, mask in reasons.items():
            ledger.count(table, "quarantined", reason, mask.sum(), size)
        set_aside.append(_quarantined(table, file, frame[bad], {r: mask[bad] for r, mask in reasons.items()}))
        sound = frame[~bad].drop(columns=[PROBLEM, ROW]).reset_index(drop=True)
        if table != "women":
            sound[WOMAN] = (np.cumsum(kept_women) - 1)[sound[WOMAN]]
        result.tables.frames[table] = sound

    limit = (
        f"The limit is {max_bad_share:.1%} of a table. Correct the files or the mapping, "
        "or raise `validation: {max_bad_share: ...}` if these records are to be left out."
    )
    for table, said in spoilt.items():
        if table == "episodes" and "calendar" in spoilt:
            continue
        if table == "women" or not result.tables.give_up(table, " ".join([*said, limit])):
            result.faults += [*said, *tolerated, limit]
            tolerated = []
    if (unmatched := unmatched_histories(tables)) > max_bad_share * len(women):
        result.faults.append(
            f"{tables.files['pregnancies']}: the births of {unmatched:,} of {len(women):,} women do not add up "
            "to their number of children ever born. Check that the file is whole, that it has every "
            "birth's variables, and that the ids match. If only some women or years were asked about, "
            "state `universe: {asked: {pregnancies: {VARIABLE: [CODES]}}}` or `universe: {history_months: N}`."
        )
    ledger.count("women", "warning", "births_differ_from_children_ever_born", unmatched, len(women))
    if tables.stated.has_single_women and (women.get("all_women_factor", pd.Series([1])) > 1).any():
        result.faults.append(
            f"{tables.files['women']}: the mapping has `ever_married_sample: false`, and an `all_women_factor` above "
            "1, which only an ever-married sample has. Remove `ever_married_sample` if the factor is right."
        )
    if not result.faults:
        count_oddities(result.tables.frames, ledger)
        add_unmet_need(result.tables)
        result.tables.universe = universe_of(result.tables)
        result.faults += _weigh(result.tables, doubts_about(result.tables, result.tables.universe))
    elif "pregnancies" in tables.frames:
        result.faults += _weigh(result.tables, months_without_births(tables))
    result.quarantine = pd.concat(set_aside, ignore_index=True)
    return result


def _weigh(tables: Tables, doubts: Iterable[Doubt]) -> Iterator[str]:
    """Note the doubts in the universe, and give what is impossible, less the checks that the user has accepted."""
    size = len(tables.frames["women"])
    for doubt in doubts:
        if doubt.check in tables.stated.accepted:
            tables.ledger.count("women", "warning", f"accepted_{doubt.check}", size, size)
        elif not doubt.parts:
            yield (
                f"{tables.files['women']}: {doubt.evidence} If it is right as it is, add "
                f"`accept: [{doubt.check}]` to the survey."
            )
        elif tables.universe:
            tables.universe.doubt(doubt.check, *doubt.parts)
            tables.universe.evidence.setdefault(doubt.check, doubt.evidence)


def _with_women(history: pd.DataFrame, women: pd.DataFrame) -> pd.DataFrame:
    rows = history[WOMAN].to_numpy()
    return history.assign(
        **{f"woman_{name}": women[name].array.take(rows, allow_fill=True) for name in ("birth", "interview")}
    )


def _reasons(table: str, frame: pd.DataFrame) -> tuple[dict[str, Mask], list[str]]:
    """The records with each fault, and the faults of the table as a whole."""
    unread = frame[PROBLEM]
    reasons = {reason: (unread == reason).to_numpy() for reason in unread.dropna().unique()}
    structural = []
    try:
        schema(table, frame.columns).validate(frame, lazy=True, inplace=True)
    except SchemaErrors as errors:
        for error in errors.schema_errors:
            if error.reason_code is SchemaErrorReason.DATAFRAME_CHECK:
                # What could not be read is reported as that, not also as missing.
                reasons[error.check.name] = ~error.check_output.to_numpy(bool) & unread.isna().to_numpy()
            else:
                structural.append(str(error)[:300])
    return {reason: mask for reason, mask in reasons.items() if mask.any()}, structural


def _any(reasons: dict[str, Mask], size: int) -> Mask:
    return np.any([np.zeros(size, bool), *reasons.values()], axis=0)


def _summary(reason: str, rows: pd.Series) -> str:
    return f"{len(rows):,} {reason.replace('_', ' ')} (first in row {rows.iloc[0]})"


def _quarantined(table: str, file: str, records: pd.DataFrame, reasons: dict[str, Mask]) -> pd.DataFrame:
    """The records, each with all its reasons and with its canonical values as text."""
    reason = record = pd.Series("", records.index, dtype="str")
    shown = [name for name, column in COLUMNS[table].items() if not column.dispensable]
    for name, mask in reasons.items():
        reason = reason + np.where(mask, f"{name};", "")
    for name in records.columns.intersection(shown).drop(["id", "woman_id"], errors="ignore"):
        record = record + (f"{name}=" + records[name].astype("str") + " ").fillna("")
    owner = records["id" if table == "women" else "woman_id"]
    columns = [table, file, records[ROW], owner, reason.str.rstrip(";"), record.str.rstrip()]
    return pd.DataFrame(dict(zip(QUARANTINE_COLUMNS, columns, strict=True)))
