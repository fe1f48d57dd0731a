"""`extends`: a mapping as changes to another. It works on the YAML, before that is checked."""

from typing import Any

from fecunda.mapping.language.rules import DATE_PARTS, ORIGINS, Rule
from fecunda.read.codebook import code_text

_CODE_LISTS = ("missing", "absent")
_SPELLS = {"calendar", "episodes"}


def extended(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    """Keys are added or replaced one by one, and `null` removes one. New spells replace those of the other form."""
    if any(changes.get(form) for form in _SPELLS):
        base = {key: value for key, value in base.items() if key not in _SPELLS or key in changes}
    return _merged(base, changes, ())


def _merged(base: Any, changes: Any, keys: tuple[str, ...]) -> Any:
    if keys == ("date_offset",) or not isinstance(changes, dict):
        return changes
    if _is_rule(keys):
        base = Rule.expand(base)
        base = _less_redefined(base, changes) if isinstance(base, dict) and _same_origin(base, changes) else {}
    merged = dict(base) if isinstance(base, dict) else {}
    for key, value in changes.items():
        if value is None:
            merged.pop(key, None)
        elif key in _CODE_LISTS and _is_rule(keys):
            merged[key] = [*merged.get(key, []), *_listed(value)]
        else:
            merged[key] = _merged(merged.get(key), value, (*keys, key))
    return merged


def _is_rule(keys: tuple[str, ...]) -> bool:
    """A column's rule, or a rule for part of its date."""
    depth = 2 if keys[:1] in (("women",), ("breakdowns",)) else 3
    return (
        len(keys) >= depth and keys[0] not in ("layout", "universe") and all(key in DATE_PARTS for key in keys[depth:])
    )


def _same_origin(base: dict[str, Any], changes: dict[str, Any]) -> bool:
    """Another variable has codes of its own, so a rule that names one starts afresh."""
    if "variable" in changes:
        return str(changes["variable"]).lower() == str(base.get("variable")).lower()
    return all(key in base and key != "by_age" for key in ORIGINS if key in changes)


def _less_redefined(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    given = {code_text(code) for key in ("codes", *_CODE_LISTS) for code in _listed(changes.get(key))}
    kept = {key: [code for code in _listed(base.get(key)) if code_text(code) not in given] for key in _CODE_LISTS}
    codes = base.get("codes")
    if isinstance(codes, dict):
        base = base | {"codes": {code: value for code, value in codes.items() if code_text(code) not in given}}
    return base | {key: left for key, left in kept.items() if key in base}


def _listed(codes: Any) -> list[Any]:
    return list(codes) if isinstance(codes, list | dict) else [] if codes is None else [codes]
