"""The result tables' columns, indicators and units, from the catalogue.yaml of each stage and the one here."""

from functools import cache
from pathlib import Path
from typing import Literal

from fecunda.read.yaml_file import read_yaml
from fecunda.settings import Settings, parse
from fecunda.stage_list import IN_RESULTS

PROPORTION = "proportion"


class ColumnEntry(Settings):
    type: Literal["string", "integer", "number"] = "string"
    description: str
    named_by_user: bool = False
    """Whether its values are names from the config, which are never translated."""


class Indicator(Settings):
    unit: str
    description: str
    signed: bool = False
    """Whether it may be negative."""


class TableEntry(Settings):
    title: str
    target: str | None = None
    """The one that writes it, which is its stage's; None for a table that only a whole run writes."""
    across: str = "indicator"
    """The key that goes across the top of its sheet in the workbook."""
    keys: list[str]
    extra: list[str] = []
    indicators: dict[str, Indicator]

    @property
    def columns(self) -> list[str]:
        return ["source", *self.keys, "indicator", "estimate", "se", "ci_low", "ci_high", "n", "flag", *self.extra]


class Catalogue(Settings):
    columns: dict[str, ColumnEntry] = {}
    tables: dict[str, TableEntry] = {}


@cache
def catalogue() -> Catalogue:
    """The tables are in the order of the results."""
    homes = [*((stage.folder, stage.targets) for stage in IN_RESULTS), (Path(__file__).parent, ())]
    whole = Catalogue()
    for folder, targets in homes:
        if (path := folder / "catalogue.yaml").is_file():
            part, target = parse(Catalogue, read_yaml(path), path), {"target": next(iter(targets), None)}
            whole.columns.update(part.columns)
            whole.tables.update({name: table.model_copy(update=target) for name, table in part.tables.items()})
    return whole
