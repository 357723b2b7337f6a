"""Refuse what a mode inherits although its own values have made it untrue."""

from collections.abc import Iterator, Sequence

from rfexposure.device.errors import Problem
from rfexposure.device.merging.bases import CONDUCTED, RADIATED
from rfexposure.device.merging.modes import Mode
from rfexposure.device.model.blocks import Radio
from rfexposure.device.model.validate import value_of
from rfexposure.device.tree import Node
from rfexposure.quantities.digits import distance
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.units import under

_FEED = ("antenna_gain", "cable_loss", "mimo", "chains")
_RESULTS = ("sar", "e_field", "h_field", "power_density")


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


def measured_at_cm(
    mode: Mode, separation_cm: float | None, default: Node | None, problems: list[Problem]
) -> float | None:
    """The distance of an inherited measurement, where the mode is farther. Nearer is refused."""
    distances = []
    for result in (key for key in _RESULTS if mode.radio.get("measured", key)):
        level = mode.level_of("measured", result)
        stated = level.stated.at("measured", result)
        made_at = value_of(Radio, "separation", level.merged.get("separation") or default)
        if made_at == "auto" or separation_cm is None:
            message = "a measurement holds at one distance only; type that separation, not auto"
            problems.append(level.stated.at("measured").problem(message))
        elif isinstance(made_at, float) and under(separation_cm, made_at):
            problems.append(
                mode.radio.at("separation").problem(
                    f"this is nearer than the {distance(made_at)} at which {result} was measured "
                    f"({stated.file}:{stated.line}); give this mode its own under 'measured', or "
                    "clear it with measured: null"
                )
            )
        elif isinstance(made_at, float):
            distances.append(made_at)
    farthest = max(distances, default=separation_cm)
    return None if farthest == separation_cm else farthest
