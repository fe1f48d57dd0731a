"""The stages. Each is a folder of fecunda/stages/ and a rules file of the same name."""

from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

from fecunda.home import PACKAGE


@dataclass(frozen=True)
class Stage:
    name: str
    place: float
    """Where its rows, sheets and section come in the results."""
    targets: tuple[str, ...] = ()
    """Those that its jobs feed. The first one writes the tables of its catalogue."""

    @property
    def folder(self) -> Path:
        return PACKAGE / "stages" / self.name

    def part(self, module: str, name: str, default: Any = None) -> Any:
        """What one of its modules defines under `name`, if it has both."""
        if not (self.folder / f"{module}.py").is_file():
            return default
        return getattr(import_module(f"fecunda.stages.{self.name}.{module}"), name, default)


# A stage is planned after those above it, and imports only them.
STAGES = (
    Stage("ingest", 0),
    Stage("quality", 1, ("validate",)),
    Stage("coverage", 3, ("coverage",)),
    Stage("fertility", 4, ("rates",)),
    Stage("indicators", 4.5, ("indicators",)),
    Stage("continuation", 5, ("continuation",)),
    Stage("effectiveness", 6, ("effectiveness",)),
    Stage("published", 2, ("coverage", "rates", "continuation", "effectiveness")),
    Stage("series", 6.5, ("series",)),
    Stage("biometry", 11, ("biometry",)),
    Stage("determinants", 8, ("projection",)),
    Stage("projection", 7, ("projection",)),
    Stage("impact", 9, ("impact",)),
    Stage("standardisation", 10, ("impact",)),
    Stage("simulation", 12, ("biometry",)),
)
IN_RESULTS = sorted(STAGES, key=lambda stage: stage.place)
