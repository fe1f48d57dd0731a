"""Numbered releases. One appears whole, by a single rename, and is never written to again."""

import json
import logging
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fecunda.disk import sha256_of
from fecunda.errors import FecundaError, nearest
from fecunda.publish.datapackage import (
    CONFIG,
    DESCRIPTOR,
    FORMAT_VERSION,
    Provenance,
    describe_release,
    fingerprint,
    json_bytes,
)

LAST_NUMBER = "last_release.txt"
"""Beside the releases, the highest number ever given, so that a deleted release's number is not given again."""


def releases_in(folder: Path) -> list[Path]:
    """Oldest first."""
    found = (path for path in folder.glob("v*") if re.fullmatch(r"v\d{4,}", path.name))
    return sorted(found, key=lambda path: int(path.name[1:]))


def find_release(folder: Path, name: str) -> Path:
    """A release of `folder` as v0002 or 2, or any release by its path."""
    number = re.fullmatch(r"v?(\d{1,9})", name)
    for path in [*([folder / f"v{int(number[1]):04}"] if number else []), Path(name)]:
        if path.is_dir():
            return path
    raise FecundaError(
        f"There is no release '{name}' in {folder}. {nearest(name, [p.name for p in releases_in(folder)])}"
    )


def read_descriptor(release: Path) -> dict[str, Any]:
    try:
        descriptor: dict[str, Any] = json.loads((release / DESCRIPTOR).read_text("utf-8"))
        version = int(descriptor["fecunda"]["format_version"])
        fingerprint(descriptor)
    except (OSError, ValueError, KeyError, TypeError):
        raise FecundaError(
            f"{release / DESCRIPTOR} is missing or damaged, or is not Fecunda's. Restore it from a copy."
        ) from None
    if version > FORMAT_VERSION:
        raise FecundaError(f"{release} has format version {version}, from a later Fecunda. Upgrade to read it.")
    return descriptor


def damage_in(release: Path) -> Iterator[str]:
    """Every way in which a release differs from its data package."""
    try:
        descriptor = read_descriptor(release)
    except FecundaError as error:
        yield str(error)
        return
    listed = {resource["path"]: resource["hash"] for resource in descriptor["resources"]}
    present = {path.relative_to(release).as_posix() for path in release.rglob("*") if path.is_file()}
    for name, digest in listed.items():
        if name not in present:
            yield f"{release / name} is missing."
        elif f"sha256:{sha256_of(release / name)}" != digest:
            yield f"{release / name} has changed: its SHA-256 is not the recorded one."
    yield from (f"{release / name} was not in the release." for name in sorted(present - {DESCRIPTOR, *listed}))
    if fingerprint(descriptor) != descriptor["fecunda"].get("fingerprint"):
        yield f"{release / DESCRIPTOR} has changed: its digests do not give its fingerprint."


def write_release(
    folder: Path, draft: Path, tables: dict[str, bytes], documents: dict[str, bytes], provenance: Provenance
) -> Path:
    """The release that holds these files: the last one if it does, whole, or else a new one."""
    earlier = releases_in(folder)
    counter = folder.with_name(LAST_NUMBER)
    counted = re.findall(rb"v(\d+)", counter.read_bytes()) if counter.exists() else []
    number = max([0, *map(int, counted), *(int(path.name[1:]) for path in earlier)])
    descriptor = describe_release(f"v{number + 1:04}", tables, documents, provenance)
    damage = next(damage_in(earlier[-1]), None) if earlier else None
    if earlier and not damage and fingerprint(read_descriptor(earlier[-1])) == fingerprint(descriptor):
        release = earlier[-1]
    else:
        number += 1
        release = folder / f"v{number:04}"
        _fill(draft, tables, documents, provenance, descriptor)
        folder.mkdir(exist_ok=True)
        draft.rename(release)
    if damage:
        logging.getLogger("fecunda").warning(
            "When %s was made, the release before it was damaged: %s", release.name, damage
        )
    if number not in map(int, counted):
        draft.write_text(f"v{number:04}\n", "ascii")
        draft.replace(counter)
    return release


def _fill(
    draft: Path,
    tables: dict[str, bytes],
    documents: dict[str, bytes],
    provenance: Provenance,
    descriptor: dict[str, Any],
) -> None:
    files = {f"{name}.csv": content for name, content in tables.items()} | documents
    for name, content in (files | {CONFIG: provenance.config_bytes, DESCRIPTOR: json_bytes(descriptor)}).items():
        (draft / name).parent.mkdir(parents=True, exist_ok=True)
        with (draft / name).open("wb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        (draft / name).chmod(0o444)
