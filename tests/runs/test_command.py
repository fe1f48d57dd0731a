"""Mistakes at the command line and in the config."""

import pytest
from snakemake.settings.types import ConfigSettings

from fecunda.config import Config, as_typed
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


def test_config_files_are_read_as_the_usual_one_is_and_config_overrides_them(folder):
    files = [folder.write("a.yaml", "p: {share: 35%, code: 010, n: 1}"), folder.write("b.yaml", "date: mayo 1979")]
    settings = ConfigSettings(config={"p": {"n": 2}}, configfiles=files)
    expected = {"p": {"share": 0.35, "code": "010", "n": 2}, "date": "1979-05"}
    assert as_typed(settings.overwrite_config, settings) == expected
    of_a_module = {"surveys": {}}
    assert as_typed(of_a_module, settings) == of_a_module


def test_a_config_file_that_repeats_a_key(folder):
    mine = folder.write("mine.yaml", "surveys: {}\nsurveys: {}\n")
    assert "line 2: this is not valid YAML (the key 'surveys'" in folder.run("--configfile", mine, succeed=False)


def test_a_misspelt_target(folder):
    printed = folder.configure(surveys={}).run("rats", succeed=False)
    assert printed == "Error: there is no target 'rats'. Did you mean 'rates'?\n"


def test_a_failure_of_snakemake_s_own_is_not_hidden(folder):
    printed = folder.configure(surveys={}).run("estimate_rates", succeed=False)
    assert "--verbose" in printed and "wildcards" in printed
