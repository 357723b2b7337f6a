"""Spell out every mode of every transmitter, with all that it inherits."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from rfexposure.spec import limits
from rfexposure.spec.errors import InputError, Problem, quoted
from rfexposure.spec.inherit import ALTERNATIVES, name_of, override
from rfexposure.spec.keys import POWERS
from rfexposure.spec.tree import Node

Rows = Callable[[Node], list[Node]]
"""The rows of the power table that a `channels` value names."""

_STRUCTURE = ("name", "modes", "channels", "remove")
_FREQUENCIES, RADIATED = ALTERNATIVES


@dataclass(frozen=True)
class Mode:
    transmitter: str
    name: str | None
    radio: Node
    table_named_in: str
    """For a row of a power table, the file whose `channels` brought it in."""


def spell_out(root: Node, rows: Rows) -> list[Mode]:
    transmitters = root.items_of("transmitters")
    if len(transmitters) > limits.TRANSMITTERS:
        message = f"over the limit of {limits.TRANSMITTERS} transmitters; make some of them modes"
        raise InputError([root.at("transmitters").problem(message)])
    modes = []
    for transmitter in transmitters:
        if not isinstance(transmitter.value, dict):
            continue
        for names, radio, named_in in _leaves(transmitter, transmitter.holding({}), [], "", rows):
            modes.append(Mode(name_of(transmitter), ", ".join(names) or None, radio, named_in))
            if len(modes) > limits.MODES:
                raise InputError([transmitter.problem(limits.TOO_MANY_MODES)])
    return modes


def _leaves(
    node: Node, parent: Node, parent_rows: list[Node], named_in: str, rows: Rows
) -> Iterator[tuple[tuple[str, ...], Node, str]]:
    radio = _over(parent, node)
    table = node.get("channels")
    named_in = table.file if table else named_in
    modes = [mode for mode in node.items_of("modes") if isinstance(mode.value, dict)]
    own_rows = rows(table) if table else [_over(row, node, row.get("name")) for row in parent_rows]
    is_shared = any(map(_shares, modes))
    for row in own_rows:
        leaf = _over(radio, row)
        if not is_shared or not lacks(leaf):
            yield (name_of(row),), leaf, named_in
    for mode in modes:
        shared = own_rows if _shares(mode) else []
        for names, leaf, its_file in _leaves(mode, radio, shared, named_in, rows):
            yield (name_of(mode), *names), leaf, its_file
    if not table and not modes and not (parent_rows and lacks(radio)):
        yield (), radio, named_in


def _shares(mode: Node) -> bool:
    """A mode with no power or frequency of its own, such as an antenna, meets every row."""
    return not any(map(mode.get, POWERS + _FREQUENCIES))


def _over(base: Node, change: Node, name: Node | None = None) -> Node:
    merged = override(base, change.without(*_STRUCTURE), [])
    return base.holding(merged.entries | {"name": name}) if name else merged


def lacks(radio: Node) -> list[Problem]:
    """What a mode is missing, or has twice over, whatever its values."""
    problems = []
    for keys in ALTERNATIVES:
        present = [key for key in keys if radio.get(key)]
        if present[1:]:
            message = f"{quoted(present[0])} is given too; keep one of them"
            problems.append(radio.entries[present[1]].problem(message))
    if not any(map(radio.get, _FREQUENCIES)):
        message = "the frequency is missing; add band: 2402-2480 MHz or frequency: 13.56 MHz"
        problems.append(radio.problem(message))
    if not any(map(radio.get, POWERS)):
        message = "the power is missing; add conducted_power, eirp, erp or field_strength"
        problems.append(radio.problem(message))
    elif not any(map(radio.get, ("antenna_gain", *RADIATED))):
        message = "conducted power needs an antenna gain; add it like antenna_gain: 2 dBi"
        problems.append(radio.problem(message))
    return problems
