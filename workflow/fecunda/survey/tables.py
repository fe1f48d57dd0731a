"""One survey's canonical tables with their account, in memory and on disk."""

import json
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from fecunda.survey.ledger import Ledger

_ABOUT = "survey.json"


@dataclass
class Tables:
    frames: dict[str, pd.DataFrame]
    files: dict[str, str] = field(default_factory=dict)
    """The raw file behind each table."""
    absent: dict[str, str] = field(default_factory=dict)
    """The optional tables and columns that the files lack, with the variables that were looked for."""
    ledger: Ledger = field(default_factory=Ledger)
    synthetic: bool = False
    """Whether the mapping or the file says so."""

    def supplied(self) -> set[str]:
        return {*self.frames, *(f"{table}.{name}" for table, frame in self.frames.items() for name in frame)}

    def save(self, folder: Path) -> None:
        for table, frame in self.frames.items():
            frame.to_parquet(folder / f"{table}.parquet", index=False)
        about = {
            "files": self.files,
            "absent": self.absent,
            "synthetic": self.synthetic,
            "counts": [[*key, *numbers] for key, numbers in self.ledger.counts.items()],
            # Parquet keeps only the levels that occur, and none of an empty column.
            "levels": {
                table: {name: list(frame[name].cat.categories) for name in frame.select_dtypes("category")}
                for table, frame in self.frames.items()
            },
        }
        (folder / _ABOUT).write_text(json.dumps(about), "utf-8")

    @classmethod
    def load(cls, folder: Path, only: Collection[str] | None = None) -> "Tables":
        about = json.loads((folder / _ABOUT).read_text("utf-8"))
        frames = {}
        for table, levels in about["levels"].items():
            if only is None or table in only:
                frame = frames[table] = pd.read_parquet(folder / f"{table}.parquet")
                for name, values in levels.items():
                    frame[name] = frame[name].astype("category").cat.set_categories(values)
        counts = {(table, kind, reason): (n, of) for table, kind, reason, n, of in about["counts"]}
        return cls(frames, about["files"], about["absent"], Ledger(counts), about["synthetic"])
