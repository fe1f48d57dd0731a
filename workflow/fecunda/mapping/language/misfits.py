"""Whether a mapping's rules can fill the columns that they are given for. No file is needed to tell."""

from collections.abc import Iterator

from fecunda.errors import nearest
from fecunda.mapping.language.rules import DATE_COUNTS, Rule, Value
from fecunda.survey.canonical import Column, is_factor

_WHOLE = Column("integer")
_RELATIVE = ("age", "years_ago", "months_ago")


def table_faults(table: str, rules: dict[str, Rule], columns: dict[str, Column]) -> Iterator[str]:
    mapped = {name: column for name, column in columns.items() if column.mapped}
    for name, rule in rules.items():
        if name not in mapped:
            yield f"{table}: unknown key '{name}'. {nearest(name, mapped)}"
        else:
            yield from (f"{table}.{name}: {misfit}" for misfit in misfits(rule, mapped[name], name))
    for name, column in mapped.items():
        if column.required and (name not in rules or (rules[name].optional and name != "interview")):
            yield f"{table}.{name}: this column is required. Say which variable holds it."


def misfits(rule: Rule, column: Column, name: str) -> Iterator[str]:
    """Why this rule cannot fill that column."""
    if rule.bands:
        if column.kind != "group" or column.values:
            yield "`bands` are for a breakdown by a number."
        column = Column("number")
    if rule.when and (column.kind == "text" or (column.kind == "group" and not any(rule.values()))):
        yield "`when` is for a number, a date, a flag, or values that `codes` name."
    relative = [key for key in _RELATIVE if getattr(rule, key)]
    if column.kind != "date" and (rule.year or rule.earliest_of or relative or rule.format != "cmc"):
        yield "`year`, `age`, `years_ago`, `months_ago`, `earliest_of` and `format` are for dates."
    elif name == "interview" and relative:
        yield "give the interview as a date, such as 1979-10."
    elif name == "birth" and rule.age:
        yield "to date her birth from her age, write `years_ago: VARIABLE`."
    if rule.format not in DATE_COUNTS and any(True for _ in rule.values()):
        yield "a date with a pattern takes only `missing` and `absent` codes."
    if column.kind != "text" and rule.combine:
        yield "only an id, PSU or stratum can combine variables."
    if column.kind == "text" and (rule.first_known or rule.labels or rule.codes or rule.blank is not None):
        yield "an id, PSU or stratum is taken as it stands, and cannot be recoded."
    if rule.crossed_with and name != "stratum":
        yield "`crossed_with` is for the stratum."
    if rule.by_age and not is_factor(name):
        yield "`by_age` is for all-women factors."
    if is_factor(name) and rule.codes:
        yield "give factors by age as `by_age: {15-19: 4.2, 20-24: 1.5, ...}`."
    if any(factor < 1 for factor in rule.by_age.values()):
        yield "a factor is all women over the women eligible for the survey, so it is at least 1."
    if column.kind == "group" and not (column.values or rule.variable or rule.first_of or any(rule.values())):
        yield "name the `variable` that holds the groups."
    yield from filter(None, (_wrong_value(value, column) for value in rule.values()))
    for part in rule.parts:
        alternative = any(part is other for other in (*rule.combine, *rule.first_of, *rule.first_known))
        yield from misfits(part, column, name) if alternative or rule.earliest_of else misfits(part, _WHOLE, "")


def _wrong_value(value: Value, column: Column) -> str | None:
    if column.values and value not in column.values:
        return f"'{value}' is not one of its values. {nearest(str(value), column.values)}"
    if column.kind == "flag" and not isinstance(value, bool):
        return f"'{value}' must be true or false."
    if column.kind in ("number", "integer", "date") and isinstance(value, str | bool):
        return f"'{value}' must be a number."
    if column.kind == "group" and isinstance(value, bool):
        return "YAML reads a bare yes or no as true or false. Put the group's name in quotes."
    return None
