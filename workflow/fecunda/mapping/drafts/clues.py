"""Guessing what a variable holds from the words of its name and label, in English and Spanish."""

import re
from dataclasses import dataclass

from fecunda.mapping.language.rules import in_slot
from fecunda.read.codebook import Codebook
from fecunda.spelling import fold

MONTH = "month|mes|mo|mm|m"
YEAR = "year|ano|anio|anyo|yr|yy|a|y"
DATE = "date|fecha|fec|cmc|cm|dob|doi|f"
AGE = "age|edad"

INTERVIEW = "interview|entrevista|entrev|ent|encuesta|int|intvw|cmintvw|doi"
BORN = "birth|born|nacimiento|nacio|nac|fnac|dob|cmbirth"
CHILD = r"child\w*|baby|hij\w*|hnv|embarazo|pregnancy"
PARTNER = r"husband|partner|espos\w+|pareja|conyuge"
UNION = r"union|marriage|married|matrimonio|cohabit\w*"
METHOD = r"method|metodo|met|anticonceptivo|contracept\w+"
START = r"start\w*|began|from|inicio|ini|empezo|comenzo|desde"
END = r"end\w*|stop\w*|fin|termino|dejo|hasta"
REASON = "reason|why|razon|motivo|causa"
EVER = "ever|alguna vez|ha usado|algvez"
OUTCOME = "outcome|resultado|resemb"


@dataclass(frozen=True)
class Clue:
    words: tuple[str, ...]
    """Each must be found, as whole words."""
    but: str = "$^"
    """Words that rule a variable out."""

    def fits(self, text: str) -> bool:
        return all(_has(words, text) for words in self.words) and not _has(self.but, text)

    def also(self, words: str, but: str = "$^") -> "Clue":
        return Clue((*self.words, words), f"{self.but}|{but}")


WOMEN = {
    "id": Clue(("id|caseid|folio|llave|ident\\w*|respondent s number|cuestionario",), "hogar|hog|household|viv\\w*"),
    "weight": Clue(
        ("weight|wgt|wt|\\w+wgt|peso|factor|fac|fexp|ponder\\w*|pond",), f"{BORN}|{CHILD}|kg|kilos|all woman"
    ),
    "psu": Clue(("psu|upm|cluster|conglomerado|primary sampling unit|unidad primaria",)),
    "stratum": Clue(("strat\\w*|estrato|est dis",), "socioeconomico"),
    "age": Clue((AGE,), f"{UNION}|{CHILD}|{PARTNER}|first|primer\\w*|group\\w*|grupo\\w*|death|morir|at|al"),
    "children": Clue(
        ("ever born|nacidos vivos|ceb|hnv|parity|paridad|children|hijos",), "ideal|dese\\w+|living|want\\w*"
    ),
    "union": Clue(("marital|conyugal|civil|edocivil|ecivil|union status|in union",)),
    "pregnant": Clue(("pregnant|embarazada",), f"{EVER}|while|mientras"),
    "ever_used": Clue((EVER,), "embarazada|pregnant|born|" + UNION),
    "method": Clue((METHOD,), f"{EVER}|{REASON}|{START}|first|primer\\w*|last|ultimo|know\\w*|conoc\\w+|source"),
    "residence": Clue(("residence|residencia|urban\\w*|rural|area|zona|ambito",), "childhood|infancia|region"),
    "region": Clue(("region|entidad|state|province|provincia|departamento",)),
    "schooling": Clue(("school\\w*|educ\\w*|escolaridad|instruccion",), PARTNER),
}
DATES = {
    "interview": Clue((INTERVIEW,)),
    "birth": Clue((BORN,), f"{CHILD}|{PARTNER}|first|last|primer\\w*|ultimo"),
    "first_union": Clue((UNION,), f"{END}|{PARTNER}|disol\\w+|dissol\\w+|current|actual"),
}


def _has(words: str, text: str) -> bool:
    return bool(re.search(rf"\b(?:{words})\b", text))


class Variables:
    """The variables not yet taken. A numbered series counts as one, with `#` for its number."""

    def __init__(self, codebook: Codebook) -> None:
        self.codebook = codebook
        self.series = {pattern: slots for name in codebook for pattern, slots in _series(name, codebook)}
        members = {name for slots in self.series.values() for name in slots}
        self._texts = {name: self._words(name) for name in codebook if name not in members}
        self._texts |= {pattern: self._words(slots[0]) for pattern, slots in self.series.items()}

    def _words(self, name: str) -> str:
        """Single letters are clues only in a name, as in FEC_NAC_M."""
        label = " ".join(word for word in fold(self.codebook[name].label).split() if len(word) > 1 or word == "s")
        spaced = re.sub("^(mes|anio|ano|fecha|edad)(?=nac|ent|hij|uni|ini|fin)", r"\1 ", name)
        return f"{fold(re.sub('[0-9]+', ' ', spaced))} {label}"

    def members(self, name: str) -> list[str]:
        return self.series.get(name, [name])

    def find(self, clue: Clue, in_series: bool = False) -> str | None:
        """Of the variables that fit, the one with the fewest other words."""
        fitting = [name for name, text in self._texts.items() if (name in self.series) == in_series and clue.fits(text)]
        return min(fitting, key=lambda name: len(self._texts[name].split()), default=None)

    def take(self, clue: Clue, in_series: bool = False) -> str | None:
        if name := self.find(clue, in_series):
            del self._texts[name]
        return name


def _series(name: str, codebook: Codebook) -> list[tuple[str, list[str]]]:
    """The series that this variable opens: its like are numbered from 1, and their labels differ only in numbers."""

    def wording(variable: str) -> str:
        return re.sub("[0-9]+", "", codebook[variable].label)

    for number in re.finditer("(?<![0-9])0*1(?![0-9])", name):
        pattern, slots = name[: number.start()] + "#" * len(number[0]) + name[number.end() :], [name]
        while (following := in_slot(pattern, len(slots) + 1)) in codebook and wording(following) == wording(name):
            slots.append(following)
        if len(slots) > 1 and "#" not in name:
            return [(pattern, slots)]
    return []
