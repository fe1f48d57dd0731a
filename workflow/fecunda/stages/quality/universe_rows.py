"""A survey's universe, the variables of its design and the doubts about it, as a result table."""

import logging
from collections.abc import Iterable
from itertools import groupby

import pandas as pd

from fecunda.survey.canonical import group_column
from fecunda.survey.groupings import name_of, parts_of
from fecunda.survey.needs import Needs
from fecunda.survey.survey import Survey

_DESIGN = ("weight", "psu", "stratum")


def universe_rows(survey: Survey) -> pd.DataFrame:
    """The `universe` table. Each row counts the women that its statement holds for."""
    universe, stated, size = survey.universe, survey.tables.stated, len(survey.women)

    def origin(is_stated: object) -> str:
        return "mapping" if is_stated else "data"

    rows = [
        ("ages", _spans(universe.ages), origin(stated.ages), survey.women["age"].isin(universe.ages).sum()),
        ("women", universe.women, origin(stated.women or stated.has_single_women), size),
        *[("where", stated.where, "mapping", size)] * bool(stated.where),
        *((name, stated.variables.get(name) or "none", "mapping", size) for name in _DESIGN),
        *((part, stated.variables.get(part) or "asked", "data", women) for part, women in universe.asked.items()),
    ]
    if "pregnancies" in universe.asked:
        reach = "whole" if universe.has_whole_histories else universe.history_reach
        rows.append(("history", reach, origin(stated.history_months), universe.asked["pregnancies"]))
    rows += [(check, evidence, "check", size) for check, evidence in universe.evidence.items()]
    table = pd.DataFrame(rows, columns=["subject", "statement", "basis", "estimate"])
    return survey.table([table.assign(indicator="women", n=size, **survey.everyone.keys)])


def _spans(ages: list[int]) -> str:
    runs = ([age for _, age in run] for _, run in groupby(enumerate(ages), lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{run[0]}-{run[-1]}" for run in runs) or "none"


def note_limits(survey: Survey, analyses: Iterable[Needs] = ()) -> None:
    """Put in the ledger what the survey as a whole cannot give, and warn of what its user would not expect."""
    tables, log = survey.tables, logging.getLogger("fecunda")
    for analysis, why in list(tables.ledger.left_out.items()):
        survey.ledger.leave_out(analysis, why, notable=True)
    for needs in analyses:
        if lack := needs.lack(tables.supplied(), tables.absent):
            survey.ledger.leave_out(needs.analysis, lack)
    for by in survey.by:
        columns = (f"women.{group_column(part)}" for part in parts_of(by))
        survey.allows(f"breakdown by {name_of(by)}", *columns, notable=True)
    for analysis in sorted(survey.ledger.notable):
        log.warning("%s: left out: %s: %s", survey.name, analysis, survey.ledger.left_out[analysis])
    for check, evidence in survey.universe.evidence.items():
        log.warning("%s: flagged %s: %s", survey.name, check, evidence)
