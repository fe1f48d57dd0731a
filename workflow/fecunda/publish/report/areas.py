"""The areas of the map, from the user's GeoJSON file (RFC 7946)."""

import json
import logging
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from fecunda.errors import FecundaError, nearest
from fecunda.publish.report_settings import MapSettings
from fecunda.publish.texts import code_of

log = logging.getLogger("fecunda")
_GRID = 600
"""Borders are rounded to this many steps across the map, which keeps the page small."""


@dataclass(frozen=True)
class Areas:
    path: Path
    settings: MapSettings
    rings: list[tuple[str, np.ndarray]]
    """Each polygon's key and outline."""
    labels: dict[str, str]
    """By key."""

    def keys_of(self, survey: str, groups: dict[str, str]) -> dict[str, str]:
        """The area of each group that has one. A group or its label may be the area's key or its name."""
        known = {code_of(label): key for key, label in self.labels.items()} | {key: key for key, _ in self.rings}
        found = {group: known.get(code_of(group), known.get(code_of(label))) for group, label in groups.items()}
        if lost := [group for group, key in found.items() if key is None and group != "unknown"]:
            said = (
                f"{self.path}: no area matches {len(lost)} of the {len(groups)} groups of '{self.settings.by}' in "
                f"{survey} ({_some(lost)}). The areas' keys are {_some([key for key, _ in self.rings])}. Set "
                "report.map.key to the property that holds the groups, or give each group its area's key as its "
                "label under report.labels."
            )
            if not any(found.values()):
                raise FecundaError(said)
            log.warning(said)
        return {group: key for group, key in found.items() if key is not None}

    def outlines(self) -> list[tuple[str, np.ndarray]]:
        """Ready to draw, the largest first, so that an enclave lies on top of what surrounds it."""
        rings = [ring.copy() for _, ring in self.rings]
        x, y = np.concatenate(rings).T
        if np.abs(x).max() <= 360 and np.abs(y).max() <= 90:
            # A country across the 180th meridian is drawn in one piece.
            crosses = np.ptp(x % 360) < np.ptp(x) - 1
            for ring in rings:
                ring[:, 0] = (ring[:, 0] % 360 if crosses else ring[:, 0]) * np.cos(np.radians(y.min() + y.max()) / 2)
        step = np.ptp(np.concatenate(rings), axis=0).max() / _GRID or 1
        drawn = []
        for (key, _), ring in zip(self.rings, rings, strict=True):
            rounded = np.round(ring / step)
            moves = np.r_[True, np.diff(rounded, axis=0).any(axis=1)]
            drawn.append((key, rounded[moves] if moves.sum() > 3 else ring[:: max(1, len(ring) // 8)] / step))
        return sorted(drawn, key=lambda it: -np.ptp(it[1], axis=0).prod())


def _some(values: list[str]) -> str:
    distinct = list(dict.fromkeys(values))
    return ", ".join(distinct[:8]) + ", ..." * (len(distinct) > 8)


def read_areas(path: Path, settings: MapSettings) -> Areas:
    advice = "Export the areas again as GeoJSON, in UTF-8: a FeatureCollection of polygons."
    try:
        content = json.loads(path.read_bytes())
    except (ValueError, RecursionError) as error:
        raise FecundaError(f"{path}: this is not JSON ({error}). {advice}") from None
    features = content.get("features") if isinstance(content, dict) else None
    if not isinstance(features, list) or not features:
        raise FecundaError(f"{path}: it has no `features`. {advice}")
    rings, labels = [], {}
    for number, feature in enumerate(features, 1):
        try:
            properties = {"id": feature.get("id")} | (feature.get("properties") or {})
            outlines = _outer_rings(feature["geometry"])
        except (AttributeError, LookupError, TypeError, ValueError):
            raise FecundaError(f"{path}: feature {number} is not a sound Polygon or MultiPolygon. {advice}") from None
        for setting, name in (("key", settings.key or settings.by), ("label", settings.label)):
            if name and properties.get(name) is None:
                raise FecundaError(
                    f"{path}: feature {number} has no property '{name}'. Set report.map.{setting} to one that every "
                    f"feature has. {nearest(name, [it for it, value in properties.items() if value is not None])}"
                )
        key = code_of(properties[settings.key or settings.by])
        rings += [(key, outline) for outline in outlines]
        if settings.label:
            labels[key] = str(properties[settings.label])
    return Areas(path, settings, rings, labels)


def _outer_rings(geometry: Any) -> list[np.ndarray]:
    if geometry["type"] == "GeometryCollection":
        return [ring for part in geometry["geometries"] if "Polygon" in part["type"] for ring in _outer_rings(part)]
    polygons = {"Polygon": [geometry["coordinates"]], "MultiPolygon": geometry["coordinates"]}[geometry["type"]]
    rings = [np.array(polygon[0], float)[:, :2] for polygon in polygons]
    if not rings or not all(ring.shape[0] >= 3 and ring.shape[1] == 2 and np.isfinite(ring).all() for ring in rings):
        raise ValueError
    return rings
