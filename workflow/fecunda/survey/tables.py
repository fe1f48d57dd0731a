"""One survey's canonical tables with their account, in memory and on disk."""

import json
from collections.abc import Collection
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

import pandas as pd

from fecunda.survey.defined import Defined
from fecunda.survey.ledger import Ledger
from fecunda.survey.needs import in_words
from fecunda.survey.universe import Stated, Universe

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
    stated: Stated = field(default_factory=Stated)
    universe: Universe | None = None
    """Known once the records are validated."""
    indicators: dict[str, Defined] = field(default_factory=dict)
    """Those of the mapping that the files can give."""

    def copy(self) -> "Tables":
        """With the same frames, and an account of its own."""
        ledger = Ledger(dict(self.ledger.counts), dict(self.ledger.left_out), set(self.ledger.notable))
        return replace(self, frames=dict(self.frames), files=dict(self.files), absent=dict(self.absent), ledger=ledger)

    def give_up(self, history: str, why: str) -> bool:
        """Go on without a history of use that cannot be read, and say so; unless nothing would be left."""
        lost = {"calendar", "episodes"} if history in ("calendar", "episodes") else {history}
        if history == "pregnancies" or not self.supplied() & {"pregnancies", "women.method", "women.ever_used"}:
            return False
        for table in lost:
            self.frames.pop(table, None)
            self.absent[table] = "it could not be read"
        self.ledger.leave_out(f"all that rests on {in_words(history)}", why, notable=True)
        return True

    def supplied(self) -> set[str]:
        columns = (f"{table}.{name}" for table, frame in self.frames.items() for name in frame)
        return {*self.frames, *columns, *["indicators"] * bool(self.indicators)}

    def save(self, folder: Path) -> None:
        for table, frame in self.frames.items():
            frame.to_parquet(folder / f"{table}.parquet", index=False)
        about = {
            "files": self.files,
            "absent": self.absent,
            "synthetic": self.synthetic,
            "stated": asdict(self.stated),
            "universe": self.universe and asdict(self.universe),
            "indicators": {name: asdict(it) for name, it in self.indicators.items()},
            "left_out": {analysis: self.ledger.left_out[analysis] for analysis in sorted(self.ledger.notable)},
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
        ledger = Ledger(counts, about["left_out"], set(about["left_out"]))
        universe = about["universe"] and Universe(**about["universe"])
        stated, defined = Stated(**about["stated"]), {name: Defined(**it) for name, it in about["indicators"].items()}
        return cls(frames, about["files"], about["absent"], ledger, about["synthetic"], stated, universe, defined)
