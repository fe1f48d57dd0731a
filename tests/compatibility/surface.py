"""The public surface, as lines of text. To pin a release: python tests/compatibility/surface.py > surface.txt"""

import inspect
import subprocess
import sys
import tempfile
from typing import Literal, get_args, get_origin

import typer
from pydantic import BaseModel

from fecunda import api
from fecunda.commands.main import app
from fecunda.config import Config
from fecunda.mapping.language.mapping import Mapping, preset_names
from fecunda.mapping.language.rules import Rule
from fecunda.publish.catalogue import catalogue
from fecunda.survey.canonical import CALENDAR_INPUTS, COLUMNS


def surface():
    return [
        *_commands(),
        *_rules(),
        *(f"config {key}" for key in _keys(Config, "", set())),
        *(f"mapping {key}" for key in _keys(Mapping, "", {Rule})),
        *(f"mapping rule.{key}" for key in Rule.model_fields),
        *_canonical(),
        *(f"preset {name}" for name in preset_names()),
        *_tables(),
        *_library(),
    ]


def _commands():
    group = typer.main.get_command(app)
    for name, command in {"fecunda": group, **group.commands}.items():
        yield f"command {name}"
        yield from (f"command {name} {flag}" for it in command.params for flag in it.opts if flag.startswith("-"))


def _rules():
    with tempfile.TemporaryDirectory() as folder:
        run = [sys.executable, "-m", "fecunda", "run", "-d", folder, "--config", "surveys={}"]
        for kind, flag in (("target", "--list-target-rules"), ("rule", "--list-rules")):
            printed = subprocess.run([*run, flag], capture_output=True, text=True, check=True).stdout
            yield from (f"{kind} {line.split()[0]}" for line in printed.splitlines())


def _keys(annotation, path, seen):
    """Every key below a model, with the words that it may be set to. `*` stands for a name of the user's."""
    if get_origin(annotation) is Literal:
        yield from (f"{path} = {value}" for value in get_args(annotation))
    elif get_origin(annotation) is dict:
        yield from _keys(get_args(annotation)[1], f"{path}.*", seen)
    elif inspect.isclass(annotation) and issubclass(annotation, BaseModel) and annotation not in seen:
        for name, field in annotation.model_fields.items():
            yield (key := f"{path}.{name}".lstrip("."))
            yield from _keys(field.annotation, key, seen | {annotation})
    else:
        for part in get_args(annotation):
            yield from _keys(part, path, seen)


def _canonical():
    for table, columns in (COLUMNS | {"calendar": CALENDAR_INPUTS}).items():
        for name, column in columns.items():
            if column.mapped:
                yield f"mapping column {table}.{name}"
                yield from (f"mapping column {table}.{name} = {value}" for value in column.values)


def _tables():
    for name, table in catalogue().tables.items():
        yield from (f"table {name} column {column}" for column in table.columns)
        yield from (f"table {name} indicator {key} in {it.unit}" for key, it in table.indicators.items())


def _library():
    for name in api.__all__:
        yield f"api {name}"
        if inspect.isfunction(member := getattr(api, name)):
            for at, it in enumerate(inspect.signature(member).parameters.values()):
                place = f" at {at}" if it.kind is it.POSITIONAL_OR_KEYWORD else ""
                yield f"api {name}({it.replace(annotation=it.empty)}){place}"
        else:
            yield from (f"api {name}.{key}" for key in vars(member) if not key.startswith("_"))


if __name__ == "__main__":
    print("\n".join(surface()))
