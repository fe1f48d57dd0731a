"""Every measure of biometry that a survey allows."""

import pandas as pd

from fecunda.stages.biometry import amenorrhoea, birth_intervals, sterility
from fecunda.stages.biometry.counts_and_rows import Sheet
from fecunda.stages.biometry.deliveries import Deliveries
from fecunda.stages.biometry.fecundability import fecundability
from fecunda.stages.biometry.intrauterine import intrauterine_mortality
from fecunda.stages.biometry.marital_fertility import marital_fertility
from fecunda.stages.biometry.settings import BiometrySettings
from fecunda.stages.biometry.unions import Unions, may_contracept
from fecunda.survey.survey import Survey

_MOST_IMPUTED = 0.25
_FROM_UNION = "fecundability, sterility, marital fertility by duration and amenorrhoea from first intervals"


def biometry(survey: Survey, settings: BiometrySettings) -> dict[str, pd.DataFrame]:
    """The stage's result tables, by name. What is missing from them is in the survey's ledger."""
    sheet = Sheet(survey.name, survey.source, survey.small_cells, survey.ledger)
    natural = sheet.flagged("contraception", may_contracept(survey))
    vague_births = _often_imputed(survey, "pregnancies", "end")
    by_month = sheet.flagged("imputed_dates", vague_births)
    from_union = natural.flagged("imputed_dates", vague_births or _often_imputed(survey, "women", "first_union"))
    deliveries = Deliveries.of(survey)
    unions = _unions(survey, deliveries)
    if unions:
        fecundability(survey, unions, settings, from_union)
        sterility.primary_sterility(survey, unions, natural)
        sterility.henry_sterility(survey, deliveries, unions, natural)
        marital_fertility(survey, deliveries, unions, settings.recent_months, sheet)
    intrauterine_mortality(survey, settings, sheet)
    amenorrhoea.by_current_status(survey, deliveries, by_month)
    amenorrhoea.from_intervals(survey, deliveries, unions, settings.gestation, from_union)
    sterility.parity_progression(survey, deliveries, unions, settings.completed_age, sheet)
    birth_intervals.interval_lengths(survey, deliveries, settings.recent_months, by_month)
    birth_intervals.interval_life_tables(survey, deliveries, by_month)
    birth_intervals.intervals_by_family_size(survey, deliveries, settings.completed_age, sheet)
    return sheet.tables()


def _often_imputed(survey: Survey, table: str, column: str) -> bool:
    """Whether so many of these dates were imputed that a measure which needs the exact month is blurred."""
    imputed, _ = survey.tables.ledger.counts.get((table, "imputed", column), (0, 0))
    return bool(imputed and imputed > _MOST_IMPUTED * survey.tables.frames[table][column].notna().sum())


def _unions(survey: Survey, deliveries: Deliveries) -> Unions | None:
    if not survey.allows(_FROM_UNION, "women.first_union"):
        return None
    unions = Unions.of(survey, deliveries)
    if not unions.lasting.any():
        survey.ledger.leave_out(_FROM_UNION, "no woman in union has a date of first union")
        return None
    return unions
