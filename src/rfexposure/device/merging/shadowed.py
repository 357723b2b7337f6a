"""Values that were typed but do not reach the modes beneath them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from rfexposure.device.errors import Problem, Remark
from rfexposure.device.merging.bases import ALTERNATIVES, FREQUENCIES
from rfexposure.device.merging.modes import Mode, Stages
from rfexposure.device.model.blocks import Block, Coil, Measured, Radio
from rfexposure.device.model.validate import value_of
from rfexposure.device.tree import Node
from rfexposure.quantities.band import Band
from rfexposure.quantities.quoting import quoted

Path = tuple[str, ...]
_BLOCKS: dict[str, type[Block]] = {"measured": Measured, "coil": Coil}


@dataclass
class _Fate:
    """What became of one typed value, or of one column of a table."""

    path: Path
    value: Node
    origin: str
    reaches_a_mode: bool = False
    hidden: list[tuple[Mode, str, Node]] = field(default_factory=list)
    """Each mode that it misses, and the key and value that stand in its place."""


def shadowed(stages: Stages, modes: Sequence[Mode]) -> Iterator[Problem | Remark]:
    rank = stages.files.index
    for fate in _fates(stages, modes):
        key = ".".join(fate.path)
        by_base = [h for h in fate.hidden if rank(stages.origin(h[2], h[0])) < rank(fate.origin)]
        if by_base:
            mode, _, own = by_base[0]
            whose = f"{_label(mode)} has its own from a base"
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
            yield Remark(
                "value-shadowed",
                f"{fate.value.place}: {key} is not used, since every mode has its own, as "
                f"{_label(mode)} does ({own.place}); remove it, or those.",
            )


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


def _fates(stages: Stages, modes: Sequence[Mode]) -> list[_Fate]:
    root = stages.roots[stages.files[-1]]
    separation = root.get("exposure", "separation")
    device_wide = root.holding({"separation": separation} if separation else {})
    fates: dict[object, _Fate] = {}
    for mode in modes:
        levels = [device_wide, *(level.stated for level in mode.levels)]
        for depth, level in enumerate(levels):
            for path, value in _values(level):
                is_cell = value.file not in stages.roots
                if is_cell and value.key == level.key:
                    continue  # The tune-up of 0 dB that goes with a declared maximum.
                name = (mode.transmitter, value.file, path) if is_cell else (id(value), path)
                fate = fates.setdefault(name, _Fate(path, value, stages.origin(value, mode)))
                key, own = _winner(path, value, levels[depth + 1 :])
                if own is value or (key == path[-1] and _same(path, value, own)):
                    fate.reaches_a_mode = True
                else:
                    fate.hidden.append((mode, key, own))
    return list(fates.values())


def _values(level: Node) -> Iterator[tuple[Path, Node]]:
    for key, node in level.entries.items():
        if key in _BLOCKS and node.entries:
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
    block = _BLOCKS[path[0]] if path[1:] else Radio
    return value_of(block, path[-1], value) == value_of(block, path[-1], own)
