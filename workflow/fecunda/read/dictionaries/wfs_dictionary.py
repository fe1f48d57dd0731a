"""World Fertility Survey dictionaries (.dct): card images, with a line for each variable and each labelled code."""

import re
from dataclasses import replace

from fecunda.errors import FecundaError
from fecunda.read import limits
from fecunda.read.codebook import Codebook, Variable, code_text, fold_name, missing_range
from fecunda.read.layout import Layout, Position, checked_layout

_COMMENT = ("*", "$", "(", "%", ">")
_NAME, _START, _WIDTH = slice(0, 6), slice(9, 13), slice(14, 16)
_NOT_APPLICABLE, _FIRST_SPECIAL = slice(25, 29), slice(30, 34)
_LABEL, _SAME_AS = slice(35, 65), slice(66, 72)
_CODE, _CODE_LABEL = slice(35, 39), slice(43, 63)
_NUMBER = re.compile(r" *-?[0-9]+ *")


def parse(text: str, path: object) -> Layout | None:
    """None if the text is not a WFS dictionary. The not-applicable and special codes are declared missing."""
    named: list[tuple[str, Position]] = []
    codebook: Codebook = {}
    same_as: dict[str, str] = {}
    for number, card in enumerate(text.split("\n"), 1):
        line = card[:72].expandtabs()[:72].ljust(72)
        if line.startswith(_COMMENT) or line.isspace():
            continue
        if _is_variable(line):
            name = fold_name(line[_NAME])
            at = Position(int(line[_START]) - 1, int(line[_WIDTH]), label=line[_LABEL].strip())
            named.append((name, at))
            limits.COLUMNS.check(len(named), path)
            codebook[name], same_as[name] = Variable(at.label, {}, _missing(line, at)), fold_name(line[_SAME_AS])
        elif named and not line.startswith(" "):
            raise FecundaError(
                f"{path}, line {number}: '{line.strip()[:40]}' is not a line of a WFS dictionary, which has the name "
                "in columns 1-6, the start in 10-13 and the length in 15-16. Correct it, or copy the file again."
            )
        elif named and line[_CODE].strip():
            codebook[named[-1][0]].value_labels[code_text(line[_CODE])] = line[_CODE_LABEL].strip()
    if not named:
        return None
    for name, other in same_as.items():
        if other in codebook:
            labels = codebook[other].value_labels | codebook[name].value_labels
            codebook[name] = replace(codebook[name], value_labels=labels)
    return replace(checked_layout(named, 1, 0, path), codebook=codebook)


def _is_variable(line: str) -> bool:
    is_named = re.fullmatch(r"[A-Za-z][\w$]* *", line[_NAME])
    return bool(is_named and _NUMBER.fullmatch(line[_START]) and _NUMBER.fullmatch(line[_WIDTH]))


def _missing(line: str, at: Position) -> tuple[str, ...]:
    codes = [code_text(line[_NOT_APPLICABLE])] if _NUMBER.fullmatch(line[_NOT_APPLICABLE]) else []
    if _NUMBER.fullmatch(line[_FIRST_SPECIAL]) and (first := int(line[_FIRST_SPECIAL])) > 0:
        codes.append(missing_range(first, max(first, 10**at.width - 1)))
    return tuple(dict.fromkeys(codes))
