"""The presets that fit a women's file."""

from fecunda.errors import FecundaError
from fecunda.mapping.language.mapping import Mapping, load_mapping, mapping_layers, preset_names
from fecunda.mapping.language.resolve import resolve
from fecunda.read.codebook import Codebook
from fecunda.read.files import DataFile


def fitting_presets(file: DataFile, codebook: Codebook) -> dict[str, Mapping]:
    """Those that find every variable they require: the one that reads most first, and a base before its variants."""
    found = []
    for name in preset_names():
        try:
            preset = load_mapping(name)
            elsewhere = {table: None for table, history in preset.histories.items() if history.file != "women"}
            resolved = resolve(preset.model_copy(update=elsewhere), {"women": file}, {"women": codebook}, ())
        except FecundaError:
            continue
        found.append((-len(resolved.variables()["women"]), len(mapping_layers(name)), name, preset))
    return {name: preset for *_, name, preset in sorted(found)}
