"""Which changes of an input are known to be harmless. Any other is taken to be worse."""

from collections.abc import Callable, Iterator
from typing import Any

from rfexposure.assessment.as_json import Json
from rfexposure.device.model.block import Block
from rfexposure.device.model.blocks import Exposure
from rfexposure.device.model.radio import (
    INNER_BLOCKS,
    Charger,
    Coil,
    Dish,
    Measured,
    Radio,
    Reading,
)
from rfexposure.device.model.validate import value_from
from rfexposure.rules.checks.far_field import REFLECTION_FACTORS

Rule = Callable[[Any, Any], bool]
"""From the old value and the new, whether the change is harmless."""

# Less than this is a respelling, such as 20 dBm for 100.0 mW.
SAME_DB = 0.005
_SAME_RATIO = 10 ** (SAME_DB / 10)


def _any(_old: Any, _new: Any) -> bool:
    return True


def _no_more(old: float | None, new: float | None) -> bool:
    return old is not None and new is not None and new <= old * _SAME_RATIO


def _no_less(old: float | None, new: float | None) -> bool:
    return _no_more(new, old)


def _no_more_gain(old: tuple[float, ...], new: tuple[float, ...]) -> bool:
    return len(old) == len(new) and all(n <= o + SAME_DB for o, n in zip(old, new, strict=True))


def _no_more_field(old: Any, new: Any) -> bool:
    levels = [each and (each.volts_per_m * each.distance_m) ** 2 for each in (old, new)]
    return _no_more(*levels)


def _no_higher_cap(old: Any, new: Any) -> bool:
    return _no_more(*(each and each.eirp_mw for each in (old, new)))


def _no_higher_readings(old: tuple[Reading, ...], new: tuple[Reading, ...]) -> bool:
    """The same places were read, and no field rose at any of them."""

    def highest(readings: tuple[Reading, ...]) -> dict[object, float]:
        fields = ((r, q, value) for r in readings for q in "EH" if (value := r.field(q)))
        in_order = sorted(fields, key=lambda each: each[2])
        return {(r.side, r.load, r.distance_cm, q): value for r, q, value in in_order}

    before, after = highest(old), highest(new)
    return before.keys() == after.keys() and all(_no_more(before[k], after[k]) for k in after)


def _same_words(old: str | None, new: str | None) -> bool:
    return (old or "").casefold().split() == (new or "").casefold().split()


# `_any` is for a key whose whole effect is compared on the results: the rated power, the EIRP, the
# band and the separation.
_RULES: dict[type[Block], dict[str, Rule]] = {
    Radio: {
        **dict.fromkeys(("frequency", "band", "tune_up", "separation", "duty_basis"), _any),
        "regulators": _any,
        "radiated_limit": _no_higher_cap,
        "conducted_power": lambda old, new: None not in (old, new),
        **dict.fromkeys(("erp", "duty_cycle", "beamforming_gain"), _no_more),
        # A density and a whole EIRP cannot be compared by their numbers.
        "eirp": lambda old, new: type(old) is type(new) and _no_more(old, new),
        "back_off": lambda old, new: (new or 0) >= (old or 0),
        "streams": _no_less,
        "measured_power": lambda old, new: new is None or _no_more(old, new),
        "field_strength": _no_more_field,
        "antenna_gain": _no_more_gain,
        "antenna": _same_words,
        "antennas": lambda old, new: old is None or (old, new) == ("together", "one-at-a-time"),
        "bands": lambda old, new: old == "together" or new != "together",
        "power_per_chain": lambda old, new: len(old) == len(new) and all(map(_no_more, old, new)),
        "chains": _no_more,
        "mimo": lambda _, new: new == "uncorrelated",
        "cable_loss": lambda old, new: new >= old,
    },
    Measured: dict.fromkeys(("sar", "sar_10g", "e_field", "h_field", "power_density"), _no_more)
    | {"report": _any, "readings": _no_higher_readings},
    Coil: {"current": _no_more, "distance": _no_less},
    Dish: {"efficiency": _no_more, "feed_diameter": _no_less},
    Charger: {
        **dict.fromkeys(("elements", "power_per_element"), _no_more),
        **dict.fromkeys(("contact", "all_loaded"), lambda _, new: new is True),
    },
    Exposure: {
        "reflection": lambda old, new: REFLECTION_FACTORS[new] <= REFLECTION_FACTORS[old],
        **dict.fromkeys(("separation", "basis", "interpolate_distance"), _any),
        "category": lambda old, _: old != "fixed",
        "population": lambda _, new: new == "occupational",
        "body": lambda old, new: (old, new) == ("head-trunk", "limb"),
        "antenna_spacing": lambda old, new: old is None or _no_less(old, new),
    },
}


def changed_keys(block: type[Block], old: Json, new: Json) -> Iterator[tuple[str, bool]]:
    """Each key whose value changed, whatever its spelling, and whether that is harmless."""
    for key in old | new:
        was, now = old.get(key), new.get(key)
        if was == now:
            continue
        if key in INNER_BLOCKS:
            inner = changed_keys(INNER_BLOCKS[key], was or {}, now or {})
            yield from ((f"{key}.{name}", is_harmless) for name, is_harmless in inner)
        elif key == "added_chains":
            if len(was or ()) != len(now or ()):
                yield "antennas", False
        else:
            was, now = (value_from(block, key, typed) for typed in (was, now))
            if was != now:
                yield key, key in _RULES[block] and _RULES[block][key](was, now)


def changed_radio(old: Json, new: Json) -> Iterator[tuple[str, bool]]:
    """Chain by chain, where chains were added."""
    chains = [[side | own for own in side.get("added_chains", [{}])] for side in (old, new)]
    for was, now in zip(*chains, strict=False):
        yield from changed_keys(Radio, was, now)
