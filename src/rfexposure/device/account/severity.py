"""Which of two values of a key gives more exposure."""

import math
import os
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

from rfexposure.device.account.statements import Path
from rfexposure.device.model.block import Block
from rfexposure.device.model.blocks import DeviceFile, Exposure
from rfexposure.device.model.keys import keys_of
from rfexposure.device.model.radio import INNER_BLOCKS, Radio
from rfexposure.device.model.validate import value_of
from rfexposure.inputs.files import beside
from rfexposure.inputs.tolerance import POWERS
from rfexposure.inputs.tree import Node
from rfexposure.quantities.data_sheet import PerMegahertz, counted_width_mhz
from rfexposure.quantities.duty import in_worst_window
from rfexposure.quantities.spelling import word
from rfexposure.quantities.units import DIPOLE_GAIN_DBI, field_db, field_ratio, power_db

Severity = tuple[float, ...]
"""In dB, or steps of that size. It has two parts for readings, which hold both fields."""

WORDS = ("basis", "antenna", "duty_basis", "report")
_ROUNDING_DB = 0.05


def _order(*kindest_first: object) -> Callable[[Any], float]:
    return lambda value: float(kindest_first.index(value))


def _nearness(distance_cm: float) -> float:
    """No rounding is allowed for, since 19.9 cm is another category than 20."""
    return -1000 * field_db(distance_cm) if distance_cm else math.inf


_SEVERITY: dict[str, Callable[[Any], float | Severity]] = {
    **dict.fromkeys(WORDS, lambda _: 0),
    **dict.fromkeys(("conducted_power", "eirp", "duty_cycle", "chains"), power_db),
    **dict.fromkeys(("sar", "sar_10g", "power_density", "efficiency"), power_db),
    **dict.fromkeys(("e_field", "h_field", "current", "turns"), field_db),
    **dict.fromkeys(("separation", "distance", "antenna_spacing"), _nearness),
    **dict.fromkeys(("antennas", "bands"), lambda value: float(value == "together")),
    "power_per_chain": lambda each_mw: power_db(sum(each_mw)),
    "erp": lambda mw: power_db(mw) + DIPOLE_GAIN_DBI,
    "field_strength": lambda r: power_db(1000 * (r.volts_per_m * r.distance_m) ** 2 / 30),
    "antenna_gain": lambda dbi: power_db(sum(map(field_ratio, dbi)) ** 2 / len(dbi)),
    "tune_up": lambda db: db or 0,
    "cable_loss": lambda db: -db,
    "back_off": lambda db: -(db or 0),
    "mimo": _order("uncorrelated", "cdd", "correlated"),
    "streams": lambda count: -power_db(count),
    "beamforming_gain": float,
    "body": _order("limb", "head-trunk", "implant"),
    "population": _order("occupational", "general"),
    "reflection": _order(None, "ground", "full"),
    "readings": lambda rs: tuple(field_db(max(r.field(q) or 1e-20 for r in rs)) for q in "EH"),
}


def read(path: Path, node: Node | None) -> object:
    """What a key comes to, however it is spelled. Without a value, that is its default."""
    if path == ("channels",):
        return node and os.path.normpath(beside(node.file, node.text))
    if node is None or node.text:
        return _of_text(path, node and node.text)
    return _read(path, node)


@lru_cache(maxsize=4096)
def _of_text(path: Path, text: str | None) -> object:
    """Thousands of modes may inherit one value."""
    return _read(path, Node(text, "", 0) if text else None)


def _read(path: Path, node: Node | None) -> object:
    blocks: Iterable[type[Block]] = (
        [INNER_BLOCKS[path[0]]] if path[1:] else (Radio, Exposure, DeviceFile)
    )
    block = next(each for each in blocks if word(path[-1]) in keys_of(each))
    value = value_of(block, path[-1], node)
    if path == ("duty_cycle",) and node and isinstance(value, float):
        return math.prod(in_worst_window(factor.text) for factor in node.leaves())
    return value


def severity(path: Path, node: Node, radio: Node, chains: int = 1) -> Severity | None:
    """None where it cannot be told. A power counts with what else `radio` says of it."""
    try:
        found = _SEVERITY[path[-1]](value := read(path, node))
        if isinstance(found, tuple):
            return found
        if path[0] == "power_per_chain" and not node.items[1:]:
            count: Any = read(("chains",), radio.get("chains"))
            chains = count or len(radio.items_of("antenna_gain")) or 1
        if isinstance(value, PerMegahertz):
            band: Any = read(("band",), radio.get("band"))
            found += power_db(counted_width_mhz(band))
        for key in ("tune_up", "back_off") if path[0] in POWERS else ():
            found += _SEVERITY[key](read((key,), radio.get(key)))  # type: ignore[operator]
        return (found + power_db(chains),)
    except (KeyError, ValueError, TypeError, AttributeError, ZeroDivisionError):
        return None  # It has no order, is auto, or is refused where it is read.


def is_worse(ours: Iterable[Severity | None], theirs: Iterable[Severity | None]) -> bool | None:
    """Whether the worst of some values is worse than all of some others."""
    sides = [list(ours), list(theirs)]
    known = [[each for each in side if each] for side in sides]
    if not all(known) or len(known[1]) < len(sides[1]):
        return None
    mine, others = (map(max, zip(*side, strict=True)) for side in known)
    return any(a > b + _ROUNDING_DB for a, b in zip(mine, others, strict=True))
