"""What a Snakemake command line asks for, as Snakemake's own parser reads it."""

import sys
from argparse import Namespace
from functools import cache
from pathlib import Path

from fecunda.errors import FecundaError

_QUESTIONS = (
    *("dryrun", "lint", "list_rules", "list_target_rules", "print_compilation", "containerize", "archive"),
    *("dag", "rulegraph", "filegraph", "d3dag", "summary", "detailed_summary", "generate_unit_tests"),
    *("list_changes", "list_input_changes", "list_params_changes", "list_untracked", "list_conda_envs"),
)
_UPKEEP = (
    *("unlock", "touch", "cleanup_metadata", "cleanup_shadow", "delete_all_output", "delete_temp_output"),
    *("conda_create_envs_only", "conda_cleanup_envs", "container_cleanup_images"),
)
_DETAIL = ("printshellcmds", "verbose", "debug", "debug_dag", "show_failed_logs", "logger", "report_after_run")


def only_looks() -> bool:
    """Whether this process is a Snakemake command that asks about the workflow, and runs no job."""
    if "snakemake" not in Path(sys.argv[0].removesuffix("/__main__.py")).parts[-1:]:
        return False
    flags = _parsed(*sys.argv[1:])
    return _any(flags, *_QUESTIONS) or (_any(flags, "report", "reporter") and not flags.report_after_run)


def asks_for_output() -> bool:
    """Whether Snakemake's own words are what the user wants to see."""
    return only_looks() or _any(_parsed(*sys.argv[1:]), *_UPKEEP, *_DETAIL)


def _any(flags: Namespace, *names: str) -> bool:
    return any(getattr(flags, name, None) for name in names)


@cache
def _parsed(*words: str) -> Namespace:
    from snakemake.cli import get_argument_parser
    from snakemake.exceptions import CliException

    try:
        return get_argument_parser().parse_args(list(words))
    except CliException as error:
        raise FecundaError(str(error)) from None
