"""YAML, without the surprises that turn a code or a repeated key into another value."""

import re
from pathlib import Path
from typing import Any

import yaml

from fecunda.errors import FecundaError
from fecunda.read import limits
from fecunda.read.text import read_text
from fecunda.read.yaml_checks import check_size, respell
from fecunda.spelling import as_seen

_INTEGER = re.compile(r"[-+]?(0|[1-9][\d_]*)")


class _Loader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        """Keys are text as typed (`no`, `010` and `2014` too), and none may repeat."""
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.tag != "tag:yaml.org,2002:merge":
                if key.value in seen:
                    problem = f"the key '{key.value}' is given twice"
                    raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
                seen.add(key.value)
                key.tag = "tag:yaml.org,2002:str"
        return super().construct_mapping(node, deep)

    def construct_integer(self, node: yaml.ScalarNode) -> int | str:
        """YAML 1.1 reads 010 as 8 and 1:30 as 90; here they stay text."""
        return int(node.value.replace("_", "")) if _INTEGER.fullmatch(node.value) else node.value


_Loader.add_constructor("tag:yaml.org,2002:int", _Loader.construct_integer)
_Loader.add_constructor("tag:yaml.org,2002:timestamp", _Loader.construct_scalar)


def read_yaml(path: Path) -> dict[str, Any]:
    # Text pasted from a document or a web page brings no-break spaces and invisible characters with it.
    text = as_seen(read_text(path, limit=limits.YAML))
    try:
        check_size(text, _Loader, path)
        loader = _Loader(text)
        if node := loader.get_single_node():
            respell(node, path)
        content = node and loader.construct_document(node)
    except yaml.YAMLError as error:
        raise _invalid(error, text, path) from None
    except (ValueError, LookupError, AttributeError, TypeError, OverflowError) as error:
        raise FecundaError(f"{path}: a value cannot be read ({str(error)[:100]}). Put it in quotes.") from None
    if not isinstance(content, dict):
        raise FecundaError(f"{path}: the file must hold `key: value` lines. See docs/reference/configuration.md.")
    return content


def _invalid(error: yaml.YAMLError, text: str, path: Path) -> FecundaError:
    mark, problem = getattr(error, "problem_mark", None), str(getattr(error, "problem", None) or error)
    line = "".join(text.split("\n")[mark.line : mark.line + 1]) if mark else ""
    if re.match(r" *\t", line):
        fix = "Indent with spaces, not tabs"
    elif "escape" in problem or "hexdecimal" in problem:
        fix = "Put a Windows path in single quotes, or write it with /"
    else:
        fix = "Check the indentation and the keys, and quote text that holds ':' or '#'"
    where = f"{path}, line {mark.line + 1}" if mark else path
    return FecundaError(f"{where}: this is not valid YAML ({problem}). {fix}.")
