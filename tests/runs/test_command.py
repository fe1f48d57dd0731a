"""Mistakes at the command line and in the config."""

import pytest

from fecunda.config import Config
from fecunda.errors import FecundaError
from fecunda.settings import parse
from support import SMALL_MAPPING, small_survey

SURVEY = {"preset": "dhs", "files": {"women": "x.dta"}}


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({}, "surveys: this key is required"),
        ({"surveys": {}, "varience": "dhs"}, "unknown key 'varience'. Did you mean 'variance'"),
        ({"surveys": {"a": SURVEY | {"bye": []}}}, "surveys.a: unknown key 'bye'. Did you mean 'by'"),
        ({"surveys": {"a": {"preset": "dhs"}}}, "women's file"),
        ({"surveys": {}, "variance": "bootstrap"}, "variance: .*'jackknife' or 'dhs'"),
        ({"surveys": {}, "rates": {"periods": ["0-35"]}}, "'0-35' is not a period"),
        ({"surveys": {"model": SURVEY}, "projections": {"p": {"base": "modle", "coverage": {2025: 0.3}}}}, "'model'"),
        ({"surveys": {"a": SURVEY}, "projections": {"p": {"base": "a", "coverage": {2025: 35}}}}, "coverage.2025"),
    ],
)
def test_config_mistakes(config, message):
    with pytest.raises(FecundaError, match=f"(?s)config.yaml.*{message}"):
        parse(Config, config, "config.yaml")


def test_every_survey_s_mistake_reaches_the_terminal_at_once(folder):
    printed = folder.configure(surveys={"a": SURVEY, "b": SURVEY | {"preset": "dsh"}}).run(succeed=False)
    assert "surveys.a: x.dta: there is no such file" in printed
    assert "surveys.b: There is no preset 'dsh'. Did you mean 'dhs'?" in printed


def test_a_folder_with_no_config(folder):
    assert "fecunda init" in folder.run(succeed=False)


def test_init_overwrites_nothing(folder):
    config = folder.write("config/config.yaml", "surveys: {}")
    assert "already exists" in folder.fecunda("init", ".", succeed=False)
    assert config.read_text() == "surveys: {}"


def test_a_config_file_inherits_nothing_from_the_example(folder):
    folder.fecunda("init", ".")
    folder.write("a.csv", small_survey())
    folder.write("a.yaml", SMALL_MAPPING)
    mine = folder.write("mine.yaml", {"surveys": {"a": {"mapping": "a.yaml", "files": {"women": "a.csv"}}}})
    assert {name for _, name in folder.pending("--configfile", mine)} == {"a", "all"}
