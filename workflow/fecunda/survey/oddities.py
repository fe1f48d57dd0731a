"""What is suspect but usable. It is kept, and counted as a warning."""

import numpy as np
import pandas as pd

from fecunda.survey.canonical import WOMAN
from fecunda.survey.ledger import Ledger
from fecunda.survey.sampled import births_of, history_reach, was_asked
from fecunda.survey.tables import Tables

_SHORTEST_INTERVAL = 7


def unmatched_histories(tables: Tables) -> int:
    """How many women's births differ from the number that they state: the sign of an incomplete file."""
    women = tables.frames["women"]
    if "pregnancies" not in tables.frames or "children" not in women:
        return 0
    lacking = (women["children"] - births_of(tables))[was_asked(tables, "pregnancies")]
    if (lacking > 0).any() and (tables.stated.history_months or any(history_reach(tables))):
        lacking = lacking.clip(upper=0)
    return int((lacking != 0).sum())


def count_oddities(frames: dict[str, pd.DataFrame], ledger: Ledger) -> None:
    women = frames["women"]
    if "method" in women and "ever_used" in women:
        using = women["method"].notna() & (women["method"] != "none")
        ledger.count("women", "warning", "using_but_never_used", (using & ~women["ever_used"]).sum(), len(women))
    if "union" in women and "first_union" in women:
        undated = women["union"].isin(["current", "former"]) & women["first_union"].isna()
        ledger.count("women", "warning", "ever_in_union_with_no_date", undated.sum(), len(women))
    if "method" in women and "calendar" in frames and "episodes" in frames:
        ledger.count("women", "warning", "current_method_differs_from_calendar", _other_in_calendar(frames), len(women))
    psus = women.groupby(women.get("stratum", np.zeros(len(women))))["psu" if "psu" in women else "id"].nunique()
    ledger.count("strata", "warning", "one_psu_centred_on_grand_mean", (psus == 1).sum(), len(psus))
    if (pregnancies := frames.get("pregnancies")) is not None:
        live = pregnancies[pregnancies["births"] > 0]
        gaps = np.diff(np.sort(live[WOMAN].to_numpy() * 100_000 + live["end"].to_numpy(np.int64)))
        close = ((gaps > 0) & (gaps < _SHORTEST_INTERVAL)).sum()
        reason = f"under_{_SHORTEST_INTERVAL}_months_after_sibling"
        ledger.count("pregnancies", "warning", reason, close, len(pregnancies))


def _other_in_calendar(frames: dict[str, pd.DataFrame]) -> int:
    """Users whose calendar ends in another method. Many of them are the sign of a letter that was misread."""
    current = frames["episodes"][~frames["episodes"]["stopped"]]
    stated = frames["women"].iloc[current[WOMAN]]
    at_interview = current["end"].to_numpy() == stated["interview"].to_numpy()
    method = stated["method"].cat.set_categories(current["method"].cat.categories.union(["none"], sort=False))
    differs = method.cat.codes.to_numpy() != current["method"].cat.codes.to_numpy()
    return int((at_interview & stated["method"].notna().to_numpy() & differs).sum())
