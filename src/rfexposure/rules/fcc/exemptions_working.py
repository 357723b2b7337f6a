"""The steps and curves that explain the exemptions of 47 CFR 1.1307(b)(3). Nothing here decides."""

from rfexposure.quantities.digits import distance, figure, given
from rfexposure.quantities.units import near_field_cm, under
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import Outcome
from rfexposure.rules.core.working import (
    Curve,
    Line,
    Step,
    Working,
    greater_power,
    scaled_limit,
)
from rfexposure.rules.fcc.exemptions import (
    ERP_AT_1_M,
    KNEE_MHZ,
    LEAST_CM,
    REFERENCE_CM,
    SAR_BASED_SPAN_MHZ,
    erp20_mw,
    exponent,
    limb_factor,
    mpe_based_threshold_mw,
    sar_based_threshold_mw,
)


def sar_based(emission: Emission, outcome: Outcome) -> Working:
    f, power, d = outcome.frequency_mhz, outcome.value, max(emission.separation_cm, LEAST_CM)
    steps, factor = _threshold_steps(f, d), limb_factor(emission)
    if factor != 1:
        steps.append(scaled_limit("limb_factor", "P_{th}", sar_based_threshold_mw(f, d), factor))
    steps.append(greater_power(emission.available_mw, "ERP", emission.erp_mw))
    by_f = Line("threshold", lambda f: factor * sar_based_threshold_mw(f, d))
    by_d = Line("threshold", lambda mm: factor * sar_based_threshold_mw(f, mm / 10))
    curves = (
        Curve("frequency", "power", "mW", SAR_BASED_SPAN_MHZ, (by_f,), f, power, distance(d)),
        Curve("distance", "power", "mW", (4, 200), (by_d,), d * 10, power, f"{given(f)} MHz"),
    )
    return Working(tuple(steps), curves if emission.is_portable else curves[:1])


def _threshold_steps(f: float, d: float) -> list[Step]:
    ghz, erp20, x = given(f / 1000), figure(erp20_mw(f)), figure(exponent(f), 5)
    result = f"{figure(sar_based_threshold_mw(f, d))} mW"
    if f < KNEE_MHZ:
        first = Step("erp20", "ERP_{20} = 2040 F", f"2040 × {ghz}", f"{erp20} mW")
    else:
        first = Step("erp20", "ERP_{20} = 3060", f"F = {ghz} GHz", f"{erp20} mW")
    if d > REFERENCE_CM:
        return [first, Step("threshold", "P_{th} = ERP_{20}", f"d = {given(d)} cm", result)]
    return [
        first,
        Step("exponent", "x = −log(60 / (ERP_{20} √F))", f"−log(60 / ({erp20} × √{ghz}))", x),
        Step(
            "threshold",
            "P_{th} = ERP_{20} (d/20)^{x}",
            f"{erp20} × ({given(d)}/20)^{{{x}}}",
            result,
        ),
    ]


def _erp_threshold_mw(frequency_mhz: float, distance_m: float) -> float | None:
    watts = ERP_AT_1_M.at(frequency_mhz)
    if watts is None or under(distance_m * 100, near_field_cm(frequency_mhz)):
        return None
    return mpe_based_threshold_mw(watts, distance_m)


def mpe_based(emission: Emission, outcome: Outcome) -> Working:
    (at_1_m,), metres = outcome.tabled, emission.separation_cm / 100
    f, erp = outcome.frequency_mhz, outcome.value
    edge, lowest = near_field_cm(emission.band.low_mhz), given(emission.band.low_mhz)
    steps = (
        Step(
            "near_field",
            "λ/2π = 299.8 / (2π f)",
            f"299.8 / (2π × {lowest})",
            f"{figure(edge / 100)} m",
        ),
        Step(
            "threshold",
            f"ERP_{{th}} = {at_1_m.law.text()} × R^{{2}}",
            f"{at_1_m.numbers} × {given(metres)}^{{2}} W",
            f"{figure(outcome.limit)} mW",
        ),
    )
    by_f = Line("threshold", lambda f: _erp_threshold_mw(f, metres))
    by_d = Line("threshold", lambda mm: _erp_threshold_mw(f, mm / 1000))
    # λ/2π is inversely proportional to f, so the same function gives the lowest frequency.
    span = max(ERP_AT_1_M.span[0], near_field_cm(emission.separation_cm)), ERP_AT_1_M.span[1]
    held_at, mm = distance(emission.separation_cm), emission.separation_mm
    curves = (
        Curve("frequency", "ERP", "mW", span, (by_f,), f, erp, held_at, ERP_AT_1_M.breaks),
        Curve("distance", "ERP", "mW", (edge * 10, 200), (by_d,), mm, erp, f"{given(f)} MHz"),
    )
    return Working(steps, curves if emission.is_portable else curves[:1], (at_1_m.cell,))
