"""Refuse what a variant or a position inherits although its own changes have made it untrue."""

from collections.abc import Iterator, Sequence

from rfexposure.device.merging.bases import CONDUCTED, RADIATED, RESULTS, name_of
from rfexposure.device.merging.modes import Mode
from rfexposure.device.merging.positions import View, is_of_position
from rfexposure.device.model.blocks import Exposure
from rfexposure.device.model.fields import ALL_TOGETHER, tidy_name
from rfexposure.device.model.radio import Radio
from rfexposure.device.model.validate import value_of
from rfexposure.inputs.errors import Problem
from rfexposure.inputs.tolerance import POWERS
from rfexposure.inputs.tree import Node
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import word

Path = tuple[str, ...]
State = tuple[Node, Node]
"""A mode's values, and the device that it is in."""

_ANTENNA = ("antenna_gain", "mimo", "chains", "cable_loss")
_EXPOSURE = ("separation", "body")
_DESCRIBED = ("antenna", "antennas", "dish", "charger")
_SIGNAL = (*POWERS, "tune_up", "frequency", "band", "duty_cycle")
_SET_UP = (*_SIGNAL, *_ANTENNA, *_EXPOSURE, *_DESCRIBED, "coil")
_DEPENDS_ON: dict[Path, tuple[str, ...]] = {
    **{("measured", key): _SET_UP for key in RESULTS},
    **{(key,): (*_ANTENNA, *CONDUCTED) for key in RADIATED},
    ("measured_power",): CONDUCTED,
}


def outdated_by_variant(view: View) -> Iterator[Problem]:
    stages = view.stages
    for mode, path, figure in _figures(view.modes):
        origin = stages.origin(figure, mode)
        if origin != stages.files[-1] and origin not in view.earlier_files:
            stage = stages.roots[origin]
            before = stages.radio_after(origin, mode) or _transmitter(stage, mode.transmitter)
            yield from _outdated(mode, path, (before, stage), view, _DEPENDS_ON[path])
    if groups := view.root.get("simultaneous"):
        yield from _ungrouped(groups, stages.roots[groups.file], view.root)


def outdated_by_position(view: View, plain: View) -> Iterator[Problem]:
    """A position may be farther than a measurement, so its distance is checked elsewhere."""
    for mode, path, figure in _figures(view.modes):
        same = plain.counterpart(mode)
        level = plain.level_measuring(figure)
        before = (
            same.radio
            if same
            else level.merged
            if level
            else _transmitter(plain.root, mode.transmitter)
        )
        if before.get(*path) == figure:
            keys = [key for key in _DEPENDS_ON[path] if key != "separation"]
            yield from _outdated(mode, path, (before, plain.root), view, keys)
    if (groups := view.root.get("simultaneous")) and not is_of_position(groups):
        yield from _ungrouped(groups, plain.root, view.root)


def _figures(modes: Sequence[Mode]) -> Iterator[tuple[Mode, Path, Node]]:
    for mode in modes:
        yield from ((mode, path, node) for path in _DEPENDS_ON if (node := mode.radio.get(*path)))


def _outdated(
    mode: Mode, path: Path, before: State, view: View, keys: Sequence[str]
) -> Iterator[Problem]:
    figure = mode.radio.at(*path)
    is_in_table = figure.file not in view.stages.roots
    # A table's measured power stands beside the declared power of its own row.
    if is_in_table and path == ("measured_power",):
        return
    for key in keys:
        old, new = _setting(*before, key), _setting(mode.radio, view.root, key)
        # To describe an antenna for the first time is not to change it.
        if key in _DESCRIBED and not (old and new):
            continue
        if old != new and _value(key, old) != _value(key, new):
            is_placed = new and (new.file != figure.file or is_of_position(new))
            again = f"state '{'.'.join(path)}' again here, or clear it with {path[0]}: null"
            if is_in_table:
                again = "name a table that holds for this design under 'channels'"
            yield (new if new and is_placed else mode.radio).problem(
                f"a change of {key} outdates '{path[0]}' of {quoted(mode.transmitter)} "
                f"({figure.file}:{figure.line}); {again}"
            )
            return


def _transmitter(root: Node, name: str) -> Node:
    named = (node for node in root.items_of("transmitters") if name_of(node) == name)
    return next(named, root.holding({}))


def _setting(radio: Node, root: Node, key: str) -> Node | None:
    return radio.get(key) or (root.get("exposure", key) if key in _EXPOSURE else None)


def _value(key: str, node: Node | None) -> object:
    return value_of(Exposure if key in _EXPOSURE else Radio, key, node)


def _ungrouped(groups: Node, stated_in: Node, final: Node) -> Iterator[Problem]:
    if word(groups.text) in ALL_TOGETHER:
        return
    known = {name_of(node) for node in stated_in.items_of("transmitters")}
    known |= {tidy_name(leaf.text) for leaf in groups.leaves()}
    for transmitter in final.items_of("transmitters"):
        if name_of(transmitter) not in known:
            yield transmitter.problem(
                f"{quoted(name_of(transmitter))} is new since 'simultaneous' was stated "
                f"({groups.file}:{groups.line}); state 'simultaneous' again here"
            )
