"""Checks of a survey as a whole. What is impossible stops the run, and what is doubtful flags its figures."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fecunda.arrays import ratio
from fecunda.survey.canonical import WOMAN, is_factor
from fecunda.survey.cliffs import cliff
from fecunda.survey.exposure import age_group_at, months_by_age
from fecunda.survey.sampled import (
    BIRTH_MONTHS,
    BIRTHS_WINDOW,
    births_by_month,
    births_of,
    lacks_single_women,
    single_women,
    was_asked,
)
from fecunda.survey.tables import Tables
from fecunda.survey.universe import EVERYTHING, LAST_AGE, Universe
from fecunda.vocabulary import AGE_WIDTH, AGES, FIRST_AGE

_MANY = 100
# No national TFR has been under 0.7 or over 9, and none could pass 15.3, Bongaarts' total fecundity.
_LIKELY_TFR, _POSSIBLE_TFR = (0.5, 10), (0.1, 16)
# The highest use among women in union in the United Nations' compilation of surveys is about 90 %.
_LIKELY_USE = (0.002, 0.93)
_MOST_WOMEN = 2.5e9
_LONGEST_GAP = 24


@dataclass(frozen=True)
class Doubt:
    check: str
    evidence: str
    """What was seen, the likely cause, and the fix."""
    parts: tuple[str, ...] = ()
    """Those whose figures it touches. With none it is impossible."""


def doubts_about(tables: Tables, universe: Universe) -> Iterator[Doubt]:
    women = tables.frames["women"]
    yield from (*_ages(women), *_weights(women), *_strata(women), *_factors(women), *_unions(tables), *_coverage(women))
    if "pregnancies" in tables.frames:
        gaps = list(months_without_births(tables))
        yield from (*_histories(tables, universe), *(gaps or _fertility(tables, universe)))


def months_without_births(tables: Tables) -> Iterator[Doubt]:
    """Of records that may not be sound yet: a wrong date of interview spoils those too."""
    births, exposure = (series[::-1] for series in births_by_month(tables))
    women, pregnancies = tables.frames["women"], tables.frames["pregnancies"]
    fix = "Check the date of interview, and that the history is whole"
    ended = cliff(births, exposure, BIRTHS_WINDOW, filled=BIRTH_MONTHS)
    interview = np.append(women["interview"].to_numpy(float, na_value=np.nan), np.nan)[pregnancies[WOMAN]]
    ago = (interview - pregnancies["end"].to_numpy(float, na_value=np.nan))[pregnancies["outcome"] == "live_birth"]
    gap = 0 if ended is None else len(births) - ended
    # After so long a gap, no woman is still of an age to show the fall.
    if len(np.unique(ago[ago >= 0])) >= 60 and np.nanmin(ago) > 120:
        gap = int(np.nanmin(ago))
    if gap >= _LONGEST_GAP:
        yield Doubt("months_without_births", f"The {gap // 12} years before the interview have hardly a birth. {fix}.")
    elif gap > 1:
        seen = f"The {gap} months before the interview have hardly a birth. {fix}."
        yield Doubt("months_without_births", seen, ("pregnancies",))
    elif (hole := cliff(births[-144:], exposure[-144:], 12, for_good=False, filled=6)) is not None and hole < 143:
        seen = f"Births stop for a time, {143 - hole} months before the interview. Check that the history is whole."
        yield Doubt("months_without_births", seen, ("pregnancies",))
    late, _ = tables.ledger.counts.get(("pregnancies", "quarantined", "after_interview"), (0, 0))
    if late >= 10 and late > ((ago >= 1) & (ago <= 12)).sum() / 12:
        yield Doubt("ages_against_dates", f"{late:,} births fall after the interview. {fix}.", ("pregnancies",))


def _ages(women: pd.DataFrame) -> Iterator[Doubt]:
    """A year either way is no bad record, but it should not be the rule."""
    ahead = ((women["interview"] - women["birth"]) // 12 - women["age"]).to_numpy(float)
    if len(women) >= _MANY and abs(ahead.mean()) > 0.25:
        way = "older" if ahead.mean() > 0 else "younger"
        seen = f"By their dates, women are {12 * abs(ahead.mean()):.0f} months {way} than they say."
        yield Doubt("ages_against_dates", f"{seen} Check the dates of interview and of birth.", (EVERYTHING,))


def _weights(women: pd.DataFrame) -> Iterator[Doubt]:
    weight = women["weight"].to_numpy(float)
    if weight.sum() > _MOST_WOMEN or weight.mean() < 0.01 or np.median(weight) > 2e5:
        seen = f"The mean weight is {weight.mean():.3g}, which fits neither a sample nor a population."
        yield Doubt("weight_unit", f"{seen} Check the weight's `divide_by`.", ("weighted_counts",))
    low, high = np.quantile(weight, [0.02, 0.98])
    effective = weight.sum() ** 2 / (weight @ weight)
    if high > 5000 * low or (len(weight) >= _MANY and effective < len(weight) / 20):
        seen = f"The weights run from {weight.min():.3g} to {weight.max():.3g}."
        fix = "Check that all are in one unit, and list any code for not known under `missing`."
        yield Doubt("uneven_weights", f"{seen} {fix}", (EVERYTHING,))


def _strata(women: pd.DataFrame) -> Iterator[Doubt]:
    """PSUs may be numbered afresh in each stratum. Then each has the first number, with a weight of its own."""
    if "psu" not in women or "stratum" not in women:
        return
    cells = women.groupby(["psu", "stratum"], sort=False)["weight"].median().reset_index()
    by_label = cells.groupby("psu")["weight"].agg(["size", "nunique"])
    shared = by_label[by_label["size"] > 1]
    numbers = pd.to_numeric(cells["psu"], errors="coerce").fillna(pd.Series(pd.factorize(cells["psu"], True)[0]))
    afresh = (numbers.groupby(cells["stratum"]).min() <= numbers.min() + 1).mean() >= 0.5
    one_weight = (shared["nunique"] == 1).all() and cells["weight"].nunique() > max(len(by_label) / 2, 1)
    if len(shared) and (one_weight or not afresh):
        seen = f"{len(shared):,} of {len(by_label):,} PSUs, such as {shared.index[0]}, lie in several strata."
        yield Doubt("psu_in_two_strata", f"{seen} Check `psu` and `stratum` in the mapping.", (EVERYTHING,))


def _factors(women: pd.DataFrame) -> Iterator[Doubt]:
    """By 35 most women have married, anywhere."""
    older = women[women["age"] >= 35]
    for name in filter(is_factor, women):
        if women[name].min() >= 20 or older[name].median() > 5:
            seen = f"{name} is typically {women[name].median():g}, though few women are still single at 35."
            yield Doubt("factor_unit", f"{seen} If it is in hundredths, add `divide_by: 100` to its rule.")


def _unions(tables: Tables) -> Iterator[Doubt]:
    women, stated = tables.frames["women"], tables.stated
    if stated.has_single_women and not stated.women and lacks_single_women(tables):
        seen = "Hardly any young woman is single and childless, though the mapping says that all women were sampled."
        yield Doubt("unusual_unions", f"{seen} If not, state `universe: {{women: ever_married}}`.", ("all_women",))
    older = women["union"][women["age"] >= 25].dropna() if "union" in women else pd.Series()
    if len(older) >= _MANY and (share := (older == "current").mean()) < 0.1:
        seen = (
            f"Only {share:.0%} of women over 25 are in union. Check the codes of `union`, and that the file is whole."
        )
        yield Doubt("unusual_unions", seen, (EVERYTHING,))


def _coverage(women: pd.DataFrame) -> Iterator[Doubt]:
    if "method" not in women:
        return
    asked = women[women["method"].notna() & women["age"].between(FIRST_AGE, LAST_AGE)]
    asked = asked[asked["union"] == "current"] if "union" in women else asked
    use = np.average(asked["method"] != "none", weights=asked["weight"]) if len(asked) >= _MANY else 0.5
    if not _LIKELY_USE[0] <= use <= _LIKELY_USE[1]:
        seen = f"{use:.0%} use a method, which no population has had."
        yield Doubt(
            "implausible_coverage", f"{seen} Check the codes of `method`, and that the file is whole.", (EVERYTHING,)
        )


def _histories(tables: Tables, universe: Universe) -> Iterator[Doubt]:
    """Signs that some women's births are not all there, though nothing marks them as not asked."""
    if not universe.has_whole_histories:
        return
    women = tables.frames["women"].assign(births=births_of(tables))[was_asked(tables, "pregnancies")]
    fix = "Check that the file is whole; say who was asked under `universe.asked`."
    older, mothers = women[(women["age"] >= 35) & ~single_women(women)], women["births"][women["births"] > 0]
    if len(older) >= _MANY / 2:
        childless, size = (older["births"] == 0).mean(), older["births"][older["births"] > 0].mean()
        # Where families are small, up to a third stay childless; where they are large, few do.
        if childless > np.interp(np.nan_to_num(size), [2, 3, 4.5], [0.4, 0.25, 0.14]) + 1 / np.sqrt(len(older)):
            yield Doubt(
                "incomplete_histories",
                f"{childless:.0%} of ever-married women over 35 have no birth. {fix}",
                ("pregnancies",),
            )
    if "children" not in women and (at_most := (mothers == mothers.max()).sum()) > max(_MANY / 2, len(mothers) / 10):
        seen = (
            f"{at_most:,} women have {mothers.max():.0f} births listed and none has more, "
            "so earlier ones may be lacking."
        )
        yield Doubt("incomplete_histories", f"{seen} Map `children` to check it.", ("pregnancies",))
    if "psu" in women and len(grown := women[women["age"] >= 25]):
        psus = grown.groupby([name for name in ("stratum", "psu") if name in women])["births"].agg(["size", "max"])
        empty = psus["size"][psus["max"] == 0].sum()
        by_chance = psus["size"] @ (grown["births"] == 0).mean() ** psus["size"]
        if len(mothers) and empty > 3 * by_chance + max(20, len(grown) / 50):
            seen = f"In {(psus['max'] == 0).sum():,} PSUs no woman has a birth."
            yield Doubt("incomplete_histories", f"{seen} {fix}", ("pregnancies",))


