"""Labels from a Stata .do file: `label define`, `label values` and `label variable`. Nothing else is run."""

import re
from collections.abc import Iterator, Sequence
from fnmatch import filter as matching

from fecunda.errors import FecundaError
from fecunda.read.codebook import Codebook, Variable, code_text, fold_name

_PIECE = re.compile(
    r"""(?P<skip>/\*(?s:.*?)(?:\*/|\Z)|(?<!\S)///.*\n?|(?<!\S)//.*)|(?P<delimit>^[ \t]*#d[elimt]*\b.*)"""
    r"""|`".*?"'|"[^"\n]*"|[^"`/;\n]+|(?s:.)""",
    re.M,
)
_PREFIX = r"\s*(?:(?:cap\w*|qui\w*|noi\w*)[\s:]+)*"
_LABEL = re.compile(rf"{_PREFIX}la(?:b|be|bel)?\s+(de|val|var|drop)[a-z]*\s+(\S.*)", re.S)
# After these, a variable no longer holds the file's codes. Setting some codes to missing changes no other.
_CHANGE = re.compile(
    rf"{_PREFIX}(?:replace\s+(\w+)\s*=(?!\s*\.[a-z]?(?:\s|$))|recode\s+(?!.*,\s*(?:g|pre))((?:[^\W\d][\w*-]*\s*)++))",
    re.S,
)
_CODE = r"(?:[-+]?\d+|\.[a-z]?)"
_PAIR = re.compile(rf"""\s*({_CODE})\s*(?:`"(.*?)"'|"(.*?)"(?=\s*(?:{_CODE}[\s"`]|,|$))|(?<=\s)([^\s",]+))""")


def parse(text: str, known: Sequence[str], path: object) -> Codebook:
    """Empty if the text labels nothing. A variable that the file recodes gets no labels for its values."""
    if not re.search(r"\bla\w*\s+(?:de|va)", text):
        return {}
    sets: dict[str, dict[str, str]] = {}
    attached: dict[str, str] = {}
    titles: dict[str, str] = {}
    changed: set[str] = set()
    for line, statement in _statements(text):
        if change := _CHANGE.match(statement):
            changed.update(_variables((change[1] or change[2]).split(), known))
        elif found := _LABEL.match(statement):
            name, rest = [*found[2].split(None, 1), ""][:2]
            words = found[2].partition(",")[0].split()
            if found[1] == "de" and "`" not in name:
                labels, options = _pairs(rest, f"{path}, line {line}")
                sets[name] = labels if "replace" in options else sets.get(name, {}) | labels
            elif found[1] == "val" and words:
                attached |= dict.fromkeys(_variables(words[:-1] or words, known), words[-1] if words[1:] else "")
            elif found[1] == "var":
                titles[fold_name(name)] = re.sub(r"""^`?"|"'?$""", "", rest.strip())
            elif found[1] == "drop":
                sets = {name: labels for name, labels in sets.items() if name not in words and "_all" not in words}
    codebook = {}
    for name in titles | attached:
        labels = {} if name in changed else sets.get(attached.get(name, ""), {})
        codebook[name] = Variable(titles.get(name, ""), labels, tuple(code for code in labels if code[0] == "."))
    return codebook


def _statements(text: str) -> Iterator[tuple[int, str]]:
    """Each without its comments, and with the line on which it ends."""
    end, line = "\n", 1
    parts: list[str] = []
    for piece in _PIECE.finditer(text + "\n"):
        if piece["delimit"]:
            end, parts = ";" if ";" in piece[0] else "\n", []
        elif piece[0] == end:
            yield line, "".join(parts)
            parts = []
        else:
            parts.append(" " if piece["skip"] or piece[0] == "\n" else piece[0])
        line += piece[0].count("\n")
    yield line, "".join(parts)


def _pairs(text: str, where: str) -> tuple[dict[str, str], str]:
    """The codes with their labels, and the options after them."""
    labels, at = {}, 0
    while pair := _PAIR.match(text, at):
        labels[code_text(pair[1])], at = pair[2] or pair[3] or pair[4] or "", pair.end()
    if (rest := text[at:].strip()) and not rest.startswith(","):
        raise FecundaError(
            f"{where}: '{rest[:40]}' stands where a code and its label should be. Correct the `label define`."
        )
    return labels, rest


def _variables(words: Sequence[str], known: Sequence[str]) -> Iterator[str]:
    """A list of variables, which may have `b4_*` and `first-last`."""
    for word in map(fold_name, words):
        first, _, last = word.partition("-")
        if last and first in known and last in known:
            yield from known[known.index(first) : known.index(last) + 1]
        else:
            yield from matching(known, word) if "*" in word or "?" in word else [word]
