"""Every note that the library can put in a ledger has its Spanish."""

import ast
import re

import pytest

from fecunda.publish.texts import texts_in
from fecunda.survey import needs
from support import ROOT

# The arguments of each call that become a note.
NOTES = {
    "leave_out": slice(2),
    "allows": slice(1),
    "all_women_factor": slice(1, 2),
    "Needs": slice(1),
    "NoFit": slice(1),
}


def wordings(node, module):
    """The texts that an expression can give, with a number for whatever is filled in."""
    match node:
        case ast.Constant(value=str(text)):
            yield re.sub(r"\{[^ }]*\}", "7", text)
        case ast.JoinedStr(values=parts):
            yield "".join(part.value if isinstance(part, ast.Constant) else " 7 " for part in parts)
        case ast.Name(id=name):
            for it in ast.walk(module):
                targets = (
                    it.targets if isinstance(it, ast.Assign) else [it.target] if isinstance(it, ast.NamedExpr) else []
                )
                if any(getattr(target, "id", None) == name for target in targets):
                    yield from wordings(it.value, ast.Module([], []))
        case ast.IfExp() | ast.BoolOp() | ast.NamedExpr() | ast.BinOp():
            for child in ast.iter_child_nodes(node):
                yield from wordings(child, module)


def plain(text):
    return re.sub(r" (?=[.,] )", "", " ".join(text.split()))


def notes():
    for path in (ROOT / "workflow/fecunda").rglob("*.py"):
        module = ast.parse(path.read_text("utf-8"))
        for call in (node for node in ast.walk(module) if isinstance(node, ast.Call)):
            name = getattr(call.func, "attr", None) or getattr(call.func, "id", None)
            for argument in call.args[NOTES.get(name, slice(0))]:
                yield from wordings(argument, module)


@pytest.mark.parametrize("texts", [notes, needs._MEANINGS.values])
def test_none_stays_in_english(texts):
    phrases = {text for text in map(plain, texts()) if re.search("[a-z]", text) and " " in text}
    assert len(phrases) > 40
    assert sorted(text for text in phrases if texts_in("es").phrase(text) == text) == []
