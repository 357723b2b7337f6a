"""Refuse what a variant inherits although its own changes have made it untrue."""

from collections.abc import Iterator, Mapping, Sequence

from rfexposure.device.errors import Problem
from rfexposure.device.merging.bases import CONDUCTED, RADIATED, name_of
from rfexposure.device.merging.modes import Mode, Stages
from rfexposure.device.model.blocks import Exposure, Radio
from rfexposure.device.model.fields import ALL_TOGETHER
from rfexposure.device.model.keys import POWERS
from rfexposure.device.model.validate import value_of
from rfexposure.device.tree import Node
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import word

_ANTENNA = ("antenna_gain", "mimo", "chains", "cable_loss")
_EXPOSURE = ("separation", "body")
_DESCRIBED = ("antenna", "antennas")
_SIGNAL = (*POWERS, "tune_up", "frequency", "band", "duty_cycle")
_SET_UP = (*_SIGNAL, *_ANTENNA, *_EXPOSURE, *_DESCRIBED, "coil")
_DEPENDS_ON: dict[tuple[str, ...], tuple[str, ...]] = {
    **{("measured", key): _SET_UP for key in ("sar", "e_field", "h_field", "power_density")},
    **{(key,): (*_ANTENNA, *CONDUCTED) for key in RADIATED},
    ("measured_power",): CONDUCTED,
}


def outdated(stages: Stages, modes: Sequence[Mode]) -> Iterator[Problem]:
    variant, final = list(stages.roots.items())[-1]
    for mode in modes:
        for path, depends_on in _DEPENDS_ON.items():
            figure = mode.radio.get(*path)
            if not figure or (origin := stages.origin(figure, mode)) == variant:
                continue
            is_in_table = figure.file != origin
            # A table's measured power stands beside the declared power of its own row.
            if is_in_table and path == ("measured_power",):
                continue
            stage = stages.roots[origin]
            before = stages.radio_after(origin, mode) or _transmitter(stage, mode.transmitter)
            for key in depends_on:
                old, new = _setting(before, stage, key), _setting(mode.radio, final, key)
                # To describe an antenna for the first time is not to change it.
                if key in _DESCRIBED and not (old and new):
                    continue
                if old != new and _value(key, old) != _value(key, new):
                    place = new if new and new.file != figure.file else mode.radio
                    again = f"state '{'.'.join(path)}' again here, or clear it with {path[0]}: null"
                    if is_in_table:
                        again = "name a table that holds for this design under 'channels'"
                    yield place.problem(
                        f"a change of {key} outdates '{path[0]}' of {quoted(mode.transmitter)} "
                        f"({figure.file}:{figure.line}); {again}"
                    )
                    break
    yield from _ungrouped(stages.roots, final)


def _transmitter(root: Node, name: str) -> Node:
    named = (node for node in root.items_of("transmitters") if name_of(node) == name)
    return next(named, root.holding({}))


def _setting(radio: Node, root: Node, key: str) -> Node | None:
    return radio.get(key) or (root.get("exposure", key) if key in _EXPOSURE else None)


def _value(key: str, node: Node | None) -> object:
    return value_of(Exposure if key in _EXPOSURE else Radio, key, node)


def _ungrouped(stages: Mapping[str, Node], final: Node) -> Iterator[Problem]:
    groups = final.get("simultaneous")
    if not groups or word(groups.text) in ALL_TOGETHER:
        return
    known = {name_of(node) for node in stages[groups.file].items_of("transmitters")}
    for transmitter in final.items_of("transmitters"):
        if name_of(transmitter) not in known:
            yield transmitter.problem(
                f"{quoted(name_of(transmitter))} is new since 'simultaneous' was stated "
                f"({groups.file}:{groups.line}); state 'simultaneous' again here"
            )
