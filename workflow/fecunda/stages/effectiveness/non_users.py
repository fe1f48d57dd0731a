"""Who is exposed to conception without contraception (Soto, chapter II.1).

Soto asks for fecund women in union who are neither pregnant nor infecund after a birth. A calendar
does not show who is sterile or has no intercourse, and such women pile up in long spells of non-use.
So by default only the newly exposed count: the first twelve months after the first union begins, a
method is given up, or a pregnancy is lost.
"""

import numpy as np

from fecunda.arrays import Ints, Mask
from fecunda.stages.continuation.spells import dated, is_among
from fecunda.stages.effectiveness.months_at_risk import Stretches
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from fecunda.survey.survey import Survey
from fecunda.vocabulary import REASON_GROUPS

PREGNANCY = ("pregnant", "birth", "loss")

_NEW_MONTHS = 12
_NEVER = 100_000


def in_union_only(survey: Survey, stretches: Stretches) -> Stretches:
    """The months since the first union, of women who are in union and not infecund at the interview."""
    eligible = np.ones(len(survey.women), bool)
    if survey.has("women.union"):
        eligible &= (survey.women["union"] == "current").to_numpy()
    if survey.has("women.infecund"):
        eligible &= ~survey.is_true("infecund")
        if "not_all_asked" in survey.universe.cautions("infecund"):
            eligible &= survey.asked("infecund")
    kept = stretches.only(eligible[stretches.woman])
    return kept.between(_first_union(survey)[kept.woman], kept.last)


def exposed_non_users(
    survey: Survey, window: tuple[int, int], settings: EffectivenessSettings
) -> tuple[Stretches, str]:
    """The months of exposure, and a flag if the newly exposed were too few and all non-users stand in."""
    runs = survey.tables.frames["calendar"]
    woman, start, end = (runs[name].to_numpy(np.int64) for name in ("woman", "start", "end"))
    order = np.argsort(dated(woman, start), kind="stable")
    woman, start, end, state = woman[order], start[order], end[order], runs["state"].iloc[order]
    adjoins = dated(woman, end) + 1 == np.roll(dated(woman, start), -1)

    def followed_by(*states: str) -> Mask:
        return adjoins & np.roll(state.isin(states).to_numpy(), -1)

    # A conception falls in the month before a pregnancy's first, so a month with no known sequel tells nothing.
    conceived, unused = followed_by(*PREGNANCY), (state == "none").to_numpy()
    last = end - ~(conceived | followed_by("using"))
    runs_of_none = Stretches(woman, np.full(len(woman), -1), start, last, conceived).only(unused)
    woman, start = runs_of_none.woman, runs_of_none.first
    after_loss = np.roll(adjoins & (state == "loss").to_numpy(), 1)[unused]

    interview, union = survey.women["interview"].to_numpy(np.int64)[woman], _first_union(survey)[woman]
    recovered = _last_birth(survey, woman, start) + settings.postpartum_months + 1
    first, last = np.maximum(recovered, interview - window[1]), interview - window[0]
    everyone = in_union_only(survey, runs_of_none.between(first, last))
    if settings.natural_fecundability == "non_users":
        return everyone, ""
    onset = np.where(after_loss | _gave_up_a_method(survey, woman, start), start, -_NEVER)
    onset = np.where(union >= start, union, onset)
    new = in_union_only(survey, runs_of_none.between(first, np.minimum(last, onset + _NEW_MONTHS - 1)))
    if new.conceived.sum() < min(survey.small_cells.suppress_cases, everyone.conceived.sum()):
        return everyone, "all_non_users"
    return new, ""


def _first_union(survey: Survey) -> Ints:
    """An undated union is taken to be older than the calendar, unless nothing shows that there was one."""
    if not survey.has("women.first_union"):
        return np.full(len(survey.women), -_NEVER)
    return survey.women["first_union"].to_numpy(np.int64, na_value=-_NEVER if survey.has("women.union") else _NEVER)


def _last_birth(survey: Survey, woman: Ints, month: Ints) -> Ints:
    """The latest live birth up to `month`, from the calendar or the birth history; long ago if there is none."""
    frames = survey.tables.frames
    records = [frames["calendar"].loc[frames["calendar"]["state"] == "birth", ["woman", "end"]]]
    if survey.has("pregnancies"):
        records.append(frames["pregnancies"].loc[frames["pregnancies"]["births"] > 0, ["woman", "end"]].dropna())
    births = np.sort(np.concatenate([[-_NEVER], *(dated(*part.to_numpy(np.int64).T) for part in records)]))
    now = dated(woman, month)
    return month - (now - births[np.searchsorted(births, now, side="right") - 1])


def _gave_up_a_method(survey: Survey, woman: Ints, month: Ints) -> Mask:
    """Whether use ended the month before, for a reason that leaves her exposed."""
    episodes = survey.tables.frames["episodes"]
    ended = episodes[~episodes["reason"].isin(REASON_GROUPS["other_fertility"])]
    return is_among(dated(woman, month - 1), dated(*ended[["woman", "end"]].to_numpy(np.int64).T))
