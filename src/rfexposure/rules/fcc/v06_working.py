"""The steps and curves that explain KDB 447498 D01 v06, 4.3.1. Nothing here decides."""

from rfexposure.quantities.digits import figure, given
from rfexposure.rules.core.emission import SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import Outcome
from rfexposure.rules.core.working import (
    Curve,
    Line,
    Step,
    Working,
)
from rfexposure.rules.fcc.v06_steps import (
    KNEE_MHZ,
    LOW_MHZ,
    NEAR_MM,
    distance_mm,
    half_up,
    numeric_threshold,
    p50_mw,
    threshold_mw,
)


def sar_exclusion(emission: Emission, outcome: Outcome) -> Working:
    power, f = emission.available_mw, outcome.frequency_mhz
    d, n = distance_mm(emission), numeric_threshold(emission)
    steps: tuple[Step, ...]
    if outcome.step == "a":
        steps = _step_a_working(power, d, outcome)
    elif outcome.step == "b":
        steps = _step_b_working(f, d, n, "P_{th}")
    else:
        steps = _step_c_working(d, n, outcome)
    return Working(steps, _curves(power, f, d, n))


def _curves(power: float, f: float, d: float, n: float) -> tuple[Curve, ...]:
    by_f = Line("threshold", lambda f: threshold_mw(f, d, n))
    by_d = Line("threshold", lambda d: threshold_mw(f, d, n))
    span = min(0.1, f), SAR_UP_TO_MHZ
    return (
        Curve("frequency", "power", "mW", span, (by_f,), f, power, f"{given(d)} mm", (LOW_MHZ,)),
        Curve(
            "distance", "power", "mW", (4, 200), (by_d,), d, power, f"{given(f)} MHz", (NEAR_MM,)
        ),
    )


def _step_a_working(power: float, d: float, outcome: Outcome) -> tuple[Step, ...]:
    symbols, ghz = "(P_{avail} / d) √F", given(outcome.frequency_mhz / 1000)
    whole = f"({half_up(power):.0f} / {half_up(d):.0f}) × √{ghz}"
    return (
        Step("step_a", symbols, f"({figure(power)} / {given(d)}) × √{ghz}", figure(outcome.value)),
        Step("step_a_rounded", symbols, whole, f"{outcome.rounded_value:.1f}"),
        Step("step_a_limit", "N", "", f"{outcome.limit:.1f}"),
    )


def _p50_step(f: float, n: float) -> Step:
    numbers = f"{n:.1f} × 50 / √{given(f / 1000)}"
    return Step("p50", "P_{50} = N × 50 / √F", numbers, f"{figure(p50_mw(f, n))} mW")


def _step_b_working(f: float, d: float, n: float, symbol: str) -> tuple[Step, Step]:
    slope, numbers = ("f/150", f"{given(f)}/150") if f <= KNEE_MHZ else ("10", "10")
    return _p50_step(f, n), Step(
        "step_b",
        f"{symbol} = P_{{50}} + (d − 50) × {slope}",
        f"{figure(p50_mw(f, n))} + ({given(d)} − 50) × {numbers}",
        f"{figure(threshold_mw(f, d, n))} mW",
    )


def _step_c_working(d: float, n: float, outcome: Outcome) -> tuple[Step, ...]:
    rise, numbers = "(1 + log(100/f))", f"(1 + log(100/{given(outcome.frequency_mhz)}))"
    result = f"{figure(outcome.limit)} mW"
    if outcome.step == "c2":
        numbers = f"½ × {figure(p50_mw(LOW_MHZ, n))} × {numbers}"
        last = Step("step_c2", f"P_{{th}} = ½ P_{{50}} {rise}", numbers, result)
        return _p50_step(LOW_MHZ, n), last
    numbers = f"{figure(threshold_mw(LOW_MHZ, d, n))} × {numbers}"
    last = Step("step_c1", f"P_{{th}} = P_{{100}} {rise}", numbers, result)
    return *_step_b_working(LOW_MHZ, d, n, "P_{100}"), last
