"""47 CFR 1.1307(b)(3), with KDB 447498 D04."""

import math
from collections.abc import Sequence

from rfexposure.quantities.digits import distance, figure, given
from rfexposure.quantities.units import at_most, near_field_cm, under
from rfexposure.rules.checks.far_field import PLANE_WAVE
from rfexposure.rules.checks.measured_field import H_ALONE, unless_belied
from rfexposure.rules.checks.one_milliwatt import one_milliwatt
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import (
    Choice,
    Inapplicable,
    Mark,
    Method,
    Outcome,
    Outcomes,
    RuleSet,
    Sum,
    Term,
    Unconfirmed,
)
from rfexposure.rules.core.tables import Law, Limits, Row, Table, edges_and
from rfexposure.rules.core.terms import estimated_term, measured_or, measured_terms, smallest
from rfexposure.rules.core.working import Curve, Line, Step, Working, greater_power, scaled_limit
from rfexposure.rules.fcc.limits import LEVELS, MPE, REGULATOR, WIFI_6E_IS_MEASURED
from rfexposure.rules.fcc.measured import FIELD_IN_SUM, MEASURED, UNCONFIRMED, evaluation

_ONE_MW_SPAN_MHZ = (0.1, 100_000.0)
_SAR_BASED_SPAN_MHZ = (300.0, 6000.0)
_LEAST_CM, _REFERENCE_CM, _MOST_CM = 0.5, 20, 40
_KNEE_MHZ = 1500
_LIMB_FACTOR = 2.5
_ANTENNA_SPACING_CM = 2

LIMB = Unconfirmed("fcc-limb-factor", "KDB 447498 D04, 2.1.1", "Pth is 2.5 times higher for a limb")
UNDER_5_MM = Choice("A separation under 5 mm is taken as 5 mm in the SAR-based threshold.")


def _erp_row(low_mhz: float, high_mhz: float, coefficient: str, exponent: int = 0) -> Row:
    edges = tuple(figure(near_field_cm(f) / 100, 3) for f in (low_mhz, high_mhz))
    return Row(low_mhz, high_mhz, {"ERP": Law(coefficient, exponent, footnote=" × R^{2}")}, edges)


ERP_TABLE = Table(
    "47 CFR 1.1307(b)(3)(i)(C), Table 1",
    "thresholds of the MPE-based exemption",
    {"ERP": "Threshold ERP (W)"},
    (
        _erp_row(0.3, 1.34, "1920"),
        _erp_row(1.34, 30, "3450", -2),
        _erp_row(30, 300, "3.83"),
        _erp_row(300, 1500, "0.0128", 1),
        _erp_row(1500, 100_000, "19.2"),
    ),
    ("λ/2π at the lower edge (m)", "λ/2π at the upper edge (m)"),
    notes=("f in MHz; R in metres, and at least λ/2π.",),
)
_ERP_AT_1_M = Limits([ERP_TABLE], "ERP")


def blanket(emission: Emission) -> Outcome | Inapplicable:
    """47 CFR 1.1307(b)(3)(i)(A)."""
    if not emission.band.within(*_ONE_MW_SPAN_MHZ):
        return Inapplicable("outside 100 kHz to 100 GHz")
    return one_milliwatt(emission, _ONE_MW_SPAN_MHZ, with_eirp=False)


def _erp20_mw(frequency_mhz: float) -> float:
    return 2040 * frequency_mhz / 1000 if frequency_mhz < _KNEE_MHZ else 3060


def _exponent(frequency_mhz: float) -> float:
    return -math.log10(60 / (_erp20_mw(frequency_mhz) * math.sqrt(frequency_mhz / 1000)))


def sar_based_threshold_mw(frequency_mhz: float, distance_cm: float) -> float:
    """Pth of 47 CFR 1.1307(b)(3)(i)(B)."""
    share = min(max(distance_cm, _LEAST_CM), _REFERENCE_CM) / _REFERENCE_CM
    return _erp20_mw(frequency_mhz) * math.pow(share, _exponent(frequency_mhz))


def sar_based(emission: Emission) -> Outcome | Inapplicable:
    """47 CFR 1.1307(b)(3)(i)(B)."""
    if emission.is_implant:
        return Inapplicable("not for an implant")
    if not emission.band.within(*_SAR_BASED_SPAN_MHZ):
        return Inapplicable("outside 300 to 6,000 MHz")
    if emission.separation_cm > _MOST_CM:
        return Inapplicable("the separation is over 40 cm")
    d = max(emission.separation_cm, _LEAST_CM)
    f = min(edges_and(emission.band, [_KNEE_MHZ]), key=lambda f: sar_based_threshold_mw(f, d))
    factor = _LIMB_FACTOR if emission.is_limb and emission.is_portable else 1
    threshold = sar_based_threshold_mw(f, d)
    power = max(emission.available_mw, emission.erp_mw)

    def working() -> Working:
        steps = _threshold_steps(f, d)
        if factor != 1:
            steps.append(scaled_limit("limb_factor", "P_{th}", threshold, factor))
        steps.append(greater_power(emission.available_mw, "ERP", emission.erp_mw))
        by_f = Line("threshold", lambda f: factor * sar_based_threshold_mw(f, d))
        by_d = Line("threshold", lambda mm: factor * sar_based_threshold_mw(f, mm / 10))
        curves = (
            Curve("frequency", "power", "mW", _SAR_BASED_SPAN_MHZ, (by_f,), f, power, distance(d)),
            Curve("distance", "power", "mW", (4, 200), (by_d,), d * 10, power, f"{given(f)} MHz"),
        )
        return Working(tuple(steps), curves if emission.is_portable else curves[:1])

    marks: list[Mark] = [LIMB] if factor != 1 else []
    if emission.separation_cm < _LEAST_CM:
        marks.append(UNDER_5_MM)
    return Outcome(f, "P", power, factor * threshold, "mW", working, tuple(marks))


