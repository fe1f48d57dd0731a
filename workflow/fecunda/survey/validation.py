"""Check the canonical tables, set bad records aside with their reasons, and stop if there are too many."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from pandera.errors import SchemaErrorReason, SchemaErrors

from fecunda.arrays import Mask
from fecunda.survey.canonical import COLUMNS, PROBLEM, ROW, WOMAN
from fecunda.survey.ledger import Ledger
from fecunda.survey.oddities import count_oddities, unmatched_histories
from fecunda.survey.schemas import schema
from fecunda.survey.tables import Tables

QUARANTINE_COLUMNS = ["table", "file", "row", "woman_id", "reason", "record"]

_ADVICE = {
    "unreadable_": "An unreadable value is no number, or no possible date. If it is a code for not known, list it "
    "under the rule's `missing`; `fecunda inspect FILE --search VARIABLE` shows the codes.",
    "duplicate_id": "The women's file must have one row a woman. If an id is unique only within a cluster or "
    "household, list its parts: `id: [CLUSTER, HOUSEHOLD, LINE]`.",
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
    ledger = Ledger(dict(tables.ledger.counts))
    result = Validation(Tables({}, tables.files, tables.absent, ledger, tables.synthetic), pd.DataFrame(), [])
    women = tables.frames["women"]
    kept_women = np.ones(len(women), bool)
    set_aside, summaries, too_many = [], [], False
    for table, frame in tables.frames.items():
        file, size = tables.files[table], len(frame)
        reasons, structural = _reasons(table, frame if table == "women" else _with_women(frame, women))
        result.faults += [f"{file}, {table}: {fault}" for fault in structural]
        own = _any(reasons, size)
        if own.any():
            listed = "; ".join(_summary(reason, frame[ROW][mask]) for reason, mask in reasons.items())
            summaries.append(f"{file}: {own.sum():,} of {size:,} {table} records ({own.mean():.1%}) are bad: {listed}")
            summaries += [advice for start, advice in _ADVICE.items() if any(r.startswith(start) for r in reasons)]
            too_many |= bool(own.mean() > max_bad_share or (table == "women" and own.all()))
        if table == "women":
            kept_women = ~own
        else:
            reasons["woman_quarantined"] = ~np.append(kept_women, True)[frame[WOMAN]] & ~own
        bad = _any(reasons, size)
        ledger.count(table, "read", "any", size, size)
        ledger.count(table, "kept", "any", size - bad.sum(), size)
        ledger.count(table, "quarantined", "any", bad.sum(), size)
        for reason, mask in reasons.items():
            ledger.count(table, "quarantined", reason, mask.sum(), size)
        set_aside.append(_quarantined(table, file, frame[bad], {r: mask[bad] for r, mask in reasons.items()}))
        sound = frame[~bad].drop(columns=[PROBLEM, ROW]).reset_index(drop=True)
        if table != "women":
            sound[WOMAN] = (np.cumsum(kept_women) - 1)[sound[WOMAN]]
        result.tables.frames[table] = sound

    if too_many:
        result.faults += [
            *summaries,
            f"The limit is {max_bad_share:.1%} of a table. Correct the files or the mapping, "
            "or raise `validation: {max_bad_share: ...}` if these records are to be left out.",
        ]
    if (unmatched := unmatched_histories(tables.frames)) > max_bad_share * len(women):
        result.faults.append(
            f"{tables.files['pregnancies']}: the births of {unmatched:,} of {len(women):,} women do not add up "
            "to their number of children ever born. Check that the file is whole, that it has every "
            "birth's variables, and that the ids match."
        )
    ledger.count("women", "warning", "births_differ_from_children_ever_born", unmatched, len(women))
    if not result.faults:
        count_oddities(result.tables.frames, ledger)
    result.quarantine = pd.concat(set_aside, ignore_index=True)
    return result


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
    for name, mask in reasons.items():
        reason = reason + np.where(mask, f"{name};", "")
    for name in records.columns.intersection(list(COLUMNS[table])).drop(["id", "woman_id"], errors="ignore"):
        record = record + (f"{name}=" + records[name].astype("str") + " ").fillna("")
    owner = records["id" if table == "women" else "woman_id"]
    columns = [table, file, records[ROW], owner, reason.str.rstrip(";"), record.str.rstrip()]
    return pd.DataFrame(dict(zip(QUARANTINE_COLUMNS, columns, strict=True)))
