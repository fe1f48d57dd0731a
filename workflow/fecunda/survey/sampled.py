"""A survey's universe, from what its mapping states and otherwise from its records."""

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Mask
from fecunda.survey.canonical import WOMAN, asked_column
from fecunda.survey.cliffs import cliff
from fecunda.survey.tables import Tables
from fecunda.survey.universe import EVERYTHING, LAST_AGE, PARTS, Universe, too_many_unasked
from fecunda.vocabulary import AGE_WIDTH, FIRST_AGE

_ENOUGH_WOMEN = 50
_FEWEST_YOUNG_WOMEN, _FEWEST_SINGLE = 30, 0.05
_PRIME_AGES = (17, 40)
_MONTHS_SEARCHED = 300
BIRTHS_WINDOW, BIRTH_MONTHS = 24, 10
"""A fall in births counts if the two years before it have births in at least so many of their months."""


def universe_of(tables: Tables) -> Universe:
    """Women whose births were not asked for are marked so in `women`."""
    _mark_unasked_births(tables)
    women, stated = tables.frames["women"], tables.stated
    sampled = stated.women or _women_sampled(tables)
    universe = Universe(stated.ages or _ages_sampled(women["age"].to_numpy(np.int64), sampled), sampled)
    if stated.history_months:
        universe.history_months = stated.history_months
    elif "pregnancies" in tables.frames:
        universe.history_months, universe.history_from = history_reach(tables)
    _note_parts(tables, universe)
    if universe.partial_groups.any():
        universe.doubt("partial_ages", "ages_to_49", *["ages_to_44"] * bool(universe.partial_groups[:-1].any()))
    if sampled == "mothers":
        universe.doubt("mothers_only", EVERYTHING)
    elif sampled == "in_union":
        universe.doubt("in_union_only", "all_women", "pregnancies", "episodes", "method_history")
    grown, childless = (women["age"] >= 25).to_numpy(bool), _childless(tables)
    if childless is not None and not stated.women and grown.sum() >= 30 and childless[grown].mean() > 0.98:
        universe.doubt("childless_only", EVERYTHING)
    if often_imputed(tables, "pregnancies", "end"):
        universe.doubt("imputed_dates", "months_of_births")
    if stated.abortions_unreported:
        universe.doubt("abortions_unreported", "abortions")
    return universe


def was_asked(tables: Tables, part: str) -> Mask:
    women = tables.frames["women"]
    if part in women:
        return women[part].notna().to_numpy()
    return women.get(asked_column(part), pd.Series(True, women.index)).to_numpy(bool)


def births_of(tables: Tables) -> Floats:
    """By woman, those in her history."""
    pregnancies, size = tables.frames["pregnancies"], len(tables.frames["women"])
    return np.bincount(pregnancies[WOMAN] + 1, pregnancies["births"].to_numpy(float, na_value=0), size + 1)[1:].astype(
        float
    )


def births_by_month(tables: Tables, by_date: bool = False) -> tuple[Floats, Floats]:
    """Births and woman-months at the ages of most childbearing, from the interview backwards; or from the last one."""
    women, pregnancies = tables.frames["women"], tables.frames["pregnancies"]
    birth, interview = (women[name].to_numpy(float, na_value=np.nan) for name in ("birth", "interview"))
    origin = np.full(len(women), np.nanmax(interview, initial=0)) if by_date else interview
    nearest = origin - np.minimum(birth + 12 * _PRIME_AGES[1] - 1, interview)
    farthest = origin - birth - 12 * _PRIME_AGES[0]
    lived = was_asked(tables, "pregnancies") & (nearest <= farthest)

    def by_month(months: Floats) -> Floats:
        return np.bincount(np.clip(months, 0, _MONTHS_SEARCHED).astype(int), minlength=_MONTHS_SEARCHED + 1)[
            :-1
        ].astype(float)

    born = pregnancies[(pregnancies[WOMAN] >= 0) & (pregnancies["outcome"] == "live_birth")]
    mother = born[WOMAN].to_numpy()
    ago = origin[mother] - born["end"].to_numpy(float, na_value=np.nan)
    counted = (ago >= nearest[mother]) & (ago <= farthest[mother])
    return by_month(ago[counted]), np.cumsum(by_month(nearest[lived]) - by_month(farthest[lived] + 1))


def history_reach(tables: Tables) -> tuple[int | None, int | None]:
    """For a history that stops short, its months before the interview and its first date."""
    months, dates = (
        cliff(*births_by_month(tables, by_date), BIRTHS_WINDOW, filled=BIRTH_MONTHS) for by_date in (False, True)
    )
    last = tables.frames["women"]["interview"].max()
    return None if months is None else months - 1, None if dates is None else int(last - dates + 1)


def _mark_unasked_births(tables: Tables) -> None:
    """A woman with no births listed and no number of children was not asked, if the childless have a 0.

    Where women with no number do have births, it is only the number that is missing.
    """
    women = tables.frames["women"]
    if "pregnancies" not in tables.frames or "children" not in women or not (women["children"] == 0).any():
        return
    blank, mothers = women["children"].isna().to_numpy(), births_of(tables) > 0
    if blank.any() and mothers[blank].mean() < mothers[~blank].mean() / 2:
        women[asked_column("pregnancies")] = was_asked(tables, "pregnancies") & (mothers | ~blank)


