"""A macrosimulation after Potter and Sakoda's FERMOD (Léridon 1977, session VI, section 2.1).

It moves shares of a cohort between states, so it has no sampling error. The state of a susceptible
woman is her parity and the time since her last fertile conception, or since her union. Below her desired
family size she uses the spacing method until that time reaches the desired interval; from that size on
she always uses the stopping method. A method of effectiveness E multiplies fecundability by 1 - E.
"""

from collections import deque
from dataclasses import dataclass

import numpy as np

from fecunda.arrays import Floats
from fecunda.stages.simulation.models.reproduction import GESTATION, Parameters

_NEGLIGIBLE = 1e-10


@dataclass(frozen=True)
class _Parity:
    """What happens to the women of one parity."""

    returning: Floats
    """The share who become susceptible 0, 1, 2, ... months after they reach it."""
    residual: Floats
    """What is left of fecundability at those times. The last entry holds from then on."""
    live: Floats
    """By month of age, the share of conceptions that end in a live birth."""


def births_by_order(parameters: Parameters, desired: int) -> Floats:
    """Live births per woman who wants `desired` children: a row an order, and a column a month of age.

    There is at most one method for spacing and one for stopping.
    """
    fecundability, shares = parameters.fecundability_by_class()
    effectiveness = np.array([method.effectiveness for method in parameters.methods])
    spacing, stopping = 1 - (parameters.method_shares() > 0) @ effectiveness
    live = 1 - parameters.loss_at(np.arange(parameters.months))
    after_birth = np.append(np.zeros(GESTATION + 1), parameters.amenorrhoea_months())
    entering = np.outer(parameters.first_unions(), np.ones(len(shares)))
    fertile: list[Floats] = []
    while not fertile or fertile[-1].sum() > _NEGLIGIBLE:
        returning, wait = (after_birth, parameters.spacing) if fertile else (np.ones(1), parameters.delay)
        if len(fertile) < desired:
            parity = _Parity(returning, np.append(np.full(wait, spacing), 1), live)
        else:
            parity = _Parity(returning, np.array([stopping]), live * (1 - parameters.abortion))
        entering = _leaving(entering, parity, fecundability, parameters.loss_months)
        fertile.append(entering @ shares)
    return np.pad(fertile, ((0, 0), (GESTATION, 0)))[:, : parameters.months]


def _leaving(entering: Floats, parity: _Parity, fecundability: Floats, loss_months: int) -> Floats:
    """The fertile conceptions, by month and class, of the women who enter a parity by month and class."""
    months, wait = len(entering), len(parity.residual) - 1
    returning = np.pad(parity.returning, (0, months + wait))
    lag = np.subtract.outer(np.arange(months), np.arange(months))
    returning_late = np.where(lag >= wait, returning[lag], 0) @ entering
    susceptible = np.zeros((wait + 1, entering.shape[1]))
    recovering = deque([susceptible] * (loss_months + 1))
    leaving = np.zeros_like(entering)
    for month in range(int(entering.any(axis=1).argmax()), months):
        susceptible = _later(susceptible, 1) + _later(recovering.popleft(), loss_months + 1)
        susceptible[-1] += returning_late[month]
        if early := min(wait, month + 1):
            susceptible[:early] += returning[:early, None] * entering[month::-1][:early]
        conceptions = susceptible * parity.residual[:, None] * fecundability[month]
        susceptible -= conceptions
        leaving[month] = conceptions.sum(axis=0) * parity.live[month]
        recovering.append(conceptions * (1 - parity.live[month]))
    return leaving


def _later(states: Floats, months: int) -> Floats:
    """The same women some months on. The last row holds all who have waited long enough."""
    if len(states) == 1:
        return states
    waiting = max(len(states) - 1 - months, 0)
    moved = np.zeros_like(states)
    moved[months : months + waiting] = states[:waiting]
    moved[-1] = states[waiting:].sum(axis=0)
    return moved
