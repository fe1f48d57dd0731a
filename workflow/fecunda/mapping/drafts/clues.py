"""What a variable may hold, by the words of its name and label, in English and Spanish."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

from fecunda.mapping.language.rules import in_slot
from fecunda.read.codebook import Codebook
from fecunda.spelling import fold

MONTH = "month|mes|mo|mm|m"
YEAR = "year|ano|anio|anyo|yr|yy|a|y"
DATE = "date|fecha|fec|cmc|cm|dob|doi|f"
CENTURY_MONTH = "cmc|cm|century month"
AGE = "age|edad"
SAMPLING = r"sampl\w+|muestr\w+|design|diseno|dis|final|expansion|fexp|ponder\w*|pond|factor|fac"

_INTERVIEW = "interview|entrevista|entrev|ent|encuesta|int|intvw|cmintvw|doi"
_BORN = "birth|born|nacimiento|nacio|nac|fnac|dob|cmbirth"
_CHILD = r"child\w*|baby|hij\w*|hnv|embarazo|pregnancy"
_HERSELF = r"r s|respondent\w*|mother\w*|wom[ae]n\w*|madre|muj|mujer|entrevistada"
_OTHERS = r"husband\w*|partner\w*|espos\w+|pareja|conyuge|father|padre|parents?|head|jef[ea]|sibling\w*|herman\w+"
_HOME = r"household|hh|hogar|hog|viv|vivienda"
_UNION = r"union|marriage|married|matrimonio|cohabit\w*"
_METHOD = r"methods?|metodos?|met|anticoncep\w+|contracept\w+"
_USE = r"use[ds]?|using|us[ao]|usado|utiliz\w+"
_NOW = r"current\w*|now|actual\w*|ahora"
_FIRST = r"first|1st|primer\w*"
_LATER = r"last|recent|previous|second|third|2nd|3rd|[0-9]+th|ultim\w+|anterior|segund\w+"
_START = r"start\w*|began|from|inicio|ini|empezo|comenzo|desde"
_END = r"end\w*|stop\w*|fin|termino|dejo|hasta"
_REASON = "reason|why|razon|motivo|causa"
_EVER = "ever|alguna vez|ha usado|algvez"
_WISH = r"ideal|des[ei]\w+|want\w*|prefer\w*|inten[dt]\w*|future|futuro"
_DEATH = r"death|died|dead|morir|muert\w+|fallec\w+"
_ID = r"id|caseid|folio|llave|ident\w*|respondent s number|cuestionario"
_WEIGHT = r"weight|\w*wgt|wt|peso|factor|fac|fexp|ponder\w*|pond"
_BODY = r"kg|kilo\w*|pounds|lbs?|libras|height|talla"

_ABOUT_ANOTHER = r"imputation|imputacion|flag|bandera|completeness"
_FILLER = (
    "of|the|in|for|is|at|r|s|respondent|woman|whether|number|total|type|recode|code|current|currently|"
    "to|be|she|her|you|your|has|have|had|how|many|what|ha|tenido|es|cual|cuant[oa]s|"
    "de|del|la|el|en|que|su|usted|mujer|numero|num|tipo|codigo|actual|actualmente"
)
_QUESTION_NUMBER = r"^[A-Za-z]{1,2}-?[0-9]+\w?\b"
_MOST_CANDIDATES = 8


@dataclass(frozen=True)
class Clue:
    words: tuple[str, ...]
    """Each must be found, as whole words."""
    but: str = "$^"
    """Words that rule a variable out."""
    spare: int = 99
    """How many other words there may be. A vague word, such as `area`, is a clue only if it stands nearly alone."""

    def fits(self, text: str) -> bool:
        return all(has(words, text) for words in self.words) and not has(self.but, text)

    def also(self, words: str, but: str = "$^") -> "Clue":
        return replace(self, words=(*self.words, words), but=f"{self.but}|{but}")


def _preferring(words: str, clue: Clue) -> list[Clue]:
    return [clue.also(words), clue]


_SAMPLE_WEIGHT = Clue((_WEIGHT,), f"{_BORN}|{_CHILD}|{_BODY}|all woman|score|index|replicate")
_HER_METHOD = Clue(
    (_METHOD,),
    f"{_EVER}|{_REASON}|{_START}|{_LATER}|{_WISH}|"
    r"first|1st method|primer\w*|know\w*|conoc\w+|source|fuente|where|donde|cost\w*|pa[iy]d?|pag\w+|months|other|otro",
)
_SCHOOLING = Clue((r"school\w*|educ\w*|escolaridad|instruccion",), rf"{_OTHERS}|mother\w*|madre|factor", 4)

# The clues to each column, the surest first. Columns are settled in this order.
WOMEN = {
    "interview": [Clue((_INTERVIEW,), f"{_BORN}|{_METHOD}|{_UNION}")],
    "birth": [Clue((_BORN,), f"{_CHILD}|{_OTHERS}|{_FIRST}|{_LATER}|mother\\w*|madre|control")],
    "age": [
        Clue((AGE, f"{_NOW}|{_INTERVIEW}|cumplidos"), f"{_UNION}|{_CHILD}|{_OTHERS}|{_FIRST}", 3),
        Clue(("cuantos anos cumplidos|how old are you",), _OTHERS),
        Clue((AGE,), f"{_UNION}|{_CHILD}|{_OTHERS}|{_FIRST}|{_DEATH}|at|al|when|cuando", 2),
    ],
    "first_union": _preferring(_FIRST, Clue((_UNION,), f"{_END}|{_OTHERS}|{_NOW}|{_LATER}|dis+ol\\w+|{_BORN}")),
    "id": [Clue((_ID,), f"{_HOME}|{_OTHERS}", 3)],
    "stratum": _preferring(SAMPLING, Clue((r"strat\w*|estrato|est dis",), f"socio\\w*|{_WEIGHT}")),
    "psu": [
        *_preferring(SAMPLING, Clue(("psu|upm|primary sampling unit|unidad primaria|sampling error \\w+ unit",))),
        Clue(("cluster|conglomerado",), spare=4),
    ],
    "weight": [
        _SAMPLE_WEIGHT.also(f"final|individual|{_HERSELF}", _HOME),
        _SAMPLE_WEIGHT.also(r"sampl\w+|muestr\w+|expansion"),
        replace(_SAMPLE_WEIGHT, spare=3),
    ],
    "children": [
        Clue(
            ("ever born|nacid[oa]s viv[oa]s|nacieron viv[oa]s|live births|born alive|ceb|hnv|parity|paridad",),
            f"{_WISH}|{_DEATH}|{_OTHERS}|{_LATER}|at|before|since|antes",
        ),
        Clue(("children|hijos",), f"{_WISH}|{_DEATH}|{_HOME}|living|vivos|sobrev\\w+|mas|more", 1),
    ],
    "union": [
        Clue(
            ("marital|conyugal|civil|edocivil|ecivil|union status|in union",),
            f"{_OTHERS}|{_EVER}|{_FIRST}|when|cuando|duration",
            4,
        )
    ],
    "pregnant": [
        Clue(("pregnant|embarazada", _NOW), f"{_EVER}|{_WISH}|months|meses|if|get|become"),
        Clue(("pregnant|embarazada",), f"{_EVER}|{_WISH}|while|mientras", 1),
    ],
    "method": [replace(_HER_METHOD.also(_NOW), spare=5), replace(_HER_METHOD, spare=1)],
    "ever_used": [
        Clue((_EVER, _USE, "any method|anything|any contracept\\w+|algun metodo|algo")),
        Clue((_EVER, _USE, _METHOD), spare=0),
        Clue((_EVER, _USE), spare=0),
    ],
    "residence": [
        Clue(("residence|residencia|urban\\w*|rural",), "childhood|infancia|region|previous|anterior|factor|years"),
        Clue(("area|zona|ambito",), spare=1),
    ],
    "region": [
        Clue(("region|entidad|province|provincia|departamento",), f"{_BORN}|previous|anterior|factor", 3),
        Clue(("state|ent",), spare=1),
    ],
    "schooling": [_SCHOOLING.also("level|attainment|nivel|years|anos"), replace(_SCHOOLING, spare=1)],
}
_NOT_ITS_END = f"{_DEATH}|{_HERSELF}|{_OTHERS}|{_UNION}|{_START}|concep\\w+"
PREGNANCIES = {
    "end": [Clue(("pregnancy|embarazo", _END), _NOT_ITS_END), Clue((f"{_BORN}|{_CHILD}",), _NOT_ITS_END)],
    "outcome": [Clue(("outcome|resultado|resemb",), spare=3)],
}
EPISODES = {
    "start": [Clue((_START,), f"{_UNION}|{_CHILD}")],
    "method": [Clue((_METHOD,), f"{_EVER}|{_REASON}|know\\w*|conoc\\w+")],
    "end": [Clue((_END,), f"{_UNION}|{_CHILD}")],
    "reason": [Clue((_REASON,))],
}


@cache
def _pattern(words: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{words})\b")


def has(words: str, text: str) -> bool:
    return bool(_pattern(words).search(text))


class Variables:
    """A file's variables by their words. A numbered series counts as one, with `#` for its number."""

    def __init__(self, codebook: Codebook) -> None:
        self.codebook = codebook
        self.series = {pattern: slots for name in codebook for pattern, slots in _series(name, codebook)}
        members = {name for slots in self.series.values() for name in slots}
        names = [name for name in codebook if name not in members] + list(self.series)
        worded = {name: self._words(self.members(name)[0]) for name in names}
        self.texts = {name: text for name, both in worded.items() if not has(_ABOUT_ANOTHER, text := " ".join(both))}
        self._worded = worded

    def _words(self, name: str) -> tuple[str, str]:
        """Those of the name and of the label. Single letters are clues only in a name, as in FEC_NAC_M."""
        label = fold(re.sub(_QUESTION_NUMBER, "", self.codebook[name].label))
        spaced = re.sub("^(mes|anio|ano|fecha|edad)(?=nac|ent|hij|uni|ini|fin)", r"\1 ", name)
        return fold(re.sub("[0-9]+", " ", spaced)), " ".join(w for w in label.split() if len(w) > 1 or w in "rs")

    def members(self, name: str) -> list[str]:
        return self.series.get(name, [name])

    def other_words(self, name: str, words: Sequence[str]) -> list[str]:
        """Those of its label, or of its name if it has no label."""
        spaced, label = self._worded[name]
        return _pattern("|".join([*words, _FILLER, "[0-9]+"])).sub("", label or spaced).split()

    def find(self, clue: Clue, in_series: bool = False) -> list[str]:
        """The variables that fit, those with the fewest other words first."""
        fitting = [name for name, text in self.texts.items() if (name in self.series) == in_series and clue.fits(text)]
        others = {name: len(self.other_words(name, clue.words)) for name in fitting}
        kept = [name for name in fitting if others[name] <= clue.spare or _pattern(clue.words[0]).fullmatch(name)]
        return sorted(kept, key=others.__getitem__)[:_MOST_CANDIDATES]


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
