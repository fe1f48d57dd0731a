"""How each preset fares on a file: by its variables, and then by the checks of its records."""

from collections.abc import Iterator
from dataclasses import dataclass

from fecunda.errors import FecundaError
from fecunda.mapping.language.mapping import Mapping, load_mapping, mapping_layers, preset_names
from fecunda.mapping.language.rules import Rule
from fecunda.mapping.tables.ingest import ingest
from fecunda.read import formats
from fecunda.read.codebook import Codebook
from fecunda.read.files import DataFile
from fecunda.survey.settings import ValidationSettings
from fecunda.survey.validation import validate
from fecunda.vocabulary import BREAKDOWNS

_NEAR = 0.5
_MOST_TRIED = 3


@dataclass(frozen=True)
class Verdict:
    name: str
    preset: Mapping
    faults: list[str]
    """Why it does not fit; none if it does."""
    doubts: list[str]
    """What a run would flag or leave out."""


def verdicts(files: dict[str, DataFile], codebook: Codebook) -> list[Verdict]:
    """Of the presets that find most of what they need: those that fit first, and of them the one that reads most."""
    ranked = sorted(
        (-sum(bool(rule.within(codebook)) for rule in _named(preset)), len(mapping_layers(name)), name, preset)
        for name, preset in _presets()
        if _is_near(preset, codebook)
    )
    found = [_verdict(name, preset, files) for *_, name, preset in ranked[:_MOST_TRIED]]
    return sorted(found, key=lambda verdict: bool(verdict.faults))


def preset_of_births(file: DataFile, codebook: Codebook) -> str | None:
    """The preset whose file of births or pregnancies this is: it has their dates, and its women come again."""
    for name, preset in _presets():
        if not (history := preset.pregnancies) or "end" not in history.columns:
            continue
        key, end = history.columns.get("woman_id") or preset.women.get("id"), history.columns["end"].for_slot(None)
        if key and (found := key.within(codebook)) and end.within(codebook):
            ids = formats.read(file, list(found.variables()))
            if ids.duplicated().mean() > 0.1:
                return name
    return None


def _presets() -> Iterator[tuple[str, Mapping]]:
    for name in preset_names():
        try:
            yield name, load_mapping(name)
        except FecundaError:
            continue  # A template.


def _named(preset: Mapping) -> list[Rule]:
    return [rule for name, rule in preset.women.items() if name not in BREAKDOWNS and any(rule.variables())]


def _is_near(preset: Mapping, codebook: Codebook) -> bool:
    required = [bool(rule.within(codebook)) for rule in _named(preset) if not rule.optional]
    return sum(required) >= max(_NEAR * len(required), 2)


def _verdict(name: str, preset: Mapping, files: dict[str, DataFile]) -> Verdict:
    """Without the histories whose files were not given."""
    tried = preset.model_copy(update={table: None for table, it in preset.histories.items() if it.file not in files})
    given = {role: file for role, file in files.items() if role == "women" or role in tried.histories}
    try:
        checked = validate(ingest(tried, given), ValidationSettings().max_bad_share)
    except FecundaError as error:
        return Verdict(
            name, preset, [line.removeprefix("  - ") for line in str(error).splitlines()[1:] or [str(error)]], []
        )
    tables = checked.tables
    doubts = [f"It leaves out {analysis}: {why}" for analysis, why in tables.ledger.left_out.items()]
    return Verdict(
        name, preset, checked.faults, [*doubts, *(tables.universe.evidence.values() if tables.universe else ())]
    )
