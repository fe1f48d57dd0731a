"""Cautions travel with values: a figure takes the flags of every input that it moves with.

A source says which of its cells each flag is on. Those cells are nudged, as in a replicate, and the results that move
inherit the flag. So no model needs to know of its inputs' flags, and a value that the config replaces passes none on.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fecunda.arrays import Floats

Cautions = Mapping[tuple[str, str], ArrayLike]
"""By flag and figure, the cells that have it."""
Flags = NDArray[np.str_]

_SIZES = ("suppress", "caution")
_NUDGE, _ROUNDING = 1e-4, 1e-12


def on(flags: Iterable[str], *figures: str, where: ArrayLike = True) -> dict[tuple[str, str], ArrayLike]:
    return {(flag, figure): where for flag in flags for figure in figures} if np.any(where) else {}


def either(*parts: Cautions) -> Cautions:
    found: dict[tuple[str, str], ArrayLike] = {}
    for key, where in (item for part in parts for item in part.items()):
        found[key] = np.logical_or(found.get(key, False), where)
    return found


def inherited(
    function: Callable[..., dict[str, Floats]], values: Sequence[dict[str, Floats]], cautions: Sequence[Cautions]
) -> Cautions:
    """Those of the results of a function, which takes each of `values` with a leading axis of replicates."""
    flags = list(dict.fromkeys(flag for part in cautions for flag, _ in part))
    if not flags:
        return {}
    random = np.random.default_rng(0)

    def nudged(name: str, value: Floats, own: Cautions) -> Floats:
        """Unevenly, so that no ratio hides it. The first replicate stays as it is."""
        where = np.stack([np.broadcast_to(own.get((flag, name), False), np.shape(value)) for flag in ["", *flags]])
        step = _NUDGE * random.uniform(0.5, 1, where.shape) * where
        return np.where(value == 0, step, value * (1 - step))

    inputs = [
        {name: nudged(name, it, own) for name, it in part.items()} for part, own in zip(values, cautions, strict=True)
    ]
    return {
        (flag, name): moved
        for name, results in function(*inputs).items()
        for flag, result in zip(flags, results[1:], strict=False)
        if (moved := ~np.isclose(result, results[0], _ROUNDING, _ROUNDING / 100, equal_nan=True)).any()
    }


def worded(cautions: Cautions, figure: str, shape: tuple[int, ...]) -> Flags:
    """One figure's, as a table's `flag` column has them."""
    own = (np.where(where, flag, "") for (flag, name), where in cautions.items() if name == figure)
    return np.broadcast_to(join_flags("", *own), shape)


def join_flags(first: ArrayLike, *others: ArrayLike) -> Flags:
    """Cell by cell, each flag once. Of the flags of size the graver is kept, and comes first."""
    joined = np.asarray(first, str)
    if not (more := [part for part in (np.asarray(other, str) for other in others) if (part != "").any()]):
        return joined
    for part in more:
        joined = np.strings.add(np.strings.add(joined, ";"), part)
    distinct, position = np.unique(joined, return_inverse=True)
    return np.array([_tidy(text.split(";")) for text in distinct], str)[position.ravel()].reshape(joined.shape)


def _tidy(flags: list[str]) -> str:
    size = [flag for flag in _SIZES if flag in flags][:1]
    return ";".join(dict.fromkeys([*size, *(flag for flag in flags if flag and flag not in _SIZES)]))
