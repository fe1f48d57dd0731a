"""Several files of the same women, joined by their ids."""

from collections.abc import Container, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from fecunda.errors import FecundaError
from fecunda.mapping.language.rules import Rule
from fecunda.mapping.recoding.codes import Distinct
from fecunda.mapping.recoding.records import Records
from fecunda.mapping.tables.ids_and_groups import identifiers, unpadded
from fecunda.read.codebook import Variable
from fecunda.survey.ledger import Ledger


def joined(parts: Sequence[Records], key: Rule, spare: Container[str], ledger: Ledger) -> Records:
    """Every woman of any file. One who is not in a file was not asked its questions."""
    ids = [_ids(part, key) for part in parts]
    # `007` finds `7`, unless that would make two women of one file the same.
    plain = [unpadded(it) for it in ids]
    ids = plain if all(it.is_unique for it in plain) else ids
    everyone = pd.Index(pd.concat(ids).drop_duplicates())
    columns: dict[str, pd.Series] = {}
    codebook: dict[str, Variable] = {}
    unasked, disputed = {}, []
    for part, own in zip(parts, ids, strict=True):
        if not own.isin(ids[0]).any():
            raise FecundaError(
                f"{part.path}: none of its ids (such as '{own.iloc[0]}') is in {parts[0].path} (such as "
                f"'{ids[0].iloc[0]}'). The files must be of the same women: give other women a survey of their own."
            )
        rows = pd.Index(own).get_indexer(everyone)
        for name in part.data:
            column = pd.Series(part.data[name].array.take(rows, allow_fill=True))
            if name not in columns:
                columns[name], codebook[name], unasked[name] = column, part.codebook[name], rows < 0
            elif name not in key.variables() and (differing := _differing(columns[name], column)):
                if name in spare:
                    disputed.append(name)
                    continue
                raise FecundaError(
                    f"{part.path}: for {differing:,} women, {name} is not what an earlier file of `women` has. "
                    "Check that the files are of one survey, or remove the variable from one of them."
                )
            else:
                columns[name], unasked[name] = _filled(columns[name], column), unasked[name] & (rows < 0)
    unasked = {name: women for name, women in unasked.items() if women.any()}
    for name in disputed:
        columns[name] = pd.Series(np.nan, columns[name].index)
        why = f"{name} differs between the files of `women`. Remove it from all but one."
        ledger.leave_out(f"all that rests on {name}", why, notable=True)
    return replace(parts[0], data=pd.DataFrame(columns), codebook=codebook, unasked=unasked)


def _ids(part: Records, key: Rule) -> pd.Series:
    ids = identifiers(part, key)
    if (bad := ids.isna() | ids.duplicated()).any():
        raise FecundaError(
            f"{part.path}: the id in row {bad.argmax() + 1:,} is blank or repeated, so the file cannot be joined. "
            "Each file of `women` needs one row a woman; a file of births goes under `pregnancies`."
        )
    return ids


def _codes(column: pd.Series) -> np.ndarray:
    distinct, position = Distinct.of(column)
    return np.array(["" if blank else distinct.code(at) for at, blank in enumerate(distinct.blank)])[position]


def _differing(one: pd.Series, other: pd.Series) -> int:
    first, second = _codes(one), _codes(other)
    return int(((first != second) & (first != "") & (second != "")).sum())


def _filled(one: pd.Series, other: pd.Series) -> pd.Series:
    if one.dtype != other.dtype:
        one, other = (
            pd.Series(_codes(it), dtype="str").replace("", None) if it.dtype == float else it for it in (one, other)
        )
    return one.where(one.notna(), other)
