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

    def count(self, table: str, kind: Kind, reason: str, records: int, of: int) -> None:
        """Note that `records` of the `of` records in `table` met `reason`. Totals are noted even when 0."""
        if records or reason == "any":
            self.counts[table, kind, reason] = (int(records), int(of))

    def leave_out(self, analysis: str, why: str) -> None:
        self.left_out[analysis] = why

    def counted(self) -> pd.DataFrame:
        """The rows of the result table `data_quality`, or of `exclusions`."""
        return pd.DataFrame(
            [(*key, float(records), of) for key, (records, of) in self.counts.items()],
            columns=["table", "indicator", "reason", "estimate", "n"],
        )

    def omitted(self) -> pd.DataFrame:
        """The rows of the result table `left_out`."""
        return pd.DataFrame(list(self.left_out.items()), columns=["analysis", "reason"]).assign(indicator="left_out")
