"""Where each variable stands in a fixed-width record."""

from dataclasses import dataclass, field

from fecunda.errors import FecundaError
from fecunda.read import limits
from fecunda.read.codebook import Codebook, by_name


@dataclass(frozen=True)
class Position:
    start: int
    """The first column, counted from 0."""
    width: int
    is_text: bool = False
    decimals: int = 0
    """Implied decimals: they apply to values written with no decimal point."""
    line: int = 0
    label: str = ""

    @property
    def end(self) -> int:
        return self.start + self.width


@dataclass(frozen=True)
class Layout:
    positions: dict[str, Position]
    lines: int = 1
    """Lines in a record."""
    skipped_lines: int = 0
    codebook: Codebook = field(default_factory=dict)
    """Labels and missing codes, where the dictionary gives them."""


def checked_layout(named: list[tuple[str, Position]], lines: int, skipped_lines: int, where: object) -> Layout:
    """The layout under folded names, if its positions are possible."""
    if not named:
        raise FecundaError(f"{where}: the dictionary lists no variables. Check that it is the right file, and whole.")
    positions = by_name(named, where)
    if bad := [name for name, at in named if at.start < 0 or at.width < 1 or at.line < 0 or not 0 <= at.decimals < 20]:
        raise FecundaError(f"{where}: the columns of {', '.join(bad[:10])} are impossible. Correct them.")
    lines = max(lines, *(at.line + 1 for _, at in named))
    limits.LINE.check(max(at.end for _, at in named), where)
    limits.CARDS.check(lines, where)
    return Layout(positions, lines, max(skipped_lines, 0))
