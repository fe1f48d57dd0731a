"""Fonts for labels in any script."""

import logging
import unicodedata
from functools import cache

from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

log = logging.getLogger("fecunda")
USUAL = "DejaVu Sans"
_NOTO = dict.fromkeys(("Cjk", "Hiragana", "Katakana", "Hangul"), "CJK")


def supply_fonts(figure: Figure) -> None:
    """Give each text the installed fonts that its letters need, and say which font is missing."""
    lacking = set()
    for text in figure.findobj(Text):
        if text.get_text().isascii():
            continue
        families = {letter: _family_with(letter) for letter in text.get_text() if not letter.isspace()}
        text.set_fontfamily([*dict.fromkeys([USUAL, *filter(None, families.values())]), "sans-serif"])
        lacking |= {unicodedata.name(it, "Symbols").split()[0].title() for it, family in families.items() if not family}
    for script in sorted({_NOTO.get(script, script) for script in lacking}):
        log.warning(
            f"No installed font has the {script} letters of some labels, so the PNG figures show boxes for them. "
            f"Install Noto Sans {script}, delete work/draw_figures and run again. The report uses its reader's fonts."
        )


@cache
def _family_with(letter: str) -> str | None:
    if ord(letter) in _letters(font_manager.findfont(USUAL)):
        return USUAL
    return next((font.name for font in _installed() if ord(letter) in _letters(font.fname)), None)


@cache
def _installed() -> list[font_manager.FontEntry]:
    """With those installed since Matplotlib made its list, and without its font of placeholders."""
    manager = font_manager.fontManager
    for path in sorted(set(font_manager.findSystemFonts()) - {font.fname for font in manager.ttflist}):
        try:
            manager.addfont(path)
        except (OSError, RuntimeError):
            continue
    upright = (font for font in manager.ttflist if font.style == "normal" and "Last Resort" not in font.name)
    return sorted(upright, key=lambda font: (font.weight != 400, "Sans" not in font.name, font.name, font.fname))


@cache
def _letters(path: str) -> set[int]:
    try:
        return set(FT2Font(path).get_charmap())
    except (OSError, RuntimeError):
        return set()