def _note_parts(tables: Tables, universe: Universe) -> None:
    women = tables.frames["women"]
    if "calendar" in tables.frames:
        known = tables.frames["calendar"]["state"] != "unknown"
        women[asked_column("episodes")] = np.bincount(tables.frames["calendar"][WOMAN], known, len(women)) > 0
    of_age, single = women["age"].between(FIRST_AGE, LAST_AGE).to_numpy(bool), single_women(women)
    for part in (*PARTS, "infecund", "desire", "sexually_active", "ideal_children"):
        if part not in women and part not in tables.frames:
            continue
        asked = was_asked(tables, part)
        universe.asked[part] = int(asked.sum())
        if part in tables.frames:
            tables.ledger.count("women", "excluded", f"not_asked_for_{part}", (~asked).sum(), len(women))
        if too_many_unasked((of_age & ~asked).sum(), of_age.sum()) and "not_all_asked" not in tables.stated.accepted:
            universe.doubt("not_all_asked", part)
        theirs, others = asked[of_age & single], asked[of_age & ~single]
        if too_many_unasked(len(theirs), of_age.sum()) and len(others) and theirs.mean() < others.mean() / 10:
            universe.not_of_single_women.append(part)


def _ages_sampled(age: np.ndarray, women: str) -> list[int]:
    """A stray woman or two of another age do not widen them. A sample of wives or mothers thins out when young."""
    first, last = age.min(initial=FIRST_AGE), age.max(initial=LAST_AGE)
    counts = np.bincount(age - first, minlength=last - first + 1).astype(float)
    each = np.ones(len(counts))
    above, below = (cliff(series, each, AGE_WIDTH) or len(counts) for series in (counts, counts[::-1]))
    if women != "all" and age.min(initial=LAST_AGE) < FIRST_AGE + AGE_WIDTH:
        below = len(counts)
    sampled = np.zeros(len(counts), bool)
    sampled[len(counts) - below : above] = True
    if (hole := cliff(counts[:above], each[:above], 3, for_good=False)) is not None:
        sampled[hole:] &= counts[hole:] > 0
    return (first + np.flatnonzero(sampled)).tolist()


def single_women(women: pd.DataFrame) -> Mask:
    """Those never in union, as far as the survey tells."""
    if "union" in women:
        return (women["union"] == "never").to_numpy()
    return women["first_union"].isna().to_numpy() if "first_union" in women else np.zeros(len(women), bool)


def _childless(tables: Tables) -> Mask | None:
    if "pregnancies" in tables.frames:
        childless = births_of(tables) == 0
        return childless & ~(tables.frames["women"].get("children", pd.Series(0 * childless)) > 0).to_numpy(
            bool, na_value=False
        )
    children = tables.frames["women"].get("children")
    return None if children is None else children.to_numpy(float, na_value=0) == 0


def lacks_single_women(tables: Tables) -> bool:
    """In a sample of all women, many of those under 20 are single and childless.

    If hardly any is, the young were eligible only if ever in union or mothers. So it was in many
    countries of the World Fertility Survey, and at 15-19 in Mexico.
    """
    women, childless = tables.frames["women"], _childless(tables)
    if not ("union" in women or "first_union" in women):
        return False
    single, young = single_women(women), women["age"].between(15, 19).to_numpy(bool)
    if not single.any():
        return len(women) >= _ENOUGH_WOMEN or "ever_married_sample" not in women
    single = single if childless is None else single & childless
    return bool(young.sum() >= _FEWEST_YOUNG_WOMEN and single[young].mean() < _FEWEST_SINGLE)


def _women_sampled(tables: Tables) -> str:
    women, childless = tables.frames["women"], _childless(tables)
    if childless is not None and len(women) >= _ENOUGH_WOMEN and women["age"].nunique() >= 10:
        young = (women["age"] < 25).to_numpy(bool)
        if (young.sum() >= 10 and childless[young].mean() < 0.03) or (len(women) >= 300 and not childless.any()):
            return "mothers"
    if tables.stated.has_single_women:
        return "all"
    if "union" in women and len(women) >= _ENOUGH_WOMEN and (women["union"].dropna() == "current").all():
        return "in_union"
    said = "ever_married_sample" in women and women["ever_married_sample"].any()
    inflated = "all_women_factor" in women and (women["all_women_factor"] > 1).any()
    return "ever_married" if said or inflated or lacks_single_women(tables) else "all"


def often_imputed(tables: Tables, table: str, column: str) -> bool:
    """Whether so many of these dates were imputed that a measure which needs the exact month is blurred."""
    imputed, _ = tables.ledger.counts.get((table, "imputed", column), (0, 0))
    return bool(imputed and table in tables.frames and imputed > tables.frames[table][column].notna().sum() / 4)
