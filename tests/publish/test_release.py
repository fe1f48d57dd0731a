import json
from hashlib import sha256

import frictionless
import pandas as pd
import pytest

from fecunda.publish.tables import assemble
from support import SMALL_MAPPING, small_survey


def test_a_release_is_a_valid_data_package_with_its_digests(example_run):
    release = example_run.path / "results/releases/v0001"
    report = frictionless.validate(release / "datapackage.json", limit_rows=2000)
    assert report.valid, report.flatten(["title", "message"])
    package = json.loads((release / "datapackage.json").read_text("utf-8"))
    for resource in package["resources"]:
        assert resource["hash"] == "sha256:" + sha256((release / resource["path"]).read_bytes()).hexdigest()
    inputs = {item["path"]: item["sha256"] for item in package["fecunda"]["inputs"]}
    assert "raw/published/enp1979_coverage.csv" in inputs
    assert inputs == {path: sha256((example_run.path / path).read_bytes()).hexdigest() for path in inputs}
    config = (example_run.path / "config/config.yaml").read_bytes()
    assert package["fecunda"]["config_file_sha256"] == sha256(config).hexdigest()
    assert any("Medrano" in source["title"] for source in package["sources"])


def test_the_release_is_a_read_only_copy_of_the_tables(example_run):
    tables = list((example_run.path / "results/tables").iterdir())
    assert len(tables) >= 10
    for path in tables:
        copy = example_run.path / "results/releases/v0001" / path.name
        assert copy.read_bytes() == path.read_bytes()
        assert not copy.stat().st_mode & 0o222
        assert {"source", "indicator", "estimate", "se", "ci_low", "ci_high", "n", "flag"} <= set(
            pd.read_csv(path, nrows=0)
        )


def test_running_everything_again_adds_no_release(folder):
    folder.write("a.csv", small_survey())
    folder.write("a.yaml", SMALL_MAPPING)
    folder.configure(surveys={"a": {"mapping": "a.yaml", "files": {"women": "a.csv"}}})
    folder.run_steps(publish=True).run_steps(publish=True)
    assert folder.releases() == ["v0001"]


@pytest.mark.parametrize("fault", [{"estimate": 1.2}, {"ci_low": 0.6}, {"indicator": "other"}, {"year": [1, 1]}])
def test_an_impossible_result_is_never_published(fault):
    row = {"source": "published", "projection": "p", "year": [1, 2], "indicator": "coverage", "estimate": 0.5}
    assert len(assemble("level_curve", [pd.DataFrame(row)])) == 2
    with pytest.raises(ValueError):
        assemble("level_curve", [pd.DataFrame(row | fault)])
