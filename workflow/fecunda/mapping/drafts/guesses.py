"""Which variables fill which columns: for each, the best candidate by its words that the values allow."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import pandas as pd

from fecunda.mapping.drafts import clues
from fecunda.mapping.drafts.clues import Clue, Variables
from fecunda.mapping.drafts.evidence import Evidence, Guess
from fecunda.mapping.drafts.possible import allowed
from fecunda.read import formats
from fecunda.read.files import DataFile
from fecunda.survey.canonical import COLUMNS

Candidates = dict[str, list[Guess]]
"""For each column, best first."""


def guess_women_file(file: DataFile, variables: Variables) -> tuple[Evidence, Evidence, Evidence]:
    """The women, and the pregnancies and spells of use that their records hold."""
    own = _candidates(variables, "women", clues.WOMEN)
    own["birth"] += [{"years_ago": guess["variable"]} for guess in own["age"]]
    of_births = _candidates(variables, "pregnancies", clues.PREGNANCIES, True)
    of_spells = _candidates(variables, "episodes", clues.EPISODES, True)
    data = _read(file, variables, [own, of_births, of_spells])
    women = _settle(Evidence("women", variables, data), own)
    _drop_a_design_in_doubt(women, own["psu"])
    spells = _settle(Evidence("episodes", variables, data, women), of_spells, ["start", "method"])
    births = _settle(Evidence("pregnancies", variables, data, women), of_births, ["end"], _names(spells))
    return women, births, spells


def guess_pregnancy_file(file: DataFile, variables: Variables, women: Evidence) -> Evidence:
    candidates = _candidates(variables, "pregnancies", {"woman_id": clues.WOMEN["id"]} | clues.PREGNANCIES)
    if (key := women.guesses.get("id")) and key["variable"] in variables.codebook:
        candidates["woman_id"].insert(0, key)
    return _settle(Evidence("pregnancies", variables, _read(file, variables, [candidates]), women), candidates)


def _read(file: DataFile, variables: Variables, tables: Iterable[Candidates]) -> pd.DataFrame:
    names = [name for table in tables for guesses in table.values() for guess in guesses for name in guess.values()]
    return formats.read(file, [m for name in names for m in variables.members(name)]) if names else pd.DataFrame()


def _names(found: Evidence) -> set[str]:
    return {name for guess in found.guesses.values() for name in guess.values()}


def _settle(found: Evidence, candidates: Candidates, needed: Iterable[str] = (), taken: Iterable[str] = ()) -> Evidence:
    """A variable fills one column at most. A table that lacks a column that is `needed` gets no guess at all."""
    for column, guesses in candidates.items():
        used = _names(found).union(taken)
        if guess := next((g for g in guesses if used.isdisjoint(g.values()) and allowed(found, column, g)), None):
            found.guesses[column] = guess
    return found if found.guesses.keys() >= set(needed) else replace(found, guesses={})


def _drop_a_design_in_doubt(women: Evidence, psus: list[Guess]) -> None:
    """If PSUs were turned down only for cutting across the strata, either of the two may be the wrong one."""
    stratum = None if "psu" in women.guesses else women.guesses.pop("stratum", None)
    if stratum and not any(guess != stratum and allowed(women, "psu", guess) for guess in psus):
        women.guesses["stratum"] = stratum


def _candidates(variables: Variables, table: str, wanted: dict[str, list[Clue]], in_series: bool = False) -> Candidates:
    found: Candidates = {}
    for column, its_clues in wanted.items():
        search = _dates if COLUMNS[table][column].kind == "date" else _plain
        guesses = [guess for clue in its_clues for guess in search(variables, clue, in_series)]
        if column == "first_union":
            guesses += [{"age": name} for clue in its_clues for name in variables.find(clue.also(clues.AGE))]
        found[column] = [guess for at, guess in enumerate(guesses) if guess not in guesses[:at]]
    return found


def _plain(variables: Variables, clue: Clue, in_series: bool) -> Iterator[Guess]:
    return ({"variable": name} for name in variables.find(clue, in_series))


def _dates(variables: Variables, event: Clue, in_series: bool) -> Iterator[Guess]:
    """Those that give the month come first."""
    yield from _plain(variables, event.also(clues.CENTURY_MONTH), in_series)
    months = variables.find(event.also(clues.MONTH, f"{clues.AGE}|{clues.CENTURY_MONTH}"), in_series)
    years = variables.find(event.also(clues.YEAR, f"{clues.AGE}|month|mes"), in_series)
    yield from ({"month": m, "year": y} for y in years for m in months if _of_one_date(variables, m, y))
    yield from _plain(variables, event.also(clues.DATE, clues.AGE), in_series)
    yield from ({"year": year} for year in years)
    yield from _plain(variables, replace(event.also(event.words[0], f"{clues.AGE}|{clues.YEAR}"), spare=2), in_series)


def _of_one_date(variables: Variables, month: str, year: str) -> bool:
    """Whether they are worded alike."""
    one, other = (set(variables.other_words(name, [clues.MONTH, clues.YEAR])) for name in (month, year))
    return month != year and len(one & other) >= len(one | other) / 2
