"""The account of what was read, set aside, assumed or left out, so that none of it is silent."""

from dataclasses import dataclass, field
from typing import Literal

import pandas as pd

Kind = Literal["read", "kept", "quarantined", "unknown", "imputed", "excluded", "warning"]


@dataclass
class Ledger:
    """Entries are keyed, so an estimator that runs twice counts once."""

    counts: dict[tuple[str, str, str], tuple[int, int]] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)
    notable: set[str] = field(default_factory=set)
    """Of those, the ones that the user would have expected, and is told of among the findings."""

    def count(self, table: str, kind: Kind, reason: str, records: int, of: int) -> None:
        """Note that `records` of the `of` records in `table` met `reason`. Totals are noted even when 0."""
        if records or reason == "any":
            self.counts[table, kind, reason] = (int(records), int(of))

    def leave_out(self, analysis: str, why: str, notable: bool = False) -> None:
        self.left_out[analysis] = why
        self.notable |= {analysis} if notable else set()

    def counted(self) -> pd.DataFrame:
        """The rows of the result table `data_quality`, or of `exclusions`."""
        return pd.DataFrame(
            [(*key, float(records), of) for key, (records, of) in self.counts.items()],
            columns=["table", "indicator", "reason", "estimate", "n"],
        )

    def omitted(self) -> pd.DataFrame:
        """The rows of the result table `left_out`."""
        rows = [(analysis, why, "notable" * (analysis in self.notable)) for analysis, why in self.left_out.items()]
        return pd.DataFrame(rows, columns=["analysis", "reason", "flag"]).assign(indicator="left_out")
