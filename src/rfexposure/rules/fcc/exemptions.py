"""47 CFR 1.1307(b)(3), with KDB 447498 D04."""

import math
from collections.abc import Sequence

from rfexposure.quantities.digits import figure
from rfexposure.quantities.units import at_most, near_field_cm, under
from rfexposure.rules.checks.one_milliwatt import one_milliwatt
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import (
    Choice,
    Inapplicable,
    Outcome,
    Outcomes,
    Term,
    Unconfirmed,
)
from rfexposure.rules.core.tables import Law, Limits, Row, Table, edges_and
from rfexposure.rules.core.terms import (
    binding_density,
    estimated_term,
    measured_or,
    measured_terms,
    smallest,
)

ONE_MW_SPAN_MHZ = (0.1, 100_000.0)
SAR_BASED_SPAN_MHZ = (300.0, 6000.0)
LEAST_CM, REFERENCE_CM, _MOST_CM = 0.5, 20, 40
KNEE_MHZ = 1500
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
ERP_AT_1_M = Limits([ERP_TABLE], "ERP")


def blanket(emission: Emission) -> Outcome | Inapplicable:
    """47 CFR 1.1307(b)(3)(i)(A)."""
    if not emission.band.within(*ONE_MW_SPAN_MHZ):
        return Inapplicable("outside 100 kHz to 100 GHz")
    return one_milliwatt(emission, with_eirp=False)


def erp20_mw(frequency_mhz: float) -> float:
    return 2040 * frequency_mhz / 1000 if frequency_mhz < KNEE_MHZ else 3060


def exponent(frequency_mhz: float) -> float:
    return -math.log10(60 / (erp20_mw(frequency_mhz) * math.sqrt(frequency_mhz / 1000)))


def sar_based_threshold_mw(frequency_mhz: float, distance_cm: float) -> float:
    """Pth of 47 CFR 1.1307(b)(3)(i)(B)."""
    share = min(max(distance_cm, LEAST_CM), REFERENCE_CM) / REFERENCE_CM
    return erp20_mw(frequency_mhz) * math.pow(share, exponent(frequency_mhz))


def limb_factor(emission: Emission) -> float:
    """KDB 447498 D04, 2.1.1."""
    return 2.5 if emission.is_limb and emission.is_portable else 1


def sar_based(emission: Emission) -> Outcome | Inapplicable:
    """47 CFR 1.1307(b)(3)(i)(B)."""
    d = emission.separation_cm
    if emission.is_implant:
        return Inapplicable("not for an implant")
    if not emission.band.within(*SAR_BASED_SPAN_MHZ):
        return Inapplicable("outside 300 to 6,000 MHz")
    if d > _MOST_CM:
        return Inapplicable("the separation is over 40 cm")
    f = min(edges_and(emission.band, [KNEE_MHZ]), key=lambda f: sar_based_threshold_mw(f, d))
    threshold_mw = limb_factor(emission) * sar_based_threshold_mw(f, d)
    power_mw = max(emission.available_mw, emission.erp_mw)
    marks = (LIMB,) * (limb_factor(emission) != 1) + (UNDER_5_MM,) * (d < LEAST_CM)
    return Outcome(f, "P", power_mw, threshold_mw, "mW", marks)


def mpe_based_threshold_mw(watts_at_1_m: float, distance_m: float) -> float:
    return 1000 * watts_at_1_m * distance_m**2


def mpe_based(emission: Emission) -> Outcome | Inapplicable:
    """47 CFR 1.1307(b)(3)(i)(C)."""
    if emission.is_implant:
        return Inapplicable("not for an implant")
    if (at_1_m := ERP_AT_1_M.over(emission.band)) is None:
        return Inapplicable("outside 0.3 to 100,000 MHz")
    if emission.is_near_field:
        return Inapplicable("the separation is inside λ/2π")
    threshold_mw = mpe_based_threshold_mw(at_1_m.value, emission.separation_cm / 100)
    return Outcome(
        at_1_m.frequency_mhz, "ERP", emission.erp_mw, threshold_mw, "mW", tabled=(at_1_m,)
    )


def one_mw_total(ratios: Sequence[float], spacing_cm: float | None) -> tuple[float, bool]:
    """47 CFR 1.1307(b)(3)(ii)(A): under 1 mW in all, or 1 mW each with 2 cm between antennas."""
    if under(sum(ratios), 1):
        return sum(ratios), True
    return max(ratios), (spacing_cm or 0) >= _ANTENNA_SPACING_CM and at_most(max(ratios), 1)


def one_mw_term(emission: Emission, outcomes: Outcomes) -> Term | None:
    """A transmitter that counts with its measurement or its density does so in the other sum."""
    if measured_terms(outcomes) or binding_density(emission, outcomes, "fcc-mpe"):
        return None
    return estimated_term(outcomes, "fcc-1mw")


def sum_term(emission: Emission, outcomes: Outcomes) -> Term | None:
    """47 CFR 1.1307(b)(3)(ii)(B), in which the 1 mW exemption has no place."""
    methods = "fcc-sar-based", "fcc-mpe-based", "fcc-mpe"
    least = smallest(estimated_term(outcomes, method) for method in methods)
    return measured_or(outcomes, binding_density(emission, outcomes, "fcc-mpe") or least)
