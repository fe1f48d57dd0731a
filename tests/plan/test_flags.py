"""Which command lines take the lock, and which show Snakemake's output."""

import sys

import pytest

from fecunda.errors import FecundaError
from fecunda.plan.flags import asks_for_output, only_looks


@pytest.mark.parametrize(
    ("words", "looks", "shown"),
    [
        ("rates -c2 --forceall --config report=x", False, False),
        ("-kp", False, True),
        ("--delete-all-output", False, True),
        ("--report run.html --report-after-run", False, True),
        ("--report run.html", True, True),
        ("--dag", True, True),
        ("--summ", True, True),
    ],
)
def test_flags(words, looks, shown, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["lib/snakemake/__main__.py", *words.split()])
    assert (only_looks(), asks_for_output()) == (looks, shown)


def test_another_program_s_flags_are_not_read(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["study.py", "--summary"])
    assert not only_looks()


def test_a_flag_s_bad_value(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["snakemake", "--cores", "many"])
    with pytest.raises(FecundaError, match="--cores"):
        asks_for_output()
