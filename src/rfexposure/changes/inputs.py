"""The inputs that two entries of the results JSON have differently, as they were typed."""

import json
from collections.abc import Iterator
from typing import Any

from rfexposure.assessment.as_json import Json
from rfexposure.changes import slices

_NAMING = {"positions": ("name",), "readings": ("side", "load", "distance")}


def changed_inputs(old: Json, new: Json) -> Iterator[Json]:
    """A change that several modes or positions share is listed once."""
    rest = (side["inputs"] | {"sources": None} for side in (old, new))
    for key, was, now in _differences(*rest):
        yield {"transmitter": None, "modes": [], "key": key, "old": was, "new": now}
    changes: dict[str, Json] = {}
    for position, earlier in slices.earlier_positions(old, new).items():
        before, after = _by_mode(slices.at(old, earlier)), _by_mode(slices.at(new, position))
        for transmitter, mode in before | after:
            pair = before.get((transmitter, mode)), after.get((transmitter, mode))
            whole = [("mode" if mode else "transmitter", *pair)]
            for key, was, now in _differences(pair[0], pair[1]) if pair[0] and pair[1] else whole:
                change = {
                    "transmitter": transmitter,
                    "modes": {},
                    "key": key,
                    "old": was,
                    "new": now,
                }
                change = changes.setdefault(json.dumps(change), change)
                change["modes"] |= {mode: None} if mode else {}
                if position:
                    change.setdefault("positions", {})[position] = None
    for change in changes.values():
        yield change | {key: list(change[key]) for key in ("modes", "positions") if key in change}


def _by_mode(side: Json) -> dict[tuple[str, str | None], Json]:
    return {
        (s["transmitter"], s["mode"]): {
            k: v for k, v in s.items() if k not in ("transmitter", "mode")
        }
        for s in side["inputs"]["sources"]
    }


def _differences(old: Json, new: Json) -> Iterator[tuple[str, Any, Any]]:
    old, new = _flat(old), _flat(new)
    return ((key, old.get(key), new.get(key)) for key in old | new if old.get(key) != new.get(key))


def _flat(tree: Json, prefix: str = "") -> dict[str, Any]:
    flat: Json = {}
    for key, value in tree.items():
        if key in _NAMING and isinstance(value, list):
            value = _by_name(value, _NAMING[key])
        flat |= (
            _flat(value, f"{prefix}{key}.") if isinstance(value, dict) else {prefix + key: value}
        )
    return flat


def _by_name(entries: list[Json], keys: tuple[str, ...]) -> Json:
    named: Json = {}
    for number, entry in enumerate(entries, 1):
        name = ", ".join(entry[key] for key in keys if key in entry)
        rest = {key: value for key, value in entry.items() if key not in keys}
        named[f"{name} ({number})" if name in named else name] = rest
    return named
