"""A fixed-width file's layout as a mapping gives it, for variables that only a printed codebook lists."""

import re
from collections.abc import Iterator
from typing import Any, Self

from pydantic import Field, field_validator, model_validator

from fecunda.mapping.language.rules import in_slot
from fecunda.read.codebook import fold_name
from fecunda.read.layout import Layout, Position
from fecunda.settings import Settings

_COLUMNS = re.compile(r"([1-9][0-9]{0,5})(?:\s*(?:-|\.\.)\s*([1-9][0-9]{0,5}))?")


def card_variable(card: int) -> str:
    """The name under which the number punched on a woman's nth card is read."""
    return f"number of card {card}"


class Place(Settings):
    columns: str
    """Counted from 1: `7` or `7-10`."""
    card: int = Field(default=1, ge=1)
    decimals: int = Field(default=0, ge=0, le=15)
    text: bool = False
    repeat: int = Field(default=1, ge=1, le=600)
    """How many slots a name with `#` has."""
    every: int | None = Field(default=None, ge=1, le=10_000)
    """The columns from one slot's start to the next one's; by default, its width."""

    @classmethod
    def expand(cls, short: Any) -> Any:
        return short if isinstance(short, dict) else {"columns": short}

    @field_validator("columns")
    @classmethod
    def _in_order(cls, columns: str) -> str:
        found = _COLUMNS.fullmatch(columns)
        if not found or int(found[2] or found[1]) < int(found[1]):
            raise ValueError(f"'{columns}' is not a run of columns. Write 7 or 7-10, counting from 1.")
        return columns

    def position(self, slot: int = 1) -> Position:
        first, *last = map(int, re.findall("[0-9]+", self.columns))
        width = (last or [first])[0] - first + 1
        return Position(first - 1 + (slot - 1) * (self.every or width), width, self.text, self.decimals, self.card - 1)


class FileLayout(Settings):
    variables: dict[str, Place] = Field(min_length=1)
    cards: int = Field(default=1, ge=1, le=200)
    card_number: Place | None = None
    """Where every card holds its own number, so that a lost or misplaced card is found."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for name, place in self.variables.items():
            if place.card > self.cards:
                raise ValueError(f"{name} is on card {place.card}, but a record has {self.cards}. Set `cards`.")
            if place.repeat > 1 and "#" not in name:
                raise ValueError(f"{name} repeats, so its name needs # for the slot's number.")
        names = [name for name, _ in self._positions()]
        if len(set(names)) < len(names):
            raise ValueError("two variables have one name (letter case is ignored). Rename one.")
        return self

    def _positions(self) -> Iterator[tuple[str, Position]]:
        for name, place in self.variables.items():
            yield from ((in_slot(fold_name(name), n), place.position(n)) for n in range(1, place.repeat + 1))
        if self.card_number:
            for card in range(1, self.cards + 1):
                yield card_variable(card), self.card_number.model_copy(update={"card": card}).position()

    def layout(self) -> Layout:
        return Layout(dict(self._positions()), self.cards)
