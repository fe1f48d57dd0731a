"""Digests of the library's code, so that a changed module reruns the steps that import it and no others."""

import os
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
    rules = HOME / "Snakefile", *HOME.glob("workflow/rules/*.smk")
    workflow = {path.relative_to(HOME).as_posix(): sha256_of(path) for path in rules}
    library = {
        f"{folder}/{file}": sha256(data).hexdigest() for folder, own in _sources().items() for file, data in own.items()
    }
    return dict(sorted((library | workflow).items()))


@cache
def _sources() -> dict[str, dict[str, bytes]]:
    """The library's files by folder, read once: every start of the workflow waits for this."""
    found = {}
    for folder, below, files in os.walk(PACKAGE):
        below[:] = (name for name in below if name != "__pycache__")
        paths = (Path(folder, name) for name in sorted(files) if name[0] != "." and name[-1] != "~")
        found[Path(folder).relative_to(PACKAGE.parent).as_posix()] = {it.name: it.read_bytes() for it in paths}
    return found


@cache
def _module(name: str) -> tuple[str, list[str]] | None:
    """A module's digest, and the names that it imports. Data files in a folder of its name count as part of it."""
    package, _, own = name.rpartition(".")
    beside, within = (_sources().get(it.replace(".", "/"), {}) for it in (package, name))
    source, data = (beside[f"{own}.py"], within) if f"{own}.py" in beside else (within.get("__init__.py"), {})
    if source is None:
        return None
    imports = [package] if package else []
    for parent, members, plain in _IMPORT.findall(source):
        imports.append((parent or plain).decode())
        imports += [f"{parent.decode()}.{member}" for member in re.findall(r"\w+", members.decode())]
    return sha256(b"".join([source, *data.values()])).hexdigest(), imports
