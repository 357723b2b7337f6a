"""The FCC's measured routes, which both rule sets share, and what to measure."""

from dataclasses import replace

from rfexposure.rules.checks.measured_field import heating_role, measured_field
from rfexposure.rules.checks.measured_sar import SAR_SPAN_MHZ, clearing_nothing, measured_sar
from rfexposure.rules.core.emission import SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import (
    Caution,
    Choice,
    Inapplicable,
    Mark,
    Outcome,
    Unconfirmed,
)
from rfexposure.rules.fcc.limits import LEVELS, WIFI_6E_MHZ

PORTABLE_FIELDS = Unconfirmed(
    "fcc-portable-fields",
    "KDB 680106",
    "up to 4 MHz, measured fields within the limits clear a portable transmitter",
)
WIFI_6E_PAIR = Unconfirmed(
    "fcc-6e-measured",
    "the FCC's procedure for portable devices in 5925–7125 MHz",
    "a measured SAR and a measured power density together clear the whole band, with no H",
)
FIELD_IN_SUM = Choice(
    "Up to 4 MHz, a portable transmitter with no measured SAR counts in a sum with its measured "
    "field, even where that is above the limit."
)

_FIELDS_UP_TO_MHZ = 4
_TABLE_1_FROM_MHZ = 0.3
FIELD_CLAUSE = "47 CFR 1.1310(e)"


def _has(emission: Emission, result: str) -> bool:
    return getattr(emission.measured, result, None) is not None


def _has_sar(emission: Emission) -> bool:
    return _has(emission, "sar_w_per_kg") or (
        emission.is_limb and _has(emission, "sar_10g_w_per_kg")
    )


def _is_wifi_6e(emission: Emission) -> bool:
    return emission.is_portable and not emission.is_implant and emission.band.within(*WIFI_6E_MHZ)


def _is_wifi_6e_pair(emission: Emission) -> bool:
    is_complete = _has_sar(emission) and _has(emission, "density_w_per_m2")
    return is_complete and _is_wifi_6e(emission)


def _fields_may_clear(emission: Emission) -> bool:
    is_low = emission.band.high_mhz <= _FIELDS_UP_TO_MHZ
    return is_low and emission.is_portable and not emission.is_implant


def _marked(outcome: Outcome | Inapplicable, *marks: Mark) -> Outcome | Inapplicable:
    if isinstance(outcome, Inapplicable):
        return outcome
    return replace(outcome, marks=(*outcome.marks, *marks))


def sar_up_to_mhz(emission: Emission) -> float:
    return WIFI_6E_MHZ[1] if emission.band.high_mhz > SAR_UP_TO_MHZ else SAR_UP_TO_MHZ


def sar(emission: Emission) -> Outcome | Inapplicable:
    """47 CFR 1.1310(b) and (c). Above 6 GHz a SAR binds, but clears only beside a density."""
    outcome = measured_sar(emission, sar_up_to_mhz(emission))
    if isinstance(outcome, Inapplicable) or outcome.gap or emission.band.high_mhz <= SAR_UP_TO_MHZ:
        return outcome
    if _is_wifi_6e_pair(emission):
        return _marked(outcome, WIFI_6E_PAIR)
    return clearing_nothing(outcome, "above 6 GHz a power density is needed")


def fields(emission: Emission) -> Outcome | Inapplicable:
    """47 CFR 1.1310(e), with KDB 680106 below 300 kHz and for a portable device up to 4 MHz."""
    if _is_wifi_6e_pair(emission):
        return _marked(measured_field(emission, LEVELS, "decides", required=""), WIFI_6E_PAIR)
    has_sar = _has_sar(emission) and emission.band.within(*SAR_SPAN_MHZ)
    by_kdb = _fields_may_clear(emission) and not has_sar
    role = "clears" if by_kdb else heating_role(emission)
    outcome = measured_field(emission, LEVELS, role, required="H")
    if isinstance(outcome, Inapplicable):
        return outcome
    if by_kdb or emission.band.low_mhz < _TABLE_1_FROM_MHZ:
        outcome = replace(outcome, clause=f"{FIELD_CLAUSE}, KDB 680106")
    if by_kdb:
        return _marked(outcome, PORTABLE_FIELDS, *([] if outcome.is_binding else [FIELD_IN_SUM]))
    if _is_wifi_6e(emission) and outcome.shows_heating and not _has_sar(emission):
        message = "a portable device in 5925–7125 MHz is usually asked for a measured SAR as well"
        return _marked(outcome, Caution("sar-missing", message))
    return outcome


def evaluation(emission: Emission) -> str:
    band, both_fields = emission.band, "[type it under measured: e_field and h_field]"
    a_sar = "a SAR evaluation (47 CFR 2.1093) [type it under measured: sar]"
    if _fields_may_clear(emission):
        within = f"measured fields within the limits (KDB 680106) {both_fields}"
        return f"{a_sar} or {within}" if band.within(*SAR_SPAN_MHZ) else within
    if _is_wifi_6e(emission) and band.high_mhz > SAR_UP_TO_MHZ:
        return "a measured SAR and power density [type it under measured: sar and power_density]"
    if emission.answers_to_sar and band.high_mhz > SAR_UP_TO_MHZ:
        return "two modes, one up to 6000 MHz and one above it, since no check spans 6 GHz"
    if emission.answers_to_sar and band.within(*SAR_SPAN_MHZ):
        return a_sar
    is_above_table = band.high_mhz > LEVELS.limits("S", "general").span[1]
    if emission.answers_to_sar or emission.is_implant or is_above_table:
        return "a ruling from the FCC, since no limit that can be measured covers its band"
    if band.low_mhz < 300 or emission.is_near_field:
        return f"measured fields {both_fields}"
    return "a measured power density [type it under measured: power_density]"
