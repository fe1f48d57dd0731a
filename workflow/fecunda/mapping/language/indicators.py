"""A mapping's `indicators`: a share, a mean or a median age at an event, among a stated universe."""

import re
from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, PositiveInt, StringConstraints, model_validator

from fecunda.errors import nearest
from fecunda.mapping.language.misfits import misfits
from fecunda.mapping.language.rules import Rule
from fecunda.read.codebook import fold_name
from fecunda.settings import Settings
from fecunda.survey.canonical import COLUMNS, Column
from fecunda.survey.settings import Where, listed

KINDS = {"share": Column("flag"), "mean": Column("number"), "median_age": Column("number")}
OWN = "women."
"""Starts the name of a canonical column, where a variable's would stand."""
OWN_NAMES = (
    *(name for name, it in COLUMNS["women"].items() if it.kind in ("number", "integer", "flag", "category")),
    *("age_at_first_union", "age_at_first_birth"),
)
PLANNING_STATUS = {f"births_wanted_{answer}": answer for answer in ("then", "later", "no_more")}
"""The indicators that come from the birth history, and so are not a mapping's to define."""

Name = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]*$")]


class Indicator(Settings):
    share: Rule | None = None
    mean: Rule | None = None
    median_age: Rule | None = None
    """Of her age at the event, in completed years; absent if it has not happened."""
    unit: str = "number"
    """A mean's."""
    ages: Annotated[list[str], BeforeValidator(listed), Field(min_length=1)] = ["all"]
    among: Where = {}
    recent: dict[str, PositiveInt] = {}
    """By variable, a century-month code that must be under so many months before the interview."""
    zero_if_single: bool = False
    """Whether women never in union count as no, 0 or not yet in a sample that lacks them."""
    optional: bool = False

    @property
    def kind(self) -> str:
        return next(kind for kind in KINDS if getattr(self, kind))

    @property
    def rule(self) -> Rule:
        return getattr(self, self.kind)

    @property
    def conditions(self) -> list[str]:
        return [*map(fold_name, [*self.among, *self.recent])]

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if sum(getattr(self, kind) is not None for kind in KINDS) != 1:
            raise ValueError(f"say what to estimate, with exactly one of {', '.join(KINDS)}.")
        if faults := list(self._faults()):
            raise ValueError(" ".join(faults))
        return self

    def _faults(self) -> Iterator[str]:
        yield from misfits(self.rule, KINDS[self.kind], "")
        for span in self.ages:
            found = re.fullmatch(r"(\d\d)-(\d\d)", span)
            if span != "all" and not (found and found[1] <= found[2]):
                yield f"ages: '{span}' is no span of ages. Write one such as 15-19, or all."
        if self.median_age and "all" in self.ages:
            yield "a median age is of women old enough for half to have had the event. Add `ages: 25-49`."
        if self.zero_if_single and (self.among or self.recent):
            yield "`zero_if_single` is for an indicator of all women. Remove it, or `among` and `recent`."
        for name in (*self.rule.variables(), *self.conditions):
            if name.startswith(OWN) and (own := name.removeprefix(OWN)) not in OWN_NAMES:
                yield f"'{name}' is not a column that an indicator can use. {nearest(own, OWN_NAMES)}"
        for name, codes in self.among.items():
            column = COLUMNS["women"].get(name.removeprefix(OWN)) if name.startswith(OWN) else None
            for code in codes if column and column.values else ():
                if column and code not in column.values:
                    yield f"among: '{code}' is not a value of {name}. {nearest(code, column.values)}"
