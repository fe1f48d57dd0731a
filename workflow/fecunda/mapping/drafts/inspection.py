"""What `fecunda inspect` prints."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from fecunda.mapping.drafts.draft import draft
from fecunda.mapping.drafts.recognise import preset_of_births, verdicts
from fecunda.mapping.drafts.rule_text import quoted, tally
from fecunda.mapping.language.unfinished import FILL_IN, GUESS
from fecunda.read import formats
from fecunda.read.codebook import Codebook
from fecunda.read.files import DataFile, locate
from fecunda.spelling import fold, printable
from fecunda.survey.settings import FileSettings

Files = dict[str, dict[str, str]]
"""Each file's keys in the config, by its role."""


def inspect(files: Files, searches: Sequence[str], output: Path | None) -> None:
    located = {role: locate(**FileSettings(**keys).model_dump()) for role, keys in files.items()}
    women = located["women"]
    codebook = formats.describe(women)
    _show([f"{printable(str(women.source))}: {len(codebook):,} variables ({women.format.replace('_', ' ')})"])
    if searches:
        found = matching(codebook, searches)
        _show(in_detail(women, found) if found else ["No variable has those words in its name or labels."])
        if not output:
            return
    elif not output:
        _show(["", *overview(codebook), ""])
    if name := preset_of_births(women, codebook):
        _show(
            [
                f"This is a births file, with a row a birth or pregnancy, as the preset {name} reads under "
                "`pregnancies`. Inspect the women's file, and name this one with --pregnancies."
            ]
        )
        return
    tried = verdicts(located, codebook)
    if fitting := [verdict for verdict in tried if not verdict.faults]:
        (name, preset), others = (fitting[0].name, fitting[0].preset), fitting[1:]
        also = f" (also possible: {', '.join(other.name for other in others)})" if others else ""
        files = {history.file: {"path": "PATH"} for history in preset.histories.values()} | files
        _show([f"The preset {name} fits{also}. {preset.description}", *_listed(fitting[0].doubts)])
        _show([*_config(f"preset: {name}", files), ""])
        deliver(f"# A mapping is needed only to change the preset. Add your changes below.\nextends: {name}\n", output)
    else:
        for verdict in tried[:1]:
            _show([f"The preset {verdict.name} is a near miss:", *_listed(verdict.faults)])
        _show(["No preset fits." + ("" if output else " Here is a draft mapping; `-o PATH` writes it to a file.\n")])
        deliver(draft(women, codebook, located.get("pregnancies")), output)
        if output:
            _show(_config(f"mapping: {quoted(str(output))}", files))


def _listed(problems: Sequence[str]) -> list[str]:
    return [f"  - {printable(problem, 1000)}" for problem in problems[:8]]


def deliver(mapping: str, output: Path | None) -> None:
    if output is None:
        _show(mapping.splitlines())
        return
    output.parent.mkdir(parents=True, exist_ok=True)
    output.write_text(mapping, "utf-8")
    rules = [line.split(" # ")[0].strip() for line in mapping.splitlines() if not line.lstrip().startswith("#")]
    guesses, gaps = sum(line.startswith(f"{GUESS}:") for line in rules), sum(FILL_IN in line for line in rules)
    to_do = f" Guesses to check: {guesses}. Lines with {FILL_IN}: {gaps}." if guesses or gaps else ""
    _show([f"Wrote {printable(str(output))}.{to_do}"])


def _config(rules: str, files: Files) -> list[str]:
    lines = ["In config/config.yaml:", "  surveys:", "    mine:", f"      {rules}", "      files:"]
    for role, keys in sorted(files.items(), key=lambda item: item[0] != "women"):
        in_full = "{" + ", ".join(f"{key}: {quoted(value)}" for key, value in keys.items()) + "}"
        lines.append(f"        {role}: {in_full if len(keys) > 1 else quoted(keys['path'])}")
    return lines


def _show(lines: Iterable[str]) -> None:
    """A terminal that cannot show a letter gets a question mark, not a traceback."""
    encoding = sys.stdout.encoding or "utf-8"
    print("\n".join(lines).encode(encoding, "replace").decode(encoding))


_MOST_TABULATED = 25
_MOST_CODES = 30


def overview(codebook: Codebook) -> Iterator[str]:
    width = min(max(map(len, codebook), default=0), 32)
    for name, variable in codebook.items():
        codes = printable(", ".join(f"{code} {label}" for code, label in variable.value_labels.items()), 100)
        yield f"{printable(name):<{width}}  {printable(variable.label)}{f'  [{codes}]' if codes else ''}".rstrip()


def matching(codebook: Codebook, searches: Sequence[str]) -> Codebook:
    """The variables whose name, label or value labels hold all the words of any search."""
    texts = {name: fold(" ".join([name, v.label, *v.value_labels.values()])) for name, v in codebook.items()}
    wanted = [fold(search).split() for search in searches]
    return {name: codebook[name] for name, text in texts.items() if any(all(w in text for w in ws) for ws in wanted)}


def in_detail(file: DataFile, found: Codebook) -> Iterator[str]:
    """Each variable with the cases of its codes, if the variables are few."""
    if len(found) > _MOST_TABULATED:
        yield from overview(found)
        yield f"\nNarrow the search to {_MOST_TABULATED} variables or fewer to see the cases of each code."
        return
    data = formats.read(file, list(found))
    for name, variable in found.items():
        yield f"\n{printable(name)}  {printable(variable.label)}".rstrip()
        counts = tally(data[name])
        codes = list(dict.fromkeys([*counts, *variable.value_labels]))
        shown = codes if len(codes) <= _MOST_CODES else [*codes[:3], *codes[-3:], *variable.value_labels]
        for code in list(dict.fromkeys(shown))[:_MOST_CODES]:
            label = printable(variable.value_labels.get(code, ""))
            yield f"  {printable(code, 80) or '(blank)':>10} {counts[code]:>10,}  {label}".rstrip()
        if len(codes) > _MOST_CODES:
            yield f"  ... of {len(codes):,} values in all"
