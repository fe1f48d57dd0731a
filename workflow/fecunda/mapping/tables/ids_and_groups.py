"""Ids, PSUs and groups: reading them, joining files by id, and keys that do not depend on how a file stores them."""

import numpy as np
import pandas as pd

from fecunda.arrays import Ints
from fecunda.errors import FecundaError
from fecunda.mapping.language.rules import Rule
from fecunda.mapping.recoding.codes import Distinct
from fecunda.mapping.recoding.records import Records
from fecunda.mapping.tables.unknown_months import Keys, mixed
from fecunda.read.codebook import fold_name
from fecunda.read.source import Source
from fecunda.survey.canonical import Column
from fecunda.survey.groupings import band_limits


def unpadded(ids: pd.Series) -> pd.Series:
    """Ids as a file of numbers would hold them: each part without leading zeros, or a trailing `.0`."""
    return ids.str.replace(r"(^|/)0+([0-9])", r"\1\2", regex=True).str.replace(r"\.0+($|/)", r"\1", regex=True)


def join(ids: pd.Series, women: pd.Series, path: Source) -> Ints:
    """Each record's row among the women; -1 for an orphan. `007` finds `7`, unless both are women."""
    women = women.dropna().drop_duplicates()
    rows = np.append(women.index.to_numpy(), -1)
    found = pd.Index(women).get_indexer(ids)
    if (lost := (found < 0) & ids.notna().to_numpy()).any():
        plain, wanted = unpadded(women), unpadded(ids[lost])
        twins = plain.duplicated(keep=False).to_numpy()
        if len(doubtful := ids[lost][wanted.isin(plain[twins])]):
            raise FecundaError(
                f"{path}: the id {doubtful.iloc[0]} could be that of several women, whose ids differ only in their "
                "leading zeros. Save the ids as text in both files."
            )
        found[lost] = np.append(np.flatnonzero(~twins), -1)[pd.Index(plain[~twins]).get_indexer(wanted)]
    if len(found) > 1 and len(women) and (found < 0).all():
        raise FecundaError(
            f"{path}: none of its ids (such as '{ids.iloc[0]}') is a woman's (such as '{women.iloc[0]}'). "
            "Check that the files are of one survey, and that `woman_id` and `women.id` name the same variables."
        )
    return rows[found]


def keys_of_ids(ids: pd.Series) -> Keys:
    return np.asarray(pd.util.hash_pandas_object(unpadded(ids).fillna(""), index=False, categorize=False))


def keys_of_answers(data: pd.DataFrame) -> Keys:
    """With no ids, a woman is known by her answers. Women who answered alike are numbered."""
    keys = np.zeros(len(data), np.uint64)
    for name in sorted(data):
        distinct, position = Distinct.of(data[name])
        # Some formats keep only seven digits of a number.
        numbers = pd.Series(np.char.mod("%.5g", distinct.numbers), dtype="str")
        keys = mixed(keys ^ keys_of_ids(numbers.where(~np.isnan(distinct.numbers), distinct.texts))[position])
    return mixed(keys + pd.Series(keys).groupby(keys).cumcount().to_numpy(np.uint64))


_MOST_GROUPS = 1000
_LARGEST_EXACT = 2**53


def identifiers(records: Records, rule: Rule) -> pd.Series:
    """An id, PSU or stratum: trimmed, with its leading zeros. Blank and missing codes are null."""
    rule = records.choose(rule)
    if rule.combine:
        first, *others = (identifiers(records, part) for part in rule.combine)
        for other in others:
            first = first + "/" + other
        return first
    if not rule.variable:
        return pd.Series(str(rule.constant), index=range(len(records)), dtype="str")
    raw = records.raw(rule.variable)
    if pd.api.types.is_numeric_dtype(raw):
        if (raw.abs() > _LARGEST_EXACT).any():
            raise FecundaError(
                f"{records.path}: {rule.variable} is stored as a number of over 15 digits, which loses the last of "
                "them. Save it as text, or list its parts in the mapping: [VARIABLE, VARIABLE, ...]."
            )
        text = raw.astype("Int64" if (raw.dropna() % 1 == 0).all() else float).astype("str")
    else:
        text = raw.astype("str").str.strip().replace("", None)
    if unknown := _unknown_codes(records, rule):
        distinct, position = Distinct.of(raw)
        text = text.mask(distinct.among(unknown)[position])
    return text


def groups(records: Records, rule: Rule, column: Column, target: str) -> pd.Categorical:
    """A breakdown: the rule's own values, or else the file's labels, or else its codes."""
    if bands := rule.bands or records.choose(rule).bands:
        return _banded(records, rule, bands, target)
    rule = records.choose(rule)
    named = tuple(dict.fromkeys(map(str, rule.values())))
    if names := column.values or named:
        data = records.values(rule, Column("category", names), target).data
        return pd.Categorical.from_codes(np.nan_to_num(data, nan=-1).astype(int), names)
    variable = fold_name(rule.variable or "")
    distinct, position = Distinct.of(records.raw(variable))
    if len(distinct.counts) > _MOST_GROUPS:
        raise FecundaError(
            f"{records.path}: {variable} has {len(distinct.counts):,} different values, too many for a "
            f"breakdown (at most {_MOST_GROUPS:,}). Group them in the mapping's `breakdowns`, or drop it from `by`."
        )
    known = ~(distinct.blank | distinct.among(_unknown_codes(records, rule)))
    codes = pd.Series([distinct.code(at) for at in range(len(known))], dtype="str").where(known)
    order = codes.iloc[np.lexsort([codes.fillna("").to_numpy(str), distinct.numbers])].dropna().unique()
    labels = pd.Series([records.codebook[variable].value_labels.get(code) or code for code in order], dtype="str")
    labels = labels.mask(labels.duplicated(keep=False), labels + " (" + order + ")")
    return pd.Categorical.from_codes(pd.Index(order).get_indexer(codes)[position], labels)


def _banded(records: Records, rule: Rule, bands: list[str], target: str) -> pd.Categorical:
    """A number that is in no band is `other`. With bands of whole numbers, 2.5 is in 1-2, as an age would be."""
    number = records.values(rule, Column("number"), target).data
    low, high = np.array(band_limits(bands)).T
    number = number if "." in "".join(bands).replace("..", "") else np.floor(number)
    band = np.searchsorted(low, number, "right") - 1
    band = np.where((band < 0) | (number > high[band]), len(bands), band)
    return pd.Categorical.from_codes(np.where(np.isnan(number), -1, band), [*bands, "other"])


def _unknown_codes(records: Records, rule: Rule) -> list[str]:
    return [*rule.missing, *rule.absent, *records.codebook[fold_name(rule.variable or "")].missing]
