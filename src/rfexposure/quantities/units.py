"""Decibel conversions and the comparisons that every stage must make alike."""

import math

DIPOLE_GAIN_DBI = 2.15
FREE_SPACE_OHM = 377
MOBILE_FROM_CM = 20.0
_LIGHT_CM_MHZ = 29_979.2458
# Absorbs the last bits of a dB round trip, so that a power typed at the limit equals it.
_NOISE = 1e-12


def power_ratio(db: float) -> float:
    return math.pow(10, db / 10)


def power_db(ratio: float) -> float:
    return 10 * math.log10(ratio)


def field_ratio(db: float) -> float:
    return math.pow(10, db / 20)


def field_db(ratio: float) -> float:
    return 20 * math.log10(ratio)


def wavelength_cm(frequency_mhz: float) -> float:
    return _LIGHT_CM_MHZ / frequency_mhz


def near_field_cm(frequency_mhz: float) -> float:
    """λ/2π, the edge of the reactive near field."""
    return wavelength_cm(frequency_mhz) / (2 * math.pi)


def aperture_efficiency(gain: float, diameter_cm: float, frequency_mhz: float) -> float:
    """η = Gλ²/4πA, for a round aperture and a gain as a ratio."""
    return gain * (wavelength_cm(frequency_mhz) / (math.pi * diameter_cm)) ** 2


def at_most(value: float, limit: float) -> bool:
    return value <= limit * (1 + _NOISE)


def under(value: float, limit: float) -> bool:
    return value < limit * (1 - _NOISE)
