"""Failure rates that others have published from a preset's survey, kept in published_failures/PRESET.yaml."""

from pathlib import Path

import pandas as pd

from fecunda.design.rows import add_flag
from fecunda.read.yaml_file import read_yaml
from fecunda.settings import Settings, parse


class FailureRates(Settings):
    citation: str
    note: str
    """Why they differ from what the files alone give."""
    flag: str
    """The same in a word, for every row that counts failures."""
    twelve_months: dict[str, float]
    """The probability of failure, by method or for all `reversible` ones."""


def published_failure_rates(preset: str | None) -> FailureRates | None:
    path = Path(__file__).with_suffix("") / f"{preset}.yaml"
    return parse(FailureRates, read_yaml(path), path) if path.is_file() else None


_COUNT_FAILURES = "pearl|failure|fecundability|use_effectiveness|accidental_pregnancy"


def with_caveat(table: pd.DataFrame, published: FailureRates) -> pd.DataFrame:
    """Any table of effectiveness or continuation, with a flag on the rows that count failures."""
    if table.empty:
        return table
    counts_failures = table.get("measure", table["indicator"]).str.contains(_COUNT_FAILURES)
    if "reason" in table:
        counts_failures |= table["reason"] == "failure"
    return table.assign(flag=add_flag(table["flag"], published.flag, counts_failures))
