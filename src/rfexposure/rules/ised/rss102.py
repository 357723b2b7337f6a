"""What the editions of RSS-102 share: the remaining checks, and the total exposure ratio."""

from dataclasses import replace

from rfexposure.quantities.band import Band
from rfexposure.quantities.units import MOBILE_FROM_CM
from rfexposure.rules.checks import service_caps
from rfexposure.rules.checks.far_field import power_density
from rfexposure.rules.checks.measured_field import heating_role, measured_field
from rfexposure.rules.checks.one_milliwatt import one_milliwatt
from rfexposure.rules.core.emission import NERVES_UP_TO_MHZ, SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import (
    Cap,
    Choice,
    Inapplicable,
    Outcome,
    Outcomes,
    Term,
    Unconfirmed,
)
from rfexposure.rules.core.reference_levels import ReferenceLevels
from rfexposure.rules.core.tables import Law, Limits, Row
from rfexposure.rules.core.terms import binding_density, estimated_term, measured_or, smallest

AT_20_CM = Choice("A separation of exactly 20 cm is treated under RSS-102 as one of over 20 cm.")
MOBILE_TERM = Choice(
    "In the total exposure ratio, a transmitter at 20 cm or more counts with the smaller of its "
    "power density ratio and its EIRP exemption ratio."
)
SAR_TERM = Unconfirmed(
    "ised-estimated-sar",
    "RSS-102 Issue 6, 7.1.8",
    "an exempt transmitter counts as 0.25 × P/limit, which is 0.4 W/kg at the limit",
)
US_CAPS = Choice("For Canada, the caps on radiated power are taken to be those of 47 CFR.")
SAME_CAPS = Unconfirmed(
    "ised-service-caps",
    "the RSS of each cellular band",
    "the caps on ERP and EIRP in Canada are those of the FCC",
)

IPD_SPAN_MHZ = (SAR_UP_TO_MHZ, 30_000.0)
_EXEMPT_WEIGHTS = {"ised-sar": 0.25, "ised-ipd": 0.1}
EIRP_ROWS = (
    Row(0.003, 20, {"EIRP": Law("1")}, is_open_above=True),
    Row(20, 48, {"EIRP": Law("4.49", -0.5)}, is_open_above=True),
    Row(48, 300, {"EIRP": Law("0.6")}, is_open_above=True),
    Row(300, 6000, {"EIRP": Law("0.0131", 0.6834)}, is_open_above=True),
    Row(6000, 300_000, {"EIRP": Law("5")}),
)


def _as_mobile(emission: Emission, outcome: Outcome | Inapplicable) -> Outcome | Inapplicable:
    if isinstance(outcome, Outcome) and emission.separation_cm == MOBILE_FROM_CM:
        return replace(outcome, marks=(*outcome.marks, AT_20_CM))
    return outcome


def ipd_exemption(emission: Emission) -> Outcome | Inapplicable:
    """Notice 2021-DRS0005; Issue 6, 6.5."""
    if not emission.is_portable:
        return Inapplicable("for portable devices only")
    if not emission.band.within(*IPD_SPAN_MHZ):
        return Inapplicable("outside 6 to 30 GHz")
    return one_milliwatt(emission, with_eirp=True)


def eirp_exemption(emission: Emission, limits: Limits) -> Outcome | Inapplicable:
    """Issue 5, 2.5.2; Issue 6, 6.6."""
    limit = limits.over(emission.band)
    if emission.is_portable or limit is None:
        return Inapplicable("for mobile and fixed devices only")
    f, limit_mw = limit.frequency_mhz, 1000 * limit.value
    return _as_mobile(
        emission, Outcome(f, "EIRP", emission.eirp_mw, limit_mw, "mW", tabled=(limit,))
    )


def fields(emission: Emission, levels: ReferenceLevels) -> Outcome | Inapplicable:
    return measured_field(emission, levels, heating_role(emission), required="EH")


def mpe(emission: Emission, levels: ReferenceLevels) -> Outcome | Inapplicable:
    if emission.is_portable:
        return Inapplicable("for mobile and fixed devices only")
    return _as_mobile(emission, power_density(emission, levels))


def ter_term(emission: Emission, outcomes: Outcomes) -> Term | None:
    mobile = [estimated_term(outcomes, m, marks=(MOBILE_TERM,)) for m in ("ised-eirp", "ised-mpe")]
    exempt = [
        estimated_term(outcomes, method, weight, (SAR_TERM,) if method == "ised-sar" else ())
        for method, weight in _EXEMPT_WEIGHTS.items()
        if method in outcomes and outcomes[method].passed
    ]
    estimate = binding_density(emission, outcomes, "ised-mpe") or smallest(mobile + exempt)
    return measured_or(outcomes, estimate)


def service_cap(band: Band) -> Cap | None:
    cap = service_caps.service_cap(band)
    return cap and replace(cap, marks=(*cap.marks, US_CAPS, SAME_CAPS))


def evaluation(emission: Emission, above_6_ghz: str) -> str:
    if emission.answers_to_sar and emission.band.high_mhz > SAR_UP_TO_MHZ:
        return "two modes, one up to 6000 MHz and one above it, since no check spans 6 GHz"
    if emission.answers_to_sar and emission.band.low_mhz < 0.1:
        return "a ruling from ISED, since there is no SAR limit under 100 kHz to measure against"
    if emission.answers_to_sar:
        return "a SAR evaluation [type it under measured: sar]"
    if emission.is_implant:
        return "a ruling from ISED, since there is no SAR limit above 6 GHz to measure against"
    both_fields = "measured fields [type it under measured: e_field and h_field]"
    if emission.is_portable:
        density = "a measured power density [type it under measured: power_density]"
        return density + above_6_ghz
    if emission.band.low_mhz <= NERVES_UP_TO_MHZ or emission.is_near_field:
        return both_fields
    return "a measured field or power density [type it under measured: e_field or power_density]"
