"""Every stage runs by default, so none may fail on a sample that is tiny or lopsided."""

import pyreadstat
import pytest
from pytest import approx

from support import one

SAMPLES = {
    "one woman": lambda women: women[3:4],
    "one PSU": lambda women: women[women.v021 == 5],
    "only lonely PSUs": lambda women: women.sample(200, random_state=5).assign(v023=lambda chosen: chosen.v021),
    "no users": lambda women: women[women.v302a == 0][:200],
    "all sterilised": lambda women: women[women.v312 == 6],
    "teenagers": lambda women: women[women.v012 < 18][:200],
}


@pytest.fixture(scope="module")
def women(survey_files):
    return pyreadstat.read_dta(survey_files / "dhs-model/ZZIR62FL.DTA")[0]


@pytest.mark.parametrize("sample", SAMPLES)
def test_the_run_gives_what_it_can(folder, women, sample):
    chosen = SAMPLES[sample](women)
    folder.write("a.csv", chosen)
    folder.configure(surveys={"a": {"preset": "dhs", "files": {"women": "a.csv"}}}).run_steps(
        publish=sample == "one woman"
    )
    use = one(folder.table("coverage"), population="all", age="all", method="any", indicator="current_use")
    assert use.estimate == approx(chosen.v005[chosen.v312 > 0].sum() / chosen.v005.sum())
    assert 0 <= use.ci_low < use.ci_high <= 1
