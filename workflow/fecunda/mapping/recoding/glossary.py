"""What common value labels mean, in English and Spanish."""

from functools import cache
from pathlib import Path

from fecunda.mapping.language.rules import Value
from fecunda.read.yaml_file import read_yaml
from fecunda.spelling import fold
from fecunda.survey.canonical import Column

_WORDED = ("residence", "union", "method", "reason", "outcome")


@cache
def section(name: str) -> dict[str, str]:
    """The meaning of each folded label of one kind."""
    return {fold(label): meaning for meaning, labels in _entries()[name].items() for label in labels.split(",")}


def known_labels(column: Column) -> dict[str, Value]:
    """The folded labels that name a value of this column, the values' own names among them."""
    if column.kind == "flag":
        return {label: meaning == "1" for label, meaning in section("flag").items()}
    found: dict[str, Value] = {}
    for name in _WORDED:
        # A section is the column's if the column takes all its meanings, bar the "none" that a spell cannot be.
        if set(_entries()[name]) - {"none"} <= set(column.values):
            found |= {label: meaning for label, meaning in section(name).items() if meaning in column.values}
    return found | {fold(value): value for value in column.values}


@cache
def _entries() -> dict[str, dict[str, str]]:
    return read_yaml(Path(__file__).with_suffix("") / "labels.yaml")
