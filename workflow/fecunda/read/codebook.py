"""What a file says of its variables. Names are kept in lower case, codes as text."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from fecunda.errors import FecundaError
from fecunda.read import limits
from fecunda.spelling import as_seen, tidy

T = TypeVar("T")

_OPEN_END = 1e15


@dataclass(frozen=True)
class Variable:
    label: str = ""
    value_labels: dict[str, str] = field(default_factory=dict)
    missing: tuple[str, ...] = ()
    """The codes that the file declares missing; a range is written `lo..hi`."""
    date_count: str = ""
    """What its numbers count, such as `stata_days`, if the file shows them as dates."""
    from_1904: bool = False
    """Whether it is in a workbook that counts days from 1904."""


Codebook = dict[str, Variable]


def code_text(code: object) -> str:
    """One spelling for a code, whether a file holds it as 1, 1.0 or '01'."""
    text = as_seen(str(code)).strip()
    try:
        number = float(text)
    except ValueError:
        return text
    return str(int(number)) if number.is_integer() else text if number != number else repr(number)


def missing_range(low: float, high: float) -> str:
    """A declared range as `Variable.missing` spells it. An open end becomes a bound that no code reaches."""
    low, high = max(low, -_OPEN_END), min(high, _OPEN_END)
    return code_text(low) if low == high else f"{code_text(low)}..{code_text(high)}"


def fold_name(name: str) -> str:
    """`VCAL$1` is vcal_1."""
    return tidy(name).lower().replace("$", "_")


class ByName(dict[str, T]):
    """Something for each of a file's variables. A name that the file repeats is listed, but cannot be looked up."""

    repeated: frozenset[str] = frozenset()
    where: object = None

    def __getitem__(self, name: str) -> T:
        if name in self.repeated:
            raise FecundaError(
                f"{self.where}: more than one variable is called {name[:300]} (letter case is ignored). "
                "Rename or remove the copies."
            )
        return super().__getitem__(name)


def by_name(named: Iterable[tuple[str, T]], where: object) -> ByName[T]:
    """Under folded names. Variables with no name are left out."""
    folded = [(fold_name(name), item) for name, item in named]
    limits.COLUMNS.check(len(folded), where)
    found = ByName(pair for pair in folded if pair[0])
    found.where, found.repeated = where, frozenset(name for name, item in folded if found.get(name, item) != item)
    return found


def folded_names(names: Iterable[str], where: object) -> ByName[int]:
    """Each variable's position in the file."""
    return by_name(((name, position) for position, name in enumerate(names)), where)
