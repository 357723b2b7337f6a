"""Steps a, b and c of KDB 447498 D01 v06, 4.3.1. Powers are in mW and distances in mm."""

import math

from rfexposure.quantities.band import Band
from rfexposure.quantities.digits import figure, given
from rfexposure.quantities.units import at_most
from rfexposure.rules.core.emission import SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import Caution, Outcome
from rfexposure.rules.core.tables import edges_and
from rfexposure.rules.core.working import Curve, Line, Step, Working

NEAR_MM = 50
_LEAST_MM = 5
_LOW_MHZ, _KNEE_MHZ = 100, 1500
# Head and trunk, then limbs.
_N = (3.0, 7.5)


def _half_up(value: float, decimals: int = 0) -> float:
    scale = math.pow(10, decimals)
    return math.floor(value * scale + 0.5 + 1e-9) / scale


def _p50_mw(frequency_mhz: float, n: float) -> float:
    return n * NEAR_MM / math.sqrt(frequency_mhz / 1000)


def threshold_mw(frequency_mhz: float, distance_mm: float, n: float) -> float:
    """The power at which the step for this frequency and distance is just met, unrounded."""
    if frequency_mhz < _LOW_MHZ:
        return _step_c_mw(frequency_mhz, distance_mm, n)
    if distance_mm <= NEAR_MM:
        return _p50_mw(frequency_mhz, n) * max(distance_mm, _LEAST_MM) / NEAR_MM
    slope = min(frequency_mhz, _KNEE_MHZ) / 150
    return _p50_mw(frequency_mhz, n) + (distance_mm - NEAR_MM) * slope


def _step_c_mw(frequency_mhz: float, distance_mm: float, n: float) -> float:
    # Step c2 starts from 50 mm whatever the real distance.
    near = distance_mm <= NEAR_MM
    start = _p50_mw(_LOW_MHZ, n) / 2 if near else threshold_mw(_LOW_MHZ, distance_mm, n)
    return start * (1 + math.log10(_LOW_MHZ / frequency_mhz))


def outcomes(emission: Emission) -> list[Outcome]:
    """One for each step that the band reaches into."""
    band, n, d = emission.band, _N[emission.is_limb], max(emission.separation_mm, _LEAST_MM)
    power = emission.available_mw
    steps = []
    if band.low_mhz < _LOW_MHZ:
        steps.append(_step_c(power, min(band.high_mhz, _LOW_MHZ), d, n))
    if band.high_mhz >= _LOW_MHZ and d <= NEAR_MM:
        steps.append(_step_a(power, band.high_mhz, d, n))
    elif band.high_mhz >= _LOW_MHZ:
        steps.append(_step_b(power, Band(max(band.low_mhz, _LOW_MHZ), band.high_mhz), d, n))
    return steps


def _curves(power: float, f: float, d: float, n: float) -> tuple[Curve, ...]:
    by_f = Line("threshold", lambda f: threshold_mw(f, d, n))
    by_d = Line("threshold", lambda d: threshold_mw(f, d, n))
    span = min(0.1, f), SAR_UP_TO_MHZ
    return (
        Curve("frequency", "power", "mW", span, (by_f,), f, power, f"{given(d)} mm", (_LOW_MHZ,)),
        Curve(
            "distance", "power", "mW", (4, 200), (by_d,), d, power, f"{given(f)} MHz", (NEAR_MM,)
        ),
    )


def _step_a(power: float, f: float, d: float, n: float) -> Outcome:
    root = math.sqrt(f / 1000)
    value = power / d * root
    rounded = _half_up(_half_up(power) / _half_up(d) * root, 1)

    def working() -> Working:
        ghz = given(f / 1000)
        whole = f"({_half_up(power):.0f} / {_half_up(d):.0f}) × √{ghz}"
        steps = (
            Step(
                "step_a",
                "(P_{avail} / d) √F",
                f"({figure(power)} / {given(d)}) × √{ghz}",
                figure(value),
            ),
            Step("step_a_rounded", "(P_{avail} / d) √F", whole, f"{rounded:.1f}"),
            Step("step_a_limit", "N", "", f"{n:.1f}"),
        )
        return Working(steps, _curves(power, f, d, n))

    marks = []
    if at_most(value, n) != at_most(rounded, n):
        message = (
            f"step a gives {figure(value)} unrounded and {rounded:.1f} as the KDB rounds, against "
            f"{n:.1f}; the rounded figure decides"
        )
        marks.append(Caution("v06-rounding-disagrees", message, is_printed=True))
    return Outcome(f, "(P/d) √F", value, n, "", working, tuple(marks), rounded_value=rounded)


def _p50_step(f: float, n: float) -> Step:
    numbers = f"{n:.1f} × 50 / √{given(f / 1000)}"
    return Step("p50", "P_{50} = N × 50 / √F", numbers, f"{figure(_p50_mw(f, n))} mW")


def _step_b_working(f: float, d: float, n: float, symbol: str) -> tuple[Step, Step]:
    slope, numbers = ("f/150", f"{given(f)}/150") if f <= _KNEE_MHZ else ("10", "10")
    return _p50_step(f, n), Step(
        "step_b",
        f"{symbol} = P_{{50}} + (d − 50) × {slope}",
        f"{figure(_p50_mw(f, n))} + ({given(d)} − 50) × {numbers}",
        f"{figure(threshold_mw(f, d, n))} mW",
    )


def _step_b(power: float, band: Band, d: float, n: float) -> Outcome:
    # Below the knee the threshold is a/√f + b·f, which is least at (a/2b)^(2/3).
    least_mhz = (_p50_mw(1, n) / (2 * (d - NEAR_MM) / 150)) ** (2 / 3)
    f = min(edges_and(band, [least_mhz, _KNEE_MHZ]), key=lambda f: threshold_mw(f, d, n))

    def working() -> Working:
        return Working(_step_b_working(f, d, n, "P_{th}"), _curves(power, f, d, n))

    return Outcome(f, "P_{avail}", power, threshold_mw(f, d, n), "mW", working)


def _step_c(power: float, f: float, d: float, n: float) -> Outcome:
    threshold, p50 = _step_c_mw(f, d, n), _p50_mw(_LOW_MHZ, n)

    def working() -> Working:
        rise, numbers = "(1 + log(100/f))", f"(1 + log(100/{given(f)}))"
        result = f"{figure(threshold)} mW"
        steps: tuple[Step, ...]
        if d <= NEAR_MM:
            last = Step(
                "step_c2", f"P_{{th}} = ½ P_{{50}} {rise}", f"½ × {figure(p50)} × {numbers}", result
            )
            steps = _p50_step(_LOW_MHZ, n), last
        else:
            start = figure(threshold_mw(_LOW_MHZ, d, n))
            last = Step("step_c1", f"P_{{th}} = P_{{100}} {rise}", f"{start} × {numbers}", result)
            steps = *_step_b_working(_LOW_MHZ, d, n, "P_{100}"), last
        return Working(steps, _curves(power, f, d, n))

    marks = []
    if d <= NEAR_MM and not at_most(power, p50 / 2) and at_most(power, threshold):
        message = (
            f"{figure(power)} mW passes step c2 ({figure(threshold)} mW), but one reading of the "
            f"clause allows {figure(p50 / 2, 3)} mW at every frequency; ask the TCB"
        )
        marks.append(Caution("v06-step-c2-reading", message))
    return Outcome(f, "P_{avail}", power, threshold, "mW", working, tuple(marks))