def _fertility(tables: Tables, universe: Universe) -> Iterator[Doubt]:
    """Unweighted, over the last three years, in a sample large enough to tell."""
    women, pregnancies = tables.frames["women"], tables.frames["pregnancies"]
    birth, interview = (women[name].to_numpy(np.int64) for name in ("birth", "interview"))
    months = min(universe.history_months or 36, 36)
    years = was_asked(tables, "pregnancies") @ months_by_age(birth, interview - months, interview - 1) / 12
    if years[:-2].min() < 50:
        return
    mother, end = pregnancies[WOMAN].to_numpy(), pregnancies["end"].to_numpy(np.int64, na_value=0)
    recent = (end >= interview[mother] - months) & (end < interview[mother])
    births = np.bincount(age_group_at(birth[mother], end), recent * pregnancies["births"].to_numpy(float), len(AGES))
    tfr = AGE_WIDTH * ratio(births[: len(AGES)], np.where(years >= 25, years, 0), 0).sum()
    # Wives and mothers have more children than all women.
    level = tfr if universe.women == "all" else min(tfr, max(tfr / 1.5, _LIKELY_TFR[0]))
    seen = f"The TFR would be about {tfr:.1f}, which no population has had."
    evidence = f"{seen} Check the dates, and that the history lists each birth once, and only births."
    if not _POSSIBLE_TFR[0] <= level <= _POSSIBLE_TFR[1]:
        yield Doubt("implausible_fertility", evidence)
    elif not _LIKELY_TFR[0] <= level <= _LIKELY_TFR[1]:
        yield Doubt("implausible_fertility", evidence, ("pregnancies",))
