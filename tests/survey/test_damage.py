"""A synthetic survey is damaged at random, and every published figure is then right, flagged or absent."""

import os

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from fecunda import api
from fecunda.publish.printing import other_flags
from invented import ASFR, LABELS, births, invented, keeping_births
from mapped import stata
from support import by_age, one

SIZE = 6000
SOUND = invented(SIZE)
KEYS = ["by", "group", "population", "period", "age", "method", "indicator"]
# Counts grow with the sample, and are no estimates of the population.
COUNTS = ["births", "woman_years"]


def not_asked(women, labels, random):
    module = random.choice(["births", "ever use", "use"])
    chosen = [
        random.random(len(women)) < random.uniform(0.15, 0.6),
        women.v502 == 0,
        women.v025 == 1,
        women.v012 >= random.integers(25, 45),
    ][random.integers(4)]
    columns = {"births": ["v201", *births(women)], "ever use": ["v302a"], "use": ["v312", "v302a"]}[module]
    return women.assign(**{name: women[name].mask(chosen) for name in columns}), labels


def ages_cut(women, labels, random):
    first, last = [(random.integers(17, 26), 49), (15, random.integers(29, 46)), (20, 44)][random.integers(3)]
    return women[women.v012.between(first, last) | (women.index == 0)], labels


def subset(women, labels, random):
    kinds = ["v201 > 0", "v502 > 0", "v502 == 1", "v312 > 0", "v201 == 0", "v502 != 1", "v312 == 0"]
    return women.query(random.choice(kinds)), labels


def permuted(women, labels, random):
    name = random.choice(list(labels))
    codes = dict(zip(labels[name], np.roll(list(labels[name]), random.integers(1, len(labels[name]))), strict=True))
    return women.assign(**{name: women[name].map(codes)}), labels | {
        name: {codes[it]: labels[name][it] for it in codes}
    }


def shifted(women, labels, random):
    columns = [["v008"], ["v011"], births(women)][random.integers(3)]
    months = random.choice([-1, 1]) * random.choice([4, 7, 12, 24, 60, 240])
    return women.assign(**{name: women[name] + months for name in columns}), labels


def truncated(women, labels, random):
    first = women.v008.max() - random.integers(14, 100)
    return keeping_births(women, lambda dates: dates >= first), labels


def appended(women, labels, random):
    later = invented(SIZE // 2, 7, 0.5, women.v008.max() + random.integers(14, 120))
    later = later.assign(caseid=later.caseid + SIZE * random.integers(2), v000=random.choice(["ZZ6", "ZZ7"]))
    return pd.concat([women, later], ignore_index=True), labels


DAMAGES = [not_asked, ages_cut, subset, permuted, shifted, truncated, appended]


def published(path):
    """What the library gives, which is nothing if it refuses."""
    tables = [pd.DataFrame(columns=[*KEYS, "estimate", "se", "flag"])]
    try:
        survey = api.load_survey({"women": path}, preset="dhs", by=["residence"])
        tables.append(api.coverage(survey))
        tables.append(api.fertility(survey, periods=["1-36", "1-60"], recent_years=0))
    except api.FecundaError:
        pass
    return pd.concat(tables).fillna(dict.fromkeys(KEYS, "")).set_index(KEYS)


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    path = tmp_path_factory.mktemp("whole") / "women.csv"
    SOUND.to_csv(path, index=False)
    return published(path)


def test_the_sound_survey_gives_the_truth_with_no_flag(whole):
    rates = whole.reset_index().query("period == '1-60'")
    assert by_age(rates, indicator="asfr") == approx(ASFR, abs=0.015)
    tfr = one(rates, indicator="tfr")
    assert tfr.ci_low < 5 * ASFR.sum() < tfr.ci_high
    assert not whole.flag.map(other_flags).any()


# For a longer search: FECUNDA_DAMAGES=1000 pytest tests/survey/test_damage.py
@pytest.mark.slow
@pytest.mark.parametrize("seed", range(int(os.environ.get("FECUNDA_DAMAGES", 35))))
def test_every_figure_is_right_flagged_or_absent(seed, whole, folder):
    random = np.random.default_rng(seed)
    women, labels = SOUND, LABELS
    for damage in [DAMAGES[seed % len(DAMAGES)], *random.choice(DAMAGES, int(seed >= 21))]:
        women, labels = damage(women, labels, random)
    found = published(stata(folder, women, **labels))
    plain = found[~found.flag.map(other_flags).astype(bool) & ~found.index.get_level_values("indicator").isin(COUNTS)]
    sound = whole.reindex(plain.index)
    # What is left of the sample differs from the whole by less than its own sampling error allows.
    wrong = ~((plain.estimate - sound.estimate).abs() <= 1.5 * plain.se.fillna(0) + 1e-9)
    wrong &= ~plain.flag.fillna("").str.contains("suppress")
    assert plain.assign(sound=sound.estimate)[["estimate", "sound", "se"]][wrong].to_csv().splitlines()[1:] == []