def _threshold_steps(f: float, d: float) -> list[Step]:
    ghz, erp20, x = given(f / 1000), figure(_erp20_mw(f)), figure(_exponent(f), 5)
    result = f"{figure(sar_based_threshold_mw(f, d))} mW"
    if f < _KNEE_MHZ:
        first = Step("erp20", "ERP_{20} = 2040 F", f"2040 × {ghz}", f"{erp20} mW")
    else:
        first = Step("erp20", "ERP_{20} = 3060", f"F = {ghz} GHz", f"{erp20} mW")
    if d > _REFERENCE_CM:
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


def mpe_based(emission: Emission) -> Outcome | Inapplicable:
    """47 CFR 1.1307(b)(3)(i)(C)."""
    if emission.is_implant:
        return Inapplicable("not for an implant")
    at_1_m = _ERP_AT_1_M.over(emission.band)
    if at_1_m is None:
        return Inapplicable("outside 0.3 to 100,000 MHz")
    if emission.is_near_field:
        return Inapplicable("the separation is inside λ/2π")
    f, metres, erp = at_1_m.frequency_mhz, emission.separation_cm / 100, emission.erp_mw
    threshold = 1000 * at_1_m.value * metres**2

    def threshold_mw(frequency_mhz: float, distance_m: float) -> float | None:
        watts = _ERP_AT_1_M.at(frequency_mhz)
        if watts is None or under(distance_m * 100, near_field_cm(frequency_mhz)):
            return None
        return 1000 * watts * distance_m**2

    def working() -> Working:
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
                f"{figure(threshold)} mW",
            ),
        )
        by_f = Line("threshold", lambda f: threshold_mw(f, metres))
        by_d = Line("threshold", lambda mm: threshold_mw(f, mm / 1000))
        # λ/2π is inversely proportional to f, so the same function gives the lowest frequency.
        span = max(_ERP_AT_1_M.span[0], near_field_cm(emission.separation_cm)), _ERP_AT_1_M.span[1]
        held_at, mm = distance(emission.separation_cm), emission.separation_mm
        curves = (
            Curve("frequency", "ERP", "mW", span, (by_f,), f, erp, held_at, _ERP_AT_1_M.breaks),
            Curve("distance", "ERP", "mW", (edge * 10, 200), (by_d,), mm, erp, f"{given(f)} MHz"),
        )
        return Working(steps, curves if emission.is_portable else curves[:1], (at_1_m.cell,))

    return Outcome(f, "ERP", erp, threshold, "mW", working)


def _one_mw_total(ratios: Sequence[float], spacing_cm: float | None) -> tuple[float, bool]:
    """47 CFR 1.1307(b)(3)(ii)(A): under 1 mW in all, or 1 mW each with 2 cm between antennas."""
    if under(sum(ratios), 1):
        return sum(ratios), True
    return max(ratios), (spacing_cm or 0) >= _ANTENNA_SPACING_CM and at_most(max(ratios), 1)


def _one_mw_term(_: Emission, outcomes: Outcomes) -> Term | None:
    """A transmitter that was measured counts with its measurement, so in the other sum."""
    return None if measured_terms(outcomes) else estimated_term(outcomes, "fcc-1mw")


def _sum_term(_: Emission, outcomes: Outcomes) -> Term | None:
    """47 CFR 1.1307(b)(3)(ii)(B), in which the 1 mW exemption has no place."""
    methods = "fcc-sar-based", "fcc-mpe-based", MPE.id
    return measured_or(outcomes, smallest(estimated_term(outcomes, method) for method in methods))


_CLAUSE = "47 CFR 1.1307(b)(3)"

FCC = RuleSet(
    id="fcc",
    regulator=REGULATOR,
    title="47 CFR 1.1307(b)(3) and 1.1310, with KDB 447498 D04",
    methods=(
        *MEASURED,
        unless_belied(
            Method("fcc-1mw", "1 mW exemption", f"{_CLAUSE}(i)(A)", "exemption", blanket), LEVELS
        ),
        Method("fcc-sar-based", "SAR-based exemption", f"{_CLAUSE}(i)(B)", "exemption", sar_based),
        Method("fcc-mpe-based", "MPE-based exemption", f"{_CLAUSE}(i)(C)", "exemption", mpe_based),
        MPE,
    ),
    sums=(
        Sum(
            "fcc-1mw-sum",
            "1 mW exemption for several sources",
            f"{_CLAUSE}(ii)(A)",
            _one_mw_term,
            _one_mw_total,
            is_shortcut=True,
        ),
        Sum("fcc-sum", "Sum of ratios", f"{_CLAUSE}(ii)(B)", _sum_term),
    ),
    evaluation=evaluation,
    unconfirmed=(LIMB, *UNCONFIRMED),
    choices=(UNDER_5_MM, PLANE_WAVE, H_ALONE, WIFI_6E_IS_MEASURED, FIELD_IN_SUM),
    no_term_reasons={"fcc-1mw": "The 1 mW exemption gives no term in a sum."},
    alternative="fcc-v06",
)
