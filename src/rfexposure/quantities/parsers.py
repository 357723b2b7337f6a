"""Each kind of quantity, from text to a number in one fixed unit. Refusals are ValueErrors."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from rfexposure.quantities.band import Band
from rfexposure.quantities.digits import figure, given
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import prefixed, split, tidy, unit, unit_key
from rfexposure.quantities.units import DIPOLE_GAIN_DBI, field_ratio, power_db, power_ratio

WATTS = prefixed("w", "watt", kilo="1e6", one="1e3", milli="1", micro="1e-3", nano="1e-6")
WATTS["pw"] = Decimal("1e-9")
POWER_LEVELS = {"dbm": 0.0, "dbmw": 0.0, "dbw": 30.0}
HERTZ = prefixed("hz", "hertz", giga="1e3", mega="1", kilo="1e-3", one="1e-6")
METRES = (
    prefixed("m", "metre meter", one="100", centi="1", milli="0.1")
    | dict.fromkeys(("in", "inch", "inches", '"'), Decimal("2.54"))
    | dict.fromkeys(("ft", "foot", "feet"), Decimal("30.48"))
)
GAINS = {"dbi": 0.0, "dbd": DIPOLE_GAIN_DBI}
_SECONDS = prefixed("s", "second sec", one="1", milli="1e-3", micro="1e-6", nano="1e-9")
_SECONDS |= dict.fromkeys(("min", "minute", "minutes"), Decimal(60))
_SECONDS |= dict.fromkeys(("h", "hr", "hour", "hours"), Decimal(3600))
_PERCENT = ("%", "percent", "pct")
_DECIBEL = ("db", "decibel", "decibels")
_DENSITIES = {"mw/cm2": Decimal(10), "w/m2": Decimal(1), "uw/cm2": Decimal("0.01")}
_DENSITIES["mw/m2"] = Decimal("0.001")

_AT_LEAST = r"(?i)(?:[≥>]|min(?:imum)?\b\.?|at least) ?"
_AT_MOST = r"(?i)(?:[≤<]|max(?:imum)?\b\.?|up to) ?"
_TOLERANCE = re.compile(r"\(? ?(?:±([^)/]*)|\+([^)/]*)/ ?-[^)/]*(?:/m)?)(?:/m)?\)?")
_LONGEST_PERIOD_S = 360
MOST_POWER_DBM = 100
MOST_GAIN_DBI = 80
MOST_DISTANCE_CM = 1_000_000


@dataclass(frozen=True)
class FieldReading:
    volts_per_m: float
    distance_m: float


def _in_range(value: float, low: float, high: float, accepted: str) -> float:
    if not low <= value <= high:
        raise ValueError(f"this is out of range; type a value {accepted}")
    return value


def _scaled(text: str, units: Mapping[str, Decimal], example: str) -> float:
    number, rest = split(text, example)
    return float(number * unit(rest, units, example))


def _ceiling(text: str) -> str:
    """Tidied text for a quantity whose highest value counts: `≤ 10 dBm` will do."""
    text = tidy(text)
    if re.match(_AT_LEAST, text):
        raise ValueError(f"{quoted(text)} gives no upper bound; type the highest value")
    return re.sub(r"(?i) \(?max(?:imum)?\.?\)?$", "", re.sub(_AT_MOST, "", text, count=1))


def _clamped(db: float) -> float:
    return max(-1000.0, min(1000.0, db))


def split_tolerance(text: str) -> tuple[str, str | None]:
    """`8 ± 1 dBm` as `8 dBm` and `1 dB`. Of `+1/-2 dB`, the upper side counts."""
    level, at, place = tidy(text).partition("@")
    match = _TOLERANCE.search(level, 1)
    if not match or not re.search("[0-9]", level[: match.start()]):
        return text, None
    before, after = level[: match.start()].strip(), level[match.end() :].strip()
    amount, tail = split((match[1] or match[2] or "").strip(), "8 ± 1 dBm")
    last_unit = re.sub(r".*[0-9] ?", "", match[0].rstrip(") "))
    if before[-1].isdigit() and not after:
        before, tail = f"{before} {last_unit}", "dB" if "db" in last_unit.lower() else last_unit
    tail = tail or last_unit or ("dB" if "db" in (before + after).lower() else "")
    if unit_key(tail) not in _PERCENT and not unit_key(tail).startswith("db"):
        raise ValueError("a tolerance is read in dB or %; type it like 8 ± 1 dBm or 25 W ± 20 %")
    tolerance = f"{amount:f} {'%' if unit_key(tail) in _PERCENT else 'dB'}"
    return f"{before} {after} {at}{place}".strip(), tolerance


def power_mw(text: str) -> float:
    number, rest = split(_ceiling(split_tolerance(text)[0]), "20 dBm or 100 mW")
    key = unit_key(rest)
    if key in _DECIBEL:
        raise ValueError(f"dB is a ratio, not a power; type {number:f} dBm if that is meant")
    if key in POWER_LEVELS:
        power = power_ratio(_clamped(float(number) + POWER_LEVELS[key]))
    else:
        power = float(number * unit(rest, WATTS, "20 dBm or 100 mW"))
        if number <= 0:
            raise ValueError("a power cannot be negative or zero; type it above 0 W, or in dBm")
    if power > power_ratio(MOST_POWER_DBM):
        raise ValueError(f"the largest power accepted is {MOST_POWER_DBM} dBm; check the unit")
    return _in_range(power, 1e-25, math.inf, "of at least -250 dBm")


def band(text: str) -> Band:
    """One frequency, two edges, or a centre with `±`."""
    example = "2402-2480 MHz or 13.56 MHz"
    parts = re.split(r"(?i)(?<=[0-9z]) ?(-+|~|±|to\b|\.\.+) ?", tidy(text))
    if len(parts) > 3:
        raise ValueError("this is more than one range; give each band a mode of its own")
    last = _scaled(parts[-1], HERTZ, example)
    number, rest = split(parts[0], example)
    first = float(number * unit(rest or split(parts[-1], example)[1], HERTZ, example))
    if "±" in parts:
        first, last = first - last, first + last
    for edge in (first, last):
        _in_range(edge, 0.003, 300_000, "from 3 kHz to 300 GHz")
    if first > last:
        raise ValueError("the edges are in the wrong order; type the lower one first")
    return Band(first, last)


def band_edges(text: str) -> Band:
    """`band: 2.4 GHz` names a band, and would be judged at a frequency that is not its worst."""
    edges = band(text)
    if edges.low_mhz == edges.high_mhz and not re.search(r"(?i)[0-9z] ?(-|~|to)", tidy(text)):
        raise ValueError(
            "a band needs both edges; type it like 2402-2480 MHz, or use 'frequency' for one"
        )
    return edges


def length_cm(text: str) -> float:
    length = _scaled(tidy(text), METRES, "20 cm or 5 mm")
    if length < 0:
        raise ValueError("a distance cannot be negative; type 0 mm for contact")
    if length == 0:
        return 0.0
    return _in_range(length, 1e-4, MOST_DISTANCE_CM, "of 0, or from 0.001 mm to 10,000 m")


def least_distance_cm(text: str) -> float:
    text = tidy(text)
    if re.match(_AT_MOST, text):
        raise ValueError(f"{quoted(text)} is an upper bound; type the least distance, like 5 mm")
    return length_cm(re.sub(_AT_LEAST, "", text, count=1))


def gain_dbi(text: str) -> float:
    example = "2 dBi or 0 dBd (dBi = dBd + 2.15)"
    number, rest = split(_ceiling(text), example)
    gain = round(float(number) + unit(rest, GAINS, example), 12)
    return _in_range(gain, -150, MOST_GAIN_DBI, f"from -150 dBi to {MOST_GAIN_DBI} dBi")


def loss_db(text: str) -> float:
    loss = _scaled(tidy(text), dict.fromkeys(_DECIBEL, Decimal(1)), "1.5 dB")
    if loss < 0:
        raise ValueError(f"a loss is a positive number; type {given(min(-loss, 100))} dB")
    return _in_range(loss, 0, 100, "from 0 dB to 100 dB")


def tune_up_db(text: str) -> float:
    example = "1 dB or 20 %"
    plain = re.sub(r"(?:dB|%)? ?/ ?-[0-9., ]+", " ", tidy(text).removeprefix("±").strip())
    number, rest = split(plain, example)
    is_percent = unit(rest, dict.fromkeys(_DECIBEL, False) | dict.fromkeys(_PERCENT, True), example)
    if number < 0:
        raise ValueError(f"tune-up is how far the power may rise; type it like {example}")
    rise = power_db(1 + float(number) / 100) if is_percent else float(number)
    return _in_range(rise, 0, 20, "from 0 dB to 20 dB")


def duty_cycle(text: str) -> float:
    plain = _ceiling(text)
    duty = _on_time_share(plain) if "/" in plain else _share(plain)
    return _in_range(duty, 1e-9, 1, "above 0 % and up to 100 %")


def _share(text: str) -> float:
    example = "25 %, 0.25, 1/4 or 2.5 ms / 10 ms"
    number, rest = split(text, example)
    if unit_key(rest) in _DECIBEL:
        db = _clamped(-abs(float(number)))
        raise ValueError(
            f"{quoted(text)} could mean {figure(100 * power_ratio(db))} % (10·log) or "
            f"{figure(100 * field_ratio(db))} % (20·log, as test reports print it); type the %"
        )
    if rest:
        return float(number * unit(rest, dict.fromkeys(_PERCENT, Decimal("0.01")), example))
    if 1 < number <= 100:
        raise ValueError(f"the % is missing; type {number:f} %")
    return float(number)


def _on_time_share(text: str) -> float:
    on, period = _on_time_and_period(text)
    if (duty_period_s(text) or 0) > _LONGEST_PERIOD_S:
        raise ValueError(
            "the longest period accepted is 6 minutes, the averaging time; "
            "type the most on-time in any 6 minutes, like 10 s / 6 min"
        )
    return float(on / period) if period > 0 and on > 0 else 0.0


def _on_time_and_period(text: str) -> tuple[Decimal, Decimal]:
    example = "1/8 or 2.5 ms / 10 ms"
    (on, on_unit), (period, period_unit) = (split(t.strip(), example) for t in text.split("/", 1))
    if on_unit or period_unit:
        on *= unit(on_unit or period_unit, _SECONDS, example)
        period *= unit(period_unit, _SECONDS, example)
    return on, period


def duty_period_s(text: str) -> float | None:
    """Of a duty cycle that was typed as an on-time over a period."""
    plain = _ceiling(text)
    is_timed = re.search("(?i)/.*[a-df-z]", plain)
    return float(_on_time_and_period(plain)[1]) if is_timed else None


def _field(text: str, symbol: str, name: str, example: str) -> float:
    number, rest = split(_ceiling(text), example)
    rest = re.sub(r"(?i) per met(?:er|re)| per m\b", "/m", rest)
    scales = prefixed(symbol, name, kilo="1e3", one="1", milli="1e-3", micro="1e-6")
    units = {f"{key}/m": scale for key, scale in scales.items()}
    if unit_key(rest).removeprefix("db") in units and rest.lower().startswith("db"):
        field = field_ratio(_clamped(float(number))) * float(unit(rest[2:], units, example))
    else:
        field = float(number * unit(rest, units, example))
    return _in_range(field, 1e-12, 1e6, f"above 0 and up to 1000 k{symbol.upper()}/m")


def e_field_v_per_m(text: str) -> float:
    return _field(text, "v", "volt", "12.5 V/m")


def h_field_a_per_m(text: str) -> float:
    return _field(text, "a", "amp ampere", "0.25 A/m")


def field_reading(text: str) -> FieldReading:
    example = "63.9 dBµV/m @ 3 m"
    plain = re.sub(r"(?i),? ?\(? ?(?:@|(?<![a-z])at(?![a-z])) ?", "@", tidy(text))
    level, _, place = split_tolerance(re.sub(r"\((?=[0-9][^(]*\)$)", "@", plain))[0].partition("@")
    volts_per_m = _field(level.strip(), "v", "volt", example)
    if not place:
        raise ValueError(f"the measuring distance is missing; type it like {example}")
    metres = length_cm(place.strip(" )")) / 100
    return FieldReading(volts_per_m, _in_range(metres, 0.001, 1000, "measured at 1 mm to 1000 m"))


def density_w_per_m2(text: str) -> float:
    density = _scaled(_ceiling(text), _DENSITIES, "0.2 mW/cm² or 2 W/m²")
    return _in_range(density, 1e-20, 1e7, "above 0 and up to 10,000,000 W/m²")


def sar_w_per_kg(text: str) -> float:
    units = {"w/kg": Decimal(1), "mw/g": Decimal(1), "mw/kg": Decimal("0.001")}
    sar = _scaled(_ceiling(text), units, "0.8 W/kg")
    return _in_range(sar, 1e-12, 1e4, "above 0 and up to 10,000 W/kg, like < 0.01 W/kg")


def current_a(text: str) -> float:
    units = prefixed("a", "amp ampere", one="1", milli="1e-3", micro="1e-6")
    current = _scaled(re.sub(r"(?i) ?\(?rms\)?$", "", _ceiling(text)), units, "0.5 A (rms)")
    return _in_range(current, 1e-9, 1e4, "above 0 and up to 10,000 A")
