"""A release's Frictionless data package."""

import json
from dataclasses import dataclass
from datetime import UTC, datetime
from hashlib import sha256
from importlib.metadata import version
from typing import Any

from fecunda import __version__
from fecunda.publish.catalogue import catalogue

DESCRIPTOR = "datapackage.json"
CONFIG = "config.json"
FORMAT_VERSION = 1
PROFILE = "https://datapackage.org/profiles/2.0/datapackage.json"

_MEDIA_TYPES = {
    "csv": "text/csv",
    "json": "application/json",
    "html": "text/html",
    "svg": "image/svg+xml",
    "png": "image/png",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_LIBRARIES = ("numpy", "pandas", "pandera", "pyarrow", "pyreadstat", "scipy", "snakemake")


@dataclass(frozen=True)
class Provenance:
    config: dict[str, Any]
    """With every default filled in."""
    config_file_sha256: str | None
    code: dict[str, str]
    """The SHA-256 of each file."""
    inputs: dict[str, str]
    citations: list[str]

    @property
    def config_bytes(self) -> bytes:
        return json_bytes(self.config)


def json_bytes(content: Any) -> bytes:
    return (json.dumps(content, indent=2, ensure_ascii=False) + "\n").encode()


def fingerprint(descriptor: dict[str, Any]) -> str:
    """Equal for two releases exactly when their files, inputs and code are."""
    about = descriptor["fecunda"]
    files = {resource["path"]: resource["hash"] for resource in descriptor["resources"]}
    digests = [about[key] for key in ("inputs", "code", "code_sha256", "config_sha256")]
    return sha256(json_bytes([files, *digests])).hexdigest()


def describe_release(
    name: str, tables: dict[str, bytes], documents: dict[str, bytes], provenance: Provenance
) -> dict[str, Any]:
    resources = [_table(table, content) for table, content in tables.items()]
    for path, content in ({CONFIG: provenance.config_bytes} | documents).items():
        resources.append({"name": path.lower().replace("/", "."), **_file(path, content)})
    about = {
        "format_version": FORMAT_VERSION,
        "version": __version__,
        "libraries": {library: version(library) for library in _LIBRARIES},
        "config_sha256": sha256(provenance.config_bytes).hexdigest(),
        "config_file_sha256": provenance.config_file_sha256,
        "inputs": [{"path": path, "sha256": digest} for path, digest in provenance.inputs.items()],
        "code_sha256": sha256(json_bytes(provenance.code)).hexdigest(),
        "code": provenance.code,
    }
    descriptor = {
        "$schema": PROFILE,
        "name": "fecunda-results",
        "title": "Fecunda result tables",
        "version": name,
        "created": datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
        **({"sources": [{"title": text} for text in provenance.citations]} if provenance.citations else {}),
        "resources": resources,
        "fecunda": about,
    }
    about["fingerprint"] = fingerprint(descriptor)
    return descriptor


def _file(path: str, content: bytes) -> dict[str, Any]:
    ending = path.rpartition(".")[2]
    return {
        "path": path,
        # Frictionless takes any `xlsx` for one plain table, which a workbook laid out for print is not.
        "format": "ooxml" if ending == "xlsx" else ending,
        "mediatype": _MEDIA_TYPES[ending],
        "bytes": len(content),
        "hash": f"sha256:{sha256(content).hexdigest()}",
    }


def _table(name: str, content: bytes) -> dict[str, Any]:
    entry, columns = catalogue().tables[name], catalogue().columns
    return {
        "name": name,
        "type": "table",
        "title": entry.title,
        **_file(f"{name}.csv", content),
        "encoding": "utf-8",
        "dialect": {"delimiter": ",", "doubleQuote": True, "lineTerminator": "\n"},
        "schema": {
            "fields": [
                {"name": column, **columns[column].model_dump(exclude={"named_by_user"})} for column in entry.columns
            ],
            "primaryKey": ["source", *entry.keys, "indicator"],
        },
        "indicators": {key: item.model_dump(exclude={"signed"}) for key, item in entry.indicators.items()},
    }
