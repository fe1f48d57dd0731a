"""Whether the label that a file gives a code says what a rule makes of that code."""

from collections.abc import Iterator
from dataclasses import dataclass

from fecunda.mapping.language.rules import Rule, Value
from fecunda.mapping.recoding.glossary import known_labels, section
from fecunda.spelling import fold
from fecunda.survey.canonical import Column
from fecunda.vocabulary import METHODS, MODERN, REASON_GROUPS, REASONS, TRADITIONAL

NOT_KNOWN = "not known"

# Each wider value, with those that a label or a rule may give in its place.
_WIDER = {
    "other": {*METHODS, *REASONS, NOT_KNOWN},
    "other_modern": {*MODERN},
    "other_traditional": {*TRADITIONAL, "lam"},
    "rhythm": {"abstinence", "standard_days"},
    "loss": {"stillbirth", "miscarriage", "ectopic", "induced"},
    "unknown": {NOT_KNOWN},
}
# Any other flag may come from a question put the other way round, where "yes" means false.
_ASKED_PLAINLY = ("pregnant", "ever_used", "used")


@dataclass(frozen=True)
class Conflict:
    code: str
    label: str
    by_label: Value
    by_rule: Value

    def __str__(self) -> str:
        return f"{self.code} is labelled '{self.label}', and the rule makes it {str(self.by_rule).lower()}"


def meanings_of_labels(rule: Rule, column: Column, name: str) -> dict[str, Value]:
    """Each folded label that is understood, for the canonical column of this name."""
    known = known_labels(column) if column.kind != "flag" or name in _ASKED_PLAINLY else {}
    not_known = {label: NOT_KNOWN for label, kind in section("special").items() if kind == "missing"}
    return (not_known if column.values else {}) | known | {fold(label): value for label, value in rule.labels.items()}


def conflicts(made: dict[str, Value], labels: dict[str, str], understood: dict[str, Value]) -> Iterator[Conflict]:
    """`made` is what the rule makes of each code that the records have."""
    for code, by_rule in made.items():
        label = labels.get(code, "")
        by_label = understood.get(fold(label))
        if by_label is not None and not _agree(by_label, by_rule):
            yield Conflict(code, label, by_label, by_rule)


def _agree(by_label: Value, by_rule: Value) -> bool:
    if (by_label, by_rule) == (NOT_KNOWN, "none"):
        return True  # As the DHS tables count those with no answer.
    alike = [*REASON_GROUPS.values(), *((wide, part) for wide, parts in _WIDER.items() for part in parts)]
    return by_label == by_rule or any({by_label, by_rule} <= {*values} for values in alike)
