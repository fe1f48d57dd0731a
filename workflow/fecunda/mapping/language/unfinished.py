"""Drafts and templates, which must be finished before they can give a number."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fecunda.errors import FecundaError, raise_all

FILL_IN = "FILL_IN"
GUESS = "guess"


def refuse_unfinished(content: dict[str, Any], path: Path, is_preset: bool) -> None:
    marks = list(_marks(content, ()))
    if marks and is_preset:
        raise FecundaError(
            f"{path.stem} is a template, not a preset: no codebook of this survey could be had, so its variables are "
            f"not named. Copy it with `fecunda inspect --template {path.stem} -o config/mappings/{path.stem}.yaml`, "
            "fill it in, and name the copy under `mapping`."
        )
    blanks, guesses = (list(dict.fromkeys(key for key, mark in marks if mark == kind)) for kind in (FILL_IN, GUESS))
    problems = [f"Replace {FILL_IN}, or delete what the survey lacks, in {', '.join(blanks)}."] * bool(blanks)
    problems += [f"Check each guess, then delete its `{GUESS}:` line, in {', '.join(guesses)}."] * bool(guesses)
    raise_all(f"{path} is not finished", problems)


def _marks(content: Any, keys: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    """Each mark, under the name of the column that it is in."""
    column = ".".join([key for key in keys if key != "columns"][:2])
    if isinstance(content, dict):
        for key, value in content.items():
            if key == GUESS and keys[-1:] not in (("labels",), ("codes",)):
                yield column or key, GUESS
            else:
                yield from _marks([key, value], (*keys, str(key)))
    elif isinstance(content, list):
        for item in content:
            yield from _marks(item, keys)
    elif isinstance(content, str) and content.startswith(FILL_IN):
        yield column, FILL_IN
