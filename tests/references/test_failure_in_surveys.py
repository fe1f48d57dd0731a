"""Continuation and effectiveness in the real surveys: against their raw variables, each other and their ranges."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from fecunda import api
from fecunda.publish.tables import assemble
from fecunda.stages.continuation.life_tables import continuation, duration_of_use
from fecunda.stages.continuation.published_failures import published_failure_rates
from fecunda.stages.continuation.settings import ContinuationSettings
from fecunda.stages.effectiveness.decrement import failure_comparison
from fecunda.stages.effectiveness.effectiveness_tables import effectiveness_tables
from fecunda.stages.effectiveness.settings import EffectivenessSettings
from support import one, pick

KOST, WINDOW = published_failure_rates("nsfg2002"), (3, 62)
PRESETS = ["dhs", "nsfg2002", "nsfg2011", "nsfg2015"]
PARTS = {"women": "Resp", "pregnancies": "Preg"}


def files(data, preset):
    if preset == "dhs":
        return {"women": data / "dhs-model/ZZIR62FL.DTA"}
    if (year := int(preset[4:])) == 2002:
        return {role: data / f"nsfg-2002/2002Fem{part}.dat.gz" for role, part in PARTS.items()}
    stem = data / f"nsfg-later/{year}_{year + 2}_Fem"
    return {
        role: {"path": f"{stem}{it}Data.dat.gz", "dictionary": f"{stem}{it}Setup.dct"} for role, it in PARTS.items()
    }


@pytest.fixture(scope="module")
def survey(survey_files):
    return cache(lambda preset: api.load_survey(files(survey_files, preset), preset=preset)._survey)


@pytest.fixture(scope="module")
def tables(survey):
    @cache
    def of(preset):
        own, settings = survey(preset), ContinuationSettings()
        found = effectiveness_tables(own, WINDOW, EffectivenessSettings(), settings.single_decrement)
        found |= {"continuation": continuation(own, settings)}
        return {name: assemble(name, [rows]) for name, rows in found.items() if len(rows)}

    return of


@pytest.mark.parametrize("preset", PRESETS)
def test_figures_keep_to_their_ranges_and_intervals_have_width(tables, preset):
    """`assemble` has refused negative figures, and proportions above 1."""
    for name, table in tables(preset).items():
        assert (table.ci_high - table.ci_low > 1e-9).all(), name
        assert table.estimate.between(table.ci_low - 1e-9, table.ci_high + 1e-9).all(), name
        shown = table[~table.flag.str.contains("suppress", na=False)]
        largest = np.where(shown.get("measure", shown.indicator).str.contains("pearl"), 1200, 1)
        assert (shown[["ci_low", "ci_high"]].abs().max(axis=1) <= largest).all(), name


@pytest.mark.parametrize("preset", PRESETS)
def test_a_median_has_an_interval_which_may_be_open_above(survey, preset):
    table = duration_of_use(survey(preset), ContinuationSettings())
    assert (table.ci_high.fillna(np.inf) - table.ci_low > 1e-9).all()


@pytest.mark.parametrize("preset", PRESETS[:3])
def test_one_name_has_one_value(survey, tables, preset):
    def first_year(name, indicator, **keys):
        keys |= {"age": "all"} if name == "effectiveness" else {"month": 12}
        rows = pick(tables(preset)[name], indicator=indicator, method=["pill", "condom", "injectable"], **keys)
        return dict(zip(rows.method, rows.estimate, strict=True))

    failure = first_year("effectiveness", "cumulative_failure")
    assert first_year("effectiveness_by_duration", "cumulative_failure") == approx(failure)
    assert first_year("continuation", "net_discontinuation", reason="failure") == approx(failure)
    assert one(failure_comparison(survey(preset), WINDOW, KOST), method="condom").estimate == approx(failure["condom"])
    assert first_year("continuation", "continuation") == approx(first_year("effectiveness", "continuation"))
    assert first_year("effectiveness_by_duration", "pearl") == approx(first_year("effectiveness", "pearl_henry"))


@pytest.mark.parametrize("preset", PRESETS[1:])
def test_only_failure_ends_a_sterilisation(tables, preset):
    table = pick(tables(preset)["continuation"], method="female_sterilisation", indicator="discontinuation", month=36)
    assert one(table, reason="any").estimate == approx(pick(table, reason="failure").estimate.sum())


def test_no_failure_is_one_that_the_raw_file_denies(survey, survey_files):
    columns = {"id": (0, 12), "evuseint": (233, 234), "first": (236, 238), "second": (238, 240), "end": (287, 291)}
    path = files(survey_files, "nsfg2002")["pregnancies"]
    raw = pd.read_fwf(path, colspecs=list(columns.values()), names=list(columns), compression="gzip")
    denied = ((raw["first"] == 1) & raw.second.isna()) | (raw.evuseint == 5)
    denied = set(denied.groupby([raw.id, raw.end]).all().loc[lambda all_of_them: all_of_them].index)
    episodes = survey("nsfg2002").tables.frames["episodes"]
    ended_then = episodes[[(int(it.woman_id), it.end) in denied for it in episodes.itertuples()]]
    assert len(ended_then) > 150
    assert "failure" not in set(ended_then.reason)


def test_by_the_calendar_alone_nsfg_is_near_the_published_rates(folder, survey_files):
    """The band guards against regression: the published rates add unreported abortions."""
    mapping = folder.write("mapping.yaml", {"extends": "nsfg2002", "pregnancies": {"columns": {"used_method": None}}})
    table = failure_comparison(api.load_survey(files(survey_files, "nsfg2002"), mapping=mapping)._survey, WINDOW, KOST)
    assert (table.estimate / table.published).between(0.7, 1.15).all()
    assert table.flag.str.contains("abortions_unreported").all()
