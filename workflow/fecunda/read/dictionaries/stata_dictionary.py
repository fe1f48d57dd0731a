"""Stata dictionaries (.dct), in the infix and the infile form."""

import re

from fecunda.errors import FecundaError
from fecunda.read import limits
from fecunda.read.layout import Layout, Position, checked_layout

_TYPE = r"(?:(?P<type>byte|int|long|float|double|str\d*)\s+)?"
_NAME = r"(?P<name>[^\W\d][\w$]*)"
_OPENING = re.compile(r"^[ \t]*(?:(infix|infile)\s+)?dictionary\b[^{]{0,1000}\{", re.I | re.M)
_NUMBER = r"\d{1,9}"
_FILLER = r"(?>(?:\s+|\*.*|//.*|/\*(?s:.*?)\*/)*)"
_INFIX = re.compile(
    rf"{_FILLER}(?:(?P<lines>{_NUMBER})\s+lines\b|(?P<first>{_NUMBER})\s+first(?:lineoffile)?\b|"
    rf"(?P<goto>{_NUMBER}):|(?P<next>/(?!\*))|"
    rf"{_TYPE}{_NAME}\s+(?:(?P<line>{_NUMBER})\s*:\s*)?(?P<start>{_NUMBER})(?:\s*-\s*(?P<end>{_NUMBER}))?)",
    re.I,
)
# Nearly every variable has a `_column` before it, and one match for the two halves the work.
_INFILE = re.compile(
    rf"{_FILLER}(?:(?:_column\((?P<column>{_NUMBER})\)\s+)?"
    rf"{_TYPE}{_NAME}(?:\s*:\s*\w+)?\s+%(?P<width>{_NUMBER})(?:\.(?P<decimals>{_NUMBER}))?(?P<form>[fges])"
    r'(?:[ \t]+"(?P<label>.*)")?|'
    rf"_(?P<directive>column|skip|lines|line|newline|firstlineoffile|first)\b(?:\(\s*(?P<count>{_NUMBER})\s*\))?)",
    re.I,
)
_ITEMS_A_VARIABLE = 4


def parse(text: str, path: object) -> Layout | None:
    """None if the text is not a Stata dictionary."""
    opening = _OPENING.search(text)
    if not opening:
        return None
    infix = (opening[1] or "").lower() == "infix"
    items = _items(text, opening.end(), _INFIX if infix else _INFILE, path)
    named, lines, first = _infix(items) if infix else _infile(items)
    return checked_layout(named, lines, first - 1, path)


def _items(text: str, at: int, pattern: re.Pattern[str], path: object) -> list[re.Match[str]]:
    items: list[re.Match[str]] = []
    while len(items) <= _ITEMS_A_VARIABLE * limits.COLUMNS.most and (item := pattern.match(text, at)):
        items.append(item)
        at = item.end()
    limits.COLUMNS.check(len(items) / _ITEMS_A_VARIABLE, path)
    filler = re.compile(_FILLER).match(text, at)
    at = filler.end() if filler else at
    if text.startswith("}", at):
        return items
    rest = text[at : at + 60].splitlines()
    cause = f"'{rest[0]}' gives no variable and columns" if rest else "the closing brace is missing"
    line = text.count("\n", 0, at) + 1
    raise FecundaError(f"{path}, line {line}: {cause}. Correct the dictionary, or copy it again.")


def _infix(items: list[re.Match[str]]) -> tuple[list[tuple[str, Position]], int, int]:
    named, lines, first, line = [], 1, 1, 1
    for item in items:
        lines, first = int(item["lines"] or lines), int(item["first"] or first)
        line = line + 1 if item["next"] else int(item["goto"] or item["line"] or line)
        if item["name"]:
            start, end = int(item["start"]), int(item["end"] or item["start"])
            named.append((item["name"], Position(start - 1, end - start + 1, _is_text(item["type"]), line=line - 1)))
    return named, lines, first


def _infile(items: list[re.Match[str]]) -> tuple[list[tuple[str, Position]], int, int]:
    named, lines, first, line, column = [], 1, 1, 0, 0
    for item in items:
        start, kind, name, width, decimals, form, label, directive, given = item.groups("")
        if name:
            column = int(start) - 1 if start else column
            is_text = form in "sS" or _is_text(kind)
            named.append((name, Position(column, int(width), is_text, int(decimals or 0), line, label)))
            column += int(width)
        count = int(given or 1)
        match directive.lower():
            case "column":
                column = count - 1
            case "skip":
                column += count
            case "lines":
                lines = count
            case "line":
                line, column = count - 1, 0
            case "newline":
                line, column = line + count, 0
            case "first" | "firstlineoffile":
                first = count
    return named, lines, first


def _is_text(kind: str | None) -> bool:
    return (kind or "").lower().startswith("str")
