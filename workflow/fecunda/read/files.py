"""Finding a data file's format and companions. Imports nothing heavy."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from fecunda.errors import FecundaError, nearest
from fecunda.read import limits
from fecunda.read.layout import Layout
from fecunda.read.signatures import ENDINGS, TITLES, ZIP, format_of, unknown_format
from fecunda.read.source import Source, entries
from fecunda.read.text import check_encoding
from fecunda.spelling import as_seen

_DICTIONARIES = (".dct", ".sps")
_LABELS = (".map", ".sps", ".do")


@dataclass(frozen=True)
class DataFile:
    path: Path
    format: str
    dictionary: Source | None = None
    labels: Source | None = None
    encoding: str | None = None
    sheet: str | None = None
    member: str | None = None
    layout: Layout | None = None
    """Positions from a mapping, which must agree with the dictionary if there is one too."""

    @property
    def source(self) -> Source:
        return Source(self.path, self.member)

    @property
    def paths(self) -> list[Path]:
        """Every file that reading this one opens."""
        return list(dict.fromkeys(source.path for source in (self.source, self.dictionary, self.labels) if source))


def locate(
    path: str,
    dictionary: str | None = None,
    labels: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    member: str | None = None,
    layout: Layout | None = None,
) -> DataFile:
    """Tell the format from the content, and find a fixed-width file's dictionary and labels beside it."""
    stored = existing(path)
    check_encoding(encoding, stored)
    inside = archived(stored)
    data = chosen(stored, inside, member)
    positions, names = (_named(name, inside) if name else None for name in (dictionary, labels))
    found, by_ending = format_of(data), ENDINGS.get(data.name.suffix)
    if sheet and found != "excel":
        raise FecundaError(f"{data}: this is not an Excel workbook, so it has no sheets. Remove `sheet`.")
    if found in TITLES:
        return DataFile(stored, found, None, names or positions, encoding, sheet, data.member)
    if by_ending == "delimited" and (found == "delimited" or not (positions or layout)):
        return DataFile(stored, "delimited", None, names or positions, encoding, None, data.member)
    positions = positions or _beside(data, inside, _DICTIONARIES)
    if positions or layout:
        names = names or _labels_beside(positions or data, inside)
        return DataFile(stored, "fixed_width", positions, names, encoding, None, data.member, layout)
    if found == "delimited":
        return DataFile(stored, found, None, names, encoding, None, data.member)
    if by_ending != "fixed_width":
        raise unknown_format(data)
    raise FecundaError(
        f"{data}: a fixed-width file needs a dictionary, and there is no {data.name.stem}.dct or .sps beside it. "
        "Put it there, name it as in {path: FILE, dictionary: DICTIONARY}, or give the positions in the mapping."
    )


def existing(path: str) -> Path:
    try:
        if (found := _as_stored(Path(path).expanduser())).is_file():
            return found
    except (OSError, RuntimeError):
        pass
    raise FecundaError(
        f"{path}: there is no such file. Check the path in the config; a relative path starts at the working folder."
    )


def _as_stored(path: Path) -> Path:
    """The path, or the only one that looks the same: some systems store accents apart from their letters."""
    if path.exists() or path == path.parent:
        return path
    alike = [other for other in _as_stored(path.parent).iterdir() if as_seen(other.name) == as_seen(path.name)]
    return alike[0] if len(alike) == 1 else path


def archived(path: Path) -> list[Source]:
    """The files in a zip archive; none for any other file, nor for a workbook, which is a zip in form only."""
    with Source(path).open() as stream:
        if stream.is_compressed or stream.read(4) not in (ZIP, b"PK\x05\x06"):
            return []
    names = [entry.filename for entry in entries(path)]
    if "[Content_Types].xml" in names:
        return []
    if "mimetype" in names:
        raise FecundaError(f"{path}: this is an OpenDocument file. Save it as .xlsx or CSV.")
    if not names:
        raise FecundaError(f"{path}: the archive is empty. Copy or download it again.")
    return [Source(path, name) for name in names]


def chosen(path: Path, inside: list[Source], member: str | None = None) -> Source:
    """The data: the file itself, the member that is named, or the archive's only data file."""
    if not inside:
        if member:
            raise FecundaError(f"{path}: this is not a zip archive, so it has no members. Remove `member`.")
        return Source(path)
    if member:
        found = _matching(member, inside)
        if not found:
            hint = nearest(member, [str(source.member) for source in inside])
            raise FecundaError(f"{path}: the archive has no member '{member}'. {hint}")
    else:
        known = [source for source in inside if source.name.suffix in ENDINGS]
        others = [source for source in inside if source.name.suffix not in (*_DICTIONARIES, *_LABELS)]
        found = [source for source in known if source.name.suffix != ".txt"] or known or others or inside
    if len(found) > 1:
        listed = ", ".join(str(source.member) for source in found[:20])
        raise FecundaError(
            f"{path}: the archive holds several files ({listed}). Name one: {{path: FILE, member: NAME}}."
        )
    if found[0].name.suffix == ".zip":
        raise FecundaError(f"{found[0]}: this is an archive inside an archive. Unzip the outer one.")
    return found[0]


def _matching(name: str, inside: list[Source]) -> list[Source]:
    exact = [source for source in inside if source.member == name]
    ending = as_seen(f"/{name}").lower()
    return exact or [source for source in inside if as_seen(f"/{source.member}").lower().endswith(ending)]


def _named(name: str, inside: list[Source]) -> Source:
    found = _matching(name, inside)
    return found[0] if len(found) == 1 else Source(existing(name))


def _labels_beside(source: Source, inside: list[Source]) -> Source | None:
    """A .do file that labels no values is someone's analysis, and no companion."""
    found = _beside(source, inside, _LABELS[:-1])
    if not found and (script := _beside(source, inside, _LABELS[-1:])):
        return script if re.search(rb"\bla\w* +val", script.whole(limits.DICTIONARY)) else None
    return found


def _beside(source: Source, inside: list[Source], endings: Sequence[str]) -> Source | None:
    """The companion of the same name in the archive or the folder; else that of an archive's only data file."""
    folder = str(source.member).rpartition("/")[0]
    near = sorted(inside, key=lambda other: str(other.member).rpartition("/")[0] != folder)
    with suppress(PermissionError):
        near += [Source(path) for path in sorted(source.path.parent.iterdir())]
    # The NSFG's 2015_2017_FemRespData.dat comes with 2015_2017_FemRespSetup.dct.
    stems = (source.name.stem, Source(source.path).name.stem, re.sub("(?<=.)data$", "setup", source.name.stem))
    for wanted in (stem + ending for stem in stems for ending in endings):
        if match := next((other for other in near if other.name.name == wanted), None):
            return match
    companions = [other for other in inside if other.name.suffix in endings]
    alone = sum(ENDINGS.get(other.name.suffix) == "fixed_width" for other in inside if other.name.suffix != ".txt") <= 1
    return companions[0] if len(companions) == 1 and alone else None
