"""Fecunda's result tables for one sample, cut down where that saves time to the rows that the study reads."""

from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pandas as pd
from known_values import WINDOW

from fecunda.periods import Period
from fecunda.stages.biometry import amenorrhoea, birth_intervals, intrauterine, sterility
from fecunda.stages.biometry.counts_and_rows import Sheet
from fecunda.stages.biometry.deliveries import Deliveries
from fecunda.stages.biometry.fecundability import fecundability
from fecunda.stages.biometry.settings import BiometrySettings
from fecunda.stages.biometry.unions import Unions
from fecunda.stages.continuation import life_tables
from fecunda.stages.continuation.settings import ContinuationSettings
from fecunda.stages.continuation.spells import spells
from fecunda.stages.coverage import use_and_need
from fecunda.stages.determinants.determinant_totals import Measuring
from fecunda.stages.determinants.indices import determinants
from fecunda.stages.determinants.use_and_fertility import Baseline, survey_baseline
from fecunda.stages.effectiveness.decrement import decrements
from fecunda.stages.effectiveness.differences import difference_rows
from fecunda.stages.effectiveness.method_measure import measure_rows
from fecunda.stages.effectiveness.pearl import pearl
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from fecunda.stages.effectiveness.success import ever_use, success_rows
from fecunda.stages.effectiveness.tietze import effectiveness_by_age, exposure
from fecunda.stages.fertility.rates import fertility
from fecunda.stages.fertility.settings import RatesSettings
from fecunda.stages.impact.births_averted import Impact
from fecunda.stages.impact.programme import Programme
from fecunda.stages.indicators.indicator_table import indicators
from fecunda.stages.projection import goal
from fecunda.stages.projection.chain import Chain
from fecunda.stages.projection.scenario_tables import ScenarioTables
from fecunda.stages.projection.settings import Goal, ProjectionSettings, Scenario
from fecunda.stages.projection.slopes import SlopeSet
from fecunda.stages.standardisation.cross_tables import SurveyDate
from fecunda.stages.standardisation.decomposition import standardise
from fecunda.stages.standardisation.settings import StandardisationSettings
from fecunda.survey.canonical import group_column
from fecunda.survey.survey import Survey
from fecunda.survey.tables import Tables

TARGET, GOAL = 0.6, 3.0
"""The projection's coverage in 1990, and the TFR for which a coverage is sought."""
ACCEPTORS = pd.DataFrame({"year": 1982, "method": ["pill", "iud"], "acceptors": [100_000.0, 50_000.0]})
YEARS = 3


def tables(survey: Survey) -> dict[str, pd.DataFrame]:
    baseline = survey_baseline(survey, Period(1, 36), Measuring(WINDOW))
    return {
        "coverage": _coverage(survey),
        "fertility": fertility(survey, RatesSettings(recent_years=0)),
        "indicators": indicators(survey),
        "determinants": determinants(baseline, survey.ledger),
        "impact": impact(survey, survey, survey),
        "standardisation": _rural_against_urban(survey),
        **_continuation(survey),
        **_effectiveness(survey),
        **_projection(baseline),
        **_biometry(survey),
    }


def impact(*inputs: Survey | pd.DataFrame) -> pd.DataFrame:
    """From continuation, the acceptors' ages and potential fertility, which is marital fertility."""
    return Impact(
        Programme("study", ACCEPTORS, *inputs, years_of_protection=YEARS, window=WINDOW, potential_form="marital")
    ).totals()


def _coverage(survey: Survey) -> pd.DataFrame:
    with patch.object(use_and_need, "_ever", lambda _: ()):
        return use_and_need.coverage(survey)


def _continuation(survey: Survey) -> dict[str, pd.DataFrame]:
    settings = ContinuationSettings(window=WINDOW, months=12, single_decrement="soto")
    with patch.object(life_tables, "reported_methods", lambda _: ["any", "iud"]):
        continuation = life_tables.continuation(survey, settings)
    with patch.object(life_tables, "reported_methods", lambda _: ["pill"]):
        return {"continuation": continuation, "duration": life_tables.duration_of_use(survey, settings)}


def _effectiveness(survey: Survey) -> dict[str, pd.DataFrame]:
    observed = spells(survey, WINDOW)
    exposed = exposure(survey, observed, WINDOW, EffectivenessSettings())
    pearls = {measure.method: measure for measure in pearl(survey, observed)}
    kaplan_meier = decrements(
        "cumulative_failure", survey, observed, observed.ended_by("failure"), [12], others_leave_first=False
    )
    tietze = effectiveness_by_age("use_effectiveness", survey, exposed.users, exposed, None)
    kinds = ([pearls["any"], pearls["iud"]], kaplan_meier[:1], tietze[:1])
    levels = [part for measures in kinds for part in measure_rows(survey, measures)]
    differences = list(difference_rows(replace(survey, by=["region"]), [pearls["any"]]))
    return {
        "effectiveness": pd.concat([*levels, *success_rows(survey, ever_use(survey))]),
        "differences": pd.concat(differences) if differences else pd.DataFrame(),
    }


def _projection(baseline: Baseline) -> dict[str, pd.DataFrame]:
    sought = Goal(year=1990, tfr=GOAL)
    settings = ProjectionSettings(base=baseline.name, years=[1990], coverage={1990: TARGET}, goal=sought)
    chain, scenario = Chain("study", settings, [baseline], SlopeSet.cited().values), settings.scenario(Scenario())
    projected = (rows for table, rows in ScenarioTables(chain, scenario, None, None) if table == "fertility_projection")
    return {
        "projection": next(projected),
        "goal": next(goal.goal_rows(chain, scenario, sought)).query("model == 'general'"),
    }


def _rural_against_urban(survey: Survey) -> pd.DataFrame:
    """They are strata apart, and so serve as two independent surveys."""
    settings = StandardisationSettings(before="rural", after="urban", factors=["age", "schooling"])
    dates = (
        SurveyDate(Survey(name, survey.source, Tables({"women": women.reset_index(drop=True)})), settings)
        for name in ("rural", "urban")
        for women in [survey.women[survey.women[group_column("residence")] == name]]
    )
    return standardise(settings, *dates, survey.ledger)["standardisation"]


def _biometry(survey: Survey) -> dict[str, pd.DataFrame]:
    sheet, settings = Sheet(survey.name, survey.source, survey.small_cells, survey.ledger), BiometrySettings()
    deliveries = Deliveries.of(survey)
    # With one age at union and no birth order, little but the whole sample is tabulated.
    unions = replace(Unions.of(survey, deliveries), age=np.zeros(len(survey.women), int))
    unordered = replace(deliveries, order=0 * deliveries.order)
    fecundability(survey, unions, settings, sheet)
    amenorrhoea.by_current_status(survey, deliveries, sheet)
    intrauterine.intrauterine_mortality(survey, settings, sheet)
    birth_intervals.interval_lengths(survey, unordered, settings.recent_months, sheet)
    sterility.parity_progression(survey, deliveries, None, settings.completed_age, sheet)
    sterility.primary_sterility(survey, unions, sheet)
    return {
        name: rows[rows["union_age"] == "all"] if "union_age" in rows else rows for name, rows in sheet.tables().items()
    }
