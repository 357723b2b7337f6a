"""Values that were typed but do not reach the modes beneath them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from rfexposure.device.merging.bases import ALTERNATIVES, FREQUENCIES
from rfexposure.device.merging.modes import Mode, Stages
from rfexposure.device.merging.positions import View, is_of_position
from rfexposure.device.model.blocks import DeviceFile, Exposure
from rfexposure.device.model.keys import keys_of
from rfexposure.device.model.radio import INNER_BLOCKS, Radio
from rfexposure.device.model.validate import value_of
from rfexposure.inputs.errors import Problem, Remark
from rfexposure.inputs.tree import Node
from rfexposure.quantities.band import Band
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import word

Path = tuple[str, ...]


@dataclass
class _Fate:
    """What became of one typed value, or of one column of a table."""

    path: Path
    value: Node
    origin: str
    is_of_position: bool
    reaches_a_mode: bool = False
    hidden: list[tuple[Mode, str, Node]] = field(default_factory=list)
    """Each mode that it misses, and the key and value that stand in its place."""


def shadowed(plain: View, views: Sequence[View]) -> Iterator[Problem | Remark]:
    stages = plain.stages
    rank = stages.files.index

    def is_from_before(fate: _Fate, mode: Mode, own: Node) -> bool:
        """The device is a base to its positions."""
        if fate.is_of_position and not _is_in_position(own, mode, stages):
            return True
        return rank(stages.origin(own, mode)) < rank(fate.origin)

    for fate in _fates(plain, views):
        key = ".".join(fate.path)
        if by_base := [h for h in fate.hidden if is_from_before(fate, h[0], h[2])]:
            mode, _, own = by_base[0]
            whose = f"{_label(mode)} has its own"
            if is_of_position(own):
                whose = "a base's position has its own"
            elif not fate.is_of_position:
                whose += " from a base"
            if fate.reaches_a_mode:
                missed = f"{len(by_base)} mode{'s' * (len(by_base) > 1)}"
                yield Remark(
                    "value-shadowed",
                    f"{fate.value.place}: {key} misses {missed}, since {whose} ({own.place}); "
                    "state it there too if it is meant for all.",
                )
            else:
                there = "in the table" if own.file not in stages.roots else "there, by name"
                yield fate.value.problem(
                    f"this reaches no mode, since {whose} ({own.file}:{own.line}); "
                    f"change it {there}"
                )
        elif not fate.reaches_a_mode and fate.value.value is not None and _is_lost(fate, stages):
            mode, _, own = fate.hidden[0]
            every = f"every mode has its own, as {_label(mode)} does"
            if is_of_position(own) and not fate.is_of_position:
                every = "every position has its own"
            yield Remark(
                "value-shadowed",
                f"{fate.value.place}: {key} is not used, since {every} ({own.place}); remove it, "
                "or those.",
            )


def _is_in_position(value: Node, mode: Mode, stages: Stages) -> bool:
    """A table's cell belongs where the table is named."""
    return is_of_position(value if value.file in stages.roots else mode.table or value)


def _label(mode: Mode) -> str:
    return quoted(f"{mode.transmitter}, {mode.name}" if mode.name else mode.transmitter)


def _is_lost(fate: _Fate, stages: Stages) -> bool:
    """As against overridden on purpose, or spelled out channel by channel."""
    if fate.path[0] in FREQUENCIES:
        bands = [value_of(Radio, key, own) for _, key, own in fate.hidden]
        edges = [f for b in bands if isinstance(b, Band) for f in (b.low_mhz, b.high_mhz)]
        if edges and Band(min(edges), max(edges)) == value_of(Radio, fate.path[0], fate.value):
            return False
    if all(stages.origin(own, mode) == fate.origin for mode, _, own in fate.hidden):
        return True
    # A variant's first mode takes the place of the base's plain transmitter, and not one beside it.
    is_of_radio = not fate.value.key.startswith("exposure")
    return is_of_radio and not any(stages.radio_after(fate.origin, m) for m, _, _ in fate.hidden)


def _fates(plain: View, views: Sequence[View]) -> list[_Fate]:
    stages = plain.stages
    fates: dict[object, _Fate] = {}
    for view in views:
        above = [_device_wide(each.root) for each in ((plain, view) if view.name else (view,))]
        for mode in view.modes:
            # A position's values stand just beneath those that they replace.
            same = plain.counterpart(mode) if view.name else None
            pairs = zip_longest(same.levels if same else (), mode.levels)
            levels = [*above, *(level.stated for pair in pairs for level in pair if level)]
            for depth, level in enumerate(levels):
                for path, value in _values(level):
                    is_cell = value.file not in stages.roots
                    if is_cell and value.key == level.key:
                        continue  # The tune-up of 0 dB that goes with a declared maximum.
                    name = (mode.transmitter, value.file, path) if is_cell else (id(value), path)
                    if name not in fates:
                        origin = stages.origin(value, mode) or stages.files[0]
                        fates[name] = _Fate(path, value, origin, is_of_position(value))
                    key, own = _winner(path, value, levels[depth + 1 :])
                    if own is value or (key == path[-1] and _same(path, value, own)):
                        fates[name].reaches_a_mode = True
                    elif fates[name].hidden[-1:] != [(mode, key, own)]:
                        fates[name].hidden.append((mode, key, own))
    return list(fates.values())


def _device_wide(root: Node) -> Node:
    exposure = root.get("exposure") or root.holding({})
    groups = {key: node for key, node in root.entries.items() if key == "simultaneous"}
    return root.holding(
        {k: v for k, v in exposure.entries.items() if exposure.get(k) or k != "separation"} | groups
    )


def _values(level: Node) -> Iterator[tuple[Path, Node]]:
    for key, node in level.entries.items():
        if key in INNER_BLOCKS and node.entries:
            yield from (((key, inner), value) for inner, value in node.entries.items())
        else:
            yield (key,), node


def _winner(path: Path, value: Node, beneath: Sequence[Node]) -> tuple[str, Node]:
    rivals = next((keys for keys in ALTERNATIVES if path[0] in keys and value.value), ())
    for level in reversed(beneath):
        for key in rivals:
            if own := level.get(key):
                return key, own
        own = level.entries.get(path[0])
        if own and path[1:] and isinstance(own.value, dict):
            own = own.entries.get(path[1])
        if own:
            return path[-1], own
    return path[-1], value


def _same(path: Path, value: Node, own: Node) -> bool:
    blocks = (INNER_BLOCKS[path[0]],) if path[1:] else (Radio, Exposure, DeviceFile)
    block = next(each for each in blocks if word(path[-1]) in keys_of(each))
    return value_of(block, path[-1], value) == value_of(block, path[-1], own)
