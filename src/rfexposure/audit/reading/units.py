"""Numbers and units as they stand in running text, where much else looks like them."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto

from rfexposure.quantities import parsers


class Measure(Enum):
    """In mW, as a factor, in dB, as a fraction, in MHz, cm, W/m², V/m and A/m."""

    POWER = auto()
    GAIN = auto()
    DECIBELS = auto()
    SHARE = auto()
    FREQUENCY = auto()
    LENGTH = auto()
    DENSITY = auto()
    E = auto()
    H = auto()
    NONE = auto()
    OTHER = auto()


@dataclass(frozen=True)
class Unit:
    name: str
    measure: Measure
    scale: float = 1
    db_per_decade: int = 0
    """0 for a linear unit."""

    def to_base(self, number: float) -> float:
        if self.db_per_decade:
            return self.scale * math.pow(10, max(-30, min(30, number / self.db_per_decade)))
        return self.scale * number

    def from_base(self, value: float) -> float:
        if self.db_per_decade:
            return self.db_per_decade * math.log10(max(value / self.scale, 1e-30))
        return value / self.scale


NO_UNIT = Unit("", Measure.NONE)
FACTOR = Unit("", Measure.GAIN)


def _units() -> dict[str, Unit]:
    units: dict[str, Unit] = {}
    for measure, scales, names in (
        (Measure.POWER, parsers.WATTS, "kW W mW µW nW pW"),
        (Measure.FREQUENCY, parsers.HERTZ, "GHz MHz kHz Hz"),
        (Measure.LENGTH, parsers.METRES, "m cm mm in ft"),
        (Measure.DENSITY, parsers.DENSITIES, "mW/cm² W/m² µW/cm² mW/m²"),
    ):
        by_scale = {scales[_key(name)]: name for name in names.split()}
        units |= {
            key: Unit(by_scale[scale], measure, float(scale))
            for key, scale in scales.items()
            if scale in by_scale and key not in ("in", '"')
        }
    for measure, offsets, names in (
        (Measure.POWER, parsers.POWER_LEVELS, "dBm dBmW dBW"),
        (Measure.GAIN, parsers.GAINS | {"dbic": 0.0}, "dBi dBd dBic"),
    ):
        for name in names.split():
            units[_key(name)] = Unit(name, measure, 10 ** (offsets[_key(name)] / 10), 10)
    others = (
        Unit("dB", Measure.DECIBELS),
        Unit("%", Measure.SHARE, 0.01),
        Unit("V/m", Measure.E),
        Unit("mV/m", Measure.E, 1e-3),
        Unit("µV/m", Measure.E, 1e-6),
        Unit("dBµV/m", Measure.E, 1e-6, 20),
        Unit("A/m", Measure.H),
    )
    foreign = "W/kg mW/g mW/kg dBm/MHz dBm/kHz dBm/Hz mW/MHz dBµV dBµA/m dB/m dBc µT ms µs cm² m²"
    units |= {_key(name): Unit(name, Measure.OTHER) for name in foreign.split()}
    units |= {_key(unit.name): unit for unit in others}
    return units | dict.fromkeys(("numeric", "numerical", "linear"), FACTOR)


def _key(typed: str) -> str:
    return typed.lower().replace(" ", "").replace("µ", "u").replace("²", "2")


UNITS = _units()
_SPELLINGS = (re.escape(key).replace("/", " ?/ ?") for key in sorted(UNITS, key=len, reverse=True))
UNIT = rf"(?i:{'|'.join(_SPELLINGS).replace('dbu', 'db ?u')})(?![A-Za-wyz0-9])"
NUMBER = (
    r"(?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?(?!\d)|\d+(?:[.,]\d+)?|\.\d+)(?:[eE][-+]?\d{1,2}(?!\d))?"
)
_IN_HEADING = re.compile(
    rf"[(\[] ?({UNIT})(?: ?(?:rms|EIRP|ERP|@.*?))? ?[)\]]|(?<![A-Za-z\d/])(?<!\d )({UNIT})|(%)"
)


def unit_named(typed: str) -> Unit:
    return UNITS[_key(typed)]


def unit_in(heading: str) -> Unit | None:
    """The last in brackets, or else the last that follows no number."""
    found = list(_IN_HEADING.finditer(heading))
    bracketed = [match[1] for match in found if match[1]]
    bare = [match[0] for match in found if not match[1] and len(match[0]) + (match[0] in "W%") > 1]
    names = bracketed or [name for name in bare if name.lower() not in ("ms", "us")]
    return unit_named(names[-1]) if names else None


def without_units(heading: str) -> str:
    return _IN_HEADING.sub(" ", heading)


def number_in(digits: str) -> tuple[float, float]:
    """The number, and half of its last digit."""
    is_grouped = re.match(r"[1-9]\d{0,2}(?:,\d{3})+(?!\d)", digits)
    number = Decimal(digits.replace(",", "" if is_grouped else ".")[:40])
    return float(number), float(Decimal(5).scaleb(int(number.as_tuple().exponent) - 1))
