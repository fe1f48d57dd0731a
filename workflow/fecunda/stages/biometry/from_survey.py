"""Every measure of biometry that a survey allows."""

import numpy as np
import pandas as pd

from fecunda.design.rows import with_flags
from fecunda.stages.biometry import amenorrhoea, birth_intervals, sterility, weaning
from fecunda.stages.biometry.counts_and_rows import Sheet
from fecunda.stages.biometry.deliveries import Deliveries
from fecunda.stages.biometry.fecundability import fecundability
from fecunda.stages.biometry.intrauterine import intrauterine_mortality
from fecunda.stages.biometry.marital_fertility import marital_fertility
from fecunda.stages.biometry.postpartum_status import EDGES
from fecunda.stages.biometry.settings import BiometrySettings
from fecunda.stages.biometry.unions import Unions, may_contracept
from fecunda.survey.sampled import often_imputed
from fecunda.survey.survey import Survey

_A_LIFETIME = 1200
_OF_THE_OLDEST = ("parity_progression", "intervals_by_family_size", "sterility")
_FROM_WHOLE_HISTORIES = "fecundability, sterility, parity progression and birth intervals"
_FROM_UNION = "fecundability, sterility, marital fertility by duration and amenorrhoea from first intervals"


def biometry(survey: Survey, settings: BiometrySettings) -> dict[str, pd.DataFrame]:
    """The stage's result tables, by name. What is missing from them is in the survey's ledger."""
    sheet = Sheet(survey.name, survey.source, survey.small_cells, survey.ledger)
    by_union = sheet.flagged("imputed_dates", often_imputed(survey.tables, "women", "first_union"))
    natural, from_union = (it.flagged("contraception", may_contracept(survey)) for it in (sheet, by_union))
    deliveries = Deliveries.of(survey)
    unions = _unions(survey, deliveries)
    universe, interview = survey.universe, survey.women["interview"].to_numpy(np.int64)

    def goes_back(analysis: str, months: int = _A_LIFETIME) -> bool:
        if not (does := universe.has_births_from(interview - months, interview)):
            why = f"the birth history goes back only {universe.history_reach}"
            survey.ledger.leave_out(analysis, why, notable=analysis == _FROM_WHOLE_HISTORIES)
        return does

    whole, has_childless = goes_back(_FROM_WHOLE_HISTORIES), universe.women != "mothers"
    if not has_childless:
        survey.ledger.leave_out(_FROM_UNION, "the sample has mothers only")
    if unions and has_childless:
        if whole:
            fecundability(survey, unions, settings, from_union)
            sterility.primary_sterility(survey, unions, from_union)
            sterility.henry_sterility(survey, deliveries, unions, from_union)
        if goes_back("marital fertility by duration", settings.recent_months):
            marital_fertility(survey, deliveries, unions, settings.recent_months, by_union)
    intrauterine_mortality(survey, settings, sheet)
    if goes_back("amenorrhoea by current status", int(EDGES[-1]) - 1):
        amenorrhoea.by_current_status(survey, deliveries, sheet)
    weaning.amenorrhoea_by_breastfeeding(survey, deliveries, sheet)
    if whole:
        amenorrhoea.from_intervals(survey, deliveries, unions, settings.gestation, from_union)
        weaning.intervals_by_weaning(survey, deliveries, natural)
        sterility.parity_progression(
            survey, deliveries, unions if has_childless else None, settings.completed_age, sheet
        )
        birth_intervals.interval_lengths(survey, deliveries, settings.recent_months, sheet)
        birth_intervals.interval_life_tables(survey, deliveries, sheet)
        birth_intervals.intervals_by_family_size(survey, deliveries, settings.completed_age, sheet)
    return {
        name: with_flags(
            table,
            universe.cautions(
                "pregnancies", "months_of_births", "ages_to_49" if name in _OF_THE_OLDEST else "ages_to_44"
            ),
        )
        for name, table in sheet.tables().items()
    }


def _unions(survey: Survey, deliveries: Deliveries) -> Unions | None:
    if not survey.allows(_FROM_UNION, "women.first_union"):
        return None
    unions = Unions.of(survey, deliveries)
    if not unions.lasting.any():
        survey.ledger.leave_out(_FROM_UNION, "no woman in union has a date of first union")
        return None
    return unions
