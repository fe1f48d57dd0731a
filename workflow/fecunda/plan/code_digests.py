"""Digests of the library's code, so that a changed module reruns the steps that import it and no others."""

import re
from functools import cache
from hashlib import sha256
from pathlib import Path

from fecunda.disk import sha256_of
from fecunda.errors import FecundaError
from fecunda.home import HOME, PACKAGE
from fecunda.plan.job import digest_of

_IMPORT = re.compile(rb"^\s*(?:from (fecunda[\w.]*) import (\([^)]*\)|.*)|import (fecunda[\w.]*))", re.M)


@cache
def module_of(step: str) -> str:
    """A step is the function of its name in one of the library's steps.py."""
    for path in (*PACKAGE.glob("*/steps.py"), *PACKAGE.glob("stages/*/steps.py")):
        if f"\ndef {step}(" in path.read_text("utf-8"):
            return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
    raise FecundaError(f"There is no step '{step}'. Run the workflow again, to plan its jobs anew.")


@cache
def module_digest(module: str) -> str:
    """Of the module and all that it imports, lazily or not. One that loads stages by name may read any file."""
    found: dict[str, str] = {}
    waiting = ["fecunda.steps", module]
    while waiting:
        name = waiting.pop()
        if name not in found and (read := _module(name)):
            found[name], imports = read
            waiting += imports
    return digest_of(code_digests() if "fecunda.stage_list" in found else sorted(found.items()))


@cache
def code_digests() -> dict[str, str]:
    """The SHA-256 of each file of the library, its data included, and of the Snakefile and the rules."""
    library = {path.relative_to(PACKAGE.parent): path for path in PACKAGE.rglob("*") if _is_source(path)}
    workflow = {path.relative_to(HOME): path for path in (HOME / "Snakefile", *HOME.glob("workflow/rules/*.smk"))}
    return {name.as_posix(): sha256_of(path) for name, path in sorted((library | workflow).items())}


def _is_source(path: Path) -> bool:
    return "__pycache__" not in path.parts and path.name[0] != "." and path.name[-1] != "~" and path.is_file()


@cache
def _module(name: str) -> tuple[str, list[str]] | None:
    """A module's digest, and the names that it imports. Data files in a folder of its name count as part of it."""
    base = PACKAGE.parent.joinpath(*name.split("."))
    path = next((path for path in (base.with_suffix(".py"), base / "__init__.py") if path.is_file()), None)
    if path is None:
        return None
    source = path.read_bytes()
    imports = [name.rpartition(".")[0]] if "." in name else []
    for parent, members, plain in _IMPORT.findall(source):
        imports.append((parent or plain).decode())
        imports += [f"{parent.decode()}.{member}" for member in re.findall(r"\w+", members.decode())]
    data = sorted(filter(_is_source, base.glob("*"))) if path.name != "__init__.py" else []
    return sha256(b"".join([source, *(file.read_bytes() for file in data)])).hexdigest(), imports
