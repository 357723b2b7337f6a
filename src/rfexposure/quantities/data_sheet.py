"""What data sheets give in place of a plain power or gain, and figures that are only in dB."""

import re
from decimal import Decimal

from rfexposure.quantities.band import Band
from rfexposure.quantities.digits import given
from rfexposure.quantities.parsers import DECIBEL, ceiling, in_range, power_mw, scaled
from rfexposure.quantities.spelling import tidy

_PER_MEGAHERTZ = re.compile(r"(?i) ?(?:/|\bper\b) ?(?:1 ?)?MHz\b")
_DECIBELS = dict.fromkeys(DECIBEL, Decimal(1))


class PerMegahertz(float):
    """A spectral density in mW/MHz. It never equals a power of the same number."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PerMegahertz) and float(self) == float(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = float.__hash__


def eirp_mw(text: str) -> float:
    """A power, or a `PerMegahertz`."""
    power, count = _PER_MEGAHERTZ.subn("", tidy(text))
    return PerMegahertz(power_mw(power)) if count else power_mw(text)


def counted_width_mhz(band: Band) -> float:
    """A signal narrower than 1 MHz has all of its power in that one megahertz."""
    return max(1.0, round(band.high_mhz - band.low_mhz, 9))


def back_off_db(text: str) -> float:
    db = scaled(tidy(text), _DECIBELS, "6 dB")
    if db < 0:
        raise ValueError(f"a back-off is a positive number; type {given(min(-db, 100))} dB")
    return in_range(db, 0, 100, "from 0 dB to 100 dB")


def beamforming_gain_db(text: str) -> float:
    example = "3 dB, which is what beamforming adds to one antenna's gain"
    return in_range(scaled(ceiling(text), _DECIBELS, example), 0, 40, "from 0 dB to 40 dB")
