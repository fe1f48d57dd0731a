"""Henry's renewal equation by birth order, for natural fertility (Léridon 1977, session VI, equation 6').

With V(i, j) the conceptions of month j that end in a live birth of order i, and A(i, j) those lost instead,

    V(i, j) = p(j) v(j) [ sum over k < j of (V(i-1, k) (1 - K(j-k)) - V(i, k)) - A(i, the last months) ],

where p is fecundability, v the share of live births, and K(g) the share still without risk g months
after such a conception. Unions take the place of V(0, k). Henry's women are all alike, so the equation
is solved for each class of fecundability and age at sterility, and the classes are added.

Dandekar's model is the case of one class, constant p and K, and no losses.
"""

import numpy as np

from fecunda.arrays import Floats
from fecunda.stages.simulation.models.reproduction import GESTATION, MOST_CHILDREN, Parameters

_NEGLIGIBLE = 1e-12


def births_by_order(parameters: Parameters) -> Floats:
    """Live births per woman: a row for each order from the first, and a column for each month of age."""
    fecundability, shares = parameters.fecundability_by_class()
    # K(1), K(2), ...
    without_risk = np.append(np.ones(GESTATION - 1), np.cumsum(parameters.amenorrhoea_months()[::-1])[::-1])
    losses, unions = parameters.loss_at(np.arange(parameters.months)), parameters.first_unions()

    # Only the last months matter, so they are kept in rings: month j is at j modulo the length.
    fertile = np.zeros((MOST_CHILDREN + 1, len(without_risk), len(shares)))
    lost = np.zeros((MOST_CHILDREN + 1, parameters.loss_months, len(shares)))
    at_parity = np.zeros((MOST_CHILDREN + 2, len(shares)))
    births = np.zeros((MOST_CHILDREN + 1, parameters.months))
    orders = 1
    for month in range(parameters.months - GESTATION):
        at_parity[0] += unions[month]
        orders += int(at_parity[orders] @ shares > _NEGLIGIBLE)
        susceptible = at_parity[:orders] - lost[:orders].sum(axis=1)
        susceptible[1:] -= np.roll(without_risk[::-1], month) @ fertile[: orders - 1]
        conceptions = fecundability[month] * np.maximum(susceptible, 0)
        lost[:orders, month % parameters.loss_months] = conceptions * losses[month]
        live = fertile[:orders, month % len(without_risk)] = conceptions * (1 - losses[month])
        at_parity[:orders] -= live
        at_parity[1 : orders + 1] += live
        births[:orders, month + GESTATION] = live @ shares
    return births[:orders]
