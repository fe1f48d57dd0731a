"""The library gives what the workflow does."""

import pandas as pd
import pytest

from fecunda import api
from fecunda.errors import FecundaError
from fecunda.examples.catalogue import EXAMPLES
from support import SMALL_MAPPING, load, small_survey


@pytest.fixture(scope="module")
def end1982(example_run):
    example = EXAMPLES["end1982"]
    files = {role: next(example_run.path.glob(f"work/*/end1982/{name}")) for role, name in example.files.items()}
    return api.load_survey(files, mapping=example.mapping, name="end1982", by=["residence", "schooling"])


def assert_same(found, run, **key):
    ((column, name),) = key.items()
    tables = {table: rows for table, rows in found.items() if table not in ("exclusions", "left_out")}
    assert tables
    for table, rows in tables.items():
        published = run.table(table).query(f"{column} == '{name}'").reset_index(drop=True)
        numbers = ["estimate", "se", "ci_low", "ci_high"]
        pd.testing.assert_frame_equal(rows[numbers], published[numbers], rtol=1e-9, obj=table)
        assert rows.flag.fillna("").tolist() == published.flag.tolist()


def test_biometry_and_determinants(end1982, example_run):
    found = api.biometry(end1982) | {"proximate_determinants": api.determinants(end1982)}
    assert_same(found, example_run, survey="end1982")


@pytest.mark.parametrize("estimator", [api.coverage, api.effectiveness])
def test_a_large_survey_s_smaller_batches_change_nothing(end1982, monkeypatch, estimator):
    together = estimator(end1982)
    monkeypatch.setattr("fecunda.survey.breakdown._WOMEN_AT_ONCE", 1)
    pd.testing.assert_frame_equal(estimator(end1982), together, rtol=1e-10)


def test_a_projection(end1982, example_run):
    found = api.project(end1982, years=[1985, 1990], coverage={1990: 0.55}, goal={"year": 1990, "tfr": 3})
    assert_same(found, example_run, projection="synthetic_plan")


def test_a_programme_from_a_frame(end1982, example_run):
    acceptors = pd.read_csv(example_run.path / "raw/published/chile_acceptors.csv", comment="#")
    found = api.impact(acceptors, continuation=end1982, potential_fertility=end1982)
    assert_same(found, example_run, programme="synthetic_programme")


def test_a_trend_takes_a_frame_and_surveys_with_names_of_their_own(folder):
    first, second = (load(folder, SMALL_MAPPING, women=small_survey(seed=seed)) for seed in (1, 2))
    with pytest.raises(FecundaError, match="Two surveys are called 'survey'"):
        api.project(first, years=[2020], trend={"surveys": [second]})
    with pytest.raises(FecundaError, match=r"(?s)history.csv.*divide a percentage by 100"):
        api.project(first, years=[2020], trend={"history": pd.DataFrame({"date": [2000], "coverage": 135})})
    rising, falling = (
        api.project(first, years=[2020], trend={"history": pd.DataFrame({"date": [2005], "coverage": level})})
        for level in (0.15, 0.55)
    )
    assert rising["level_curve"].estimate[0] < 0.25 and falling["level_curve"].estimate[0] > 0.45
