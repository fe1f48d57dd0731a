"""A synthetic Mexico from 1965 to 1982, and stratified, clustered, weighted samples of it.

The three surveys see one population at three dates. Its parameters are fitted to the published
coverage, fertility and method mix; docs/methods/simulation.md sets the two side by side.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fecunda.arrays import Ints
from fecunda.stages.simulation.models.lives import NONE, REASONS, Access, Women
from fecunda.stages.simulation.models.reproduction import Method, Parameters
from fecunda.stages.simulation.models.simula import simulate


@dataclass(frozen=True)
class Fieldwork:
    month: int
    """The middle one of three, as a century-month code."""
    women: int


FIELDWORK = {"emf1976": Fieldwork(922, 7310), "enp1979": Fieldwork(958, 8000), "end1982": Fieldwork(988, 10205)}

PARAMETERS = Parameters(
    union_age=20.0,
    celibacy=0.06,
    separation=0.012,
    remarriage=0.08,
    union_age_sd=4.5,
    fecundability_at_15=0.7,
    losses={20: 0.12, 45: 0.32},
    amenorrhoea=9.0,
    desired_children={1: 0.04, 2: 0.26, 3: 0.28, 4: 0.20, 5: 0.09, 6: 0.08, 8: 0.05},
    delay=12,
    spacing=48,
    spacing_cv=0.4,
    spacing_uptake=0.6,
    methods=(
        Method("pill", 0.97, 0.50, 0.45, side_effects=0.010, inconvenience=0.007),
        Method("iud", 0.98, 0.14, 0.14, side_effects=0.003, inconvenience=0.001),
        Method("injectable", 0.97, 0.11, 0.11, side_effects=0.009, inconvenience=0.006),
        Method("female_sterilisation", 1.0, 0.0, 0.15, permanent=True),
        Method("condom", 0.88, 0.04, 0.04, inconvenience=0.015),
        Method("rhythm", 0.92, 0.06, 0.06, inconvenience=0.002),
        Method("withdrawal", 0.90, 0.06, 0.06, inconvenience=0.003),
    ),
)

UPTAKE = {792: 0.0, 886: 0.038, 922: 0.10, 946: 0.10, 958: 0.15, 988: 0.265}
"""By century-month code, the monthly probability that a woman of ordinary keenness who has enough
children adopts a method. It is linear between these dates, of which the first is the end of 1965."""

_COHORT_GAIN, _LAST_COHORT = 0.06, 600
"""Up to the women born in 1950, each year's cohort is so much keener than the one before."""
_REGIONS = 4
_WOMEN_PER_PSU = 30


@dataclass(frozen=True)
class Sample:
    """The truth about the women of one sample. Dates are century-month codes; `woman` is a row of `women`."""

    women: pd.DataFrame
    """stratum, psu, weight, region (1-4), urban, schooling (years), interview, birth,
    first_union (NaN if none), in_union, infecund, desired_children."""
    pregnancies: pd.DataFrame
    """woman, conception, end (after the interview for a current one), live, amenorrhoea (months)."""
    episodes: pd.DataFrame
    """woman, method, start, end (the last month of use), reason (null while use goes on)."""


def draw(example: str, seed: int, women: int | None = None) -> Sample:
    fieldwork, random = FIELDWORK[example], np.random.default_rng(seed)
    frame = _sampled(fieldwork, women or fieldwork.women, random)
    at_15: Ints = frame["birth"].to_numpy() + 180
    trend = np.interp(np.arange(fieldwork.month + 2), list(UPTAKE), list(UPTAKE.values()))
    access = Access(frame.pop("keenness").to_numpy(), at_15, trend)
    lives = simulate(PARAMETERS, Women(np.arange(len(frame)), frame["interview"].to_numpy() - at_15, access), seed)
    frame = frame.assign(
        first_union=np.where(lives.first_union == NONE, np.nan, at_15 + lives.first_union),
        in_union=lives.in_union,
        infecund=lives.sterile,
        desired_children=lives.desired_children,
    )
    pregnancies = pd.DataFrame(lives.pregnancies, dtype=np.int64).drop(columns="induced").astype({"live": bool})
    episodes = pd.DataFrame(lives.episodes, dtype=np.int64)
    for history, dates in ((pregnancies, ["conception", "end"]), (episodes, ["start", "end"])):
        history[dates] += at_15[history["woman"], None]
    episodes["method"] = pd.Categorical.from_codes(episodes["method"], [m.name for m in PARAMETERS.methods])
    episodes["reason"] = pd.Categorical.from_codes(episodes["reason"], REASONS)
    return Sample(frame, pregnancies, episodes)


def _sampled(fieldwork: Fieldwork, size: int, random: np.random.Generator) -> pd.DataFrame:
    """The design, and what each woman is before her reproductive life is simulated."""
    psus = max(size // _WOMEN_PER_PSU, 4 * _REGIONS)
    psu = np.sort(random.integers(psus, size=size))
    stratum = psu % (2 * _REGIONS)
    urban = stratum % 2 == 0
    weight = (np.where(urban, 1.2, 0.8) * (0.7 + 0.2 * (stratum // 2))) * random.lognormal(0, 0.2, psus)[psu]
    interview = fieldwork.month + random.integers(-1, 2, psus)[psu]
    pyramid = np.exp(-0.04 * np.arange(420) / 12)
    lived = random.choice(420, size, p=pyramid / pyramid.sum())
    schooling = random.poisson(np.where(urban, 6.5, 3.0) * np.exp(-lived / 700))
    keenness = np.where(urban, 1.3, 0.45) * (0.6 + 0.09 * schooling) * random.lognormal(0, 0.35, psus)[psu]
    birth = interview - lived - 180
    keenness *= np.exp(_COHORT_GAIN * np.minimum(birth - _LAST_COHORT, 0) / 12) * random.gamma(2, 0.5, size)
    columns = {
        "stratum": stratum + 1,
        "psu": psu + 1,
        "weight": weight / weight.mean(),
        "region": stratum // 2 + 1,
        "urban": urban,
        "schooling": schooling,
        "interview": interview,
        "birth": birth,
        "keenness": keenness,
    }
    return pd.DataFrame(columns)
