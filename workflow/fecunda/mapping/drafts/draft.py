"""A draft mapping. It is refused until each guess has been checked and each gap filled."""

from collections.abc import Iterator, Sequence

from fecunda.mapping.drafts.clues import Variables
from fecunda.mapping.drafts.evidence import Evidence
from fecunda.mapping.drafts.guesses import guess_pregnancy_file, guess_women_file
from fecunda.mapping.drafts.rule_text import RuleWriter
from fecunda.mapping.language.unfinished import FILL_IN, GUESS
from fecunda.read import formats
from fecunda.read.codebook import Codebook
from fecunda.read.files import DataFile
from fecunda.spelling import printable
from fecunda.survey.canonical import COLUMNS, SYNTHETIC_MARK
from fecunda.survey.needs import in_words

# What a draft asks for when it finds no variable. A survey weighted and clustered must not pass for one that is not.
_ASKED = {
    "weight": "delete the line if the sample is self-weighting",
    "psu": "delete the line if the sample is not clustered",
    "stratum": "delete the line if the sample is not stratified",
    "interview": "a variable, {month: X, year: Y}, or one month for all: 1979-10",
    "birth": "a variable, {month: X, year: Y}, or from her age: {years_ago: X}",
}
_OFFERED = ("union", "first_union", "method", "ever_used", "residence")
_EXAMPLES = {
    "pregnancies": [
        "# No birth history was found; fertility rates need one. # stands for the number of the birth.",
        "# pregnancies:",
        '#   columns: {end: {month: "MONTH_#", year: "YEAR_#"}}',
    ],
    "episodes": [
        "# No spells of use were found; continuation needs them. For these, a `calendar` or a",
        "# `method_history`, see docs/reference/mappings.md.",
    ],
}


def draft(file: DataFile, codebook: Codebook, pregnancy_file: DataFile | None) -> str:
    women, births, spells = guess_women_file(file, Variables(codebook))
    lines = [
        f"# A draft mapping for {printable(file.path.name)}. It will not run until you have",
        f"#   - checked each rule against the codebook and deleted its `{GUESS}:` line, and",
        f"#   - replaced each {FILL_IN}.",
        *(["synthetic: true"] if SYNTHETIC_MARK in codebook else []),
        "women:",
        *_indented(_rules(women, [*_ASKED, *["id"] * bool(pregnancy_file)])),
    ]
    if pregnancy_file:
        births = guess_pregnancy_file(pregnancy_file, Variables(formats.describe(pregnancy_file)), women)
        rules = _rules(births, ["woman_id", "end"])
        lines += ["pregnancies:", "  file: pregnancies", "  columns:", *_indented(rules, 2)]
    else:
        lines += _history(births, ["end"])
    lines += _history(spells, ["method", "start", "end"])
    return "".join(f"{line}\n" for line in lines)


def _history(found: Evidence, asked: Sequence[str]) -> list[str]:
    table = found.table
    if not found.guesses:
        return _EXAMPLES[table]
    partial = ["  # partial: true  # if only some spells were asked about, such as the first and the last"]
    return [
        f"{table}:",
        *partial * (table == "episodes"),
        "  columns:",
        *_indented(_rules(found, asked), 2),
    ]


def _rules(found: Evidence, asked: Sequence[str]) -> Iterator[str]:
    table, guesses, writer = found.table, found.guesses, RuleWriter(found.variables, found.data)
    for name, column in COLUMNS[table].items():
        meaning = in_words(f"{table}.{name}")
        if name in guesses:
            yield f"{name}:  # {meaning}"
            yield from _indented(writer.lines(guesses[name], column))
        elif name in asked:
            yield f"{name}: {FILL_IN}  # {'; '.join(filter(None, [meaning, _ASKED.get(name)]))}"
        elif table == "women" and name in _OFFERED:
            yield f"# {name}: VARIABLE  # {meaning}: not found"


def _indented(lines: Iterator[str], depth: int = 1) -> list[str]:
    return ["  " * depth + line for line in lines]
