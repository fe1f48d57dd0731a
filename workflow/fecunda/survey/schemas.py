"""The pandera schemas of the canonical tables.

A check's name is the reason that a record gets in the quarantine. The checks of a history see, beside
its own columns, the `woman_birth` and `woman_interview` of the woman that each record belongs to.
"""

from collections.abc import Callable, Collection

import numpy as np
import pandas as pd
import pandera.pandas as pa

from fecunda.survey.canonical import COLUMNS, DTYPES, OLDEST_MOTHER, WOMAN, YOUNGEST_MOTHER, is_factor

Fault = Callable[[pd.DataFrame], pd.Series]

# The columns without which a record cannot be used. Any other may be unknown.
_ESSENTIAL = {
    "women": ("id", "weight", "psu", "stratum", "interview", "birth"),
    "pregnancies": ("outcome",),
    "episodes": ("method", "start", "end"),
    "method_history": ("method",),
    "calendar": (),
}


def _overlapping(episodes: pd.DataFrame) -> pd.Series:
    """Both of any two spells that overlap, as there is no telling which is wrong.

    One may end in the month that the next begins.
    """
    start, end = (episodes[name].to_numpy(float, na_value=np.nan) for name in ("start", "end"))
    woman = episodes[WOMAN].to_numpy()
    rows = np.flatnonzero((start <= end) & (woman >= 0))
    offset = woman[rows] * 1e5
    order = np.lexsort([end[rows], start[rows], offset])
    rows, offset = rows[order], offset[order]
    start, end = offset + start[rows].clip(0, 9e4), offset + end[rows].clip(0, 9e4)
    clash = np.zeros(len(episodes), bool)
    clash[rows[1:]] |= start[1:] < np.maximum.accumulate(end)[:-1]
    clash[rows[:-1]] |= end[:-1] > start[1:]
    return pd.Series(clash, episodes.index)


def _no_factor(name: str) -> Fault:
    return lambda d: ~(d[name] >= 1)


# For each table: the reason, the columns that its check needs, and the records that have the fault.
_FAULTS: dict[str, list[tuple[str, tuple[str, ...], Fault]]] = {
    "women": [
        ("duplicate_id", (), lambda d: d["id"].duplicated(keep=False) & d["id"].notna()),
        ("weight_not_positive", (), lambda d: d["weight"] <= 0),
        ("interview_date_impossible", (), lambda d: ~d["interview"].between(12 * 30, 12 * 250)),
        ("age_impossible", (), lambda d: ~(d["interview"] - d["birth"]).between(12 * 8, 12 * 110)),
        (
            "age_disagrees_with_dates",
            (),
            lambda d: (d["age"] - (d["interview"] - d["birth"]) // 12).abs() > 1,
        ),
        ("first_union_before_own_birth", ("first_union",), lambda d: d["first_union"] < d["birth"]),
        ("first_union_after_interview", ("first_union",), lambda d: d["first_union"] > d["interview"]),
    ],
    "pregnancies": [
        ("missing_end", (), lambda d: d["end"].isna() & (d["outcome"] != "current")),
        ("after_interview", (), lambda d: (d["end"] > d["woman_interview"]) & (d["outcome"] != "current")),
        (f"mother_under_{YOUNGEST_MOTHER}", (), lambda d: d["end"] < d["woman_birth"] + 12 * YOUNGEST_MOTHER),
        (f"mother_over_{OLDEST_MOTHER}", (), lambda d: d["end"] > d["woman_birth"] + 12 * OLDEST_MOTHER),
        ("ends_before_conception", ("conception",), lambda d: d["end"] < d["conception"]),
        ("conceived_after_interview", ("conception",), lambda d: d["conception"] > d["woman_interview"]),
        ("births_impossible", (), lambda d: ~d["births"].between(0, 9)),
        ("births_disagree_with_outcome", (), lambda d: (d["births"] > 0) != (d["outcome"] == "live_birth")),
    ],
    "episodes": [
        ("ends_before_start", (), lambda d: d["end"] < d["start"]),
        ("after_interview", (), lambda d: d["end"] > d["woman_interview"]),
        ("before_own_birth", (), lambda d: d["start"] < d["woman_birth"]),
        ("overlapping_episodes", (), _overlapping),
    ],
    "method_history": [
        ("duplicate_method", (), lambda d: d.duplicated([WOMAN, "method"], keep=False) & (d[WOMAN] >= 0)),
    ],
    "calendar": [],
}


def schema(table: str, present: Collection[str]) -> pa.DataFrameSchema:
    """Nothing is coerced: a column of the wrong type is a structural fault."""
    columns = {
        name: pa.Column(
            DTYPES.get(column.kind, "category"),
            checks=[pa.Check.isin(column.values, name=f"unknown_{name}")] if column.kind == "category" else [],
            nullable=True,
            required=column.required,
        )
        for name, column in COLUMNS[table].items()
        if column.kind != "group"
    }
    faults = [(f"missing_{name}", (name,), _missing(name)) for name in _ESSENTIAL[table]] + _FAULTS[table]
    faults += [(f"{name}_missing_or_below_1", (name,), _no_factor(name)) for name in filter(is_factor, present)]
    if table != "women":
        faults.insert(0, ("orphan", (), lambda d: d[WOMAN] < 0))
    checks = [_check(reason, fault) for reason, needs, fault in faults if set(needs) <= set(present)]
    return pa.DataFrameSchema(columns, checks=checks, name=table)


def _missing(name: str) -> Fault:
    return lambda d: d[name].isna()


def _check(reason: str, fault: Fault) -> pa.Check:
    def sound(frame: pd.DataFrame) -> pd.Series:
        return pd.Series(~fault(frame).to_numpy(bool, na_value=False), frame.index)

    return pa.Check(sound, name=reason, ignore_na=False, n_failure_cases=1)
