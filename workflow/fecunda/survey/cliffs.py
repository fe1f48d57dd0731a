"""Where a series of counts stops short: the ages that a sample has, or the months in which births were recorded."""

import numpy as np
from scipy import special

from fecunda.arrays import Floats, Ints, ratio

_MOST_LEFT = 0.1
_CHANCE = 1e-5


def cliff(counts: Floats, exposure: Floats, window: int, *, for_good: bool = True, filled: int = 1) -> int | None:
    """The first position at which the rate falls to under a tenth of what it was, beyond doubt.

    The `window` positions before it, of which at least `filled` must have counts, are set against as many
    from it on. A fall `for_good` lasts to the end of the series.
    """
    at = np.arange(len(counts))
    start, end = np.maximum(at - window, 0), np.minimum(at + window, len(counts))

    def sums(values: Floats, first: Ints, last: Ints | int) -> Floats:
        running = np.append(0, np.cumsum(values, dtype=float))
        return running[last] - running[first]

    before, after, exposed = sums(counts, start, at), sums(counts, at, end), sums(exposure, at, end)
    rate = ratio(before, sums(exposure, start, at), 0)
    depth = rate * exposed - after / _MOST_LEFT
    share = ratio(exposed, sums(exposure, start, end), 0)
    falls = (depth > 0) & (sums(np.sign(counts), start, at) >= filled)
    falls &= special.bdtr(after, (before + after).astype(np.int64), np.clip(share, 0, 1)) < _CHANCE
    if for_good:
        falls &= sums(counts, at, len(counts)) <= _MOST_LEFT * rate * sums(exposure, at, len(counts))
    return int(np.where(falls, depth, 0).argmax()) if falls.any() else None
