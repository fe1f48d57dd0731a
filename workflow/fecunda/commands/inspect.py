"""fecunda inspect"""

from pathlib import Path
from typing import Annotated

import typer

from fecunda.errors import FecundaError


def _option(*names: str, metavar: str, help: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(*names, metavar=metavar, help=help, show_default=False)
    return option


def _stated(keys: dict[str, str | None]) -> dict[str, str]:
    return {key: value for key, value in keys.items() if value}


def inspect(
    file: Annotated[str | None, typer.Argument(metavar="FILE", help="The women's file.", show_default=False)] = None,
    search: Annotated[
        list[str] | None,
        _option("--search", "-s", metavar="WORDS", help="Show only variables with these words, and their cases."),
    ] = None,
    output: Annotated[Path | None, _option("--output", "-o", metavar="PATH", help="Write the mapping here.")] = None,
    pregnancies: Annotated[
        str | None, _option(metavar="FILE", help="The file of births or pregnancies, if they have their own.")
    ] = None,
    pregnancies_dictionary: Annotated[str | None, _option(metavar="FILE", help="That file's dictionary.")] = None,
    pregnancies_labels: Annotated[str | None, _option(metavar="FILE", help="That file's value labels.")] = None,
    template: Annotated[
        str | None, _option(metavar="NAME", help="Copy this template or preset, in place of a draft.")
    ] = None,
    dictionary: Annotated[str | None, _option(metavar="FILE", help="A fixed-width file's dictionary.")] = None,
    labels: Annotated[str | None, _option(metavar="FILE", help="A file of value labels.")] = None,
    encoding: Annotated[str | None, _option(metavar="NAME", help="Such as cp850, if the guess is wrong.")] = None,
    sheet: Annotated[str | None, _option(metavar="NAME", help="A workbook's sheet.")] = None,
    member: Annotated[str | None, _option(metavar="NAME", help="The file within a zip archive.")] = None,
) -> None:
    """List a file's variables and labels, recognise a preset, and draft a mapping."""
    from fecunda.mapping.drafts import inspection
    from fecunda.mapping.language.mapping import preset_path

    if output and output.exists():
        raise FecundaError(f"{output} already exists, and was left as it is. Choose another name, or delete it.")
    if template:
        inspection.deliver(preset_path(template).read_text("utf-8"), output)
    elif file is None:
        raise FecundaError("Name the survey file: fecunda inspect FILE. Or copy a template with --template NAME.")
    elif (pregnancies_dictionary or pregnancies_labels) and not pregnancies:
        raise FecundaError("Name the file that the dictionary or labels are for: add --pregnancies FILE.")
    else:
        given = {"dictionary": dictionary, "labels": labels, "encoding": encoding, "sheet": sheet, "member": member}
        theirs = {"path": pregnancies, "dictionary": pregnancies_dictionary, "labels": pregnancies_labels}
        files = {"women": {"path": file} | _stated(given)} | ({"pregnancies": _stated(theirs)} if pregnancies else {})
        inspection.inspect(files, search or [], output)
