"""How a variable's dates are written: as its rule says, or else as the file and its values show."""

import re

import pandas as pd

from fecunda.errors import FecundaError
from fecunda.mapping.language.rules import DATE_COUNTS, Rule
from fecunda.mapping.recoding.codes import Distinct
from fecunda.read.codebook import Codebook, fold_name
from fecunda.survey.canonical import Column

_IN_PARTS = r"\d\d?[-/.]\d\d?[-/.](?:\d\d){1,2}(?:[ T].*)?"
_PAST_12 = "(?:1[3-9]|2[0-9]|3[01])"
_ONLY = {
    "dd/mm/yyyy": rf" *{_PAST_12}[-/.]\d\d?[-/.]\d{{4}}",
    "mm/dd/yyyy": rf" *\d\d?[-/.]{_PAST_12}[-/.]\d{{4}}",
}
_LAST_CMC, _LAST_STATA_MONTH, _SPECIAL_CODES = 2400, 1000, (9990, 9999)


def date_form(
    rule: Rule, column: Column, distinct: Distinct, data: pd.DataFrame, codebook: Codebook, path: object
) -> tuple[str, str]:
    """What the variable's numbers count, and the pattern of its other cells. Either may be empty.

    A late slot of a history has too few dates to show anything, so the slots are judged together.
    """
    count, pattern = (rule.format, "") if rule.format in DATE_COUNTS else ("", rule.format)
    if column.kind != "date":
        return count, pattern
    name = fold_name(rule.variable or "")
    # A pattern with separators describes what a date cell shows, and not the number that it holds.
    if "format" not in rule.model_fields_set or re.search("[-/. ]", pattern):
        count = _declared(name, data, codebook) or count
    if count == "excel_days" and codebook[name].from_1904:
        count = "excel_1904_days"
    if pattern or not (distinct.texts != "").any():
        return count, pattern
    in_parts = distinct.texts.str.fullmatch(_IN_PARTS).to_numpy(bool) & ~distinct.among([*rule.missing, *rule.absent])
    months = distinct.counts[(distinct.numbers > 0) & (count == "cmc")].sum()
    if distinct.counts[in_parts].sum() <= months:
        return count, ""
    return count, _order(name, data, distinct.texts[in_parts].iloc[0], path)


def _slots(name: str, data: pd.DataFrame) -> list[str]:
    """The variables read whose names differ from this one in one number at most."""
    numbers = re.finditer(r"\d+", name)
    forms = [rf"{re.escape(name[: at.start()])}\d+{re.escape(name[at.end() :])}" for at in numbers]
    return list(filter(re.compile("|".join([re.escape(name), *forms])).fullmatch, data.columns))


def _declared(name: str, data: pd.DataFrame, codebook: Codebook) -> str:
    """The count that the file declares, unless the numbers are century-month codes under a date's format."""
    count = codebook[name].date_count
    if count == "stata_months":
        return "" if _numbers(data[name]).median() > _LAST_STATA_MONTH else count
    slots = _slots(name, data)
    # A workbook shows its dates cell by cell, and a late slot may have none in the rows that were looked at.
    if not count and any(codebook[slot].date_count == "excel_days" for slot in slots):
        count, slots = "excel_days", [name]
    return count if count and not all(_numbers(data[slot]).between(0, _LAST_CMC).all() for slot in slots) else ""


def _numbers(cells: pd.Series) -> pd.Series:
    numbers = pd.to_numeric(cells, errors="coerce").dropna()
    return numbers[~numbers.between(*_SPECIAL_CODES)]


def _order(name: str, data: pd.DataFrame, example: str, path: object) -> str:
    texts = [data[slot].dropna() for slot in _slots(name, data) if not pd.api.types.is_numeric_dtype(data[slot])]
    cells = pd.concat(texts)
    shown = {order: found.iloc[0] for order, only in _ONLY.items() if len(found := cells[cells.str.match(only)])}
    if len(shown) == 1:
        return next(iter(shown))
    cause = f"in both orders, such as {' and '.join(shown.values())}" if shown else f"such as {example[:40]}"
    year = "yyyy" if re.search(r"\d{4}", example) else "yy"
    raise FecundaError(
        f"{path}: {name} has dates {cause}, which do not settle the order of day and month. In the mapping, add "
        f"`format: dd/mm/{year}` or `format: mm/dd/{year}` beside its `variable`."
    )
