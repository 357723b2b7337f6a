"""Steps a, b and c of KDB 447498 D01 v06, 4.3.1. Powers are in mW and distances in mm."""

import math

from rfexposure.quantities.band import Band
from rfexposure.quantities.digits import figure
from rfexposure.quantities.units import at_most
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import Caution, Outcome
from rfexposure.rules.core.tables import edges_and

NEAR_MM = 50
_LEAST_MM = 5
LOW_MHZ, KNEE_MHZ = 100, 1500


def half_up(value: float, decimals: int = 0) -> float:
    scale = math.pow(10, decimals)
    return math.floor(value * scale + 0.5 + 1e-9) / scale


def p50_mw(frequency_mhz: float, n: float) -> float:
    return n * NEAR_MM / math.sqrt(frequency_mhz / 1000)


def threshold_mw(frequency_mhz: float, distance_mm: float, n: float) -> float:
    """The power at which the step for this frequency and distance is just met, unrounded."""
    if frequency_mhz < LOW_MHZ:
        return _step_c_mw(frequency_mhz, distance_mm, n)
    if distance_mm <= NEAR_MM:
        return p50_mw(frequency_mhz, n) * max(distance_mm, _LEAST_MM) / NEAR_MM
    slope = min(frequency_mhz, KNEE_MHZ) / 150
    return p50_mw(frequency_mhz, n) + (distance_mm - NEAR_MM) * slope


def _step_c_mw(frequency_mhz: float, distance_mm: float, n: float) -> float:
    # Step c2 starts from 50 mm whatever the real distance.
    near = distance_mm <= NEAR_MM
    start = p50_mw(LOW_MHZ, n) / 2 if near else threshold_mw(LOW_MHZ, distance_mm, n)
    return start * (1 + math.log10(LOW_MHZ / frequency_mhz))


def numeric_threshold(emission: Emission) -> float:
    """N: for 10 g SAR of a limb, or 1 g SAR of the head and trunk."""
    return 7.5 if emission.is_limb else 3.0


def distance_mm(emission: Emission) -> float:
    return max(emission.separation_mm, _LEAST_MM)


def outcomes(emission: Emission) -> list[Outcome]:
    """One for each step that the band reaches into."""
    band, power = emission.band, emission.available_mw
    d, n = distance_mm(emission), numeric_threshold(emission)
    steps = []
    if band.low_mhz < LOW_MHZ:
        steps.append(_step_c(power, min(band.high_mhz, LOW_MHZ), d, n))
    if band.high_mhz >= LOW_MHZ and d <= NEAR_MM:
        steps.append(_step_a(power, band.high_mhz, d, n))
    elif band.high_mhz >= LOW_MHZ:
        steps.append(_step_b(power, Band(max(band.low_mhz, LOW_MHZ), band.high_mhz), d, n))
    return steps


def _step_a(power: float, f: float, d: float, n: float) -> Outcome:
    root = math.sqrt(f / 1000)
    value = power / d * root
    rounded = half_up(half_up(power) / half_up(d) * root, 1)
    marks = []
    if at_most(value, n) != at_most(rounded, n):
        message = (
            f"step a gives {figure(value)} unrounded and {rounded:.1f} as the KDB rounds, against "
            f"{n:.1f}; the rounded figure decides"
        )
        marks.append(Caution("v06-rounding-disagrees", message, is_printed=True))
    return Outcome(f, "(P/d) √F", value, n, "", tuple(marks), rounded_value=rounded, step="a")


def _step_b(power: float, band: Band, d: float, n: float) -> Outcome:
    # Below the knee the threshold is a/√f + b·f, which is least at (a/2b)^(2/3).
    least_mhz = (p50_mw(1, n) / (2 * (d - NEAR_MM) / 150)) ** (2 / 3)
    f = min(edges_and(band, [least_mhz, KNEE_MHZ]), key=lambda f: threshold_mw(f, d, n))
    return Outcome(f, "P_{avail}", power, threshold_mw(f, d, n), "mW", step="b")


def _step_c(power: float, f: float, d: float, n: float) -> Outcome:
    threshold, flat = _step_c_mw(f, d, n), p50_mw(LOW_MHZ, n) / 2
    step, marks = "c2" if d <= NEAR_MM else "c1", []
    if step == "c2" and not at_most(power, flat) and at_most(power, threshold):
        message = (
            f"{figure(power)} mW passes step c2 ({figure(threshold)} mW), but one reading of the "
            f"clause allows {figure(flat, 3)} mW at every frequency; ask the TCB"
        )
        marks.append(Caution("v06-step-c2-reading", message))
    return Outcome(f, "P_{avail}", power, threshold, "mW", tuple(marks), step=step)
