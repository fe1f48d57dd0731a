"""A release as others take it: a standard data package, with its suppressed estimates blank if asked."""

import json
import re

import frictionless
import pandas as pd
import pytest

from fecunda.publish.comparison import compare
from fecunda.publish.results import without_suppressed
from support import Folder

NUMBERS = ["estimate", "se", "ci_low", "ci_high"]


@pytest.fixture(scope="module")
def releases(tmp_path_factory):
    """The same figures, as they are and then blanked. The oldest users are too few."""
    folder = Folder(tmp_path_factory.mktemp("publication"))
    rows = ["method,by,group,age,users,abandoned", "pill,total,total,15-19,40,4", "pill,total,total,45-49,12,3"]
    folder.write("gave_up.csv", "\n".join(rows))
    config = {"surveys": {}, "published": {"printed": {"date": "1979-10", "abandonment": "gave_up.csv"}}}
    folder.configure(**config).run_steps(publish=True)
    folder.configure(**config, release={"blank_suppressed": True}).run_steps(publish=True)
    return [folder.path / "results/releases" / name for name in folder.releases()]


def test_suppressed_estimates_are_blank_in_the_release_only(releases):
    name = "effectiveness.csv"
    whole, blanked = (pd.read_csv(release / name, index_col=["age", "indicator"]) for release in releases)
    assert whole.at[("45-49", "abandonment"), "estimate"] == 3 / 12
    assert blanked.loc["45-49", NUMBERS].isna().all(axis=None)
    assert blanked.loc[("45-49", "abandonment"), ["n", "flag"]].tolist() == [12, "suppress"]
    pd.testing.assert_frame_equal(blanked.loc["15-19"], whole.loc["15-19"])
    assert (releases[0].parents[1] / "tables" / name).read_bytes() == (releases[0] / name).read_bytes()
    assert "  effectiveness: 2 blank in one release only" in compare(*releases, 10)


def test_all_that_was_estimated_is_blank_whatever_the_other_flags():
    estimated = dict.fromkeys([*NUMBERS, "deff", "se_greenwood", "weighted_n"], 0.5)
    rows = pd.DataFrame({"flag": ["other;suppress", "not_suppressed", None], "n": 9, "at_risk": 3} | estimated)
    blanked = without_suppressed("continuation", rows)
    assert blanked.iloc[0].dropna().index.tolist() == ["flag", "n", "at_risk"]
    pd.testing.assert_frame_equal(blanked[1:], rows[1:])


def test_the_descriptor_keeps_the_rules_of_the_profile_that_it_names(releases):
    """The rules are those of datapackage.org's profiles, which the frictionless library does not all enforce."""
    package = json.loads((releases[1] / "datapackage.json").read_text("utf-8"))
    assert package["$schema"] == "https://datapackage.org/profiles/2.0/datapackage.json"
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ", package["created"])
    for resource in package["resources"]:
        assert re.fullmatch(r"[-a-z0-9._/]+", resource["name"]) and "data" not in resource
        assert resource["path"][0] not in "./~" and "/../" not in resource["path"]
        assert re.fullmatch(r"sha256:[0-9a-f]+", resource["hash"]) and "/" in resource["mediatype"]
        assert resource.get("type") == ("table" if "schema" in resource else None)
        if "schema" in resource:
            assert resource["dialect"] == {"delimiter": ",", "doubleQuote": True, "lineTerminator": "\n"}
            assert {field["type"] for field in resource["schema"]["fields"]} <= {"string", "integer", "number"}
    report = frictionless.validate(releases[1] / "datapackage.json")
    assert report.valid, report.flatten(["title", "message"])
