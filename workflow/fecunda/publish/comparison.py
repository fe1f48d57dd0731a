"""What changed between two releases: inputs, settings, code, and estimates against their standard errors."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fecunda.errors import raise_all
from fecunda.publish.datapackage import CONFIG
from fecunda.publish.release import damage_in, read_descriptor

_ROUNDING = 1e-9
_NOTABLE = 1.96
_MOST_FILES = 12


def compare(old: Path, new: Path, most: int) -> Iterator[str]:
    """The lines of the comparison, with the `most` largest moves of each table."""
    raise_all("A damaged release cannot be compared", [*damage_in(old), *damage_in(new)])
    packages = [read_descriptor(release) for release in (old, new)]
    before, after = (package["fecunda"] for package in packages)
    inputs = ({item["path"]: item["sha256"] for item in about["inputs"]} for about in (before, after))
    configs = (dict(_flattened(json.loads((release / CONFIG).read_text("utf-8")))) for release in (old, new))
    versions = ({"fecunda": about["version"], **about["libraries"]} for about in (before, after))
    code = list(_changed_files(before["code"], after["code"]))
    if len(code) > _MOST_FILES:
        code[_MOST_FILES:] = [f"and {len(code) - _MOST_FILES} more files"]
    sections = {
        "Inputs": list(_changed_files(*inputs)),
        "Settings": list(_changed_values(*configs)),
        "Code": [*_changed_values(*versions), *code],
        "Estimates": list(_changed_tables((old, new), packages, most)),
    }
    yield f"{old.name} -> {new.name}"
    for title, lines in sections.items():
        yield f"\n{title}:" + ("" if lines else " no change")
        yield from (f"  {line}" for line in lines)


def _flattened(value: Any, key: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for name, item in value.items():
            yield from _flattened(item, f"{key}.{name}" if key else name)
    elif value is not None and value != []:
        yield key, value


def _changed_files(before: dict[str, str], after: dict[str, str]) -> Iterator[str]:
    for path in before | after:
        if before.get(path) != after.get(path):
            yield f"{path}: {'added' if path not in before else 'removed' if path not in after else 'changed'}"


def _changed_values(before: dict[str, Any], after: dict[str, Any]) -> Iterator[str]:
    for key in before | after:
        if before.get(key) != after.get(key):
            yield f"{key}: {before.get(key, '(not set)')} -> {after.get(key, '(not set)')}"


def _changed_tables(releases: tuple[Path, Path], packages: list[dict[str, Any]], most: int) -> Iterator[str]:
    before, after = ({r["name"]: r for r in package["resources"] if "schema" in r} for package in packages)
    for name in before | after:
        if name not in before or name not in after:
            yield f"{name}: the table was {'added' if name in after else 'removed'}"
        elif before[name]["hash"] != after[name]["hash"]:
            keys = [key for key in after[name]["schema"]["primaryKey"] if key in before[name]["schema"]["primaryKey"]]
            old, new = (_read(r / side[name]["path"], keys) for r, side in zip(releases, (before, after), strict=True))
            yield from _moves(
                name, old.merge(new, "outer", keys, suffixes=("_old", "_new"), indicator=True), keys, most
            )


def _read(path: Path, keys: list[str]) -> pd.DataFrame:
    numbers = ["estimate", "se"]
    kinds = dict.fromkeys(keys, str) | dict.fromkeys(numbers, float)
    blank = {name: [""] for name in numbers}
    return pd.read_csv(path, usecols=list(kinds), dtype=kinds, keep_default_na=False, na_values=blank)


def _differs(old: pd.Series, new: pd.Series) -> pd.Series:
    return pd.Series(~np.isclose(old, new, rtol=_ROUNDING, atol=1e-12, equal_nan=True), old.index)


def _moves(name: str, joined: pd.DataFrame, keys: list[str], most: int) -> Iterator[str]:
    """A move is measured in the older standard error, or in the newer where the older is 0 or missing."""
    both = joined[joined["_merge"] == "both"]
    one_blank = both["estimate_old"].isna() != both["estimate_new"].isna()
    both = both[~one_blank]
    is_moved = _differs(both["estimate_old"], both["estimate_new"])
    moved = both[is_moved]
    change = moved["estimate_new"] - moved["estimate_old"]
    errors = change / moved["se_old"].where(moved["se_old"] > 0, moved["se_new"].where(moved["se_new"] > 0))
    counts = {
        f"of {len(both):,} estimates moved": len(moved),
        f"by more than {_NOTABLE} standard errors": (errors.abs() > _NOTABLE).sum(),
        "changed in standard error only": (_differs(both["se_old"], both["se_new"]) & ~is_moved).sum(),
        "blank in one release only": one_blank.sum(),
        "rows added": (joined["_merge"] == "right_only").sum(),
        "rows removed": (joined["_merge"] == "left_only").sum(),
    }
    said = "; ".join(f"{count:,} {what}" for what, count in counts.items() if count)
    yield f"{name}: {said or 'no estimate moved'}"
    ranked = moved.assign(errors=errors, size=errors.abs(), relative=(change / moved["estimate_old"]).abs())
    for _, row in ranked.sort_values(["size", "relative"], ascending=False).head(most).iterrows():
        where = " ".join(f"{key}={row[key]}" for key in keys if key != "source" and row[key] != "total")
        measure = f"{row['errors']:+.2f} SE" if np.isfinite(row["errors"]) else "no SE"
        mark = ", synthetic" if row["source"] == "synthetic" else ""
        yield f"  {where}: {row['estimate_old']:.6g} -> {row['estimate_new']:.6g} ({measure}{mark})"
