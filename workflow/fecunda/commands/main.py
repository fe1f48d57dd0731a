"""The `fecunda` command."""

import sys
from typing import Annotated

import typer

from fecunda import __version__
from fecunda.commands.folder import diff, init, run, verify
from fecunda.commands.inspect import inspect
from fecunda.errors import FecundaError, explain

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"fecunda {__version__}")
        raise typer.Exit


@app.callback()
def fecunda(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """From fertility surveys to versioned tables of coverage, continuation, fertility and projections."""


app.command()(init)
app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})(run)
app.command()(inspect)
app.command()(diff)
app.command()(verify)


def main() -> None:
    try:
        app(prog_name="fecunda")
    except (FecundaError, OSError) as error:
        sys.exit(f"Error: {explain(error)}")
