"""A question with a box for each method. Which variable is which method differs by country, so labels must tell."""

from collections.abc import Collection, Sequence
from fnmatch import fnmatchcase

from fecunda.mapping.language.mapping import MethodBoxes
from fecunda.mapping.language.rules import Rule
from fecunda.mapping.recoding.glossary import known_labels
from fecunda.read.codebook import Variable, fold_name
from fecunda.spelling import fold, printable
from fecunda.survey.canonical import COLUMNS
from fecunda.vocabulary import METHODS

_UNTICKED = ["0", "2", "9", "?"]


def box_rules(boxes: MethodBoxes, codebooks: Sequence[Collection[str]]) -> tuple[list[Rule], list[str]]:
    """A rule for each box, the most effective method first, and the faults. A tick is 1, or the box's own letter."""
    variables = {
        name: codebook[name] if isinstance(codebook, dict) else Variable()
        for codebook in codebooks
        for name in codebook
        if fnmatchcase(name, fold_name(boxes.variables))
    }
    stated = {fold_name(name): method for name, method in boxes.methods.items()}
    methods = {name: stated.get(name) or _named(name, variable) for name, variable in variables.items()}
    if not variables:
        return [], [f"no variable is named like {boxes.variables}. Correct `method_boxes`, or set it to null."]
    if unnamed := [name for name, method in methods.items() if not method]:
        listed = ", ".join(f"{name} ('{printable(variables[name].label, 80)}')" for name in unnamed)
        return [], [
            f"no label tells which method is in {listed}, and the letters differ between countries. Name each from "
            "the questionnaire, in a mapping that `extends` this one: "
            f"`method_boxes: {{methods: {{{unnamed[0]}: METHOD}}}}`."
        ]
    order = (*METHODS, "none")
    return [
        Rule(
            variable=name,
            codes=dict.fromkeys(["1", name[-1].upper()] if name[-1].isalpha() else ["1"], method),
            absent=_UNTICKED,
            trust="codes",
        )
        for name, method in sorted(methods.items(), key=lambda box: order.index(box[1]))
    ], []


def _named(name: str, variable: Variable) -> str:
    """By the label of its tick, or by its own, as in `Current method: IUD`. The two must not differ."""
    known = known_labels(COLUMNS["women"]["method"])
    labels = (variable.value_labels.get(name[-1].upper(), ""), variable.label.rpartition(":")[2])
    found = {str(known[fold(label)]) for label in labels if fold(label) in known}
    return found.pop() if len(found) == 1 else ""
