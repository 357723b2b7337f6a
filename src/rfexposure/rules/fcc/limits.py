"""The FCC's exposure limits, 47 CFR 1.1310, and the calculated density against them."""

from dataclasses import replace

from rfexposure.quantities.units import at_most
from rfexposure.rules.checks.far_field import power_density
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import Choice, Inapplicable, Outcome
from rfexposure.rules.core.reference_levels import DensityUnit, ReferenceLevels
from rfexposure.rules.core.tables import Law, Table, field_row

WIFI_6E_MHZ = (5925.0, 7125.0)
_FIELDS = {"E": "E (V/m)", "H": "H (A/m)"}
_AVERAGING = ("Averaging time (min)",)

TABLE_1 = Table(
    "47 CFR 1.1310(e)(1), Table 1",
    "limits for maximum permissible exposure",
    _FIELDS | {"S": "S (mW/cm²)"},
    (
        field_row(0.3, 3, "occupational", "6", e="614", h="1.63", s=Law("100", footnote=" *")),
        field_row(
            3,
            30,
            "occupational",
            "6",
            e=Law("1842", -1),
            h=Law("4.89", -1),
            s=Law("900", -2, 1, " *"),
        ),
        field_row(30, 300, "occupational", "6", e="61.4", h="0.163", s="1.0"),
        field_row(300, 1500, "occupational", "6", s=Law(exponent=1, divisor=300)),
        field_row(1500, 100_000, "occupational", "6", s="5"),
        field_row(0.3, 1.34, "general", "30", e="614", h="1.63", s=Law("100", footnote=" *")),
        field_row(
            1.34,
            30,
            "general",
            "30",
            e=Law("824", -1),
            h=Law("2.19", -1),
            s=Law("180", -2, 1, " *"),
        ),
        field_row(30, 300, "general", "30", e="27.5", h="0.073", s="0.2"),
        field_row(300, 1500, "general", "30", s=Law(exponent=1, divisor=1500)),
        field_row(1500, 100_000, "general", "30", s="1.0"),
    ),
    _AVERAGING,
    {
        "occupational": "Occupational / controlled exposure",
        "general": "General population / uncontrolled exposure",
    },
    ("f in MHz. * Plane-wave equivalent power density.",),
)

BELOW_TABLE_1 = Table(
    "KDB 680106",
    "field limits below 300 kHz",
    _FIELDS,
    (
        replace(field_row(0.003, 0.1, None, "instantaneous", e="83", h="90"), is_open_above=True),
        field_row(0.1, 0.3, None, "as in Table 1 of 47 CFR 1.1310", e="614", h="1.63"),
    ),
    _AVERAGING,
)

LEVELS = ReferenceLevels((TABLE_1, BELOW_TABLE_1), DensityUnit("mW/cm²", 0.1))

WIFI_6E_IS_MEASURED = Choice(
    "A portable transmitter of over 1 mW whose band reaches into 5,925–7,125 MHz is not cleared by "
    "a far-field calculation."
)


def mpe(emission: Emission) -> Outcome | Inapplicable:
    """47 CFR 1.1310, for mobile and fixed devices, and for portable ones above 6 GHz."""
    if emission.is_implant:
        return Inapplicable("not for an implant")
    if emission.answers_to_sar:
        return Inapplicable("a portable device answers to SAR up to 6 GHz")
    if emission.is_portable and emission.is_near_field:
        return Inapplicable("the separation is inside λ/2π")
    is_wifi_6e = emission.band.meets(*WIFI_6E_MHZ) and not at_most(emission.available_mw, 1)
    if emission.is_portable and is_wifi_6e:
        reason = "a portable device of over 1 mW in 5,925–7,125 MHz is measured"
        return Inapplicable(reason, (WIFI_6E_IS_MEASURED,))
    return power_density(emission, LEVELS)
