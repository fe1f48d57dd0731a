"""Each model's cohort as the same named totals, so that one set of statistics serves them all.

`reaching` counts the women ever in union who reach each parity from 0. `against_desire` counts those
of them who end below, at and above their desired family size.
"""

import numpy as np

from fecunda.arrays import Floats, Ints
from fecunda.design.sample import Design
from fecunda.design.totals import Named, Tally, Totals
from fecunda.design.variance import Source, Stated
from fecunda.progress import track
from fecunda.stages.simulation.models import fermod, renewal
from fecunda.stages.simulation.models.lives import NONE, REASONS, Lives, Women
from fecunda.stages.simulation.models.reproduction import MOST_CHILDREN, Parameters, shares_of
from fecunda.stages.simulation.models.simula import CHUNK, simulate_in_chunks

PARITIES = MOST_CHILDREN + 2
_YEARS = 35
_BATCHES = 100


def renewal_totals(parameters: Parameters) -> Source:
    births = renewal.births_by_order(parameters)
    return _expected(parameters, dict.fromkeys(parameters.desired_children, births))


def fermod_totals(parameters: Parameters) -> Source:
    return _expected(
        parameters, {size: fermod.births_by_order(parameters, size) for size in parameters.desired_children}
    )


def _expected(parameters: Parameters, births_by_desire: dict[int, Floats]) -> Source:
    married = parameters.first_unions().sum()
    births, reaching, against_desire = np.zeros(12 * _YEARS), np.zeros(PARITIES), np.zeros(3)
    for size, share in zip(*shares_of(parameters.desired_children), strict=True):
        by_order = births_by_desire[int(size)]
        reached = np.concatenate([[married], by_order.sum(axis=1), np.zeros(PARITIES)])[:PARITIES]
        enough, more = reached[np.minimum([int(size), int(size) + 1], PARITIES - 1)]
        births[: parameters.months] += share * by_order.sum(axis=0)
        reaching += share * reached
        against_desire += share * np.array([married - enough, enough - more, more])
    totals = {"births": births.reshape(_YEARS, 12).sum(axis=1), "birth_months": births @ np.arange(len(births))}
    return Stated(totals | {"women": np.array(1.0), "reaching": reaching, "against_desire": against_desire})


def simula_totals(parameters: Parameters, women: int, seed: int, chunk: int = CHUNK) -> Source:
    """The women are dealt into batches, whose jackknife gives the Monte Carlo error.

    The sums are of whole numbers, so they are the same for any `chunk`. Memory does not grow with `women`.
    """
    sums: Named = {}
    for first in track(range(0, women, 10 * chunk), "chunk"):
        numbers = np.arange(first, min(first + 10 * chunk, women))
        cohort = Women(numbers, np.full(len(numbers), parameters.months - 1))
        for lives in simulate_in_chunks(parameters, cohort, seed, chunk):
            sums = {name: sums.get(name, 0) + part for name, part in _by_batch(parameters, lives).items()}
    batches = np.arange(_BATCHES)
    tallies = {
        name: Tally.of_rows(batches, part) if part.ndim > 1 else Tally(batches, 0, (), part)
        for name, part in sums.items()
    }
    return Totals(Design.build(np.ones(_BATCHES)), **tallies)


def _by_batch(parameters: Parameters, lives: Lives) -> Named:
    def count(woman: Ints, amounts: np.ndarray | None = None) -> Floats:
        return np.bincount(woman % _BATCHES, amounts, _BATCHES).astype(float)

    def cross(woman: Ints, cell: Ints, cells: int, amounts: np.ndarray | None = None) -> Floats:
        return np.bincount(woman % _BATCHES * cells + cell, amounts, _BATCHES * cells).reshape(-1, cells).astype(float)

    pregnancies, episodes = lives.pregnancies, lives.episodes
    ended, live = pregnancies["end"] < parameters.months, pregnancies["live"] > 0
    mother, month = (pregnancies[name][ended & live].astype(np.int64) for name in ("woman", "end"))
    row = mother - lives.number[0]
    children = np.bincount(row, minlength=len(lives.number))
    parity = np.arange(len(row)) - (np.cumsum(children) - children)[row]
    since = np.where(parity > 0, np.roll(month, 1), lives.first_union[row])
    married = lives.first_union != NONE
    final = cross(lives.number[married], children[married], PARITIES)
    user, induced = episodes["woman"].astype(np.int64), pregnancies["induced"] > 0
    permanent = np.array([method.permanent for method in parameters.methods], bool)[episodes["method"]]
    return {
        "women": count(lives.number),
        "births": cross(mother, month // 12, _YEARS),
        "birth_months": count(mother, month),
        "reaching": np.cumsum(final[:, ::-1], axis=1)[:, ::-1],
        "against_desire": cross(lives.number[married], np.sign(children - lives.desired_children)[married] + 1, 3),
        "interval_months": cross(mother, parity, PARITIES - 1, month - since),
        "losses": count(pregnancies["woman"].astype(np.int64), ended & ~live & ~induced),
        "abortions": count(pregnancies["woman"].astype(np.int64), ended & induced),
        "failures": count(user, episodes["reason"] == REASONS.index("failure")),
        "months_of_use": count(user, episodes["end"] - episodes["start"] + 1),
        "sterilised": count(user, permanent & (episodes["reason"] == NONE)),
    }
