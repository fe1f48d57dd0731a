"""SPSS syntax, cut into commands and their tokens."""

import re
from collections import deque
from collections.abc import Iterator, Sequence

from fecunda.errors import FecundaError
from fecunda.read import limits
from fecunda.read.codebook import fold_name

_KEYWORDS = {
    "data": r"data\s+list",
    "names": r"var\w*\s+lab\w*",
    "values": r"val\w*\s+lab\w*",
    "more values": r"add\s+val\w*\s+lab\w*",
    "missing": r"mis\w*\s+val\w*",
    "nested": r"file\s+type|input\s+program|repeating\s+data",
    "other": r"execute|formats|save|recode|compute|file\s+handle|begin\s+data|variable\s+(?:level|width|alignment)",
}
_OPENING = re.compile(r"\s*(?:" + "|".join(f"({words})" for words in _KEYWORDS.values()) + r")(?![\w$])", re.I)
# These are also possible names of variables, so they open a command only in the first column.
_ONE_WORD = "other"
_TOKEN = re.compile(
    r"""/\*.*?(?:\*/|$)|("(?:[^"]|"")*"|'(?:[^']|'')*'|(?:\d+(?:\.\d+)?|\.\d+)(?![\w$])"""
    r"""|[\w$#@]+(?:\.[\w$#@]+)*|[^\s,])"""
)
_COMMENT = re.compile(r"(?:comment|document)(?:\s+[^\W\d]|\s*$)", re.I)
# No command that is read is a sentence of words alone.
_PROSE = re.compile(r"[^/=('\"0-9]*\.\s*")
_BLOCK = re.compile(r"^[ \t]*/\*(?:(?!/\*|\*/).)*+\*/", re.M | re.S)
_NAME = re.compile(r"(?:[^\W\d]|[#@])[\w$#@.]*")
_NUMBERED = re.compile(r"(.*?)(\d{1,9})")


class Command:
    """One command's tokens, taken from the left."""

    def __init__(self, kind: str, line: int, path: object) -> None:
        self.kind, self._line, self._path = kind, line, path
        self.tokens: deque[tuple[str, int]] = deque()

    @property
    def next(self) -> str:
        return self.tokens[0][0] if self.tokens else ""

    def take(self) -> str:
        if not self.tokens:
            raise self.fault("the command ends too soon")
        token, self._line = self.tokens.popleft()
        return token

    def accept(self, *words: str) -> bool:
        return self.next.lower() in words and bool(self.take())

    def fault(self, cause: str) -> FecundaError:
        return FecundaError(f"{self._path}, line {self._line}: {cause}. Correct the syntax, or copy the file again.")

    def unexpected(self, wanted: str) -> FecundaError:
        return self.fault(f"'{self.take()[:40]}' stands where {wanted} should be")

    def whole(self) -> int:
        if not re.fullmatch(r"\d{1,9}", self.next):
            raise self.unexpected("a whole number")
        return int(self.take())

    def at_text(self) -> bool:
        return len(self.next) > 1 and self.next[0] in "'\""

    def text(self) -> str:
        """A quoted string, with those that `+` joins to it."""
        parts: list[str] = []
        while not parts or self.accept("+"):
            if not self.at_text():
                raise self.unexpected("text in quotes")
            token = self.take()
            parts.append(token[1:-1].replace(token[0] * 2, token[0]))
        return "".join(parts)

    def at_name(self) -> bool:
        return bool(_NAME.fullmatch(self.next))

    def names(self, known: Sequence[str] | None = None) -> list[str]:
        """A list of variables. `a TO b` runs through the `known` ones, or else numbers new ones."""
        names: list[str] = []
        while not names or self.at_name():
            if not self.at_name():
                raise self.unexpected("a variable's name")
            name = fold_name(self.take())
            if name == "to" and names:
                names += self._between(names.pop(), fold_name(self.take()), known)
            else:
                names += known if name == "all" and known else [name]
            limits.COLUMNS.check(len(names), self._path)
        return names

    def _between(self, first: str, last: str, known: Sequence[str] | None) -> Sequence[str]:
        if known and first in known and last in known and known.index(first) <= known.index(last):
            return known[known.index(first) : known.index(last) + 1]
        low, high = _NUMBERED.fullmatch(first[:100]), _NUMBERED.fullmatch(last[:100])
        if not (low and high and low[1] == high[1] and 0 <= int(high[2]) - int(low[2]) < limits.COLUMNS.most):
            raise self.fault(f"'{first} TO {last}' is not a run of variables")
        return [f"{low[1]}{number:0{len(low[2])}}" for number in range(int(low[2]), int(high[2]) + 1)]


def commands(text: str, path: object) -> Iterator[Command]:
    """A command runs to a full stop at the end of a line or, as in old files, to the next command.

    A comment runs to a full stop, to an empty line, or to a command in the first column.
    """
    command, in_comment, has_stops = None, False, False
    for number, line in enumerate(_BLOCK.sub(lambda block: "\n" * block[0].count("\n"), text).split("\n"), 1):
        opening = _OPENING.match(line)
        kind = list(_KEYWORDS)[(opening.lastindex or 1) - 1] if opening else ""
        if in_comment and opening and not line[0].isspace() and not _PROSE.fullmatch(line):
            if kind == "missing" and has_stops:
                raise Command(kind, number, path).fault(
                    "this may be a command, or part of the comment above it, which has no full stop. "
                    "End that comment with one, or else indent this line"
                )
            in_comment = False
        if in_comment or line.lstrip().startswith("*") or _COMMENT.match(line.lstrip() if not command else line):
            # Inside a command, the lines under a comment are the command's, unless they name another.
            if not (in_comment and command and not opening and not line.lstrip().startswith("*")):
                in_comment = bool(line.strip()) and not line.rstrip().endswith(".")
                continue
            in_comment = False
        if opening and (kind != _ONE_WORD or not line[0].isspace()):
            if command:
                yield command
            command, line = (None if kind == _ONE_WORD else Command(kind, number, path)), line[opening.end() :]
        if command:
            limits.LINE.check(len(line), path)
            tokens = [token for token in _TOKEN.findall(line) if token]
            is_ended = tokens[-1:] == ["."]
            command.tokens.extend((token, number) for token in tokens[: len(tokens) - is_ended])
            if is_ended:
                yield command
                command, has_stops = None, True
    if command:
        yield command
