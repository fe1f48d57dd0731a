"""Failure rates that others have published from a preset's survey, kept in published_failures/PRESET.yaml."""

from pathlib import Path

from fecunda.read.yaml_file import read_yaml
from fecunda.settings import Settings, parse


class FailureRates(Settings):
    citation: str
    note: str
    """Why they differ from what the files alone give."""
    twelve_months: dict[str, float]
    """The probability of failure, by method or for all `reversible` ones."""


def published_failure_rates(preset: str | None) -> FailureRates | None:
    path = Path(__file__).with_suffix("") / f"{preset}.yaml"
    return parse(FailureRates, read_yaml(path), path) if path.is_file() else None
