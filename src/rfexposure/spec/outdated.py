"""Refuse what a variant inherits although its own changes have made it untrue."""

from collections.abc import Iterator, Mapping, Sequence

from rfexposure.spec.errors import Problem, quoted
from rfexposure.spec.inherit import name_of
from rfexposure.spec.keys import POWERS
from rfexposure.spec.model import Exposure, Radio
from rfexposure.spec.modes import RADIATED, Mode, Rows, spell_out
from rfexposure.spec.tree import Node
from rfexposure.spec.validate import value_of

_ANTENNA = ("antenna_gain", "mimo", "cable_loss")
_EXPOSURE = ("separation", "body")
_SET_UP = (*POWERS, *_ANTENNA, *_EXPOSURE, "tune_up", "frequency", "band", "duty_cycle", "coil")
_DEPENDS_ON: dict[tuple[str, ...], tuple[str, ...]] = {
    **{("measured", key): _SET_UP for key in ("sar", "e_field", "h_field", "power_density")},
    **{(key,): (*_ANTENNA, "conducted_power") for key in RADIATED},
    ("measured_power",): ("conducted_power",),
}


def outdated(stages: Mapping[str, Node], modes: Sequence[Mode], rows: Rows) -> Iterator[Problem]:
    """`stages` holds the device as it stood after each file, the variant last."""
    variant, final = list(stages.items())[-1]
    earlier: dict[str, dict[tuple[str, str | None], Node]] = {}
    for mode in modes:
        for path, depends_on in _DEPENDS_ON.items():
            figure = mode.radio.get(*path)
            # A table's measured power stands beside the declared power of its own row.
            if not figure or (figure.file not in stages and path == ("measured_power",)):
                continue
            origin = figure.file if figure.file in stages else mode.table_named_in
            if origin == variant:
                continue
            stage = stages[origin]
            if origin not in earlier:
                earlier[origin] = {(m.transmitter, m.name): m.radio for m in spell_out(stage, rows)}
            before = earlier[origin].get((mode.transmitter, mode.name))
            before = before or _transmitter(stage, mode.transmitter)
            for key in depends_on:
                old, new = _setting(before, stage, key), _setting(mode.radio, final, key)
                if old != new and _value(key, old) != _value(key, new):
                    place = new if new and new.file != figure.file else mode.radio
                    again = f"state '{'.'.join(path)}' again here, or clear it with {path[0]}: null"
                    if figure.file not in stages:
                        again = "name a table that holds for this design under 'channels'"
                    yield place.problem(
                        f"a change of {key} outdates '{path[0]}' of {quoted(mode.transmitter)} "
                        f"({figure.file}:{figure.line}); {again}"
                    )
                    break
    yield from _ungrouped(stages, final)


def _transmitter(root: Node, name: str) -> Node:
    named = (node for node in root.items_of("transmitters") if name_of(node) == name)
    return next(named, root.holding({}))


def _setting(radio: Node, root: Node, key: str) -> Node | None:
    return radio.get(key) or (root.get("exposure", key) if key in _EXPOSURE else None)


def _value(key: str, node: Node | None) -> object:
    return value_of(Exposure if key in _EXPOSURE else Radio, key, node)


def _ungrouped(stages: Mapping[str, Node], final: Node) -> Iterator[Problem]:
    groups = final.get("simultaneous")
    if not groups:
        return
    known = {name_of(node) for node in stages[groups.file].items_of("transmitters")}
    for transmitter in final.items_of("transmitters"):
        if name_of(transmitter) not in known:
            yield transmitter.problem(
                f"{quoted(name_of(transmitter))} is new since 'simultaneous' was stated "
                f"({groups.file}:{groups.line}); state 'simultaneous' again here"
            )
