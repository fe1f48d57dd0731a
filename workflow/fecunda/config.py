"""The whole config: the keys of every stage, from a file and the command line."""

from collections.abc import Sequence
from functools import reduce
from pathlib import Path
from typing import Any

from pydantic import create_model

from fecunda.errors import FecundaError
from fecunda.publish.release_settings import ReleaseKeys
from fecunda.publish.report_settings import ReportKeys
from fecunda.read.text import read_text
from fecunda.read.yaml_file import read_yaml
from fecunda.settings import parse
from fecunda.stage_list import STAGES
from fecunda.survey.settings import SurveyKeys

CONFIG = Path("config/config.yaml")

_KEYS: list[type[SurveyKeys]] = [
    ReleaseKeys,
    ReportKeys,
    *(keys for stage in STAGES if (keys := stage.part("settings", "Keys"))),
]
# Keys that a later stage's already include are no base of their own.
Config: type[SurveyKeys] = create_model("Config", __base__=tuple(it for it in _KEYS if not it.__subclasses__()))


def as_typed(given: dict[str, Any], settings: Any) -> dict[str, Any]:
    """Snakemake's config with each --configfile read as config/config.yaml is, and --config over them.

    `settings` are Snakemake's for the config. What another workflow has made for its module, or Snakemake
    from a template, stays as given.
    """
    if given != settings.overwrite_config:
        return given
    if any("__use_yte__" in read_text(file) for file in settings.configfiles):
        return given
    return reduce(_overlaid, [*map(read_yaml, settings.configfiles), dict(settings.config or {})])


def load_config(given: dict[str, Any], config_files: Sequence[Path]) -> tuple[SurveyKeys, str | None]:
    """A config that names its own surveys, or comes by --configfile, inherits nothing from config/config.yaml."""
    if config_files or "surveys" in given:
        file = str(config_files[-1]) if config_files else None
        return parse(Config, given, file or "The config"), file
    if not CONFIG.is_file():
        raise FecundaError(f"There is no {CONFIG} in {Path.cwd()}. Write one, or start from `fecunda init DIR`.")
    return parse(Config, _overlaid(read_yaml(CONFIG), given), CONFIG), str(CONFIG)


def _overlaid(base: Any, changes: Any) -> Any:
    if not (isinstance(base, dict) and isinstance(changes, dict)):
        return changes
    return base | {key: _overlaid(base.get(key), value) for key, value in changes.items()}
