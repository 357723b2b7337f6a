"""Refuse what a mode inherits although its own values have made it untrue."""

from collections.abc import Iterator, Sequence

from rfexposure.device.merging.bases import CONDUCTED, RADIATED
from rfexposure.device.merging.modes import Mode
from rfexposure.device.model.radio import Radio
from rfexposure.device.model.validate import value_of
from rfexposure.inputs.errors import Problem
from rfexposure.inputs.tree import Node
from rfexposure.quantities.quoting import quoted

_FEED = ("antenna_gain", "cable_loss", "mimo", "chains")


def shared_radiation(modes: Sequence[Mode]) -> Iterator[Problem]:
    """A radiated figure belongs to one antenna, and to the power that was fed into it."""
    first_to_use: dict[tuple[str, int], Mode] = {}
    for mode in modes:
        radio = mode.radio
        figure = next((key for key in RADIATED if radio.get(key)), None)
        if not figure or (any(map(radio.get, CONDUCTED)) and radio.get("antenna_gain")):
            continue
        level = mode.level_of(figure)
        stated = level.stated.entries[figure]
        source = f"{figure} ({stated.file}:{stated.line})"
        advice = "give each antenna its own, or give conducted_power and a gain"
        changed = _differing(level.merged, radio, (*_FEED, *CONDUCTED))
        if key := next((key for key in changed if level.merged.get(key) and radio.get(key)), None):
            yield radio.at(key).problem(f"this change outdates the {source}; {advice}")
        # A row with no gain stands beside the antennas that it meets, and is not one of them.
        elif level is not mode.levels[-1] or radio.get("antenna_gain"):
            first = first_to_use.setdefault((mode.transmitter, id(stated)), mode)
            for key in _differing(first.radio, radio, _FEED)[:1]:
                yield radio.at(key).problem(
                    f"{quoted(mode.name or '')} and {quoted(first.name or '')} differ in {key}, so "
                    f"they cannot share one {source}; {advice}"
                )


def _differing(first: Node, second: Node, keys: Sequence[str]) -> list[str]:
    return [
        key
        for key in keys
        if first.get(key) is not second.get(key)
        and value_of(Radio, key, first.get(key)) != value_of(Radio, key, second.get(key))
    ]
