"""All the groups of a breakdown in one pass, against each group's women apart under the whole design."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from fecunda.design import condensed
from fecunda.stages.biometry.from_survey import biometry
from fecunda.stages.biometry.settings import BiometrySettings
from fecunda.survey.canonical import group_column
from fecunda.survey.ledger import Ledger
from fecunda.survey.sampled import universe_of
from fecunda.survey.survey import Survey
from fecunda.survey.tables import Tables

NOW, SIZE = 1400, 1500


def synthetic(area, psu):
    random = np.random.default_rng(3)
    age = random.integers(240, 600, SIZE)
    union = NOW - age + random.integers(190, 240, SIZE)
    gaps = 8 + random.geometric(random.beta(3, 12, (SIZE, 1)), (SIZE, 6)) + 12 * (np.arange(6) > 0)
    dates = union[:, None] + gaps.cumsum(axis=1)
    woman, slot = np.nonzero(dates <= NOW)
    born = random.random(len(woman)) > 0.1
    women = {"birth": NOW - age, "age": age // 12, "interview": NOW, "first_union": union, group_column("area"): area}
    women |= {"weight": random.uniform(1, 3, SIZE), "psu": psu, "stratum": psu // 7}
    women["amenorrhoeic"] = random.random(SIZE) < 0.4
    ends = {"woman": woman, "end": dates[woman, slot], "outcome": np.where(born, "live_birth", "miscarriage")}
    ends |= {"births": born * 1, "weeks": np.where(born, 39, random.integers(5, 25, len(woman)))}
    tables = Tables({"women": pd.DataFrame(women), "pregnancies": pd.DataFrame(ends)})
    tables.stated.women = "all"
    tables.universe = replace(universe_of(tables), history_months=None, history_from=None)
    return Survey("test", "synthetic", tables, ["area"])


@pytest.mark.parametrize("psus", [50, SIZE], ids=["jackknife", "one group linearised"])
def test_a_group_has_the_rows_of_its_women_apart(psus, monkeypatch):
    """The last stratum has one PSU, and the last group is too small for most models."""
    monkeypatch.setattr(condensed, "MOST_REPLICATES", 300)
    area = np.repeat(["large", "small", "tiny"], [1250, 244, 6])
    survey = synthetic(area, np.arange(SIZE) % psus)
    together = biometry(survey, BiometrySettings())
    for group in np.unique(area):
        monkeypatch.setattr(Survey, "asked", lambda *_, group=group: area == group)
        apart = biometry(replace(survey, by=[], ledger=Ledger()), BiometrySettings())
        for name, table in together.items():
            if len(own := table[table["group"] == group].drop(columns=["by", "group"])):
                keys = list(own.columns.difference(["estimate", "se", "ci_low", "ci_high", "n", "flag"]))
                # The whole sample has more kinds of rows than any group has.
                kinds = table.loc[table["by"] == "area", keys].drop_duplicates()
                expected = apart[name].merge(kinds)[own.columns]
                pd.testing.assert_frame_equal(own.reset_index(drop=True), expected, rtol=1e-7, atol=1e-9)
    assert sum((table["group"] == "small").any() for table in together.values()) == 8


def test_what_many_groups_lack_is_one_line():
    survey = synthetic(np.char.mod("%03d", np.arange(SIZE) // 5), np.arange(SIZE) % 50)
    biometry(survey, BiometrySettings())
    assert survey.ledger.left_out["fecundability (area in 300 of 300 groups)"].startswith("under 10 first conceptions")
    assert len(survey.ledger.left_out) < 60
