"""French and Bierman's table of pregnancies, with late entry and two exits (Léridon 1977, session III.2)."""

import numpy as np

from fecunda.arrays import Floats, ratio


def pregnancy_table(entries: Floats, losses: Floats, births: Floats, exits: Floats) -> dict[str, Floats]:
    """Intervals of gestation, of any width, are the last axis.

    `entries` has one interval more, at the front: the pregnancies already observed when the table begins.
    With G in progress, E entering and S leaving observation, the risk set is G + E / 2 - S / 2. Where events
    bunch within a wide interval, its two quotients may add up to more than 1; the births then take only
    what the losses leave.
    """
    late, leaving = entries[..., 1:], losses + births + exits
    in_progress = entries[..., :-1].cumsum(axis=-1) - leaving.cumsum(axis=-1) + leaving
    at_risk = in_progress + (late - exits) / 2
    at_risk = at_risk * (at_risk > 1e-10 * entries.sum(axis=-1, keepdims=True))
    loss, birth = ratio(losses, at_risk), ratio(births, at_risk)
    lost = np.minimum(np.nan_to_num(loss), 1)
    born = np.minimum(np.nan_to_num(birth), 1 - lost)
    alive = np.concatenate([np.ones_like(lost[..., :1]), 1 - lost - born], axis=-1).cumprod(axis=-1)
    reaching = np.where(at_risk > 0, alive[..., :-1], np.nan)
    return {
        "at_risk": at_risk,
        "loss_quotient": loss,
        "birth_quotient": birth,
        "in_progress": reaching,
        "losses": reaching * lost,
        "births": reaching * born,
        "life_table_loss": (alive[..., :-1] * lost).sum(axis=-1),
        "unfinished": alive[..., -1],
    }
