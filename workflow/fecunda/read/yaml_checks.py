"""What is done to YAML before it becomes values: the limits, and the spellings that people bring to it."""

import re
from decimal import Decimal
from itertools import pairwise

import yaml

from fecunda import spelling
from fecunda.errors import FecundaError
from fecunda.read import limits

# Under these keys, text is the user's own or a data file's, and must stay as it is.
_VERBATIM = ("labels", "codes", "description")
_COMMAS = re.compile(r"-?\d[\d.]*(,\d[\d.]*)+ ?%?")
_PERCENTAGE = re.compile(r"([0-9]{1,9}(?:[.,][0-9]{1,20})?) ?%")
_CURLY = re.compile("[\u201c\u201e\u2018](.*)[\u201c\u201d\u2019]")


def check_size(text: str, loader: type, path: object) -> None:
    """Follow the stream of events, so that nothing is built from a file that nests or expands too far."""
    anchors: dict[str, tuple[int, int]] = {}
    opened: list[tuple[str | None, int]] = []
    deepest, values = [0], 0
    for event in yaml.parse(text, loader):
        size, depth, anchor = 1, 0, getattr(event, "anchor", None)
        if isinstance(event, yaml.CollectionStartEvent):
            opened.append((anchor, values))
            deepest.append(0)
        elif isinstance(event, yaml.CollectionEndEvent):
            (anchor, before), size, depth = opened.pop(), 0, deepest.pop() + 1
            anchors[anchor or ""] = (values - before, depth)
        elif isinstance(event, yaml.AliasEvent):
            if any(anchor == name for name, _ in opened):
                raise FecundaError(f"{path}: the alias *{anchor} stands inside itself. Remove it.")
            size, depth = anchors.get(anchor or "", (1, 0))
        values += size
        deepest[-1] = max(deepest[-1], depth)
        limits.YAML_VALUES.check(values, path)
        limits.YAML_DEPTH.check(len(opened) + depth, path)


def respell(node: yaml.Node, path: object, verbatim: bool = False) -> None:
    """Read `35%`, `15 a 19`, `date: mayo 1979` and curly quotes as meant, and refuse `0,35`. Quoted text stays."""
    if isinstance(node, yaml.MappingNode):
        _check_flow_mapping(node, path)
        for key, value in node.value:
            _respell_text(key, verbatim)
            if key.value == "date" and _is_plain(value) and not verbatim:
                value.value = spelling.month(value.value) or value.value
            respell(value, path, verbatim or key.value in _VERBATIM)
    elif isinstance(node, yaml.SequenceNode):
        _check_flow_sequence(node, path)
        for item in node.value:
            respell(item, path, verbatim)
    elif _is_plain(node):
        if not verbatim and (share := _PERCENTAGE.fullmatch(node.value)):
            node.tag, node.value = "tag:yaml.org,2002:float", f"{Decimal(share[1].replace(',', '.')) / 100:f}"
        elif _COMMAS.fullmatch(node.value):
            raise _comma(node, node.value, path)
        else:
            _respell_text(node, verbatim)
    else:
        _respell_text(node, verbatim)


def _is_plain(node: yaml.Node) -> bool:
    return isinstance(node, yaml.ScalarNode) and not node.style


def _respell_text(node: yaml.Node, verbatim: bool) -> None:
    if _is_plain(node):
        if quoted := _CURLY.fullmatch(node.value):
            node.value = quoted[1]
        if not verbatim and node.value[:1].isdigit():
            node.value = spelling.span(node.value) or node.value
    elif isinstance(node, yaml.ScalarNode):
        node.value = spelling.as_seen(node.value)


def _is_joined(first: yaml.Node, second: yaml.Node) -> bool:
    """Whether two values in brackets are numbers with only a comma between them."""
    is_number = _is_plain(first) and _is_plain(second) and _COMMAS.fullmatch(f"{first.value},{second.value}")
    return bool(is_number) and second.start_mark.index == first.end_mark.index + 1


def _check_flow_mapping(node: yaml.MappingNode, path: object) -> None:
    """{2025: 0,35} would be 0, and a key 35 with no value."""
    for (_, value), (key, nothing) in pairwise(node.value):
        if _is_joined(value, key) and nothing.value == "":
            raise _comma(value, f"{value.value},{key.value}", path)


def _check_flow_sequence(node: yaml.SequenceNode, path: object) -> None:
    """[0,35, 0,40] would be four numbers."""
    items = node.value
    joined = [_is_joined(first, second) for first, second in pairwise(items)]
    if len(joined) > 1 and len(joined) % 2 and all(joined[::2]) and not any(joined[1::2]):
        raise _comma(items[0], f"{items[0].value},{items[1].value}", path)


def _comma(node: yaml.Node, value: str, path: object) -> FecundaError:
    return FecundaError(
        f"{path}, line {node.start_mark.line + 1}: the comma in '{value[:60]}' is ambiguous. Write a number with a "
        "decimal point and no thousands separators (0.35, 12500), a list as [98, 99], or text in quotes."
    )
