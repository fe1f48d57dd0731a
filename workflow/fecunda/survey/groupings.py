"""The entries of `by`: a name, a name with bands, or several crossed. Planners read this, so it stays light."""

import re
from collections.abc import Sequence
from itertools import pairwise
from math import inf
from typing import Any

CROSS = " x "

_NUMBER = r"\d+(?:\.\d+)?"
_BAND = re.compile(rf"({_NUMBER})\s*(?:(\+)|(?:-|\.\.)\s*({_NUMBER}))?")
_BANDED = re.compile(r"(.*?)\s*\(([^()]*,[^()]*)\)")


def as_text(entry: Any) -> Any:
    """`[region, residence]` is `region x residence`, and `{children: [0, 1+]}` is `children (0, 1+)`."""
    if isinstance(entry, list | tuple):
        return CROSS.join(str(as_text(part)) for part in entry)
    if not isinstance(entry, dict):
        return entry
    if not all(isinstance(bands, list | tuple) and len(bands) > 1 for bands in entry.values()):
        raise ValueError("give two bands or more, as in `{children: [0, 1-2, 3+]}`.")
    return CROSS.join(f"{name} ({', '.join(map(str, bands))})" for name, bands in entry.items())


def parts_of(by: str) -> dict[str, list[str]]:
    """What an entry crosses, each with its bands, if any."""
    found = ((part, _BANDED.fullmatch(part)) for part in map(str.strip, by.split(CROSS)))
    return dict((it[1], [*map(str.strip, it[2].split(","))]) if it else (part, []) for part, it in found)


def name_of(by: str) -> str:
    """As the result tables have it."""
    return CROSS.join(parts_of(by))


def band_limits(bands: Sequence[str]) -> list[tuple[float, float]]:
    """Each band's least and greatest value. Raises a ValueError unless they rise without overlapping."""
    limits = []
    for band in bands:
        if not (found := _BAND.fullmatch(band)):
            raise ValueError(f"'{band}' is not a band. Write bands as in 0, 1-2, 3+.")
        limits.append((float(found[1]), inf if found[2] else float(found[3] or found[1])))
    if any(low > high for low, high in limits) or any(one[1] >= other[0] for one, other in pairwise(limits)):
        raise ValueError(f"the bands {', '.join(bands)} overlap or are out of order. List them from the lowest.")
    return limits


def check_bands(by: Sequence[str]) -> None:
    seen: dict[str, list[str]] = {}
    for name, bands in (part for entry in by for part in parts_of(entry).items()):
        band_limits(bands)
        if seen.setdefault(name.lower(), bands) != bands:
            raise ValueError(
                f"'{name}' is given with different bands. Repeat the same ones, or name each way of banding it "
                "under the mapping's `breakdowns`."
            )
