"""Synthetic surveys in the DHS recode, from a population whose rates are known."""

import numpy as np
import pandas as pd
from pytest import approx

INTERVIEW = 1326
ASFR = np.array([0.10, 0.22, 0.24, 0.19, 0.12, 0.05, 0.01])
METHODS = {0: "Not using", 1: "Pill", 2: "IUD", 5: "Condom", 9: "Withdrawal"}
LABELS = {"v312": METHODS, "v025": {1: "Urban", 2: "Rural"}, "v502": {0: "Never married", 1: "Married", 2: "Widowed"}}


def invented(size=3000, seed=1, level=1.0, interview=INTERVIEW):
    """Women of 15-49. The 15 % who never marry have no births, and the others bear `level` times `ASFR` for all."""
    random = np.random.default_rng(seed)
    age = random.integers(180, 600, size)
    birth, psu = interview - age, np.arange(size) % 100
    marries = random.random(size) < 0.85
    ages = np.arange(180, 600)
    chance = level * np.repeat(ASFR, 60) / 12 / 0.85 * np.where(ages == age[:, None], 0.5, ages < age[:, None])
    woman, month = np.nonzero((random.random(chance.shape) < chance) & marries[:, None])
    born = pd.DataFrame({"woman": woman, "date": birth[woman] + ages[month]})[::-1]
    slots = born.assign(slot=born.groupby("woman").cumcount() + 1).pivot(index="woman", columns="slot", values="date")
    children = np.bincount(woman, minlength=size)
    wed = marries & ((children > 0) | (age > 240))
    union = np.where(wed, np.where(random.random(size) < 0.1, 2, 1), 0)
    using = random.random(size) < np.where(union == 1, 0.15 + (age - 180) / 900, 0.04)
    women = {
        "caseid": np.arange(size) + 1,
        "v000": "ZZ6",
        "v005": (500_000 + 10_000 * psu),
        "v008": interview,
        "v011": birth,
        "v012": age // 12,
        "v021": psu + 1,
        "v023": psu % 10 + 1,
        "v025": psu % 2 + 1,
        "v201": children,
        "v302a": (using | (wed & (random.random(size) < 0.3))).astype(int),
        "v312": using * random.choice([1, 2, 5, 9], size),
        "v502": union,
    }
    return pd.DataFrame(women).join(slots.rename(columns=lambda slot: f"b3_{slot:02}"))


def births(women):
    return [name for name in women if name.startswith("b3_")]


def keeping_births(women, kept):
    """With only the births for which `kept(dates)` holds, moved up to the first slots."""
    dates = women[births(women)].to_numpy(float)
    return women.assign(**dict(zip(births(women), -np.sort(-np.where(kept(dates), dates, np.nan)).T, strict=True)))


def by_hand(women, factor=1):
    """The TFR of months 1-36, month by month."""
    months = women.v008.to_numpy()[:, None] - np.arange(1, 37)
    group = (months - women.v011.to_numpy()[:, None]) // 60
    born = (months[..., None] == women[births(women)].to_numpy()[:, None]).sum(axis=-1)
    weight = women.v005.to_numpy()[:, None]
    lived = [(weight * (group == at)) for at in range(3, 10)]
    return approx(sum(60 * (part * born).sum() / (factor * part.sum()) for part in lived))


def share(women, trait):
    return approx(np.average(trait, weights=women.v005))
