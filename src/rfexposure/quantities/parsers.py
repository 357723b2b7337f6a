"""Each kind of quantity, from text to a number in one fixed unit. Refusals are ValueErrors."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from rfexposure.quantities.band import Band
from rfexposure.quantities.cellular import cellular_band
from rfexposure.quantities.digits import given
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.rounding import either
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
GAINS = {"dbi": 0.0, "dbic": 0.0, "dbd": DIPOLE_GAIN_DBI}
FACTORS = ("numeric", "numerical", "numericalgain", "numericgain", "num", "linear", "lin", "ratio")
PERCENT = ("%", "percent", "pct")
DECIBEL = ("db", "decibel", "decibels")
DENSITIES = {"mw/cm2": Decimal(10), "w/m2": Decimal(1), "uw/cm2": Decimal("0.01")}
DENSITIES["mw/m2"] = Decimal("0.001")
TESLAS = prefixed("t", "tesla", one="1", milli="1e-3", micro="1e-6", nano="1e-9")
TESLAS["mg"] = Decimal("1e-7")

_AT_LEAST = r"(?i)(?:[≥>]|min(?:imum)?\b\.?|at least) ?"
_AT_MOST = r"(?i)(?:[≤<]|max(?:imum)?\b\.?|up to) ?"
_TOLERANCE = re.compile(r"\(? ?(?:±([^)/]*)|\+([^)/]*)/ ?-[^)/]*(?:/m)?)(?:/m)?\)?")
MOST_POWER_DBM = 100
LEAST_GAIN_DBI, MOST_GAIN_DBI = -150, 80
MOST_DISTANCE_CM = 1_000_000


class CircularGain(float):
    """It was typed in dBic, and counts as that many dBi."""


class BareGain(float):
    """It was typed in dB, and counts as that many dBi although it may be dBd."""


@dataclass(frozen=True)
class FieldReading:
    volts_per_m: float
    distance_m: float


@dataclass(frozen=True)
class RadiatedLimit:
    power_mw: float
    kind: str
    """ERP or EIRP."""

    @property
    def eirp_mw(self) -> float:
        return self.power_mw * power_ratio(DIPOLE_GAIN_DBI * (self.kind == "ERP"))


def in_range(value: float, low: float, high: float, accepted: str) -> float:
    if not low <= value <= high:
        raise ValueError(f"this is out of range; type a value {accepted}")
    return value


def scaled(text: str, units: Mapping[str, Decimal], example: str) -> float:
    number, rest = split(text, example)
    return float(number * unit(rest, units, example))


def ceiling(text: str) -> str:
    """Tidied text for a quantity whose highest value counts: `≤ 10 dBm` will do."""
    text = tidy(text)
    if re.match(_AT_LEAST, text):
        raise ValueError(f"{quoted(text)} gives no upper bound; type the highest value")
    return re.sub(r"(?i) \(?max(?:imum)?\.?\)?$", "", re.sub(_AT_MOST, "", text, count=1))


def clamped(db: float) -> float:
    return max(-1000.0, min(1000.0, db))


@lru_cache(maxsize=1024)
def split_tolerance(text: str) -> tuple[str, str | None]:
    """`8 ± 1 dBm` as `8 dBm` and `1 dB`. Of `+1/-2 dB`, the upper side counts."""
    word = r"tune[ -]?up(?: tolerance)?|tolerance|tol\.?"
    in_words = rf"(?i),? ?(\(?) ?(?:{word}) ?[:=]? ?(?:±|\+(?![^/]*/))?"
    level, at, place = re.sub(in_words, r" \1±", tidy(text)).replace("±+", "+").partition("@")
    match = _TOLERANCE.search(level, 1)
    if not match or not re.search("[0-9]", level[: match.start()]):
        return text, None
    before, after = level[: match.start()].strip(), level[match.end() :].strip()
    amount, tail = split((match[1] or match[2] or "").strip(), "8 ± 1 dBm")
    last_unit = re.sub(r".*[0-9] ?", "", match[0].rstrip(") "))
    if before[-1].isdigit() and not after:
        before, tail = f"{before} {last_unit}", "dB" if "db" in last_unit.lower() else last_unit
    tail = tail or last_unit or ("dB" if "db" in (before + after).lower() else "")
    if unit_key(tail) not in PERCENT and not unit_key(tail).startswith("db"):
        raise ValueError("a tolerance is read in dB or %; type it like 8 ± 1 dBm or 25 W ± 20 %")
    tolerance = f"{amount:f} {'%' if unit_key(tail) in PERCENT else 'dB'}"
    return f"{before} {after} {at}{place}".strip(), tolerance


def power_mw(text: str) -> float:
    return either(ceiling(split_tolerance(text)[0]), _one_power_mw, max)


def _one_power_mw(text: str) -> float:
    number, rest = split(text, "20 dBm or 100 mW")
    key = unit_key(rest)
    if key in DECIBEL:
        raise ValueError(f"dB is a ratio, not a power; type {number:f} dBm if that is meant")
    if key in POWER_LEVELS:
        power = power_ratio(clamped(float(number) + POWER_LEVELS[key]))
    else:
        power = float(number * unit(rest, WATTS, "20 dBm or 100 mW"))
        if number <= 0:
            raise ValueError("a power cannot be negative or zero; type it above 0 W, or in dBm")
    if power > power_ratio(MOST_POWER_DBM):
        raise ValueError(f"the largest power accepted is {MOST_POWER_DBM} dBm; check the unit")
    return in_range(power, 1e-25, math.inf, "of at least -250 dBm")


def radiated_limit(text: str) -> RadiatedLimit:
    plain = re.sub(r"(?i)(?<=[eirp])\.", "", ceiling(text))
    kinds = re.findall(r"(?i)ei?rp", plain)
    if len(kinds) != 1:
        raise ValueError("say once whether this is an ERP or an EIRP; type it like 3 W ERP")
    power = re.sub(r"(?i)\(? ?ei?rp ?[):]?", "", plain).strip()
    return RadiatedLimit(either(power, _one_power_mw, min), kinds[0].upper())


def efficiency(text: str) -> float:
    number, rest = split(tidy(text), "0.65 or 65 %")
    share = float(
        number * unit(rest, dict.fromkeys(PERCENT, Decimal("0.01")), "65 %") if rest else number
    )
    return in_range(share, 1e-6, 1, "above 0 and up to 1, like 0.65 or 65 %")


def band(text: str) -> Band:
    """One frequency, two edges, or a centre with `±`."""
    example = "2402-2480 MHz or 13.56 MHz"
    parts = re.split(r"(?i)(?<=[0-9z]) ?(-+|~|±|to\b|\.\.+) ?", tidy(text))
    if len(parts) > 3:
        raise ValueError("this is more than one range; give each band a mode of its own")
    last = scaled(parts[-1], HERTZ, example)
    number, rest = split(parts[0], example)
    first = float(number * unit(rest or split(parts[-1], example)[1], HERTZ, example))
    if "±" in parts:
        first, last = first - last, first + last
    for edge in (first, last):
        in_range(edge, 0.003, 300_000, "from 3 kHz to 300 GHz")
    if first > last:
        raise ValueError("the edges are in the wrong order; type the lower one first")
    return Band(first, last)


def band_edges(text: str) -> Band:
    """`band: 2.4 GHz` names a band, and would be judged at a frequency that is not its worst."""
    if named := cellular_band(text):
        return named
    if re.match(r"[A-Za-z]", tidy(text)):
        raise ValueError(
            f"{quoted(text)} is not a known band; type its edges, like 2402-2480 MHz, or one "
            "cellular band, like LTE 12, n71, WCDMA V or GSM 850"
        )
    edges = band(text)
    if edges.low_mhz == edges.high_mhz and not re.search(r"(?i)[0-9z] ?(-|~|to)", tidy(text)):
        raise ValueError(
            "a band needs both edges; type it like 2402-2480 MHz, or use 'frequency' for one"
        )
    return edges


def length_cm(text: str) -> float:
    length = scaled(tidy(text), METRES, "20 cm or 5 mm")
    if length < 0:
        raise ValueError("a distance cannot be negative; type 0 mm for contact")
    if length == 0:
        return 0.0
    return in_range(length, 1e-4, MOST_DISTANCE_CM, "of 0, or from 0.001 mm to 10,000 m")


def least_distance_cm(text: str) -> float:
    text = tidy(text)
    if re.match(_AT_MOST, text):
        raise ValueError(f"{quoted(text)} is an upper bound; type the least distance, like 5 mm")
    return either(re.sub(_AT_LEAST, "", text, count=1), length_cm, min)


def gain_dbi(text: str) -> float:
    return either(ceiling(text), _one_gain_dbi, max, bare="numeric")


def _one_gain_dbi(text: str) -> float:
    example = "1.58 numeric, 2 dBi or 0 dBd (dBi = dBd + 2.15)"
    number, rest = split(text, example)
    if (key := unit_key(rest)) in FACTORS:
        gain = power_db(float(number)) if float(number) > 0 else -math.inf
    elif key in ("dbic", *DECIBEL):
        gain = (CircularGain if key == "dbic" else BareGain)(number)
    else:
        gain = round(float(number) + unit(rest, GAINS, example), 12)
    return in_range(
        gain, LEAST_GAIN_DBI, MOST_GAIN_DBI, f"from {LEAST_GAIN_DBI} dBi to {MOST_GAIN_DBI} dBi"
    )


def loss_db(text: str) -> float:
    """In dB, or as a loss per length times a length."""
    decibels, plain = dict.fromkeys(DECIBEL, Decimal(1)), tidy(text)
    if per_length := re.fullmatch(r"(?i)(.*?) ?(?:/|per) ?(.*?) ?[×*·x] ?([.0-9].*)", plain):
        amount, per, length = per_length.groups()
        per_cm = length_cm(per if re.match(r"[.0-9]", per) else f"1 {per}")
        loss = (
            scaled(amount, decibels, "0.22 dB/m × 12 m") * length_cm(length) / (per_cm or math.nan)
        )
    elif re.search(r"(?i)db ?(/|per)", plain):
        raise ValueError("a loss per length needs the length; type it like 0.22 dB/m × 12 m")
    else:
        loss = scaled(plain, decibels, "1.5 dB or 0.22 dB/m × 12 m")
    if loss < 0:
        raise ValueError(f"a loss is a positive number; type {given(min(-loss, 100))} dB")
    return in_range(loss, 0, 100, "from 0 dB to 100 dB")


def tune_up_db(text: str) -> float:
    example = "1 dB or 20 %"
    plain = re.sub(r"(?:dB|%)? ?/ ?-[0-9., ]+", " ", tidy(text).removeprefix("±").strip())
    number, rest = split(plain, example)
    is_percent = unit(rest, dict.fromkeys(DECIBEL, False) | dict.fromkeys(PERCENT, True), example)
    if number < 0:
        raise ValueError(f"tune-up is how far the power may rise; type it like {example}")
    rise = power_db(1 + float(number) / 100) if is_percent else float(number)
    return in_range(rise, 0, 20, "from 0 dB to 20 dB")


def _field(text: str, symbol: str, name: str, example: str) -> float:
    number, rest = split(ceiling(text), example)
    rest = re.sub(r"(?i) per met(?:er|re)| per m\b", "/m", rest)
    scales = prefixed(symbol, name, kilo="1e3", one="1", milli="1e-3", micro="1e-6")
    units = {f"{key}/m": scale for key, scale in scales.items()}
    if unit_key(rest).removeprefix("db") in units and rest.lower().startswith("db"):
        field = field_ratio(clamped(float(number))) * float(unit(rest[2:], units, example))
    else:
        field = float(number * unit(rest, units, example))
    return in_range(field, 1e-12, 1e6, f"above 0 and up to 1000 k{symbol.upper()}/m")


def e_field_v_per_m(text: str) -> float:
    return _field(text, "v", "volt", "12.5 V/m")


def h_field_a_per_m(text: str) -> float:
    """A probe may read the flux density instead, which in air is µ0·H."""
    example = "0.25 A/m or 0.31 µT"
    if unit_key(split(ceiling(text), example)[1]) in TESLAS:
        field = scaled(ceiling(text), TESLAS, example) / (4e-7 * math.pi)
        return in_range(field, 1e-12, 1e6, "above 0 and up to 1 T")
    return _field(text, "a", "amp ampere", example)


def field_reading(text: str) -> FieldReading:
    example = "63.9 dBµV/m @ 3 m"
    plain = re.sub(
        r"(?i),? ?\(? ?(?:@|(?<![a-z])at(?: a distance of)?(?![a-z])) ?", "@", tidy(text)
    )
    level, _, place = split_tolerance(re.sub(r"\((?=[0-9][^(]*\)$)", "@", plain))[0].partition("@")
    volts_per_m = _field(level.strip(), "v", "volt", example)
    if not place:
        raise ValueError(f"the measuring distance is missing; type it like {example}")
    metres = length_cm(place.strip(" )")) / 100
    return FieldReading(volts_per_m, in_range(metres, 0.001, 1000, "measured at 1 mm to 1000 m"))


def density_w_per_m2(text: str) -> float:
    density = either(ceiling(text), lambda one: scaled(one, DENSITIES, "0.2 mW/cm² or 2 W/m²"), max)
    return in_range(density, 1e-20, 1e7, "above 0 and up to 10,000,000 W/m²")


def sar_w_per_kg(text: str) -> float:
    units = {"w/kg": Decimal(1), "mw/g": Decimal(1), "mw/kg": Decimal("0.001")}
    sar = scaled(ceiling(text), units, "0.8 W/kg")
    return in_range(sar, 1e-12, 1e4, "above 0 and up to 10,000 W/kg, like < 0.01 W/kg")


def current_a(text: str) -> float:
    units = prefixed("a", "amp ampere", one="1", milli="1e-3", micro="1e-6")
    current = scaled(re.sub(r"(?i) ?\(?rms\)?$", "", ceiling(text)), units, "0.5 A (rms)")
    return in_range(current, 1e-9, 1e4, "above 0 and up to 10,000 A")
