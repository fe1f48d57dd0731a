"""SPSS syntax (.sps): DATA LIST, VARIABLE LABELS, VALUE LABELS and MISSING VALUES. Nothing else is run."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fecunda.read import limits
from fecunda.read.codebook import Codebook, Variable, code_text, missing_range
from fecunda.read.dictionaries.spss_commands import Command, commands
from fecunda.read.layout import Layout, Position, checked_layout

_FORMAT = re.compile(r"(\d{0,4})([a-z]+)(\d{0,9})(?:\.(\d{1,2}))?")
_NUMERIC = ("f", "n", "e")
_ENDS = {"lo": -math.inf, "lowest": -math.inf, "hi": math.inf, "highest": math.inf}


def parse(text: str, path: object) -> Layout | None:
    """None if the text has no DATA LIST."""
    found = [command for command in commands(text, path) if command.kind in ("data", "nested")]
    if not found:
        return None
    if len(found) > 1 or found[0].kind == "nested":
        raise found[-1].fault("the file has several kinds of record, and only one DATA LIST can be read")
    layout = _DataList(found[0], path).layout()
    codebook = parse_labels(text, list(layout.positions), path)
    return replace(layout, codebook={name: codebook[name] for name in layout.positions if name in codebook})


class _DataList:
    def __init__(self, command: Command, path: object) -> None:
        self.command, self.path = command, path
        self.named: list[tuple[str, Position]] = []
        self.line, self.column = -1, 0

    def layout(self) -> Layout:
        command, options = self.command, {"records": 1, "skip": 0}
        while command.next != "/":
            word = command.take().lower()
            if word in ("free", "list"):
                raise command.fault(f"DATA LIST {word.upper()} gives no columns; read the data as CSV instead")
            if word in options:
                command.accept("=")
                options[word] = command.whole()
            elif word == "=":
                command.take()
        while command.tokens:
            if command.accept("/"):
                self.line, self.column = command.whole() - 1 if command.next.isdigit() else self.line + 1, 0
            else:
                names = command.names()
                places = list(self._formats(len(names)) if command.accept("(") else self._columns(len(names)))
                if len(places) != len(names):
                    raise command.fault(f"{len(names)} variables from {names[0]} have {len(places)} formats")
                self.named += zip(names, places, strict=True)
                limits.COLUMNS.check(len(self.named), self.path)
        return checked_layout(self.named, max(options["records"], self.line + 1), options["skip"], self.path)

    def _columns(self, variables: int) -> Iterator[Position]:
        """`5-8`, `5-8 (A)` or `5-8 (2)`: columns that the variables share equally."""
        command, is_text, decimals = self.command, False, 0
        first = command.whole()
        last = command.whole() if command.accept("-") else first
        if command.accept("("):
            while not command.accept(")"):
                if command.next.isdigit():
                    decimals = command.whole()
                else:
                    form = _FORMAT.fullmatch(command.take().lower())
                    is_text, decimals = not form or form[2] not in _NUMERIC, int((form and form[4]) or 0)
        width, spare = divmod(last - first + 1, variables)
        if spare:
            raise command.fault(f"columns {first}-{last} cannot be shared equally among {variables} variables")
        self.column = last
        return (Position(first - 1 + n * width, width, is_text, decimals, self.line) for n in range(variables))

    def _formats(self, variables: int) -> Iterator[Position]:
        """`(T5, 2F3.1, 1X, A4)`, as in Fortran."""
        for token in self._expanded(variables):
            form = _FORMAT.fullmatch(token)
            if token == "/":
                self.line, self.column = self.line + 1, 0
            elif form and form[2] == "x":
                self.column += int(form[1] or form[3] or 1)
            elif form and form[2] == "t" and form[3]:
                self.column = int(form[3]) - 1
            elif form and form[3]:
                for _ in range(min(int(form[1] or 1), variables + 1)):
                    yield Position(self.column, int(form[3]), form[2] not in _NUMERIC, int(form[4] or 0), self.line)
                    self.column += int(form[3])
            else:
                raise self.command.fault(f"'{token[:40]}' is not a format")

    def _expanded(self, variables: int) -> list[str]:
        """The formats up to the closing bracket, with groups such as `3(F2.0, 1X)` written out."""
        command = self.command
        groups: list[tuple[int, list[str]]] = [(1, [])]
        while True:
            if command.accept(")"):
                times, tokens = groups.pop()
                if not groups:
                    return tokens
                if times * len(tokens) + len(groups[-1][1]) > 10 * variables + 100:
                    raise command.fault("there are more formats than variables")
                groups[-1][1].extend(tokens * times)
            elif command.next.isdigit() or command.next == "(":
                groups.append((command.whole() if command.next != "(" else 1, []))
                if not command.accept("("):
                    raise command.unexpected("a format")
            else:
                groups[-1][1].append(command.take().lower())


def parse_labels(text: str, known: Sequence[str], path: object) -> Codebook:
    codebook: Codebook = {}
    for command in commands(text, path):
        while command.tokens and command.kind not in ("data", "nested"):
            if command.accept("/"):
                continue
            names = command.names(known)
            change = _change(command)
            for name in names:
                variable = codebook.get(name, Variable())
                kept = variable.value_labels if command.kind == "more values" else {}
                codebook[name] = replace(variable, **change)
                if kept:
                    codebook[name] = replace(variable, value_labels=kept | codebook[name].value_labels)
    return codebook


def _change(command: Command) -> dict:
    """What a command says of the variables that it has just named."""
    if command.kind == "names":
        return {"label": command.text()}
    if command.kind == "missing":
        return {"missing": tuple(_missing(command))}
    labels = {}
    while command.tokens and command.next != "/" and not command.at_name():
        bracketed = command.accept("(")
        code = code_text(command.text() if command.at_text() else _number(command))
        if bracketed:
            command.accept(")")
        labels[code] = command.text()
    return {"value_labels": labels}


def _missing(command: Command) -> Iterator[str]:
    if not command.accept("("):
        raise command.unexpected("a bracket")
    while not command.accept(")"):
        if command.at_text():
            yield code_text(command.text())
        else:
            low = _number(command)
            yield missing_range(low, _number(command) if command.accept("thru", "through") else low)


def _number(command: Command) -> float:
    sign = -1 if command.accept("-") else 1
    if command.next.lower() in _ENDS:
        return _ENDS[command.take().lower()]
    if not re.fullmatch(r"[0-9]+(\.[0-9]+)?|\.[0-9]+", command.next):
        raise command.unexpected("a code")
    return sign * float(command.take())
