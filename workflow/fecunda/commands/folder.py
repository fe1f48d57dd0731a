"""The commands that act on a working folder: init, run, diff and verify."""

import shutil
from pathlib import Path
from typing import Annotated

import typer

from fecunda.errors import FecundaError, raise_all
from fecunda.home import HOME

RELEASES = Path("results/releases")

Directory = Annotated[Path, typer.Option("--directory", "-d", metavar="DIR", help="The working folder.")]


def init(
    directory: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to make or fill.")],
) -> None:
    """Make a working folder with the example config and raw/published/."""
    config = Path("config/config.yaml")
    if (directory / config).exists():
        raise FecundaError(f"{directory / config} already exists, and was left as it is. Choose another folder.")
    published = (path.relative_to(HOME) for path in (HOME / "raw/published").rglob("*") if path.is_file())
    for name in (*published, config):
        if not (directory / name).exists():
            (directory / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(HOME / name, directory / name)
    print(f"Made {directory}. Edit {directory / config}, or try the example: fecunda run -d {directory}")


def run(context: typer.Context, directory: Directory = Path()) -> None:
    """Run the workflow on DIR/config/config.yaml. Targets and Snakemake's flags pass through.

    Snakemake's own output goes to DIR/.snakemake/log/, and is shown with -n, -p, --verbose, --dag and the like.
    """
    from fecunda.commands.terminal import run_snakemake

    if not directory.is_dir():
        raise FecundaError(f"{directory}: there is no such folder. Make one with `fecunda init {directory}`.")
    workflow = ["--snakefile", HOME / "Snakefile", "--workflow-profile", HOME / "profiles/default"]
    run_snakemake([str(word) for word in (*workflow, "--directory", directory.resolve(), *context.args)], directory)


_HELP = "A release: v0001, 1, or the path of its folder."


def diff(
    old: Annotated[str, typer.Argument(metavar="A", help=_HELP)],
    new: Annotated[str, typer.Argument(metavar="B", help=_HELP)],
    directory: Directory = Path(),
    top: Annotated[int, typer.Option(min=0, help="How many of each table's largest moves to list.")] = 10,
) -> None:
    """Say which inputs, settings, code and estimates changed between two releases."""
    from fecunda.publish.comparison import compare
    from fecunda.publish.release import find_release

    for line in compare(find_release(directory / RELEASES, old), find_release(directory / RELEASES, new), top):
        print(line)


def verify(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[RELEASE]...", help="v0001, 1, or the path of its folder. By default, every release."),
    ] = None,
    directory: Directory = Path(),
) -> None:
    """Check that a release's files still have the digests in its data package."""
    from fecunda.publish.release import damage_in, find_release, releases_in

    folder = directory / RELEASES
    releases = [find_release(folder, name) for name in names] if names else releases_in(folder)
    if not releases:
        raise FecundaError(f"There is no release in {folder}. Make one with `fecunda run`, or give the folder with -d.")
    faults = []
    for release in releases:
        damage = list(damage_in(release))
        print(f"{release.name}: {'damaged' if damage else 'intact'}")
        faults += damage
    raise_all("Restore these from a copy", faults)
