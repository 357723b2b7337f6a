"""Bring a file's keys to their proper spelling, and give every node its path."""

import difflib
from dataclasses import replace
from functools import cache
from typing import Any, get_args, get_origin

from rfexposure.device.model.block import Block
from rfexposure.device.model.blocks import DeviceFile, Position
from rfexposure.device.model.radio import Reading, Transmitter
from rfexposure.device.yaml.reader import duplicate
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Problem, report
from rfexposure.inputs.tolerance import with_tolerance
from rfexposure.inputs.tree import Node
from rfexposure.quantities.quoting import quoted, suggestion
from rfexposure.quantities.spelling import word

_USUAL_SLIPS = {"power": "conducted_power", "gain": "antenna_gain", "distance": "separation"}
_USUAL_SLIPS |= {"icnumber": "ic", "icid": "ic", "tolerance": "tune_up", "company": "applicant"}


@cache
def keys_of(block: type[Block]) -> dict[str, tuple[str, type[Block] | None]]:
    """By its folded spelling: each key of a block, and the block under it, if any."""
    keys = {}
    for name, info in block.model_fields.items():
        key = info.alias or name
        keys[word(key)] = key, Transmitter if key == "modes" else _block_in(info.annotation)
    return keys


def _block_in(annotation: Any) -> type[Block] | None:
    if get_origin(annotation) is None:
        is_block = isinstance(annotation, type) and issubclass(annotation, Block)
        return annotation if is_block else None
    return next(filter(None, map(_block_in, get_args(annotation))), None)


def normalise(
    node: Node, problems: list[Problem], block: type[Block] | None = DeviceFile, path: str = ""
) -> Node:
    """The same tree with known keys only. The others go to `problems`."""
    node = Node(node.value, node.file, node.line, path)
    if isinstance(node.value, list):
        if block is Transmitter and len(node.value) > limits.MODES:
            raise InputError([node.problem(limits.TOO_MANY_MODES)])
        if block is Reading and len(node.value) > limits.READINGS:
            raise InputError([node.problem(limits.TOO_MANY_READINGS)])
        items = enumerate(node.value)
        return node.holding([normalise(n, problems, block, f"{path}[{i}]") for i, n in items])
    if path.endswith("columns") and node.entries:
        return node.holding({k: replace(n, key=path) for k, n in node.entries.items()})
    if block is None or not isinstance(node.value, dict):
        return node
    entries: dict[str, Node] = {}
    for typed, child in node.value.items():
        key, inner = keys_of(block).get(word(typed), ("", None))
        child = normalise(child, problems, inner, f"{path}.{key or typed[:60]}".lstrip("."))
        if not key:
            report(problems, child.problem(_unknown(typed, block)))
        elif key in entries:
            report(problems, duplicate(child, key, entries[key]))
        elif key == "examples":
            entries[key] = _examples(child, problems)
        elif (
            block is Transmitter and key != "modes" and _size(child) > limits.MODE_VALUE_CHARACTERS
        ):
            # Every mode would inherit a copy.
            most = f"{limits.MODE_VALUE_CHARACTERS:,} characters"
            raise InputError([child.problem(f"this is over the limit of {most}; shorten it")])
        else:
            entries[key] = child
    node = node.holding(entries)
    return with_tolerance(node, problems) if block is Transmitter else node


def _examples(listed: Node, problems: list[Problem]) -> Node:
    """A misspelt entry would confirm its value, and a key that slipped in here would be lost."""
    known = _inner_keys(DeviceFile) - {key for key, _ in keys_of(DeviceFile).values()}
    for typed, entry in listed.entries.items():
        if word(typed) not in map(word, known):
            message = f"unknown key; {suggestion(typed.lower(), sorted(known))}"
            if word(typed) in keys_of(DeviceFile):
                message = _unknown(typed, Position)
            report(problems, Problem(entry.file, entry.line, f"examples.{typed[:60]}", message))
    return listed


@cache
def _inner_keys(block: type[Block]) -> frozenset[str]:
    """Those that hold a value, at any depth."""
    found: set[str] = set()
    for key, inner in keys_of(block).values():
        found |= {key} if inner is None else set() if inner is block else _inner_keys(inner)
    return frozenset(found)


def _size(node: Node) -> int:
    """Readings have a limit of their own."""
    inner = (child for key, child in node.entries.items() if key != "readings")
    return 1 + len(node.text) + sum(map(_size, (*node.items, *inner)))


def _unknown(typed: str, block: type[Block]) -> str:
    known = [key for key, _ in keys_of(block).values()]
    blocks = [(key, inner) for key, inner in keys_of(DeviceFile).values() if inner]
    blocks = [(key, inner) for key, inner in blocks if inner is not Position]
    homes = [f"under '{key}'" for key, inner in blocks if word(typed) in keys_of(inner)]
    if word(typed) in keys_of(DeviceFile):
        homes.append("at the left margin")
    if homes:
        return f"unknown key here; {quoted(typed)} belongs {homes[0]}, so check its indentation"
    slip = next((key for part, key in _USUAL_SLIPS.items() if part in word(typed)), "")
    is_misspelt = difflib.get_close_matches(typed[:60].lower(), known, cutoff=0.8)
    meant = slip if slip in known and not is_misspelt else typed.lower()
    return f"unknown key; {suggestion(meant, known)}"
