"""Unmet need from its questions, by the revised definition (Bradley et al. 2012, DHS Analytical Studies 25)."""

import numpy as np
import pandas as pd

from fecunda.arrays import Floats, Mask
from fecunda.survey.canonical import COLUMNS
from fecunda.survey.needs import describe_lack
from fecunda.survey.tables import Tables
from fecunda.survey.universe import too_many_unasked

QUESTIONS = (
    *("method", "ever_used", "union", "first_union", "pregnant", "desire", "pregnancy_wanted"),
    *("last_birth", "last_birth_wanted", "no_period_since_birth", "months_since_period", "periods_stopped"),
)
"""The columns of `women` that it takes. Those not in union need `sexually_active` too."""

_NEEDS = COLUMNS["women"]["unmet_need"].values
_NONE, _SPACING, _LIMITING = range(3)
_AMENORRHOEA_MONTHS, _FIVE_YEARS, _MENOPAUSE_MONTHS = 24, 60, 6


def add_unmet_need(tables: Tables) -> None:
    """For a survey with no recode of it. The first rule that fits a woman decides."""
    women = tables.frames["women"]
    if "unmet_need" in women:
        return
    if lacking := [f"women.{name}" for name in QUESTIONS if name not in women]:
        if "desire" in women:
            recode = tables.absent.get("women.unmet_need", "no recode")
            tables.absent["women.unmet_need"] = f"{recode}; its definition {describe_lack(lacking, tables.absent)}"
        return

    def among(name: str, *values: object) -> Mask:
        return women[name].isin(values).to_numpy(bool) if name in women else np.zeros(len(women), bool)

    def number(name: str) -> Floats:
        return women[name].to_numpy(float, na_value=np.nan)

    since_birth, since_period = number("interview") - number("last_birth"), np.floor(number("months_since_period"))
    recent_birth, united, pregnant = since_birth < _FIVE_YEARS, among("union", "current"), among("pregnant", True)
    before_birth = (since_period > since_birth) | among("periods_stopped", "before_last_birth")
    amenorrhoeic = among("no_period_since_birth", True)
    amenorrhoeic = amenorrhoeic | (women["no_period_since_birth"].isna().to_numpy() & before_birth & recent_birth)
    long_united = united & (number("interview") - number("first_union") >= _FIVE_YEARS)
    infecund = (
        (long_united & ~recent_birth & among("ever_used", False))
        | among("desire", "infecund")
        | among("says_menopausal", True)
        | ((since_period >= _MENOPAUSE_MONTHS) & ~amenorrhoeic)
        | among("periods_stopped", "menopause")
        | (among("periods_stopped", "before_last_birth", "never_began") & ~recent_birth)
    )

    def wanted(*answers: str) -> Mask:
        return np.where(pregnant, among("pregnancy_wanted", *answers), among("last_birth_wanted", *answers))

    unprotected = among("method", "none")
    by_last = unprotected & (pregnant | (amenorrhoeic & (since_birth < _AMENORRHOEA_MONTHS)))
    fecund = unprotected & ~by_last & ~infecund
    by_desire = fecund & (united | among("sexually_active", True))
    spacing = (by_last & wanted("later")) | (by_desire & among("desire", "later", "unsure_when", "undecided"))
    limiting = (by_last & wanted("no_more")) | (by_desire & among("desire", "no_more"))

    # The few with no answer have no need, as in the DHS tables. Where a question was put to only some women,
    # the others are left out, users and all.
    unknown = (women["method"].isna() | women["union"].isna()).to_numpy()
    assumed = np.zeros(len(women), bool)
    for reached, blank in (
        (by_last, by_last & ~wanted(*COLUMNS["women"]["pregnancy_wanted"].values)),
        (by_desire, women["desire"].isna().to_numpy()),
        (fecund & ~united, ~united & ~among("sexually_active", True, False)),
    ):
        assumed |= reached & blank
        for kind in (united, ~united):
            if too_many_unasked((reached & kind & blank).sum(), (reached & kind).sum()):
                unknown = unknown | (kind & blank)
    assumed |= (by_last & wanted("no_answer")) | (by_desire & among("desire", "no_answer"))
    codes = np.select([unknown, spacing, limiting], [-1, _SPACING, _LIMITING], _NONE)
    tables.frames["women"] = women.assign(unmet_need=pd.Categorical.from_codes(codes, _NEEDS))
    tables.ledger.count("women", "unknown", "unmet_need", unknown.sum(), len(women))
    tables.ledger.count("women", "imputed", "unmet_need", (assumed & ~unknown).sum(), len(women))
    tables.absent.pop("women.unmet_need", None)
    tables.stated.variables["unmet_need"] = "its questions, by the revised definition"
