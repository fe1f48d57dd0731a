"""One spelling for the words and spans that people type in several ways."""

import re
import unicodedata

_DASHES = "\u2010-\u2015\u2212-"
_SPACES = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\xad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff]")
_YEARS = r"(?: (?:a[nñ]os|years))?"
_SPAN = re.compile(rf"(?:de |from )?([0-9]{{1,4}}) ?(?:[{_DASHES}]{{1,2}}|al?|to) ?([0-9]{{1,4}}){_YEARS}")
_OPEN = re.compile(rf"([0-9]{{1,3}}){_YEARS} ?(?:\+|[yo] m[aá]s|(?:and|or) (?:over|more)){_YEARS}")
_MONTHS = (
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre "
    "january february march april may june july august september october november december"
)


def plain_spaces(text: str) -> str:
    """No-break and other odd spaces as ordinary ones, one for one."""
    return _SPACES.sub(" ", text)


def as_seen(text: str) -> str:
    """One form for texts that look alike: composed accents, ordinary spaces and nothing invisible."""
    return text if text.isascii() else unicodedata.normalize("NFC", _INVISIBLE.sub("", plain_spaces(text)))


def tidy(text: str) -> str:
    """As seen, with single spaces and none at the ends."""
    return " ".join(as_seen(text).split())


def _unaccented(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", tidy(text).casefold()) if not unicodedata.combining(c))


def key(text: str) -> str:
    """`Female sterilisation` as female_sterilisation, and `Período` as periodo."""
    return re.sub("[ -]", "_", _unaccented(text))


def fold(label: str) -> str:
    """A label without case, accents or punctuation."""
    return " ".join("".join(c if c.isalnum() else " " for c in _unaccented(label)).split())


def span(text: str) -> str | None:
    """`15 - 19` and `De 15 a 19 años` as 15-19, and `50 y más` as 50+. None for any other text."""
    folded = tidy(text).lower()
    if found := _SPAN.fullmatch(folded):
        return f"{found[1]}-{found[2]}"
    return f"{found[1]}+" if (found := _OPEN.fullmatch(folded)) else None


def month(text: str) -> str | None:
    """`octubre de 1979` and `Oct. 1979` as 1979-10. None for any other text."""
    found = re.fullmatch(r"([a-z]{3,10})\.?(?: del?)?[ /-]([0-9]{4})", tidy(text).lower().replace("seti", "septi"))
    if found:
        for position, name in enumerate(_MONTHS.split()):
            if name.startswith(found[1]):
                return f"{found[2]}-{position % 12 + 1:02}"
    return None


def printable(text: str, longest: int = 200) -> str:
    """On one line, without the control characters that a terminal, an SVG or a YAML parser would act on."""
    kept = "".join(" " if unicodedata.category(letter)[0] in "CZ" else letter for letter in text[: 4 * longest])
    line = " ".join(kept.split())
    return line if len(line) <= longest else line[: longest - 1] + "\N{HORIZONTAL ELLIPSIS}"
