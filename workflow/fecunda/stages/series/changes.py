"""A series' figures over time, and their changes on the ages and groups that two rounds share."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fecunda.design.rows import with_flags
from fecunda.stages.series.rounds import FIGURE, USUAL_AGES, Round, Scope, differences, label
from fecunda.survey.ledger import Ledger
from fecunda.vocabulary import TOTAL, joint_source

_RATES = ("asfr", "tfr")
_MOST_NAMED = 8


def levels_and_changes(rounds: Sequence[Round], ledger: Ledger) -> dict[str, pd.DataFrame]:
    """The tables `series` and `series_changes`, from rounds in order of date."""
    known: dict[tuple[object, ...], pd.DataFrame] = {}

    def figures(it: Round, scope: Scope) -> pd.DataFrame:
        key = it.name, scope.ages, scope.groups.tobytes(), scope.mothers or it.scope.mothers
        if key not in known:
            known[key] = _flagged(it.figures(scope))
        return known[key]

    own = {at: table for at, it in enumerate(rounds) if len(table := figures(it, it.scope))}
    for it in (it for at, it in enumerate(rounds) if at not in own):
        ledger.leave_out(it.name, "it has none of the figures of a series", True)
    if not own:
        return {}
    levels = pd.concat(
        table.assign(round=at, survey=rounds[at].name, source=rounds[at].source, survey_date=rounds[at].date)
        for at, table in own.items()
    ).reset_index(drop=True)
    changes = []
    for _, wanted in _pairs(levels).groupby(["earlier", "later"]):
        before, after = (rounds[wanted[side].iloc[0]] for side in ("earlier", "later"))
        scope = _shared(before, after)
        changes.append(_change(before, after, wanted, figures(before, scope), figures(after, scope), ledger))
    _note_lone_figures(levels, ledger)
    tables = {"series": levels.drop(columns=["round", "freedom"])}
    return tables | ({"series_changes": pd.concat(changes)} if changes else {})


def _flagged(table: pd.DataFrame) -> pd.DataFrame:
    """A figure is partial if it covers fewer ages than it is named for."""
    if table.empty:
        return table
    named = table["age"].replace("all", label(USUAL_AGES))
    fewer = {ages: _is_fewer(*ages) for ages in set(zip(table["ages"], named, strict=True))}
    return with_flags(table, ["partial_ages"], [fewer[ages] for ages in zip(table["ages"], named, strict=True)])


def _is_fewer(covered: str, named: str) -> bool:
    return covered != named and ("," in covered or covered[:2] > named[:2] or covered[-2:] < named[-2:])


def _pairs(levels: pd.DataFrame) -> pd.DataFrame:
    """For each figure, the successive rounds that have it, and the first and last of them."""
    rounds = levels.groupby(FIGURE, sort=False)["round"]
    figure, place = levels[FIGURE].assign(later=levels["round"]), rounds.cumcount()
    successive = figure.assign(earlier=rounds.shift(fill_value=-1), span="successive")[place > 0]
    is_last = (place > 1) & (levels["round"] == rounds.transform("max"))
    return pd.concat([successive, figure.assign(earlier=rounds.transform("min"), span="first_to_last")[is_last]])


def _shared(before: Round, after: Round) -> Scope:
    """Two surveys keep the women of the same ages, so their oldest group's rate is cut short alike.

    A printed rate cannot be cut, so against one only whole groups count.
    """
    ages = before.scope.ages & after.scope.ages
    if before.scope.mothers and after.scope.mothers:
        return Scope(ages, before.scope.groups & after.scope.groups & bool(ages), ages)
    return Scope(ages, before.whole_groups & after.whole_groups)


def _change(
    before: Round, after: Round, wanted: pd.DataFrame, first: pd.DataFrame, second: pd.DataFrame, ledger: Ledger
) -> pd.DataFrame:
    keys = [*FIGURE, "ages"]
    first, second = (side if len(side) else pd.DataFrame(columns=keys, dtype=str) for side in (first, second))
    alike = wanted.merge(first[keys], on=FIGURE).merge(second[keys], on=keys)
    lost = wanted.merge(alike[keys], how="left", on=FIGURE)
    if len(lost := lost[lost["ages"].isna()]):
        names = lost["indicator"] + " (" + lost["age"] + (", " + lost["by"]).where(lost["by"] != TOTAL, "") + ")"
        ledger.leave_out(
            f"changes for {_some(names)}; {before.name}, {after.name}",
            "the two cannot be put on the same ages",
            bool(((lost["age"] == "all") & (lost["by"] == TOTAL)).any()),
        )
    if alike.empty:
        return pd.DataFrame()
    first, second = (alike[keys].merge(side, how="left", on=keys) for side in (first, second))
    return alike.join(differences(first, second, np.where(alike["indicator"].isin(_RATES), np.inf, 1))).assign(
        source=joint_source(before.source, after.source),
        earlier=before.name,
        later=after.name,
        earlier_date=first["reference_date"],
        later_date=second["reference_date"],
        earlier_estimate=first["estimate"],
        later_estimate=second["estimate"],
    )


def _note_lone_figures(levels: pd.DataFrame, ledger: Ledger) -> None:
    """A group or a method that only one round has may be another's under a different label."""
    if levels["round"].nunique() < 2:
        return
    groups = (levels["by"] + "=" + levels["group"]).where(levels["by"] != TOTAL)
    for names in (groups, levels["method"]):
        alone = levels["round"].groupby(names).transform("nunique") == 1
        for survey, own in names[alone].groupby(levels["survey"]):
            ledger.leave_out(f"changes for {_some(own)}", f"only in {survey}")


def _some(names: pd.Series) -> str:
    distinct = list(names.unique())
    return ", ".join(distinct[:_MOST_NAMED]) + f" (+{len(distinct) - _MOST_NAMED})" * (len(distinct) > _MOST_NAMED)
