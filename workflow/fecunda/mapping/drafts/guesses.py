"""Which variables of a file seem to fill which columns."""

from dataclasses import dataclass

from fecunda.mapping.drafts import clues
from fecunda.mapping.drafts.clues import Clue, Variables

Guess = dict[str, str]
"""The variable for each of a rule's keys: `variable`, or `month` and `year`, or `age`, or `years_ago`."""


@dataclass(frozen=True)
class Guesses:
    women: dict[str, Guess]
    pregnancies: dict[str, Guess]
    episodes: dict[str, Guess]


def guess_women_file(variables: Variables) -> Guesses:
    women = {name: _date(variables, clue, by_age=name == "first_union") for name, clue in clues.DATES.items()}
    women |= {name: _plain(variables, clue) for name, clue in clues.WOMEN.items()}
    if women["age"] and not women["birth"]:
        women["birth"] = {"years_ago": women.pop("age")["variable"]}
    spells = {
        "reason": _plain(variables, Clue((clues.REASON,)), True),
        "start": _date(variables, Clue((clues.START,), clues.UNION), True),
        "end": _date(variables, Clue((clues.END,), f"{clues.UNION}|{clues.CHILD}"), True),
        "method": _plain(variables, Clue((clues.METHOD,), f"{clues.EVER}|know\\w*|conoc\\w+"), True),
    }
    births = _pregnancies(variables, True)
    return Guesses(_found(women), births, _found(spells) if spells["start"] and spells["method"] else {})


def guess_pregnancy_file(variables: Variables) -> dict[str, Guess]:
    return _found({"woman_id": _plain(variables, clues.WOMEN["id"])}) | _pregnancies(variables, False)


def _pregnancies(variables: Variables, in_series: bool) -> dict[str, Guess]:
    end = _date(
        variables, Clue((f"{clues.BORN}|{clues.CHILD}",), "death|died|morir|muerte|muj|mujer|mother"), in_series
    )
    return _found({"end": end, "outcome": _plain(variables, Clue((clues.OUTCOME,)), in_series)}) if end else {}


def _plain(variables: Variables, clue: Clue, in_series: bool = False) -> Guess:
    return {"variable": name} if (name := variables.take(clue, in_series)) else {}


def _date(variables: Variables, event: Clue, in_series: bool = False, by_age: bool = False) -> Guess:
    parts = {
        "month": event.also(clues.MONTH, f"{clues.AGE}|cmc|century"),
        "year": event.also(clues.YEAR, f"{clues.AGE}|month|mes"),
    }
    if whole := _plain(variables, event.also("cmc|century month"), in_series):
        return whole
    if variables.find(parts["year"], in_series):
        return {key: name for key, clue in parts.items() if (name := variables.take(clue, in_series))}
    if whole := _plain(variables, event.also(clues.DATE, clues.AGE), in_series):
        return whole
    if by_age:
        return {"age": name} if (name := variables.take(event.also(clues.AGE))) else {}
    return _plain(variables, event.also(r"\w+", f"{clues.AGE}|{clues.MONTH}|order|orden|sex\\w*|ever|vivos"), in_series)


def _found(guesses: dict[str, Guess]) -> dict[str, Guess]:
    return {name: guess for name, guess in guesses.items() if guess}
